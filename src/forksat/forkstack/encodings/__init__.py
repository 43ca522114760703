"""Sortability as planning: the CNF encodings and the CP-SAT model."""

__all__: list[str] = []
