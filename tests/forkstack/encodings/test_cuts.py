from itertools import combinations, count, product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import forksat
from benchmarks.hard import HARD
from forksat.core.errors import InputError, Rejected
from forksat.core.machine import INF
from forksat.forkstack.encodings import cuts
from forksat.forkstack.encodings.cuts import CutsEncoding, Lifts, StoredCuts
from forksat.forkstack.sorters.greedy import greedy
from forksat.forkstack.sorters.sampling import near_boundary
from forksat.forkstack.sorters.search import search
from forksat.sat.solver import Solver
from tests.known import PAIRS, boundary_cases, perms_up_to

CAPACITIES = [*range(1, 13), INF]


def agrees(sorter, perm, s, t):
    try:
        return (cuts.solve(perm, s, t) is None) == (sorter(perm, s, t) is None)
    except Rejected:
        return False


def runs_of(source, s, t, stack=()):
    """The sizes of the pushes and of the pops of every sorting run, by the machine's rules."""
    left = len(source) + len(stack)
    if not left:
        yield (), ()
    for k in range(1, left + 1):
        if k <= min(s, len(source)):
            rest = runs_of(source[k:], s, t, source[:k] + stack)
            yield from (((k, *pushes), pops) for pushes, pops in rest)
        if k <= t and stack[:k] == tuple(range(left - k + 1, left + 1)):
            yield from ((pushes, (k, *pops)) for pushes, pops in runs_of(source, s, t, stack[k:]))


@pytest.mark.parametrize("length", [5, pytest.param(8, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("s", "t"), PAIRS)
def test_cuts_agrees_with_search_on_every_short_permutation(s, t, length):
    assert [perm for perm in perms_up_to(length) if not agrees(search, perm, s, t)] == []


@pytest.mark.parametrize(
    ("n", "samples"),
    [
        (12, 600),
        (60, 200),
        (1000, 10),
        pytest.param(40, 20_000, marks=pytest.mark.slow),
        pytest.param(200, 1000, marks=pytest.mark.slow),
        pytest.param(2000, 100, marks=pytest.mark.slow),
        pytest.param(10_000, 60, marks=pytest.mark.slow),
    ],
)
def test_cuts_agrees_with_greedy_near_the_boundary(n, samples):
    rng, verdicts = Random(n), set()
    for _ in range(samples):
        s, t = rng.choices(CAPACITIES, k=2)
        perm = near_boundary(n, s, t, rng)
        assert agrees(greedy, perm, s, t), (perm, s, t)
        verdicts.add(forksat.is_sortable(perm, s, t))
    assert verdicts == {True, False}


@pytest.mark.parametrize("n", [400, pytest.param(20_000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("family", HARD)
def test_a_hard_input_gets_greedys_verdict_from_a_small_formula(family, n):
    perm = HARD[family](n)
    for s, t in [(INF, INF), (n // 2, n // 2), (3, INF)]:
        assert agrees(greedy, perm, s, t)
        assert sum(1 for _ in StoredCuts(perm, s, t).clauses()) < 4 * n * n.bit_length()


def test_probing_changes_no_verdict(monkeypatch):
    monkeypatch.setattr(cuts, "PROBED_FROM", 0)
    test_cuts_agrees_with_greedy_near_the_boundary(40, 200)


def cuttings(perm, s, t):
    """The sizes of the pushes and of the pops, for each way that a model can set the gaps."""
    with Solver() as solver:
        encoding = CutsEncoding(perm, s, t, solver.add_clause)
        while (model := solver.solve()) is not None:
            gaps = model[: len(encoding.gaps)]
            solver.add([[-gap for gap in gaps]])
            moves = encoding.moves(set(gaps))
            yield tuple(tuple(size for kind, size in moves if kind == k) for k in ("push", "pop"))


def is_exact(perm, s, t):
    return set(cuttings(perm, s, t)) == set(runs_of(perm, s, t))


@settings(max_examples=200)
@given(boundary_cases(7))
def test_the_models_are_exactly_the_runs(case):
    assert is_exact(*case)


def without_forced_cuts(self, own, other):
    emit = self._emit
    self._emit = lambda clause: len(clause) == 1 or emit(clause)
    NEIGHBOURS(self, own, other)
    self._emit = emit


NEIGHBOURS = CutsEncoding.neighbours


def in_one_row(name, above_the_largest):
    """The method, but doing nothing for one of the two waiting entries."""
    method = getattr(CutsEncoding, name)

    def partly(self, waiting):
        i, entry, *_ = waiting
        if (entry > max(self._perm[i - 1 :])) != above_the_largest:
            method(self, waiting)

    return name, partly


def for_one_fork(name, fork):
    method = getattr(CutsEncoding, name)
    return name, lambda self, own, *rest: own is getattr(self, fork) or method(self, own, *rest)


@pytest.mark.parametrize(
    ("name", "weakened"),
    [
        ("neighbours", without_forced_cuts),
        *(for_one_fork(*both) for both in product(["capacity", "neighbours"], ["pushes", "pops"])),
        *(
            in_one_row(*both)
            for both in product(["leaves_with_it", "does_not_descend"], [False, True])
        ),
    ],
)
def test_without_any_one_kind_of_clause_some_model_is_no_run(monkeypatch, name, weakened):
    cases = ((perm, s, t) for perm in perms_up_to(7) for s, t in [(INF, INF), (2, 2)])
    with monkeypatch.context() as patch:
        patch.setattr(CutsEncoding, name, weakened)
        failure = next((case for case in cases if not is_exact(*case)), None)
    assert failure
    assert is_exact(*failure)


@given(st.lists(st.booleans(), min_size=1, max_size=40))
def test_a_range_can_be_called_cut_or_uncut_only_if_it_is(uncut):
    n = len(uncut) + 1
    gaps = [gap if joined else -gap for gap, joined in enumerate(uncut, 1)]
    with Solver() as solver:
        lifts = Lifts(tuple(range(n)), INF, 0, count(n), solver.add_clause)
        for first, last in combinations(range(1, n + 1), 2):
            is_whole, cut = all(uncut[first - 1 : last - 1]), lifts.some_cut(first, last)
            assert (solver.solve(gaps + lifts.no_cut(first, last)) is not None) == is_whole
            assert any(solver.solve([*gaps, literal]) for literal in cut) != is_whole


def test_cuts_is_the_default_and_a_named_encoding_is_obeyed(monkeypatch, cli):
    monkeypatch.setattr(cuts, "solve", lambda *_: None)
    assert cli("check", "21").code == cli("check", "21", "--encoding", "cuts").code == 1
    assert cli("check", "21", "--encoding", "order").code == 0
    assert cli("check", "21", "--encoding", "steps").code == 0


def test_a_length_over_the_limit_is_refused_before_any_work(monkeypatch):
    monkeypatch.setattr(cuts, "solve", None)
    with pytest.raises(InputError, match="over the limit of 1,000,000 for sat"):
        forksat.check(range(1, 1_000_002), engine="sat")


def test_a_time_limit_stops_it(cli, tmp_path):
    (tmp_path / "long").write_text(" ".join(map(str, HARD["two_blocks"](400_000))))
    outcome = cli("check", "--file", "long", "--engine", "sat", "--timeout", 1)
    assert (outcome.code, outcome.out) == (3, "")
