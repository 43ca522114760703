"""Checks the lengths and precisions that callers ask for."""

import operator
from typing import SupportsIndex

from forksat.core.errors import InputError


def in_range(value: object, least: int, limit: int, name: str) -> int:
    """The value, if it is a whole number in this range."""
    if isinstance(value, bool) or not isinstance(value, SupportsIndex):
        raise InputError(f"{name} must be a whole number, not {value!r:.40}")
    if not least <= (number := operator.index(value)) <= limit:
        raise InputError(f"{name} must be from {least} to the limit of {limit:,}")
    return number
