"""Proves U(s,t) by an induction for that class alone. It does not use the arc patterns."""

from collections.abc import Callable
from functools import partial

from forksat.certificates.writing import json_line
from forksat.checker import reading
from forksat.checker.states import shape
from forksat.core.errors import Rejected
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm, inverse
from forksat.proving.induction.cases import recheck_case
from forksat.proving.induction.invariant import GrowingInvariant
from forksat.proving.ledger import Evidence, Ledger
from forksat.proving.members import refuted_member
from forksat.proving.routes.route import Route


class DirectRoute(Route):
    """A basis for all lengths, by its own induction."""

    method = "direct"

    def __init__(self, s: Capacity, t: Capacity) -> None:
        super().__init__(s, t)
        # U(s,t) is the inverse of U(t,s), and the side with the larger push has fewer cases.
        self._inverted = s < t
        self._machine = max(s, t), min(s, t)

    def search(self, ledger: Ledger) -> list[bytes]:
        invariant = GrowingInvariant(*self._machine)
        try:
            cases = invariant.close(ledger)
        finally:
            inputs = [pattern.permutation for pattern in invariant.inputs()]
            self.members.update(map(inverse, inputs) if self._inverted else inputs)
        return [json_line({"invariant": invariant.patterns(), "inverted": self._inverted}), *cases]

    def member_prover(self) -> Callable[[Perm], Evidence]:
        return partial(refuted_member, self.s, self.t, False)

    def recheck(self, line: bytes) -> tuple[str, Evidence]:
        if "case" not in reading.record(line):
            return self.recheck_member(line)
        name, evidence = recheck_case(*self._machine, line)
        if any(shape(pattern).arcs for pattern in evidence.patterns):
            raise Rejected("it uses a pattern with arcs")
        return name, evidence
