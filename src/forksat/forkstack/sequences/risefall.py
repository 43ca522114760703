"""Rise-fall subsequences: the only places where two equivalent reduced sequences can differ.

A rise-fall is a stretch of pushes, and a stretch of pops that lifts exactly the same entries, with
no smaller such pair inside. Its shape is the two lists of sizes. Three kinds of shape generate a
permutation that another shape also does:

- one push and one pop, which changes nothing, as single moves do;
- at most two pushes and two pops, which rotates the entries;
- one push or one pop, which reverses the order of the blocks that the other fork cuts.

The *canonical* sequence of a permutation is reduced, with every rise-fall the chosen one. Any
sequence that generates the permutation leads to it. Reducing fixes the profile and the places of
the rise-falls, and these can then be replaced independently of one another.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from forksat.core.machine import INF, Capacity, Run
from forksat.core.permutations import inverse
from forksat.core.portable import portable
from forksat.forkstack.sequences.reduction import SequenceLike, as_sequence, reduce_sequence
from forksat.forkstack.sorters.blocks import pop, push
from forksat.forkstack.sorters.greedy import greedy
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.formats.permutations import PermLike, as_permutation

Sizes = tuple[tuple[int, ...], tuple[int, ...]]
"""The sizes of the pushes and of the pops, each in the order in which they are made."""


@portable
class RiseFall(NamedTuple):
    """The zero-based indices of a rise-fall's ``pushes`` and ``pops`` within its sequence."""

    pushes: range
    pops: range


def rise_falls(sequence: SequenceLike) -> tuple[RiseFall, ...]:
    """The rise-fall subsequences, in the order in which they end.

    >>> rise_falls([("push", 2), ("push", 1), ("pop", 1), ("pop", 1), ("pop", 1)])[1]
    RiseFall(pushes=range(0, 1), pops=range(3, 5))
    """
    found = []
    unfinished: list[tuple[int, int, int]] = []  # Each push's index, entries left, and size.
    start: tuple[int, int] | None = None  # The last push and the first pop of a candidate.
    expected = 0  # The push that the candidate must reach next, if its pushes are a stretch.
    for index, (kind, size) in enumerate(as_sequence(sequence)):
        if kind == "push":
            unfinished.append((index, size, size))
            start = None
            continue
        if start is None:
            expected = unfinished[-1][0]
            start = (expected, index) if unfinished[-1][1] == unfinished[-1][2] else None
        while size:
            source, left, whole = unfinished.pop()
            if source != expected:
                start = None
            lifted = min(size, left)
            size, left = size - lifted, left - lifted
            if left:
                unfinished.append((source, left, whole))
            expected = source if left else source - 1
        if start and not left:
            found.append(RiseFall(range(source, start[0] + 1), range(start[1], index + 1)))
            start = None
    return tuple(found)


@lru_cache(maxsize=4096)
def representative(shape: Sizes, s: Capacity, t: Capacity) -> Sizes:
    """The chosen shape among those that fit the forks and are equivalent to this one, which fits.

    Single moves stand for the identity. Otherwise the choice has the fewest pops, as in the
    paper, and then the smallest first push.
    """
    pushes, pops = shape
    if len(pushes) == len(pops) == 1:
        return (1,) * pushes[0], (1,) * pops[0]
    fitting = (other for other in _class_of(shape) if max(other[0]) <= s and max(other[1]) <= t)
    return min(fitting, key=lambda other: (len(other[1]), other))


def _class_of(shape: Sizes) -> Iterator[Sizes]:
    pushes, pops = shape
    total = sum(pushes)
    if len(pushes) <= 2 and len(pops) <= 2:
        # Only the distance between the two cuts matters, modulo the total.
        turn = pushes[0] + pops[0]
        for first in range(total):
            yield _cut(total, first), _cut(total, (turn - first) % total)
        return
    yield shape
    if len(pushes) == 1 or len(pops) == 1:
        yield pops, pushes


def _cut(total: int, first: int) -> tuple[int, ...]:
    return (first, total - first) if first else (total,)


def canonical_sequence(
    permutation: PermLike, s: CapacityLike = INF, t: CapacityLike = INF
) -> Run | None:
    """The sequence that ``Automaton(s, t)`` accepts among those that generate the permutation.

    It is None if the (s,t) forkstack cannot generate the permutation, that is, sort its inverse.

    >>> [size for _, size in canonical_sequence("3124", 2, 2)]
    [1, 2, 1, 1, 1, 2]
    """
    s, t = as_capacity(s), as_capacity(t)
    run = greedy(inverse(as_permutation(permutation)), s, t)
    if run is None:
        return None
    moves = reduce_sequence(run)
    pieces: list[Run] = [(move,) for move in moves]
    for rise, fall in rise_falls(moves):
        shape = tuple(moves[i].size for i in rise), tuple(moves[i].size for i in fall)
        pushes, pops = representative(shape, s, t)
        for indices, chosen in ((rise, map(push, pushes)), (fall, map(pop, pops))):
            pieces[indices.start : indices.stop] = [tuple(chosen)] + [()] * (len(indices) - 1)
    return tuple(move for piece in pieces for move in piece)
