"""Capacities as people write them, and as JSON holds them."""

import operator
from typing import SupportsIndex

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
    word = value.strip().lower() if isinstance(value, str) else None
    if word in UNLIMITED or (word is None and str(value) in UNLIMITED):
        return INF
    number = 0
    if word and word.isascii() and word.isdigit():
        number = int(word.lstrip("0")[:20] or 0)
    elif isinstance(value, SupportsIndex) and not isinstance(value, bool):
        number = operator.index(value)
    if number < 1:
        raise InputError(f"a capacity is a positive integer or inf, not {value!r:.40}")
    if number > MAX_FORK:
        raise InputError(f"the limit for a finite capacity is {MAX_FORK:,}; use inf")
    return number


def capacities_json(s: Capacity, t: Capacity) -> dict[str, int | str]:
    return {"s": "inf" if s == INF else int(s), "t": "inf" if t == INF else int(t)}
