"""The paper's near-decreasing sequences, restated so that nothing is borrowed from a sorter.

A block is a, a+1, ..., b in that order. A stretch is a list of blocks, each lower than the one
before. It is gap-free if its values form an interval.
"""

from collections.abc import Iterator
from functools import reduce

from forksat.audit.sequences import compositions
from forksat.audit.stages import Stage
from forksat.core.permutations import Perm

MAX_STRETCH = 8
ANY_STRETCH = f"Every cutting of every gap-free stretch to length {MAX_STRETCH}"

Stretch = list[Perm]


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


def landings() -> Iterator[tuple[Perm, set[Perm]]]:
    """The entries of each gap-free stretch, and all the stacks that pushes can make of them."""
    for length in range(1, MAX_STRETCH + 1):
        cuttings = sorted(compositions(length), key=len)
        increasing = Stage((), tuple(range(1, length + 1)))
        for sizes in cuttings:
            # Pushing 1 ... n in pieces stacks them as blocks, with the last piece on top.
            entries = reduce(Stage.push, reversed(sizes), increasing).stack
            yield entries, {reduce(Stage.push, cut, Stage((), entries)).stack for cut in cuttings}
