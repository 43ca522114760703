"""Solves the forkstack's formulas with python-sat."""

from itertools import combinations, pairwise, permutations, product

from forksat.checker.forkstack.order import OrderEncoding
from forksat.checker.refutation import Step
from forksat.core.machine import Capacity, Run, check_run
from forksat.core.permutations import Perm, show
from forksat.forkstack.encodings import cuts
from forksat.forkstack.encodings.instance import Instance, order_moves
from forksat.limits import limit, require_length
from forksat.sat.solver import Solver, maximise, refute_clauses, true_variables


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


class SharedSolver:
    """One solver for every input of a small length n, with about n^4 clauses.

    The order encoding is stated once, with a variable for "position i holds value v". Each clause
    that depends on the input is guarded by the entries that it speaks of, and a permutation is
    given as assumptions. So nothing is built twice, and learnt clauses serve every later input.
    """

    def __init__(self, n: int, s: Capacity, t: Capacity) -> None:
        self._encoding = encoding = OrderEncoding(n, s, t)
        self._holds = holds = encoding.table("holds", ((i, encoding.span) for i in encoding.span))
        self._solver = Solver(encoding.machine_rules())
        for i, v in product(encoding.span, repeat=2):
            self._solver.add([[-holds[i][v], *encoding.pushed_before_popped((i, v))]])
        for (i, j), (u, v) in product(
            combinations(encoding.span, 2), permutations(encoding.span, 2)
        ):
            clauses = encoding.last_in_first_out((i, u), (j, v))
            self._solver.add([[-holds[i][u], -holds[j][v], *clause] for clause in clauses])

    def solve(self, perm: Perm) -> Run | None:
        """A replayed sorting run, or None if there is no model."""
        model = self._solver.solve([self._holds[i][v] for i, v in enumerate(perm, 1)])
        if model is None:
            return None
        moves = order_moves(self._encoding, set(model))
        check_run(perm, moves, self._encoding.s, self._encoding.t)
        return moves

    def close(self) -> None:
        self._solver.close()


def has_model(instance: Instance) -> bool:
    """A long formula in steps is hard by design, so the order encoding answers its question."""
    perm, s, t, horizon = instance.perm, instance.s, instance.t, instance.horizon
    if instance.encoding == "cuts":
        return cuts.solve(perm, s, t) is not None
    if instance.encoding == "steps" and len(perm) > limit("steps"):
        run = solve_in_fewest_moves(perm, s, t)
        return run is not None and (horizon is None or len(run) <= horizon)
    return solve(instance) is not None
