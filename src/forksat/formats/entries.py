"""Reads bare numbers and separators as permutations, or says exactly why they are none.

``2 3 1`` is one permutation, and ``231 312`` is two. No text can be read both ways, because the
numbers of a list are not 1, ..., n. When separators are mixed, the strongest divides permutations
and the others divide entries.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from forksat.core.permutations import Perm

SEPARATORS = ";_,&\t\n "
"""From the strongest to the weakest."""

NUMBER = re.compile("[0-9]+")
DIVIDERS = [re.compile(f"(?<=[0-9])[^0-9]*?{mark}[^0-9]*(?=[0-9])") for mark in SEPARATORS]
EMPTY_CELL = re.compile("[0-9][ \t]*([,;])[ \t]*\\1[,; \t]*[0-9]")


class NotationError(Exception):
    """Text that is not a permutation, and the offset at which the trouble starts."""

    def __init__(self, reason: str, offset: int = 0) -> None:
        super().__init__(reason)
        self.offset = offset


class Found(NamedTuple):
    """A permutation, whether it was written from 0 or from 1, and where."""

    perm: Perm
    base: int
    offset: int


def from_entries(entries: Sequence[int], offset: int = 0) -> Found:
    """The permutation with these entries, which are zero-based if they include 0."""
    base = 0 if 0 in entries else 1
    wanted = range(base, base + len(entries))
    if sorted(entries) == list(wanted):
        return Found(tuple(entries) if base else tuple(e + 1 for e in entries), base, offset)
    counts = Counter(entries)
    reasons = [f"{entry} is repeated" for entry, count in counts.items() if count > 1][:1]
    reasons.append(f"{next(entry for entry in wanted if entry not in counts)} is missing")
    shown = " ".join(map(str, entries[:20])) + (" ..." if len(entries) > 20 else "")
    raise NotationError(f"{shown} is not a permutation: {' and '.join(reasons)}", offset)


def from_digits(digits: str, offset: int) -> Found:
    """A permutation written with one digit for each entry."""
    if len(digits) > 10:
        raise NotationError(
            f"{digits:.40} is ambiguous: past length 9, separate the entries with spaces or commas",
            offset,
        )
    return from_entries(list(map(int, digits)), offset)


def from_numbers(text: str, offset: int) -> Iterator[Found]:
    """The permutations in a text of digits and separators that starts at this offset."""
    numbers = NUMBER.findall(text)
    if not numbers:
        return
    offset += len(text) - len(text := text.lstrip(SEPARATORS))
    if len(numbers) == 1:
        yield from_digits(numbers[0], offset)
        return
    gaps = set(NUMBER.split(text)[1:-1])
    strengths = {min(map(SEPARATORS.index, gap)) for gap in gaps}
    # A line break in the place of a space only wraps a long permutation.
    wrapped = {SEPARATORS[strength] for strength in strengths} == {"\n", " "}
    if (len(strengths) == 1 or wrapped) and _look_like_entries(numbers):
        if empty := EMPTY_CELL.search(text):
            raise NotationError("an entry is missing between two separators", offset + empty.end())
        yield from_entries(list(map(int, numbers)), offset)
        return
    start = 0
    for divider in DIVIDERS[min(strengths)].finditer(text):
        yield from from_numbers(text[start : divider.start()], offset + start)
        start = divider.end()
    yield from from_numbers(text[start:], offset + start)


def _look_like_entries(numbers: list[str]) -> bool:
    """Entries of a permutation are short for their count, and members of a list are not."""
    if max(map(len, numbers)) > 10:
        return False
    words = sum(len(n) > 1 and len(set(n)) == len(n) == int(max(n)) + ("0" in n) for n in numbers)
    small = sum(int(n) <= len(numbers) for n in numbers)
    return words < len(numbers) / 2 and small >= words and min(map(len, numbers)) < 3
