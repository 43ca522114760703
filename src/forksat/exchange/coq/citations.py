"""Finds where one state contains another, since Coq's checker searches for no occurrence.

As in ``Patterns.v``, the entries of a state are named by their values.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations

from forksat.checker.states import State, shape
from forksat.core.arcs import Link
from forksat.core.permutations import Perm, standardise

Citation = list[int]
"""The number of a listed state, from 0, and then the names that play its values 1, 2, 3, ..."""


def named_arcs(state: State) -> list[Link]:
    _, values, arcs = shape(state)
    return [(order, values[first], values[last]) for order, first, last in arcs]


class Listing:
    """Some states, in the order in which Coq has them."""

    def __init__(self, states: Sequence[State]) -> None:
        self._alike: dict[tuple[tuple[int, ...], Perm], list[tuple[int, State]]] = {}
        for number, state in enumerate(states):
            colours, values, _ = shape(state)
            self._alike.setdefault((colours, values), []).append((number, state))

    def citation(self, host: State) -> Citation:
        """An occurrence of a listed state in the host. It is empty if there is none."""
        return next(self._citations(host), [])

    def _citations(self, host: State) -> Iterator[Citation]:
        colours, values, _ = shape(host)
        for size in range(len(values) + 1):
            for chosen in combinations(range(len(values)), size):
                entries = [values[index] for index in chosen]
                outline = tuple(colours[index] for index in chosen), standardise(entries)
                for number, state in self._alike.get(outline, ()):
                    arcs = [(order, chosen[a], chosen[b]) for order, a, b in shape(state).arcs]
                    if all(map(shape(host).has_arc_within, arcs)):
                        yield [number, *sorted(entries)]
