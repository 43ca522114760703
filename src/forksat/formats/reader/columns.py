"""Decides whether a line is a table's header, and which of its columns hold the permutations.

The names decide where they can, and the cells otherwise. A line of words can also be a title, so a
*loose* header, one that is divided by spaces or is a comment, must have only names that are known.
"""

import re
from typing import NamedTuple

from forksat.formats.reader import names
from forksat.formats.reader.entries import as_integer, is_word
from forksat.formats.reader.found import NotationError
from forksat.formats.reader.rows import Row

SAMPLE = 200
MISSING = ("", "NA", "NaN", "nan", "<NA>", "None", "null", "-", "--")
FIX = "name one column 'permutation', or the columns of entries p1, p2, ..."


class Columns(NamedTuple):
    """The places of the data. With ``entries``, they hold one permutation between them."""

    places: list[int]
    entries: bool


def counts_up(cells: list[str]) -> bool:
    numbers = [cell.strip("[,]") for cell in cells]
    first = 0 if numbers[:1] == ["0"] else 1
    return numbers == [str(first + at) for at in range(len(numbers))]


def choose(header: Row, rows: list[Row], loose: bool) -> Columns | None:
    """The columns to read, or None if this is no header."""
    plain = list(map(names.plain, header.cells))
    sample = [row.cells for row in rows[:SAMPLE]]
    columns = [[row[at] for row in sample if at < len(row)] for at in range(len(plain))]
    used = [at for at, name in enumerate(plain) if name or any(columns[at])]
    facts = {at for at in used if names.is_fact(plain[at])}
    series = names.entry_series(plain)
    in_series = {at for places in series for at in places}
    named = names.data_names(["" if at in in_series else name for at, name in enumerate(plain)])
    unknown = [at for at in used if at not in facts and at not in in_series and at not in named]
    is_numbers = any(plain[at].isdigit() for at in used)
    if len(used) < 2 or (is_numbers and not _is_numbered_header(plain, columns, facts, unknown)):
        return None
    if any(re.fullmatch(r"\d+ [\d ]+", name) for name in plain):
        return None
    if loose and named and not all(map(names.may_lead, plain[: named[0]])) and not series:
        return None
    if loose and not is_numbers and len(in_series) < 3 and (unknown or len(named) > 1):
        return None

    whole = [at for at in used if _holds_permutations(columns[at])]
    is_sentence = any(" " in plain[at] or plain[at].isalpha() for at in unknown) and not facts
    if len(series) == 1 and (not named or len(whole) == 0):
        after = series[0][-1] + 1
        if after in used and not plain[after]:
            raise _unclear(header, [*series[0], after])
        return Columns(series[0], entries=not set(whole) >= set(series[0]))
    if len(named) == 1:
        rivals = [at for at in whole if at != named[0] and (loose or at in unknown)]
        if rivals and loose:
            return None
        if rivals:
            raise _unclear(header, [*named, *rivals])
        is_last = named[0] == used[-1]
        fits = named[0] in whole or not (is_sentence or (loose and not is_last))
        return Columns(named, entries=False) if fits else None
    if named or series:
        raise _unclear(header, named or [places[0] for places in series])
    return _by_cells(header, sample, unknown, whole, has_facts=bool(facts))


def _is_numbered_header(
    plain: list[str], columns: list[list[str]], facts: set[int], unknown: list[int]
) -> bool:
    """Numbers are names only as pandas writes them, beside an index or another named column."""
    numbers = [name for name in plain if name.isdigit()]
    if numbers == ["1"] or not counts_up(numbers) or not (facts or numbers[0] == "0"):
        return False
    words = [at for at, name in enumerate(plain) if name and not name.isdigit()]
    if any(at in unknown for at in words) and (numbers[0] != "0" or not plain[0].isdigit()):
        return plain[0] == "" and numbers[0] == "0"
    return bool(words) or (0 in facts and (numbers[0] == "0" or counts_up(columns[0])))


def _by_cells(
    header: Row, sample: list[list[str]], unknown: list[int], whole: list[int], has_facts: bool
) -> Columns | None:
    """The columns to read when no name says which they are."""
    if any(len(row) > len(header.cells) for row in sample):
        return None
    if whole and not unknown:
        return None  # Columns such as "length 4" and "length 5" are a plain list.
    whole = [at for at in whole if at in unknown]
    if len(whole) == 1 and any(len(row) > 1 for row in sample):
        return Columns(whole, entries=False)
    if whole:
        if has_facts:
            raise _unclear(header, whole)
        return None
    if len(unknown) == 1:
        return Columns(unknown, entries=False)
    if all(len(row) < len(header.cells) for row in sample):
        return None
    if not unknown:
        raise _unclear(header, list(range(len(header.cells))))
    for fewer in (unknown[1:], unknown[:-1]):
        rows = ([row[at] for at in fewer if at < len(row)] for row in sample)
        if len(fewer) > 1 and all(map(are_entries, rows)):
            raise _unclear(header, unknown)
    return Columns(unknown, entries=True)


def are_entries(cells: list[str]) -> bool:
    entries = {as_integer(cell) for cell in cells if cell}
    size = sum(map(bool, cells))
    return any(entries == set(map(str, range(base, base + size))) for base in (0, 1))


def _holds_permutations(column: list[str]) -> bool:
    """Whether most of the cells look like whole permutations, and not like entries or counts."""
    cells = [cell for cell in column if cell not in MISSING]
    return 2 * sum(map(looks_whole, cells)) > len(cells)


def looks_whole(cell: str) -> bool:
    numbers = re.findall("[0-9]+", as_integer(cell) or cell if "." in cell else cell)
    if numbers and len(numbers[0]) > 2 and is_word(numbers[0]):
        return True
    return len(numbers) > 1 and are_entries(numbers)


def _unclear(header: Row, places: list[int]) -> NotationError:
    shown = ", ".join(f"{header.cells[at]!r:.30}" for at in places[:12])
    return NotationError(
        f"which of the columns {shown} are to be read? In the header row, {FIX}", header.offset
    )
