"""The claims that certificates settle. Nothing here says "proved" before the checker accepts."""

from functools import cache

from forksat.audit.sequences import quoted
from forksat.audit.statements import Verdict, refuted
from forksat.certificates.issuing import issue
from forksat.core.errors import Rejected, Undecided
from forksat.core.machine import INF, Capacity, Run, check_run
from forksat.core.permutations import Perm, show
from forksat.forkstack.machine import Forkstack
from forksat.formats.lists import shortest_first
from forksat.jobs.basis import find_basis
from forksat.runtime.workers import Workers


@cache
def basis(s: Capacity, t: Capacity) -> tuple[Perm, ...]:
    """U(s,t), shortest first, proved complete for all lengths.

    It is derived from the arc patterns, since the direct method may get it by inverting U(t,s).
    """
    found = find_basis(s, t, method="patterns")
    if found.complete_to != "all":
        raise Undecided(found.headline())
    return found.basis


def by_basis(s: Capacity, t: Capacity, fault: str | None) -> Verdict:
    """The verdict on a claim that was compared with ``basis(s, t)``."""
    return refuted(fault) if fault else Verdict("proved", f"Certificate of U({s},{t}).")


def basis_fault(listed: set[Perm], s: Capacity, t: Capacity) -> str | None:
    for perm in shortest_first(listed ^ set(basis(s, t))):
        where = "listed, but is not in" if perm in listed else "not listed, but is in"
        return f"{show(perm)} is {where} U({s},{t})"
    return None


def runs_sort(perm: Perm, runs: list[Run]) -> Verdict:
    """Each of these runs sorts the permutation, with unlimited forks."""
    for run in runs:
        try:
            check_run(perm, run, INF, INF)
        except Rejected as error:
            return refuted(f"{quoted(run)} does not sort {show(perm)}: {error}")
        issue(Forkstack().verdict_lines(perm, run), None, Workers(0))
    return Verdict("proved", f"Certificate with the moves {'; and with '.join(map(quoted, runs))}.")
