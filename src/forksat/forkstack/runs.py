"""The forkstack's moves as text and as Python values, in and out, and a run as a table.

Reading asks only that a move be a kind and a size. Whether it is legal is for the machine to say.
"""

import re
from collections.abc import Iterable

from forksat.arguments import integer_in
from forksat.core.arcs import LIFTS
from forksat.core.errors import InputError
from forksat.core.machine import INF, Move, Run, play
from forksat.core.permutations import Perm

FORM = 'moves are pairs such as ["push", 2]'
MAX_SIZE_DIGITS = 9
MOVE = re.compile(rf"({'|'.join(LIFTS)})[ \t]+([0-9]{{1,{MAX_SIZE_DIGITS}}})(?:[ \t,]+|$)")


def as_moves(value: object) -> Run:
    """Moves from pairs such as ``("push", 2)``."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise InputError(f"expected a list of moves, not {value!r:.40}: {FORM}")
    return tuple(_as_move(number, pair) for number, pair in enumerate(value, 1))


def _as_move(number: int, pair: tuple[str, int]) -> Move:
    try:
        kind, size = pair
        if isinstance(kind, str) and (lifted := integer_in(size)) is not None:
            return Move(kind, lifted)
    except (TypeError, ValueError):
        pass
    raise InputError(f"move {number} is not a kind and a size, but {pair!r:.40}: {FORM}")


def parse_moves(text: str) -> Run | None:
    """The moves that ``moves_in_words`` wrote, with or without commas, or None for other text.

    >>> parse_moves("push 2, pop 1 pop 1")[-1], parse_moves("push two")
    (Move(kind='pop', size=1), None)
    """
    if not text or MOVE.sub("", text):
        return None
    return tuple(Move(kind, int(size)) for kind, size in MOVE.findall(text))


def move_in_words(move: Move) -> str:
    kind, size = move
    return f"{kind} {size}"


def moves_in_words(moves: Run) -> str:
    return ", ".join(map(move_in_words, moves)) or "no moves"


def snapshots(perm: Perm, moves: Run) -> list[tuple[str, list[list[int]]]]:
    """Each move's name with the three stacks after it, top first. The start comes first."""
    names = ["start", *map(move_in_words, moves)]
    return [
        (name, [stack[::-1] for stack in stacks])
        for name, stacks in zip(names, play(perm, moves, INF, INF), strict=True)
    ]


def run_table(perm: Perm, moves: Run) -> list[tuple[str, ...]]:
    gap = "" if len(perm) <= 9 else " "
    rows = [
        (name, *(gap.join(map(str, stack)) for stack in stacks))
        for name, stacks in snapshots(perm, moves)
    ]
    return [("move", "input", "working", "output"), *rows]
