from itertools import pairwise
from random import Random
from unittest.mock import Mock

import pytest
from hypothesis import given, settings

from forksat.checker.forkstack.bounded import sortable_by_length
from forksat.core.machine import INF, check_run
from forksat.core.permutations import deletions, pattern_at
from forksat.forkstack.sorters import obstruction as obstructions
from forksat.forkstack.sorters.greedy import greedy
from forksat.forkstack.sorters.obstruction import find_obstruction
from forksat.forkstack.sorters.paper import paper
from forksat.forkstack.sorters.sampling import near_boundary, random_sortable
from forksat.forkstack.sorters.search import search
from tests.known import COUNTS, PAIRS, boundary_cases, perms_up_to


def sorts(sorter, perm, s, t):
    moves = sorter(perm, s, t)
    if moves is not None:
        check_run(perm, moves, s, t)
    return moves is not None


@pytest.mark.parametrize("length", [7, pytest.param(9, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("s", "t"), PAIRS)
def test_greedy_and_search_sort_exactly_what_the_machine_run_backwards_makes(s, t, length):
    levels = [{()}, *sortable_by_length(length, s, t)]
    assert list(map(len, levels)) == COUNTS[s, t][: length + 1]
    for perm in perms_up_to(length):
        assert sorts(greedy, perm, s, t) == sorts(search, perm, s, t) == (perm in levels[len(perm)])


@settings(max_examples=500)
@given(boundary_cases(22))
def test_greedy_agrees_with_search_near_the_boundary(case):
    assert sorts(greedy, *case) == sorts(search, *case)


@pytest.mark.slow
@pytest.mark.parametrize("s", [*range(1, 9), INF])
def test_greedy_agrees_with_search_on_many_near_the_boundary(s):
    rng = Random(s)
    for t in [*range(1, 9), INF]:
        verdicts = []
        for _ in range(2000):
            perm = near_boundary(rng.randint(8, 22), s, t, rng)
            verdicts.append(sorts(greedy, perm, s, t))
            assert verdicts[-1] == sorts(search, perm, s, t)
        assert 100 < sum(verdicts) < 1900


def test_the_papers_rule_is_right_with_unlimited_forks():
    for perm in perms_up_to(7):
        assert sorts(paper, perm, INF, INF) == sorts(search, perm, INF, INF)


def test_the_papers_bounded_rule_first_fails_at_2314():
    wrong = [p for p in perms_up_to(4) if sorts(paper, p, 2, 2) != sorts(search, p, 2, 2)]
    assert wrong == [(2, 3, 1, 4), (2, 3, 4, 1), (3, 1, 2, 4)]


@given(boundary_cases(22))
def test_the_papers_rule_never_gives_a_bad_run(case):
    assert sorts(paper, *case) <= sorts(greedy, *case)


@settings(max_examples=300)
@given(boundary_cases(400))
def test_an_obstruction_is_a_minimal_unsortable_pattern(case):
    perm, s, t = case
    obstruction = find_obstruction(*case)
    assert (obstruction is None) == sorts(greedy, *case)
    if obstruction:
        assert pattern_at(perm, obstruction.positions) == obstruction.pattern
        assert not sorts(search, obstruction.pattern, s, t)
        assert all(sorts(search, pattern, s, t) for pattern in deletions(obstruction.pattern))


def test_an_obstruction_may_be_far_longer_than_the_first_neighbourhood():
    perm = (*range(301, 0, -1), 302)
    assert find_obstruction(perm, 1, 300).pattern == perm


@pytest.mark.parametrize(("s", "t"), [(1, 1), (2, 3), (INF, INF)])
def test_samples_are_sortable_until_disturbed(s, t):
    rng = Random(0)
    assert all(sorts(greedy, random_sortable(100, s, t, rng), s, t) for _ in range(100))
    assert 20 < sum(sorts(greedy, near_boundary(100, s, t, rng), s, t) for _ in range(100)) < 80


def layered(length, rng):
    """A near-decreasing permutation, with blocks of random sizes."""
    cuts = sorted({0, length, *rng.sample(range(length), length // 3)}, reverse=True)
    return [value for high, low in pairwise(cuts) for value in range(low + 1, high + 1)]


@pytest.mark.parametrize("lower", [range(999, 0, -1), layered(999, Random(0))])
def test_a_long_obstruction_takes_few_runs_of_the_sorter(monkeypatch, lower):
    counted = Mock(wraps=greedy)
    monkeypatch.setattr(obstructions, "greedy", counted)
    pattern = find_obstruction((*lower, 1000), 500, 500).pattern
    assert (len(pattern), counted.call_count < 60) == (502, True)
    assert not sorts(greedy, pattern, 500, 500)
    assert all(sorts(greedy, shorter, 500, 500) for shorter in set(deletions(pattern)))


@settings(max_examples=300)
@given(boundary_cases(60))
def test_the_search_for_a_long_obstruction_is_right_on_short_ones(case):
    perm, s, t = case
    if not sorts(greedy, *case):
        positions = obstructions._needed_among(list(range(1, len(perm) + 1)), *case)
        pattern = pattern_at(perm, positions)
        assert not sorts(search, pattern, s, t)
        assert all(sorts(search, shorter, s, t) for shorter in deletions(pattern))
