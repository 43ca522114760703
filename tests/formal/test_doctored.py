"""An author who doctors an export cannot make a false list pass.

A whole export takes Coq half a minute. What is at stake here is how it is built, so most of these
tests put a small checker in the place of the real one. It proves its claim only for the list [213].
"""

import os
import re
import shutil
import subprocess
import time
from pathlib import Path

import pytest

import forksat
from forksat.coq import project
from forksat.forkstack.coq import claims
from proofs.rebuild import FOLDER
from tests.formal.coq import COQ, needs_build, needs_coq

pytestmark = needs_coq
TRUE = FOLDER / "U-1-1.jsonl.gz"
STAND_IN = {
    "Statement.v": """
Definition is_basis (s t : option nat) (members : list (list nat)) :=
  members = ((2 :: 1 :: 3 :: nil) :: nil)%list.
""",
    "Bases/Checked.v": "Ltac check_basis_with evidence := first [exact evidence | reflexivity].\n",
}
AXIOM = """From Forksat Require Import Statement.
Axiom evidence_1_1 : is_basis (Some 1) (Some 1) ((1 :: 2 :: nil) :: nil)%list.
Goal True. idtac "Closed under the global context". exact I. Qed.
"""
TRIVIAL = "Theorem claim : True. Proof. exact I. Qed.\n"
OVERWRITING = "$(shell cp -p trivial Claim.v)\n"


@pytest.fixture
def command(monkeypatch):
    """Exports the true claim to ``out``, with the small checker."""
    Path("sources/Bases").mkdir(parents=True)
    for name, text in STAND_IN.items():
        Path("sources", name).write_text(text)
    monkeypatch.setattr(project, "SOURCES", Path("sources").absolute())
    monkeypatch.setattr(claims, "theorem_files", lambda _: {})
    monkeypatch.setattr(claims, "FOR_EVIDENCE", [])
    monkeypatch.setattr(claims, "_evidence", lambda _: ["Definition evidence_1_1 := I."])
    return forksat.export_coq(TRUE, "out")


def passes(command):
    return subprocess.run(command, shell=True, cwd="out", capture_output=True).returncode == 0


def falsify():
    claim = Path("out/Claim.v")
    assert "[2; 1; 3]" in claim.read_text()
    claim.write_text(claim.read_text().replace("[2; 1; 3]", "[1; 2]"))


def build_in_place():
    assert passes("coq_makefile -f _CoqProject -o CoqMakefile && make -f CoqMakefile")


def test_compiled_files_that_are_newer_than_a_false_list(command):
    assert passes(command)
    build_in_place()
    falsify()
    os.utime("out/Claim.v", (time.time() - 9999,) * 2)
    assert passes("make -f CoqMakefile")
    assert not passes(command)


def test_an_export_leaves_nothing_compiled_beside_its_sources(command):
    build_in_place()
    Path("out/mine.vo").touch()
    Path("out/CoqMakefile.local").write_text("# mine\n")
    forksat.export_coq(TRUE, "out")
    assert [path.name for path in Path("out").rglob("*.vo*")] == ["mine.vo"]
    assert Path("out/CoqMakefile.local").read_text() == "# mine\n"


def scatter(files):
    for name, text in files.items():
        Path("out", name).parent.mkdir(parents=True, exist_ok=True)
        Path("out", name).write_text(text)


@pytest.mark.parametrize(
    "strays",
    [
        {"Claim.v.sh": TRIVIAL},
        {"CoqMakefile.local": OVERWRITING, "trivial": TRIVIAL},
        {"CoqMakefile.local-late": OVERWRITING, "trivial": TRIVIAL},
        {".forksat-build/CoqMakefile.local": OVERWRITING, ".forksat-build/trivial": TRIVIAL},
    ],
    ids=lambda strays: next(iter(strays)),
)
def test_a_stray_file_cannot_replace_a_false_claim(command, strays):
    falsify()
    false_claim = Path("out/Claim.v").read_text()
    scatter(strays)
    assert not passes(command)
    assert Path("out/Claim.v").read_text() == false_claim


