"""Checks a whole certificate. Start reading the checker here.

The claim on the first line fixes a list of obligations. A line of evidence must name one of them,
and is then checked by itself. The certificate is valid when each is discharged exactly once.
"""

from collections.abc import Callable, Iterable
from functools import partial
from reprlib import repr as brief
from typing import Any, NamedTuple, TypeVar

from forksat.checker import reading
from forksat.checker.forkstack import claims as forkstack_claims
from forksat.checker.forkstack import evidence as forkstack_evidence
from forksat.checker.forkstack import obligations as forkstack_obligations
from forksat.checker.forkstack.bounded import check_complete_to
from forksat.checker.networks import claims as network_claims
from forksat.checker.networks import evidence as network_evidence
from forksat.checker.refutation import Discharged
from forksat.core.errors import Rejected

__all__ = ["Certificate", "check_certificate", "parse_certificate"]

NumberedLine = tuple[int, bytes]
Mapper = Callable[[Callable[[NumberedLine], str], Iterable[NumberedLine]], Iterable[str]]
Part = TypeVar("Part")


Claim = forkstack_claims.Claim | network_claims.NetworkClaim


class Judge(NamedTuple):
    """The part of the checker for one kind of machine."""

    read_claim: Callable[[reading.Record], Claim]
    read_outline: Callable[[Any, reading.ReadNext], tuple[Claim, Any]]
    obligations_of: Callable[[Any, Any], Iterable[str]]
    check_evidence: Callable[[Any, Any, bytes], Discharged]


FORKSTACK = Judge(
    forkstack_claims.read_claim,
    forkstack_evidence.read_outline,
    forkstack_obligations.obligations_of,
    forkstack_evidence.check_evidence,
)
NETWORKS = Judge(
    network_claims.read_claim,
    network_evidence.read_outline,
    network_evidence.obligations_of,
    network_evidence.check_evidence,
)
JUDGES = {1: FORKSTACK, 2: FORKSTACK, 3: NETWORKS}
"""The judge of each format."""


class Certificate(NamedTuple):
    """A certificate split into its parts. Nothing in it has been proved yet."""

    claim: Claim
    invariant: Any
    evidence: Iterable[NumberedLine]


def parse_certificate(lines: Iterable[bytes]) -> Certificate:
    claim, invariant, evidence = open_certificate(lines)
    return Certificate(claim, invariant, list(evidence))


def open_certificate(lines: Iterable[bytes]) -> Certificate:
    """Read only as far as the evidence, so that each line of it can be judged as it is read."""
    rest = ((number, line) for number, line in enumerate(lines, 1) if line.strip())

    def read_next(read: Callable[[bytes], Part], missing: str) -> Part:
        if (line := next(rest, None)) is None:
            raise Rejected(missing)
        return _read(read, line)

    claim = read_next(read_claim, "it is empty")
    return Certificate(*JUDGES[claim.format].read_outline(claim, read_next), rest)


def read_claim(line: bytes) -> Claim:
    head = reading.record(line)
    version = head.get("format")
    if type(version) is not int or version not in JUDGES:
        raise Rejected(f"this release reads formats 1, 2 and 3, not {brief(version):.40}")
    return JUDGES[version].read_claim(head)


def check_certificate(certificate: Certificate, mapper: Mapper = map) -> None:
    """Raise ``Rejected`` unless the claim is proved. ``mapper`` may be a parallel ``map``."""
    claim, invariant, evidence = certificate
    obligations = JUDGES[claim.format].obligations_of(claim, invariant)
    met: set[str] = set()
    for name in mapper(partial(_discharge, claim, obligations), evidence):
        if name in met:
            raise Rejected(f"the evidence for the {name:.100} is repeated")
        met.add(name)
    for name in obligations:
        if name not in met:
            raise Rejected(f"there is no evidence for the {name:.100}")
    if isinstance(claim, forkstack_claims.BasisClaim) and claim.complete_to != "all":
        check_complete_to(claim.complete_to, claim.basis, claim.s, claim.t)


def _discharge(claim: Claim, obligations: Iterable[str], line: NumberedLine) -> str:
    return _read(partial(JUDGES[claim.format].check_evidence, claim, obligations), line).name


def _read(read: Callable[[bytes], Part], line: NumberedLine) -> Part:
    try:
        return read(line[1])
    except Rejected as error:
        error.args = (f"line {line[0]}: {error!s:.200}",)
        raise
