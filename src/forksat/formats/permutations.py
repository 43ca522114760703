"""The one reader of permutations, for arguments, files and Python objects."""

import os
import re
import warnings
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Set, Sized
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, SupportsIndex, cast

from forksat.arguments import integer_in
from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacities, Capacity
from forksat.core.permutations import Perm, show
from forksat.core.portable import portable
from forksat.formats.reader.entries import from_digits, from_entries, from_numbers
from forksat.formats.reader.ledger import SKIPPED, UNKNOWN, Found, Ledger, NotationError, refusal
from forksat.formats.text import read_text
from forksat.runtime.files import FilePath, name_of

PermLike = str | int | Iterable[int]
"""Text in any notation, digits as one number, or entries: a list, an array, a ``permuta.Perm``."""

ListLike = str | os.PathLike[str] | Iterable[PermLike]
"""Text, the path of a file, a collection of permutations, or a ``permuta.Av``."""


Labels = tuple[tuple[str, Capacity, str], ...]
"""Each value that a text gives for "s" or "t", and the place where it does."""


@dataclass(frozen=True)
class Listing:
    """A list of permutations. If it came from text, this has the line that each starts on.

    Among its ``capacities``, the ``equated`` ones are from an equation such as ``U(1,1) = {213}``.
    """

    perms: list[Perm]
    lines: list[int] | None = None
    capacities: Labels = ()
    equated: Labels = ()

    def __iter__(self) -> Iterator[Perm]:
        return iter(self.perms)

    def first_lines(self) -> dict[Perm, int]:
        return dict(zip(self.perms[::-1], self.lines[::-1], strict=True)) if self.lines else {}

    def named_class(self) -> Capacities | None:
        """The class that the text names, if just one. A capacity left out is unlimited."""
        named = {fork: value for fork, value, _ in self.capacities}
        if not named or any(named[fork] != value for fork, value, _ in self.capacities):
            return None
        return named.get("s", INF), named.get("t", INF)

    def warn_of_other_class(self, forks: Mapping[str, object], name: str) -> None:
        if conflict := _conflict(self.capacities, forks, name):
            warnings.warn(conflict, stacklevel=4)

    def require_no_other_equation(self, forks: Mapping[str, object], name: str) -> None:
        """To approve the list would seem to approve an equation that was not checked."""
        if conflict := _conflict(self.equated, forks, name):
            raise InputError(f"{conflict}. Its members fit that, so mend the equation or remove it")


def _conflict(labels: Labels, forks: Mapping[str, object], name: str) -> str | None:
    """Words for the first label that differs from the "s" and "t" of the basis with this name."""
    for fork, value, place in labels:
        if value != forks[fork]:
            there = [each[:2] for each in labels if each[2] == place]
            is_pair = len(there) == len(dict(there)) == 2
            label = "U({s},{t})".format(**dict(there)) if is_pair else f"{fork} = {value}"
            return f"{place}the list names {label}, but is judged for {name}"
    return None


@portable
class Members(tuple[Any, ...]):
    """A tuple of permutations, in which one can be looked up in any notation."""

    __slots__ = ()

    def __contains__(self, value: object) -> bool:
        return super().__contains__(as_member(value))

    def count(self, value: object) -> int:
        return super().count(as_member(value))

    def index(self, value: object, *bounds: SupportsIndex) -> int:
        return super().index(as_member(value), *bounds)


def as_member(value: Any) -> object:
    """The permutation that a value writes. Any other value is itself, and so equals no member."""
    try:
        return as_permutation(value)
    except InputError:
        return value


def parse_listing(
    text: str, source: str | None = None, *, column: str | None = None, strict: bool = False
) -> Listing:
    """Every permutation in a text, with its line. ``source`` names its file, for messages.

    ``strict`` is for a list that will be approved: it refuses what is otherwise only a warning.
    """
    line_ends = [end.start() for end in re.finditer("\n", text)]

    def line(offset: int) -> int:
        return bisect_left(line_ends, offset) + 1

    def place(offset: int) -> str:
        if source:
            return f"{source}, line {line(offset)}: "
        return f"line {line(offset)}: " if line_ends else ""

    # The reader loads on first use, so that a command with bare numbers starts quickly.
    from forksat.formats.reader import policy
    from forksat.formats.reader.document import read_document

    try:
        ledger = read_document(text, column)
        if not ledger.found and not ledger.is_list:
            _refuse_any_words(ledger)
            raise InputError(f"{source or repr(text[:40])} holds no permutation")
        skips = policy.skips_in(ledger, strict, line)
        _require_one_base(ledger.found)
    except NotationError as error:
        raise InputError(f"{place(error.offset)}{error}") from None
    for words, offset in ([skips] if skips else []) + ledger.doubts:
        warnings.warn(f"{place(offset)}{words}", stacklevel=3)
    return Listing(
        [each.perm for each in ledger.found],
        [bisect_left(line_ends, each.offset) + 1 for each in ledger.found],
        tuple(dict.fromkeys((*each[:2], place(each.offset)) for each in ledger.capacities)),
        tuple((*each[:2], place(each.offset)) for each in ledger.capacities if each.is_equated),
    )


