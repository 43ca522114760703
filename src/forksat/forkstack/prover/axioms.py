"""Instances of a case's axioms, and those with which its search starts.

The witnesses form three chains: ``drop``, ``load``, and the maximum by itself. The case fixes both
orders within a chain, so a state on the witnesses is a merge of the chains, with ties. That needs
only quadratically many order axioms, and a model of them can be read off as a merge sort would.

Most of the patterns that refute a case are one of its two states with one more witness. They depend
on that state alone, and each state is in many cases. So they are found once for each state, by
trying a new entry in every place, and the solver's models are needed only for the few others.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import pairwise, permutations, product
from typing import Literal, NamedTuple

from forksat.checker.forkstack.induction import Case
from forksat.checker.forkstack.states import (
    INPUT,
    LOAD,
    PARTS,
    STACK,
    Shape,
    State,
    ascending,
    shape,
    written,
)
from forksat.checker.forkstack.witnesses import Witnesses, forbid, links_of
from forksat.checker.variables import Clause
from forksat.checker.witness_orders import Orders, order_axiom
from forksat.core.arcs import Link
from forksat.core.permutations import ORDERS, POSITION, VALUE
from forksat.forkstack.prover.lost_states import BAR, LostStates, Packed, joined, pack, unpack


class OrderAxiom(NamedTuple):
    """A law that the order of position, or of value, obeys on these witnesses."""

    law: Literal["asymmetry", "split", "apart"]
    order: int
    witnesses: tuple[int, ...]

    def clause(self, orders: Orders) -> Clause:
        return order_axiom(orders, self.law, (self.order, *self.witnesses))

    def to_json(self) -> list[object]:
        return [self.law, self.order, *self.witnesses]


class PatternAxiom(NamedTuple):
    """These witnesses are no occurrence of the pattern. Its arcs would span the ``far`` pairs."""

    pattern: State
    witnesses: tuple[int, ...]
    far: tuple[Link, ...]

    def clause(self, orders: Orders) -> Clause:
        return list(dict.fromkeys(forbid(orders, self.pattern, self.witnesses, self.far)))

    def to_json(self) -> list[object]:
        ends = [end for _, first, last in self.far for end in (first, last)]
        return [self.pattern, *self.witnesses, *ends]


Axiom = OrderAxiom | PatternAxiom


@lru_cache(maxsize=2**16)
def clause_of(axiom: Axiom, orders: Orders) -> Clause:
    """Cases with as many witnesses have most of their axioms in common."""
    return axiom.clause(orders)


Chain = list[int]
Entry = tuple[int, ...]
"""The witnesses that name one entry of a state, in increasing order."""


class Merge(NamedTuple):
    """The state that a model describes. ``entries`` has the entry at each index that holds one."""

    state: Packed
    entries: dict[int, Entry]


class Chains:
    """The two long chains in each order: by value, and by position within each part."""

    def __init__(self, case: Case, witnesses: Witnesses) -> None:
        self._witnesses = witnesses
        self._by_value = [
            [chain[entry] for entry in ascending(state)]
            for chain, state in zip(witnesses.chains, (case.drop, case.load), strict=True)
        ]
        self._by_position = {
            part: [[w for w in chain if witnesses.colours[w] == part] for chain in witnesses.chains]
            for part in (STACK, LOAD, INPUT)
        }
        self._part_of_maximum = witnesses.colours[witnesses.maximum]

    def axioms(self) -> Iterator[OrderAxiom]:
        """Instances that make every model a state."""
        yield from self._values_merge()
        yield from self._positions_merge()
        yield from self._ties_agree()

    def _values_merge(self) -> Iterator[OrderAxiom]:
        yield from _merging(VALUE, *self._by_value)
        # The maximum can tie only with the last of a chain.
        lasts = [chain[-1:] for chain in self._by_value]
        yield from _inserting(VALUE, self._witnesses.maximum, self._by_value, lasts)

    def _positions_merge(self) -> Iterator[OrderAxiom]:
        for part, chains in self._by_position.items():
            yield from _merging(POSITION, *chains)
            if part == self._part_of_maximum:
                yield from _inserting(POSITION, self._witnesses.maximum, chains, chains)

    def _ties_agree(self) -> Iterator[OrderAxiom]:
        """Two witnesses of different chains tie in both orders, or in neither."""
        maximum, colours = self._witnesses.maximum, self._witnesses.colours
        for a, b in (*product(*self._witnesses.chains), *product(range(maximum), [maximum])):
            if colours[a] <= colours[b]:
                yield OrderAxiom("apart", POSITION, (a, b))
            if colours[a] >= colours[b]:
                yield OrderAxiom("apart", POSITION, (b, a))
            if colours[a] == colours[b]:
                yield OrderAxiom("apart", VALUE, (a, b))
                yield OrderAxiom("apart", VALUE, (b, a))

    def merge(self, true: frozenset[int]) -> Merge:
        """Read the state off a model, given as its true literals. It has the case's arcs."""
        earlier, smaller = self._witnesses.orders.less
        maximum = [self._witnesses.maximum]
        ascending = _merged([*self._by_value, maximum], smaller, true)
        value = {w: rank for rank, entry in enumerate(ascending, 1) for w in entry}

        state = bytearray()
        entries = {}
        for part, chains in self._by_position.items():
            if part == self._part_of_maximum:
                chains = [*chains, maximum]
            for entry in _merged(chains, earlier, true):
                entries[len(state)] = entry
                state.append(value[entry[0]])
            state += BAR
        far = self._witnesses.far
        arcs = [joined((value[a], value[b]) for kind, a, b in far if kind == o) for o in ORDERS]
        return Merge(bytes(state) + BAR.join(arcs), entries)


