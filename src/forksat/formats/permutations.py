"""The one reader of permutations, for arguments, files and Python objects."""

import operator
import re
import warnings
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

from forksat.core.errors import InputError
from forksat.core.permutations import Perm, show
from forksat.formats.entries import Found, NotationError, from_digits, from_entries
from forksat.formats.notation import parse
from forksat.formats.text import read_text
from forksat.runtime.files import STANDARD_STREAM, FilePath, name_of

PermLike = str | int | Iterable[int]
"""Text in any notation, digits as one number, or entries: a list, an array, a ``permuta.Perm``."""


def parse_permutations(text: str, source: str | None = None) -> list[Perm]:
    """Every permutation in a text. ``source`` is the name of its file, for messages.

    >>> parse_permutations("Av(1203,2013)")
    [(2, 3, 1, 4), (3, 1, 2, 4)]
    """

    def place(offset: int) -> str:
        return f"{source}, line {text.count(chr(10), 0, offset) + 1}: " if source else ""

    try:
        found, titles = parse(text, titles=source is not None)
        if titles and not found:
            raise NotationError(f"{titles[0][1]!r:.60} is not a permutation", titles[0][0])
        _require_one_base(found)
    except NotationError as error:
        raise InputError(f"{place(error.offset)}{error}") from None
    for offset, words in titles:
        warnings.warn(f"{place(offset)}skipped {words!r:.60} as a title", stacklevel=2)
    if not found and not any(mark in text for mark in ("{", "Av(")):
        raise InputError(f"{source or repr(text[:40])} holds no permutation")
    return [item.perm for item in found]


def read_permutations(path: FilePath) -> list[Perm]:
    """Every permutation in a file. ``-`` is standard input."""
    return parse_permutations(read_text(path), name_of(path))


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
        found = parse(value, titles=False)[0] if value.strip() else [Found((), 1, 0)]
        if len(found) != 1:
            raise NotationError(f"{value!r:.40} holds {len(found)} permutations, not one")
        return found[0]
    if type(value) is int and 0 < value < 10**40:
        return from_digits(str(value), 0)
    # A SymPy permutation keeps its one-line form here. A set or a mapping has no order to read.
    entries = getattr(value, "array_form", value)
    try:
        if isinstance(entries, Set | Mapping | bytes) or bool in set(
            map(type, entries := [*entries])
        ):
            raise TypeError
        return from_entries(list(map(operator.index, entries)))
    except TypeError:
        raise NotationError(f"{value!r:.40} is not a sequence of integers") from None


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
