"""Grows an invariant of lost states by SAT, for one class or for every class."""

__all__: list[str] = []
