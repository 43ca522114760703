from pathlib import Path

import pytest

import forksat
from forksat.core.permutations import deletions
from forksat.forkstack.engines import SORTERS
from forksat.forkstack.prover import members, routes
from tests.known import BASES, PAIRS


@pytest.mark.parametrize("length", [6, pytest.param(9, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("s", "t"), PAIRS)
def test_the_bounded_search_finds_the_known_basis(cli, s, t, length):
    outcome = cli("basis", "-s", s, "-t", t, "--max-length", length, "--json")
    assert outcome.record["basis"] == [list(p) for p in BASES[s, t] if len(p) <= length]
    assert (outcome.code, outcome.record["complete_to"]) == (0, length)


def test_a_bounded_result_never_says_proved(cli):
    Path("list").write_text("213")
    for outcome in (
        cli("basis", "-s1", "-t1", "--max-length", 4),
        cli("certify", "list", "-s1", "-t1", "--max-length", 4, "--certificate", "c"),
        cli("verify", "c"),
    ):
        assert outcome.code == 0
        assert "checked to length 4 only" in outcome.out
        assert "proved" not in outcome.out


def test_certify_reports_every_problem_with_its_evidence(cli):
    Path("list").write_text("2314\n3124\n21\n31425\n")
    outcome = cli("certify", "list", "-s1", "--max-length", 5, "--json", "--certificate", "c")
    sortable, longer, missing = outcome.record["problems"]
    assert (outcome.code, outcome.record["certified"], Path("c").exists()) == (1, False, False)
    assert (sortable["kind"], sortable["permutation"]) == ("sortable", [2, 1])
    forksat.replay("21", sortable["moves"], 1)
    assert (longer["kind"], longer["obstruction"]["pattern"]) == ("not-minimal", [3, 1, 4, 2])
    assert (missing["kind"], missing["permutation"]) == ("missing", [3, 1, 4, 2])
    for pattern, moves in zip(deletions((3, 1, 4, 2)), missing["deletions"], strict=True):
        forksat.replay(pattern, moves, 1)


def test_members_past_the_bound_are_still_judged():
    assert forksat.certify(BASES[2, 2], 2, 2, max_length=4, certificate="c")
    assert "8 of length 5" in forksat.verify("c").claim
    judgement = forksat.certify([*BASES[2, 2], (1, 2, 3, 4, 5, 6)], 2, 2, max_length=4)
    assert [problem.kind for problem in judgement.problems] == ["sortable"]


def test_a_search_that_loses_a_member_writes_nothing(monkeypatch):
    real = routes.greedy
    monkeypatch.setattr(
        routes, "greedy", lambda p, s, t: () if p == (3, 1, 4, 2) else real(p, s, t)
    )
    with pytest.raises(forksat.Rejected, match="3142 is minimal unsortable"):
        forksat.find_basis(1, max_length=4, certificate="c")
    assert not Path("c").exists()


def test_cpsat_must_confirm_each_member(monkeypatch):
    monkeypatch.setattr(members, "run_engine", lambda *_: ())
    with pytest.raises(forksat.Rejected, match="cpsat sorts it"):
        forksat.find_basis(1, 1, max_length=3)


def test_the_runs_reported_for_a_missing_member_are_replayed(monkeypatch):
    monkeypatch.setitem(SORTERS, "greedy", lambda *_: (("push", 1),))
    with pytest.raises(forksat.Rejected, match=r"^the moves do not end"):
        forksat.certify([], 1, 1, max_length=3)
