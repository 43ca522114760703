"""``forksat export --format coq``, as a referee would use it."""

import shutil
from itertools import product
from pathlib import Path

import pytest

import forksat
from forksat.coq import project
from forksat.jobs.coq import export_coq
from proofs.rebuild import FOLDER, THEOREM
from tests.formal.coq import (
    CLOSED,
    COQ,
    check_claim,
    export,
    members_in,
    needs_build,
    needs_coq,
    shell,
)
from tests.known import BASES, ROOT


@needs_coq
def test_the_printed_command_checks_a_claim(cli):
    forksat.find_basis(2, 3, method="patterns", certificate="c.gz")
    outcome = export(cli, "c.gz", "a referee's folder")
    claim = Path("a referee's folder/Claim.v")
    assert (outcome.code, members_in(claim)) == (0, BASES[2, 3])
    assert "Theorem claim : is_basis (Some 2) (Some 3) U_2_3." in claim.read_text()
    code, printed = shell(outcome.out)
    assert (code, printed.splitlines()[-1]) == (0, CLOSED), printed


@needs_build
@pytest.mark.parametrize("new", ["", "  [2; 1; 3] ::\n  [1; 2] ::\n"])
def test_a_list_with_a_member_too_few_or_too_many_fails(new):
    export_coq(FOLDER / "U-1-1.jsonl.gz", "out")
    claim = Path("out/Claim.v")
    claim.write_text(claim.read_text().replace("  [2; 1; 3] ::\n", new))
    code, printed = check_claim("out")
    assert (code != 0, CLOSED in printed, "true = true" in printed) == (True, False, True)


@needs_build
@pytest.mark.parametrize(
    ("certificate", "theorem"),
    [
        (FOLDER / "U-inf-2.jsonl.gz", "is_basis None (Some 2) U_inf_2."),
        (ROOT / "tests/data/format-1/inverted.jsonl.gz", "is_basis (Some 1) "),
        (ROOT / "tests/data/format-2/derived.jsonl.gz", "is_basis "),
        (THEOREM, "describes_every_class arc_patterns."),
    ],
    ids=["direct", "inverted", "derived", "patterns"],
)
def test_every_kind_of_claim_for_all_lengths_passes(cli, certificate, theorem):
    assert export(cli, certificate).code == 0
    assert f"Theorem claim : {theorem}" in Path("out/Claim.v").read_text()
    assert check_claim("out") == (0, f"{CLOSED}\n")


@needs_build
@pytest.mark.slow
@pytest.mark.parametrize(("s", "t"), list(product((1, 2, 3, 4, 5, forksat.INF), repeat=2)))
def test_every_class_with_capacities_up_to_5_passes(s, t):
    basis = forksat.find_basis(s, t, method="patterns", certificate="c")
    export_coq("c", "out")
    assert members_in("out/Claim.v") == basis.basis
    assert check_claim("out") == (0, f"{CLOSED}\n")


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("bounded.jsonl", "only; make one with no maximum length"),
        ("sortable.jsonl", "is about one permutation"),
        ("unsortable.jsonl", "is about one permutation"),
        ("absent.jsonl", "cannot read"),
    ],
)
def test_other_claims_are_refused(cli, name, cause):
    outcome = export(cli, ROOT / "tests/data/format-1" / name)
    assert (outcome.code, cause in outcome.err, Path("out").exists()) == (2, True, False)


def test_a_rejected_certificate_is_not_exported(cli):
    forksat.find_basis(1, 2, method="direct", certificate="c")
    Path("c").write_text("".join(Path("c").read_text().splitlines(keepends=True)[:-1]))
    assert (export(cli, "c").code, Path("out").exists()) == (1, False)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["21", "--format", "coq"], "needs --certificate"),
        (["--certificate", THEOREM, "--format", "coq"], "needs -o"),
        (["--certificate", THEOREM, "--format", "cpsat", "-o", "out"], "takes only -o"),
        (["--certificate", THEOREM, "--format", "coq", "-o", "file"], "cannot make the directory"),
        (["--certificate", THEOREM, "--format", "coq", "-o", "own"], "choose another folder"),
    ],
)
def test_bad_usage_names_its_cause(cli, monkeypatch, arguments, cause):
    Path("file").touch()
    shutil.copytree(COQ, "own", ignore=shutil.ignore_patterns("*.vo", "*.glob"))
    monkeypatch.setattr(project, "SOURCES", Path("own"))
    outcome = cli("export", *arguments)
    assert (outcome.code, cause in outcome.err) == (2, True), outcome.err


def test_an_install_without_the_sources_says_so(cli, monkeypatch):
    monkeypatch.setattr(project, "SOURCES", Path("absent"))
    outcome = export(cli, THEOREM)
    assert (outcome.code, "sources are missing" in outcome.err) == (2, True)
    assert not Path("out").exists()


def test_a_second_export_replaces_only_what_differs():
    def stamps():
        return {path: path.stat().st_ino for path in Path("out").rglob("*") if path.is_file()}

    export_coq(FOLDER / "U-1-1.jsonl.gz", "out")
    before = stamps()
    export_coq(FOLDER / "U-2-1.jsonl.gz", "out")
    changed = {path.name for path, stamp in stamps().items() if before[path] != stamp}
    assert changed == {"Claim.v", "BasisEvidence.v"}
