"""The cuts encoding as a file, compression, and the benchmark suite."""

import bz2
import csv
import gzip
import hashlib
import lzma
import re
from pathlib import Path
from random import Random

import pytest
from hypothesis import given
from pysat.formula import CNF
from pysat.solvers import Minisat22

import forksat
from forksat.forkstack.sorters.sampling import random_sortable
from forksat.jobs import suite
from forksat.runtime import files
from forksat.sat.solver import Solver
from tests.jobs.strict import assert_strict
from tests.known import ROOT, boundary_cases
from tests.networks.plain import REFERENCE, plainly_sortable

LONG = random_sortable(1500, 3, 3, Random(1))
UNPACK = {".cnf": bytes, ".gz": gzip.decompress, ".xz": lzma.decompress, ".bz2": bz2.decompress}


def answer(text):
    """Solves a formula from its text alone, and writes the answer as Glucose does."""
    with Solver(CNF(from_string=text).clauses) as solver:
        model = solver.solve()
    Path("answer").write_text("UNSAT\n" if model is None else " ".join(map(str, [*model, 0])))
    return "UNSAT" if model is None else "SAT"


def table_in(folder):
    with Path(folder, "suite.csv").open(newline="") as table:
        return list(csv.DictReader(table))


def minisat_needs_no_search(path):
    """MiniSat propagates units as it takes each clause, and says when that ends in a conflict."""
    clauses = CNF(from_string=lzma.decompress(path.read_bytes()).decode()).clauses
    with Minisat22() as solver:
        return not all(solver.add_clause(clause, no_return=False) for clause in clauses)


@given(boundary_cases(30))
def test_the_cuts_formula_follows_the_competitions_rules(case):
    assert_strict("\n".join(forksat.export_instance(*case, encoding="cuts")))


@pytest.mark.parametrize("ending", UNPACK)
def test_a_long_permutation_goes_from_a_file_to_cuts_and_back(cli, ending):
    Path("long").write_text(" ".join(map(str, LONG)))
    assert cli("export", "--file", "long", "-s3", "-t3", "-o", f"f{ending}").code == 0
    text = UNPACK[ending](Path(f"f{ending}").read_bytes()).decode()
    assert '"encoding": "cuts"' in text
    assert max(map(len, text.splitlines())) <= 1000
    assert answer(text) == "SAT"
    Path("answer.gz").write_bytes(gzip.compress(Path("answer").read_bytes()))
    decoded = forksat.decode(f"f{ending}", "answer.gz")
    assert (decoded.permutation, decoded.sortable) == (LONG, True)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("entries 2 3 1 4", "entries 2 3 1", "do not hold 4 numbers"),
        ("entries 2 3 1 4", "entries 2 3 1 x", "do not hold 4 numbers"),
        ("entries 2 3 1 4", "entries 2 3 1 1", "not a permutation"),
        ("entries 2 3 1 4", "entries 3 2 1 4", "not the clause that was exported"),
        ('"version": 2', '"version": 4', "reads versions 1, 2 and 3"),
    ],
)
def test_decode_believes_no_header(cli, old, new, words):
    Path("f").write_text(cli("export", "2314", "--encoding", "cuts").out.replace(old, new))
    Path("answer").write_text("UNSAT\n")
    outcome = cli("decode", "f", "answer")
    assert (outcome.code, words in outcome.err) == (2, True), outcome.err


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("tests/data/instances/*/*")), ids=lambda p: p.name
)
def test_the_frozen_instances_are_still_decoded(path):
    answer(UNPACK[path.suffix](path.read_bytes()).decode())
    decoded = forksat.decode(path, "answer")
    if decoded.network:
        assert decoded.sortable == plainly_sortable(decoded.network.rules, decoded.permutation)
    else:
        assert decoded.sortable == forksat.is_sortable(decoded.permutation, decoded.s, decoded.t)


