"""Checks a whole certificate. Start reading the checker here.

The claim on the first line fixes a list of obligations. A line of evidence must name one of them,
and is then checked by itself. The certificate is valid when each is discharged exactly once.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple, TypeVar

from forksat.checker.forkstack import claims, induction
from forksat.checker.forkstack.bounded import check_complete_to
from forksat.checker.forkstack.claims import (
    BasisClaim,
    Claim,
    DerivedClaim,
    PatternsClaim,
    PermutationClaim,
)
from forksat.checker.forkstack.evidence import check_evidence
from forksat.checker.forkstack.induction import Invariant
from forksat.checker.forkstack.obligations import Obligations, obligations_of
from forksat.core.errors import Rejected

__all__ = ["Certificate", "check_certificate", "parse_certificate"]

NumberedLine = tuple[int, bytes]
Mapper = Callable[[Callable[[NumberedLine], str], Iterable[NumberedLine]], Iterable[str]]
Part = TypeVar("Part")


class Certificate(NamedTuple):
    """A certificate split into its parts. Nothing in it has been proved yet."""

    claim: Claim
    invariant: Invariant | None
    evidence: Iterable[NumberedLine]


def parse_certificate(lines: Iterable[bytes]) -> Certificate:
    claim, invariant, evidence = open_certificate(lines)
    return Certificate(claim, invariant, list(evidence))


def open_certificate(lines: Iterable[bytes]) -> Certificate:
    """Read only as far as the evidence, so that each line of it can be judged as it is read."""
    rest = ((number, line) for number, line in enumerate(lines, 1) if line.strip())
    claim = _read(claims.read_claim, _next(rest, "it is empty"))
    if isinstance(claim, DerivedClaim):
        line = _next(rest, "a derived basis needs its arc patterns on the next line")
        claim = _read(partial(claims.with_theorem, claim), line)
    if isinstance(claim, PermutationClaim) or claim.complete_to != "all":
        return Certificate(claim, None, rest)
    line = _next(rest, "a claim for all lengths needs an invariant on the next line")
    with_arcs = isinstance(claim, PatternsClaim | DerivedClaim)
    return Certificate(claim, _read(partial(induction.read_invariant, with_arcs), line), rest)


def check_certificate(certificate: Certificate, mapper: Mapper = map) -> None:
    """Raise ``Rejected`` unless the claim is proved. ``mapper`` may be a parallel ``map``."""
    claim, invariant, evidence = certificate
    obligations = obligations_of(claim, invariant)
    met: set[str] = set()
    for name in mapper(partial(_discharge, claim, obligations), evidence):
        if name in met:
            raise Rejected(f"the evidence for the {name:.100} is repeated")
        met.add(name)
    for name in obligations:
        if name not in met:
            raise Rejected(f"there is no evidence for the {name:.100}")
    if isinstance(claim, BasisClaim) and claim.complete_to != "all":
        check_complete_to(claim.complete_to, claim.basis, claim.s, claim.t)


def _discharge(claim: Claim, obligations: Obligations, line: NumberedLine) -> str:
    return _read(partial(check_evidence, claim, obligations), line).name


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
