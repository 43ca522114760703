"""A static site with a page for each forkstack class, and each machine from the literature."""

__all__: list[str] = []
