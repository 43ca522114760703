"""Tests the statements of Albert and Atkinson's *Sorting with a Forklift*, one by one."""

__all__: list[str] = []
