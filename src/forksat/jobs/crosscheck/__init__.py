"""Compares sorters with a solver. Start at ``comparison.py``."""

__all__: list[str] = []
