"""A sorter that is right for every (s,t), in linear time.

Invariant: the working stack is a pile of blocks of at most t consecutive values, each increasing
from the top down, with the higher values in the higher blocks. No other stack can be emptied.

Output is made whenever it is possible. Otherwise the next near-decreasing stretch has to go onto
the stack whole, and it has few arrangements that keep the invariant. Increasing is best, because
only then can a smaller entry follow it; the others are equally good.

``docs/sorters.md`` has the proof. Coq checks it for ``proofs/coq/Sorters/Greedy.v``, which must
make the same moves as this file: change the two together, and ``make formal`` compares them.
"""

from collections.abc import Iterator
from typing import NamedTuple

from forksat.core.machine import Capacity, Move, Run
from forksat.core.permutations import Perm
from forksat.forkstack.sorters.blocks import (
    Block,
    block_at,
    is_gap_free,
    pop,
    push,
    size,
    stretch_at,
)

Arrangement = tuple[list[int], list[Block]]
"""The sizes of the pushes that move a stretch, and the blocks that they leave, lowest first."""


class Stuck(NamedTuple):
    """Where sorting failed: ``perm[start:end]`` cannot go onto ``stack`` (lowest block first)."""

    start: int
    end: int
    stack: list[Block]
    largest: int


def greedy(perm: Perm, s: Capacity, t: Capacity) -> Run | None:
    """A sorting run, or None if there is none.

    >>> [size for _, size in greedy((2, 3, 1, 4), 2, 2)]
    [1, 2, 1, 1, 1, 2]
    """
    outcome = attempt(perm, s, t)
    return None if isinstance(outcome, Stuck) else tuple(outcome)


def attempt(perm: Perm, s: Capacity, t: Capacity) -> list[Move] | Stuck:
    """The moves that sort, or the point at which no move can lead to success."""
    moves: list[Move] = []
    stack: list[Block] = []
    start, largest = 0, len(perm)
    while largest:
        if stack and stack[-1][1] == largest:
            count = size(stack.pop())
            moves.append(pop(count))
            largest -= count
        elif (block := block_at(perm, start))[1] == largest:
            count = size(block)
            lift, times = (count, 1) if count <= min(s, t) else (1, count)
            moves += [push(lift)] * times + [pop(lift)] * times
            start, largest = start + count, largest - count
        else:
            stretch = stretch_at(perm, start)
            end = start + sum(map(size, stretch))
            for pushes, blocks in _arrangements(stretch, s, t):
                if max(pushes) <= s and _land(blocks, stack, t):
                    moves += map(push, pushes)
                    break
            else:
                return Stuck(start, end, stack, largest)
            start = end
    return moves


def _arrangements(stretch: list[Block], s: Capacity, t: Capacity) -> Iterator[Arrangement]:
    """The ways to move a stretch that do not themselves break the invariant, best first."""
    sizes = list(map(size, stretch))
    total, low, high = sum(sizes), stretch[-1][0], stretch[0][1]
    gap_free = is_gap_free(stretch)
    if gap_free:
        yield sizes, [(low, high)]
    if len(stretch) == 1:
        yield [1] * total, [(value, value) for value in range(low, high + 1)]
        return
    yield [total], stretch[::-1]
    if gap_free and len(stretch) == 2:
        # Two pushes cut anywhere else rotate the stretch, and leave two blocks.
        for first in range(1, total):
            lower = (first - sizes[0]) % total
            if lower and max(first, total - first) <= s and max(lower, total - lower) <= t:
                yield [first, total - first], [(low, low + lower - 1), (low + lower, high)]
                return


def _land(blocks: list[Block], stack: list[Block], t: Capacity) -> bool:
    """Put the blocks on the stack if that keeps the invariant, and say whether it did."""
    joins = bool(stack) and blocks[0][1] + 1 == stack[-1][0]
    if joins:
        blocks = [(blocks[0][0], stack[-1][1]), *blocks[1:]]
    elif stack and blocks[0][1] < stack[-1][0]:
        return False
    if max(map(size, blocks)) > t:
        return False
    stack[len(stack) - joins :] = blocks
    return True
