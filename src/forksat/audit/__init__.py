"""Tests the statements of Albert and Atkinson's *Sorting with a Forklift*, one by one.

The text is the preprint of 2002, https://arxiv.org/abs/cs/0209016.
"""

__all__: list[str] = []
