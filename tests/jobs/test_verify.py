"""``verify`` shows what it proved, compares it with a list, and bounds its own work."""

import gzip
import json
from dataclasses import replace
from pathlib import Path
from unittest.mock import Mock

import pytest

import forksat
from forksat.checker import certificate as checker
from forksat.checker import reading
from forksat.checker.forkstack import bounded
from forksat.checker.forkstack.states import Shape
from forksat.core.machine import INF
from forksat.core.permutations import show
from tests.checker.forkstack.forgeries import forge, to_bytes, true_records
from tests.known import BASES, ROOT

PROOFS = ROOT / "proofs"


def test_the_members_are_shown_as_they_were_read_whatever_the_first_line_looks_like(cli):
    forksat.find_basis(1, certificate="c")
    Path("c").write_bytes(Path("c").read_bytes().replace(b"[2,3,1,4]", b"[2,3,\r\t1,\r4]", 1))
    outcome = cli("verify", "c")
    assert outcome.out.splitlines()[1:] == ["# 3 of length 4", "2314", "3124", "3142"]
    record = cli("verify", "c", "--json").record
    assert (record["basis"], record["s"], record["t"]) == (list(map(list, BASES[1, INF])), 1, "inf")
    assert (record["format"], record["complete_to"]) == (1, "all")
    assert forksat.verify("c").basis == BASES[1, INF]


@pytest.mark.parametrize("length", [5, 100])
def test_a_permutation_is_shown_whole(cli, length):
    perm = tuple(range(length, 0, -1))
    forksat.check(perm, engine="greedy", certificate="c")
    assert cli("verify", "c").out.count(show(perm)) == 1
    record = cli("verify", "c", "--json").record
    assert (record["permutation"], record["sortable"]) == (list(perm), True)
    assert cli("verify", "c", "--list", PROOFS / "U-1-1.txt").code == 1


def test_the_patterns_are_shown_and_can_be_compared_with_a_list(cli):
    theorem = PROOFS / "patterns.jsonl.gz"
    outcome = cli("verify", theorem, "--list", PROOFS / "patterns.txt")
    assert (outcome.code, "\n213 push(1,2) pop(1,2)\n" in outcome.out) == (0, True)
    patterns = forksat.Patterns(forksat.verify(theorem).patterns)
    Path("paper.tex").write_text(patterns.format("latex").replace("2413_{(1,2)}", "2413^{(1,2)}"))
    record = cli("verify", theorem, "--list", "paper.tex", "--json").record
    assert record["patterns"] == patterns.to_json()["patterns"]
    arcs = [(x["push_arcs"], x["pop_arcs"]) for x in record["only_listed"] + record["only_proved"]]
    assert (record["valid"], arcs) == (False, [([[1, 2]], []), ([], [[1, 2]])])


@pytest.mark.parametrize("text", ["213 push(1,4)", "213 push(1,2) far", "223 pop(1,2)"])
def test_a_damaged_list_of_arc_patterns_is_refused_with_its_line(cli, text):
    Path("list").write_text(f"35142\n{text}")
    outcome = cli("verify", PROOFS / "U-1-1.jsonl.gz", "--list", "list")
    assert (outcome.code, "list, line 2" in outcome.err) == (2, True)


def test_a_list_that_differs_is_named_member_by_member(cli):
    proof = PROOFS / "U-inf-1.jsonl.gz"
    Path("paper").write_text("3124, 2413, 2314")
    assert cli("verify", proof, "--list", "paper").code == 0
    Path("paper").write_text("3124, 2413, 2134")
    outcome = cli("verify", proof, "--list", "paper")
    assert outcome.code == 1
    assert outcome.out.splitlines()[1:] == [
        "  listed, but not proved: 2134",
        "  proved, but not listed: 2314",
    ]
    assert "is for (1,inf)" in forksat.verify(proof, listed=BASES[1, INF]).reason


def test_a_matching_list_does_not_save_a_broken_certificate():
    Path("c").write_bytes(to_bytes(true_records("all")[:-1]))
    verification = forksat.verify("c", listed=BASES[2, 2])
    assert (verification.valid, "3214" in str(verification)) == (False, False)


