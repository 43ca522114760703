"""Reads a SAT solver's answer, in competition style (``s`` and ``v`` lines) or in MiniSat's."""

import re

from forksat.core.errors import InputError, Undecided

STATUSES = {
    "SATISFIABLE": True,
    "SAT": True,
    "UNSATISFIABLE": False,
    "UNSAT": False,
    "UNKNOWN": None,
    "INDETERMINATE": None,
    "INDET": None,
}
COLOUR = re.compile(r"\x1b\[[0-9;]*m")
LITERAL = re.compile("-?[0-9]{1,12}")


def parse_answer(text: str, source: str) -> set[int] | None:
    """The literals of the model, or None for "unsatisfiable". Raises ``Undecided`` for neither."""
    statuses = set()
    literals: list[int] = []
    for number, line in enumerate(COLOUR.sub("", text).split("\n"), 1):
        words = line.split()
        if not words or words[0].startswith("c"):
            continue
        words = words[1:] if words[0] in ("s", "v") else words
        if words and words[0].upper() in STATUSES:
            statuses.add(STATUSES[words.pop(0).upper()])
        if not all(map(LITERAL.fullmatch, words)):
            raise InputError(f"{source}, line {number}: {line!r:.60} is not part of an answer")
        literals += map(int, words)

    if len(statuses) != 1:
        problem = "has answers that conflict" if statuses else "has no line such as s SATISFIABLE"
        raise InputError(f"{source} {problem}")
    if (satisfiable := statuses.pop()) is None:
        raise Undecided(f"{source} says that the solver reached no answer")
    if not satisfiable:
        if any(literals):
            raise InputError(f"{source} says unsatisfiable, and yet gives a model")
        return None
    if not literals:
        raise InputError(f"{source} says satisfiable, and gives no model")
    if literals.pop() != 0 or 0 in literals:
        raise InputError(f"{source}: the model must end with its only 0; it may be truncated")
    model = set(literals)
    if both := [literal for literal in literals if -literal in model]:
        raise InputError(f"{source} makes variable {abs(both[0])} both true and false")
    return model
