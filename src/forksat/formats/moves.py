"""Moves as text and as Python values, in and out. Every reader of users' moves comes through here.

Reading asks only that a move be a kind and a size. Whether it is legal is for the machine to say.
"""

import re
from collections.abc import Iterable

from forksat.arguments import integer_in
from forksat.core.arcs import LIFTS
from forksat.core.errors import InputError
from forksat.core.machine import Move, Run

FORM = 'moves are pairs such as ["push", 2]'
MAX_SIZE_DIGITS = 9
MOVE = re.compile(rf"({'|'.join(LIFTS)})[ \t]+([0-9]{{1,{MAX_SIZE_DIGITS}}})(?:[ \t,]+|$)")


def as_moves(pairs: object) -> Run:
    """Moves from pairs such as ``("push", 2)``."""
    if isinstance(pairs, str) or not isinstance(pairs, Iterable):
        raise InputError(f"expected a list of moves, not {pairs!r:.40}: {FORM}")
    return tuple(_as_move(number, pair) for number, pair in enumerate(pairs, 1))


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
