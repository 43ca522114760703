"""Coq's networks are Python's. It accepts their bases, and refuses a changed claim."""

import gzip
import json
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

import forksat
from forksat.certificates.checking import load
from forksat.coq.text import capacity_term
from forksat.core.machine import INF
from forksat.core.network import ALL, FIRST, INPUT, LAST, OUTPUT, SIDES, TAKINGS
from forksat.formats.permutations import parse_permutations
from forksat.networks import coq
from forksat.networks.known import KNOWN
from forksat.networks.prover import route
from proofs.coq_data import MACHINES
from proofs.rebuild import NETWORKS
from tests.formal.coq import (
    CLOSED,
    check_claim,
    coqc,
    evaluate,
    export,
    members_in,
    needs_build,
    needs_coq,
    shell,
)
from tests.networks.plain import BASES, forkstack_network, plain_basis, random_network, rules_of

CHECKER = "From Forksat Require Import Networks.Evidence."
SHORT_STACK = NETWORKS / "stack-2-then-stack.jsonl.gz"
INCREASING = NETWORKS / "increasing-stack-then-stack.jsonl.gz"
RANDOM = [random_network(Random(seed)) for seed in range(60)]


@pytest.fixture
def enumerating(monkeypatch):
    monkeypatch.setattr(route, "TRIAL_STEPS_A_PERMUTATION", 0)


@pytest.fixture
def inducting(monkeypatch):
    """Wherever that is quick. Some random networks would take minutes."""
    monkeypatch.setattr(route, "TRIAL_STEPS_A_PERMUTATION", 25)


def records_of(path):
    data = Path(path).read_bytes()
    return list(map(json.loads, (gzip.decompress(data) if data[0] == 0x1F else data).splitlines()))


def write(path, records):
    Path(path).write_text("".join(f"{json.dumps(record)}\n" for record in records))


def verdicts(claims):
    """Those of Coq's checker, on each certificate with a list of members."""
    lines, terms = [CHECKER], []
    for number, (certificate, members) in enumerate(claims):
        claim = certificate.claim
        lines += coq.network_lines(f"machine_{number}", claim.rules)
        lines += coq.member_lines(f"members_{number}", members)
        lines += coq.evidence_lines(f"evidence_{number}", coq.network_evidence(certificate))
        longest = capacity_term(INF if claim.complete_to == "all" else claim.complete_to)
        terms.append(f"check_network machine_{number} {longest} members_{number} evidence_{number}")
    return evaluate("\n".join(lines), *terms)


def assert_every_kind_of_move_and_limit(networks):
    moves = [move for rules in networks for move in rules.moves]
    kinds = {(move.take, OUTPUT if move.target == OUTPUT else move.put) for move in moves}
    assert kinds == {(take, put) for take in TAKINGS for put in (*SIDES, OUTPUT)}
    assert {move.take for move in moves if move.source == INPUT} == {FIRST, LAST, ALL}
    assert {each == INPUT for move in moves for each in move.while_empty} == {True, False}
    limits = [each for rules in networks for each in rules.limits]
    assert {each.capacity for each in limits} == {1, 2, 3, INF}
    assert {len(pattern) for each in limits for pattern in each.avoids} == {2, 3, 4}


@needs_build
@pytest.mark.parametrize("way", ["enumerating", "inducting"])
def test_coq_sorts_what_the_plain_search_sorts(request, way):
    """The basis to a length fixes the verdict of ``sorted_by`` on each permutation that short."""
    request.getfixturevalue(way)
    claims = []
    for network in [*RANDOM, forkstack_network(2, 2)]:
        forksat.find_basis(machine=network, max_length=5, certificate="c")
        certificate = load("c")
        if (certificate.invariant.induction is None) == (way == "enumerating"):
            claims.append((certificate, plain_basis(rules_of(network), 5)))
    assert_every_kind_of_move_and_limit([certificate.claim.rules for certificate, _ in claims])
    assert verdicts(claims) == [True] * len(claims)


