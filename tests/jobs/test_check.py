from pathlib import Path
from random import Random

import pytest

import forksat
from forksat.forkstack import engines
from forksat.forkstack.sorters.sampling import random_sortable


def test_the_json_of_each_verdict(cli):
    sortable, unsortable = cli("check", "2314", "146253", "-s2", "--json").records
    forksat.replay("2314", sortable.pop("moves"), 2)
    assert sortable == {
        "permutation": [2, 3, 1, 4],
        "s": 2,
        "t": "inf",
        "sortable": True,
        "verdicts": {"greedy": True, "sat": True},
    }
    assert unsortable["obstruction"] == {"pattern": [3, 5, 1, 4, 2], "positions": [2, 3, 4, 5, 6]}


def test_the_text_shows_the_evidence(cli):
    outcome = cli("check", "21", "351426")
    assert outcome.code == 0
    assert "push 1 |     1 |       2 |" in outcome.out
    assert "35142: [3] [5] [1] [4] [2] 6" in outcome.out


def test_all_is_every_engine_but_paper():
    assert list(forksat.check("21", engine="all").verdicts) == ["greedy", "search", "sat", "cpsat"]


def test_the_papers_wrong_verdict_is_shown_and_not_adopted(cli):
    outcome = cli("check", "2314", "-s2", "-t2", "--engine", "paper", "--json")
    assert outcome.code == 1
    assert (outcome.record["verdicts"], outcome.record["sortable"]) == ({"paper": False}, True)


def test_a_wrong_engine_is_a_disagreement(monkeypatch):
    monkeypatch.setitem(engines.SORTERS, "greedy", lambda *_: None)
    decision = forksat.check("21")
    assert (decision.sortable, decision.agreed) == (True, False)


@pytest.mark.parametrize("engine", [(), "search", "cpsat"])
def test_fewest_moves(engine):
    assert len(forksat.check("4321", engine=engine, fewest_moves=True).moves) == 5


def test_past_the_limit_of_sat_the_default_says_what_it_did():
    long = random_sortable(5000, 3, 3, Random(1))
    assert "replayed" in str(forksat.check(long, 3, 3))
    decision = forksat.check((*long, 5003, 5005, 5001, 5004, 5002), 3, 3, certificate="c.gz")
    assert (decision.sortable, decision.verdicts) == (False, {"greedy": False})
    assert "refuted the obstruction" in str(decision)
    assert forksat.verify("c.gz").claim.endswith("5005 is unsortable by the (3,3) forkstack.")


def test_sat_takes_a_long_input_when_it_is_named_or_its_encoding_is():
    long = random_sortable(1001, 3, 3, Random(1))
    assert forksat.check(long, 3, 3, engine="sat").verdicts == {"sat": True}
    assert "sat" in forksat.check(long, 3, 3, encoding="cuts").verdicts
    assert "sat takes lengths up to 1,000" in str(forksat.check(long, 3, 3, encoding="order"))
    assert "only if it is named" in str(forksat.check(long, 3, 3))
    assert "sat" in forksat.check(range(1, 1001)).verdicts


def test_an_unknown_encoding_is_refused_whatever_the_engine():
    with pytest.raises(forksat.InputError, match="cuts, order and steps"):
        forksat.check("21", engine="greedy", encoding="other")


def test_a_certificate_is_gzipped_by_name_and_always_the_same():
    for name in ("a.gz", "b.gz", "plain"):
        forksat.check("35142", certificate=name)
    assert Path("a.gz").read_bytes() == Path("b.gz").read_bytes()
    assert Path("a.gz").read_bytes().startswith(b"\x1f\x8b")
    assert Path("plain").read_text().startswith('{"format":1,"s":"inf","t":"inf","permutation":')
