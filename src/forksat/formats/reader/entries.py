"""Reads bare numbers and separators as permutations, or says exactly why they are none.

``2 3 1`` is one permutation, and ``231 312`` is two. No text can be read both ways, because the
numbers of a list are not 1, ..., n. When separators are mixed, the strongest divides permutations
and the others divide entries. Among single digits, a larger entry is in parentheses: ``9(10)8``.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress

from forksat.formats.reader.ledger import UNCLEAR, Found, NotationError, refusal

DASH = "\u2010"
"""Stands in the view for a dash between two entries."""

SEPARATORS = f";_&|,\t\n {DASH}"
"""From the strongest to the weakest. Of a comma and a column's mark, the rarer is stronger."""

VALUE_OF_DIGIT = bytes.maketrans(b"0123456789", bytes(range(10)))
ONE_BASED_DIGITS = {length: set("123456789"[:length]) for length in range(10)}
NUMBER = re.compile("[0-9()]+")
GAP = re.compile("[^0-9()]+")
THOUSANDS = re.compile("[0-9]{1,3}(?:[, ][0-9]{3}){1,2}")
EMPTY_CELL = re.compile("[0-9][ \t]*([,;])[ \t]*\\1[,; \t]*[0-9]")
ONE_SEPARATOR = re.compile(
    r"(?:[1-9][0-9]{0,8}|0)(, ?| +|\t|;)(?:(?:[1-9][0-9]{0,8}|0)(?:\1|\Z))++"
)


def from_entries(entries: Sequence[int], offset: int = 0) -> Found:
    """The permutation with these entries, which are zero-based if they include 0."""
    base = 0 if 0 in entries else 1
    wanted = range(base, base + len(entries))
    if sorted(entries) == list(wanted):
        return Found(tuple(entries) if base else tuple([e + 1 for e in entries]), base, offset)
    counts = Counter(entries)
    reasons = [f"{entry} is repeated" for entry, count in counts.items() if count > 1][:1]
    reasons.append(f"{next(entry for entry in wanted if entry not in counts)} is missing")
    shown = " ".join(map(str, entries[:20])) + (" ..." if len(entries) > 20 else "")
    raise NotationError(f"{shown} is not a permutation: {' and '.join(reasons)}", offset)


def is_word(digits: str) -> bool:
    """Whether these digits are the entries of a permutation."""
    return "".join(sorted(digits)) in ("0123456789"[: len(digits)], "123456789"[: len(digits)])


def has_thousands(text: str) -> bool:
    """Whether a spreadsheet has put separators into a permutation, as in 2,314."""
    return bool(THOUSANDS.fullmatch(text)) and is_word(re.sub("[, ]", "", text))


def are_entries(cells: Sequence[str]) -> bool:
    return counts_up(sorted(cells, key=lambda cell: (len(cell), cell)))


def counts_up(cells: Sequence[str]) -> bool:
    """Whether these are 0, 1, 2, ... or 1, 2, 3, ..., and there is at least one."""
    first = 0 if "0" in cells[:1] else 1
    return bool(cells) and all(cell == str(number) for number, cell in enumerate(cells, first))


def from_digits(digits: str, offset: int) -> Found:
    """A permutation written with no separators."""
    if set(digits) == ONE_BASED_DIGITS.get(len(digits)):
        return Found(tuple(digits.encode().translate(VALUE_OF_DIGIT)), 1, offset)
    if "(" in digits:
        entries = re.findall(r"\((\d+)\)|(\d)", digits)
        return from_entries([int(large or digit) for large, digit in entries], offset)
    if len(digits) > 10:
        raise NotationError(
            f"{digits:.40} is ambiguous: past length 9, separate the entries with spaces or commas",
            offset,
        )
    return from_entries(list(map(int, digits)), offset)


def from_numbers(text: str, offset: int) -> list[Found]:
    """The permutations in a text of numbers and separators that starts at this offset."""
    bare = text.strip()
    start = offset + text.find(bare[:1])
    if bare.isdigit():
        return [from_digits(bare, start)]
    if simple := ONE_SEPARATOR.fullmatch(bare):
        with suppress(NotationError, ValueError):  # Then it is a list, or there is more to say.
            return [from_entries(list(map(int, bare.split(simple[1]))), start)]
    return list(_divided(text, offset))


def _divided(text: str, offset: int) -> Iterator[Found]:
    offset += len(text) - len(text.lstrip(SEPARATORS))
    text = text.strip(SEPARATORS)
    numbers = NUMBER.findall(text)
    if len(numbers) < 2:
        yield from (from_digits(number, offset) for number in numbers)
        return
    if has_thousands(text):
        reason = f"{text} is not a permutation: if it is {''.join(numbers)}, remove the separators"
        raise NotationError(reason, offset)
    if "(" in text:
        numbers = [re.sub(r"^\((\d+)\)$", r"\1", number) for number in numbers]
    marks = {min(gap, key=SEPARATORS.index) for gap in set(GAP.findall(text))}
    # A line break in the place of a space only wraps a long permutation.
    if (len(marks) == 1 or marks == {"\n", " "}) and _look_like_entries(numbers):
        if empty := EMPTY_CELL.search(text):
            raise NotationError("an entry is missing between two separators", offset + empty.end())
        yield from_entries(list(map(int, numbers)), offset)
        return
    strongest, start = min(marks, key=SEPARATORS.index), 0
    if strongest in "&|" and "," in marks and text.count(",") < text.count(strongest):
        strongest = ","
    if strongest == "_" and (subscript := re.search(r"\d\d_\d(?!\d)", text)):
        raise refusal(text, UNCLEAR, offset + subscript.start())
    if len(marks) == 1:
        yield from (from_digits(word[0], offset + word.start()) for word in NUMBER.finditer(text))
        return
    for gap in GAP.finditer(text):
        if strongest in gap[0]:
            yield from from_numbers(text[start : gap.start()], offset + start)
            start = gap.end()
    yield from from_numbers(text[start:], offset + start)


def _look_like_entries(numbers: list[str]) -> bool:
    """Entries of a permutation are short for their count, and members of a list are not."""
    if max(map(len, numbers)) > 10 or not all(map(str.isdigit, numbers)):
        return False
    words = sum(len(n) > 1 and len(set(n)) == len(n) == int(max(n)) + ("0" in n) for n in numbers)
    small = sum(int(n) <= len(numbers) for n in numbers)
    return words < len(numbers) / 2 and small >= words and min(map(len, numbers)) < 3


def two_line(numbers: str, offset: int) -> Found | None:
    """The permutation that two rows of entries give, or None if the numbers are something else."""
    lines = numbers.split(";" if ";" in numbers else "\n")
    if len(lines) < 2:
        return None
    rows = [row for line in lines if (row := re.findall("[0-9]+", line))]
    if len(rows) != 2 or len(rows[0]) != len(rows[1]):
        return None
    top, bottom = (list(row[0]) if len(row) == 1 else row for row in rows)
    if sorted(top) != sorted(bottom) or not are_entries(top):
        return None
    if not counts_up(top):
        raise NotationError("in two-line notation, put the upper line in increasing order", offset)
    return from_entries(list(map(int, bottom)), offset)
