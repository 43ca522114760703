"""A network's formulas as files, and other solvers' answers to them."""

import lzma
import re
import subprocess
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

import forksat
from forksat.networks.descriptions import as_network
from tests.jobs.strict import assert_strict
from tests.known import ROOT, needs
from tests.networks.plain import plainly_sortable, random_network, rules_of


def cadical(path):
    result = subprocess.run(["cadical", "--strict", path], capture_output=True, text=True)
    assert result.returncode in (10, 20), result.stderr
    Path("answer").write_text(result.stdout)


def export(perm, machine):
    text = "\n".join(forksat.export_instance(perm, machine=machine)) + "\n"
    Path("f.cnf").write_bytes(text.encode("ascii"))
    return text


def test_the_sample_is_current():
    assert (ROOT / "encodings/samples/231-events-stack.cnf").read_text() == export("231", "stack")


@needs("cadical")
@pytest.mark.parametrize("seed", range(25))
def test_the_answers_of_cadical_decode(seed):
    rng = Random(seed)
    network, length = random_network(rng), rng.randint(2, 6)
    perm = tuple(rng.sample(range(1, length + 1), length))
    text = export(perm, network)
    assert_strict(text)
    assert f"p cnf {len(re.findall('^c var ', text, re.M))} " in text
    cadical("f.cnf")
    decoded = forksat.decode("f.cnf", "answer")
    assert decoded.sortable == plainly_sortable(rules_of(network), perm)
    assert decoded.to_json()["network"] == as_network(network).to_json()
    assert decoded.moves or decoded.obstruction


def test_a_compressed_instance_is_decoded(cli):
    assert cli("export", "231", "-m", "stack", "-o", "f.cnf.xz").code == 0
    assert lzma.decompress(Path("f.cnf.xz").read_bytes()).decode() == export("231", "stack")
    Path("answer").write_text("UNSAT\n")
    assert 'On "stack", 231 is unsortable' in cli("decode", "f.cnf.xz", "answer").out


@pytest.mark.parametrize("name", ['pil\u00e9 "\\n" \\', "x\n1 0\n-1 0\r\u2028p cnf \x1b[2J"])
def test_a_name_stays_text(name):
    assert_strict(export("231", replace(as_network("stack"), names=(name,), title=name)))
    Path("answer").write_text("UNSAT\n")
    network = forksat.decode("f.cnf", "answer").network
    assert network.names == (network.title,)
    assert network.title == name if name.isprintable() else network.title.isprintable()


@pytest.mark.parametrize("answer", ["UNSAT", "1 2 0"])
def test_a_wrong_answer_is_rejected(answer):
    export("21", "stack")
    Path("answer").write_text(answer)
    with pytest.raises(forksat.Rejected):
        forksat.decode("f.cnf", "answer")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("[2, 3, 1]", "[3, 2, 1]", "not the clause that was exported"),
        ("[2, 3, 1]", "[2, 2, 1]", "not a permutation"),
        ("[2, 3, 1]", str(list(range(1, 102))), "over the limit of 100"),
        ('"inf"', "1", "not the clause that was exported"),
        ('"to": "output"', '"to": "A"', "cycle"),
        ('"events"', '"order"', "encoding is events"),
        ('"stack"', "7", "expected a string"),
    ],
)
def test_decode_believes_no_header(old, new, words):
    Path("forged").write_text(export("231", "stack").replace(old, new))
    Path("answer").write_text("UNSAT\n")
    with pytest.raises(forksat.InputError, match=words):
        forksat.decode("forged", "answer")


@needs("cadical")
def test_the_refutation_of_a_verdict_is_exported():
    names = forksat.export_refutations(ROOT / "tests/data/format-3/unsortable.jsonl", "out")
    text = Path("out/verdict.cnf").read_text()
    assert (names, "the pattern at its positions" in text) == (["verdict"], True)
    assert_strict(text)
    cadical("out/verdict.cnf")
    assert "s UNSATISFIABLE" in Path("answer").read_text()
