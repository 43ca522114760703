"""Coq's syntax for claims, and the compact text in which ``Bases/Reading.v`` reads evidence."""

from collections.abc import Iterable, Iterator, Sequence

from forksat.core.machine import INF, Capacity

Datum = int | Sequence["Datum"]

BASE = 64
PIECE_LENGTH = 2000
"""Coq reads a string recursively, so a long one would overflow its stack."""

MAX_PIECES = 50
"""In one definition. Coq needs much memory for each, until it has read it all."""


def encoded(datum: Datum) -> str:
    """A group is in round brackets, and a digit is one character.

    >>> encoded([1, [10, 64], []])
    '(1(:(10))())'
    """
    if not isinstance(datum, int):
        return f"({''.join(map(encoded, datum))})"
    if datum < BASE:
        return chr(ord("0") + datum)
    return encoded(_digits(datum))


def _digits(number: int) -> list[int]:
    return [*_digits(number // BASE), number % BASE] if number else []


def text_definitions(name: str, data: Iterable[Datum]) -> Iterator[str]:
    """Defines ``name`` as a list of texts. Each datum starts a line."""
    pieces = [
        f'"{text[start : start + PIECE_LENGTH]}"'
        for text in map(encoded, data)
        for start in range(0, len(text), PIECE_LENGTH)
    ]
    starts = range(0, len(pieces), MAX_PIECES)
    for start in starts:
        part = pieces[start : start + MAX_PIECES]
        yield from list_definition(f"{name}_{start}", "text", part, scope="%text")
    parts = "".join(f"{name}_{start} ++ " for start in starts)
    yield f"Definition {name} : list text := ({parts}nil)%list."


def list_definition(name: str, kind: str, items: Sequence[str], scope: str = "") -> Iterator[str]:
    """One item a line, so that a reader can compare the list with another."""
    yield f"Definition {name} : list {kind} := ("
    yield from (f"  {item} ::" for item in items)
    yield f"  nil){scope}."


def list_term(items: Iterable[object]) -> str:
    return f"[{'; '.join(map(str, items))}]"


def capacity_term(capacity: Capacity) -> str:
    return "None" if capacity == INF else f"(Some {capacity})"
