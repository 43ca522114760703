"""Reads a JSON object: a record of forksat's, a list keyed by length, or an export of pandas."""

import json
import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from forksat.formats.reader import names
from forksat.formats.reader.entries import from_entries
from forksat.formats.reader.found import Found, NotationError
from forksat.formats.reader.refusals import ARCS, MESH

DECODER = json.JSONDecoder()
PUNCTUATION = re.compile(r"[\s,:]*")
MAX_DEPTH = 6
WANTED = 'a JSON object needs a "permutation" or a "basis" of integer lists, or lengths for keys'

Parse = Callable[[str], list[Found]]


class Value(NamedTuple):
    """A decoded value, and where its text is."""

    value: Any
    start: int
    end: int


def read_record(text: str, start: int, parse: Parse) -> tuple[list[Found], int]:
    """The permutations in the object at this offset, and its end. ``parse`` reads a notation."""
    try:
        record = _value_at(text, start)
        return list(_members(text, record, parse, MAX_DEPTH)), record.end
    except (ValueError, RecursionError) as error:
        raise NotationError(f"this JSON is malformed: {error}", start) from None


def _value_at(text: str, offset: int) -> Value:
    gap = PUNCTUATION.match(text, offset)
    start = gap.end() if gap else offset
    value, end = DECODER.raw_decode(text, start)
    return Value(value, start, end)


def _parts(text: str, whole: Value) -> Iterator[Value]:
    """The items of an array, or the keys and values of an object by turns."""
    offset = whole.start + 1
    while (gap := PUNCTUATION.match(text, offset)) and gap.end() < whole.end - 1:
        part = _value_at(text, offset)
        offset = part.end
        yield part


def _members(text: str, item: Value, parse: Parse, depth: int) -> Iterator[Found]:
    value = item.value
    if depth and isinstance(value, dict):
        yield from _object(text, item, parse, depth - 1)
    elif depth and isinstance(value, list) and any(isinstance(v, list | dict) for v in value):
        for part in _parts(text, item):
            yield from _members(text, part, parse, depth - 1)
    elif isinstance(value, list) and all(type(entry) in (int, float, str) for entry in value):
        yield from _parsed(text[item.start : item.end], item.start, parse)
    elif type(value) in (int, str) and "{" not in str(value):
        yield from (
            each._replace(offset=item.start) for each in _parsed(str(value), item.start, parse)
        )
    else:
        raise NotationError(WANTED, item.start)


def _parsed(words: str, start: int, parse: Parse) -> list[Found]:
    try:
        return [each._replace(offset=start + each.offset) for each in parse(words)]
    except NotationError as error:
        raise NotationError(str(error), start + error.offset) from None


def _object(text: str, item: Value, parse: Parse, depth: int) -> Iterator[Found]:
    parts = list(_parts(text, item))
    keys, values = [names.plain(key.value) for key in parts[::2]], parts[1::2]
    if any(key.endswith("arcs") for key in keys):
        raise NotationError(f"this object {ARCS}", item.start)
    if any(re.search("mesh|shad|adjacen", key) for key in keys):
        raise NotationError(f"this object {MESH}", item.start)
    if all(re.fullmatch(r"(?:length ?|n ?)?[0-9]{1,7}", key) for key in keys):
        yield from _numbered(text, keys, values, parse, depth)
        return
    places = [keys.index("basis")] if "basis" in keys else names.data_names(keys)
    if len(places) != 1:
        raise NotationError(WANTED, item.start)
    key, member = keys[places[0]], values[places[0]]
    if member.value != [] or key in ("permutation", "perm"):
        yield from _members(text, member, parse, depth)


def _numbered(
    text: str, keys: list[str], values: list[Value], parse: Parse, depth: int
) -> Iterator[Found]:
    """Keys are lengths, or they number the rows or the columns of a table."""
    numbers = [int(re.sub("[^0-9]", "", key)) for key in keys]
    counting = numbers == list(range(len(keys)))
    cells = [each.value for each in values]
    if counting and len(cells) > 1 and all(map(_is_cell, cells)) and 1 in cells:
        yield _row(cells, values[0].start)
    elif counting and len(cells) > 1 and all(isinstance(column, dict) for column in cells):
        for row in cells[0]:
            yield _row([column.get(row) for column in cells], values[0].start)
    else:
        for number, item in zip(numbers, values, strict=True):
            for found in _members(text, item, parse, depth) if item.value != [] else ():
                if len(found.perm) != number and not (counting and len(found.perm) > 2):
                    reason = (
                        f'a permutation of length {len(found.perm)} is under the key "{number}"'
                    )
                    raise NotationError(f"{reason}: keys must be lengths", found.offset)
                yield found


def _is_cell(value: Any) -> bool:
    return value is None or type(value) is int or (type(value) is float and value.is_integer())


def _row(cells: list[Any], offset: int) -> Found:
    while cells and cells[-1] is None:
        cells.pop()
    if not cells or None in cells or not all(map(_is_cell, cells)):
        raise NotationError(WANTED, offset)
    return from_entries(list(map(int, cells)), offset)
