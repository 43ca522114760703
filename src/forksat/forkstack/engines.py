"""The engines by name. Each takes (perm, s, t), and returns a run or None."""

from collections.abc import Iterable

from forksat.core.errors import InputError
from forksat.core.machine import Capacity, Run, check_run
from forksat.core.permutations import Perm
from forksat.forkstack.encodings.instance import Instance
from forksat.forkstack.sorters.greedy import greedy
from forksat.forkstack.sorters.paper import paper
from forksat.forkstack.sorters.search import search
from forksat.limits import require_length

SORTERS = {"greedy": greedy, "paper": paper, "search": search}
SOLVERS = ("sat", "cpsat")
ENGINES = (*SORTERS, *SOLVERS)
DEFAULT_ENCODING = "cuts"


def engine_names(engines: str | Iterable[str]) -> tuple[str, ...]:
    """The names without repeats, and with ``all`` spelt out as every engine but ``paper``."""
    names: list[str] = []
    for name in [engines] if isinstance(engines, str) else engines:
        if name not in (*ENGINES, "all"):
            raise InputError(f"the engines are {', '.join(ENGINES)} and all, not {name!r:.40}")
        names += [other for other in ENGINES if other != "paper"] if name == "all" else [name]
    return tuple(dict.fromkeys(names))


def limit_of(engine: str, encoding: str = DEFAULT_ENCODING) -> str:
    return encoding if engine == "sat" else engine


def run_engine(
    engine: str, perm: Perm, s: Capacity, t: Capacity, encoding: str = DEFAULT_ENCODING
) -> Run | None:
    """One engine's answer. Its moves have been replayed."""
    require_length(limit_of(engine, encoding), len(perm))
    if engine == "sat" and encoding == "cuts":
        from forksat.forkstack.encodings import cuts

        return cuts.solve(perm, s, t)
    if engine == "sat":
        from forksat.forkstack.encodings import solving

        return solving.solve(Instance(perm, s, t, encoding))
    if engine == "cpsat":
        from forksat.forkstack.encodings import cpsat

        return cpsat.solve(perm, s, t)
    moves = SORTERS[engine](perm, s, t)
    if moves is not None:
        check_run(perm, moves, s, t)
    return moves


def shortest_run(perm: Perm, s: Capacity, t: Capacity, engines: Iterable[str]) -> Run | None:
    """A run in the fewest moves: from CP-SAT if it is among the engines, otherwise from MaxSAT."""
    if "cpsat" in engines:
        from forksat.forkstack.encodings import cpsat

        return cpsat.solve(perm, s, t, fewest_moves=True)
    from forksat.forkstack.encodings import solving

    return solving.solve_in_fewest_moves(perm, s, t)
