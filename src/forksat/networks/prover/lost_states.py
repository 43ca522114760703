"""The minimal lost states that a proof lists, with the evidence that each is lost.

Invariant: once ``add`` returns, every legal move from a listed state leads to one that contains a
listed state. That one has fewer moves left to make, so listing by that count gives Lemma N2.
"""

from collections.abc import Iterable
from functools import partial
from math import inf
from typing import NamedTuple

from forksat.certificates.issuing import json_line
from forksat.checker.networks.evidence import successors
from forksat.checker.sizes import MAX_ENTRIES
from forksat.core.network import INPUT, Rules, State
from forksat.core.permutations import Perm
from forksat.networks.search import (
    Entries,
    OutOfSteps,
    Packed,
    Search,
    heights_of,
    pack,
    part_of,
    size_of,
    unpack,
    values_in,
)
from forksat.runtime.workers import Workers


class Outgrown(OutOfSteps):
    """The proof is too large for a certificate, so more effort would not help."""


class Budget:
    """The ``steps`` that are left, and the most ``entries`` that a lost state may have."""

    def __init__(self, steps: float = inf, entries: int = MAX_ENTRIES) -> None:
        self.steps, self.entries = steps, min(entries, MAX_ENTRIES)

    def spend(self, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            raise OutOfSteps("the search has done all the work that it was allowed")

    def require_room_for(self, entries: int) -> None:
        if entries > self.entries:
            error = Outgrown if entries > MAX_ENTRIES else OutOfSteps
            raise error(f"the search needs a lost state of over {self.entries} entries")


class Losses(NamedTuple):
    """A minimal loss in each of some states, or none, and the steps that it took to find them."""

    losses: dict[Packed, Entries]
    steps: int


class LostStates:
    def __init__(self, rules: Rules, workers: Workers, budget: Budget) -> None:
        self.rules, self.budget, self._workers = rules, budget, workers
        self.states: set[Packed] = set()
        self._losses: dict[Packed, Entries] = {}

    def add(self, states: Iterable[Packed]) -> list[Packed]:
        """List these minimal lost states, and those that they lead to. Return all that are new."""
        added: list[Packed] = []
        while new := sorted(set(states) - self.states):
            self.budget.require_room_for(max(map(size_of, new)))
            self.states.update(new)
            added += new
            results = (pack(x) for state in new for x in successors(self.rules, unpack(state)))
            states = self.minimal_in(results)
        return added

    def minimal_in(self, hosts: Iterable[Packed]) -> list[Packed]:
        """A minimal lost state in each of these that is lost. It is remembered, to be cited."""
        hosts = list(hosts)
        unknown = [host for host in dict.fromkeys(hosts) if host not in self._losses]
        groups = [unknown[start : start + 16] for start in range(0, len(unknown), 16)]
        find = partial(_find_losses, self.rules, self.budget.steps)
        for losses, steps in self._workers.map(find, groups):
            self.budget.spend(steps)
            self._losses |= losses
        return [part_of(host, self._losses[host]) for host in hosts if self._losses[host]]

    def citation(self, host: State) -> list[int]:
        """It is empty if the host can finish."""
        return list(values_in(self._losses[pack(host)]))

    def inputs(self) -> list[Perm]:
        """The states that lie wholly in the input."""
        return [state[INPUT] for state in map(unpack, self.states) if not any(state[INPUT + 1 :])]

    def in_order(self) -> list[State]:
        heights = heights_of(self.rules)

        def moves_left(state: State) -> int:
            return sum(heights[container] * len(held) for container, held in enumerate(state))

        return sorted(map(unpack, sorted(self.states)), key=moves_left)

    def lines(self) -> list[bytes]:
        return [
            json_line(
                {"lost": number, "after": list(map(self.citation, successors(self.rules, x)))}
            )
            for number, x in enumerate(self.in_order(), 1)
        ]


def _find_losses(rules: Rules, allowance: float, hosts: list[Packed]) -> Losses:
    search = Search(rules, allowance)
    return Losses({host: search.minimal_loss(host) for host in hosts}, search.steps + len(hosts))
