"""Runs the checker on a file. No solver is imported."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from forksat.checker.certificate import Certificate, check_certificate, parse_certificate
from forksat.checker.reading import read_lines
from forksat.core.errors import Rejected
from forksat.formats import html
from forksat.runtime.files import FilePath, name_of, opened
from forksat.runtime.workers import Workers


@dataclass(frozen=True)
class Verification:
    """The checker's word on a file. ``claim`` is a theorem only if ``valid`` is true."""

    file: str
    valid: bool
    claim: str | None
    reason: str | None = None

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        if self.valid:
            return f"{self.file}: valid. {self.claim}"
        return f"{self.file}: REJECTED: {self.reason}"

    def _repr_html_(self) -> str:
        return html.paragraphs(str(self))

    def to_json(self) -> dict[str, Any]:
        reason = {} if self.valid else {"reason": self.reason}
        return {"file": self.file, "valid": self.valid, "claim": self.claim, **reason}


def verify(path: FilePath, *, workers: Workers | None = None) -> Verification:
    """Check a certificate. Raises ``InputError`` only if the file cannot be read at all."""
    claim = None
    try:
        certificate = load(path)
        claim = certificate.claim.sentence()
        check_with(certificate, workers or Workers(0))
    except Rejected as error:
        return Verification(name_of(path), False, claim, str(error))
    return Verification(name_of(path), True, claim)


def load(path: FilePath) -> Certificate:
    with opened(path) as stream:
        return parse_certificate(read_lines(stream))


def check_with(certificate: Certificate, workers: Workers) -> None:
    check_certificate(certificate, partial(workers.map, label="checking", batch=64))
