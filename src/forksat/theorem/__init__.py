"""The theorem on arc patterns as it ships, and the search for its patterns in a permutation."""

__all__: list[str] = []
