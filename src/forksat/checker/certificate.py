"""Checks a whole certificate. Start reading the checker here.

The claim on the first line fixes a list of obligations. Every other line is checked by itself, and
discharges one of them. The certificate is valid when each obligation is discharged exactly once.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

from forksat.checker.bounded import check_complete_to
from forksat.checker.claims import Claim, PermutationClaim, read_claim
from forksat.checker.evidence import check_evidence, member_name
from forksat.core.errors import Rejected

NumberedLine = tuple[int, bytes]
Mapper = Callable[[Callable[[NumberedLine], str], Sequence[NumberedLine]], Iterable[str]]


class Certificate(NamedTuple):
    """A certificate split into its parts. Nothing in it has been proved yet."""

    claim: Claim
    evidence: list[NumberedLine]


def parse_certificate(lines: Sequence[bytes]) -> Certificate:
    numbered = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    if not numbered:
        raise Rejected("it is empty")
    with _on_line(numbered[0][0]):
        return Certificate(read_claim(numbered[0][1]), numbered[1:])


def check_certificate(certificate: Certificate, mapper: Mapper = map) -> None:
    """Raise ``Rejected`` unless the claim is proved. ``mapper`` may be a parallel ``map``."""
    claim, evidence = certificate
    required = _obligations(claim)
    discharged = Counter(mapper(partial(_discharge, claim), evidence))
    if missing := required - discharged:
        raise Rejected(f"there is no evidence for the {next(iter(missing))}")
    if surplus := discharged - required:
        raise Rejected(f"the evidence for the {next(iter(surplus))} is repeated or not called for")


def _obligations(claim: Claim) -> Counter[str]:
    """Check what needs no evidence, and name the rest."""
    if isinstance(claim, PermutationClaim):
        return Counter(["verdict"])
    assert isinstance(claim.complete_to, int)
    check_complete_to(claim.complete_to, claim.basis, claim.s, claim.t)
    return Counter(map(member_name, claim.basis))


def _discharge(claim: Claim, line: NumberedLine) -> str:
    with _on_line(line[0]):
        return check_evidence(claim, line[1]).name


@contextmanager
def _on_line(number: int) -> Iterator[None]:
    try:
        yield
    except Rejected as error:
        error.args = (f"line {number}: {error}",)
        raise
