"""The evidence that a permutation is minimal unsortable."""

from forksat.basis.ledger import Evidence
from forksat.core.errors import Rejected
from forksat.core.machine import Capacity, Run
from forksat.core.permutations import Perm, deletions, show
from forksat.deciding.engines import run_engine
from forksat.formats.certificates import json_line
from forksat.planning import sat


def member_evidence(s: Capacity, t: Capacity, ask_cpsat: bool, member: Perm) -> Evidence:
    """A certificate line: a SAT refutation, and a run for each one-point deletion."""
    if ask_cpsat and run_engine("cpsat", member, s, t) is not None:
        raise Rejected(f"engines disagree: {show(member)} was called unsortable; cpsat sorts it")
    steps = sat.refute(member, s, t)
    runs = deletion_runs(member, s, t)
    return Evidence(json_line({"member": member, "refutation": steps, "deletions": runs}))


def deletion_runs(member: Perm, s: Capacity, t: Capacity) -> tuple[Run, ...]:
    runs = []
    for pattern in deletions(member):
        if (moves := run_engine("greedy", pattern, s, t)) is None:
            raise Rejected(f"engines disagree: greedy does not sort {show(pattern)}")
        runs.append(moves)
    return tuple(runs)
