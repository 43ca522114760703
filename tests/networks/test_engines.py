"""sat and search on a network, each held to the other."""

from contextlib import closing
from itertools import permutations
from random import Random

import pytest

import forksat
from forksat.core.machine import INF
from forksat.core.permutations import complement, deletions, pattern_at
from forksat.forkstack.sorters.sampling import near_boundary
from forksat.formats.permutations import parse_permutations
from forksat.networks import deciding, solving
from forksat.networks.deciding import NetworkQuestion, run_engine
from forksat.networks.known import KNOWN
from forksat.networks.solving import SharedSolver
from tests.known import ROOT, python
from tests.networks.plain import (
    REFERENCE,
    forkstack_network,
    plainly_sortable,
    random_network,
    rules_of,
)

TWO_STACKS, THREE_STACKS = "stack then stack", "stack then stack then stack"
slow = pytest.mark.slow


def shuffled(length, rng):
    return tuple(rng.sample(range(1, length + 1), length))


def assert_engines_agree(rules, longest):
    for length in range(longest + 1):
        with closing(SharedSolver(rules, length)) as solver:
            for perm in permutations(range(1, length + 1)):
                assert (solver.solve(perm) is None) == (run_engine(rules, "search", perm) is None)


@pytest.mark.parametrize("machine", [known.description for known in KNOWN])
def test_sat_agrees_with_search_on_the_known_machines(machine):
    assert_engines_agree(rules_of(machine), 6)


@pytest.mark.parametrize("seeds", [range(15), pytest.param(range(15, 500), marks=slow)])
def test_sat_agrees_with_search_on_random_networks(seeds):
    for seed in seeds:
        assert_engines_agree(rules_of(random_network(Random(seed))), 6)


@pytest.mark.parametrize("lengths", [(5, 8, 11, 14), pytest.param(range(1, 31), marks=slow)])
@pytest.mark.parametrize(("s", "t"), [(1, 1), (2, 3), (3, 2), (1, INF), (INF, INF)])
def test_sat_agrees_with_greedy_on_the_forkstack(s, t, lengths):
    rules, rng = rules_of(forkstack_network(s, t)), Random(0)
    for perm in (near_boundary(length, s, t, rng) for length in lengths for _ in range(3)):
        run = run_engine(rules, "sat", complement(perm))
        assert (run is not None) == forksat.is_sortable(perm, s, t)


def test_the_example_of_the_forkstack_agrees_with_greedy_at_length_30():
    rules, rng = rules_of(ROOT / "examples/forkstack.toml"), Random(0)
    perms = [near_boundary(30, 2, 3, rng) for _ in range(20)]
    for is_sortable, perm in {forksat.is_sortable(perm, 2, 3): perm for perm in perms}.items():
        assert (run_engine(rules, "sat", complement(perm)) is not None) == is_sortable


@pytest.mark.parametrize("seed", range(30))
def test_the_obstruction_of_sat_is_minimal_and_has_a_certificate(seed):
    rng = Random(seed)
    network = random_network(rng)
    rules, perm = rules_of(network), shuffled(8, rng)
    decision = forksat.check(perm, machine=network, engine="sat", certificate="c.jsonl")
    assert decision.verdicts == {"sat": plainly_sortable(rules, perm)}
    assert forksat.verify("c.jsonl").valid
    if not decision.sortable:
        pattern, positions = decision.obstruction
        assert pattern == pattern_at(perm, positions)
        assert not plainly_sortable(rules, pattern)
        assert all(plainly_sortable(rules, shorter) for shorter in deletions(pattern))


@slow
def test_the_permutation_of_length_21_is_minimal_and_certified():
    perm = tuple(REFERENCE[THREE_STACKS]["unsortable"])
    decision = forksat.check(perm, machine=THREE_STACKS, certificate="c.jsonl.gz")
    assert decision.obstruction.pattern == perm
    assert forksat.verify("c.jsonl.gz").valid


@pytest.mark.parametrize(("perm", "sortable"), [("", True), ("231", True), ("24358761", False)])
def test_both_engines_answer_by_default(perm, sortable):
    decision = forksat.check(tuple(map(int, perm)), machine=TWO_STACKS)
    assert (decision.verdicts, decision.notes) == ({"search": sortable, "sat": sortable}, ())


@pytest.mark.parametrize(
    ("allowance", "perm", "engine", "words"),
    [
        ("QUICK_STEPS", "2 3 4 5 6 7 8 9 1", "sat", "search, so sat's moves were replayed"),
        ("QUICK_STEPS", "2 4 3 5 7 6 8 9 1", "sat", "search, so it confirmed the obstruction"),
        ("QUICK_STEPS", "2 4 6 5 7 3 8 1", "sat", "this is sat's word alone"),
        ("QUICK_SIZE", "231", "search", "sat, so search's moves were replayed"),
        ("QUICK_SLICES", "24357681", "search", "this is search's word alone"),
    ],
)
def test_an_engine_that_is_slow_is_left_out_with_a_note(
    monkeypatch, allowance, perm, engine, words
):
    monkeypatch.setattr(deciding, allowance, 0)
    decision = forksat.check(perm, machine=TWO_STACKS)
    assert (list(decision.verdicts), words in decision.notes[0]) == ([engine], True)
    assert forksat.check(perm, machine=TWO_STACKS, engine="all").notes == ()


def test_a_wrong_verdict_is_a_disagreement(cli, monkeypatch):
    monkeypatch.setattr(solving, "solve", lambda *_: None)
    outcome = cli("check", "231", "-m", TWO_STACKS)
    assert (outcome.code, "DISAGREEMENT: sat said otherwise" in outcome.out) == (1, True)


def test_a_wrong_obstruction_is_a_disagreement(monkeypatch):
    monkeypatch.setattr(deciding.Search, "obstruction", lambda *_: forksat.Obstruction((1,), (1,)))
    with pytest.raises(forksat.EnginesDisagree, match="sat sorts it"):
        forksat.check("231", machine="stack")


@pytest.mark.parametrize(
    ("machine", "length", "engine", "words"),
    [
        ("stack", 31, "search", "30 for search on a network"),
        ("stack", 101, (), "100 for sat on a network"),
        (forkstack_network(2, 2), 100, (), "the formula has size"),
    ],
)
def test_what_is_over_a_limit_is_refused(machine, length, engine, words):
    with pytest.raises(forksat.InputError, match=words):
        forksat.check(range(1, length + 1), machine=machine, engine=engine)


def test_a_refutation_that_no_certificate_can_hold_is_undecided(monkeypatch):
    monkeypatch.setattr("forksat.checker.reading.MAX_VALUES", 10)
    with pytest.raises(forksat.Undecided, match="too long for a certificate"):
        forksat.check("231", machine="stack", certificate="c.jsonl")


def test_only_a_few_short_inputs_are_short_work():
    question, perm = NetworkQuestion(rules_of(TWO_STACKS)), shuffled(8, Random(0))
    assert question.is_short([perm] * 10)
    assert not question.is_short([perm] * 1000)
    assert not question.is_short([shuffled(20, Random(0))])


def test_search_alone_loads_no_solver():
    check = "forksat.check('231', machine='stack', engine='search')"
    assert python(f"import forksat, sys; {check}; print('pysat' in sys.modules)") == ["False"]


def test_what_check_prints_is_read_back(cli):
    perms = [(2, 3, 4, 1), (2, 3, 1), tuple(range(12, 0, -1))]
    printed = cli("check", "-m", "stack or stack", *(",".join(map(str, p)) for p in perms)).out
    assert parse_permutations(printed) == perms
