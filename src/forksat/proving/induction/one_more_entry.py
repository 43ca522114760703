"""The pattern axioms that a case starts with: one of its two states, and one more witness.

Most of the patterns that refute a case are of this kind. They depend on that one state alone, and
each state is in many cases. So they are found once for each state, by trying a new entry in every
place, and the solver's models are needed only for the few other patterns.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from forksat.checker.induction import Case
from forksat.checker.states import PARTS, Shape, State, shape, written
from forksat.checker.witnesses import Witnesses, links_of
from forksat.core.arcs import Link
from forksat.proving.induction.axioms import PatternAxiom
from forksat.proving.induction.lost_states import LostStates
from forksat.proving.induction.packed_states import pack, unpack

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
