"""Reduces inputs on which a sorter goes wrong to minimal ones.

Going wrong is not closed under patterns: a sorter may fail on an input, pass each of its one-point
deletions, and fail again on something shorter. So wherever it can be afforded, every pattern is
looked at.

Each step needs the right verdict on a pattern. While the pattern is long, the machine's own sorter
stands in for the judge. That only steers the search: the judge has the last word.
"""

from collections.abc import Callable, Collection
from functools import cache
from itertools import combinations

from forksat.core.permutations import Perm, deletions, pattern_at, standardise
from forksat.jobs.crosscheck.panel import Fault, Panel
from forksat.machines import shrink

EVERY_PATTERN_TO = 10
LONG = 200
MAX_ENTRIES = 1_000_000
"""The most entries in all the long patterns that are tried for one fault. Only a fault that needs
a long input, such as an overflow, comes near it."""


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


class _OutOfPatience(Exception):
    """``MAX_ENTRIES`` have been spent."""


def shrink_fault(panel: Panel, perm: Perm, fault: Fault) -> tuple[Perm, Fault]:
    """A minimal pattern on which the same sorter goes wrong in the same way."""
    tried: dict[Perm, Fault | None] = {perm: fault}
    machine = panel.machine
    # A fault of an engine's own may be the judge's, and then no stand-in would show it.
    may_stand_in = fault.sorter not in (machine.sorter, machine.second_opinion)
    spent = 0

    def if_alike(found: Fault | None) -> Fault | None:
        return found if found and found.kind == fault.kind else None

    def judged(pattern: Perm) -> Fault | None:
        return if_alike(next(iter(panel.examine(pattern, [fault.sorter])[1]), None))

    def guessed(pattern: Perm) -> Fault | None:
        is_sortable = machine.run_engine(machine.sorter, pattern) is not None
        return if_alike(panel.fault(fault.sorter, pattern, is_sortable))

    def is_bad(pattern: Perm) -> bool:
        nonlocal spent
        is_long = len(pattern) > LONG
        spent += len(pattern) if is_long else 0
        if spent > MAX_ENTRIES:
            raise _OutOfPatience
        if pattern not in tried:
            tried[pattern] = guessed(pattern) if is_long and may_stand_in else judged(pattern)
        return tried[pattern] is not None

    if fault.kind == "hang" and is_bad((1,)):  # Each step of shrinking would cost a wait.
        return (1,), tried[(1,)] or fault
    try:
        smallest, caveat = shrunk(perm, is_bad), ""
    except _OutOfPatience:
        smallest = min((pattern for pattern, found in tried.items() if found), key=len)
        caveat = " (shrinking stopped here, so this input may not be minimal)"
    found = judged(smallest) if LONG < len(smallest) < len(perm) else tried[smallest]
    if found is None:
        smallest, found, caveat = perm, fault, " (this input could not be shrunk)"
    return smallest, found._replace(detail=found.detail + caveat)
