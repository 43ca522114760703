"""Operation sequences: their reduced and canonical forms, and the automaton that accepts those."""

__all__: list[str] = []
