"""Why a permutation is unsortable, and which forks would sort it."""

from dataclasses import dataclass
from typing import Any

from forksat.core.arcs import POSITION, ArcPattern
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm
from forksat.formats.evidence import marked


@dataclass(frozen=True)
class Explanation:
    """``least_capacities`` has each (s,t) that sorts the input while no smaller pair does.

    They come by rising s, and there are none if even unlimited forks fail. An unsortable input
    contains the ``arc_pattern`` at the one-based ``positions``. If the pairs are too many to find
    or to confirm, ``left_out`` says so.
    """

    least_capacities: tuple[tuple[int, int], ...]
    arc_pattern: ArcPattern | None = None
    positions: tuple[int, ...] = ()
    left_out: str | None = None

    def far_pairs(self, perm: Perm) -> list[tuple[int, int, int]]:
        """For each arc, its order and the input's two positions, or two values, that it joins."""
        lines = self.positions, sorted(perm[position - 1] for position in self.positions)
        arcs = self.arc_pattern.arcs() if self.arc_pattern else []
        return [(order, lines[order][a - 1], lines[order][b - 1]) for order, (a, b) in arcs]

    def lines(self, perm: Perm, s: Capacity, t: Capacity) -> list[str]:
        lines = []
        if self.arc_pattern:
            lines.append(f"arc pattern {self.arc_pattern}: {marked(perm, self.positions)}")
        for order, first, last in self.far_pairs(perm):
            ends, lift, most = (
                ("positions", "push", s) if order == POSITION else ("values", "pop", t)
            )
            lines.append(f"  {ends} {first} and {last} are too far apart for one {lift} of {most}")
        if not self.least_capacities:
            return [*lines, "no capacities sort it"]
        pairs = ", ".join(f"({s},{t})" for s, t in self.least_capacities)
        return [*lines, f"least capacities that sort it: {pairs}", *filter(None, [self.left_out])]

    def to_json(self) -> dict[str, Any]:
        record: dict[str, Any] = {"least_capacities": list(map(list, self.least_capacities))}
        if self.left_out:
            record["left_out"] = self.left_out
        if self.arc_pattern:
            from forksat.certificates.writing import pattern_json

            positions = list(self.positions)
            record["arc_pattern"] = {**pattern_json(self.arc_pattern), "positions": positions}
        return record
