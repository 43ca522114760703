"""Runs the checker on a file. No solver is imported."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain

from forksat.certificates.listed import Listed, as_listed, compared
from forksat.certificates.verification import Verification
from forksat.checker.certificate import (
    Certificate,
    NumberedLine,
    check_certificate,
    parse_certificate,
)
from forksat.checker.reading import read_lines
from forksat.core.errors import Rejected
from forksat.runtime.files import FilePath, name_of, opened
from forksat.runtime.workers import Workers, here_if

Check = Callable[[NumberedLine], str]

BUNDLE_BYTES = 2**17
SHORT_BUNDLES = 3


def verify(
    path: FilePath,
    *,
    listed: Listed | None = None,
    column: str | None = None,
    workers: Workers | None = None,
) -> Verification:
    """Check a certificate. Raises ``InputError`` if the file cannot be read at all.

    With ``listed``, it is valid only if the basis or the arc patterns that it proves are these.
    The list and its ``column`` are as for ``certify``, and one for another class is an error.

    >>> import forksat
    >>> _ = forksat.find_basis(1, 1, certificate="U.jsonl.gz")
    >>> verify("U.jsonl.gz").valid, verify("U.jsonl.gz", listed=["231"]).valid
    (True, False)
    """
    return verify_and_keep(path, listed, column, workers or Workers(0))[0]


def verify_and_keep(
    path: FilePath, listed: Listed | None, column: str | None, workers: Workers
) -> tuple[Verification, Certificate | None]:
    """The verdict, and the certificate if the checker accepts it. The file is read only once."""
    expected = None if listed is None else as_listed(listed, column)
    claim = None
    try:
        certificate = load(path)
        claim = certificate.claim
        check_with(certificate, workers)
    except Rejected as error:
        return Verification.of(name_of(path), claim, str(error)), None
    proved = Verification.of(name_of(path), claim, None)
    return proved if expected is None else compared(proved, expected), certificate


def load(path: FilePath) -> Certificate:
    with opened(path) as stream:
        return parse_certificate(read_lines(stream))


def check_with(certificate: Certificate, workers: Workers) -> None:
    def in_bundles(check: Check, lines: Sequence[NumberedLine]) -> Iterator[str]:
        bundles = list(_bundles(lines))
        chosen = here_if(len(bundles) <= SHORT_BUNDLES, workers)
        return chain.from_iterable(chosen.map(partial(_check_each, check), bundles, "checking"))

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
    """The name that each line discharges. A repeat dooms the certificate, so it ends the work."""
    names: dict[str, None] = {}
    for name in map(check, bundle):
        if name in names:
            return [*names, name]
        names[name] = None
    return list(names)
