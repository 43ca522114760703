from collections import deque

import pytest
from hypothesis import given, settings
from pysat.solvers import Glucose4

from forksat.checker.refutation import Refutation, check_refutation
from forksat.checker.variables import Variables
from forksat.core.errors import Rejected
from forksat.core.machine import INF
from forksat.forkstack.encodings import cpsat, solving
from forksat.forkstack.encodings.instance import Instance
from forksat.forkstack.engines import run_engine
from forksat.sat.hints import add_hints
from tests.known import PAIRS, boundary_cases, perms_up_to


def verdicts(perm, s, t, steps=True):
    runs = [run_engine(name, perm, s, t) for name in ("greedy", "search", "sat", "cpsat")]
    runs += [run_engine("sat", perm, s, t, "order")]
    runs += [run_engine("sat", perm, s, t, "steps")] if steps else []
    return {run is not None for run in runs}


def fewest_by_breadth(perm, s, t):
    queue, seen = deque([(perm, (), 0)]), set()
    while queue:
        source, stack, moves = queue.popleft()
        left = len(source) + len(stack)
        if not left:
            return moves
        if (source, stack) not in seen:
            seen.add((source, stack))
            for k in range(1, left + 1):
                if k <= min(s, len(source)):
                    queue.append((source[k:], source[:k] + stack, moves + 1))
                if k <= t and stack[:k] == tuple(range(left - k + 1, left + 1)):
                    queue.append((source, stack[k:], moves + 1))
    return None


@pytest.mark.parametrize("length", [4, pytest.param(6, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("s", "t"), PAIRS)
def test_all_engines_agree_on_every_short_permutation(s, t, length):
    for perm in perms_up_to(length):
        assert len(verdicts(perm, s, t)) == 1, perm


@settings(max_examples=150)
@given(boundary_cases(20))
def test_all_engines_agree_near_the_boundary(case):
    assert len(verdicts(*case, steps=len(case[0]) <= 8)) == 1


@settings(max_examples=60)
@given(boundary_cases(7))
def test_fewest_moves_and_the_horizon_match_breadth_first_search(case):
    fewest = fewest_by_breadth(*case)
    runs = [solving.solve_in_fewest_moves(*case), cpsat.solve(*case, fewest_moves=True)]
    assert [run and len(run) for run in runs] == [fewest, fewest]
    if fewest:
        assert len(solving.solve(Instance(*case, "steps", fewest))) == fewest
        assert solving.solve(Instance(*case, "steps", fewest - 1)) is None


@pytest.mark.parametrize(("s", "t"), [(1, 2), (2, 2), (INF, INF)])
def test_the_models_of_the_two_encodings_are_the_same_runs(s, t):
    def runs(instance):
        with Glucose4(bootstrap_with=instance.clauses()) as solver:
            found = set()
            while solver.solve():
                true = solving.true_variables(solver.get_model())
                found.add(instance.decode(true))
                tables = instance.variables.tables
                rows = [
                    row
                    for name in tables
                    if name in ("push", "pop", "before")
                    for row in tables[name].values()
                ]
                solver.add_clause([-v if v in true else v for row in rows for v in row.values()])
            return found

    for perm in list(perms_up_to(4))[1:]:
        assert runs(Instance(perm, s, t)) == runs(Instance(perm, s, t, "steps"))


@given(boundary_cases(7))
def test_no_clause_repeats_a_variable(case):
    for encoding in ("order", "steps"):
        for clause in Instance(*case, encoding).clauses():
            assert len(set(map(abs, clause))) == len(clause)


def test_hints_complete_a_proof_that_stops_short_and_drop_idle_lemmas():
    clauses = [[1, 2], [1, -2], [-1, 2], [-1, -2], [3, 4]]
    steps = add_hints(clauses, ["3 4 1 0", "d 3 4 0", "1 0"])
    assert [lemma for lemma, _ in steps] == [[1], []]
    variables = Variables()
    variables.table("x", [(0, range(4))])
    check_refutation(Refutation(variables, frozenset(), clauses, steps))
    with pytest.raises(Rejected, match="incomplete"):
        add_hints(clauses, [])


def test_a_sortable_permutation_gets_no_refutation():
    with pytest.raises(Rejected, match="sat sorts it"):
        solving.refute((2, 3, 1, 4), 2, 2)
