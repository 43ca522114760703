"""Evidence as a person reads it: a run as a table, and an obstruction marked in its input."""

from collections.abc import Callable, Sequence

from forksat.core.machine import INF, Run, play
from forksat.core.permutations import Perm, show
from forksat.formats.moves import move_in_words, moves_in_words

MAX_TABLE_LENGTH = 40
HEADINGS = ("move", "input", "working", "output")


def brief(perm: Perm) -> str:
    """The permutation, with its middle left out if it is long."""
    if len(perm) <= 100:
        return show(perm)
    return f"{show(perm[:10])} ... {show(perm[-10:])} (length {len(perm):,})"


def snapshots(perm: Perm, moves: Run) -> list[tuple[str, list[list[int]]]]:
    """Each move's name with the three stacks after it, top first. The start comes first."""
    names = ["start", *map(move_in_words, moves)]
    return [
        (name, [stack[::-1] for stack in stacks])
        for name, stacks in zip(names, play(perm, moves, INF, INF), strict=True)
    ]


def run_rows(perm: Perm, moves: Run) -> list[tuple[str, ...]]:
    gap = "" if len(perm) <= 9 else " "
    return [
        (name, *(gap.join(map(str, stack)) for stack in stacks))
        for name, stacks in snapshots(perm, moves)
    ]


def run_text(perm: Perm, moves: Run) -> list[str]:
    """A table of the three stacks, or only the moves if the table would be too wide."""
    if len(perm) > MAX_TABLE_LENGTH:
        return [moves_in_words(moves)]
    rows = [HEADINGS, *run_rows(perm, moves)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        " | ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
        for row in rows
    ]


def marked(perm: Perm, positions: Sequence[int], mark: Callable[[str], str] = "[{}]".format) -> str:
    """The input with these positions marked. Of a long input, only the marked entries.

    >>> marked((3, 2, 1, 4), (2, 3, 4))
    '3 [2] [1] [4]'
    """
    if len(perm) > 100:
        return ", ".join(f"{mark(str(perm[at - 1]))} at position {at}" for at in positions)
    return " ".join(mark(str(v)) if at in positions else str(v) for at, v in enumerate(perm, 1))
