"""Finds the data in JSON objects and Python's dictionaries, and leaves only that in the view.

A key is treated as the name of a column is. Keys that are numbers are left to ``keys``.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from forksat.formats.reader import words
from forksat.formats.reader.entries import from_entries
from forksat.formats.reader.ledger import ENTRY, HIDDEN, Ledger, NotationError
from forksat.formats.reader.markup import refuse_other_names
from forksat.formats.reader.tables import pass_over

OBJECT = re.compile(r"""\{\s*(?:"[^"\n]{0,80}"|('[a-zA-Z]\w{0,80}'))\s*:""")
GAP = re.compile(r"[\s,:]*")
DECODER = json.JSONDecoder(strict=False)
MAX_DEPTH = 8
OWN_KEYS = re.compile(
    "[st]|complete to|sortable|verdicts|moves|obstruction|notes|file|valid|claim|format|horizon"
    "|network"
)
"""What forksat prints beside a permutation or a basis."""


class Value(NamedTuple):
    value: Any
    start: int
    end: int


def without_objects(text: str) -> str:
    """The text with each object that parses blanked out, so that nothing is stripped from it."""
    pieces, done, with_json_quotes = [], 0, text.replace("'", '"')
    with suppress(ValueError, RecursionError):
        while opening := OBJECT.search(text, done):
            start = opening.start()
            end = DECODER.raw_decode(with_json_quotes if opening[1] else text, start)[1]
            pieces += [text[done:start], re.sub(".+", lambda x: "x" * len(x[0]), text[start:end])]
            done = end
    return "".join([*pieces, text[done:]])


def read_records(ledger: Ledger, column: str | None) -> bool:
    """Returns whether some object has the key ``column``."""
    records, offset = _Records(ledger, column), 0
    with_json_quotes = ledger.view.replace("'", '"')
    while opening := OBJECT.search(ledger.view, offset):
        records.text = with_json_quotes if opening[1] else ledger.view
        try:
            record = records.value_at(opening.start())
        except (ValueError, RecursionError) as error:
            raise NotationError(f"this cannot be read as JSON: {error}", opening.start()) from None
        records.read(record, MAX_DEPTH)
        ledger.is_list, offset = ledger.is_list or records.has_data, record.end
    ledger.rewrite((start, end, HIDDEN) for start, end in records.hidden)
    return records.has_data


class _Records:
    def __init__(self, ledger: Ledger, column: str | None) -> None:
        self.ledger, self.column, self.text = ledger, column, ledger.view
        self.hidden: list[tuple[int, int]] = []
        self.has_data = False

    def value_at(self, offset: int) -> Value:
        start = gap.end() if (gap := GAP.match(self.text, offset)) else offset
        value, end = DECODER.raw_decode(self.text, start)
        return Value(value, start, end)

    def parts(self, whole: Value) -> Iterator[Value]:
        """The items of an array, or the keys and values of an object by turns."""
        offset = whole.start + 1
        while (gap := GAP.match(self.text, offset)) and gap.end() < whole.end - 1:
            yield (part := self.value_at(offset))
            offset = part.end

    def read(self, item: Value, depth: int) -> None:
        if not depth or "{" not in self.text[item.start : item.end] or isinstance(item.value, str):
            return
        parts = list(self.parts(item))
        if isinstance(item.value, dict) and not all(key.isdigit() for key in item.value):
            parts = self.data_among(item, parts[::2], parts[1::2])
        elif isinstance(item.value, dict) and (rows := _rows_of_entries(item.value)):
            self.ledger.found += [from_entries(row, item.start) for row in rows]
            self.ledger.claim(item.start, item.end, ENTRY)
            return self.hidden.append((item.start, item.end))
        for part in parts:
            self.read(part, depth - 1)

    def data_among(self, whole: Value, keys: list[Value], values: list[Value]) -> list[Value]:
        names, places = _named(tuple([key.value for key in keys]))
        refuse_other_names(names, whole.start)
        if self.column is not None:
            places = [at for at, key in enumerate(keys) if key.value == self.column]
        self.has_data |= bool(places)
        for at, (key, name, value) in enumerate(zip(keys, names, values, strict=True)):
            is_no_member = value.value == [] and name not in ("perm", "permutation")
            is_read = at in places and not is_no_member
            if not is_read and not is_no_member:
                self.account_for_other(key.value, name, value, "sortable" in names)
            account = self.ledger.skip if words.permutation_in(key.value) else self.ledger.claim
            account(key.start, key.end)
            self.hidden.append((key.start, value.start if is_read else value.end))
        self.hidden += (whole.start, whole.start + 1), (whole.end - 1, whole.end)
        return [values[at] for at in places]

    def account_for_other(self, key: str, name: str, value: Value, has_verdict: bool) -> None:
        """A value under forksat's own key is structure, if it is evidence or has no permutation."""
        is_own = bool(OWN_KEYS.fullmatch(name))
        is_evidence = has_verdict and name in ("moves", "obstruction")
        agrees = is_evidence or (
            is_own and not words.permutation_in(self.text[value.start : value.end])
        )
        is_fact = is_own or self.column is not None or bool(words.FACT.fullmatch(name))
        pass_over(self.ledger, range(value.start, value.end), key, is_fact, agrees)


@lru_cache(maxsize=64)
def _named(keys: tuple[str, ...]) -> tuple[list[str], list[int]]:
    """The plain names, and the places of those that stand for the data."""
    names = list(map(words.plain, keys))
    lengths = [at for at, name in enumerate(names) if re.fullmatch(r"(length ?|n ?)\d+", name)]
    basis = [at for at, name in enumerate(names) if name == "basis"]
    return names, lengths or basis or words.data_names(names)


def _rows_of_entries(table: dict[str, Any]) -> list[list[int]]:
    """The rows, if this is pandas' JSON for one row of entries, or for columns of them."""
    cells = list(table.values())
    if list(table) != list(map(str, range(len(table)))) or len(table) < 2:
        return []
    is_columns = all(isinstance(column, dict) for column in cells)
    rows = [[column.get(row) for column in cells] for row in cells[0]] if is_columns else [cells]
    if is_columns and any(column.keys() != cells[0].keys() for column in cells):
        return []
    for row in rows:
        while row and row[-1] is None:
            row.pop()
    is_entries = all(1 in row and {*map(type, row)} <= {int, float} for row in rows)
    is_whole = is_entries and all(cell % 1 == 0 for row in rows for cell in row)
    return [list(map(int, row)) for row in rows] if is_whole else []
