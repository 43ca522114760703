"""Sortability as planning: the CNF encodings, the CP-SAT model and the solver adapters."""

__all__: list[str] = []
