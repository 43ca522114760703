"""Reading and writing: permutations, DIMACS, tables and LaTeX."""

__all__: list[str] = []
