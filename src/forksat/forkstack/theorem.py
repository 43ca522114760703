"""The certificate of the arc patterns that ships, and the search for a pattern in a node.

The search backtracks over sets held as bit masks. The entries of the pattern are placed one at a
time, the ends of its arcs first, since few pairs are far. Each relation between entries is a table
from one entry to the mask of the others, so the candidates for the next entry are a few table rows
joined by "and".
"""

from collections.abc import Iterator
from functools import cache
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from forksat.certificates.checking import check_with
from forksat.checker.certificate import parse_certificate, read_claim
from forksat.checker.forkstack.claims import PatternsClaim
from forksat.checker.forkstack.nodes import Node
from forksat.checker.reading import read_lines
from forksat.core.arcs import ArcPattern
from forksat.core.errors import Damaged, Rejected
from forksat.core.machine import Capacities, Capacity
from forksat.core.permutations import ORDERS, POSITION
from forksat.runtime.files import opened
from forksat.runtime.workers import Workers

SHIPPED = Path(__file__).with_name("patterns.jsonl.gz")


def checked_theorem(workers: Workers) -> PatternsClaim:
    """The shipped claim, once the checker has accepted its proof."""
    theorem, lines = shipped()
    check_shipped(lines, workers)
    return theorem


def check_shipped(lines: list[bytes], workers: Workers) -> None:
    """Have the checker accept the lines that ``shipped`` gave, on this machine."""
    try:
        with workers.local() as here:
            check_with(parse_certificate(lines), here)
    except Rejected as error:
        raise _damaged(error) from None


def shipped() -> tuple[PatternsClaim, list[bytes]]:
    """The claim and the lines of the shipped certificate. Nothing in it has been checked yet."""
    try:
        with opened(SHIPPED) as stream:
            lines = read_lines(stream)
        claim = read_claim(b"".join(lines[:1]))
        if not isinstance(claim, PatternsClaim):
            raise Rejected("its claim is not a list of arc patterns")
        return claim, lines
    except Rejected as error:
        raise _damaged(error) from None


def _damaged(error: Rejected) -> Damaged:
    return Damaged(f"{SHIPPED} is damaged, so install forksat again: {error}")


AFTER, FAR_AFTER, BEFORE, FAR_BEFORE = range(4)

Table = list[int]
"""For each name, a mask with a bit for each name that stands in one relation to it."""

Point = tuple[int, int]
"""An entry of a pattern: its position and its value."""


class Demand(NamedTuple):
    """The next entry must stand in this relation, in this order, to the one placed on this turn."""

    order: int
    relation: int
    turn: int


class NodeSearch:
    """Searches one node, for as many patterns as are asked of it."""

    def __init__(self, node: Node, capacities: Capacities) -> None:
        self._by_position = node.lines[POSITION]
        self._everyone = (2 << len(self._by_position)) - 2
        self._tables = []
        for order, line in enumerate(node.lines):
            arcs = [(first, last) for its_order, first, last in node.arcs if its_order == order]
            forwards = _tables(line, arcs, capacities[order])
            backwards = _tables(line[::-1], [(b, a) for a, b in arcs], capacities[order])
            self._tables.append(forwards + backwards)

    def find(self, pattern: ArcPattern) -> list[int] | None:
        """The names in one occurrence, in order of position."""
        plan, tables = _plan(pattern), self._tables
        placed: list[int] = []

        def place_the_rest() -> bool:
            if len(placed) == len(plan):
                return True
            candidates = self._everyone
            for order, relation, turn in plan[len(placed)]:
                candidates &= tables[order][relation][placed[turn]]
            while candidates:
                placed.append(candidates.bit_length() - 1)
                if place_the_rest():
                    return True
                candidates ^= 1 << placed.pop()
            return False

        return sorted(placed, key=self._by_position.index) if place_the_rest() else None


def _tables(
    line: tuple[int, ...], arcs: list[tuple[int, int]], capacity: Capacity
) -> tuple[Table, Table]:
    """For each name, the names after it in the line, and those of them that are far from it."""
    size = len(line)
    after, far_after = [0] * (size + 1), [0] * (size + 1)
    from_place = [0] * (size + 1)
    nearest_far = size
    for place in reversed(range(size)):
        name = line[place]
        from_place[place] = from_place[place + 1] | 1 << name
        if place + capacity < nearest_far:
            nearest_far = place + int(capacity)
        for first, last in arcs:
            if first == name:
                nearest_far = min(nearest_far, line.index(last))
        after[name], far_after[name] = from_place[place + 1], from_place[nearest_far]
    return after, far_after


@cache
def _plan(pattern: ArcPattern) -> list[list[Demand]]:
    """What is demanded of the entry placed on each turn."""
    points = list(enumerate(pattern.permutation, 1))
    ranked = [sorted(points, key=itemgetter(order)) for order in ORDERS]
    arcs = [(order, ranked[order][a - 1], ranked[order][b - 1]) for order, (a, b) in pattern.arcs()]
    ends = [end for _, first, last in arcs for end in (first, last)]
    turns = list(dict.fromkeys([*ends, *reversed(points)]))
    return [list(_demands(point, turns[:turn], arcs)) for turn, point in enumerate(turns)]


def _demands(
    point: Point, placed: list[Point], arcs: list[tuple[int, Point, Point]]
) -> Iterator[Demand]:
    """An entry lies between its nearest placed neighbours, and far from its partners in arcs."""
    for order in ORDERS:
        line = sorted([*placed, point], key=itemgetter(order))
        place = line.index(point)
        if place > 0:
            yield Demand(order, AFTER, placed.index(line[place - 1]))
        if place < len(placed):
            yield Demand(order, BEFORE, placed.index(line[place + 1]))
    for order, first, last in arcs:
        if last == point and first in placed:
            yield Demand(order, FAR_AFTER, placed.index(first))
        if first == point and last in placed:
            yield Demand(order, FAR_BEFORE, placed.index(last))


def first_occurrence(
    node: Node, capacities: Capacities, patterns: list[ArcPattern]
) -> tuple[int, list[int]] | None:
    """The index of the first of these patterns that the node contains, and the names in it."""
    search = NodeSearch(node, capacities)
    for index, pattern in enumerate(patterns):
        if (names := search.find(pattern)) is not None:
            return index, names
    return None


def most_entries(pattern: ArcPattern, s: Capacity, t: Capacity) -> int:
    """Lemma 14: the most entries that it takes to contain a pattern that can occur."""
    missing = [(s, t)[order] - (last - first) for order, (first, last) in pattern.arcs()]
    return len(pattern.permutation) + sum(int(count) for count in missing if count > 0)
