"""Checks a whole certificate. Start reading the checker here.

The claim on the first line fixes a list of obligations. Every line of evidence is checked by
itself, and discharges one of them. The certificate is valid when each is discharged exactly once.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple, TypeVar

from forksat.checker import claims, induction
from forksat.checker.bounded import check_complete_to
from forksat.checker.claims import BasisClaim, Claim, DerivedClaim, PatternsClaim, PermutationClaim
from forksat.checker.evidence import check_evidence, member_name, pattern_name, tree_name
from forksat.checker.induction import Case, Invariant
from forksat.core.errors import Rejected

__all__ = ["Certificate", "check_certificate", "parse_certificate"]

NumberedLine = tuple[int, bytes]
Mapper = Callable[[Callable[[NumberedLine], str], Sequence[NumberedLine]], Iterable[str]]
Part = TypeVar("Part")


class Certificate(NamedTuple):
    """A certificate split into its parts. Nothing in it has been proved yet."""

    claim: Claim
    invariant: Invariant | None
    evidence: list[NumberedLine]


def parse_certificate(lines: Sequence[bytes]) -> Certificate:
    rest = ((number, line) for number, line in enumerate(lines, 1) if line.strip())
    claim = _read(claims.read_claim, _next(rest, "it is empty"))
    if isinstance(claim, DerivedClaim):
        line = _next(rest, "a derived basis needs its arc patterns on the next line")
        claim = _read(partial(claims.with_theorem, claim), line)
    if isinstance(claim, PermutationClaim) or claim.complete_to != "all":
        return Certificate(claim, None, list(rest))
    line = _next(rest, "a claim for all lengths needs an invariant on the next line")
    with_arcs = isinstance(claim, PatternsClaim | DerivedClaim)
    return Certificate(claim, _read(partial(induction.read_invariant, with_arcs), line), list(rest))


def check_certificate(certificate: Certificate, mapper: Mapper = map) -> None:
    """Raise ``Rejected`` unless the claim is proved. ``mapper`` may be a parallel ``map``."""
    claim, invariant, evidence = certificate
    obligations = _obligations(claim, invariant)
    met: set[str] = set()
    for name in mapper(partial(_discharge, claim, invariant), evidence):
        if name in met:
            raise Rejected(f"the evidence for the {name:.100} is repeated")
        met.add(name)
    for name in obligations:
        if name not in met:
            raise Rejected(f"there is no evidence for the {name:.100}")
        met.remove(name)
    if met:
        raise Rejected(f"the evidence for the {min(met):.100} is not called for")
    if isinstance(claim, BasisClaim) and claim.complete_to != "all":
        check_complete_to(claim.complete_to, claim.basis, claim.s, claim.t)


def _obligations(claim: Claim, invariant: Invariant | None) -> Iterable[str]:
    """Check what the invariant must satisfy without evidence, and name the rest lazily."""
    match claim, invariant:
        case PermutationClaim(), None:
            return ["verdict"]
        case PatternsClaim() as theorem, Invariant() as states:
            # Finite capacities have all the obligations, and the same ones whatever they are.
            cases = induction.cases_with_arcs(theorem.patterns, (1, 1), states)
            return chain(map(Case.name, cases), map(pattern_name, theorem.occurring(1, 1)))
        case DerivedClaim(s, t, basis, "all", theorem), Invariant() as states:
            cases = induction.cases_with_arcs(theorem.patterns, (s, t), states)
            numbers = theorem.occurring(s, t)
            lemmas = chain(map(Case.name, cases), map(pattern_name, numbers))
            return chain(lemmas, map(tree_name, numbers), map(member_name, basis))
        case BasisClaim(complete_to="all") as direct, Invariant() as states:
            cases = induction.cases_for_one_class(direct, states)
            return chain(map(Case.name, cases), map(member_name, direct.basis))
        case BasisClaim(basis=basis, complete_to=int()), None:
            return map(member_name, basis)
    raise AssertionError("a claim has an invariant exactly when it is for all lengths")


def _discharge(claim: Claim, invariant: Invariant | None, line: NumberedLine) -> str:
    return _read(partial(check_evidence, claim, invariant), line).name


def _next(rest: Iterator[NumberedLine], missing: str) -> NumberedLine:
    if (line := next(rest, None)) is None:
        raise Rejected(missing)
    return line


def _read(read: Callable[[bytes], Part], line: NumberedLine) -> Part:
    try:
        return read(line[1])
    except Rejected as error:
        error.args = (f"line {line[0]}: {error!s:.200}",)
        raise
