"""The one way that a certificate gets written: after the checker has accepted its bytes."""

import io
from collections.abc import Iterable

from forksat.certificates.verify import check_with
from forksat.certificates.writing import claim_line, save_lines
from forksat.checker.certificate import parse_certificate
from forksat.checker.claims import Claim
from forksat.checker.reading import read_lines
from forksat.core.errors import InputError, Rejected
from forksat.runtime.files import STANDARD_STREAM, FilePath, require_known_packing, require_writable
from forksat.runtime.workers import Workers


def require_destination(path: FilePath | None) -> None:
    """Fail before the work starts if the certificate could not be written."""
    if path == STANDARD_STREAM:
        raise InputError("a certificate is written to a file; give its name in place of -")
    if path is not None:
        require_known_packing(path, [".gz"])
        require_writable(path)


def issue(claim: Claim, evidence: Iterable[bytes], path: FilePath | None, workers: Workers) -> None:
    """Check the claim against the evidence, and write the certificate if there is a path.

    The check runs on this machine, so that a cluster never vouches for its own work.
    """
    data = b"".join([claim_line(claim), *evidence])
    try:
        lines = read_lines(io.BufferedReader(io.BytesIO(data)))
        del data
        with workers.local() as here:
            check_with(parse_certificate(lines), here)
    except Rejected as error:
        raise Rejected(f"the checker rejected the new certificate: {error}") from None
    if path is not None:
        save_lines(path, lines)
