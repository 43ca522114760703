"""Finds a minimal unsortable pattern in an unsortable permutation.

Sortability is closed under patterns, so entries may be deleted for as long as what is left stays
unsortable. To keep that linear, the deleting starts from the few entries around the point where
the greedy sorter stuck. That neighbourhood is only a guess: it is tested, and widened until it is
unsortable.
"""

from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

from forksat.core.machine import Capacity
from forksat.core.permutations import Perm, inverse, pattern_at
from forksat.sorters.greedy import Stuck, attempt, greedy


class Obstruction(NamedTuple):
    """A minimal unsortable ``pattern``, and the one-based ``positions`` at which it occurs."""

    pattern: Perm
    positions: tuple[int, ...]


def find_obstruction(perm: Perm, s: Capacity, t: Capacity) -> Obstruction | None:
    """A minimal unsortable pattern of the permutation, or None if it is sortable.

    >>> find_obstruction((3, 2, 1, 4), 1, 1)
    Obstruction(pattern=(2, 1, 3), positions=(2, 3, 4))
    """
    stuck = attempt(perm, s, t)
    if not isinstance(stuck, Stuck):
        return None

    def unsortable(positions: list[int]) -> bool:
        return greedy(pattern_at(perm, positions), s, t) is None

    where, width = inverse(perm), 8
    while not unsortable(suspects := _neighbourhood(perm, where, stuck, width)):
        width *= 4
    positions = shrink(suspects, unsortable)
    return Obstruction(pattern_at(perm, positions), tuple(positions))


def shrink(positions: list[int], still_bad: Callable[[list[int]], bool]) -> list[int]:
    """Delete ever smaller chunks while ``still_bad`` holds, down to single entries."""
    chunk = len(positions)
    while chunk > 1:
        chunk = (chunk + 1) // 2
        start = 0
        while start < len(positions):
            rest = positions[:start] + positions[start + chunk :]
            if still_bad(rest):
                positions = rest
            else:
                start += chunk
    return positions


def _neighbourhood(perm: Perm, where: Perm, stuck: Stuck, width: int) -> list[int]:
    """The positions near the failed run and the top of the stack, by position or by value."""
    span = range(1, len(perm) + 1)
    top = (value for low, high in reversed(stuck.stack) for value in range(low, high + 1))
    near = {where[value - 1] for value in (stuck.largest, *islice(top, width))}
    for edge in (stuck.start, stuck.end):
        near.update(span[max(edge - width, 0) : edge + width])
    for _ in range(2):
        values = {perm[position - 1] + step for position in near for step in (-1, 1)}
        near |= {position + step for position in near for step in (-1, 1)}
        near = {position for position in near if position in span}
        near |= {where[value - 1] for value in values if value in span}
    return sorted(near)
