"""The ``sat`` engine for networks: solves the events encoding, and reads a run off its model."""

from itertools import combinations

from forksat.checker.networks.events import EventEncoding
from forksat.core.network import INPUT, Rules
from forksat.core.permutations import Perm
from forksat.networks.models import Run, RunReader
from forksat.sat.solver import Solver


def solve(rules: Rules, perm: Perm) -> Run | None:
    """A run, which has been replayed, or None if the formula has no model."""
    encoding = EventEncoding(rules, len(perm))
    with Solver(encoding.clauses(perm)) as solver:
        model = solver.solve()
    return None if model is None else RunReader(rules, encoding).run(perm, set(model))


class SharedSolver:
    """One solver for every input of one length. The input's order is given as assumptions."""

    def __init__(self, rules: Rules, length: int) -> None:
        self._encoding = encoding = EventEncoding(rules, length)
        self._reader = RunReader(rules, encoding)
        self._solver = Solver([stops] for stops in encoding.stops[INPUT].values())
        self._solver.add(encoding.output_is_in_order())
        self._solver.add(encoding.machine_rules())

    def solve(self, perm: Perm) -> Run | None:
        ahead = self._encoding.ahead
        model = self._solver.solve([ahead[INPUT, e][f] for e, f in combinations(perm, 2)])
        return None if model is None else self._reader.run(perm, set(model))

    def close(self) -> None:
        self._solver.close()
