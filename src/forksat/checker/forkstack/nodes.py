"""What is known of a permutation π that contains an arc pattern: one node of that pattern's tree.

A node names some entries of π, and knows their two orders. The entries of the arc pattern are
named by their positions in it, and each later entry takes the next number. A *gap* is the space
between an entry and the next one of the node, in one order. Lemma 15 in ``docs/proof.md`` covers
each method here.
"""

from collections.abc import Iterator
from typing import NamedTuple

from forksat.core.arcs import ArcPattern, Link
from forksat.core.errors import Rejected
from forksat.core.machine import Capacities
from forksat.core.permutations import POSITION, VALUE, Perm, inverse, standardise

Gap = tuple[int, int]
"""An order, and the name of the entry just before the gap."""


class Node(NamedTuple):
    """The names by position and by value, the pairs far in π, and the gaps empty in π."""

    lines: tuple[tuple[int, ...], ...]
    arcs: tuple[Link, ...]
    empty: frozenset[Gap]

    def children(self, gap: Gap) -> Iterator["Node"]:
        """The gap is empty, or its first entry lies in one of the open gaps of the other order."""
        order, name = gap
        line, across = self.lines[order], self.lines[1 - order]
        empty, new = self.empty | {gap}, (len(line) + 1,)
        yield Node(self.lines, self.arcs, empty)
        place = line.index(name) + 1
        longer = line[:place] + new + line[place:]
        for place in range(len(across) + 1):
            if place == 0 or (1 - order, across[place - 1]) not in empty:
                other = across[:place] + new + across[place:]
                lines = (longer, other) if order == POSITION else (other, longer)
                yield Node(lines, self.arcs, empty)

    def short_arcs(self, capacities: Capacities) -> Iterator[list[Gap]]:
        """The open gaps inside each arc whose ends the node's own entries do not yet make far."""
        for order, first, last in self.arcs:
            line = self.lines[order]
            inside = line[line.index(first) : line.index(last)]
            if len(inside) < capacities[order]:
                yield [(order, name) for name in inside if (order, name) not in self.empty]

    def pattern_of(self, names: list[int]) -> Perm:
        """The pattern that these entries form."""
        if [name for name in self.lines[POSITION] if name in names] != names:
            raise Rejected(f"{names!r:.60} are not entries of the node, in order of position")
        return standardise(list(map(self.lines[VALUE].index, names)))

    def is_far(self, order: int, first: int, last: int, capacities: Capacities) -> bool:
        """Whether these two entries are far apart in the node, or span one of its arcs."""
        line = self.lines[order]
        span = line[line.index(first) : line.index(last) + 1]
        return len(span) > capacities[order] or any(
            its_order == order and a in span and b in span for its_order, a, b in self.arcs
        )

    def check_contains(self, pattern: ArcPattern, names: list[int], capacities: Capacities) -> None:
        """Raise ``Rejected`` unless these entries are an occurrence of the arc pattern."""
        if self.pattern_of(names) != pattern.permutation:
            raise Rejected(f"the entries {names} do not form {pattern}")
        for order, (first, last) in pattern.arcs():
            ranked = sorted(names, key=self.lines[order].index)
            if not self.is_far(order, ranked[first - 1], ranked[last - 1], capacities):
                raise Rejected(f"the entries {names} put an arc of {pattern} on a pair not far")


def root(pattern: ArcPattern) -> Node:
    """All that is known is that π contains the pattern."""
    lines = tuple(range(1, len(pattern.permutation) + 1)), inverse(pattern.permutation)
    arcs = [(order, lines[order][a - 1], lines[order][b - 1]) for order, (a, b) in pattern.arcs()]
    return Node(lines, tuple(arcs), frozenset())
