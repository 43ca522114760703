from itertools import product
from unittest.mock import Mock

import pytest
from hypothesis import given

import forksat
from forksat.core.permutations import pattern_at
from forksat.forkstack import explain
from forksat.forkstack.encodings import cuts
from forksat.forkstack.sorters.search import search
from tests.known import boundary_cases


@given(boundary_cases(9))
def test_the_least_capacities_are_those_that_a_search_finds(case):
    perm = case[0]
    sizes = range(1, max(len(perm), 1) + 1)
    sorting = {pair for pair in product(sizes, repeat=2) if search(perm, *pair) is not None}
    least = {(s, t) for s, t in sorting if not {(s - 1, t), (s, t - 1)} & sorting}
    assert forksat.check(perm, explain=True).explanation.least_capacities == tuple(sorted(least))


def assert_explained(perm, *capacities):
    decision = forksat.check(perm, *capacities, explain=True)
    why = decision.explanation
    assert (why.arc_pattern is None) == decision.sortable
    if why.arc_pattern:
        assert pattern_at(perm, why.positions) == why.arc_pattern.permutation
        assert all(last - first >= capacities[order] for order, first, last in why.far_pairs(perm))
    return decision


@given(boundary_cases(40))
def test_the_arc_pattern_is_in_the_input_with_its_pairs_far(case):
    assert_explained(*case)


@pytest.mark.parametrize(
    ("perm", "s", "t"),
    [
        ((*range(501, 0, -1), 502), 1, 500),
        ((*range(301, 0, -1), 302), 300, 300),
        ((*range(201, 401), *range(1, 201), 401), 200, 199),
    ],
    ids=["one long arc", "two long arcs", "two blocks"],
)
def test_a_long_obstruction_is_explained(perm, s, t):
    assert len(assert_explained(perm, s, t).obstruction.pattern) > 200


@given(boundary_cases(30))
def test_arcs_on_the_far_pairs_act_as_the_capacities(case):
    perm, s, t = case
    marked = explain._with_far_pairs(perm, s, t, list(range(1, len(perm) + 1)))
    assert cuts.has_run(marked) == forksat.is_sortable(perm, s, t)


def test_each_arc_pattern_has_a_run_only_without_one_of_its_arcs():
    for pattern in forksat.load_patterns():
        assert not cuts.has_run(pattern)
        for field in ("push_arcs", "pop_arcs"):
            for arc in getattr(pattern, field):
                others = tuple(set(getattr(pattern, field)) - {arc})
                assert cuts.has_run(pattern._replace(**{field: others}))


def test_the_command_gives_it_as_text_and_as_json(cli):
    line = ("check", "43215", "-s", 2, "-t", 3, "--explain")
    record = cli(*line, "--json").record
    assert record["least_capacities"] == [[1, 4], [4, 1]]
    assert set(record["arc_pattern"]) == {"permutation", "push_arcs", "pop_arcs", "positions"}
    assert "too far apart for one pop of 3" in cli(*line).out
    assert "no capacities sort it" in cli("check", "35142", "--explain").out
    assert "arc_pattern" not in cli("check", "21", "--explain", "--json").record
    assert "least_capacities" not in cli("check", "21", "--json").record


@pytest.mark.parametrize("wrong", [lambda s, t: (s + 1, t), lambda s, t: (1, t)])
def test_a_wrong_staircase_is_caught_by_the_second_engine(monkeypatch, wrong):
    monkeypatch.setattr(explain, "greedy", lambda perm, s, t: search(perm, *wrong(s, t)))
    with pytest.raises(forksat.Rejected, match="greedy and sat disagree"):
        forksat.check("3214", explain=True)


def two_blocks(half):
    return (*range(half + 1, 2 * half + 1), *range(1, half + 1), 2 * half + 1)


def test_a_long_staircase_is_whole_and_says_what_sat_did_not_see(monkeypatch):
    asked = Mock(wraps=explain.run_engine)
    monkeypatch.setattr(explain, "run_engine", asked)
    decision = forksat.check(two_blocks(500), explain=True)
    why = decision.explanation
    assert why.least_capacities == tuple((s, 1500 - s) for s in range(500, 1001))
    assert why.left_out == "sat confirmed the first 19; the rest are greedy's word."
    assert asked.call_count <= 2 * 19 + 1
    assert why.left_out in str(decision)
    assert decision.to_json()["left_out"] == why.left_out


def test_a_staircase_past_the_budget_is_cut_and_says_so(monkeypatch):
    whole = forksat.check(two_blocks(30), explain=True).explanation
    monkeypatch.setattr(explain, "SEARCHED_ENTRIES", 610)
    monkeypatch.setattr(explain, "CONFIRMED_ENTRIES", 610)
    cut = forksat.check(two_blocks(30), explain=True).explanation
    assert (whole.left_out, cut.least_capacities) == (None, whole.least_capacities[:10])
    assert cut.left_out.startswith("Only the first 10 least capacities are given.")
