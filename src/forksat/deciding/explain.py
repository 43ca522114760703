"""Finds the explanation of a verdict."""

from bisect import bisect_left
from collections.abc import Callable
from functools import cache, partial

from forksat.checker.nodes import root
from forksat.core.arcs import Arc, ArcPattern
from forksat.core.errors import EnginesDisagree
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, pattern_at
from forksat.deciding.engines import run_engine
from forksat.deciding.explanation import Explanation
from forksat.formats.evidence import brief
from forksat.planning.cuts import has_run
from forksat.runtime.workers import Workers
from forksat.sorters.greedy import greedy
from forksat.sorters.obstruction import Obstruction, shrink
from forksat.theorem.occurrences import first_occurrence
from forksat.theorem.shipped import checked_theorem


def explain(perm: Perm, s: Capacity, t: Capacity, obstruction: Obstruction | None) -> Explanation:
    least = least_capacities(perm)
    if obstruction is None:
        return Explanation(least)
    return Explanation(least, *arc_pattern_in(obstruction, s, t))


def arc_pattern_in(
    obstruction: Obstruction, s: Capacity, t: Capacity
) -> tuple[ArcPattern, tuple[int, ...]]:
    """An arc pattern, and its positions in the input. A pair far in the obstruction is far there.

    An obstruction may be too long to search, since it needs the entries that hold its far pairs
    apart. So those pairs are marked with arcs, and entries are deleted while no run respects the
    arcs. What is left is no longer than an arc pattern.
    """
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
    return list(checked_theorem(Workers(0)).patterns)


def least_capacities(perm: Perm) -> tuple[tuple[int, int], ...]:
    """The corners of the staircase of capacities that sort the permutation.

    greedy finds them. sat then confirms each corner, and each largest pair outside the staircase.

    >>> least_capacities((3, 2, 1, 4))
    ((1, 3), (3, 1))
    """
    sizes = range(1, max(len(perm), 1) + 1)

    def least(sorts: Callable[[int], object]) -> int:
        return 1 + bisect_left(sizes, True, key=lambda size: sorts(size) is not None)

    corners: list[tuple[int, int]] = []
    outside: list[tuple[Capacity, Capacity]] = []
    most_t: Capacity = INF
    while most_t and (s := least(lambda size: greedy(perm, size, most_t))) in sizes:  # noqa: B023
        t = least(lambda size: greedy(perm, s, size))
        corners.append((s, t))
        outside.append((s - 1, most_t))
        most_t = t - 1
    for pair in (*corners, *outside, (INF, most_t)):
        if 0 not in pair and (run_engine("sat", perm, *pair) is not None) != (pair in corners):
            raise EnginesDisagree(f"greedy and sat disagree on {brief(perm)} at {pair}")
    return tuple(corners)
