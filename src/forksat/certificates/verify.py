"""Runs the checker on a file. No solver is imported."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Any

from forksat.checker.certificate import (
    Certificate,
    NumberedLine,
    check_certificate,
    parse_certificate,
)
from forksat.checker.reading import read_lines
from forksat.core.errors import Rejected
from forksat.formats import html
from forksat.runtime.files import FilePath, name_of, opened
from forksat.runtime.workers import Workers

Check = Callable[[NumberedLine], str]

BUNDLE_BYTES = 2**17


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
    def in_bundles(check: Check, lines: Sequence[NumberedLine]) -> Iterator[str]:
        bundles = list(_bundles(lines))
        return chain.from_iterable(workers.map(partial(_check_each, check), bundles, "checking"))

    check_certificate(certificate, in_bundles)


def _bundles(lines: Sequence[NumberedLine]) -> Iterator[list[NumberedLine]]:
    """The lines in groups of about equal work. One tree can outweigh a thousand cases."""
    bundle: list[NumberedLine] = []
    size = 0
    for line in lines:
        bundle.append(line)
        size += len(line[1])
        if size >= BUNDLE_BYTES:
            yield bundle
            bundle, size = [], 0
    if bundle:
        yield bundle


def _check_each(check: Check, bundle: list[NumberedLine]) -> list[str]:
    return list(map(check, bundle))
