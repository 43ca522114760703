"""The events encoding, and the checker's judgement of one permutation on a network."""

import json
import tracemalloc
from itertools import combinations
from pathlib import Path
from random import Random

import pytest

import forksat
from forksat.checker.networks.events import event_formula, formula_size
from forksat.checker.sizes import MAX_FORMULA_SIZE
from forksat.core.errors import Rejected
from forksat.core.machine import INF
from forksat.core.network import (
    ALL,
    FIRST,
    FRONT,
    INPUT,
    OUTPUT,
    SIDES,
    TAKINGS,
    Limits,
    Rules,
    Transfer,
)
from forksat.networks.models import RunReader
from forksat.sat.solver import Solver
from tests.known import ROOT, perms_up_to, records_of
from tests.networks.plain import plainly_sortable, rules_of

RELEASED = ROOT / "tests/data/format-3"


def any_rules(rng):
    """Whatever the checker accepts, with dead ends and useless moves that a user is refused."""
    count = rng.randint(0, 4)
    line = [INPUT, *rng.sample(range(1, count + 1), count), OUTPUT]
    wires = [line[at : at + 2] for at in range(count + 1) if rng.random() < 0.85]
    wires += rng.choices(list(combinations(line, 2)), k=rng.randint(0, 4))
    waiting = rng.choice((0, 0, 0.15, 0.3))

    def move(source, target):
        odds = {source: waiting / 5, target: waiting * 2}
        return Transfer(
            source,
            rng.choice(TAKINGS + (FIRST,) * 3 * (source == INPUT)),
            target,
            FRONT if target == OUTPUT else rng.choice(SIDES),
            tuple(each for each in line[:-1] if rng.random() < odds.get(each, waiting)),
        )

    def limits():
        lengths = rng.choices((1, 2, 2, 3, 3, 3, 4, 4), k=rng.choice((0, 0, 0, 1, 2)))
        avoids = tuple(tuple(rng.sample(range(1, k + 1), k)) for k in lengths)
        return Limits(rng.choice((INF, INF, 1, 2, 3, 10**9)), avoids)

    return Rules((Limits(), *(limits() for _ in range(count))), tuple(move(*w) for w in wires))


def assert_faithful(rules, perm):
    variables, clauses = event_formula(rules, perm)
    assert len(clauses) <= formula_size(rules, len(perm))
    assert all(len(set(map(abs, clause))) == len(clause) > 0 for clause in clauses)
    with Solver(clauses) as solver:
        model = solver.solve()
    assert (model is not None) == plainly_sortable(rules, perm), (rules, perm)
    if model is not None:
        RunReader(rules, variables).run(perm, set(model))


@pytest.mark.parametrize("count", [400, pytest.param(40_000, marks=pytest.mark.slow)])
def test_there_is_a_model_exactly_when_the_plain_search_sorts(count):
    rng = Random(count)
    for _ in range(count):
        rules, length = any_rules(rng), rng.randint(0, 6)
        for _ in range(3):
            assert_faithful(rules, tuple(rng.sample(range(1, length + 1), length)))


@pytest.mark.parametrize("source", [INPUT, 1])
def test_a_move_that_takes_all_may_wait_for_its_own_target(source):
    moves = Transfer(source, ALL, 2, FRONT, (2,)), Transfer(2, FIRST, OUTPUT)
    rules = Rules((Limits(),) * 3, (Transfer(INPUT, FIRST, 1, "back"), *moves))
    assert plainly_sortable(rules, (3, 2, 1))
    for perm in perms_up_to(4):
        assert_faithful(rules, perm)


@pytest.mark.parametrize("machine", ["stack then stack", "pop-stack(90) then deque(80)"])
def test_a_large_formula_is_refused_before_any_of_it_is_made(machine):
    rules = rules_of(machine)
    tracemalloc.start()
    try:
        with pytest.raises(Rejected, match=f"over the limit of {MAX_FORMULA_SIZE:,}"):
            event_formula(rules, tuple(range(1, 101)))
        assert tracemalloc.get_traced_memory()[1] < 100_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("name", ["sortable", "unsortable"])
def test_the_released_verdicts_are_still_valid(name):
    assert forksat.verify(RELEASED / f"{name}.jsonl").valid


def roomier(claim, _):
    for container in claim["network"]["containers"].values():
        container.update(capacity="inf", avoids=[])


FORGERIES = {
    "the other verdict": ("unsortable", lambda claim, _: claim.update(sortable=True)),
    "a run for a refutation": ("sortable", lambda claim, _: claim.update(sortable=False)),
    "a sorted input": ("unsortable", lambda claim, _: claim["permutation"].sort()),
    "another input": ("sortable", lambda claim, _: claim["permutation"].reverse()),
    "no limits": ("unsortable", roomier),
    "a shorter pattern": ("unsortable", lambda _, proof: proof["positions"].pop()),
    "no pattern": ("unsortable", lambda _, proof: proof["positions"].clear()),
    "no last step": ("unsortable", lambda _, proof: proof["refutation"].pop()),
    "no hints": ("unsortable", lambda _, proof: proof.update(refutation=[[[], []]])),
    "no last move": ("sortable", lambda _, proof: proof["moves"].pop()),
}


@pytest.mark.parametrize(("name", "forge"), FORGERIES.values(), ids=FORGERIES)
def test_a_forged_verdict_is_rejected(name, forge):
    records = records_of(RELEASED / f"{name}.jsonl")
    forge(*records)
    Path("forged").write_text("\n".join(map(json.dumps, records)))
    assert not forksat.verify("forged").valid
