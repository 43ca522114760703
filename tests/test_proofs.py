"""The certificates that ship with the project, and the files that earlier releases wrote."""

import shutil
from itertools import product

import pytest

import forksat
from forksat.core.permutations import deletions, extensions
from proofs.rebuild import CAPACITIES, FOLDER, PROVED, certificate_name, claimed, pages
from tests.known import BASES, ROOT

RELEASED = ROOT / "tests/data/format-1"


@pytest.mark.parametrize(("s", "t"), PROVED)
def test_a_shipped_certificate_proves_its_class_for_all_lengths(s, t):
    verification = forksat.verify(FOLDER / certificate_name(s, t))
    assert verification.valid
    assert verification.claim.startswith(f"U({s},{t}) is exactly the stated list")


@pytest.mark.parametrize(("s", "t"), BASES)
def test_a_shipped_basis_is_the_known_one(s, t):
    assert tuple(forksat.read_permutations(FOLDER / f"U-{s}-{t}.txt")) == BASES[s, t]


def test_the_folder_is_current_and_small():
    texts = pages()
    assert {name: (FOLDER / name).read_text()[:-1] for name in texts} == texts
    files = [path for path in FOLDER.iterdir() if path.is_file()]
    expected = {*texts, *(certificate_name(*pair) for pair in PROVED), "rebuild.py"}
    assert {path.name for path in files} == expected
    assert sum(path.stat().st_size for path in files) < 25_000_000


@pytest.mark.parametrize("length", [7, pytest.param(9, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("s", "t"), list(product(CAPACITIES, repeat=2)))
def test_the_avoiders_of_a_shipped_basis_are_as_many_as_the_grammar_says(s, t, length):
    basis, levels = set(claimed(s, t)), [{()}]
    for _ in range(length):
        longer = (perm for base in levels[-1] for perm in extensions(base) if perm not in basis)
        levels.append({perm for perm in longer if levels[-1].issuperset(deletions(perm))})
    assert list(map(len, levels)) == list(forksat.count(length, s, t))


@pytest.mark.parametrize(
    "name", ["sortable.jsonl", "unsortable.jsonl", "bounded.jsonl", "inverted.jsonl.gz"]
)
def test_a_certificate_of_format_1_opens(name):
    assert forksat.verify(RELEASED / name).valid


def test_a_checkpoint_of_version_1_resumes_whole(cli):
    shutil.copy(RELEASED / "checkpoint.jsonl", "kept")
    outcome = cli("basis", "-s1", "-t2", "--checkpoint", "kept", "--json")
    assert tuple(map(tuple, outcome.record["basis"])) == BASES[1, 2]
    kept = len((RELEASED / "checkpoint.jsonl").read_text().splitlines()) - 1
    assert f"{kept} of its {kept} lines" in outcome.err
