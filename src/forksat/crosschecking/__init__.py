"""Compares sorters, forksat's or a user's, with the solvers."""

__all__: list[str] = []
