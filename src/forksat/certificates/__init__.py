"""Gathers evidence, keeps it in checkpoints, and issues it once the checker accepts it."""

__all__: list[str] = []
