"""Reads a SAT solver's answer, in competition style (``s`` and ``v`` lines) or in MiniSat's.

Solvers surround their answers with banners and statistics, so any line that is neither a status
nor part of a model is passed over. That is safe because the caller believes nothing that is read.
"""

import re
from collections.abc import Iterator

from forksat.core.errors import InputError, Undecided

STATUSES = {
    "SATISFIABLE": True,
    "SAT": True,
    "UNSATISFIABLE": False,
    "UNSAT": False,
    "UNKNOWN": None,
    "INDETERMINATE": None,
    "INDET": None,
    "TIMEOUT": None,
}
COLOUR = re.compile(r"\x1b\[[0-9;]*m")
LITERAL = re.compile("[-+]?[0-9]{1,12}")
CADICAL_GAVE_UP = re.compile(r"^c UNKNOWN\s*$", re.MULTILINE)
MINISAT_BANNER = re.compile(r"^(WARNING: for repeatability|=+\[ Problem Statistics)", re.MULTILINE)
MINISAT_RESULT = re.compile(r"^SAT\b", re.MULTILINE)


def parse_answer(text: str, source: str, variables: int | None = None) -> set[int] | None:
    """The literals of the first model, or None for "unsatisfiable". ``Undecided`` for neither.

    A model needs no final 0 if it sets each of the formula's ``variables``.
    """
    text = COLOUR.sub("", text)
    statuses: list[bool | None] = []
    literals: list[int] = []
    for said, numbers in _answer_lines(text, source):
        statuses += said
        literals += numbers
    if not statuses and CADICAL_GAVE_UP.search(text):
        statuses = [None]
    if not statuses and literals.count(0) == 1 and len(literals) > 1 and literals[-1] == 0:
        statuses = [True]  # Glucose writes a model and nothing else.
    if not statuses:
        raise InputError(f"{source} has no line such as s SATISFIABLE")

    # A solver that lists several models ends by saying that it found no more.
    satisfiable = statuses[0]
    if len(set(statuses)) > 1 and not (satisfiable and literals):
        raise InputError(f"{source} has answers that conflict")
    if satisfiable is None:
        raise Undecided(f"{source} says that the solver reached no answer")
    if not satisfiable:
        if any(literals):
            raise InputError(f"{source} says unsatisfiable, and yet gives a model")
        return None
    if MINISAT_BANNER.search(text) and not MINISAT_RESULT.search(text):
        raise InputError(
            f"{source} says satisfiable, and gives no model: MiniSat writes its model only to "
            "a second argument, as in: minisat FILE.cnf answer.txt"
        )
    return _first_model(literals, source, variables)


def _answer_lines(text: str, source: str) -> Iterator[tuple[list[bool | None], list[int]]]:
    """For each line of the answer itself, its status if it has one, and its literals."""
    for number, line in enumerate(text.split("\n"), 1):
        words = line.split()
        if len(words) == 3 and words[:2] == ["s", "SOLUTIONS"]:  # The last line of picosat --all.
            yield [words[2] != "0"], []
            continue
        is_tagged = words[:1] in (["s"], ["v"])
        words = words[1:] if is_tagged else words
        has_status = bool(words) and words[0].upper() in STATUSES
        said = [STATUSES[words.pop(0).upper()]] if has_status else []
        if all(map(LITERAL.fullmatch, words)):
            yield said, list(map(int, words))
        elif is_tagged or LITERAL.fullmatch(words[0]):
            raise InputError(f"{source}, line {number}: {line!r:.60} is not part of an answer")


def _first_model(literals: list[int], source: str, variables: int | None) -> set[int]:
    if 0 in literals:
        literals = literals[: literals.index(0)]
    elif variables is None or not set(map(abs, literals)).issuperset(range(1, variables + 1)):
        if not literals:
            raise InputError(f"{source} says satisfiable, and gives no model")
        raise InputError(f"{source}: the model lacks variables and a final 0; it may be truncated")
    model = set(literals)
    if both := [literal for literal in literals if -literal in model]:
        raise InputError(f"{source} makes variable {abs(both[0])} both true and false")
    return model
