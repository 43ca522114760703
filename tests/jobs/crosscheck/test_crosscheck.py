from math import factorial
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import forksat
from forksat.core.machine import INF
from forksat.core.permutations import deletions, pattern_at
from forksat.forkstack.encodings import cpsat, cuts
from forksat.forkstack.encodings.solving import SharedSolver
from forksat.forkstack.engines import SORTERS
from forksat.forkstack.sorters import sampling
from forksat.forkstack.sorters.greedy import greedy
from forksat.forkstack.sorters.search import search
from forksat.jobs.crosscheck import shrinking
from forksat.jobs.crosscheck.shrinking import minimal_among, shrunk
from tests.jobs.crosscheck import broken
from tests.known import BASES, COUNTS, PAIRS, any_perm, contains


@pytest.mark.parametrize("length", [6, pytest.param(8, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("s", "t"), PAIRS)
def test_greedy_never_disagrees(s, t, length):
    comparison = forksat.crosscheck(s, t, max_length=length)
    assert comparison.disagreements == ()
    assert comparison.checked == sum(map(factorial, range(1, length + 1)))
    assert comparison.sortable == sum(COUNTS[s, t][1 : length + 1])
    assert comparison.confirmed >= length


@pytest.mark.parametrize(
    ("count", "n"), [(30, 25), pytest.param(1000, 100, marks=pytest.mark.slow)]
)
def test_random_inputs_fall_on_both_sides_of_the_boundary(cli, count, n):
    outcome = cli("crosscheck", "--random", count, "--length", n, "--seed", 1, "--json")
    assert (outcome.code, outcome.record["checked"], outcome.record["disagreements"]) == (
        0,
        count,
        [],
    )
    assert count / 10 < outcome.record["sortable"] < count * 9 / 10


def test_the_papers_rule_fails_only_when_bounded(cli):
    assert cli("crosscheck", "--engine", "paper", "--max-length", 7).code == 0
    outcome = cli("crosscheck", "--engine", "paper", "-s2", "-t2", "--max-length", 5, "--json")
    first = outcome.record["disagreements"][0]
    assert (outcome.code, first["permutation"]) == (1, [2, 3, 1, 4])
    assert first["verdicts"] == {"paper": False, "sat": True, "cpsat": True}
    forksat.replay("2314", first["moves"], 2, 2)


@pytest.mark.parametrize(
    ("sorter", "s", "t", "kind", "shortest"),
    [
        (broken.ignores_the_pop_limit, 1, 1, "accepts", (2, 1, 3)),
        (broken.swaps_the_capacities, 1, 2, "rejects", (2, 4, 1, 3)),
        (broken.sorts_knuths_way, 1, 1, "accepts", (2, 1, 3)),
        (broken.forgets_the_last_pop, 2, 2, "bad-moves", (1, 2, 3)),
        (broken.lifts_too_much, 2, 2, "bad-moves", (1, 2, 3)),
        (broken.raises, 2, 2, "crash", (2, 3, 1)),
        (broken.babbles, 2, 2, "malformed", (2, 3, 1)),
    ],
)
def test_a_broken_sorter_is_caught_on_a_minimal_input(sorter, s, t, kind, shortest):
    found = forksat.crosscheck(s, t, max_length=6, sorter=sorter).disagreements
    assert (found[0].permutation, found[0].faults[0].kind) == (shortest, kind)
    for each in found:
        assert each.sortable == (search(each.permutation, s, t) is not None)
        if each.obstruction:
            assert pattern_at(each.permutation, each.obstruction.positions) == each.obstruction[0]
            assert search(each.obstruction.pattern, s, t) is None
            assert all(search(part, s, t) for part in deletions(each.obstruction.pattern))


def test_a_long_disagreement_is_shrunk_as_far_as_it_goes():
    settings = {"random": 10, "length": 30}
    found = forksat.crosscheck(1, 1, sorter=broken.ignores_the_pop_limit, **settings).disagreements
    assert [each.permutation for each in found] == [(2, 1, 3)]
    found = forksat.crosscheck(sorter=broken.fails_on_long_inputs, **settings).disagreements
    assert {len(each.permutation) for each in found} == {12}


def test_shrinking_from_a_great_length_asks_the_judge_little(monkeypatch):
    lengths, solve = [], cuts.solve
    monkeypatch.setattr(cuts, "solve", lambda p, *rest: lengths.append(len(p)) or solve(p, *rest))
    settings = {"random": 3, "length": 10_000, "sorter": lambda *_: True}
    found = forksat.crosscheck(2, 2, **settings).disagreements
    assert found and all(each.permutation in BASES[2, 2] for each in found)
    assert [length for length in lengths if length > shrinking.LONG] == [10_000] * 3


def test_shrinking_gives_up_on_a_fault_that_needs_a_long_input_and_says_so(monkeypatch):
    def overflows(perm, s, t):
        return greedy(perm, s, t) if len(perm) < 300 else 1 / 0

    monkeypatch.setattr(shrinking, "MAX_ENTRIES", 10_000)
    inputs = iter([tuple(range(1, 701)), tuple(Random(1).sample(range(1, 701), 700))])
    monkeypatch.setattr(sampling, "near_boundary", lambda *_: next(inputs))
    found = forksat.crosscheck(sorter=overflows, random=2, length=700).disagreements
    assert {each.sortable for each in found} == {True, False}
    for each in found:
        assert 300 <= len(each.permutation) < 700
        assert "may not be minimal" in each.headline()
        assert each.sortable or search(each.obstruction.pattern, INF, INF) is None


def test_a_wrong_stand_in_cannot_invent_a_disagreement(monkeypatch):
    monkeypatch.setitem(SORTERS, "greedy", lambda *_: None)
    monkeypatch.setattr(
        sampling, "near_boundary", lambda n, *_: (*range(1, n - 2), n - 1, n - 2, n)
    )
    monkeypatch.setattr(shrinking, "LONG", 0)
    (found,) = forksat.crosscheck(1, 1, sorter=lambda *_: True, random=1, length=9).disagreements
    assert (len(found.permutation), found.sortable) == (9, False)
    assert "could not be shrunk" in found.headline()


def test_cpsat_sees_fewer_batches_above_length_100(monkeypatch):
    monkeypatch.setattr(cpsat, "solve", greedy)
    assert forksat.crosscheck(random=50, length=100).confirmed == 5
    assert forksat.crosscheck(random=50, length=200).confirmed == 2


def test_the_result_does_not_depend_on_the_workers(cli):
    line = ["crosscheck", "-s2", "-t2", "--engine", "paper", "--random", 25, "--length", 15]
    assert cli(*line, "--jobs", 1) == cli(*line, "--jobs", 2) != cli(*line, "--seed", 1)


def test_a_wrong_judge_is_caught_by_the_sorter_and_a_wrong_cpsat_by_the_sample(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(SharedSolver, "solve", lambda *_: None)
        assert not forksat.crosscheck(max_length=2)
    monkeypatch.setattr(cpsat, "solve", lambda *_: None)
    (found,) = forksat.crosscheck(max_length=2).disagreements
    assert found.verdicts == {"sat": True, "cpsat": False}


@pytest.mark.parametrize(
    ("engines", "sorters", "solver"),
    [
        ("sat", ("greedy",), "sat"),
        ("cpsat", ("greedy",), "cpsat"),
        (["paper", "cpsat"], ("paper",), "cpsat"),
        ("all", ("greedy", "search", "cpsat"), "sat"),
    ],
)
def test_there_is_always_a_sorter_and_a_solver(engines, sorters, solver):
    comparison = forksat.crosscheck(INF, INF, max_length=3, engine=engines)
    assert (comparison.sorters, comparison.solver, comparison.checked) == (sorters, solver, 9)


@given(st.sets(any_perm(5).filter(len), min_size=1, max_size=8))
def test_minimal_means_no_bad_pattern_at_any_depth(bad):
    minimal = {p for p in bad if not any(contains(p, other) for other in bad - {p})}
    assert set(minimal_among(bad)) == minimal
    assert all(shrunk(perm, bad.__contains__) in minimal for perm in bad)
