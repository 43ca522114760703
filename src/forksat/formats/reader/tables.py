"""Reads a table with a header: one permutation across each row, or a column of them."""

import re
from collections.abc import Iterator
from itertools import islice

from forksat.formats.reader import names, prose
from forksat.formats.reader.columns import (
    FIX,
    MISSING,
    SAMPLE,
    Columns,
    choose,
    counts_up,
    looks_whole,
)
from forksat.formats.reader.entries import as_integer, from_entries
from forksat.formats.reader.found import Found, NotationError, Note, Reading
from forksat.formats.reader.grammar import parse
from forksat.formats.reader.refusals import ARCS, MESH, refuse
from forksat.formats.reader.rows import DELIMITERS, Row, is_blank, lines_from, rows_from, split

MAX_TITLES = 20
PAIRS = (("(", ")"), ("[", "]"), ("{", "}"))
NO_MEMBERS = ("-", "--", "---", "\u2013", "\u2014", "none")


def read_table(text: str) -> Reading | None:
    """The permutations in a table, or None if the text has no header row."""
    for line, offset in _possible_headers(text):
        body = offset + len(line) + 1
        for delimiter in DELIMITERS:
            if chosen := _as_header(text, line, offset, delimiter):
                header, columns = chosen
                reading = parse(text[:offset], titles=True)
                _read_rows(header, list(rows_from(text, body, delimiter)), columns, reading)
                return reading
    return None


def _as_header(text: str, line: str, offset: int, delimiter: str) -> tuple[Row, Columns] | None:
    """The line as a header with this delimiter, if it is one, and the columns to read."""
    body = offset + len(line) + 1
    if text.find(delimiter, body) < 0:
        return None
    header = Row(split(line.removeprefix("# "), delimiter), offset)
    if any(map(_is_fragment, header.cells)) or _is_sentence(line, header, delimiter):
        return None
    sample = list(islice(rows_from(text, body, delimiter), SAMPLE))
    if all(len(row.cells) < 2 for row in sample) or any(map(_is_fragment, sample[0].cells[:1])):
        return None
    if _has_unnamed_index(line, header, sample, delimiter):
        header = Row(["", *header.cells], offset)
    loose = line.startswith("# ") or (delimiter == " " and not line.startswith('"'))
    try:
        columns = choose(header, sample, loose)
    except NotationError:
        # A line that is spaced like a sentence is a title, unless it is clearly a header.
        if loose or ", " in line or "; " in line:
            return None
        raise
    # So is one whose rows do not bear it out.
    is_prose = loose or (", " in line and columns is not None and not columns.entries)
    if columns is None or (is_prose and not _fits(header, sample, columns)):
        return None
    return header, columns


def _is_sentence(line: str, header: Row, delimiter: str) -> bool:
    """Whether a line is a setting, or prose with commas and no name for the data or an index."""
    if line.startswith("sep=") or (delimiter == " " and re.search('^[^"]*(?:[=:]|[,;] )', line)):
        return True
    plain = list(map(names.plain, header.cells))
    if delimiter not in ",;" or f"{delimiter} " not in line or names.may_lead(plain[0]):
        return False
    return not (names.data_names(plain) or names.entry_series(plain))


def _is_fragment(cell: str) -> bool:
    """Whether the delimiter has cut a notation in two, and so is no delimiter of a table."""
    return cell.endswith("\\") or any(
        cell.count(left) != cell.count(right) for left, right in PAIRS
    )


def _possible_headers(text: str) -> list[tuple[str, int]]:
    """The lines above the data, from the nearest up, and the first line that looks like data."""
    above: list[tuple[str, int]] = []
    comment = []
    for line, offset in lines_from(text):
        if re.match(r"#[,;\t]|# +(?:[|&]|perm)", line):
            above.append((line, offset))
        elif line.startswith("# "):
            comment = [(line, offset)]
        elif is_blank(line):
            continue
        elif len(above) > MAX_TITLES or _is_labelled_list(line, above):
            return []
        elif prose.starts_with_data(line, 0) or _is_row(line, above):
            is_numbered = re.match(r'[\s,;|"]*(?:0[\s,;|"]+1\b|0[\s"|]*$|\[,1\])|[,;\t]1\b', line)
            return [*above[::-1][:2], *comment, *([(line, offset)] if is_numbered else [])]
        else:
            above.append((line, offset))
    return []


def _is_labelled_list(line: str, above: list[tuple[str, int]]) -> bool:
    """Whether a line starts a list, and is neither a setting nor a row with a colon in a cell."""
    if prose.starts_with_data(line, 0) or line.startswith("Unnamed: "):
        return False
    if above and re.match(r'[^:=({]*[,;\t&|]|"', line):
        return False
    try:
        labels = prose.past_labels(line, 0)
    except NotationError:
        return True
    return bool(labels and prose.starts_with_data(line, labels[0]))


def _is_row(line: str, above: list[tuple[str, int]]) -> bool:
    """Whether a line that starts with a word, such as a name, is a row under a header."""
    return bool(above) and prose.holds_permutation(line)


