"""Numbers that stand beside the data: settings, headings, keys, and the numbers of items and rows.

All are hidden from the grammar. One that agrees with its members is structure.
"""

import re
from bisect import bisect_left
from itertools import pairwise

from forksat.formats.reader import words
from forksat.formats.reader.entries import are_entries, counts_up, has_thousands, is_word
from forksat.formats.reader.ledger import HIDDEN, Found, Ledger, NotationError, Scoped, refusal

KEY = re.compile(
    r"""(?:^[ \t]*|\{\s*|(?:[\])}'"]|\d{3}),\s*)(["']?(?!\d{4}[ :=-])(\d{1,7})["']? ?"""
    r"(?::|=>|->))",
    re.M,
)
KEYED_ROW = re.compile(r'[\s|"]*(\d{1,7})"?[ \t,;&|]+(?="?\d{3}|[\[({⟦]|"\d+[ ,])')
NUMBERS_FIRST = re.compile(r'^[ \t|"]*\d.*', re.M)


def hide_keys(ledger: Ledger) -> list[Scoped]:
    """Returns the headings and keys, each with its number, and with all up to the next as scope."""
    headings: list[re.Match[str]] = []
    if re.search(r"[a-zA-Z:/-]|\.\d", ledger.view):
        settings = list(words.SETTING.finditer(ledger.view))
        for setting in settings:
            ledger.skip(*setting.span())
        ledger.rewrite((*setting.span(), HIDDEN) for setting in settings)
        headings = list(words.HEADING.finditer(ledger.view))
        ledger.rewrite((*heading.span(), HIDDEN) for heading in headings)
    keys = list(KEY.finditer(ledger.view)) if re.search("[:>]", ledger.view) else []
    keys = [key for key in keys if len(key[2]) < 3 or not is_word(key[2]) or len(keys) > 99]
    ledger.rewrite((*key.span(1), HIDDEN) for key in keys)
    numbers = [(each.span(), each[1]) for each in headings] + [(k.span(1), k[2]) for k in keys]
    numbers += [(row.span(1), row[1]) for row in _hide_first_column(ledger)]
    end = (len(ledger.text), 0), ""
    return [
        Scoped(range(*span), range(span[0], after[0]), number)
        for (span, number), (after, _) in pairwise([*sorted(numbers), end])
    ]


def _hide_first_column(ledger: Ledger) -> list[re.Match[str]]:
    """With no header, members may follow a row number or a length. Returns the lengths."""
    rows = []
    for line in NUMBERS_FIRST.finditer(ledger.view):
        row = KEYED_ROW.match(ledger.view, *line.span())
        if not row or has_thousands(line[0].strip(' "')) or _is_one_permutation(line[0]):
            return []
        rows.append(row)
    keys = [row[1] for row in rows]
    could_be_data = all(map(is_word, keys)) or any(len(key) > 3 for key in keys)
    if could_be_data and not (len(keys) > 1 and counts_up(keys)):
        return []
    ledger.rewrite((*row.span(1), HIDDEN) for row in rows)
    if len(keys) < 2 or not all(int(a) < int(b) for a, b in pairwise(keys)):
        return rows
    for row in rows:
        ledger.skip(*row.span(1), column="index")
    return []


def _is_one_permutation(row: str) -> bool:
    """Then its first number is an entry, though the next may look like a whole permutation."""
    return not re.search(r"[\[({⟦]", row) and are_entries(re.findall("[0-9]+", row))


def settle_keys(ledger: Ledger, keys: list[Scoped]) -> None:
    """Hold each key, and each length in a table, against its members.

    Under a length, an empty list is no member.
    """
    offsets = [each.offset for each in ledger.found]
    no_members: set[Found] = set()

    def members_of(key: Scoped) -> list[Found]:
        start, stop = bisect_left(offsets, key.scope.start), bisect_left(offsets, key.scope.stop)
        return ledger.found[start:stop]

    is_counting = counts_up([key.says for key in keys])
    for key in keys:
        members = members_of(key)
        no_members.update(each for each in members if not each.perm)
        _settle_key(ledger, key, members, is_counting)
    for length in ledger.stated_lengths:
        members = members_of(length)
        no_members.update(each for each in members if not each.perm and int(length.says))
        _settle_length(ledger, length, members)
    if no_members:
        ledger.found[:] = [each for each in ledger.found if each not in no_members]


def _settle_length(ledger: Ledger, length: Scoped, members: list[Found]) -> None:
    if not members and words.permutation_in(length.says):
        ledger.skip(length.span.start, length.span.stop)
    elif other_lengths := {len(each.perm) for each in members} - {0, int(length.says)}:
        reason = f"the row gives the length {length.says}, but has {min(other_lengths)} entries"
        raise NotationError(f"{reason}: mend one or the other", length.span.start)


def _settle_key(ledger: Ledger, key: Scoped, members: list[Found], is_counting: bool) -> None:
    start, stop = key.span.start, key.span.stop
    other_lengths = {len(each.perm) for each in members} - {0, int(key.says)}
    if not members and words.may_be_one(key.says):
        ledger.skip(start, stop)
    elif not other_lengths or (is_counting and min(other_lengths) > 2):
        ledger.claim(start, stop)
    elif min(other_lengths) < 3 or not words.HEADING.match(ledger.text[start:stop]):
        reason = "is not the length of what follows, which may give a count: mend or remove it"
        raise refusal(ledger.text[start:stop], reason, start)
    else:
        ledger.skip(start, stop)
