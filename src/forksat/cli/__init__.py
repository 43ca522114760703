"""The command line: one small module a command."""

__all__: list[str] = []
