"""Tables with no header row, which look like plain lists.

Where the text is no plain list, a column of entries, of lengths or of row numbers is read as that.
Where it is one, a row or a column may still have been meant as something else, and is pointed out.
"""

import re

from forksat.formats.reader import names
from forksat.formats.reader.columns import FIX, SAMPLE, are_entries, counts_up
from forksat.formats.reader.found import Found, NotationError, Note, Reading
from forksat.formats.reader.grammar import parse
from forksat.formats.reader.rows import Row, is_blank, lines_from
from forksat.formats.reader.tables import down_one_column

AS_DATA = "read this line as a permutation"
KEYED_ROW = re.compile(r'[\s|"$]*([0-9]{1,7})["$]?[\s,;&|]+([0-9]{2}.*|[\[({"$\\].*)')
BARE_ROW = re.compile(r'[\s"]*[0-9]+["\s,;|]+[0-9][0-9"\s,;|]*')


def read_headless(text: str, error: NotationError) -> Reading:
    """A text that the grammar refused with this error, which stands if it is no table either."""
    lines = [(line, offset) for line, offset in lines_from(text) if not is_blank(line)]
    if found := down_one_column([Row([line.strip()], offset) for line, offset in lines], 0):
        return Reading([found], [Note("read the column as one permutation", found.offset)])
    if reading := _keyed_rows(lines):
        return reading
    rows = [re.findall("[0-9]+", line) for line, _ in lines[:SAMPLE] if BARE_ROW.fullmatch(line)]
    for end, rest in (("first", slice(1, None)), ("last", slice(-1))):
        if len(rows) > 1 and all(are_entries(row[rest]) for row in rows):
            reason = f"{error}. If the {end} column is extra, add a header row: {FIX}"
            raise NotationError(reason, error.offset)
    raise error


def _keyed_rows(lines: list[tuple[str, int]]) -> Reading | None:
    """Rows that each start with their number, or with the length of their members."""
    reading, keys, are_lengths = Reading(), [], True
    for line, offset in lines:
        row = KEYED_ROW.fullmatch(line)
        try:
            members = parse(row[2], listed=True).found if row else []
        except NotationError:
            return None
        if not row or not members:
            return None
        keys.append(row[1])
        are_lengths &= all(len(each.perm) == int(row[1]) for each in members)
        reading.found += [each._replace(offset=offset) for each in members]
    if not keys or not (are_lengths or (len(keys) > 1 and counts_up(keys))):
        return None
    kind = "lengths" if are_lengths else "row numbers"
    reading.notes.append(Note(f"skipped the first column as {kind}", lines[0][1]))
    return reading


def weigh_doubts(text: str, reading: Reading) -> None:
    """Warn of what else a plain list may be, and refuse it where that is the likelier."""
    if not reading.found:
        return
    line = _line_of(text, reading.found[0])
    if len(reading.found) > 1:
        _weigh_first_row(line, reading)
    if BARE_ROW.fullmatch(line):
        _weigh_outer_columns(reading)
    # A list of everything up to some length starts with 1, and that is no surprise.
    is_exhaustive = [len(each.perm) for each in reading.found[:2]] == [1, 2]
    members = reading.found[1:] if is_exhaustive else reading.found
    lone = next((each for each in members if len(each.perm) == 1), None)
    if lone and any(len(each.perm) > 2 for each in members):
        _doubt(
            reading,
            lone,
            "read a lone digit as a permutation",
            "a header, a count or a page number",
        )


def _line_of(text: str, found: Found) -> str:
    end = text.find("\n", found.offset)
    return text[text.rfind("\n", 0, found.offset) + 1 : end if end >= 0 else None].strip()


def _weigh_first_row(line: str, reading: Reading) -> None:
    """An increasing first row may number the columns: for pandas, or in two-line notation."""
    first, *rest = reading.found
    width = len(first.perm)
    if first.perm != tuple(range(1, width + 1)):
        return
    is_whole_line = len(re.findall("[0-9]+", line)) == width
    if first.base == 0 and is_whole_line and re.fullmatch(r'"?0"?(?:[,;\t]"?\d+"?)*', line):
        if all(each.base == 1 for each in rest):
            reading.found = rest
            reading.notes.append(Note(f"skipped {line!r:.60} as a header row", first.offset))
            return
    elif width > 2 and [len(each.perm) for each in rest] == [width]:
        if line.count("&") >= width - 1 and "," not in line:
            reason = "this may be two-line notation: give its lower line alone, or use pmatrix"
            raise NotationError(reason, first.offset)
        if is_whole_line and BARE_ROW.fullmatch(line):
            _doubt(reading, first, AS_DATA, "a header row, or the upper line of two-line notation")
        return
    is_widest = width > 2 and width == max(len(each.perm) for each in rest)
    if is_widest and is_whole_line and BARE_ROW.fullmatch(line) and re.search("[,;\t]", line):
        _doubt(reading, first, AS_DATA, "a header row")


def _weigh_outer_columns(reading: Reading) -> None:
    """A length in front of each row, or a flag of 0 behind it, still leaves a permutation."""
    rows = reading.found
    title = names.plain(reading.titles[-1].words).split() if reading.titles else []
    has_lengths = all(len(row.perm) > 2 and row.perm[0] == len(row.perm) for row in rows)
    has_flags = all(len(row.perm) > 2 and row.base == 0 and row.perm[-1] == 1 for row in rows)
    for end, name, fits, is_named in (
        ("first", title[:1], has_lengths, names.may_be_length),
        ("last", title[-1:], has_flags, names.is_fact),
    ):
        if fits and len(title) > 1 and is_named(name[0]) and not title[1].isdigit():
            reason = f"the {end} column may be {name[0]!r} or an entry: in the header row, {FIX}"
            raise NotationError(reason, reading.titles[-1].offset)
        if fits and len(rows) > 1:
            _doubt(reading, rows[0], f"read the {end} column as entries", "a length or a flag")


def _doubt(reading: Reading, found: Found, choice: str, other: str) -> None:
    reading.notes.append(Note(f"{choice}: remove it if it is {other}", found.offset))
