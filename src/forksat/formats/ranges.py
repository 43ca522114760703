"""Checks the lengths, precisions and formats that callers ask for."""

import operator
from collections.abc import Collection
from typing import SupportsIndex

from forksat.core.errors import InputError


def in_range(value: object, least: int, limit: int, name: str) -> int:
    """The value, if it is a whole number in this range."""
    if isinstance(value, bool) or not isinstance(value, SupportsIndex):
        raise InputError(f"{name} must be a whole number, not {value!r:.40}")
    if not least <= (number := operator.index(value)) <= limit:
        raise InputError(f"{name} must be from {least} to the limit of {limit:,}")
    return number


def require_one_of(value: object, choices: Collection[str], plural: str) -> None:
    if not (isinstance(value, str) and value in choices):
        raise InputError(f"the {plural} are {', '.join(choices)}, not {value!r:.40}")