def test_a_line_of_nested_brackets_is_refused_before_it_is_parsed(monkeypatch):
    Path("c").write_bytes(gzip.compress(b'{"format":[' + b"[[[]]]," * 10**6 + b"0]}"))
    monkeypatch.setattr(json, "loads", None)
    assert "limit of 4,000,000 values" in forksat.verify("c").reason


def test_the_longest_run_of_the_longest_permutation_is_within_the_limits(monkeypatch):
    monkeypatch.setattr(reading, "MAX_VALUES", reading.MAX_VALUES // 1000)
    forksat.check(range(2000, 0, -1), 1, 1, engine="greedy", certificate="c")
    assert forksat.verify("c")


def test_a_repeated_literal_counts_once():
    claim, evidence = true_records("unsortable")
    steps = [[lemma * 1000, hints] for lemma, hints in evidence["refutation"]]
    Path("c").write_bytes(to_bytes([claim, evidence | {"refutation": steps}]))
    assert any(lemma for lemma, _ in steps)
    assert forksat.verify("c")


def test_the_evidence_is_counted_before_a_bounded_search(monkeypatch):
    Path("c").write_bytes(to_bytes([true_records("bounded")[0] | {"complete_to": 10}]))
    monkeypatch.setattr(bounded, "sortable_by_length", None)
    assert "no evidence for the member" in forksat.verify("c").reason


@pytest.mark.parametrize(
    "claim",
    [
        {"s": 10**4000},
        {"basis": [list(range(1, 201))]},
        {"basis": [list(range(1, 10**5))]},
        {"x" * 10**5: 1},
    ],
    ids=["capacity", "member", "long member", "key"],
)
def test_a_message_cuts_long_values_short(claim):
    Path("c").write_bytes(to_bytes([true_records("short")[0] | claim]))
    assert len(str(forksat.verify("c"))) < 300


@pytest.mark.parametrize("key", ["format", "complete_to", "basis", "s"])
def test_nesting_that_only_just_parses_is_rejected(key):
    line = json.dumps(true_records("short")[0] | {key: "nest"})
    for depth in range(700, 1000, 2):
        Path("c").write_text(line.replace('"nest"', '{"a":' * depth + "1" + "}" * depth))
        assert not forksat.verify("c")


def test_a_repeated_line_ends_the_work(monkeypatch):
    claim, evidence = true_records("unsortable")
    Path("c").write_bytes(to_bytes([claim, *[evidence] * 50]))
    judge = checker.judge_of(1)
    checked = Mock(wraps=judge.check_evidence)
    monkeypatch.setattr(checker, "judge_of", lambda _: judge._replace(check_evidence=checked))
    assert ("is repeated" in forksat.verify("c").reason, checked.call_count) == (True, 2)


@pytest.mark.parametrize(
    "job", [forksat.verify, lambda path: forksat.export_refutations(path, "d")]
)
def test_a_bad_line_is_rejected_before_the_rest_is_read(job):
    """The file's end is damaged, which would be the reason if it were read first."""
    claim = to_bytes(true_records("bounded")[:1])
    Path("c").write_bytes(gzip.compress(claim + b"x\n" * 500_000)[:-20])
    try:
        reason = job("c").reason
    except forksat.Rejected as error:
        reason = str(error)
    assert reason.startswith("line 2: it is truncated, or is not JSON")


def test_a_small_invariant_gets_little_work(monkeypatch):
    deletions = Mock(wraps=Shape.without)
    monkeypatch.setattr(Shape, "without", lambda *arguments: deletions(*arguments))
    Path("c").write_bytes(forge("sprawling pattern")[0])
    assert "too many states" in forksat.verify("c").reason
    assert deletions.call_count < 210_000


def test_the_first_line_says_whether_coq_agreed():
    alone = forksat.verify(PROOFS / "U-1-1.jsonl.gz")
    first_lines = [str(each).splitlines()[0] for each in (alone, replace(alone, coq="8.16.1"))]
    assert first_lines[1] == f"{first_lines[0]} Coq agrees."


def test_a_certificate_is_packed_as_its_name_says_or_refused():
    forksat.check("21", certificate="c.GZ")
    assert gzip.decompress(Path("c.GZ").read_bytes()).startswith(b'{"format":1')
    with pytest.raises(forksat.InputError, match=r"does not pack it as \.xz"):
        forksat.check("21", certificate="c.xz")