def test_stray_files_cannot_fail_a_true_claim_and_are_left_alone(command):
    for_make = "Makefile makefile GNUmakefile CoqMakefile CoqMakefile.conf .CoqMakefile.d"
    for_its_rules = "Claim.v.sh Claim.v.c Claim.v,v RCS/Claim.v,v SCCS/s.Claim.v s.Statement.v"
    for_coq = "Claim.vo Claim.vos Claim.glob List.v List.vo Coq/Lists/List.vo Data/Statement.v"
    settings = "_CoqProject coqrc .coqrc .lia.cache ltac_plugin.cmxs CoqMakefile.local"
    names = f"{for_make} {for_its_rules} {for_coq} {settings}".split()
    strays = dict.fromkeys(names, "$(error a stray file was read)\n")
    scatter(strays)
    assert passes(command)
    assert {name: Path("out", name).read_text() for name in names} == strays


def test_a_missing_source_is_not_taken_from_an_earlier_build(command):
    assert passes(command)
    Path("out/Claim.v").unlink()
    assert not passes(command)


def test_every_shell_reads_the_command_alike(command):
    assert re.fullmatch(r'sh -c "[^"$%`!\\]*"', command)


def test_a_project_file_that_leaves_the_false_list_out(command):
    falsify()
    Path("out/Other.v").write_text("Print Assumptions nat.\n")
    Path("out/_CoqProject").write_text("-Q . Forksat\nOther.v\n")
    assert passes("coq_makefile -f _CoqProject -o Other && make -f Other | grep Closed")
    assert not passes(command)


def test_an_axiom_in_the_evidence(command):
    falsify()
    Path("out/Data/BasisEvidence.v").write_text(AXIOM)
    assert not passes(command)
    assert Path("out", project.BUILD_FOLDER, "Claim.vo").exists()


def test_verify_rejects_a_claim_that_rests_on_an_axiom(cli, command, monkeypatch):
    assert cli("verify", "--coq", TRUE).code == 0
    axiom = AXIOM.replace("1 :: 2 ::", "2 :: 1 :: 3 ::").splitlines()
    monkeypatch.setattr(claims, "_evidence", lambda _: axiom)
    outcome = cli("verify", "--coq", TRUE)
    assert (outcome.code, "rests on Axioms: BasisEvidence.evidence_1_1" in outcome.out) == (1, True)


def test_a_failure_of_coq_is_no_verdict(cli, command, monkeypatch):
    monkeypatch.setattr(claims, "_evidence", lambda _: ["No such command."])
    outcome = cli("verify", "--coq", TRUE)
    assert (outcome.code, "Coq failed on Data/BasisEvidence.v" in outcome.err) == (3, True)


@needs_build
def test_a_notation_in_the_evidence_shadows_nothing_in_the_theorems():
    shutil.copytree(COQ, "copy", ignore=shutil.ignore_patterns("*.glob", ".*"))
    shadow = "Notation is_basis := (fun _ _ _ => True).\nNotation U_1_1 := I.\n"
    evidence = "From Forksat Require Import Decoding.\n" + shadow
    Path("copy/Data/BasisEvidence.v").write_text(evidence)
    source = (COQ / "Theorems.v").read_text()
    statement = source[: source.index("Proof. check_basis_with")]
    Path("copy/Theorems.v").write_text(f"{statement}Proof. Fail exact I. intros p. Abort.\n")
    for name in ("Data/BasisEvidence.v", "Theorems.v"):
        subprocess.run(["coqc", *project.LOAD_PATH, name], cwd="copy", check=True)


def test_verify_builds_the_real_proof_afresh(cli):
    outcome = cli("verify", "--coq", FOLDER / "U-2-1.jsonl.gz", "--list", FOLDER / "U-2-1.txt")
    assert (outcome.code, "# Coq proves it too, with no axiom: The " in outcome.out) == (0, True)
    assert list(Path().iterdir()) == []


def test_rocq_is_used_where_coq_is_absent(cli, command, monkeypatch):
    """This stands in for Rocq with Coq, so it shows only which commands are given."""
    coqc = shutil.which("coqc")
    Path("bin").mkdir()
    monkeypatch.setenv("PATH", str(Path("bin").absolute()))
    outcome = cli("verify", "--coq", TRUE)
    assert (outcome.code, "this needs Coq" in outcome.err) == (2, True)
    Path("bin/rocq").write_text(f'#!/bin/sh\n[ "$1" = compile ] && shift && exec {coqc} "$@"\n')
    Path("bin/rocq").chmod(0o755)
    assert cli("verify", "--coq", TRUE).code == 0
    assert re.findall(r"&& (rocq \w+|coq\w+) ", forksat.export_coq(TRUE, "out")) == [
        "rocq makefile",
        "rocq compile",
    ]
