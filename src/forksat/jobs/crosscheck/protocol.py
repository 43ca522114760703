"""The lines that pass between forksat and a sorter in another process.

A question is the entries, after ``s t`` for the forkstack. An answer is ``sortable``,
``unsortable``, ``error`` and any words, or moves: ``push 2 pop 1 pop 1`` for the forkstack, and
numbers such as ``1 1 2 2`` for a network.
"""

from forksat.core.permutations import Perm
from forksat.machines import Machine, Moves

Answer = bool | Moves | None
"""A verdict, or moves that are said to sort, or a Python function's None for unsortable."""

NONE_LINE = "None"
"""How a hosted function's None is passed on. No other program may answer so."""


class Breakdown(Exception):
    """A sorter gave no answer. ``kind`` is "crash", "hang" or "malformed"."""

    def __init__(self, kind: str, detail: str) -> None:
        super().__init__(detail)
        self.kind = kind


def question_line(machine: Machine, perm: Perm) -> str:
    return " ".join(map(str, (*machine.sorter_arguments(), *perm)))


def parse_question(machine: Machine, line: str) -> Perm:
    return tuple(map(int, line.split()[len(machine.sorter_arguments()) :]))


def answer_line(machine: Machine, answer: Answer) -> str:
    if answer is None:
        return NONE_LINE
    if isinstance(answer, bool):
        return "sortable" if answer else "unsortable"
    return machine.moves_in_words(answer)


def is_answer(machine: Machine, line: str) -> bool:
    """Whether the protocol allows this line. It allows a report of an error."""
    try:
        parse_answer(machine, line)
    except Breakdown as error:
        return error.kind != "malformed"
    return True


def parse_answer(machine: Machine, line: str) -> Answer:
    words = line.strip().lower()
    if words in ("sortable", "unsortable"):
        return words == "sortable"
    if words.partition(" ")[0] == "error":
        raise Breakdown("crash", f"reported {line.strip()[6:]!r:.200}")
    if (moves := machine.parse_moves(words)) is None:
        raise Breakdown(
            "malformed",
            f"answered {line!r:.80}, which is no verdict and no moves: "
            f"print sortable, unsortable, or {_sample_moves(machine)}",
        )
    return moves


def _sample_moves(machine: Machine) -> str:
    """The run that sorts the permutation 1, as a program would print it."""
    if (moves := machine.run_engine(machine.sorter, (1,))) is None:
        return "moves"
    return f"moves such as {machine.moves_in_words(moves).removeprefix('moves ')}"
