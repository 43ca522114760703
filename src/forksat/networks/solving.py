"""The ``sat`` engine for networks: solves the events encoding, and reads a run off its model."""

from itertools import combinations

from forksat.checker import reading
from forksat.checker.networks.claims import FORMAT
from forksat.checker.networks.events import EventEncoding, event_formula
from forksat.core.errors import Rejected, Undecided
from forksat.core.network import INPUT, Rules
from forksat.core.permutations import Perm, pattern_at, show
from forksat.machines import Obstruction
from forksat.networks.models import Run, RunReader, require_formula
from forksat.networks.network import Network
from forksat.sat.solver import Solver, refute_clauses


def solve(rules: Rules, perm: Perm, slices: int | None = None) -> Run | None:
    """A run, which has been replayed, or None if the formula has no model.

    Raises ``Undecided`` if that takes more than so many ``slices`` of search.
    """
    require_formula("network formula", rules, len(perm))
    encoding = EventEncoding(rules, len(perm))
    with Solver(encoding.clauses(perm)) as solver:
        model = solver.solve() if slices is None else solver.solve_briefly(slices)
    return None if model is None else RunReader(rules, encoding).run(perm, set(model))


def obstruction(rules: Rules, perm: Perm) -> Obstruction:
    """A minimal unsortable pattern of an unsortable permutation.

    One solver tries to delete each entry in turn. An entry is selected by stopping in the input,
    and only selected entries are held to the order of the input and the output. Any other can pass
    every station before the run begins, so it is as good as deleted. An entry is kept only when
    a run without it has been replayed.
    """
    encoding = EventEncoding(rules, len(perm))
    selected, last = encoding.stops[INPUT], encoding.stations[-1]
    reader = RunReader(rules, encoding)
    with Solver(encoding.machine_rules()) as solver:
        for e, f in combinations(perm, 2):
            both = [-selected[e], -selected[f]]
            solver.add_clause([*both, encoding.ahead[INPUT, e][f]])
            solver.add_clause([*both, encoding.before[last, min(e, f)][last, max(e, f)]])
        untried, kept = list(perm), list[int]()
        while untried:
            e = untried.pop()
            if model := solver.solve([-selected[e], *(selected[f] for f in untried)]):
                reader.run((*untried, *kept), set(model))
                kept.insert(0, e)
                solver.add_clause([selected[e]])
                continue
            core = solver.core()
            solver.add([-selected[f]] for f in [e, *untried] if selected[f] not in core)
            untried = [f for f in untried if selected[f] in core]
    positions = tuple([place for place, e in enumerate(perm, 1) if e in kept])
    return Obstruction(pattern_at(perm, positions), positions)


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


def verdict_lines(network: Network, perm: Perm, evidence: Run | Obstruction) -> list[bytes]:
    """The certificate for one permutation: its run, or a refutation of its obstruction."""
    from forksat.certificates.issuing import json_line

    claim = {"format": FORMAT, "network": network.to_json(), "permutation": perm}
    if not isinstance(evidence, Obstruction):
        return [json_line(claim | {"sortable": True}), json_line({"moves": evidence})]
    pattern, positions = evidence
    require_formula("network refutation", network.rules, len(pattern))
    _, clauses = event_formula(network.rules, pattern)
    steps = refute_clauses(clauses, show(pattern), is_long=True)
    proof = json_line({"positions": positions, "refutation": steps})
    try:
        reading.record(proof)
    except Rejected as error:  # Too long a proof is no fault in the claim.
        raise Undecided(f"the refutation is too long for a certificate: {error}") from None
    return [json_line(claim | {"sortable": False}), proof]
