"""The certificate of the arc patterns that ships with forksat."""

from pathlib import Path

from forksat.certificates.verify import check_with
from forksat.checker.certificate import parse_certificate
from forksat.checker.claims import PatternsClaim, read_claim
from forksat.checker.reading import read_lines
from forksat.core.errors import Damaged, Rejected
from forksat.runtime.files import opened
from forksat.runtime.workers import Workers

SHIPPED = Path(__file__).with_name("patterns.jsonl.gz")


def checked_theorem(workers: Workers) -> PatternsClaim:
    """The shipped claim, once the checker has accepted its proof."""
    theorem, lines = shipped()
    check_shipped(lines, workers)
    return theorem


def check_shipped(lines: list[bytes], workers: Workers) -> None:
    """Have the checker accept the lines that ``shipped`` gave, on this machine."""
    try:
        with workers.local() as here:
            check_with(parse_certificate(lines), here)
    except Rejected as error:
        raise _damaged(error) from None


def shipped() -> tuple[PatternsClaim, list[bytes]]:
    """The claim and the lines of the shipped certificate. Nothing in it has been checked yet."""
    try:
        with opened(SHIPPED) as stream:
            lines = read_lines(stream)
        claim = read_claim(b"".join(lines[:1]))
        if not isinstance(claim, PatternsClaim):
            raise Rejected("its claim is not a list of arc patterns")
        return claim, lines
    except Rejected as error:
        raise _damaged(error) from None


def _damaged(error: Rejected) -> Damaged:
    return Damaged(f"{SHIPPED} is damaged, so install forksat again: {error}")
