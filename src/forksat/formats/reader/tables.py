"""Finds a table's header row, and leaves in the view only the columns that hold the permutations.

A column with no name belongs to the data on its left, as do the cells past the header's end.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import accumulate, chain, islice
from typing import NamedTuple

from forksat.core.errors import InputError
from forksat.formats.capacities import as_capacity
from forksat.formats.reader import words
from forksat.formats.reader.entries import counts_up, from_entries
from forksat.formats.reader.headers import MISSING, Data, Header
from forksat.formats.reader.ledger import (
    ENTRY,
    HIDDEN,
    STRUCTURE,
    Ledger,
    NamedCapacity,
    NotationError,
    Scoped,
    refusal,
)
from forksat.formats.reader.markup import CALL, refuse_other_names

DELIMITERS = "&|\t;, "
MAX_TITLES, SAMPLE = 20, 200

LINE = re.compile(r'[^\s,;&|](?:(?<=")[^"]{0,9999}+")?+(?:[^"\n]++|"[^"]{0,9999}+"|")*+')
GROUP = r'"[^"]*+"|\[(?:[^][]|\[[^][]*+\])*+\]|\{[^{}]*+\}' + rf"|[({CALL}][^()]*+\)"
OPENER = re.compile(rf'["\[{{({CALL}]')
PADDING = f' \t";{HIDDEN}'
CELLS = {
    mark: re.compile(rf"(?:{GROUP}|[^{mark}])" + ("++" if mark == " " else rf"*+(?=[{mark}]|\Z)"))
    for mark in DELIMITERS
}


class Row(NamedTuple):
    """The cells with no padding, where each starts, and the cells as they are written."""

    cells: list[str]
    starts: list[int]
    written: list[str]

    def span(self, at: int) -> range:
        return range(self.starts[at], self.starts[at] + len(self.written[at]))


def read_table(ledger: Ledger, column: str | None) -> bool:
    """Returns whether there is a table."""
    for text, line in _possible_headers(ledger):
        for mark in DELIMITERS:
            if column is None and ledger.view.find(mark, line.stop) < 0:
                continue
            sample = list(islice(_rows(ledger.view, line.stop, mark), SAMPLE))
            top = _with_index(_row(text, line, mark), sample, line)
            is_spaced = mark == " " or (mark in ",;" and f"{mark} " in _of(text, line))
            is_loose = text is not ledger.view or (is_spaced and text[line.start] != '"')
            header = Header(top.cells, [row.cells for row in sample], is_loose)
            try:
                data = header.data() if column is None else header.chosen(column)
            except NotationError as error:
                raise NotationError(str(error), line.start) from None
            if data:
                table = _Table(ledger, header, data, column is not None)
                table.read(top, _rows(ledger.view, line.stop, mark))
                return True
    return False


def pass_over(
    ledger: Ledger, span: range, name: str, is_explained: bool, agrees: bool = False
) -> None:
    """Account for a cell. A permutation is in doubt unless its name explains it."""
    if name in ("s", "t"):
        with suppress(InputError):
            value = as_capacity(_of(ledger.view, span).strip(" \"';\\"))
            ledger.capacities.append(NamedCapacity(name, value, span.start))
    cell, key = _of(ledger.view, span), words.plain(name)
    is_telling = words.FACT.fullmatch(key) and not words.REMARK.fullmatch(key)
    if agrees or not (is_telling or words.MATTERS.search(cell)):
        ledger.claim(span.start, span.stop)
    else:
        is_in_doubt = not is_explained and words.may_be_one(cell)
        ledger.skip(span.start, span.stop, "" if is_in_doubt else name or "index")


def _of(text: str, span: range) -> str:
    return text[span.start : span.stop]


def _lines(text: str, offset: int) -> Iterator[range]:
    for line in LINE.finditer(text, offset):
        yield range(text.rfind("\n", 0, line.start()) + 1, line.end())


def _rows(text: str, offset: int, mark: str) -> Iterator[Row]:
    return (_row(text, line, mark) for line in _lines(text, offset))


def _row(text: str, line: range, mark: str) -> Row:
    offset = line.start + (mark == "|" and text.startswith("|", line.start))
    if mark != " " and not OPENER.search(text, offset, line.stop):
        cells = text[offset : line.stop].split(mark)
        starts = list(accumulate([len(cell) + 1 for cell in cells[:-1]], initial=offset))
    else:
        cells, starts = [], []
        while offset <= line.stop and (cell := CELLS[mark].search(text, offset, line.stop)):
            cells.append(cell[0])
            starts.append(cell.start())
            offset = cell.end() + 1
    return Row([cell.strip(PADDING) for cell in cells], starts, cells)


def _possible_headers(ledger: Ledger) -> Iterator[tuple[str, range]]:
    """The two lines above the first row of data, a comment just above it, and then that row."""
    above: list[range] = []
    for line in islice(_lines(ledger.view, 0), MAX_TITLES):
        text = _of(ledger.view, line[:999])
        if words.permutation_in(text) or not re.search(r"[^\W\d]|\[,1\]", text):
            yield from ((ledger.view, each) for each in above[:-3:-1])
            start = ledger.text.rfind("\n", 0, max(line.start - 1, 0)) + 1
            if start < line.start and ledger.text.startswith("# ", start):
                yield ledger.text, range(start + 2, line.start - 1)
            if re.match(r'[^\d]*[01][\s,;&|"]+[12]\b|\W*0\W*$', text):
                yield ledger.view, line
            return
        above.append(line)


def _with_index(header: Row, rows: list[Row], line: range) -> Row:
    """R and a printed data frame put no name above the index."""
    if not header.cells or any(len(row.cells) != len(header.cells) + 1 for row in rows):
        return header
    index = [row.cells[0].strip("[,]") for row in rows]
    indent = header.starts[0] - line.start
    is_printed = all(cell.isdigit() and len(cell) < indent for cell in index)
    is_quoted = len(header.written[0]) == len(header.cells[0]) + 2
    if is_printed or (counts_up(index) and (is_quoted or not header.cells[0].isdigit())):
        return Row(["", *header.cells], [line.start, *header.starts], ["", *header.written])
    return header


class _Table:
    def __init__(self, ledger: Ledger, header: Header, data: Data, is_chosen: bool) -> None:
        self._ledger, self._header, self._data = ledger, header, data
        names, after = header.names, max(data.places) + 1
        self._remarks = [
            at for at, name in enumerate(names) if is_chosen or words.REMARK.fullmatch(name)
        ]
        self._lengths = [at for at, name in enumerate(names) if words.LENGTH.fullmatch(name)]
        self._overflow = slice(
            after, next((at for at in range(after, len(names)) if names[at]), None)
        )
        self._places = cache(self._places_in)
        self._edits: list[tuple[int, int, str]] = []

    def read(self, header: Row, rows: Iterator[Row]) -> None:
        ledger, top = self._ledger, header.starts[0]
        refuse_other_names(self._header.names, top)
        for number, row in enumerate(chain([header], rows)):
            line = range(row.starts[0], row.span(-1).stop)
            if row.cells == self._header.cells:
                self._take(line, STRUCTURE)
            else:
                self._read_row(number, row, line)
        ledger.rewrite(self._edits)
        ledger.skipped_columns = dict.fromkeys(ledger.skipped_columns, top)

    def _take(self, line: range, role: int) -> None:
        self._ledger.claim(line.start, line.stop, role)
        self._edits.append((line.start, line.stop, ""))

    def _places_in(self, width: int) -> tuple[list[int], list[int]]:
        """The places of the data in a row this wide, and the other places."""
        places = range(width)
        data = [at for at in (*self._data.places, *places[self._overflow]) if at in places]
        return data, sorted(set(places).difference(data))

    def _read_row(self, number: int, row: Row, line: range) -> None:
        """A line that does not fit the header is left to be read as any other line is."""
        cells, names, ledger = row.cells, self._header.cells, self._ledger
        data, others = self._places(len(cells))
        stated = [at for at in self._lengths if at < len(cells) and cells[at]]
        is_empty = len(cells) > 1 and not any(map(cells.__getitem__, data))
        fits = not any(map(words.permutation_in, cells)) if is_empty else bool(data)
        if not (fits and all(cells[at].isdigit() for at in stated)):
            return
        ledger.stated_lengths += [Scoped(row.span(at), line, cells[at][:9]) for at in stated]
        has_data = any(words.DIGITS.search(cells[at]) for at in data)
        for at in filter(cells.__getitem__, others):
            if at >= len(names) or (at > 0 and not names[at]):
                raise refusal(cells[at], "is under no name: give its column one", line.start)
            span, is_index = row.span(at), words.INDEX.fullmatch(self._header.names[at])
            is_row_number = bool(is_index) and cells[at] in (str(number), str(number - 1))
            is_fact = has_data and at in self._header.facts and cells[at].isdigit()
            agrees = is_row_number or at in self._lengths
            pass_over(ledger, span, names[at], is_fact or at in self._remarks, agrees)
            if not self._data.are_entries:
                self._edits.append((span.start, span.stop, HIDDEN))
        if self._data.are_entries:
            if entries := _entries([cells[at] for at in data], line):
                ledger.found.append(from_entries(entries, row.starts[data[0]]))
            self._take(line, ENTRY)


def _entries(cells: list[str], line: range) -> list[int]:
    while cells and cells[-1] in MISSING:
        cells.pop()
    is_plain = all(cells) and "".join(cells).isdigit() and max(map(len, cells)) < 10
    for cell in () if is_plain else cells:
        if not cell:
            raise NotationError("an entry is missing between two separators", line.start)
        if not cell.isdigit() or len(cell) > 9:
            raise refusal(cell, "is not part of a permutation: mend that cell", line.start)
    return list(map(int, cells))
