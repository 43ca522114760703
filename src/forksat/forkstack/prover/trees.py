"""Grows the tree of one arc pattern, and finds the members that close it.

A node is closed by a member if it is unsortable as it stands, and otherwise by an earlier arc
pattern if it contains one. What is left is split inside a short arc, so every branch ends.

Most children are closed, and searching each would be slow. But a closing survives more entries:
if a new entry in some cell of a node's plot closes that node, then it closes every descendant too.
So a cell is judged once, at the first node of the branch at which it closes.

A tree depends on no other tree, and gives the same line wherever and whenever it is grown.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from forksat.certificates.issuing import json_line
from forksat.certificates.workbook import Evidence
from forksat.checker import reading
from forksat.checker.forkstack.claims import PatternsClaim
from forksat.checker.forkstack.nodes import Node, root
from forksat.checker.forkstack.obligations import tree_name
from forksat.checker.forkstack.trees import Tree
from forksat.core.errors import EnginesDisagree, Rejected
from forksat.core.machine import Capacity
from forksat.core.permutations import POSITION, VALUE, Perm, deletions, show, standardise
from forksat.forkstack.sorters.greedy import greedy
from forksat.forkstack.theorem import first_occurrence

Step = list[object]
Cell = tuple[int, ...]
"""Where a new entry goes: after which name in each order, or at the ``FRONT``."""

FRONT = 0
NEW = -1
"""Stands for the name of the entry in a cell, which depends on the node."""


class Closing(NamedTuple):
    """The start of a step that closes a node, and the names that complete it."""

    rule: tuple[object, ...]
    names: list[int]

    def step(self) -> Step:
        return [*self.rule, *self.names]

    def renamed(self, old: int, new: int) -> "Closing":
        return Closing(self.rule, [new if name == old else name for name in self.names])


def grow_tree(theorem: PatternsClaim, s: Capacity, t: Capacity, number: int) -> Evidence:
    judge, node = Judge(theorem, s, t, number), root(theorem.pattern(number))
    closing = judge.closing(node)
    steps = [closing.step()] if closing else list(_steps(node, Plot(judge, node)))
    return Evidence(json_line({"tree": number, "steps": steps}), members=frozenset(judge.members))


def recheck_tree(
    theorem: PatternsClaim, s: Capacity, t: Capacity, line: bytes
) -> tuple[str, Evidence]:
    """A kept line, if it is valid and cites only minimal unsortable permutations."""
    number, steps = reading.fields(reading.record(line), "tree", "steps")
    members = Tree(theorem, (s, t), reading.typed(number, int)).check(reading.terms(steps))
    for member in members:
        if _is_sortable(member, s, t) or not all(_is_sortable(p, s, t) for p in deletions(member)):
            raise Rejected(f"it cites {show(member)}, which is no member")
    return tree_name(number), Evidence(line, members=frozenset(members))


def _steps(node: Node, plot: "Plot") -> Iterator[Step]:
    """The steps, in preorder, below a node that no member or pattern closes."""
    short_arcs = list(node.short_arcs(plot.judge.capacities))
    if not short_arcs:
        perm = node.pattern_of(list(node.lines[POSITION]))
        raise EnginesDisagree(f"{show(perm)} has an arc pattern, and greedy sorts it")
    gaps = min(short_arcs, key=len)
    if not gaps:
        yield ["short"]
        return
    yield ["split", *gaps[0]]
    empty, *filled = node.children(gaps[0])
    yield from _steps(empty, plot)
    new = len(node.lines[POSITION]) + 1
    for child in filled:
        cell = tuple([(FRONT, *line)[line.index(new)] for line in child.lines])
        if closing := plot.closing_at(cell):
            yield closing.renamed(NEW, new).step()
        else:
            yield from _steps(child, Plot(plot.judge, child, (plot, cell)))


class Plot:
    """The cells of a node, and what closes each. ``origin`` is the cell that made the node."""

    def __init__(self, judge: "Judge", node: Node, origin: "tuple[Plot, Cell] | None" = None):
        self.judge, self._node, self._origin = judge, node, origin
        self._newest = len(node.lines[POSITION])
        self._closings: dict[Cell, Closing | None] = {}

    def closing_at(self, cell: Cell) -> Closing | None:
        if cell not in self._closings:
            self._closings[cell] = self._inherited(cell) or self._judged(cell)
        return self._closings[cell]

    def _inherited(self, cell: Cell) -> Closing | None:
        if self._origin is None:
            return None
        parent, made_at = self._origin
        # A gap after the newest entry was part of the gap that this entry went into.
        column, row = cell
        if column == self._newest:
            column = made_at[POSITION]
        if row == self._newest:
            row = made_at[VALUE]
        return parent.closing_at((column, row))

    def _judged(self, cell: Cell) -> Closing | None:
        new, lines = self._newest + 1, []
        for line, name in zip(self._node.lines, cell, strict=True):
            place = (FRONT, *line).index(name)
            lines.append((*line[:place], new, *line[place:]))
        closing = self.judge.closing(self._node._replace(lines=tuple(lines)))
        return closing and closing.renamed(new, NEW)


class Judge:
    """Looks for what closes a node of one tree, and collects the ``members`` that it cites."""

    def __init__(self, theorem: PatternsClaim, s: Capacity, t: Capacity, number: int) -> None:
        self.capacities = s, t
        self.members: set[Perm] = set()
        # A sortable node holds a pattern only with the help of one of its own arcs.
        orders = {order for order, _ in theorem.pattern(number).arcs()}
        self._numbers = {theorem.pattern(n): n for n in theorem.occurring(s, t) if n < number}
        self._earlier = [
            pattern
            for pattern in self._numbers
            if any(order in orders for order, _ in pattern.arcs())
        ]

    def closing(self, node: Node) -> Closing | None:
        names = list(node.lines[POSITION])
        perm = standardise(list(map(node.lines[VALUE].index, names)))
        if not _is_sortable(perm, *self.capacities):
            return Closing(("member",), self._member_in(perm, names))
        if found := first_occurrence(node, self.capacities, self._earlier):
            index, names = found
            # What closed one node is likely to close the next, so it is tried first.
            self._earlier.insert(0, self._earlier.pop(index))
            return Closing(("pattern", self._numbers[self._earlier[0]]), names)
        return None

    def _member_in(self, perm: Perm, names: list[int]) -> list[int]:
        """Delete entries, newest first, for as long as what is left stays unsortable."""
        for name in sorted(names, reverse=True):
            if perm in self.members:
                break
            place = names.index(name)
            gone = perm[place]
            shorter = tuple([entry - (entry > gone) for entry in perm if entry != gone])
            if not _is_sortable(shorter, *self.capacities):
                perm = shorter
                del names[place]
        self.members.add(perm)
        return names


@lru_cache(maxsize=2**19)
def _is_sortable(perm: Perm, s: Capacity, t: Capacity) -> bool:
    return greedy(perm, s, t) is not None
