"""Turns the bytes of a certificate into typed values, and rejects every other shape."""

import gzip
import io
import json
import zlib
from typing import Any

from forksat.checker.refutation import Step
from forksat.core.errors import Rejected
from forksat.core.machine import INF, Capacity, Move, Run
from forksat.core.permutations import Perm, is_permutation

MAX_BYTES = 512 * 2**20
MAX_LINE_BYTES = 64 * 2**20
MAX_LINES = 2_000_000

Record = dict[str, Any]


def read_lines(stream: io.BufferedReader) -> list[bytes]:
    """The lines of a certificate, unzipped if it starts as gzip does."""
    source = gzip.GzipFile(fileobj=stream) if stream.peek(1)[:1] == b"\x1f" else stream
    lines: list[bytes] = []
    size = 0
    try:
        while line := source.readline(MAX_LINE_BYTES + 1):
            size += len(line)
            lines.append(line)
            if len(line) > MAX_LINE_BYTES:
                raise Rejected(f"a line is over the size limit of {MAX_LINE_BYTES:,} bytes")
            if size > MAX_BYTES:
                raise Rejected(f"it is over the size limit of {MAX_BYTES:,} bytes, unzipped")
            if len(lines) > MAX_LINES:
                raise Rejected(f"it is over the size limit of {MAX_LINES:,} lines")
    except (EOFError, gzip.BadGzipFile, zlib.error) as error:
        raise Rejected(f"the gzip data is truncated or damaged ({error})") from None
    return lines


def record(line: bytes) -> Record:
    """One line as a JSON object."""
    try:
        value = json.loads(line.decode("utf-8-sig"), object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        raise Rejected(f"it is truncated, or is not JSON in UTF-8 ({error})") from None
    if not isinstance(value, dict):
        raise Rejected("it is not a JSON object")
    return value


def _without_repeats(pairs: list[tuple[str, Any]]) -> Record:
    # With a key given twice, a reader could see one claim while the checker checks another.
    if len(dict(pairs)) != len(pairs):
        raise Rejected("a key is given twice")
    return dict(pairs)


def fields(value: Record, *keys: str) -> list[Any]:
    """The values under these keys, which must be all the keys."""
    if set(value) != set(keys):
        raise Rejected(f"expected the keys {', '.join(keys)}, and found {list(value)!r:.100}")
    return [value[key] for key in keys]


def items(value: Any, length: int | None = None) -> list[Any]:
    if not isinstance(value, list):
        raise Rejected(f"expected a list, and found {value!r:.40}")
    if length not in (None, len(value)):
        raise Rejected(f"expected a list of {length}, and found a list of {len(value)}")
    return value


def integers(value: Any, length: int | None = None) -> list[int]:
    if not set(map(type, items(value, length))) <= {int}:
        raise Rejected(f"expected integers, and found {value!r:.40}")
    return list(value)


def text(value: Any) -> str:
    if not isinstance(value, str):
        raise Rejected(f"expected a string, and found {value!r:.40}")
    return value


def boolean(value: Any) -> bool:
    if not isinstance(value, bool):
        raise Rejected(f"expected true or false, and found {value!r:.40}")
    return value


def capacity(value: Any) -> Capacity:
    if value != "inf" and not (type(value) is int and value >= 1):
        raise Rejected(f'a capacity is a positive integer or "inf", not {value!r:.40}')
    return INF if value == "inf" else int(value)


def permutation(value: Any) -> Perm:
    if not is_permutation(integers(value)):
        raise Rejected(f"{value!r:.40} is not a permutation")
    return tuple(value)


def run(value: Any) -> Run:
    moves = (items(move, 2) for move in items(value))
    return tuple(Move(text(kind), integers([size])[0]) for kind, size in moves)


def steps(value: Any) -> list[Step]:
    pairs = (items(step, 2) for step in items(value))
    return [(integers(lemma), integers(hints)) for lemma, hints in pairs]
