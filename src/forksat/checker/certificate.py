"""Checks a whole certificate. Start reading the checker here.

The claim on the first line fixes a list of obligations. Every other line is checked by itself, and
discharges one of them. The certificate is valid when each obligation is discharged exactly once.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

from forksat.checker.bounded import check_complete_to
from forksat.checker.claims import Claim, PermutationClaim, read_claim
from forksat.checker.evidence import check_evidence, member_name
from forksat.checker.induction import Invariant, read_invariant, required_cases
from forksat.core.errors import Rejected

NumberedLine = tuple[int, bytes]
Mapper = Callable[[Callable[[NumberedLine], str], Sequence[NumberedLine]], Iterable[str]]


class Certificate(NamedTuple):
    """A certificate split into its parts. Nothing in it has been proved yet."""

    claim: Claim
    invariant: Invariant | None
    evidence: list[NumberedLine]


def parse_certificate(lines: Sequence[bytes]) -> Certificate:
    numbered = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    if not numbered:
        raise Rejected("it is empty")
    with _on_line(numbered[0][0]):
        claim = read_claim(numbered[0][1])
    if isinstance(claim, PermutationClaim) or claim.complete_to != "all":
        return Certificate(claim, None, numbered[1:])
    if len(numbered) < 2:
        raise Rejected("a claim for all lengths needs an invariant on the next line")
    with _on_line(numbered[1][0]):
        return Certificate(claim, read_invariant(numbered[1][1]), numbered[2:])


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
    members = set(map(member_name, claim.basis))
    if invariant is None:
        check_complete_to(int(claim.complete_to), claim.basis, claim.s, claim.t)
        return members
    return members | {case.name() for case in required_cases(claim, invariant)}


def _discharge(claim: Claim, invariant: Invariant | None, line: NumberedLine) -> str:
    with _on_line(line[0]):
        return check_evidence(claim, invariant, line[1]).name


@contextmanager
def _on_line(number: int) -> Iterator[None]:
    try:
        yield
    except Rejected as error:
        error.args = (f"line {number}: {error}",)
        raise
