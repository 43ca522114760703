"""Reduces inputs on which a sorter goes wrong to minimal ones.

Going wrong is not closed under patterns: a sorter may fail on an input, pass each of its one-point
deletions, and fail again on something shorter. So wherever it can be afforded, every pattern is
looked at.
"""

from collections.abc import Callable, Collection
from functools import cache
from itertools import combinations

from forksat.core.permutations import Perm, deletions, pattern_at, standardise
from forksat.sorters.obstruction import shrink

EVERY_PATTERN_TO = 10


def minimal_among(bad: Collection[Perm]) -> list[Perm]:
    """Those that contain none of the others."""

    @cache
    def holds_one(perm: Perm) -> bool:
        return any(part in bad or holds_one(part) for part in deletions(perm))

    return [perm for perm in bad if not holds_one(perm)]


def shrunk(perm: Perm, is_bad: Callable[[Perm], bool]) -> Perm:
    """A bad pattern with no bad deletion, and no bad pattern at all if it is short."""
    longer: Perm = ()
    while perm != longer:
        longer = perm
        perm = pattern_at(longer, _fewer_positions(longer, is_bad))
    if len(perm) > EVERY_PATTERN_TO:
        return perm
    parts = (standardise(part) for n in range(1, len(perm)) for part in combinations(perm, n))
    return next(filter(is_bad, parts), perm)


def _fewer_positions(perm: Perm, is_bad: Callable[[Perm], bool]) -> list[int]:
    everything = list(range(1, len(perm) + 1))
    return shrink(everything, lambda kept: bool(kept) and is_bad(pattern_at(perm, kept)))
