"""Derives U(s,t) from the theorem on arc patterns, with one tree for each pattern.

The checker accepts the whole of the shipped theorem on every use. The new certificate then holds as
much of its proof as this class needs: an unlimited fork has no use for the arcs in its order.
"""

import json
from collections.abc import Callable
from functools import partial

from forksat.certificates.writing import claim_json, json_line
from forksat.checker import reading
from forksat.checker.claims import DerivedClaim
from forksat.checker.obligations import tree_name
from forksat.checker.states import State, shape
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm
from forksat.proving.ledger import Evidence, Ledger
from forksat.proving.members import derived_member
from forksat.proving.routes.route import Route
from forksat.proving.trees import grow_tree, recheck_tree
from forksat.runtime.workers import Workers
from forksat.theorem.shipped import check_shipped, shipped


class PatternsRoute(Route):
    """A basis for all lengths, from the arc patterns."""

    method = "patterns"

    def __init__(self, s: Capacity, t: Capacity) -> None:
        super().__init__(s, t)
        self._theorem, _ = shipped()

    def claim(self, basis: tuple[Perm, ...]) -> DerivedClaim:
        return DerivedClaim(self.s, self.t, basis, self.reach, self._theorem)

    def search(self, ledger: Ledger) -> list[bytes]:
        grow = partial(grow_tree, self._theorem, self.s, self.t)
        tasks = {tree_name(number): number for number in self._theorem.occurring(self.s, self.t)}
        for evidence in ledger.gather(grow, tasks, "trees", batch=1):
            self.members |= evidence.members
        return self._proof_of_theorem(ledger.workers) + ledger.lines(tasks)

    def _proof_of_theorem(self, workers: Workers) -> list[bytes]:
        _, lines = shipped()
        proof = lines[1:]
        listing = json_line(claim_json(self._theorem))
        if INF not in (self.s, self.t):
            return [listing, *proof]  # All of it is checked with the new certificate.
        check_shipped(lines, workers)
        invariant, *evidence = proof
        states = [state for state in json.loads(invariant)["invariant"] if self._can_occur(state)]
        return [listing, json_line({"invariant": states}), *filter(self._is_needed, evidence)]

    def _is_needed(self, line: bytes) -> bool:
        subject = json.loads(line)
        if "case" in subject:
            drop, load, _ = subject["case"]
            return self._can_occur(drop) and self._can_occur(load)
        return self._theorem.pattern(subject["pattern"]).can_occur(self.s, self.t)

    def _can_occur(self, state: State) -> bool:
        return all((self.s, self.t)[order] != INF for order, _, _ in shape(state).arcs)

    def member_prover(self) -> Callable[[Perm], Evidence]:
        return partial(derived_member, self._theorem, self.s, self.t)

    def recheck(self, line: bytes) -> tuple[str, Evidence]:
        if "tree" in reading.record(line):
            return recheck_tree(self._theorem, self.s, self.t, line)
        return self.recheck_member(line)
