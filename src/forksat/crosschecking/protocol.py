"""The lines that pass between forksat and a sorter in another process.

A question is ``s t`` and then the entries. An answer is ``sortable``, ``unsortable``, moves such as
``push 2 pop 1 pop 1``, or ``error`` and any words.
"""

from forksat.core.machine import Capacity, Run
from forksat.core.permutations import Perm
from forksat.formats.capacities import as_capacity
from forksat.formats.moves import moves_in_words, parse_moves

Answer = bool | Run | None
"""A verdict, or moves that are said to sort, or a Python function's None for unsortable."""

NONE_LINE = "None"
"""How a hosted function's None is passed on. No other program may answer so."""


class Breakdown(Exception):
    """A sorter gave no answer. ``kind`` is "crash", "hang" or "malformed"."""

    def __init__(self, kind: str, detail: str) -> None:
        super().__init__(detail)
        self.kind = kind


def question_line(perm: Perm, s: Capacity, t: Capacity) -> str:
    return " ".join(map(str, (s, t, *perm)))


def parse_question(line: str) -> tuple[Perm, Capacity, Capacity]:
    s, t, *entries = line.split()
    return tuple(map(int, entries)), as_capacity(s), as_capacity(t)


def answer_line(answer: Answer) -> str:
    if answer is None:
        return NONE_LINE
    if isinstance(answer, bool):
        return "sortable" if answer else "unsortable"
    return moves_in_words(answer)


def is_answer(line: str) -> bool:
    """Whether the protocol allows this line. It allows a report of an error."""
    try:
        parse_answer(line)
    except Breakdown as error:
        return error.kind != "malformed"
    return True


def parse_answer(line: str) -> Answer:
    words = line.strip().lower()
    if words in ("sortable", "unsortable"):
        return words == "sortable"
    if words.partition(" ")[0] == "error":
        raise Breakdown("crash", f"reported {line.strip()[6:]!r:.200}")
    if (moves := parse_moves(words)) is None:
        raise Breakdown(
            "malformed",
            f"answered {line!r:.80}, which is no verdict and no moves: "
            "print sortable, unsortable, or moves such as push 1 pop 1",
        )
    return moves
