"""``basis``, ``certify`` and ``verify`` on networks."""

import json
import shutil
from gzip import decompress
from pathlib import Path
from random import Random

import pytest

import forksat
from forksat.core.permutations import complement, inverse
from forksat.networks.known import KNOWN
from forksat.networks.prover import induction, route
from proofs.rebuild import NETWORKS
from tests.jobs.strict import assert_strict
from tests.known import BASES as FORKSTACK_BASES
from tests.known import ROOT, records_of
from tests.networks.plain import (
    BASES,
    REFERENCE,
    forkstack_network,
    plain_basis,
    random_network,
    rules_of,
)

ELDER = "stack(2) then stack"
LONG = (
    "pop-stack or pop-stack or pop-stack",
    "pop-stack then queue then stack",
    "stack then stack",
)


def slow_if(condition, *values):
    return pytest.param(*values, marks=[pytest.mark.slow] * condition)


def name_of(known):
    return known.file_name


@pytest.mark.parametrize("known", [slow_if(x.description in LONG, x) for x in KNOWN], ids=name_of)
def test_each_known_basis_is_found_with_the_certificate_that_is_kept(known):
    options = {"machine": known.description, "max_length": known.max_length}
    basis = forksat.find_basis(**options, certificate="c.gz")
    assert basis.basis == BASES[known.description]
    assert basis.complete_to == REFERENCE[known.description]["complete_to"]
    assert (NETWORKS / f"{known.file_name}.txt").read_text() == f"{basis}\n"
    assert decompress(Path("c.gz").read_bytes()) == decompress(kept(known).read_bytes())


def kept(known):
    return NETWORKS / f"{known.file_name}.jsonl.gz"


@pytest.mark.parametrize("known", KNOWN, ids=name_of)
def test_each_kept_certificate_proves_the_known_list_for_its_machine(known):
    listed = NETWORKS / f"{known.file_name}.txt"
    verification = forksat.verify(kept(known), listed=listed, machine=known.description)
    assert (verification.valid, verification.basis) == (True, BASES[known.description])


def test_the_folder_has_every_machine_with_a_basis_and_is_small():
    assert {known.description for known in KNOWN} == BASES.keys()
    assert len(files := list(NETWORKS.iterdir())) == 2 * len(KNOWN)
    assert sum(path.stat().st_size for path in files) < 5_000_000


@pytest.mark.parametrize(("s", "t"), [slow_if(s == 3 or t == 3, s, t) for s, t in FORKSTACK_BASES])
def test_the_forkstack_as_a_network_gives_the_complements(s, t):
    text = (ROOT / "examples/forkstack.toml").read_text()
    text = (
        text.replace("= 2 }", "= S }").replace("= 3 }", f"= {t} }}").replace("= S }", f"= {s} }}")
    )
    Path("forkstack.toml").write_text(text)
    basis = forksat.find_basis(machine="forkstack.toml")
    assert basis.network.rules == rules_of(forkstack_network(s, t))
    assert set(map(complement, basis)) == set(FORKSTACK_BASES[s, t])


@pytest.mark.parametrize("first", [slow_if(seed > 0, seed) for seed in range(0, 300, 12)])
@pytest.mark.parametrize("trial", [0, 30], ids=["enumeration", "induction"])
def test_random_networks_have_the_bases_of_the_plain_search(monkeypatch, first, trial):
    monkeypatch.setattr(route, "TRIAL_STEPS_A_PERMUTATION", trial)
    inductions = 0
    for seed in range(first, first + 12):
        network = random_network(Random(seed))
        basis = forksat.find_basis(machine=network, max_length=6, certificate="c")
        assert basis.basis == plain_basis(rules_of(network), 6), seed
        inductions += "tree" in records_of("c")[1]
    assert inductions > 2 if trial else inductions == 0


@pytest.mark.parametrize("options", [["-m", ELDER], ["-m", "stack then stack", "--max-length", 6]])
def test_the_bytes_do_not_depend_on_the_workers(cli, options):
    for jobs in (1, 3):
        assert cli("basis", *options, "--jobs", jobs, "--certificate", jobs).code == 0
    assert Path("1").read_bytes() == Path("3").read_bytes()


def test_a_search_that_does_not_close_stops_by_itself_with_what_it_found(cli, monkeypatch):
    monkeypatch.setattr(route, "STEPS_AN_EFFORT", 3000)
    line = ["basis", "-m", "queue or queue(2)", "--json", "--no-checkpoint"]
    first, second = cli(*line, "--jobs", 1), cli(*line, "--jobs", 2)
    assert (first.code, first.out) == (3, second.out)
    assert (first.record["basis"], first.record["complete_to"]) == ([[3, 2, 1]], None)
    assert (first.record["undecided"], "s" in first.record) == (True, False)
    assert "--max-length" in first.err
    assert "infinite" not in first.err + first.out


