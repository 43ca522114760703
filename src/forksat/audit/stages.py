"""The stages of sorting, and which of them can be finished: the truth that claims are held to.

A stage is the working stack and the input, both top first. Its entries are 1, ..., m, the values
not yet output. The sorters prune or choose by the very lemmas under audit, so none is used here.

A block is a, a+1, ..., b in that order. A stretch, the paper's near-decreasing sequence, is a list
of blocks, each lower than the one before. It is gap-free if its values form an interval.
"""

from collections.abc import Callable, Iterator
from functools import cache, reduce
from itertools import pairwise, permutations, product
from typing import NamedTuple

from forksat.audit.sequences import compositions
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, show

LONGEST = 7
MAX_STRETCH = 8
FORKS = (1, 2, 3, INF)
PAIRS = tuple(product(FORKS, FORKS))
UNLIMITED = ((INF, INF),)
ALL_PAIRS = "s and t in {1, 2, 3, inf}"
ANY_STRETCH = f"Every cutting of every gap-free stretch to length {MAX_STRETCH}"

Pairs = tuple[tuple[Capacity, Capacity], ...]
Symmetry = Callable[[Perm], Perm]
Stretch = list[Perm]


class Stage(NamedTuple):
    stack: Perm
    waiting: Perm

    def __str__(self) -> str:
        return f"stack {show(self.stack)} with input {show(self.waiting)}"

    @property
    def largest(self) -> int:
        return len(self.stack) + len(self.waiting)

    @property
    def next_stretch(self) -> Stretch:
        return top_stretch(self.waiting)

    def push(self, size: int) -> "Stage":
        return Stage(self.waiting[:size] + self.stack, self.waiting[size:])

    def pushes(self, s: Capacity = INF) -> list["Stage"]:
        return [self.push(size) for size in range(1, int(min(s, len(self.waiting))) + 1)]

    def pops(self, t: Capacity = INF) -> list["Stage"]:
        """The stage after the pop, if there is one, that leaves a tail of 1 ... n in the output."""
        due = tuple(range(self.stack[0], self.largest + 1)) if self.stack else ()
        if 0 < len(due) <= t and self.stack[: len(due)] == due:
            return [Stage(self.stack[len(due) :], self.waiting)]
        return []

    def direct_outputs(self) -> list["Stage"]:
        """The stages after a pop, or after a push and a pop of the same entries."""
        through = [after for pushed in self.pushes() for after in pushed.pops()]
        return self.pops() + [after for after in through if after.stack == self.stack]


def has_13(stack: Perm) -> bool:
    """Whether an entry rests on one that is larger by more than 1."""
    return any(upper < lower - 1 for upper, lower in pairwise(stack))


def perms(longest: int) -> Iterator[Perm]:
    """The non-empty permutations, shortest first."""
    for length in range(1, longest + 1):
        yield from permutations(range(1, length + 1))


def stages(longest: int) -> Iterator[Stage]:
    for perm in perms(longest):
        yield from (Stage(perm[:height], perm[height:]) for height in range(len(perm) + 1))


@cache
def winning(s: Capacity, t: Capacity) -> frozenset[Stage]:
    """The stages of at most ``LONGEST`` entries that some run finishes, found by undoing moves."""
    found = {Stage((), ())}
    unexplored = list(found)
    while unexplored:
        stack, waiting = stage = unexplored.pop()
        left = stage.largest
        earlier = {
            Stage((*range(left + 1, left + size + 1), *stack), waiting)
            for size in range(1, int(min(t, LONGEST - left)) + 1)
        } | {
            Stage(stack[size:], stack[:size] + waiting)
            for size in range(1, int(min(s, len(stack))) + 1)
        }
        unexplored += earlier - found
        found |= earlier
    return frozenset(found)


@cache
def sortable(s: Capacity, t: Capacity) -> frozenset[Perm]:
    """F(s,t), to length ``LONGEST``."""
    return frozenset(stage.waiting for stage in winning(s, t) if not stage.stack)


def verdict_on(perm: Perm, s: Capacity, t: Capacity) -> str:
    return f"{show(perm)} is {'' if perm in sortable(s, t) else 'un'}sortable at ({s},{t})"


def top_stretch(entries: Perm) -> Stretch:
    """The longest stretch at the top of this stack.

    >>> top_stretch((4, 5, 1, 3, 2))
    [(4, 5), (1,)]
    """
    blocks: Stretch = []
    for entry in entries:
        if blocks and entry == blocks[-1][-1] + 1:
            blocks[-1] += (entry,)
        elif not blocks or entry < blocks[-1][0]:
            blocks.append((entry,))
        else:
            break
    return blocks


def length_of(stretch: Stretch) -> int:
    return sum(map(len, stretch))


def is_gap_free(stretch: Stretch) -> bool:
    return stretch[0][-1] - stretch[-1][0] + 1 == length_of(stretch)


def gap_free_stretches() -> Iterator[Perm]:
    """The entries of each, shortest first, and then with the fewest blocks first."""
    for length in range(1, MAX_STRETCH + 1):
        increasing = Stage((), tuple(range(1, length + 1)))
        for sizes in sorted(compositions(length), key=len):
            # Pushing 1 ... n in pieces stacks them as blocks, with the last piece on top.
            yield reduce(Stage.push, reversed(sizes), increasing).stack


def landings(entries: Perm) -> set[Perm]:
    """All the stacks that pushes can make of these entries."""
    return {reduce(Stage.push, cut, Stage((), entries)).stack for cut in compositions(len(entries))}
