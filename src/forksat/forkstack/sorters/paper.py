"""Algorithm 1 of Albert and Atkinson, and its bounded variant, as in arXiv cs/0209016 (2002).

It is right with unlimited forks and wrong with some bounded ones, and it is kept that way so that
it can be audited. ``docs/sorters.md`` lists each choice made in reading the text.
``proofs/coq/Sorters/Paper.v`` must make the same moves, and ``make formal`` compares them.
"""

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


def paper(perm: Perm, s: Capacity, t: Capacity) -> Run | None:
    """The moves of the paper's rule, or None where it fails.

    >>> paper((2, 3, 1, 4), 2, 2) is None
    True
    """
    moves: list[Move] = []
    stack: list[int] = []
    start, largest = 0, len(perm)
    while largest:
        if count := _ready_on_stack(stack, largest, t):
            del stack[-count:]
            moves.append(pop(count))
            largest -= count
        elif start == len(perm):
            return None
        elif (block := block_at(perm, start))[1] == largest and size(block) <= min(s, t):
            moves += [push(size(block)), pop(size(block))]
            start, largest = start + size(block), largest - size(block)
        else:
            for count in _pushes(stretch_at(perm, start), s, t):
                if count > s:
                    return None
                stack += reversed(perm[start : start + count])
                moves.append(push(count))
                start += count
    return tuple(moves)


def _ready_on_stack(stack: list[int], largest: int, t: Capacity) -> int:
    """How many entries one pop can output, or 0. The top of the stack is the end of the list."""
    count = largest - stack[-1] + 1 if stack else 0
    if 0 < count <= min(t, len(stack)) and all(
        stack[-depth] == stack[-1] + depth - 1 for depth in range(1, count + 1)
    ):
        return count
    return 0


def _pushes(stretch: list[Block], s: Capacity, t: Capacity) -> list[int]:
    """With gaps, one lift. Without, increasing if the forks allow it, and otherwise decreasing."""
    sizes = list(map(size, stretch))
    if not is_gap_free(stretch):
        return [sum(sizes)]
    if sum(sizes) <= t and max(sizes) <= s:
        return sizes
    return [1] * sizes[0] if len(stretch) == 1 else [sum(sizes)]
