"""Counts F(s,t) from the three equations, with the automaton, or exhaustively."""

from functools import partial

from forksat.arguments import in_range, require_one_of
from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacity
from forksat.forkstack.counting.system import rungs
from forksat.limits import limit
from forksat.runtime.workers import Workers

MAX_LENGTHS = {method: limit(method) for method in ("grammar", "automaton", "exhaustive")}
MAX_GRAMMAR_WORK = limit("grammar work")


def count_by(method: str, n: int, s: Capacity, t: Capacity, workers: Workers) -> list[int]:
    require_one_of(method, MAX_LENGTHS, "methods")
    n = in_range(n, 0, MAX_LENGTHS[method], f"the length for the {method} method")
    # A fork that can lift the whole input is as good as unlimited.
    forks = (INF if s >= n else s), (INF if t >= n else t)
    if method == "exhaustive":
        from forksat.forkstack.counting.exhaustive import count_generated

        counts = count_generated(n, *forks, workers)
    else:
        if max(map(rungs, forks)) * n**2 > MAX_GRAMMAR_WORK:
            raise InputError(
                f"the limit for max(s,t)*n^2, with inf taken as 1, is {MAX_GRAMMAR_WORK:,}; "
                f"({s},{t}) to length {n} is over it"
            )
        (counts,) = workers.map(partial(_count_whole, method, *forks), [n])
    return counts


def _count_whole(method: str, s: Capacity, t: Capacity, n: int) -> list[int]:
    if method == "automaton":
        from forksat.forkstack.sequences.automaton import count_accepted

        return count_accepted(n, s, t)
    from forksat.forkstack.counting.series import solve

    return list(map(int, solve(s, t, n)["f"]))