def test_a_proof_too_large_for_a_certificate_is_stopped_or_replaced(cli, monkeypatch):
    monkeypatch.setattr(induction, "MAX_STATES", 0)
    monkeypatch.setattr(route, "TRIAL_STEPS_A_PERMUTATION", 10**6)
    outcome = cli("basis", "-m", "stack", "--no-checkpoint")
    assert outcome.code == 3
    assert ("--max-length" in outcome.err, "--effort" in outcome.err) == (True, False)
    assert forksat.find_basis(machine="stack", max_length=4).basis == ((2, 3, 1),)


def test_more_effort_resumes_and_gives_the_same_bytes(cli, monkeypatch):
    forksat.find_basis(machine=ELDER, certificate="whole")
    monkeypatch.setattr(route, "STEPS_AN_EFFORT", 3000)
    line = ["basis", "-m", ELDER, "--checkpoint", "kept", "--certificate", "resumed"]
    assert (cli(*line).code, Path("resumed").exists()) == (3, False)
    lines = len(records_of("kept")) - 1
    outcome = cli(*line, "--effort", 100)
    assert (outcome.code, f"{lines} of its {lines} lines" in outcome.err) == (0, True)
    assert Path("resumed").read_bytes() == Path("whole").read_bytes()


def test_a_large_lost_state_stops_the_search_until_the_effort_is_raised():
    with pytest.raises(forksat.Undecided, match="lost state of over 24 entries") as raised:
        forksat.find_basis(machine="stack(24)")
    assert (raised.value.found, "--effort" in str(raised.value)) == (((2, 3, 1),), True)
    basis = forksat.find_basis(machine="stack(24)", effort=2)
    assert basis.basis == ((2, 3, 1), tuple(range(25, 0, -1)))


@pytest.mark.parametrize("machine", ["stack(60)", "stack(1000000)", "stack then queue(99)"])
def test_a_capacity_that_no_effort_can_rule_out_still_gives_short_members(machine):
    with pytest.raises(forksat.Undecided, match="--max-length") as raised:
        forksat.find_basis(machine=machine)
    assert raised.value.found[0] == forksat.find_basis(machine=machine, max_length=5)[0]
    assert "--effort" not in str(raised.value)


@pytest.mark.parametrize(
    ("name", "options"),
    [("checkpoint", [ELDER]), ("enumeration-checkpoint", ["stack then stack", "--max-length", 5])],
)
def test_a_frozen_checkpoint_resumes_whole(cli, name, options):
    shutil.copy(ROOT / f"tests/data/format-3/{name}.jsonl", "kept")
    lines = len(records_of("kept")) - 1
    outcome = cli("basis", "-m", *options, "--checkpoint", "kept")
    assert (outcome.code, f"{lines} of its {lines} lines" in outcome.err) == (0, True)


def test_nothing_in_a_checkpoint_is_believed(cli):
    header, *records = records_of(ROOT / "tests/data/format-3/checkpoint.jsonl")
    split = next(record for record in records if record.get("split") and record["choices"])
    refuted = next(record for record in records if record.get("states"))
    spoilt = [
        split | {"split": [split["choices"][0][0]]},
        split | {"work": -1},
        split | {"choices": [[9, None, False]]},
        split | {"choices": [[1, [[], [], [1]], True]]},
        refuted | {"refutation": []},
        refuted | {"states": [*refuted["states"], [[1], [], []]]},
        {"extensions": [1], "evidence": []},
    ]
    Path("kept").write_text("".join(json.dumps(each) + "\n" for each in (header, *spoilt)))
    outcome = cli("basis", "-m", ELDER, "--checkpoint", "kept", "--json")
    assert "0 of its 7 lines" in outcome.err
    assert tuple(map(tuple, outcome.record["basis"])) == BASES[ELDER]


def test_the_checkpoint_of_another_network_is_left_alone(cli):
    shutil.copy(ROOT / "tests/data/format-3/checkpoint.jsonl", "kept")
    outcome = cli("basis", "-m", "stack", "--checkpoint", "kept")
    assert (outcome.code, "another claim" in outcome.err, Path("kept").exists()) == (2, True, True)


