"""Turns the bytes of a certificate into typed values, and rejects every other shape."""

import gzip
import io
import json
import zlib
from collections.abc import Callable, Iterator
from itertools import chain, pairwise
from reprlib import repr as brief
from typing import Any, Literal, TypeVar

from forksat.checker.refutation import Step
from forksat.checker.sizes import MAX_REFUTED_LENGTH
from forksat.core.arcs import Arc, ArcPattern
from forksat.core.errors import Rejected
from forksat.core.machine import INF, Capacity, Move
from forksat.core.permutations import Perm, is_permutation

MAX_BYTES = 512 * 2**20
MAX_LINE_BYTES = 64 * 2**20
MAX_LINES = 2_000_000
MAX_VALUES = 4_000_000
LIST_WEIGHT = 8
"""Towards ``MAX_VALUES``, a list or an object counts as this many, since it takes more memory."""

MAX_PATTERN_LENGTH = 22
MAX_ARCS = 4
MAX_FORK = 10**9

KINDS = {dict: "an object", list: "a list", str: "a string", int: "a number", bool: "true or false"}

Kind = TypeVar("Kind")
Record = dict[str, Any]
Reach = int | Literal["all"]
ReadNext = Callable[[Callable[[bytes], Any], str], Any]
"""Applies a reader to the next line, or rejects the certificate for this reason if it has ended."""

Term = tuple[str, tuple[int, ...]]
"""A name and its arguments, written as one list: an instance of an axiom, or a step of a tree."""


def read_lines(stream: io.BufferedReader) -> list[bytes]:
    return list(each_line(stream))


def each_line(stream: io.BufferedReader) -> Iterator[bytes]:
    """The lines of a certificate as they are read, unzipped if it starts as gzip does."""
    source = gzip.GzipFile(fileobj=stream) if stream.peek(1)[:1] == b"\x1f" else stream
    count = size = 0
    try:
        while line := source.readline(MAX_LINE_BYTES + 1):
            count, size = count + 1, size + len(line)
            if len(line) > MAX_LINE_BYTES:
                raise Rejected(f"a line is over the size limit of {MAX_LINE_BYTES:,} bytes")
            if size > MAX_BYTES:
                raise Rejected(f"it is over the size limit of {MAX_BYTES:,} bytes, unzipped")
            if count > MAX_LINES:
                raise Rejected(f"it is over the size limit of {MAX_LINES:,} lines")
            yield line
    except (EOFError, gzip.BadGzipFile, zlib.error) as error:
        raise Rejected(f"the gzip data is truncated or damaged ({error})") from None


def record(line: bytes, moves: int = 0) -> Record:
    """One line as a JSON object. It is weighed first, with an allowance for this many moves."""
    lists = line.count(b"[") + line.count(b"{")
    if line.count(b",") + LIST_WEIGHT * lists > MAX_VALUES + (LIST_WEIGHT + 2) * moves:
        raise Rejected(f"it holds more than the limit of {MAX_VALUES:,} values")
    try:
        value = json.loads(line.decode("utf-8-sig"), object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        raise Rejected(f"it is truncated, or is not JSON in UTF-8 ({error})") from None
    return typed(value, dict)


def _without_repeats(pairs: list[tuple[str, Any]]) -> Record:
    # With a key given twice, a reader could see one claim while the checker checks another.
    if len(dict(pairs)) != len(pairs):
        raise Rejected("a key is given twice")
    return dict(pairs)


def typed(value: Any, kind: type[Kind]) -> Kind:
    if type(value) is not kind:
        raise Rejected(f"expected {KINDS[kind]}, and found {brief(value):.40}")
    return value


def fields(value: Any, *keys: str) -> list[Any]:
    """The values under these keys, which must be all the keys."""
    if set(typed(value, dict)) != set(keys):
        raise Rejected(f"expected the keys {', '.join(keys)}, and found {list(value)!r:.100}")
    return [value[key] for key in keys]


def items(value: Any, length: int | None = None) -> list[Any]:
    if length not in (None, len(typed(value, list))):
        raise Rejected(f"expected a list of {length}, and found a list of {len(value)}")
    return list(value)


def at_most(limit: int, what: str, value: Any) -> list[Any]:
    if len(typed(value, list)) > limit:
        raise Rejected(f"the limit for {what} is {limit}")
    return list(value)


def integers(value: Any, length: int | None = None) -> list[int]:
    if not set(map(type, items(value, length))) <= {int}:
        raise Rejected(f"expected integers, and found {brief(value):.40}")
    return list(value)


def terms(value: Any) -> Iterator[Term]:
    """A list of terms. They are many, so their types are checked all at once."""
    rows = items(value)
    if set(map(type, rows)) <= {list} and all(rows) and {type(row[0]) for row in rows} <= {str}:
        types = list(map(type, chain.from_iterable(rows)))
        if types.count(int) == len(types) - len(rows):
            return ((row[0], tuple(row[1:])) for row in rows)
    raise Rejected("expected a string and then integers, in each item of the list")


def capacity(value: Any) -> Capacity:
    if value != "inf" and not (type(value) is int and 1 <= value <= MAX_FORK):
        raise Rejected(f'a capacity is from 1 to {MAX_FORK:,} or "inf", not {brief(value):.40}')
    return INF if value == "inf" else int(value)


def permutation(value: Any) -> Perm:
    if not is_permutation(integers(value)):
        raise Rejected(f"{brief(value):.40} is not a permutation")
    return tuple(value)


def positions(value: Any, length: int) -> list[int]:
    if not all(left < right for left, right in pairwise([0, *integers(value), length + 1])):
        raise Rejected("the positions must increase, and lie within the permutation")
    return list(value)


def short_permutation(value: Any) -> Perm:
    return permutation(at_most(MAX_REFUTED_LENGTH, "a refuted permutation's length", value))


def arc_pattern(value: Any) -> ArcPattern:
    entries, push_arcs, pop_arcs = fields(value, "permutation", "push_arcs", "pop_arcs")
    perm = permutation(at_most(MAX_PATTERN_LENGTH, "an arc pattern's length", entries))
    return ArcPattern(perm, _arcs(push_arcs, len(perm)), _arcs(pop_arcs, len(perm)))


def _arcs(value: Any, length: int) -> tuple[Arc, ...]:
    pairs = (integers(arc, 2) for arc in at_most(MAX_ARCS, "arcs of one kind", value))
    arcs = [(first, last) for first, last in pairs]
    if arcs != sorted(set(arcs)) or not all(1 <= first < last <= length for first, last in arcs):
        raise Rejected(f"{brief(value):.40} are not arcs in order, each with its lesser end first")
    return tuple(arcs)


def run(value: Any) -> Iterator[Move]:
    for kind, sizes in terms(value):
        if len(sizes) != 1:
            raise Rejected("a move is its kind and one size")
        yield Move(kind, sizes[0])


def steps(value: Any) -> list[Step]:
    pairs = (items(step, 2) for step in items(value))
    return [(integers(lemma), integers(hints)) for lemma, hints in pairs]
