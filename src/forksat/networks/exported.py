"""A network's formulas as files."""

from forksat.checker.certificate import NumberedLine
from forksat.checker.refutation import Discharged


def refutation_comments(line: NumberedLine, discharged: Discharged) -> list[str]:
    assert discharged.refutation is not None
    facts = len(discharged.refutation.facts)
    return [
        f"Line {line[0]} of a certificate: the {discharged.name} of its tree.",
        f"The first {facts} clauses are facts, and the rest are axioms.",
        "The witnesses are numbered from 0: the entries of each of the node's blockers.",
        "earlier(a,b): witness a comes strictly before witness b in the state",
        "smaller(a,b): witness a has a strictly smaller value than witness b",
    ]
