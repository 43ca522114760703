"""The axioms that a case starts with, on the states and cases of the shipped theorem."""

from itertools import product

import pytest

from forksat.checker.certificate import parse_certificate
from forksat.checker.forkstack.obligations import obligations_of
from forksat.checker.forkstack.states import PARTS, Avoidance, Shape, shape, written
from forksat.checker.forkstack.witnesses import Witnesses
from forksat.core.machine import INF
from forksat.forkstack.prover.axioms import first_axioms, losses
from forksat.forkstack.prover.lost_states import lost_states_for
from forksat.forkstack.theorem import shipped

CLAIM, INVARIANT, _ = parse_certificate(shipped()[1])
CASES = obligations_of(CLAIM, INVARIANT).cases
LOST = lost_states_for(INF, INF)


def with_one_more_entry(state):
    """The states, with no arcs, from which deleting one entry leaves this one."""
    colours, values, _ = shape(state)
    places = range(len(values) + 1)
    for colour, place, below in product(PARTS, places, places):
        entries = [(c, v + (v > below)) for c, v in zip(colours, values, strict=True)]
        entries.insert(place, (colour, below + 1))
        larger = Shape(*zip(*entries, strict=True))
        if list(larger.colours) == sorted(larger.colours):
            yield written(larger)


@pytest.mark.parametrize("state", sorted(x for x in CASES.drops | CASES.loads if not shape(x).arcs))
def test_one_more_entry_loses_by_the_theorem_exactly_when_it_makes_a_loss(state):
    by_theorem = Avoidance(INVARIANT.patterns)
    by_losses = Avoidance(loss.pattern for loss in losses(LOST, state))
    larger = list(with_one_more_entry(state))
    assert list(map(by_losses, larger)) == list(map(by_theorem, larger))
    assert not all(map(by_losses, larger))


def test_the_checker_takes_each_first_axiom_and_its_pattern_is_minimal_lost():
    patterns = set()
    for case in list(CASES)[::5]:
        witnesses = Witnesses(case)
        for axiom in first_axioms(LOST, case, witnesses):
            name, *numbers = axiom.to_json()
            clause = witnesses.axiom((name, tuple(numbers)), frozenset([name]))
            assert set(clause) == set(axiom.clause(witnesses.orders))
            patterns.add(name)
    assert any(shape(pattern).arcs for pattern in patterns)
    assert all(LOST.minimal_lost(pattern) == pattern for pattern in patterns)
