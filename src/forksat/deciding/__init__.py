"""Decides one permutation with the chosen engines, and gathers the evidence."""

__all__: list[str] = []
