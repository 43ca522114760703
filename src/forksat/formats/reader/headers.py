"""Decides whether a line is a table's header, and which of its columns hold the permutations.

The names decide where they can, and the cells otherwise. A table with two readings is refused. But
a *loose* line, one that is spaced like a sentence or is a comment, is then only a title.
"""

import re
from typing import NamedTuple

from forksat.formats.reader import words
from forksat.formats.reader.entries import are_entries, counts_up
from forksat.formats.reader.ledger import NotationError

MISSING = ("", "NA", "NaN", "nan", "<NA>", "None", "null", "-", "--")
FIX = "say which to read with --column, or name them p1, p2, ... in the header row"


class Data(NamedTuple):
    """The places of the data. With ``are_entries``, they hold one permutation between them."""

    places: list[int]
    are_entries: bool


class Header:
    """A line's cells, and a sample of the rows below it. Each list of numbers is of places."""

    def __init__(self, cells: list[str], rows: list[list[str]], is_loose: bool) -> None:
        self.cells, self._rows, self._is_loose = cells, rows, is_loose
        self.names = names = [words.plain(cell) or cell.strip("#\\") for cell in cells]
        self._columns = [[row[at] for row in rows if at < len(row)] for at in range(len(cells))]
        self._used = [at for at, name in enumerate(names) if name or any(self._columns[at])]
        self._whole = [at for at in self._used if _holds_permutations(self._columns[at])]
        named = [at for at in self._used if names[at] or at == 0]  # The index may have no name.
        self.facts = [at for at in named if words.FACT.fullmatch(names[at])]
        self._others = [at for at in named if at not in self.facts]

    def chosen(self, column: str) -> Data | None:
        """The column with this name, or the columns of entries with these, divided by commas."""
        wanted = [column] if column in self.cells else list(map(str.strip, column.split(",")))
        if not set(wanted) <= set(self.cells):
            return None
        places = list(map(self.cells.index, wanted))
        return Data(places, len(places) > 1 and places[0] not in self._whole)

    def data(self) -> Data | None:
        """The columns to read, or None if this line is no header."""
        if len(self._used) < 2 or not self._are_names():
            return None
        series = words.series_in(self.names)
        named = [at for at in words.data_names(self.names) if all(at not in s for s in series)]
        try:
            return (
                self._series(series) if series and not (named and self._whole) else self._one(named)
            )
        except NotationError:
            if self._is_loose:
                return None
            raise

    def _are_names(self) -> bool:
        """Numbers are names only as pandas writes them: counting up, beside an index or a fact."""
        if any(words.permutation_in(cell) or re.search("[=:](?! 0)", cell) for cell in self.cells):
            return False
        numbers = [cell for cell in self.cells if cell.isdigit()]
        if not numbers:
            return True

        def is_fact(at: int) -> bool:
            column = self._columns[at]
            is_value = any(cell and words.FACT.fullmatch(cell) for cell in column[:1])
            return not is_value and bool(self.cells[at] or numbers[0] == "0" or counts_up(column))

        return numbers != ["1"] and counts_up(numbers) and any(map(is_fact, self.facts))

    def _series(self, series: list[list[int]]) -> Data:
        """Columns such as p1, p2, p3. One with no name after them may be a flag, or an entry."""
        places, after = series[0], max(series[0]) + 1
        is_followed = after in self._used and not self.names[after]
        is_too_short = self._is_loose and len(places) < 3 and self._others != places
        if len(series) > 1 or is_followed or is_too_short:
            raise self._unclear(self._used)
        return Data(places, not set(self._whole).issuperset(places))

    def _one(self, named: list[int]) -> Data | None:
        """The one column that is named for permutations, or that holds them."""
        places = named or [at for at in self._others if at in self._whole]
        if not named and not (len(places) == 1 or (places and self.facts)):
            return None if places else self._the_rest()
        # A fact, such as the inverse, may be a permutation. But a title may use the same word.
        explained = [at for at in self.facts if self.names[at] and not self._is_loose]
        rivals = [
            at for at in (*self._others, *self.facts) if at in self._whole and at not in explained
        ]
        if len(candidates := {*places, *rivals}) > 1:
            raise self._unclear(sorted(candidates))
        if self._is_loose:
            is_led = all(map(words.LEADING.fullmatch, self.names[: places[0]]))
            is_borne_out = places[0] in (*self._whole, self._used[-1])
            if not (
                is_led and is_borne_out and self._others == places and (named or not self.names[0])
            ):
                return None
        return Data(places, False)

    def _the_rest(self) -> Data | None:
        """With no name and no cell to go by, the entries are in the columns that are not facts."""
        if self._is_loose:
            return None
        rows = [row for row in self._rows if len(row) == len(self.cells)]
        for fewer in (
            (self._others[1:], self._others[:-1]) if len(self._others) > 2 and rows else ()
        ):
            if all(are_entries([row[at] for at in fewer]) for row in rows):
                raise self._unclear(self._others)
        if not self._others and not self._whole:
            raise self._unclear(self._used)
        return Data(self._others, len(self._others) > 1) if self.facts and self._others else None

    def _unclear(self, places: list[int]) -> NotationError:
        shown = ", ".join(f"{self.cells[at]!r:.30}" for at in places[:12])
        return NotationError(f"which of the columns {shown} hold the permutations? Please {FIX}")


def _holds_permutations(column: list[str]) -> bool:
    cells = [cell for cell in column if cell not in MISSING]
    whole = [cell for cell in cells if words.permutation_in(cell, 3 if cell.isdigit() else 2)]
    return 2 * len(whole) > len(cells)
