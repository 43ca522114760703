"""The witnesses of a case form three chains: ``drop``, ``load``, and the maximum by itself.

The case fixes both orders within a chain, so a state on the witnesses is a merge of the chains,
with ties. That needs only quadratically many instances of the order axioms, and a model of them can
be read off as a merge sort would.
"""

from collections.abc import Iterator
from itertools import pairwise, permutations, product
from typing import NamedTuple

from forksat.checker.induction import Case
from forksat.checker.states import INPUT, LOAD, STACK, ascending
from forksat.checker.witnesses import Witnesses
from forksat.core.arcs import ORDERS, POSITION, VALUE
from forksat.proving.induction.axioms import OrderAxiom
from forksat.proving.induction.packed_states import BAR, Packed, joined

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
