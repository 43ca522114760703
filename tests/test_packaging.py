"""Each kind of install has the one copy of the Coq sources, and the version."""

import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path
from zipfile import ZipFile

import pytest

import forksat
from forksat.coq.project import SOURCES
from tests.known import ROOT, python

pytest.importorskip("hatchling")


def built(source, target):
    line = [sys.executable, "-m", "hatchling", "build", "-t", target, "-d", Path(target).absolute()]
    subprocess.run(line, cwd=source, check=True, capture_output=True)
    (path,) = Path(target).iterdir()
    return path


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="it needs a checkout")
def test_the_repository_has_no_link_and_converts_no_line_end():
    def git(*line):
        return subprocess.check_output(["git", *line], cwd=ROOT, text=True).splitlines()

    assert [line for line in git("ls-files", "--stage") if line.startswith("120000")] == []
    assert git("check-attr", "text", ".ci/run") == [".ci/run: text: unset"]


def test_a_checkout_uses_its_own_sources_and_version():
    assert (SOURCES, version("forksat")) == (ROOT.resolve() / "proofs/coq", forksat.__version__)


def test_a_wheel_made_from_the_sdist_exports_the_same_project():
    shutil.unpack_archive(built(ROOT, "sdist"), "unpacked", filter="data")
    with ZipFile(built(next(Path("unpacked").iterdir()), "wheel")) as wheel:
        wheel.extractall("site")
        assert [name for name in wheel.namelist() if "/Data/" in name or ".vo" in name] == []
    certificate = str(ROOT / "proofs/U-1-1.jsonl.gz")
    code = "import sys; sys.path.insert(0, 'site'); import forksat; print(forksat.__file__)\n"
    (home,) = python(f"{code}forksat.export_coq({certificate!r}, 'theirs')")
    forksat.export_coq(certificate, "ours")

    def files(folder):
        return {p.relative_to(folder): p.read_bytes() for p in Path(folder).rglob("*.v")}

    assert Path(home).resolve() == Path("site/forksat/__init__.py").resolve()
    assert files("theirs") == files("ours")
    assert Path("Statement.v") in files("theirs")
