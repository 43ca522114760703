"""Finds the arc patterns and bases, judges users' lists, and writes the certificates."""

__all__: list[str] = []
