"""Checks a whole certificate. Start reading the checker here.

The claim on the first line fixes a list of obligations. Every line of evidence is checked by
itself, and discharges one of them. The certificate is valid when each is discharged exactly once.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from forksat.checker import claims, induction
from forksat.checker.bounded import check_complete_to
from forksat.checker.claims import Claim, DerivedClaim, PatternsClaim, PermutationClaim
from forksat.checker.evidence import check_evidence, member_name, pattern_name, tree_name
from forksat.checker.induction import Invariant
from forksat.core.errors import Rejected
from forksat.core.machine import Capacities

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
    unmet = _obligations(claim, invariant)
    for name in mapper(partial(_discharge, claim, invariant), evidence):
        if name not in unmet:
            raise Rejected(f"the evidence for the {name} is repeated or not called for")
        unmet.remove(name)
    if unmet:
        raise Rejected(f"there is no evidence for the {min(unmet)}")


def _obligations(claim: Claim, invariant: Invariant | None) -> set[str]:
    """Check what needs no evidence, and name the rest."""
    if isinstance(claim, PermutationClaim):
        return {"verdict"}
    if isinstance(claim, PatternsClaim):
        # Finite capacities have every obligation that others have, and the same whatever they are.
        return _arc_obligations(claim, (1, 1), invariant)
    members = set(map(member_name, claim.basis))
    if isinstance(claim, DerivedClaim):
        trees = set(map(tree_name, claim.theorem.occurring(claim.s, claim.t)))
        return members | trees | _arc_obligations(claim.theorem, (claim.s, claim.t), invariant)
    if invariant is not None:
        return members | {case.name() for case in induction.cases_for_one_class(claim, invariant)}
    check_complete_to(int(claim.complete_to), claim.basis, claim.s, claim.t)
    return members


def _arc_obligations(
    theorem: PatternsClaim, capacities: Capacities, invariant: Invariant | None
) -> set[str]:
    assert invariant is not None
    cases = induction.cases_with_arcs(theorem.patterns, capacities, invariant)
    return {case.name() for case in cases} | set(map(pattern_name, theorem.occurring(*capacities)))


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
        error.args = (f"line {line[0]}: {error}",)
        raise
