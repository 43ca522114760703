"""Checks a hinted refutation, as in LRAT without its RAT rule.

Clauses are numbered from 1, and each step adds one more: its lemma. To check a step, assume the
lemma false. Each hinted clause must then force a literal, until the last one is false outright.
So every lemma follows from the formula, and the last lemma must be the empty clause.
"""

from operator import neg
from typing import NamedTuple

from forksat.checker.variables import Clause, Variables
from forksat.core.errors import Rejected

WORK_PER_NUMBER = 64
"""How many literals the hints may bring in, on average, for each number in the steps."""

Step = tuple[Clause, list[int]]
"""A lemma and its hints."""


class Refutation(NamedTuple):
    """A formula that the checker has built, and the steps offered to refute it.

    The formula is the ``clauses`` and a unit clause for each of the ``facts``. Hints never cite a
    fact: literals that contradict one are struck from the clauses at the start.
    """

    variables: Variables
    facts: frozenset[int]
    clauses: list[Clause]
    steps: list[Step]


class Discharged(NamedTuple):
    """An obligation that has been met, and the refutation that met it, if one did."""

    name: str
    refutation: Refutation | None = None


def check_refutation(refutation: Refutation) -> None:
    """Raise ``Rejected`` unless the steps show the formula unsatisfiable."""
    variables, facts, clauses, steps = refutation
    struck = set(map(neg, facts))
    known = [set(clause) - struck for clause in clauses]
    allowance = 0
    for number, (lemma, hints) in enumerate(steps, 1):
        if 0 in lemma or max(map(abs, lemma), default=0) > variables.count:
            raise Rejected(f"step {number} names a variable that the formula does not have")
        if hints and not 1 <= min(hints) <= max(hints) <= len(known):
            raise Rejected(f"step {number} cites a clause that does not exist")
        cited = [known[hint - 1] for hint in hints]
        allowance += WORK_PER_NUMBER * (len(lemma) + len(hints)) - sum(map(len, cited))
        if allowance < 0:
            raise Rejected(f"by step {number}, it cites long clauses too often for its size")
        false = set(lemma)
        conflict = False
        for clause in cited:
            left = clause - false
            if len(left) > 1:
                raise Rejected(f"step {number} cites a clause that forces nothing")
            conflict = not left
            if left:
                false.add(-left.pop())
        if not conflict:
            raise Rejected(f"the hints of step {number} do not end in a conflict")
        known.append(set(lemma))
    if not steps or steps[-1][0]:
        raise Rejected("the refutation does not end with the empty clause")
