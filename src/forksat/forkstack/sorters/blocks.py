"""The paper's near-decreasing stretches, which both greedy rules move.

A block is a maximal sequence a, a+1, ..., b of adjacent entries of the input. A stretch is a
maximal sequence of blocks, each lower than the one before. ``proofs/coq/Sorters/Blocks.v`` has the
same functions.
"""

from functools import lru_cache

from forksat.core.machine import Move
from forksat.core.permutations import Perm

Block = tuple[int, int]
"""The least and the greatest value of a block."""


def block_at(perm: Perm, start: int) -> Block:
    """The block that starts at this zero-based index."""
    end = start + 1
    while end < len(perm) and perm[end] == perm[end - 1] + 1:
        end += 1
    return perm[start], perm[end - 1]


def stretch_at(perm: Perm, start: int) -> list[Block]:
    """The blocks of the near-decreasing stretch that starts at this zero-based index."""
    blocks: list[Block] = []
    while start < len(perm) and (not blocks or perm[start] < blocks[-1][0]):
        blocks.append(block_at(perm, start))
        start += size(blocks[-1])
    return blocks


def size(block: Block) -> int:
    return block[1] - block[0] + 1


def is_gap_free(stretch: list[Block]) -> bool:
    """Whether the values of the stretch form an interval."""
    return stretch[0][1] - stretch[-1][0] + 1 == sum(map(size, stretch))


@lru_cache(maxsize=1024)
def push(size: int) -> Move:
    """Moves are shared, so that a run of two million costs a pointer for each."""
    return Move("push", size)


@lru_cache(maxsize=1024)
def pop(size: int) -> Move:
    return Move("pop", size)
