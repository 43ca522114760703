"""Shrinks a fault on a random input, quickly even when the input is long.

Each step needs the right verdict on a pattern. While the pattern is long, greedy stands in for the
judge. That only steers the search: the judge has the last word on whatever is reported.
"""

from forksat.core.permutations import Perm
from forksat.crosschecking.minimal import shrunk
from forksat.crosschecking.panel import Fault, Panel
from forksat.sorters.greedy import greedy

LONG = 200
MAX_ENTRIES = 1_000_000
"""The most entries in all the long patterns that are tried for one fault. Only a fault that needs
a long input, such as an overflow, comes near it."""


class _OutOfPatience(Exception):
    """``MAX_ENTRIES`` have been spent."""


def shrink_fault(panel: Panel, perm: Perm, fault: Fault) -> tuple[Perm, Fault]:
    """A minimal pattern on which the same sorter goes wrong in the same way."""
    tried: dict[Perm, Fault | None] = {perm: fault}
    # A fault of greedy's own may be the judge's, and then no stand-in would show it.
    may_stand_in = fault.sorter not in ("greedy", "cpsat")
    spent = 0

    def if_alike(found: Fault | None) -> Fault | None:
        return found if found and found.kind == fault.kind else None

    def judged(pattern: Perm) -> Fault | None:
        return if_alike(next(iter(panel.examine(pattern, [fault.sorter])[1]), None))

    def guessed(pattern: Perm) -> Fault | None:
        is_sortable = greedy(pattern, panel.s, panel.t) is not None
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
