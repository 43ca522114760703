import signal
import subprocess
import sys
from itertools import combinations, count, product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import forksat
from benchmarks.hard import HARD
from forksat.core.errors import InputError, Rejected
from forksat.core.machine import INF
from forksat.planning import cuts
from forksat.planning.cuts import Burial, CutsEncoding
from forksat.planning.lifts import Lifts
from forksat.planning.limits import max_length
from forksat.planning.solver import Solver
from forksat.sorters.greedy import greedy
from forksat.sorters.sampling import near_boundary
from forksat.sorters.search import search
from tests.known import PAIRS, boundary_cases, perms_up_to

CAPACITIES = [*range(1, 13), INF]


def agrees(sorter, perm, s, t):
    try:
        return (cuts.solve(perm, s, t).moves is None) == (sorter(perm, s, t) is None)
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
def test_a_hard_input_takes_few_rounds(family, n):
    perm = HARD[family](n)
    for s, t in [(INF, INF), (n // 2, n // 2), (3, INF)]:
        moves, rounds = cuts.solve(perm, s, t)
        assert (moves is None) == (greedy(perm, s, t) is None)
        assert rounds <= 10


@settings(max_examples=60)
@given(boundary_cases(6))
def test_every_run_satisfies_every_clause(case):
    """Group 4 goes in whole, and not only as far as the rounds would take it."""
    perm, s, t = case

    def literals(lifts, sizes):
        uncut = [place < size for size in sizes for place in range(1, size + 1)]
        return [gap if joined else -gap for gap, joined in zip(lifts.gaps(), uncut, strict=False)]

    with Solver() as solver:
        encoding = CutsEncoding(perm, s, t, solver)
        solver.add(encoding.first_clauses())
        for (a, b), c in product(combinations(perm, 2), perm):
            solver.add([encoding.stack_order(Burial(a, b, c))] if a > b else [])
        runs = set(runs_of(perm, s, t))
        for pushes, pops in runs:
            assert solver.solve(
                literals(encoding.pushes, pushes) + literals(encoding.pops, pops[::-1])
            )
        assert (solver.solve() is not None) == bool(runs)


@pytest.fixture
def few_cuts(monkeypatch):
    """A solver that starts with no gap cut. Only such models give the premises work to do."""
    monkeypatch.setattr(Solver, "probe", lambda self, gaps: self._glucose.set_phases(gaps))


def small_cases():
    rng = Random(1)
    return [(near_boundary(10, s, t, rng), s, t) for _ in range(40) for s, t in PAIRS]


@pytest.mark.usefixtures("few_cuts")
def test_the_verdict_does_not_depend_on_which_models_come_first():
    assert [case for case in small_cases() if not agrees(search, *case)] == []


@pytest.mark.usefixtures("few_cuts")
@pytest.mark.parametrize(
    ("owner", "part"),
    [
        (CutsEncoding, "capacity"),
        (CutsEncoding, "neighbours_in_position"),
        (CutsEncoding, "neighbours_in_value"),
        (cuts.Plan, "burials"),
        (CutsEncoding, "pushed_no_earlier"),
        (CutsEncoding, "popped_no_later"),
    ],
)
def test_each_group_and_each_premise_is_needed(monkeypatch, owner, part):
    with monkeypatch.context() as patch:
        patch.setattr(owner, part, lambda *_: [])
        failure = next((case for case in small_cases() if not agrees(search, *case)), None)
    assert failure
    assert agrees(search, *failure)


@given(st.lists(st.booleans(), min_size=1, max_size=40))
def test_a_range_is_true_exactly_when_it_has_no_cut(uncut):
    with Solver([[-1]]) as solver:
        lifts = Lifts(len(uncut) + 1, INF, count(2), 1, solver.add)
        ranges = {ends: lifts.shared(*ends) for ends in combinations(range(1, len(uncut) + 2), 2)}
        gaps = zip(lifts.gaps(), uncut, strict=True)
        model = solver.solve([gap if joined else -gap for gap, joined in gaps])
    for (first, last), variable in ranges.items():
        assert (model[variable - 1] > 0) == all(uncut[first - 1 : last - 1])


def test_ranges_with_a_common_end_share_their_parts():
    n, numbers = 5000, count(2)
    lifts = Lifts(n, INF, numbers, 1, lambda _: None)
    for first in range(1, n):
        lifts.shared(first, n)
    assert next(numbers) < 5 * n


def test_cuts_is_the_default_and_a_named_encoding_is_obeyed(monkeypatch, cli):
    monkeypatch.setattr(cuts, "solve", lambda *_: cuts.Outcome(None, 1))
    assert cli("check", "21").code == cli("check", "21", "--encoding", "cuts").code == 1
    assert cli("check", "21", "--encoding", "order").code == 0
    assert cli("check", "21", "--encoding", "steps").code == 0


def test_cuts_cannot_be_exported():
    with pytest.raises(InputError, match="cannot be written out: it gains clauses"):
        forksat.export_instance("21", encoding="cuts")


def test_a_length_over_the_limit_is_refused_before_any_work(monkeypatch):
    monkeypatch.setattr(cuts, "solve", None)
    assert max_length("cuts") >= 100_000
    with pytest.raises(InputError, match="over the limit of 200,000 for sat"):
        forksat.check(range(1, 200_002), engine="sat")


def test_a_time_limit_stops_it(cli, tmp_path):
    (tmp_path / "long").write_text(" ".join(map(str, HARD["shuffled"](100_000))))
    outcome = cli("check", "--file", "long", "--engine", "sat", "--timeout", 1)
    assert (outcome.code, outcome.out) == (3, "")


@pytest.mark.skipif(sys.platform == "win32", reason="this needs signals")
def test_ctrl_c_stops_it_between_rounds():
    code = """
import signal, forksat
from forksat.planning.cuts import CutsEncoding

def idle(*_):  # A clause that forbids nothing, so that the rounds never end.
    print(flush=True)
    return [-1]

signal.signal(signal.SIGINT, signal.default_int_handler)
CutsEncoding.stack_order = idle
try:
    forksat.check("213")
except KeyboardInterrupt:
    raise SystemExit(forksat.check("12").sortable + 40)
"""
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            process.send_signal(signal.SIGINT)
            process.communicate(timeout=90)
        finally:
            process.kill()
    assert process.returncode == 41
