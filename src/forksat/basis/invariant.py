"""Grows an inductive invariant from nothing, and with it the basis.

The invariant holds only minimal lost states. Each one, with a DROP or a LOAD undone, gives either
more cases to refute or another lost state; and each refutation may bring in more patterns. When
nothing is left to do, the patterns that lie wholly in the input are the basis. No length bound is
assumed, and no permutations are enumerated.
"""

from collections.abc import Iterable

from forksat.basis.game import game_for
from forksat.checker import induction
from forksat.checker.induction import NOTHING, Case
from forksat.checker.states import State, before_drop, before_load, shape
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm


class GrowingInvariant:
    """The patterns found so far, and the cases that they call for."""

    def __init__(self, s: Capacity, t: Capacity) -> None:
        self._game = game_for(s, t)
        self.patterns: set[State] = set()
        self._drops: list[State] = []
        self._loads: list[State] = []
        for state in induction.blocked_pops(t):
            self._can_be_won(state)
        # An overload is lost, so none comes back. Looking for one gathers the reasons.
        list(induction.overloads(s, self._can_be_won))

    def add(self, patterns: Iterable[State]) -> None:
        for pattern in patterns:
            if pattern not in self.patterns:
                self.patterns.add(pattern)
                self._drops += filter(self._can_be_won, before_drop(pattern))
                self._loads += filter(self._can_be_won, before_load(pattern))

    def cases(self) -> list[Case]:
        """Every case so far, in an order that does not depend on how they were found."""
        return list(induction.cases(sorted(self._drops), sorted(self._loads)))

    def members(self) -> set[Perm]:
        return {shape(pattern).values for pattern in self.patterns if pattern.startswith(NOTHING)}

    def _can_be_won(self, state: State) -> bool:
        """If the state is lost, a reason for that joins the invariant."""
        reason = self._game.minimal_lost(state)
        if reason is not None:
            self.add([reason])
        return reason is None
