"""Writes the lines of a certificate. The same content always gives the same bytes."""

import gzip
import json
import os
from collections.abc import Iterable
from typing import Any

from forksat.checker.claims import (
    ARC_FORMAT,
    PLAIN_FORMAT,
    BasisClaim,
    Claim,
    DerivedClaim,
    PatternsClaim,
)
from forksat.core.arcs import ArcPattern
from forksat.formats.capacities import capacities_json
from forksat.runtime.files import FilePath, atomic


def json_line(record: dict[str, Any]) -> bytes:
    return json.dumps(record, separators=(",", ":")).encode() + b"\n"


def claim_json(claim: Claim) -> dict[str, Any]:
    """The keys of a claim, without its format."""
    if isinstance(claim, PatternsClaim):
        return {"patterns": list(map(pattern_json, claim.patterns))}
    head = capacities_json(claim.s, claim.t)
    if isinstance(claim, BasisClaim):
        return {**head, "basis": list(map(list, claim.basis)), "complete_to": claim.complete_to}
    return {**head, "permutation": list(claim.permutation), "sortable": claim.sortable}


def pattern_json(pattern: ArcPattern) -> dict[str, Any]:
    return {
        "permutation": list(pattern.permutation),
        "push_arcs": list(map(list, pattern.push_arcs)),
        "pop_arcs": list(map(list, pattern.pop_arcs)),
    }


def format_of(claim: Claim) -> int:
    return ARC_FORMAT if isinstance(claim, PatternsClaim | DerivedClaim) else PLAIN_FORMAT


def claim_line(claim: Claim) -> bytes:
    return json_line({"format": format_of(claim), **claim_json(claim)})


def save_lines(path: FilePath, lines: Iterable[bytes]) -> None:
    """Write the file atomically, gzipped if its name ends in ``.gz``."""
    with atomic(path) as stream:
        if os.fspath(path).lower().endswith(".gz"):
            with gzip.GzipFile("", "wb", compresslevel=6, fileobj=stream, mtime=0) as zipped:
                zipped.writelines(lines)
        else:
            stream.writelines(lines)
