"""Machine states as coloured patterns, for the proof that a list is complete at every length.

A state is written ``stack|load|input``, each part from the top down, with one character for each
value: 1 to 9, then a, b, c. The load is what sits on the forks in the middle of a push. Arcs may
follow, and name their ends by value: ``>21`` is a push arc from the entry 2 to the later entry 1,
and ``^13`` is a pop arc from 1 to 3.

Only ``shape`` and ``written`` deal with that text. The mathematics is done on a ``Shape``.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from forksat.core.arcs import Link
from forksat.core.errors import Rejected
from forksat.core.permutations import POSITION, VALUE, Perm, is_permutation

State = str
STACK, LOAD, INPUT = PARTS = range(3)
DIGITS = "123456789abcdefghijklmnopqrstuvwxyz"
MARKS = ">^"
"""What starts an arc, in each order."""

MAX_STATE_LENGTH = 22
MAX_STATE_TEXT = 48
FREE_WORK, WORK_PER_STATE, MAX_WORK = 200_000, 250, 3_000_000
"""The search for patterns has an allowance of work, which grows with the invariant up to a limit.
To visit a state costs the number of its entries and its rivals, and as much again for each arc."""

_SYNTAX = re.compile(r"([1-9a-z]*)\|([1-9a-z]*)\|([1-9a-z]*)((?:>\w\w)*(?:\^\w\w)*)")


class Shape(NamedTuple):
    """A state taken apart. Its entries are named 0, 1, ... by position, and its arcs join names.

    Each entry has a colour, which is the part that it is in, and a value.
    """

    colours: tuple[int, ...]
    values: Perm
    arcs: tuple[Link, ...] = ()

    def line(self, order: int) -> list[int]:
        """The entries that an arc may join, in its order. A push arc has no end on the stack."""
        entries = range(len(self.values))
        if order == POSITION:
            return [entry for entry in entries if self.colours[entry] != STACK]
        return sorted(entries, key=self.values.__getitem__)

    def without(self, gone: int) -> "Shape":
        """Delete an entry, and close the gaps that it leaves in the names and the values."""
        lost = self.values[gone]
        values = [value - (value > lost) for value in self.values if value != lost]
        widened = self._widened(gone) if self.arcs else ()
        arcs = [(order, a - (a > gone), b - (b > gone)) for order, a, b in widened]
        return Shape(self.colours[:gone] + self.colours[gone + 1 :], tuple(values), tuple(arcs))

    def _widened(self, gone: int) -> Iterator[Link]:
        """Each arc with its end moved off this entry, outwards. With nowhere to go, it is lost."""
        for order, first, last in self.arcs:
            if gone not in (first, last):
                yield order, first, last
                continue
            line = self.line(order)
            start = line.index(first) - (first == gone)
            end = line.index(last) + (last == gone)
            if start >= 0 and end < len(line):
                yield order, line[start], line[end]

    def has_arc_within(self, arc: Link) -> bool:
        """Whether this pair of entries spans one of the state's own arcs."""
        order, first, last = arc
        line = self.line(order)
        span = line[line.index(first) : line.index(last) + 1]
        return any(its == order and a in span and b in span for its, a, b in self.arcs)


@lru_cache(maxsize=2**14)
def shape(state: State) -> Shape:
    """Take a state apart. Raises ``Rejected`` if the text is no state."""
    found = _SYNTAX.fullmatch(state) if len(state) <= MAX_STATE_TEXT else None
    *parts, arc_text = found.groups() if found else ("", "")
    entries = "".join(parts)
    values = tuple([DIGITS.index(entry) + 1 for entry in entries])
    if not found or len(values) > MAX_STATE_LENGTH or not is_permutation(values):
        raise Rejected(f"{state!r:.40} is not a state of at most {MAX_STATE_LENGTH} entries")
    colours = tuple([colour for colour, part in enumerate(parts) for _ in part])
    arcs = [
        (MARKS.index(mark), entries.find(first), entries.find(last))
        for mark, first, last in re.findall("(.)(.)(.)", arc_text)
    ]
    for order, first, last in arcs:
        line = Shape(colours, values).line(order)
        if first not in line or last not in line or line.index(first) >= line.index(last):
            raise Rejected(f"{state} has an arc that runs backwards, or has an end out of place")
    return Shape(colours, values, tuple(arcs))


def written(state: Shape) -> State:
    """The text that ``shape`` takes apart into this."""
    digits = [DIGITS[value - 1] for value in state.values]
    coloured = list(zip(digits, state.colours, strict=True))
    parts = ["".join([digit for digit, colour in coloured if colour == part]) for part in PARTS]
    arcs = [MARKS[order] + digits[first] + digits[last] for order, first, last in state.arcs]
    return "|".join(parts) + "".join(arcs)


@lru_cache(maxsize=2**14)
def ascending(state: State) -> tuple[int, ...]:
    """The names of the entries, from the least value up."""
    return tuple(shape(state).line(VALUE))


class Avoidance:
    """Decides whether states avoid every one of a set of states, and remembers its answers.

    A state contains another if deleting entries gives the other's entries, in such a way that each
    arc of the other spans one of its own.
    """

    def __init__(self, forbidden: Iterable[State]) -> None:
        shapes = list(map(shape, forbidden))
        self._known: dict[Shape, bool] = {}
        self._allowance = min(FREE_WORK + WORK_PER_STATE * len(shapes), MAX_WORK)
        self._forbidden_arcs: dict[object, list[tuple[Link, ...]]] = {}
        for colours, values, arcs in shapes:
            self._forbidden_arcs.setdefault((colours, values), []).append(arcs)

    def __call__(self, state: State) -> bool:
        return self._avoids(shape(state))

    def _avoids(self, state: Shape) -> bool:
        if state not in self._known:
            rivals = self._forbidden_arcs.get((state.colours, state.values), [])
            self._allowance -= (len(state.values) + len(rivals)) * (1 + len(state.arcs))
            if self._allowance < 0:
                raise Rejected("the invariant leads to too many states for its size")
            is_forbidden = any(all(map(state.has_arc_within, arcs)) for arcs in rivals)
            deletions = map(state.without, range(len(state.values)))
            self._known[state] = not is_forbidden and all(map(self._avoids, deletions))
        return self._known[state]


def before_drop(state: State) -> Iterator[State]:
    """The states that DROP takes to this one. Their load is a top part of its stack."""
    colours, values, arcs = shape(state)
    if LOAD in colours:
        return
    height = colours.count(STACK)
    for size in range(1, height + 1):
        # The entries of this state, in the order in which the earlier one has them.
        entries = [*range(size, height), *range(size), *range(height, len(values))]
        earlier = Shape(
            tuple([LOAD if entry < size else colours[entry] for entry in entries]),
            tuple([values[entry] for entry in entries]),
            tuple([(order, entries.index(a), entries.index(b)) for order, a, b in arcs]),
        )
        yield written(earlier)


def before_load(state: State) -> Iterator[State]:
    """The state that LOAD takes to this one, if any. Its input starts with this load's bottom."""
    colours, values, arcs = shape(state)
    if LOAD in colours:
        bottom = colours.count(STACK) + colours.count(LOAD) - 1
        yield written(Shape((*colours[:bottom], INPUT, *colours[bottom + 1 :]), values, arcs))
