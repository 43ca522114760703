"""Checks a whole certificate. Start reading the checker here.

The claim on the first line fixes a list of obligations. A line of evidence must name one of them,
and is then checked by itself. The certificate is valid when each is discharged exactly once.
"""

from collections.abc import Callable, Iterable
from functools import cache, partial
from reprlib import repr as brief
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from forksat.checker import reading
from forksat.checker.refutation import Discharged
from forksat.core.errors import Rejected

if TYPE_CHECKING:
    from forksat.checker.forkstack.claims import Claim as ForkstackClaim
    from forksat.checker.networks.claims import NetworkClaim

    Claim = ForkstackClaim | NetworkClaim
else:
    Claim = Any  # The annotations must resolve with neither judge loaded.

__all__ = ["Certificate", "check_certificate", "parse_certificate"]

NumberedLine = tuple[int, bytes]
Mapper = Callable[[Callable[[NumberedLine], str], Iterable[NumberedLine]], Iterable[str]]
Part = TypeVar("Part")


class Judge(NamedTuple):
    """The part of the checker for one kind of machine.

    ``search`` checks whatever the claim says that no evidence covers.
    """

    read_claim: Callable[[reading.Record], Claim]
    read_outline: Callable[[Any, reading.ReadNext], tuple[Claim, Any]]
    obligations_of: Callable[[Any, Any], Iterable[str]]
    check_evidence: Callable[[Any, Any, bytes], Discharged]
    search: Callable[[Any], None] | None = None


@cache
def judge_of(version: int) -> Judge:
    """The judge of a format. The other is never loaded, so it has no part in the verdict."""
    return _networks() if version == 3 else _forkstack()


def _forkstack() -> Judge:
    from forksat.checker.forkstack import bounded, claims, evidence, obligations

    return Judge(
        claims.read_claim,
        evidence.read_outline,
        obligations.obligations_of,
        evidence.check_evidence,
        bounded.check_complete_to,
    )


def _networks() -> Judge:
    from forksat.checker.networks import claims, evidence

    return Judge(
        claims.read_claim, evidence.read_outline, evidence.obligations_of, evidence.check_evidence
    )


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
    return Certificate(*judge_of(claim.format).read_outline(claim, read_next), rest)


def read_claim(line: bytes) -> Claim:
    head = reading.record(line)
    version = head.get("format")
    if type(version) is not int or version not in (1, 2, 3):
        raise Rejected(f"this release reads formats 1, 2 and 3, not {brief(version):.40}")
    return judge_of(version).read_claim(head)


def check_certificate(certificate: Certificate, mapper: Mapper = map) -> None:
    """Raise ``Rejected`` unless the claim is proved. ``mapper`` may be a parallel ``map``."""
    claim, invariant, evidence = certificate
    judge = judge_of(claim.format)
    obligations = judge.obligations_of(claim, invariant)
    met: set[str] = set()
    for name in mapper(partial(_discharge, claim, obligations), evidence):
        if name in met:
            raise Rejected(f"the evidence for the {name:.100} is repeated")
        met.add(name)
    for name in obligations:
        if name not in met:
            raise Rejected(f"there is no evidence for the {name:.100}")
    if judge.search:
        judge.search(claim)


def _discharge(claim: Claim, obligations: Iterable[str], line: NumberedLine) -> str:
    return _read(partial(judge_of(claim.format).check_evidence, claim, obligations), line).name


def _read(read: Callable[[bytes], Part], line: NumberedLine) -> Part:
    try:
        return read(line[1])
    except Rejected as error:
        error.args = (f"line {line[0]}: {error!s:.200}",)
        raise
