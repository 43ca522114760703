"""The one way that a certificate gets written: after the checker has accepted its bytes.

The same content always gives the same bytes.
"""

import gzip
import io
import json
import os
from collections.abc import Iterable
from typing import Any

from forksat.certificates.checking import check_with
from forksat.checker.certificate import open_certificate
from forksat.checker.reading import read_lines
from forksat.core.errors import InputError, Rejected
from forksat.runtime.files import (
    STANDARD_STREAM,
    FilePath,
    atomic,
    require_known_packing,
    require_writable,
)
from forksat.runtime.workers import Workers


def require_destination(path: FilePath | None) -> None:
    """Fail before the work starts if the certificate could not be written."""
    if path == STANDARD_STREAM:
        raise InputError("a certificate is written to a file; give its name in place of -")
    if path is not None:
        require_known_packing(path, [".gz"])
        require_writable(path)


def issue(lines: Iterable[bytes], path: FilePath | None, workers: Workers) -> None:
    """Check a claim and its evidence, and write the certificate if there is a path.

    The check runs on this machine, so that a cluster never vouches for its own work.
    """
    try:
        written = read_lines(io.BufferedReader(io.BytesIO(b"".join(lines))))
        with workers.local() as here:
            check_with(open_certificate(written), here)
    except Rejected as error:
        raise Rejected(f"the checker rejected the new certificate: {error}") from None
    if path is not None:
        save_lines(path, written)


def json_line(record: dict[str, Any]) -> bytes:
    return json.dumps(record, separators=(",", ":")).encode() + b"\n"


def save_lines(path: FilePath, lines: Iterable[bytes]) -> None:
    """Write the file atomically, gzipped if its name ends in ``.gz``."""
    with atomic(path) as stream:
        if os.fspath(path).lower().endswith(".gz"):
            with gzip.GzipFile("", "wb", compresslevel=6, fileobj=stream, mtime=0) as zipped:
                zipped.writelines(lines)
        else:
            stream.writelines(lines)
