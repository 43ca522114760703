"""Converts the numbers that callers pass, and checks their choices. Every argument comes here.

A number may be Python's, or Sage's, SymPy's, NumPy's or a ``Fraction``. None of those libraries is
imported: a number is whatever has Python's own methods of conversion. What comes out is always a
plain ``int`` or ``float``.
"""

import math
import operator
from collections.abc import Collection
from numbers import Rational
from typing import Any, SupportsFloat

from forksat.core.errors import InputError


def integer_in(value: Any) -> int | None:
    """The value as an ``int``, if it is an exact whole number. A float or a truth value is not.

    >>> from fractions import Fraction
    >>> [integer_in(value) for value in (Fraction(6, 2), Fraction(7, 2), 3.0, True)]
    [3, None, None, None]
    """
    if isinstance(value, bool):
        return None
    try:
        return int(operator.index(value))
    except (TypeError, ValueError):
        is_whole = isinstance(value, Rational) and value == math.floor(value)
        return int(math.floor(value)) if is_whole else None  # noqa: RUF046


def real_in(value: Any) -> float | None:
    """The value as a ``float``, if it is a real number or an infinity. Text is neither."""
    if isinstance(value, str | bytes) or not isinstance(value, SupportsFloat):
        return integer_in(value)
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf  # type: ignore[operator]
    except (TypeError, ValueError):
        return None


def as_integer(value: object, name: str) -> int:
    if (number := integer_in(value)) is None:
        raise InputError(f"{name} must be a whole number, not {value!r:.40}")
    return number


def in_range(value: object, least: int, limit: int, name: str) -> int:
    """The value, if it is a whole number in this range."""
    if not least <= (number := as_integer(value, name)) <= limit:
        raise InputError(f"{name} must be from {least} to the limit of {limit:,}")
    return number


def as_seconds(value: object, name: str, limit: float = math.inf) -> float:
    seconds = real_in(value)
    if seconds is None or not seconds > 0:
        raise InputError(f"{name} must be a positive number of seconds, not {value!r:.40}")
    if seconds > limit:
        raise InputError(f"{name} must be a positive number of seconds, up to {limit:,}")
    return seconds


def require_one_of(value: object, choices: Collection[str], plural: str) -> None:
    if not (isinstance(value, str) and value in choices):
        raise InputError(f"the {plural} are {', '.join(choices)}, not {value!r:.40}")
