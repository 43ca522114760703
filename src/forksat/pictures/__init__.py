"""Pictures of runs, permutations and bases. Each is laid out once, and rendered in any format."""

__all__: list[str] = []
