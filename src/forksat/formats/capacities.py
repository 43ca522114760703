"""Capacities as people write them, and as JSON holds them."""

from typing import Any

from forksat.arguments import integer_in
from forksat.checker.reading import MAX_FORK
from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacity

CapacityLike = int | float | str

UNLIMITED = {"inf", "infinity", "infty", "\\infty", "oo", "∞"}


def as_capacity(value: object) -> Capacity:
    """A positive integer or ``INF``, from a number or a word.

    >>> as_capacity("3"), as_capacity("oo")
    (3, inf)
    """
    word = value.strip().lower() if isinstance(value, str) else ""
    number = integer_in(value)
    if word.isascii() and word.isdigit():
        number = int(word.lstrip("0")[:20] or 0)
    if number is None and _is_word_for_unlimited(str(value)):
        return INF
    if number is None or number < 1:
        raise InputError(f"a capacity is a positive integer or inf, not {value!r:.40}")
    if number > MAX_FORK:
        raise InputError(f"the limit for a finite capacity is {MAX_FORK:,}; use inf")
    return number


def _is_word_for_unlimited(word: str) -> bool:
    """Every library's infinity prints as one of these words. Sage's has a plus sign."""
    return word.strip().lower().removeprefix("+") in UNLIMITED


def capacities_json(s: Capacity, t: Capacity) -> dict[str, Any]:
    return {"s": "inf" if s == INF else int(s), "t": "inf" if t == INF else int(t)}