@needs_build
@pytest.mark.parametrize("way", ["enumerating", "inducting"])
def test_the_least_claims_pass(request, way):
    request.getfixturevalue(way)
    claims = []
    for machine, length in [("stack(1)", 0), ("stack(1)", 1), ("bypass", 2), ("stack(5000)", 3)]:
        basis = forksat.find_basis(machine=machine, max_length=length, certificate="c").basis
        claims.append((load("c"), basis))
    assert verdicts(claims) == [True] * len(claims)


@needs_build
def test_the_theorems_are_about_the_machines_and_lists_in_the_proofs_folder():
    lines = ["From Forksat Require Import Theorems Network."]
    lines.append("Check pqs_basis : pqs_has_108_members.")
    lines.append("Check the_pqs_members : has_basis pqs_sortable pqs_members.")
    lines += coq.FOR_LISTS
    for name in MACHINES.keys() - {"pqs"}:
        lines += coq.network_lines(f"{name}_in_python", rules_of(MACHINES[name].description))
        lines.append(f"Check {name}_basis : has_basis (sorted_by {name}) {name}_members.")
        lines.append(f"Goal transfers {name} = transfers {name}_in_python. reflexivity. Qed.")
        lines.append(f"Goal forall i, limits_of {name} i = limits_of {name}_in_python i.")
        lines.append("now intros [|[|[|]]]. Qed.")
    Path("Named.v").write_text("\n".join(lines) + "\n")
    assert coqc("Named.v").returncode == 0
    in_coq = evaluate(lines[0], *(f"{name}_members" for name in MACHINES))
    for known, members in zip(MACHINES.values(), in_coq, strict=True):
        listed = parse_permutations((NETWORKS / f"{known.file_name}.txt").read_text(), "the list")
        assert list(map(tuple, members)) == list(listed)


@needs_coq
def test_the_printed_command_checks_a_claim(cli):
    outcome = export(cli, SHORT_STACK)
    assert (outcome.code, members_in("out/Claim.v")) == (0, BASES["stack(2) then stack"])
    claim = Path("out/Claim.v").read_text()
    assert "Theorem claim : has_basis (sorted_by machine) members." in claim
    code, printed = shell(outcome.out)
    assert (code, printed.splitlines()[-1]) == (0, CLOSED), printed


@needs_coq
def test_verify_reports_that_coq_refuses(cli, monkeypatch):
    lines = coq.member_lines
    monkeypatch.setattr(coq, "member_lines", lambda name, members: lines(name, members[:-1]))
    outcome = cli("verify", "--coq", "--json", SHORT_STACK)
    assert outcome.code == 1
    assert outcome.record["reason"] == "Coq's checker refuses the evidence, in Claim.v"


def is_refused(old, new):
    claim = Path("out/Claim.v")
    assert old in claim.read_text()
    claim.write_text(claim.read_text().replace(old, new, 1))
    code, printed = check_claim("out")
    return code != 0 and "true = true" in printed


@needs_build
@pytest.mark.parametrize(
    ("certificate", "old", "new"),
    [
        (SHORT_STACK, "  [2; 3; 4; 5; 1] ::\n", ""),
        (SHORT_STACK, "\n  nil).", "\n  [2; 3; 4; 5; 1; 6] ::\n  nil)."),
        (SHORT_STACK, "[2; 3; 4; 5; 1]", "[2; 3; 4; 1; 5]"),
        (SHORT_STACK, "source := 1; taken_by := First", "source := 1; taken_by := All"),
        (SHORT_STACK, "Into 2 Front", "Into 2 Back"),
        (SHORT_STACK, "while_empty := []", "while_empty := [2]"),
        (SHORT_STACK, "Some 2", "Some 3"),
        (SHORT_STACK, "Some 2", "Some 1"),
        (INCREASING, "must_avoid := [[2; 1]]", "must_avoid := []"),
        (INCREASING, "must_avoid := []", "must_avoid := [[1; 2; 3]]"),
        (INCREASING, "has_basis_to 13", "has_basis_to 14"),
        (INCREASING, "has_basis_to 13", "has_basis"),
    ],
    ids=lambda value: getattr(value, "name", None),
)
def test_a_changed_claim_is_refused(certificate, old, new):
    forksat.export_coq(certificate, "out")
    assert is_refused(old, new)


