"""Finds the explanation of a verdict."""

from bisect import bisect_left
from collections.abc import Callable
from functools import cache

from forksat.checker.nodes import root
from forksat.core.arcs import ArcPattern
from forksat.core.errors import EnginesDisagree, InputError
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm
from forksat.deciding.engines import run_engine
from forksat.deciding.explanation import Explanation
from forksat.formats.evidence import brief
from forksat.limits import limit
from forksat.runtime.workers import Workers
from forksat.sorters.greedy import greedy
from forksat.sorters.obstruction import Obstruction
from forksat.theorem.occurrences import first_occurrence
from forksat.theorem.shipped import check_shipped, shipped


def explain(perm: Perm, s: Capacity, t: Capacity, obstruction: Obstruction | None) -> Explanation:
    """A pair that is far in the obstruction is far in the input, so only that is searched."""
    least = least_capacities(perm)
    if obstruction is None:
        return Explanation(least)
    pattern, positions = obstruction
    if len(pattern) > (most := limit("occurrence")):
        raise InputError(
            f"the limit for a search for arc patterns is length {most}, and the obstruction has "
            f"{len(pattern)} entries; check gives it without --explain"
        )
    if (found := first_occurrence(root(ArcPattern(pattern)), (s, t), _patterns())) is None:
        raise EnginesDisagree(f"greedy fails on {brief(pattern)}, which has no arc pattern")
    number, places = found
    return Explanation(least, _patterns()[number], tuple(positions[at - 1] for at in places))


@cache
def _patterns() -> list[ArcPattern]:
    theorem, lines = shipped()
    check_shipped(lines, Workers(0))
    return list(theorem.patterns)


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
