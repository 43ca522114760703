"""The evidence that a permutation is minimal unsortable."""

from functools import cache

from forksat.certificates.writing import json_line
from forksat.checker.claims import PatternsClaim
from forksat.checker.nodes import root
from forksat.core.arcs import ArcPattern
from forksat.core.errors import EnginesDisagree
from forksat.core.machine import Capacity, Run, check_run
from forksat.core.permutations import Perm, deletions, show
from forksat.deciding.engines import run_engine
from forksat.proving.ledger import Evidence
from forksat.sorters.greedy import greedy
from forksat.theorem.occurrences import first_occurrence, most_entries


def refuted_member(s: Capacity, t: Capacity, ask_cpsat: bool, member: Perm) -> Evidence:
    """A certificate line: a SAT refutation, and a run for each one-point deletion."""
    from forksat.planning import sat

    if ask_cpsat and run_engine("cpsat", member, s, t) is not None:
        raise EnginesDisagree(f"{show(member)} was called unsortable; cpsat sorts it")
    steps = sat.refute(member, s, t)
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


def replayed_deletion_runs(member: Perm, s: Capacity, t: Capacity) -> tuple[Run, ...]:
    """The runs for a report. Those in a certificate are replayed by the checker."""
    runs = _deletion_runs(member, s, t)
    for pattern, moves in zip(deletions(member), runs, strict=True):
        check_run(pattern, moves, s, t)
    return runs


def _deletion_runs(member: Perm, s: Capacity, t: Capacity) -> tuple[Run, ...]:
    runs = []
    for pattern in deletions(member):
        if (moves := greedy(pattern, s, t)) is None:
            raise EnginesDisagree(f"greedy does not sort {show(pattern)}")
        runs.append(moves)
    return tuple(runs)
