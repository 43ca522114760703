"""The evidence for one permutation: for its verdict, or that it is minimal unsortable."""

from functools import cache

from forksat.certificates.issuing import json_line
from forksat.certificates.workbook import Evidence
from forksat.checker.forkstack.claims import PLAIN_FORMAT, PatternsClaim
from forksat.checker.forkstack.nodes import root
from forksat.core.arcs import ArcPattern
from forksat.core.errors import EnginesDisagree
from forksat.core.machine import Capacity, Run
from forksat.core.permutations import Perm, deletions, show
from forksat.forkstack.engines import run_engine
from forksat.forkstack.sorters.greedy import greedy
from forksat.forkstack.theorem import first_occurrence, most_entries
from forksat.formats.capacities import capacities_json
from forksat.machines import Obstruction


def verdict_lines(s: Capacity, t: Capacity, perm: Perm, evidence: Run | Obstruction) -> list[bytes]:
    claim = {"format": PLAIN_FORMAT, **capacities_json(s, t), "permutation": perm}
    if not isinstance(evidence, Obstruction):
        return [json_line(claim | {"sortable": True}), json_line({"moves": evidence})]
    from forksat.forkstack.encodings.solving import refute

    proof = {"positions": evidence.positions, "refutation": refute(evidence.pattern, s, t)}
    return [json_line(claim | {"sortable": False}), json_line(proof)]


def refuted_member(s: Capacity, t: Capacity, ask_cpsat: bool, member: Perm) -> Evidence:
    """A certificate line: a SAT refutation, and a run for each one-point deletion."""
    from forksat.forkstack.encodings import solving

    if ask_cpsat and run_engine("cpsat", member, s, t) is not None:
        raise EnginesDisagree(f"{show(member)} was called unsortable; cpsat sorts it")
    steps = solving.refute(member, s, t)
    runs = _deletion_runs(member, s, t)
    return Evidence(json_line({"member": member, "refutation": steps, "deletions": runs}))


def derived_member(theorem: PatternsClaim, s: Capacity, t: Capacity, member: Perm) -> Evidence:
    """A certificate line: an arc pattern in the member, and a run for each one-point deletion."""
    # A pattern takes up the whole of a minimal permutation, so few are worth looking for.
    numbers = {
        pattern: number
        for number, pattern in enumerate(theorem.patterns, 1)
        if pattern.permutation == member or _could_fill(pattern, s, t, len(member))
    }
    patterns = list(numbers)
    found = first_occurrence(root(ArcPattern(member)), (s, t), patterns)
    if found is None:
        raise EnginesDisagree(f"{show(member)} is called unsortable, and has no pattern")
    index, positions = found
    occurrence = {"pattern": numbers[patterns[index]], "positions": positions}
    runs = _deletion_runs(member, s, t)
    return Evidence(json_line({"member": member, **occurrence, "deletions": runs}))


@cache
def _could_fill(pattern: ArcPattern, s: Capacity, t: Capacity, length: int) -> bool:
    shorter = len(pattern.permutation) < length
    return shorter and pattern.can_occur(s, t) and length <= most_entries(pattern, s, t)


def _deletion_runs(member: Perm, s: Capacity, t: Capacity) -> tuple[Run, ...]:
    runs = []
    for pattern in deletions(member):
        if (moves := greedy(pattern, s, t)) is None:
            raise EnginesDisagree(f"greedy does not sort {show(pattern)}")
        runs.append(moves)
    return tuple(runs)