def test_each_fault_of_a_list_has_its_evidence(cli):
    Path("list").write_text("231\n2341\n132")
    line = ["certify", "list", "-m", "pop-stack or bypass", "--certificate", "c"]
    outcome = cli(*line, "--json")
    sortable, longer, missing = outcome.record["problems"]
    assert (outcome.code, outcome.record["certified"], Path("c").exists()) == (1, False, False)
    forksat.replay("132", sortable["moves"], machine=outcome.record["network"])
    assert (longer["kind"], longer["obstruction"]["pattern"]) == ("not-minimal", [2, 3, 1])
    assert (missing["permutation"], len(missing["deletions"])) == ([4, 2, 1, 3], 4)
    assert 'not the basis of "pop-stack or bypass"' in cli(*line).out


@pytest.mark.parametrize("length", [4, 10])
def test_a_member_beyond_the_length_is_proved_with_the_rest(length):
    listed = BASES["stack or stack"]
    assert forksat.certify(listed, machine="stack or stack", max_length=length, certificate="c")
    verification = forksat.verify("c")
    assert (verification.basis, verification.complete_to) == (listed, length)
    assert f"checked to length {length} only" in verification.claim


@pytest.mark.parametrize(
    ("change", "name"),
    [(inverse, "inverse"), (lambda p: p[::-1], "reverse"), (complement, "complement")],
)
def test_a_list_in_another_convention_is_said_to_be(change, name):
    judgement = forksat.certify(map(change, BASES[ELDER]), machine=ELDER)
    (hint,) = judgement.hints
    assert (judgement.certified, f"replaced by its {name}:" in hint) == (False, True)


def test_a_list_labelled_for_the_forkstack_is_never_approved_in_silence(cli):
    Path("label").write_text("# U(1,1)\n231")
    outcome = cli("certify", "label", "-m", "stack")
    assert (outcome.code, "names U(1,1), but is judged for the basis" in outcome.err) == (0, True)
    Path("equation").write_text("U(1,1) = {231}")
    assert cli("certify", "equation", "-m", "stack").code == 2


@pytest.mark.parametrize("style", [["--format", "text"], ["--format", "latex"], ["--json"]])
def test_what_basis_and_verify_print_is_read_back(cli, style):
    Path("list").write_text(cli("basis", "-m", ELDER, *style, "--certificate", "c").out)
    Path("verified").write_text(cli("verify", "c").out)
    for name in ("list", "verified"):
        outcome = cli("certify", name, "-m", ELDER)
        assert (outcome.code, outcome.err) == (0, "")


def test_verify_says_what_the_moves_do_and_no_name_of_the_authors(cli):
    moves = [{"from": "input", "to": "honest", "put": "back"}, {"from": "honest", "to": "output"}]
    network = {"containers": {"honest": {"capacity": 2, "avoids": [[2, 1]]}}, "moves": moves}
    forksat.find_basis(machine=network, certificate="c")
    text, as_json = cli("verify", "c").out, cli("verify", "c", "--json")
    assert "honest" not in text + as_json.out + forksat.verify("c")._repr_html_()
    assert "A holds at most 2, which must avoid 21" in text
    assert "Move 1 takes the first entry of the input to the back of A." in text
    assert rules_of(as_json.record["network"]) == rules_of(network)
    assert (as_json.record["format"], "s" in as_json.record) == (3, False)


def test_verify_holds_a_certificate_to_the_machine_that_is_named(cli):
    forksat.find_basis(machine="stack or queue", certificate="c")
    forksat.find_basis(1, 1, certificate="forkstack")
    for machine, code in {
        "queue or stack": 0,
        "stack or queue(9)": 1,
        "stack": 1,
    }.items():
        assert cli("verify", "c", "-m", machine).code == code
    assert 'another machine than "stack"' in cli("verify", "forkstack", "-m", "stack").out


def test_the_refutations_are_exported_as_strict_dimacs():
    forksat.find_basis(machine=ELDER, certificate="c")
    names = forksat.export_refutations("c", "out")
    assert len(names) == records_of("c")[1]["tree"].count("refuted") > 0
    for name in names:
        assert_strict(Path("out", f"{name}.cnf").read_text())
        assert Path("out", f"{name}.drat").read_text().splitlines()[-1] == "0"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["-m", "stack", "--method", "direct"], "only the forkstack has --method"),
        (["--effort", 2], "only a network has an --effort"),
        (["-m", "stack", "--effort", 0], "the effort must be from 1"),
        (["-m", "stack", "--max-length", 61], "limit of 60"),
    ],
)
def test_an_option_that_does_not_apply_is_refused_by_name(cli, options, words):
    outcome = cli("basis", *options)
    assert (outcome.code, words in outcome.err) == (2, True)
