"""A static site with a page for each class."""

__all__: list[str] = []
