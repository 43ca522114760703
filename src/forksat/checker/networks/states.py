"""The states that a certificate lists, and how one is found inside another.

A listed state has the values 1 to m. One state contains another if deleting entries, and closing
the gaps in the values, gives the other. The checker never searches for that: the evidence gives a
*citation*, which is the values to keep.
"""

from collections.abc import Callable, Collection, Iterator
from itertools import chain
from typing import Any

from forksat.checker import reading
from forksat.checker.networks.claims import short_permutation
from forksat.core.errors import Rejected
from forksat.core.network import Rules, State
from forksat.core.permutations import Perm, deletions, extensions

MAX_STATES = 20_000
MAX_WORK = 1_000_000
"""The most entries in all the permutations that are tried for one list of avoiders."""


def entries_of(state: State) -> Perm:
    """The values by position: container 0 from front to back, then container 1, and so on."""
    return tuple(chain(*state))


def colours_of(state: State) -> tuple[int, ...]:
    """The container of each entry, by position."""
    return tuple([container for container, held in enumerate(state) for _ in held])


def part_of(state: State, values: Collection[int]) -> State:
    """The state that the entries with these values form."""
    kept = sorted(set(values).intersection(entries_of(state)))
    rank = {value: place for place, value in enumerate(kept, 1)}
    return tuple([tuple([rank[value] for value in held if value in rank]) for held in state])


def read_state(rules: Rules, value: Any) -> State:
    state = tuple([tuple(reading.items(held)) for held in reading.items(value, len(rules.limits))])
    if not short_permutation(list(entries_of(state))):
        raise Rejected("a listed state is empty")
    return state


class Listed:
    """The listed states, which are numbered from 1."""

    def __init__(self, rules: Rules, value: Any) -> None:
        listed = reading.at_most(MAX_STATES, "states", value)
        self.states = [read_state(rules, each) for each in listed]
        self.numbers = {state: number for number, state in enumerate(self.states, 1)}

    def state(self, number: int) -> State:
        if not 1 <= number <= len(self.states):
            raise Rejected(f"there is no state {number!r:.40}")
        return self.states[number - 1]

    def cited(self, host: State, citation: Any) -> int:
        """The number of the listed state that a citation finds in the host."""
        part = part_of(host, reading.integers(citation))
        if part not in self.numbers:
            raise Rejected(f"the values {citation!r:.60} of {host!s:.60} form no listed state")
        return self.numbers[part]


def avoiders(is_forbidden: Callable[[Perm], bool]) -> Iterator[set[Perm]]:
    """The permutations with no forbidden pattern: those of length 0, of length 1, and so on."""
    level: set[Perm] = {()}
    work = 0
    while True:
        yield level
        shorter, level = level, set()
        for perm in chain.from_iterable(map(extensions, shorter)):
            if (work := work + len(perm)) > MAX_WORK:
                raise Rejected("it calls for too long a list of permutations")
            if not is_forbidden(perm) and shorter.issuperset(deletions(perm)):
                level.add(perm)