@pytest.mark.parametrize("pack", [gzip.compress, lzma.compress, bz2.compress])
def test_a_compressed_file_that_is_damaged_or_too_large_is_refused(monkeypatch, pack):
    Path("answer").write_text("UNSAT\n")
    Path("f").write_bytes(pack(bytes(100_000))[:-9])
    with pytest.raises(forksat.InputError, match="damaged compressed file"):
        forksat.decode("f", "answer")
    monkeypatch.setattr(files, "MAX_INPUT_BYTES", 10_000)
    with pytest.raises(forksat.InputError, match="over the size limit"):
        forksat.decode("f", "answer")


@pytest.mark.parametrize("encoding", ["order", "steps"])
def test_naming_by_range_says_what_naming_singly_does(monkeypatch, encoding):
    def text():
        return "\n".join(forksat.export_instance("2413", 2, 3, encoding=encoding))

    singly = re.findall(r"^c var (\d+) (.*)", text(), re.M)
    monkeypatch.setattr("forksat.forkstack.encodings.exported.MAX_NAMED_SINGLY", 0)
    ranges = re.findall(r"^c vars (\d+)\.\.(\d+) (.*,)(\d+)\.\.(\d+)\)", text(), re.M)
    assert singly == [
        (str(variable), f"{name}{column})")
        for first, last, name, low, high in ranges
        for variable, column in zip(
            range(int(first), int(last) + 1), range(int(low), int(high) + 1), strict=True
        )
    ]


def test_unsatisfiable_for_a_long_formula_in_steps_is_held_to_the_fewest_moves(cli):
    Path("answer").write_text("UNSAT\n")
    for horizon, code in (1, 0), (2, 1):
        cli("export", " ".join(map(str, range(1, 18))), "--horizon", horizon, "-o", "f")
        assert cli("decode", "f", "answer").code == code


def test_the_suite_is_strict_seeded_and_rightly_labelled(cli, monkeypatch):
    monkeypatch.setattr(suite, "CUTS_LENGTHS", (300,))
    made = forksat.write_suite("a", max_length=12)
    rows = table_in("a")
    assert [row["file"] for row in rows] == [each.file for each in made]
    assert [(row["encoding"], row["status"]) for row in rows] == [
        (encoding, status)
        for encoding in ["steps"] * 4 + ["cuts"] * 2
        for status in ("SAT", "UNSAT")
    ]
    for row in rows:
        data = Path("a", row["file"]).read_bytes()
        assert (int(row["bytes"]), row["sha256"]) == (len(data), hashlib.sha256(data).hexdigest())
        text = lzma.decompress(data).decode()
        assert_strict(text)
        assert f"\np cnf {row['variables']} {row['clauses']}\n" in text
        assert answer(text) == row["status"]
        falls = minisat_needs_no_search(Path("a", row["file"])) if row["encoding"] == "cuts" else ""
        assert row["falls_to_propagation"] == str(falls)
    assert set(forksat.write_suite("b", max_length=8)) < set(made)
    other = forksat.write_suite("b", max_length=8, seed=1)
    assert not {each.sha256 for each in other} & {each.sha256 for each in made}


@pytest.mark.parametrize("ending", [".zst", ".zip", ".7z", ".lzma", ".lz4", ".Z", ".tgz"])
def test_a_compression_that_is_not_written_is_refused_by_name(cli, ending):
    outcome = cli("export", "2314", "-o", f"x.cnf{ending}")
    assert (outcome.code, f"does not pack it as {ending};" in outcome.err) == (2, True)
    assert list(Path().iterdir()) == []


@pytest.mark.parametrize("length", [22, pytest.param(40, marks=pytest.mark.slow)])
def test_three_stacks_come_with_both_statuses_and_need_a_search(monkeypatch, length):
    monkeypatch.setattr(suite, "CUTS_LENGTHS", ())
    monkeypatch.setattr(suite, "STEPS_FORKS", {})
    monkeypatch.setattr(suite, "EVENTS_LENGTHS", (length,))
    assert list(suite.PANTONE_VATTER) == REFERENCE[suite.THREE_STACKS]["unsortable"]
    assert forksat.write_suite("a", max_length=length - 1) == ()
    made = forksat.write_suite("a")
    assert [(each.status, each.s, each.t) for each in made] == [
        (status, None, None) for status in ("SAT", "UNSAT")
    ]
    for row in table_in("a"):
        path = Path("a", row["file"])
        text = lzma.decompress(path.read_bytes()).decode()
        assert_strict(text)
        assert (row["machine"], row["s"], answer(text)) == (suite.THREE_STACKS, "", row["status"])
        assert not minisat_needs_no_search(path)


