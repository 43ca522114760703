"""What users call, with its results. Each module is named after its command."""

__all__: list[str] = []
