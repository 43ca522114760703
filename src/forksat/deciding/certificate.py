"""The certificate for one permutation: its run, or a refutation of its obstruction."""

from collections.abc import Callable

from forksat.certificates.issue import issue, require_destination
from forksat.checker.claims import PermutationClaim
from forksat.core.permutations import Perm
from forksat.deciding.decision import Decision
from forksat.formats.certificates import json_line
from forksat.planning import sat
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers


def decide_and_certify(
    decide: Callable[[Perm], Decision], perm: Perm, path: FilePath, workers: Workers
) -> Decision:
    require_destination(path)
    (decision,) = workers.map(decide, [perm])
    claim = PermutationClaim(decision.s, decision.t, perm, decision.sortable)
    issue(claim, workers.map(_evidence, [decision]), path, workers)
    return decision


def _evidence(decision: Decision) -> bytes:
    if decision.obstruction is None:
        return json_line({"moves": decision.moves})
    pattern, positions = decision.obstruction
    steps = sat.refute(pattern, decision.s, decision.t)
    return json_line({"positions": positions, "refutation": steps})