def parse_permutations(text: str, source: str | None = None) -> list[Perm]:
    """Every permutation in a text. ``source`` is the name of its file, for messages.

    >>> parse_permutations("Av(1203,2013)")
    [(2, 3, 1, 4), (3, 1, 2, 4)]
    """
    return _bare(text) or parse_listing(text, source).perms


def _bare(text: str) -> list[Perm] | None:
    """The permutations in one line of nothing but numbers, if it is that, and they are in order."""
    with suppress(NotationError):
        if re.fullmatch("[0-9, ]+", text):
            _require_one_base(found := from_numbers(text, 0))
            return [each.perm for each in found]
    return None


def read_listing(path: FilePath, *, column: str | None = None, strict: bool = False) -> Listing:
    return parse_listing(read_text(path), name_of(path), column=column, strict=strict)


def read_permutations(path: FilePath, *, column: str | None = None) -> list[Perm]:
    """Every permutation in a file. ``-`` is standard input.

    ``column`` names the column of a table, or the key of JSON, that holds them.

    >>> import pathlib
    >>> _ = pathlib.Path("list.txt").write_text("{2314, 3124}")
    >>> read_permutations("list.txt")
    [(2, 3, 1, 4), (3, 1, 2, 4)]
    """
    return read_listing(path, column=column).perms


def is_path(value: object) -> bool:
    """A ``str`` is a path if a file has that name, unless it is also a list and nothing else."""
    if isinstance(value, str) and os.path.isfile(value):  # noqa: PTH113
        return not is_only_a_list(value)
    return isinstance(value, os.PathLike)


def is_only_a_list(text: str) -> bool:
    from forksat.formats.reader.document import read_document

    try:
        ledger = read_document(text)
    except NotationError:
        return False
    return bool(ledger.found) and SKIPPED not in ledger.roles


def as_listing(values: ListLike, *, column: str | None = None, strict: bool = False) -> Listing:
    if isinstance(values, Listing):
        return values
    if is_path(values):
        return read_listing(cast(FilePath, values), column=column, strict=strict)
    if isinstance(values, str):
        return parse_listing(values, column=column, strict=strict)
    if column is not None:
        raise InputError("a column can be chosen only from text or a file")
    members: Any = getattr(values, "basis", values)
    if not isinstance(members, Iterable):
        raise InputError(f"{values!r:.40} is not a list of permutations")
    try:
        found = [_one(member) for member in members]
        _require_one_base(found)
    except NotationError as error:
        raise InputError(str(error)) from None
    return Listing([item.perm for item in found])


def as_permutation(value: PermLike) -> Perm:
    """One permutation as a one-based tuple.

    >>> as_permutation("24031") == as_permutation([3, 5, 1, 4, 2]) == as_permutation(35142)
    True
    """
    try:
        return _one(value).perm
    except NotationError as error:
        raise InputError(str(error)) from None


def as_permutations(values: ListLike) -> list[Perm]:
    """A list of permutations, from text, a file's path, a collection, or a ``permuta.Av``.

    >>> as_permutations("Av(1203, 2013)")
    [(2, 3, 1, 4), (3, 1, 2, 4)]
    """
    return as_listing(values).perms


def _in_text(text: str) -> list[Found]:
    if re.fullmatch("[0-9, ]+", text):
        return from_numbers(text, 0)
    from forksat.formats.reader import policy
    from forksat.formats.reader.document import read_document

    ledger = read_document(text)
    if not ledger.found:
        _refuse_any_words(ledger)
    if skips := policy.skips_in(ledger, True, lambda _: 1):
        warnings.warn(skips[0], stacklevel=4)
    return ledger.found


def _one(value: Any) -> Found:
    if isinstance(value, str):
        found = _in_text(value) if value.strip() else [Found((), 1, 0)]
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


def _refuse_any_words(ledger: Ledger) -> None:
    """In a text with no list, the first thing that was skipped is the error."""
    if span := next(ledger.spans(SKIPPED), None):
        raise refusal(ledger.text[span.start : span.stop], UNKNOWN, span.start)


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
