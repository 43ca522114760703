"""What long runs need: worker processes, time limits and safe files."""

__all__: list[str] = []
