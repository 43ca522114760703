"""The witnesses of a case form three chains: ``drop``, ``load``, and the maximum by itself.

The case fixes both orders within a chain, so a state on the witnesses is a merge of the chains,
with ties. That needs only quadratically many instances of the order axioms, and a model of them can
be read off as a merge sort would.
"""

from collections.abc import Iterator
from itertools import pairwise, permutations, product
from typing import Any

from forksat.checker.induction import Case
from forksat.checker.states import INPUT, LOAD, STACK, shape
from forksat.checker.witnesses import POSITION, VALUE, Witnesses

Instance = tuple[Any, ...]
"""An axiom's name, or a pattern, and then its arguments."""

Names = tuple[int, ...]
"""The witnesses that are one entry of a state. The bar between two parts has none."""


class Chains:
    """The two long chains in each order: by value, and by position within each part."""

    def __init__(self, case: Case, witnesses: Witnesses) -> None:
        self.witnesses = witnesses
        self.by_value = [
            [chain[entry] for entry in shape(state).ascending]
            for chain, state in zip(witnesses.chains, (case.drop, case.load), strict=True)
        ]
        self.by_position = [
            [[w for w in chain if witnesses.colours[w] == colour] for chain in witnesses.chains]
            for colour in (STACK, LOAD, INPUT)
        ]

    def axioms(self) -> Iterator[Instance]:
        """Instances that make every model a state."""
        top, colours = self.witnesses.maximum, self.witnesses.colours
        yield from _merging(VALUE, *self.by_value)
        yield from _inserting(VALUE, top, self.by_value, [chain[-1:] for chain in self.by_value])
        for colour, chains in enumerate(self.by_position):
            yield from _merging(POSITION, *chains)
            if colour == colours[top]:
                yield from _inserting(POSITION, top, chains, chains)
        for a, b in (*product(*self.witnesses.chains), *product(range(top), [top])):
            if colours[a] <= colours[b]:
                yield "apart", POSITION, a, b
            if colours[a] >= colours[b]:
                yield "apart", POSITION, b, a
            if colours[a] == colours[b]:
                yield "apart", VALUE, a, b
                yield "apart", VALUE, b, a

    def state(self, true: frozenset[int]) -> tuple[bytes, list[Names]]:
        """The packed state that these true variables describe, and the names of each byte."""
        top, colours = self.witnesses.maximum, self.witnesses.colours
        earlier, smaller = self.witnesses.orders.less
        ascending = _merge([*self.by_value, [top]], smaller, true)
        value = {names: rank for rank, names in enumerate(ascending, 1)} | {(): 0}
        entries: list[Names] = []
        for colour, chains in enumerate(self.by_position):
            entries += _merge([*chains, [top]] if colour == colours[top] else chains, earlier, true)
            entries.append(())
        entries.pop()
        return bytes(map(value.__getitem__, entries)), entries


def _merging(order: int, first: list[int], second: list[int]) -> Iterator[Instance]:
    for a, b in product(first, second):
        yield "asymmetry", order, a, b
    for chain, others in ((first, second), (second, first)):
        for a, c in pairwise(chain):
            for b in others:
                yield "split", order, a, b, c


def _inserting(
    order: int, extra: int, chains: list[list[int]], rivals: list[list[int]]
) -> Iterator[Instance]:
    """Merge one more witness into both chains, in a way that fits how their ``rivals`` merge."""
    for chain in chains:
        yield from _merging(order, chain, [extra])
    for a, b in product(*rivals):
        for triple in permutations((a, b, extra)):
            yield "split", order, *triple


def _merge(
    chains: list[list[int]], less: dict[int, dict[int, int]], true: frozenset[int]
) -> list[Names]:
    entries: list[Names] = [(w,) for w in chains[0]]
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
