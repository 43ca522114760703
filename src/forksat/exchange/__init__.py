"""Hands formulas and proofs to outside tools, and reads their answers."""

__all__: list[str] = []
