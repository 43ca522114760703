"""Solves planning instances with python-sat."""

from collections.abc import Iterable
from itertools import pairwise

from forksat.checker.order import OrderEncoding
from forksat.checker.refutation import Step
from forksat.checker.variables import Clause
from forksat.core.errors import EnginesDisagree
from forksat.core.machine import Capacity, Run
from forksat.core.permutations import Perm, show
from forksat.limits import require_length
from forksat.planning.instance import Instance
from forksat.planning.solver import Solver, maximise


def true_variables(model: Iterable[int]) -> set[int]:
    return {literal for literal in model if literal > 0}


def solve(instance: Instance) -> Run | None:
    """A replayed sorting run, or None if the formula is unsatisfiable."""
    with Solver(instance.clauses()) as solver:
        model = solver.solve()
    return None if model is None else instance.decode(true_variables(model))


def solve_in_fewest_moves(perm: Perm, s: Capacity, t: Capacity) -> Run | None:
    """A shortest sorting run, by MaxSAT: two neighbours that share a lift save a move."""
    require_length("fewest", len(perm))
    instance = Instance(perm, s, t)
    if len(perm) < 2:
        return solve(instance)
    encoding = instance.variables
    assert isinstance(encoding, OrderEncoding)
    shared = [
        table[here][there]
        for here, there in pairwise(encoding.span)
        for table in (encoding.push, encoding.pop)
    ]
    model = maximise(instance.clauses(), shared)
    return None if model is None else instance.decode(true_variables(model))


def refute(perm: Perm, s: Capacity, t: Capacity) -> list[Step]:
    """A hinted refutation of the order formula of a permutation believed to be unsortable."""
    require_length("refutation", len(perm))
    return refute_clauses(list(Instance(perm, s, t).clauses()), show(perm))


def refute_clauses(clauses: list[Clause], subject: str) -> list[Step]:
    """A hinted refutation of the formula which says that the subject is sortable."""
    with Solver(clauses, with_proof=True) as solver:
        if solver.solve() is not None:
            raise EnginesDisagree(f"{subject} was called unsortable, and sat sorts it")
        return solver.refutation(clauses)
