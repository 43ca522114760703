"""Permutations as tuples in one-line notation, one-based, with the top of the input first."""

from collections.abc import Iterable, Iterator, Sequence

Perm = tuple[int, ...]

POSITION, VALUE = ORDERS = range(2)
"""The two orders on entries."""


def is_permutation(entries: Sequence[int]) -> bool:
    """Whether the entries are 1, ..., n in some order."""
    return sorted(entries) == list(range(1, len(entries) + 1))


def standardise(entries: Sequence[int]) -> Perm:
    """The permutation whose entries are in the same relative order as these distinct numbers.

    >>> standardise([20, 90, 10])
    (2, 3, 1)
    """
    rank = {entry: place for place, entry in enumerate(sorted(entries), 1)}
    return tuple([rank[entry] for entry in entries])


def pattern_at(perm: Perm, positions: Iterable[int]) -> Perm:
    """The pattern formed by the entries at these increasing, one-based positions."""
    return standardise([perm[position - 1] for position in positions])


def occurrence(pattern: Perm, entries: Sequence[int], found: Perm = ()) -> Perm | None:
    """Some of these distinct entries that form the pattern, after those already ``found``.

    >>> occurrence((2, 1), [3, 7, 5]), occurrence((2, 1), [3, 5, 7])
    ((7, 5), None)
    """
    if len(found) == len(pattern):
        return found
    wanted = pattern[len(found)]
    for place, entry in enumerate(entries):
        if all((old < entry) == (its < wanted) for old, its in zip(found, pattern, strict=False)):
            whole = occurrence(pattern, entries[place + 1 :], (*found, entry))
            if whole:
                return whole
    return None


def deletions(perm: Perm) -> Iterator[Perm]:
    """The pattern left by deleting each entry in turn, from the first to the last."""
    for gone in perm:
        yield tuple([entry - (entry > gone) for entry in perm if entry != gone])


def extensions(perm: Perm) -> Iterator[Perm]:
    """Every way to insert a new maximum."""
    for place in range(len(perm) + 1):
        yield (*perm[:place], len(perm) + 1, *perm[place:])


def inverse(perm: Perm) -> Perm:
    """The position of each value.

    >>> inverse((2, 3, 1))
    (3, 1, 2)
    """
    positions = [0] * len(perm)
    for position, value in enumerate(perm, 1):
        positions[value - 1] = position
    return tuple(positions)


def complement(perm: Perm) -> Perm:
    return tuple([len(perm) + 1 - entry for entry in perm])


def show(perm: Sequence[int]) -> str:
    """One-line notation: digits run together up to length 9, and spaced above it."""
    return ("" if len(perm) <= 9 else " ").join(map(str, perm)) or "[]"
