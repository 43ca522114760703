"""Why a permutation is unsortable, and which forks would sort it."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import islice
from typing import Any

from forksat.core.arcs import Arc, ArcPattern
from forksat.core.errors import EnginesDisagree
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import POSITION, Perm, pattern_at
from forksat.core.portable import portable
from forksat.forkstack.encodings.cuts import has_run
from forksat.forkstack.engines import run_engine
from forksat.forkstack.sorters.greedy import greedy
from forksat.formats.lists import brief, marked
from forksat.machines import Obstruction, shrink
from forksat.runtime.workers import Workers


@portable
@dataclass(frozen=True)
class Explanation:
    """``least_capacities`` has each (s,t) that sorts the input while no smaller pair does.

    They come by rising s, and there are none if even unlimited forks fail. An unsortable input
    contains the ``arc_pattern`` at the one-based ``positions``. If the pairs are too many to find
    or to confirm, ``left_out`` says so.
    """

    least_capacities: tuple[tuple[int, int], ...]
    arc_pattern: ArcPattern | None = None
    positions: tuple[int, ...] = ()
    left_out: str | None = None

    def far_pairs(self, perm: Perm) -> list[tuple[int, int, int]]:
        """For each arc, its order and the input's two positions, or two values, that it joins."""
        lines = self.positions, sorted(perm[position - 1] for position in self.positions)
        arcs = self.arc_pattern.arcs() if self.arc_pattern else []
        return [(order, lines[order][a - 1], lines[order][b - 1]) for order, (a, b) in arcs]

    def lines(self, perm: Perm, s: Capacity, t: Capacity) -> list[str]:
        lines = []
        if self.arc_pattern:
            lines.append(f"arc pattern {self.arc_pattern}: {marked(perm, self.positions)}")
        for order, first, last in self.far_pairs(perm):
            ends, lift, most = (
                ("positions", "push", s) if order == POSITION else ("values", "pop", t)
            )
            lines.append(f"  {ends} {first} and {last} are too far apart for one {lift} of {most}")
        if not self.least_capacities:
            return [*lines, "no capacities sort it"]
        pairs = ", ".join(f"({s},{t})" for s, t in self.least_capacities)
        return [*lines, f"least capacities that sort it: {pairs}", *filter(None, [self.left_out])]

    def to_json(self) -> dict[str, Any]:
        record: dict[str, Any] = {"least_capacities": list(map(list, self.least_capacities))}
        if self.left_out:
            record["left_out"] = self.left_out
        if self.arc_pattern:
            from forksat.forkstack.arc_lists import pattern_json

            positions = list(self.positions)
            record["arc_pattern"] = {**pattern_json(self.arc_pattern), "positions": positions}
        return record


SEARCHED_ENTRIES, CONFIRMED_ENTRIES, FEW_CORNERS = 1_000_000, 20_000, 8
"""A staircase can have as many corners as the input has entries, and each costs a few passes over
it. So the corners that greedy finds, and those that sat confirms, each have a budget of entries.
A few corners are found and confirmed at any length."""


def explain(perm: Perm, s: Capacity, t: Capacity, obstruction: Obstruction | None) -> Explanation:
    most_found, most_confirmed = (
        max(budget // (len(perm) or 1), FEW_CORNERS)
        for budget in (SEARCHED_ENTRIES, CONFIRMED_ENTRIES)
    )
    corners = list(islice(least_capacities(perm), most_found + 1))
    _confirm(perm, corners, most_confirmed)
    pattern, positions = (None, ()) if obstruction is None else arc_pattern_in(obstruction, s, t)
    left_out = []
    if len(corners) > most_found:
        left_out.append(f"Only the first {most_found:,} least capacities are given.")
    if len(corners) > most_confirmed:
        left_out.append(f"sat confirmed the first {most_confirmed:,}; the rest are greedy's word.")
    return Explanation(tuple(corners[:most_found]), pattern, positions, " ".join(left_out) or None)


def arc_pattern_in(
    obstruction: Obstruction, s: Capacity, t: Capacity
) -> tuple[ArcPattern, tuple[int, ...]]:
    """An arc pattern, and its positions in the input. A pair far in the obstruction is far there.

    An obstruction may be too long to search, since it needs the entries that hold its far pairs
    apart. So those pairs are marked with arcs, and entries are deleted while no run respects the
    arcs. What is left is no longer than an arc pattern.
    """
    from forksat.checker.forkstack.nodes import root
    from forksat.forkstack.theorem import first_occurrence

    perm, positions = obstruction
    part = partial(_with_far_pairs, perm, s, t)
    kept = shrink(list(range(1, len(perm) + 1)), lambda places: not has_run(part(places)))
    patterns = _patterns()
    if (found := first_occurrence(root(part(kept)), (INF, INF), patterns)) is None:
        raise EnginesDisagree(f"greedy fails on {brief(perm)}, which has no arc pattern")
    number, names = found
    return patterns[number], tuple(positions[kept[name - 1] - 1] for name in names)


def _with_far_pairs(perm: Perm, s: Capacity, t: Capacity, places: list[int]) -> ArcPattern:
    """The pattern at these places, with an arc from each entry to the next that is far from it."""

    def arcs(line: list[int], capacity: Capacity) -> tuple[Arc, ...]:
        nearest_far = (1 + bisect_left(line, each + capacity) for each in line)
        return tuple(
            (first, last) for first, last in enumerate(nearest_far, 1) if last <= len(line)
        )

    values = sorted(perm[place - 1] for place in places)
    return ArcPattern(pattern_at(perm, places), arcs(places, s), arcs(values, t))


@cache
def _patterns() -> list[ArcPattern]:
    from forksat.forkstack.theorem import checked_theorem

    return list(checked_theorem(Workers(0)).patterns)


def least_capacities(perm: Perm) -> Iterator[tuple[int, int]]:
    """The corners of the staircase of capacities with which greedy sorts, by rising s.

    >>> list(least_capacities((3, 2, 1, 4)))
    [(1, 3), (3, 1)]
    """
    longest = max(len(perm), 1)

    def corner_after(s: int, t: int) -> tuple[int, int] | None:
        pushes, pops = range(s + 1, longest + 1), range(t - 1, 0, -1)
        too_small = _leading(pushes, lambda size: greedy(perm, size, t - 1) is None)
        if too_small == len(pushes):
            return None
        push = pushes[too_small]
        return push, t - _leading(pops, lambda size: greedy(perm, push, size) is not None)

    corner: tuple[int, int] | None = 0, longest + 1
    while corner and corner[1] > 1 and (corner := corner_after(*corner)):
        yield corner


def _leading(sizes: range, holds: Callable[[int], bool]) -> int:
    """How many sizes come before the first that fails. That is often few, so the search gallops."""
    passed, bound = 0, 1
    while bound <= len(sizes) and holds(sizes[bound - 1]):
        passed, bound = bound, 2 * bound
    end = min(bound - 1, len(sizes))
    return bisect_left(sizes, True, passed, end, key=lambda size: not holds(size))


def _confirm(perm: Perm, corners: list[tuple[int, int]], most: int) -> None:
    """Ask sat about the first corners, and about the largest pairs that lie outside them."""
    outside = zip(
        [*(s - 1 for s, _ in corners), INF], [INF, *(t - 1 for _, t in corners)], strict=True
    )
    for pair in (*corners[:most], *islice(outside, most + 1)):
        if 0 not in pair and (run_engine("sat", perm, *pair) is not None) != (pair in corners):
            raise EnginesDisagree(f"greedy and sat disagree on {brief(perm)} at {pair}")
