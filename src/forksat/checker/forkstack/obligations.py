"""What a claim calls for. The claim and the invariant fix this, and the evidence has no say."""

from collections.abc import Iterable, Iterator

from forksat.checker.forkstack import induction
from forksat.checker.forkstack.claims import (
    BasisClaim,
    Claim,
    DerivedClaim,
    PatternsClaim,
    PermutationClaim,
)
from forksat.checker.forkstack.induction import Case, Invariant, RequiredCases
from forksat.core.errors import Rejected
from forksat.core.permutations import Perm

VERDICT = "verdict"
NO_CASES = RequiredCases(frozenset(), frozenset(), frozenset())


def member_name(member: Perm) -> str:
    return "member " + ",".join(map(str, member))


def pattern_name(number: int) -> str:
    return f"pattern {number}"


def tree_name(number: int) -> str:
    return f"tree of pattern {number}"


def name_of(subject: Case | str) -> str:
    return subject.name() if isinstance(subject, Case) else subject


class Obligations:
    """The cases of an induction, which may be too many to list, and the names of the others."""

    def __init__(self, cases: RequiredCases, others: Iterable[str]) -> None:
        self.cases = cases
        self._others = dict.fromkeys(others)

    def __iter__(self) -> Iterator[str]:
        yield from map(Case.name, self.cases)
        yield from self._others

    def require(self, subject: Case | str) -> None:
        is_called_for = subject in (self.cases if isinstance(subject, Case) else self._others)
        if not is_called_for:
            raise Rejected(f"the evidence for the {name_of(subject):.100} is not called for")


def obligations_of(claim: Claim, invariant: Invariant | None) -> Obligations:
    """Check what the invariant must satisfy without evidence, and give all that needs some."""
    match claim, invariant:
        case PermutationClaim(), None:
            return Obligations(NO_CASES, [VERDICT])
        case PatternsClaim() as theorem, Invariant() as states:
            # Finite capacities have all the obligations, and the same ones whatever they are.
            cases = induction.cases_with_arcs(theorem.patterns, (1, 1), states)
            return Obligations(cases, map(pattern_name, theorem.occurring(1, 1)))
        case DerivedClaim(s, t, basis, "all", theorem), Invariant() as states:
            cases = induction.cases_with_arcs(theorem.patterns, (s, t), states)
            numbers = theorem.occurring(s, t)
            patterns, trees = map(pattern_name, numbers), map(tree_name, numbers)
            return Obligations(cases, [*patterns, *trees, *map(member_name, basis)])
        case BasisClaim(complete_to="all") as direct, Invariant() as states:
            cases = induction.cases_for_one_class(direct, states)
            return Obligations(cases, map(member_name, direct.basis))
        case BasisClaim(basis=basis, complete_to=int()), None:
            return Obligations(NO_CASES, map(member_name, basis))
    raise AssertionError("a claim has an invariant exactly when it is for all lengths")
