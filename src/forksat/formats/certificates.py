"""Writes the lines of a certificate. The same content always gives the same bytes."""

import gzip
import json
import os
from collections.abc import Iterable
from typing import Any

from forksat.checker.claims import FORMAT, BasisClaim, Claim
from forksat.formats.capacities import capacities_json
from forksat.runtime.files import FilePath, atomic


def json_line(record: dict[str, Any]) -> bytes:
    return json.dumps(record, separators=(",", ":")).encode() + b"\n"


def claim_line(claim: Claim) -> bytes:
    head = {"format": FORMAT, **capacities_json(claim.s, claim.t)}
    if isinstance(claim, BasisClaim):
        return json_line({**head, "basis": claim.basis, "complete_to": claim.complete_to})
    return json_line({**head, "permutation": claim.permutation, "sortable": claim.sortable})


def save_lines(path: FilePath, lines: Iterable[bytes]) -> None:
    """Write the file atomically, gzipped if its name ends in ``.gz``."""
    with atomic(path) as stream:
        if os.fspath(path).endswith(".gz"):
            with gzip.GzipFile("", "wb", compresslevel=6, fileobj=stream, mtime=0) as zipped:
                zipped.writelines(lines)
        else:
            stream.writelines(lines)
