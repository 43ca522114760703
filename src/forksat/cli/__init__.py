"""The command line. Each command is a thin call into a job."""

__all__: list[str] = []
