"""Reads a whole text: each step in turn claims its part of the ``ledger``.

``markup`` deals with comments and notations, ``records`` with JSON, ``tables`` with a header row,
and ``keys`` with the numbers that stand beside the data. ``finding`` then takes the permutations
from the lines that ``grammar`` divides. ``policy`` says what becomes of all that was skipped.
"""

import re

from forksat.formats.reader import keys, markup, records, tables
from forksat.formats.reader.entries import DASH, are_entries, counts_up, from_entries
from forksat.formats.reader.finding import Finder
from forksat.formats.reader.ledger import ENTRY, HIDDEN, Ledger, NotationError

MAX_RANGE_ENTRIES = 2_000_000
CURLY_QUOTES = set("\u201c\u201d\u201e")
LOOKALIKES = (
    dict.fromkeys("\u200b\u2060\ufeff", " ")
    | dict.fromkeys(CURLY_QUOTES, '"')
    | dict.fromkeys(f"{DASH}\u2011", "-")
    | dict.fromkeys("\u2018\u2019", "'")
    | dict.fromkeys(f"\0{HIDDEN}{markup.CALL}", "\ufffd")
    | {"\uff0c": ",", "\uff1b": ";", "\t": "\t", "\n": "\n"}
)
NUMBER_ALONE = re.compile(rf'^[ \t,;"{HIDDEN}]*([0-9]{{1,7}})[ \t,;"{HIDDEN}]*$', re.M)
AFTER_LABEL = re.compile(r"(?<=[a-z]:\s)\d\d\W*?$", re.M)
BARE_ROW = re.compile(r'^[ \t"]*[0-9]+(?:["\t ,;|]+[0-9]+)++[ \t,;"]*$', re.M)


def read_document(text: str, column: str | None = None) -> Ledger:
    """``column`` is the name of the column, or the key, that holds the permutations."""
    outside_json = records.without_objects(text)
    signs = set(text) - CURLY_QUOTES.difference(outside_json)
    odd = {ord(each): plain for each in signs if (plain := _plain(each)) != each}
    text, outside_json = (f"{t.translate(odd) if odd else t}\n" for t in (text, outside_json))
    ledger = Ledger(text, text, bytearray(len(text)))
    markup.take_out_comments(ledger, outside_json)
    has_records = "{" in ledger.view and records.read_records(ledger, column)
    markup.simplify(ledger)
    is_table = not has_records and tables.read_table(ledger, column)
    if column is not None and not (has_records or is_table):
        raise NotationError(f"there is no column named {column!r:.60}")
    numbered = keys.hide_keys(ledger)
    _require_short_ranges(ledger.view)
    _read_single_column(ledger)
    Finder(ledger, is_table).read()
    ledger.found.sort(key=lambda each: each.offset)
    keys.settle_keys(ledger, numbered)
    _weigh_first_row(ledger)
    _weigh_doubts(ledger)
    ledger.close()
    return ledger


def _plain(character: str) -> str:
    """No later step need know of other spaces, digits or quotation marks than ASCII's."""
    if character.isdigit():
        return str(int(character)) if character.isdecimal() else "_"
    return LOOKALIKES.get(character, " " if character.isspace() else character)


def _require_short_ranges(view: str) -> None:
    """A few characters may stand for a million entries."""
    total = 0
    for found in re.finditer(r"\.\.\s*([0-9]{1,6})", view):
        if (total := total + int(found[1])) > MAX_RANGE_ENTRIES:
            reason = f"the limit for the entries of all ranges is {MAX_RANGE_ENTRIES:,}"
            raise NotationError(reason, found.start())


def _read_single_column(ledger: Ledger) -> None:
    """A vector is exported with an entry in each row. If it counts up, it is an index."""
    rows = []
    for line in re.finditer(r"^[^\n0-9]*+[0-9].*", ledger.view, re.M):
        if not (row := NUMBER_ALONE.match(ledger.view, *line.span())):
            return
        rows.append(row)
    entries = [row[1] for row in rows]
    if len(rows) > 2 and are_entries(entries) and not counts_up(entries):
        ledger.found.append(from_entries(list(map(int, entries)), rows[0].start()))
        ledger.doubts.append(("read the column as one permutation", rows[0].start()))
        for row in rows:
            ledger.claim(*row.span(1), ENTRY)
        ledger.rewrite((*row.span(1), "") for row in rows)


def _weigh_first_row(ledger: Ledger) -> None:
    """An increasing first row may number the columns: for pandas, or in two-line notation."""
    if len(ledger.found) < 2 or not counts_up(list(map(str, ledger.found[0].perm))):
        return
    first, *rest = ledger.found
    start, end = ledger.view.rfind("\n", 0, first.offset) + 1, ledger.view.find("\n", first.offset)
    line, width = ledger.view[start:end], len(first.perm)
    is_alone = len(re.findall("[0-9]+", line)) == width
    is_upper_line = width > 2 and [len(each.perm) for each in rest] == [width]
    is_other_base = first.base == 0 and all(each.base == 1 for each in rest)
    is_labelled_row = line.count("&") >= width - 1 or (is_alone and ":" in line)
    if is_alone and is_other_base and " " not in line.strip():
        ledger.found[:] = rest
        ledger.claim(start, end)
        ledger.doubts.append((f"skipped {line.strip()!r:.60} as a header row", start))
    elif is_upper_line and is_labelled_row and "," not in line:
        reason = "this may be two-line notation: give its lower line alone, or use pmatrix"
        raise NotationError(reason, first.offset)
    elif is_alone and BARE_ROW.match(line) and width == max(3, *(len(each.perm) for each in rest)):
        advice = "remove it if it is a header row, or the upper line of two-line notation"
        ledger.doubts.append((f"read this line as a permutation: {advice}", start))


def _weigh_doubts(ledger: Ledger) -> None:
    """Point out what reads as a permutation, and may have been meant as something else."""
    rows = ledger.found
    is_exhaustive = [len(each.perm) for each in rows[:2]] == [1, 2]
    short = [each for each in rows[is_exhaustive:] if len(each.perm) in (1, 2)]
    for each in short if any(len(each.perm) > 2 for each in rows) else ():
        if len(each.perm) == 1 or AFTER_LABEL.match(ledger.text, each.offset):
            advice = "remove it if it is a header, a count or a page number"
            ledger.doubts.append((f"read a lone number as a permutation: {advice}", each.offset))
            break
    start = ledger.text.rfind("\n", 0, rows[0].offset) + 1 if rows else 0
    if len(rows) < 2 or not BARE_ROW.match(ledger.text, start):
        return
    has_lengths = all(len(row.perm) > 2 and row.perm[0] == len(row.perm) for row in rows)
    has_flags = all(len(row.perm) > 2 and row.base == 0 and row.perm[-1] == 1 for row in rows)
    if has_lengths or has_flags:
        reading = f"read the {'first' if has_lengths else 'last'} column as entries"
        ledger.doubts.append((f"{reading}: remove it if it is a length or a flag", start))
