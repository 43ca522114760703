"""The certificate for one permutation: its run, or a refutation of its obstruction."""

from functools import partial

from forksat.certificates.issue import issue
from forksat.certificates.writing import json_line
from forksat.checker.claims import PermutationClaim
from forksat.core.machine import Run
from forksat.planning import sat
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers
from forksat.sorters.obstruction import Obstruction


def certify_permutation(
    claim: PermutationClaim, evidence: Run | Obstruction, path: FilePath, workers: Workers
) -> None:
    issue(claim, workers.map(partial(_line, claim), [evidence]), path, workers)


def _line(claim: PermutationClaim, evidence: Run | Obstruction) -> bytes:
    if not isinstance(evidence, Obstruction):
        return json_line({"moves": evidence})
    steps = sat.refute(evidence.pattern, claim.s, claim.t)
    return json_line({"positions": evidence.positions, "refutation": steps})
