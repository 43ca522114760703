"""Writes planning instances for outside solvers."""

from collections.abc import Iterator

from forksat.arguments import as_integer
from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm
from forksat.exchange.header import header_comments
from forksat.formats import dimacs
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.formats.permutations import PermLike, as_permutation
from forksat.limits import limit
from forksat.planning.cuts import StoredCuts
from forksat.planning.instance import Instance

MAX_NAMED_SINGLY = 50_000
"""A formula with more variables names them by range."""

LEGENDS = {
    "cuts": (
        "push(i,i+1): positions i and i+1 share a push",
        "pop(v,v+1): values v and v+1 share a pop",
    ),
    "order": (
        "push(i,j): positions i and j share a push",
        "pop(u,v): values u and v share a pop",
        "before(j,v): position j is pushed before value v is popped",
    ),
    "steps": (
        "push(h,k), pop(h,k): the move from time h to time h+1 lifts k entries",
        "taken(h,i): at time h, exactly i entries have left the input",
        "done(h,m): at time h, exactly m entries are in the output",
        "cell(h,d,v): at time h, depth d of the working stack holds v (0 for nothing)",
    ),
}


def export_instance(
    permutation: PermLike,
    s: CapacityLike = INF,
    t: CapacityLike = INF,
    *,
    encoding: str | None = None,
    horizon: int | None = None,
    format: str = "dimacs",
) -> Iterator[str]:
    """The lines of one planning instance, as "dimacs" or as a "cpsat" text proto.

    ``horizon`` asks for a run of at most that many moves. That calls for the ``encoding`` "steps".
    Otherwise the default is "order" to length 1,000, and "cuts" above that.

    >>> [line for line in export_instance("21") if line.startswith("p")]
    ['p cnf 6 12']
    """
    perm, s, t = as_permutation(permutation), as_capacity(s), as_capacity(t)
    horizon = None if horizon is None else as_integer(horizon, "the horizon")
    if format == "cpsat" and encoding is None:
        return _text_proto(perm, s, t, horizon)
    if format == "cpsat":
        raise InputError("an encoding applies to DIMACS; the CP-SAT model is its own")
    if format != "dimacs":
        raise InputError(f"the formats are dimacs and cpsat, not {format!r:.40}")
    if encoding is None and horizon is not None:
        encoding = "steps"
    elif encoding is None:
        encoding = "order" if len(perm) <= limit("order") else "cuts"
    return dimacs_lines(Instance(perm, s, t, encoding, horizon))


def dimacs_lines(instance: Instance) -> Iterator[str]:
    comments, variables = _comments(instance), instance.variables.count
    return dimacs.cnf_lines(comments, variables, instance.clauses(), instance.clause_count)


def _comments(instance: Instance) -> Iterator[str]:
    yield from header_comments(instance)
    bound = "" if instance.horizon is None else f" in at most {instance.horizon} moves"
    yield f"Satisfiable exactly when the forkstack sorts the permutation{bound}."
    yield from LEGENDS[instance.encoding]
    variables = instance.variables
    if isinstance(variables, StoredCuts):
        yield from variables.meanings()
    elif variables.count > MAX_NAMED_SINGLY:
        yield from dimacs.meanings_by_range(variables)
    else:
        yield from dimacs.meanings(variables)


def _text_proto(perm: Perm, s: Capacity, t: Capacity, horizon: int | None) -> Iterator[str]:
    from forksat.planning.cpsat import Schedule

    schedule = Schedule(perm, s, t)
    if horizon is not None:
        if horizon < 0:
            raise InputError("the horizon must not be negative")
        schedule.model.add(schedule.move_count <= min(horizon, 2 * len(perm)))
    heading = f"# Feasible exactly when the ({s},{t}) forkstack sorts {list(perm)}"
    heading += "." if horizon is None else f" in at most {horizon} moves."
    return iter([heading, *str(schedule.model.proto).splitlines()])
