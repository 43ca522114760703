"""Operation sequences: their reduced and canonical forms, and the automaton that accepts those.

The public names are exported by ``forksat.counting``.
"""

__all__: list[str] = []
