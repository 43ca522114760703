"""Finds a minimal unsortable pattern in an unsortable permutation.

Sortability is closed under patterns, so entries may be deleted for as long as what is left stays
unsortable. To keep that linear, the deleting starts from the few entries around the point where
the greedy sorter stuck. That neighbourhood is only a guess: it is tested, and widened until it is
unsortable.

With large forks an obstruction can be long, and to try each of its entries would be quadratic. But
most of them only fill a lift that is one entry too large, and one run shows all those to be needed.
"""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import islice, product

from forksat.core.errors import Rejected
from forksat.core.machine import INF, Capacity, Move, Run, check_run
from forksat.core.permutations import Perm, inverse, pattern_at
from forksat.forkstack.sorters.greedy import Stuck, attempt, greedy
from forksat.machines import Obstruction, shrink

FEW_SUSPECTS = 400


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
    if len(suspects) <= FEW_SUSPECTS:
        positions = shrink(suspects, unsortable)
    else:
        positions = _needed_among(suspects, perm, s, t)
    return Obstruction(pattern_at(perm, positions), tuple(positions))


def _needed_among(suspects: list[int], perm: Perm, s: Capacity, t: Capacity) -> list[int]:
    """Delete the suspects from the left. Bisection finds the next one that has to stay."""
    needed: list[int] = []

    def run_without(count: int) -> Run | None:
        return greedy(pattern_at(perm, sorted(needed + suspects[count:])), s, t)

    while run_without(len(suspects)) is not None:
        first = 0
        if run_without(1) is None:
            counts = range(1, len(suspects))
            first = bisect_left(counts, True, key=lambda count: run_without(count) is not None)
        moves = run_without(first + 1)
        assert moves is not None
        kept = sorted(needed + suspects[first:])
        place = kept.index(suspects[first]) + 1
        found = {kept[each - 1] for each in _as_needed(pattern_at(perm, kept), place, moves, s, t)}
        needed = sorted(found.union(needed))
        suspects = [position for position in suspects[first:] if position not in found]
    return needed


def _as_needed(perm: Perm, place: int, moves: Run, s: Capacity, t: Capacity) -> set[int]:
    """Places whose deletion makes an unsortable ``perm`` sortable, given the moves for one.

    Put that entry back into the moves. If they still sort, then its own lifts are too large by one
    entry, and no others are. To delete any entry that shares those lifts mends the run as well.
    """
    pop_turn = len(perm) + 1 - perm[place - 1]
    for joins_push, joins_pop in product((True, False), repeat=2):
        run = _with_entry(moves, "push", place, joins_push)
        run = _with_entry(run, "pop", pop_turn, joins_pop)
        try:
            check_run(perm, run, INF, INF)
        except Rejected:
            continue
        by_turn = {"push": range(1, len(perm) + 1), "pop": inverse(perm)[::-1]}
        oversized = [
            set(by_turn[kind][start:end])
            for kind, capacity in (("push", s), ("pop", t))
            for _, start, end in _lifts(run, kind)
            if end - start > capacity
        ]
        return set.intersection(*oversized)
    return {place}


def _with_entry(moves: Run, kind: str, turn: int, joins: bool) -> Run:
    """One more entry is lifted on this turn: with the entry before it, or else alone after it."""
    for index, start, end in _lifts(moves, kind):
        if start < turn - 1 <= end:
            lifts = [Move(kind, end - start + 1)] if joins else [moves[index], Move(kind, 1)]
            return (*moves[:index], *lifts, *moves[index + 1 :])
    return (Move(kind, 1), *moves)


def _lifts(moves: Run, kind: str) -> Iterator[tuple[int, int, int]]:
    """For each move of this kind, its index and the range of the turns of its entries."""
    lifted = 0
    for index, move in enumerate(moves):
        if move.kind == kind:
            yield index, lifted, lifted + move.size
            lifted += move.size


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