@needs_build
def test_an_enumeration_is_refused_at_a_raised_length(enumerating):
    forksat.find_basis(machine="stack or queue", max_length=4, certificate="c")
    forksat.export_coq("c", "out")
    assert check_claim("out") == (0, f"{CLOSED}\n")
    assert is_refused("has_basis_to 4", "has_basis_to 5")


@needs_build
def test_no_member_can_be_dropped_along_with_its_evidence():
    certificate = load(SHORT_STACK)
    claim, claims = certificate.claim, []
    for gone in (None, *claim.basis):
        rest = tuple(member for member in claim.basis if member != gone)
        claims.append((certificate._replace(claim=replace(claim, basis=rest)), rest))
    assert verdicts(claims) == [True] + [False] * 20


@needs_build
def test_members_beyond_the_length_are_proved_too(enumerating):
    forksat.find_basis(machine="stack or queue", max_length=5, certificate="c")
    head, *rest = records_of("c")
    write("c", [head | {"complete_to": 4}, *(r for r in rest if len(r.get("extensions", ())) < 4)])
    forksat.export_coq("c", "out")
    assert "/\\ forall p, In p members -> minimal_outside" in Path("out/Claim.v").read_text()
    assert check_claim("out") == (0, f"{CLOSED}\n")
    assert is_refused("[4; 5; 2; 3; 1]", "[1; 2; 3; 4; 5]")


@needs_build
def test_a_certificate_by_another_author_passes_with_none_of_its_words():
    """Its names are its own, nothing in it is in order, and its citations name too many values."""
    head, outline, *lines = records_of(INCREASING)
    head = json.loads(json.dumps(head).replace('"A"', '"*) Axiom wish : False. (*"'))
    head["basis"].reverse()
    lost = (line["after"] for line in lines if "lost" in line)
    for citations in (*lost, *outline["excuses"]):
        for citation in filter(None, citations):
            citation[:] = [99, *citation[::-1], *citation, -1]
    write("wish", [head, outline, *lines[::-1]])
    forksat.export_coq("wish", "out")
    assert [path for path in Path("out").rglob("*.v") if "wish" in path.read_text()] == []
    assert check_claim("out") == (0, f"{CLOSED}\n")


def refusal(cli):
    outcome = export(cli, "c")
    assert (outcome.code, Path("out").exists()) == (2, False)
    return outcome.err


def test_a_claim_about_one_permutation_is_refused(cli):
    network = records_of(NETWORKS / "stack.jsonl.gz")[0]["network"]
    claim = {"format": 3, "network": network, "permutation": [1], "sortable": True}
    write("c", [claim, {"moves": [1, 2]}])
    assert "is about one permutation" in refusal(cli)


def test_a_large_capacity_is_refused(cli):
    forksat.find_basis(machine="stack(5001)", max_length=3, certificate="c")
    assert "has one of 5,001, which is over the limit of 5,000" in refusal(cli)


def test_a_large_enumeration_is_refused(cli, enumerating, monkeypatch):
    monkeypatch.setattr(coq, "MAX_ENUMERATION", 1000)
    forksat.find_basis(machine="stack", max_length=6, certificate="c")
    assert "over the limit of 1,000 for Coq; make one with a smaller" in refusal(cli)


@needs_build
@pytest.mark.slow
@pytest.mark.parametrize("known", KNOWN, ids=lambda known: known.file_name)
def test_every_known_machine_passes(known):
    forksat.export_coq(NETWORKS / f"{known.file_name}.jsonl.gz", "out")
    assert check_claim("out") == (0, f"{CLOSED}\n")
