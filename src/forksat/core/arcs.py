"""Arc patterns: permutations in which some pairs of entries are too far apart to share a lift.

Two entries are push-far if their positions differ by at least s, and pop-far if their values differ
by at least t. A permutation contains an arc pattern at (s,t) if it has an occurrence of the
pattern's permutation with every arc on a far pair. With an unlimited fork, nothing is far.
"""

from typing import NamedTuple

from forksat.core.machine import INF, Capacity
from forksat.core.permutations import POSITION, VALUE, Perm, show
from forksat.core.portable import portable

LIFTS = "push", "pop"
"""The lift of each order: pushes take neighbours by position, and pops take them by value."""

Arc = tuple[int, int]
"""The two ends of an arc, the lesser first."""

Link = tuple[int, int, int]
"""An arc on named entries: its order, and the names of its first and last ends."""


@portable
class ArcPattern(NamedTuple):
    """A permutation with ``push_arcs`` between positions and ``pop_arcs`` between values."""

    permutation: Perm
    push_arcs: tuple[Arc, ...] = ()
    pop_arcs: tuple[Arc, ...] = ()

    def arcs(self) -> list[tuple[int, Arc]]:
        """Every arc, with its order."""
        pushes = [(POSITION, arc) for arc in self.push_arcs]
        return pushes + [(VALUE, arc) for arc in self.pop_arcs]

    def can_occur(self, s: Capacity, t: Capacity) -> bool:
        """False if an arc needs a far pair, and its fork is unlimited."""
        return all((s, t)[order] != INF for order, _ in self.arcs())

    def __str__(self) -> str:
        arcs = [f"{LIFTS[order]}({first},{last})" for order, (first, last) in self.arcs()]
        return " ".join([show(self.permutation), *arcs])