def _has_unnamed_index(line: str, header: Row, rows: list[Row], delimiter: str) -> bool:
    """R and a printed data frame put no name above the index."""
    is_printed = line.startswith(('"', " ")) or (len(rows) > 1 and not line.startswith("# "))
    if not is_printed or any(len(row.cells) != len(header.cells) + 1 for row in rows):
        return False
    if not header.cells or (
        len(header.cells) == 1 and any(not looks_whole(row.cells[1]) for row in rows)
    ):
        return False
    if header.cells[0] == "0" and (delimiter != " " or rows[0].cells[0] != "0"):
        return False
    return header.cells[0] != "1" and counts_up([row.cells[0] for row in rows])


def _fits(header: Row, rows: list[Row], columns: Columns) -> bool:
    """Whether the rows bear out a line of words as their header."""
    if all(len(row.cells) == len(header.cells) for row in rows):
        return True
    others = [names.plain(cell) for at, cell in enumerate(header.cells) if at not in columns.places]
    if columns.entries:
        return bool(others) and any(len(row.cells) == len(header.cells) for row in rows)
    return all(map(names.may_lead, others)) and columns.places == [len(header.cells) - 1]


def _read_rows(header: Row, rows: list[Row], columns: Columns, reading: Reading) -> None:
    plain = list(map(names.plain, header.cells))
    for name, cell in zip(plain, header.cells, strict=True):
        if re.search(r"\barcs\b|mesh|shad", name):
            reason = ARCS if "arcs" in name else MESH
            raise refuse(cell, f"shows that each row {reason}", header.offset)
    rows = [row for row in rows if row.cells != header.cells]
    if not columns.entries and (found := down_one_column(rows, columns.places[0])):
        reading.found.append(found)
        reading.notes.append(Note("read the column as one permutation", header.offset))
        return
    lengths = [at for at, name in enumerate(plain) if names.LENGTH.fullmatch(name)]
    for row in rows:
        try:
            members = list(_members(_padded(row, len(plain), columns), columns))
        except NotationError as error:
            raise NotationError(str(error), row.offset) from None
        for at in lengths:
            _check_length(row, at, members)
        reading.found += [each._replace(offset=row.offset) for each in members]
    last = columns.places[-1]
    if (
        columns.entries
        and len(rows) > 1
        and all(row.cells[last : last + 1] == ["0"] for row in rows)
    ):
        words = f"read the column {header.cells[last]!r:.30} as entries: rename it if it is a flag"
        reading.notes.append(Note(words, header.offset))
    _note_skipped(header, columns, reading)


def _note_skipped(header: Row, columns: Columns, reading: Reading) -> None:
    read = set(columns.places)
    if skipped := [cell for at, cell in enumerate(header.cells) if cell and at not in read]:
        words = f"skipped the column{'s' * (len(skipped) > 1)} {', '.join(map(repr, skipped)):.200}"
        reading.notes.append(Note(words, header.offset))


def _padded(row: Row, width: int, columns: Columns) -> list[str]:
    """One cell for each column. A last column of permutations takes all that is left."""
    cells, extra = row.cells[:width], [cell for cell in row.cells[width:] if cell]
    if extra and (columns.entries or columns.places != [width - 1]):
        raise NotationError(f"this row has more cells than the header row: {FIX}")
    if extra:
        cells[-1] = ",".join(cell.rstrip(",") for cell in [cells[-1], *extra])
    if len(cells) <= columns.places[0]:
        raise refuse(" ".join(cells), "is too short to be a row (start a comment with #)", 0)
    return cells + [""] * (width - len(cells))


def _members(row: list[str], columns: Columns) -> Iterator[Found]:
    cells = [row[at] for at in columns.places]
    if not columns.entries and cells[0] in NO_MEMBERS and len(cells) == 1:
        return
    while cells and cells[-1] in MISSING:
        cells.pop()
    if not cells:
        raise NotationError("this row has no permutation: fill it in, or remove it")
    if columns.entries:
        yield from_entries(list(map(_entry, cells)))
        return
    for cell in cells:
        if cell.startswith("#"):
            raise refuse(cell, "is not part of a permutation: mend that cell", 0)
        yield from parse(cell, listed=True).found


def _entry(cell: str) -> int:
    if not cell:
        raise NotationError("an entry is missing between two separators")
    digits = as_integer(re.sub(r"\\[a-z]+\{(\d+)\}", r"\1", cell) if "\\" in cell else cell)
    if digits is None:
        raise refuse(cell, "is not part of a permutation: mend that cell", 0)
    return int(digits)


def _check_length(row: Row, at: int, members: list[Found]) -> None:
    stated = as_integer(row.cells[at]) if at < len(row.cells) else None
    for each in members:
        if stated is not None and len(each.perm) != int(stated):
            reason = f"the row gives the length {stated}, but has {len(each.perm)} entries"
            raise NotationError(f"{reason}: mend one or the other", row.offset)


def down_one_column(rows: list[Row], at: int) -> Found | None:
    """One permutation with an entry in each row, as a vector is exported."""
    if len(rows) < 3 or any(any(row.cells[at + 1 :]) or len(row.cells) <= at for row in rows):
        return None
    if counts_up([row.cells[at] for row in rows]):
        return None  # This is an index, whose data has been lost.
    try:
        return from_entries([_entry(row.cells[at]) for row in rows], rows[0].offset)
    except NotationError:
        return None
