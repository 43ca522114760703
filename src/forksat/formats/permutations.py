"""The one reader of permutations, for arguments, files and Python objects."""

import os
import re
import warnings
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set, Sized
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, cast

from forksat.arguments import integer_in
from forksat.core.errors import InputError
from forksat.core.permutations import Perm, show
from forksat.formats.reader.entries import from_digits, from_entries, from_numbers
from forksat.formats.reader.found import Found, NotationError, Note, Reading
from forksat.formats.text import read_text
from forksat.runtime.files import STANDARD_STREAM, FilePath, name_of

PermLike = str | int | Iterable[int]
"""Text in any notation, digits as one number, or entries: a list, an array, a ``permuta.Perm``."""


@dataclass(frozen=True)
class Listing:
    """A list of permutations, with the line that each starts on if they came from text."""

    perms: list[Perm]
    lines: list[int] | None = None

    def __iter__(self) -> Iterator[Perm]:
        return iter(self.perms)

    def first_lines(self) -> dict[Perm, int]:
        return dict(zip(self.perms[::-1], self.lines[::-1], strict=True)) if self.lines else {}


def parse_listing(text: str, source: str | None = None) -> Listing:
    """Every permutation in a text, with its line. ``source`` names its file, for messages."""
    line_ends = [end.start() for end in re.finditer("\n", text)]

    def line(offset: int) -> int:
        return bisect_left(line_ends, offset) + 1

    def place(offset: int) -> str:
        if source:
            return f"{source}, line {line(offset)}: "
        return f"line {line(offset)}: " if line_ends else ""

    try:
        reading = _read(text, titles=source is not None)
        if reading.titles and not reading.found:
            words, offset = reading.titles[0]
            raise NotationError(f"{words!r:.60} is not a permutation", offset)
        _require_one_base(reading.found)
    except NotationError as error:
        raise InputError(f"{place(error.offset)}{error}") from None
    if not reading.found and not reading.is_list:
        raise InputError(f"{source or repr(text[:40])} holds no permutation")
    titles = [Note(f"skipped {words!r:.60} as a title", at) for words, at in reading.titles]
    for words, offset in (*titles, *reading.notes):
        warnings.warn(f"{place(offset)}{words}", stacklevel=3)
    return Listing(
        [each.perm for each in reading.found], [line(each.offset) for each in reading.found]
    )


def _read(text: str, titles: bool) -> Reading:
    """The grammar loads on first use, so that a command with bare numbers starts quickly."""
    if re.fullmatch("[0-9, ]+", text):
        return Reading(list(from_numbers(text, 0)))
    from forksat.formats.reader.document import read_document

    return read_document(text, titles)


def parse_permutations(text: str, source: str | None = None) -> list[Perm]:
    """Every permutation in a text. ``source`` is the name of its file, for messages.

    >>> parse_permutations("Av(1203,2013)")
    [(2, 3, 1, 4), (3, 1, 2, 4)]
    """
    return parse_listing(text, source).perms


def read_listing(path: FilePath) -> Listing:
    return parse_listing(read_text(path), name_of(path))


def read_permutations(path: FilePath) -> list[Perm]:
    """Every permutation in a file. ``-`` is standard input."""
    return read_listing(path).perms


def as_listing(values: str | os.PathLike[str] | Iterable[PermLike]) -> Listing:
    """A list from text, from the file at a ``Path``, or from what ``as_permutations`` takes."""
    if isinstance(values, Listing):
        return values
    if isinstance(values, os.PathLike):
        return read_listing(values)
    return parse_listing(values) if isinstance(values, str) else Listing(as_permutations(values))


def as_permutation(value: PermLike) -> Perm:
    """One permutation as a one-based tuple.

    >>> as_permutation("24031") == as_permutation([3, 5, 1, 4, 2]) == as_permutation(35142)
    True
    """
    try:
        return _one(value).perm
    except NotationError as error:
        raise InputError(str(error)) from None


def as_permutations(values: str | Iterable[PermLike]) -> list[Perm]:
    """A list of permutations, from text, a collection, or a ``permuta.Av``."""
    if isinstance(values, str):
        return parse_permutations(values)
    members: Any = getattr(values, "basis", values)
    if not isinstance(members, Iterable):
        raise InputError(f"{values!r:.40} is not a list of permutations")
    try:
        found = [_one(member) for member in members]
        _require_one_base(found)
    except NotationError as error:
        raise InputError(str(error)) from None
    return [item.perm for item in found]


def _one(value: Any) -> Found:
    if isinstance(value, str):
        found = _read(value, titles=False).found if value.strip() else [Found((), 1, 0)]
        if len(found) != 1:
            raise NotationError(f"{value!r:.40} holds {len(found)} permutations, not one")
        return found[0]
    if not isinstance(value, Sized) and 0 < (digits := integer_in(value) or 0) < 10**40:
        return from_digits(str(digits), 0)
    # A SymPy permutation keeps its one-line form here. A set or a mapping has no order to read.
    entries = getattr(value, "array_form", value)
    if not isinstance(entries, Set | Mapping | bytes):
        with suppress(TypeError):
            numbers = [entry if type(entry) is int else integer_in(entry) for entry in entries]
            if None not in numbers:
                return from_entries(cast(list[int], numbers))
    raise NotationError(f"{value!r:.40} is not a sequence of integers")


def _require_one_base(found: list[Found]) -> None:
    written = [item for item in found if item.perm]
    for item in written:
        if item.base != written[0].base:
            first, other = ("zero", "one") if item.base else ("one", "zero")
            shown = show([entry - 1 + item.base for entry in item.perm])
            raise NotationError(
                f"the list mixes zero-based and one-based: {shown:.40} is {other}-based, "
                f"and those before it are {first}-based",
                item.offset,
            )


def parse_arguments(words: Sequence[str]) -> list[Perm]:
    """The permutations on a command line, including one that the shell split at its spaces.

    >>> parse_arguments(["3", "1", "2"]), parse_arguments(["21", "1"])
    ([(3, 1, 2)], [(2, 1), (1,)])
    """

    def read(word: str) -> list[Perm]:
        if word == STANDARD_STREAM:
            return read_permutations(word)
        return [()] if word.strip() in ("", "{}") else parse_permutations(word)

    try:
        return [perm for word in words for perm in read(word)]
    except InputError:
        fragments = all(re.fullmatch(r"[0-9]{1,3}|.*[\[({,].*|.*[])}]", word) for word in words)
        if len(words) == 1 or not fragments:
            raise
        return parse_permutations(" ".join(words))


def one_permutation(words: Sequence[str]) -> Perm:
    perms = parse_arguments(words)
    if len(perms) != 1:
        raise InputError(f"give one permutation, not {len(perms)}")
    return perms[0]