def _merging(order: int, first: Chain, second: Chain) -> Iterator[OrderAxiom]:
    """Each witness of one chain has one place in the other."""
    for a, b in product(first, second):
        yield OrderAxiom("asymmetry", order, (a, b))
    for chain, others in ((first, second), (second, first)):
        for (a, c), b in product(pairwise(chain), others):
            yield OrderAxiom("split", order, (a, b, c))


def _inserting(
    order: int, extra: int, chains: list[Chain], rivals: list[Chain]
) -> Iterator[OrderAxiom]:
    """Merge one more witness into both chains, in a way that fits how their ``rivals`` merge."""
    for chain in chains:
        yield from _merging(order, chain, [extra])
    for a, b in product(*rivals):
        for triple in permutations((a, b, extra)):
            yield OrderAxiom("split", order, triple)


def _merged(
    chains: list[Chain], less: dict[int, dict[int, int]], true: frozenset[int]
) -> list[Entry]:
    """The entries in one order. Two witnesses are one entry if neither is before the other."""
    entries: list[Entry] = [(w,) for w in chains[0]]
    for chain in chains[1:]:
        place = 0
        for w in chain:
            while place < len(entries) and less[entries[place][0]][w] in true:
                place += 1
            if place < len(entries) and less[w][entries[place][0]] not in true:
                entries[place] += (w,)
            else:
                entries.insert(place, (w,))
            place += 1
    return entries


NEW = -1
"""Stands for the new entry, among the names of a state's own."""


class Loss(NamedTuple):
    """A minimal lost pattern that a state has once a new entry of this colour joins it.

    It is on the named ``entries``, and each of its arcs spans the state's arc with that index.
    """

    colour: int
    pattern: State
    entries: tuple[int, ...]
    arcs: tuple[int, ...]


def first_axioms(lost: LostStates, case: Case, witnesses: Witnesses) -> Iterator[PatternAxiom]:
    """Each loss of each state, with every witness outside that state as the new entry."""
    for state, chain in zip((case.drop, case.load), witnesses.chains, strict=True):
        for new, colour in enumerate(witnesses.colours):
            if chain and new not in chain:
                yield from _instances(lost, state, chain, new, colour)


@cache
def _instances(
    lost: LostStates, state: State, chain: range, new: int, colour: int
) -> list[PatternAxiom]:
    witness, far = {NEW: new} | dict(enumerate(chain)), links_of(state, chain)
    return [
        PatternAxiom(
            loss.pattern,
            tuple(witness[entry] for entry in loss.entries),
            tuple(far[index] for index in loss.arcs),
        )
        for loss in losses(lost, state)
        if loss.colour == colour
    ]


@cache
def losses(lost: LostStates, state: State) -> list[Loss]:
    """One loss for each place in which a new entry makes the state lost, less any repeats."""
    found = (_loss(lost, larger, place) for larger, place in _extensions(shape(state)))
    return list(dict.fromkeys(filter(None, found)))


def _extensions(state: Shape) -> Iterator[tuple[Shape, int]]:
    """The state with a new entry of any colour, position and value, and the name that it takes."""
    colours, values, arcs = state
    for colour in PARTS:
        start = sum(other < colour for other in colours)
        for place in range(start, start + colours.count(colour) + 1):
            more_colours = (*colours[:place], colour, *colours[place:])
            moved = tuple((order, a + (a >= place), b + (b >= place)) for order, a, b in arcs)
            for value in range(1, len(values) + 2):
                more_values = [other + (other >= value) for other in values]
                more_values.insert(place, value)
                yield Shape(more_colours, tuple(more_values), moved), place


def _loss(lost: LostStates, larger: Shape, new: int) -> Loss | None:
    packed = pack(written(larger))
    if not lost.is_lost(packed):
        return None
    indices = [packed.index(value) for value in larger.values]
    shrunk, kept = lost.shrink(packed, reversed(indices))
    pattern = unpack(shrunk)
    names = [name for name, index in enumerate(indices) if index in kept]
    entries = tuple(NEW if name == new else name - (name > new) for name in names)
    arcs = tuple(_arc_within(larger, arc) for arc in links_of(pattern, names))
    return Loss(larger.colours[new], pattern, entries, arcs)


def _arc_within(state: Shape, outer: Link) -> int:
    """The index of an arc of the state that this pair of its entries spans."""
    alone = (state._replace(arcs=(arc,)) for arc in state.arcs)
    return [each.has_arc_within(outer) for each in alone].index(True)
