"""Grows an inductive invariant from nothing, and with it the list of forbidden inputs.

The invariant holds only minimal lost states. Each one, with a DROP or a LOAD undone, gives either
more cases to refute or another lost state; and each refutation may bring in more patterns. When
nothing is left to do, the patterns that lie wholly in the input are the answer. No length bound is
assumed, and no permutations are enumerated.

One loop serves both proofs. They differ only in the lost states from which it starts.
"""

from collections.abc import Iterable
from functools import partial
from typing import Self

from forksat.certificates.workbook import Workbook
from forksat.checker.forkstack import induction
from forksat.checker.forkstack.induction import Case, Invariant
from forksat.checker.forkstack.states import State, before_drop, before_load
from forksat.core.arcs import ArcPattern
from forksat.core.machine import INF, Capacity
from forksat.forkstack.prover.cases import refute_case
from forksat.forkstack.prover.lost_states import lost_states_for


class GrowingInvariant:
    """The patterns found so far, and the cases that they call for."""

    def __init__(self, s: Capacity, t: Capacity) -> None:
        """Start the invariant of one class."""
        self._lost = lost_states_for(s, t)
        self._patterns: set[State] = set()
        self._drops: list[State] = []
        self._loads: list[State] = []
        for state in induction.blocked_pops(t):
            self._can_be_won(state)
        # An overload is lost, so none comes back. Looking for one gathers the reasons.
        list(induction.overloads(s, self._can_be_won))

    @classmethod
    def for_every_class(cls) -> Self:
        """Start the invariant with arcs: the forks are unlimited, but lift no far pair."""
        invariant = cls(INF, INF)
        invariant._add(induction.FAR_LIFTS)
        return invariant

    def close(self, workbook: Workbook, *, shorten: bool = False) -> list[bytes]:
        """Refute cases until they call for no more, and return their lines.

        ``shorten`` spends more time on each, for a shorter line.
        """
        refute = partial(refute_case, self._lost.s, self._lost.t, shorten=shorten)
        refuted: set[str] = set()
        while todo := {case.name(): case for case in self._cases() if case.name() not in refuted}:
            for evidence in workbook.gather(refute, todo, "cases"):
                self._add(evidence.patterns)
            refuted.update(todo)
        return workbook.lines(case.name() for case in self._cases())

    def patterns(self) -> list[State]:
        return sorted(self._patterns, key=lambda pattern: (len(pattern), pattern))

    def inputs(self) -> list[ArcPattern]:
        """The patterns that lie wholly in the input."""
        return sorted(induction.inputs_of(Invariant(frozenset(self._patterns))))

    def _cases(self) -> list[Case]:
        """Every case so far, in an order that does not depend on how they were found."""
        return list(induction.cases(sorted(self._drops), sorted(self._loads)))

    def _add(self, patterns: Iterable[State]) -> None:
        for pattern in patterns:
            if pattern not in self._patterns:
                self._patterns.add(pattern)
                self._drops += filter(self._can_be_won, before_drop(pattern))
                self._loads += filter(self._can_be_won, before_load(pattern))

    def _can_be_won(self, state: State) -> bool:
        """If the state is lost, a reason for that joins the invariant."""
        reason = self._lost.minimal_lost(state)
        if reason is not None:
            self._add([reason])
        return reason is None
