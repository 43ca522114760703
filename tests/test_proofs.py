"""The certificates that ship with the project, and the files that earlier releases wrote."""

import shutil
from itertools import starmap

import pytest

import forksat
from forksat.core.permutations import deletions, extensions
from forksat.forkstack.theorem import SHIPPED
from proofs import rebuild
from proofs.rebuild import CLASSES, DIRECT, FOLDER, THEOREM, claimed, direct_path, list_path
from tests.known import BASES, ROOT, records_of

RELEASED = ROOT / "tests/data"
DIRECTLY_PROVED = [pair for pair in CLASSES if direct_path(*pair).exists()]


def listed(s, t):
    return forksat.Basis(s, t, tuple(forksat.read_permutations(list_path(s, t))), "all")


@pytest.mark.parametrize(
    ("s", "t"),
    [pytest.param(s, t, marks=[pytest.mark.slow] * (s == 5 and t >= 4)) for s, t in DIRECT],
)
def test_a_direct_certificate_proves_its_class_for_all_lengths(s, t):
    verification = forksat.verify(direct_path(s, t))
    assert verification.valid
    assert verification.claim.startswith(f"U({s},{t}) is exactly the stated list")


def test_the_lists_are_those_of_the_direct_certificates():
    assert len(DIRECTLY_PROVED) == 36
    assert [pair for pair in DIRECTLY_PROVED if listed(*pair) != claimed(*pair)] == []


@pytest.mark.parametrize(
    ("s", "t"),
    [
        pair if pair in [*DIRECTLY_PROVED, (6, 6)] else pytest.param(*pair, marks=pytest.mark.slow)
        for pair in CLASSES
    ],
)
def test_each_list_is_derived_from_the_arc_patterns(s, t):
    assert f"{forksat.find_basis(s, t, method='patterns')}\n" == list_path(s, t).read_text()


def test_the_sizes_of_the_larger_bases():
    assert (len(listed(6, 6)), len(listed(8, 8))) == (175, 392)


@pytest.mark.parametrize(("s", "t"), BASES)
def test_a_shipped_basis_is_the_known_one(s, t):
    assert tuple(forksat.read_permutations(FOLDER / f"U-{s}-{t}.txt")) == BASES[s, t]


def test_the_folder_is_current_and_small():
    bases = [listed(*pair) for pair in CLASSES]
    assert (FOLDER / "README.md").read_text() == rebuild.index(bases) + "\n"
    assert (FOLDER / "patterns.txt").read_text() == f"{forksat.load_patterns()}\n"
    assert THEOREM.read_bytes() == SHIPPED.read_bytes()
    files = {path for path in FOLDER.iterdir() if path.is_file()}
    others = {FOLDER / name for name in ("README.md", "patterns.txt", "rebuild.py", "coq_data.py")}
    assert files == {THEOREM, *others, *starmap(list_path, CLASSES), *starmap(direct_path, DIRECT)}
    assert sum(path.stat().st_size for path in files) < 25_000_000


@pytest.mark.parametrize("length", [7, pytest.param(9, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("s", "t"), CLASSES)
def test_the_avoiders_of_a_shipped_basis_are_as_many_as_the_equations_say(s, t, length):
    basis, levels = set(listed(s, t)), [{()}]
    for _ in range(length):
        longer = (perm for base in levels[-1] for perm in extensions(base) if perm not in basis)
        levels.append({perm for perm in longer if levels[-1].issuperset(deletions(perm))})
    assert list(map(len, levels)) == list(forksat.count(length, s, t))


@pytest.mark.parametrize(
    "name",
    [
        "format-1/sortable.jsonl",
        "format-1/unsortable.jsonl",
        "format-1/bounded.jsonl",
        "format-1/inverted.jsonl.gz",
        "format-2/patterns.jsonl.gz",
        "format-2/derived.jsonl.gz",
        "format-3/sortable.jsonl",
        "format-3/unsortable.jsonl",
        "format-3/induction.jsonl",
        "format-3/to-a-length.jsonl.gz",
        "format-3/enumeration.jsonl",
    ],
)
def test_a_certificate_of_a_released_format_opens(name):
    assert forksat.verify(RELEASED / name).valid


@pytest.mark.parametrize(("version", "s", "t"), [(1, 1, 2), (2, forksat.INF, 2)])
def test_a_checkpoint_of_a_released_version_resumes_whole(cli, version, s, t):
    shutil.copy(RELEASED / f"format-{version}/checkpoint.jsonl", "kept")
    kept = len(records_of("kept")) - 1
    outcome = cli("basis", "-s", s, "-t", t, "--checkpoint", "kept", "--json")
    assert tuple(map(tuple, outcome.record["basis"])) == BASES[s, t]
    assert f"{kept} of its {kept} lines" in outcome.err
