"""The checker's part for the forkstack: certificate formats 1 and 2."""

__all__: list[str] = []
