"""One SAT solver for every permutation of a length.

The order encoding is stated once for all inputs, with a variable for "position i holds value v".
Each clause that depends on the input is guarded by the entries that it speaks of, and a permutation
is given as assumptions. So nothing is built twice, and learnt clauses serve every later input.
"""

from itertools import combinations, permutations, product

from forksat.checker.order import OrderEncoding
from forksat.core.machine import Capacity, Run, check_run
from forksat.core.permutations import Perm
from forksat.planning.instance import order_moves
from forksat.planning.solver import Solver


class SharedSolver:
    """Decides inputs of length n. The formula has about n^4 clauses, so n should be small."""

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
