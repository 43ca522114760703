"""Counts each class by length: by the three equations, or exhaustively."""

__all__: list[str] = []
