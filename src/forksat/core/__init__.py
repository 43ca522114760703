"""Permutations, patterns and the machine. Trusted, and standard library only."""

__all__: list[str] = []