@pytest.fixture
def small_suite(monkeypatch):
    """Writes one pair of cuts for each of the capacities, and no steps."""
    monkeypatch.setattr(suite, "CUTS_LENGTHS", (30,))
    monkeypatch.setattr(suite, "STEPS_FORKS", {})
    monkeypatch.setattr(suite, "EVENTS_LENGTHS", ())
    return lambda seed: [each.file for each in forksat.write_suite("a", seed=seed)]


def test_the_table_keeps_one_row_for_each_file_of_every_seed(small_suite):
    first, first_rows, second = small_suite(0), table_in("a"), small_suite(1)
    assert small_suite(0) == first
    assert [row["file"] for row in table_in("a")] == first + second
    assert table_in("a")[:4] == first_rows
    Path("a", first[0]).unlink()
    small_suite(1)
    assert [row["file"] for row in table_in("a")] == first[1:] + second


@pytest.mark.parametrize("more", [{}, {"my time": "3 s"}])
def test_a_table_from_before_the_last_column_keeps_its_rows(small_suite, more):
    columns = "file,status,known_by,encoding,length,s,t,horizon,seed,variables,clauses,bytes,sha256"
    cells = "old.cnf.xz,UNSAT,greedy fails,cuts,1000,3,3,,0,2001,3000,9000,abc"
    old = dict(zip(columns.split(","), cells.split(","), strict=True))
    Path("a").mkdir()
    Path("a/old.cnf.xz").touch()
    Path("a/suite.csv").write_text(f"{','.join(old | more)}\n{','.join((old | more).values())}\n")
    names = small_suite(1)
    kept, *added = table_in("a")
    later = {"falls_to_propagation": "", "machine": ""}
    assert list(kept.items()) == [*old.items(), *later.items(), *more.items()]
    assert [row["file"] for row in added] == names


@pytest.mark.parametrize("text", ["name,age\nAda,36\n", "x" * 200_000], ids=["other", "no table"])
def test_someone_elses_table_is_refused_before_the_work(small_suite, text):
    Path("a").mkdir()
    Path("a/suite.csv").write_text(text)
    with pytest.raises(forksat.InputError, match="is not the table of a suite"):
        small_suite(0)
    assert [path.read_text() for path in Path("a").iterdir()] == [text]


@pytest.mark.parametrize(
    "lengths", [(1000,), pytest.param(suite.CUTS_LENGTHS, marks=pytest.mark.slow)]
)
def test_the_unsatisfiable_cuts_of_seed_0_fall_to_unit_propagation(monkeypatch, lengths):
    monkeypatch.setattr(suite, "CUTS_LENGTHS", lengths)
    monkeypatch.setattr(suite, "STEPS_FORKS", {})
    monkeypatch.setattr(suite, "EVENTS_LENGTHS", ())
    made = forksat.write_suite("a")
    expected = [False, True] * 2 * len(lengths)
    assert [minisat_needs_no_search(Path("a", each.file)) for each in made] == expected
    assert [row["falls_to_propagation"] for row in table_in("a")] == list(map(str, expected))


@pytest.mark.parametrize(
    ("clauses", "falls"),
    [
        ([[1, 2, 3], [-3, 4], [-4, -3], [-2], [-1]], True),
        ([[1, 2], [1, -2], [-1, 2], [-1, -2]], False),
    ],
)
def test_only_what_needs_no_search_is_said_to_fall(clauses, falls):
    assert suite._falls_to_propagation(clauses) is falls
