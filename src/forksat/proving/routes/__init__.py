"""The three ways to a basis: patterns, direct and bounded."""

__all__: list[str] = []
