"""Sorters that use no solver: greedy, the paper's rule, and exhaustive search."""

__all__: list[str] = []
