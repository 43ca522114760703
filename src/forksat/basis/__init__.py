"""What users call: finding the arc patterns and bases, and judging a list, with the results."""

__all__: list[str] = []
