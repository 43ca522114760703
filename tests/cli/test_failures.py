"""A failure of forksat or a library is no verdict: it exits 3, with one line."""

import subprocess
import sys
from pathlib import Path

import pytest

import forksat
from forksat.core.errors import Rejected

FAILURES = [
    RuntimeError("two\nlines"),
    OSError(22, "An invalid argument was supplied"),
    ImportError("DLL load failed"),
    SystemExit(1),
    EOFError(),
    RecursionError(),
    Rejected("move 1 is not legal"),
]


@pytest.mark.parametrize("error", FAILURES, ids=lambda error: type(error).__name__)
def test_an_error_in_an_engine_is_named_in_one_line(cli, monkeypatch, error):
    def fail(*_):
        raise error

    monkeypatch.setattr("forksat.forkstack.encodings.cuts.solve", fail)
    outcome = cli("check", "21")
    (line,) = outcome.err.strip().splitlines()
    assert (outcome.code, outcome.out, type(error).__name__ in line) == (3, "", True)
    monkeypatch.setenv("FORKSAT_TRACEBACK", "1")
    assert "in fail" in cli("check", "21").err


@pytest.mark.parametrize("library", ["click", "pysolvers"])
@pytest.mark.parametrize("line", ["check 21", "patterns --no-checkpoint --jobs 1"])
def test_a_broken_library_is_named_here_or_in_a_worker(library, line):
    Path(f"{library}.py").write_text("raise SystemError('it is broken')")
    code = "import sys; sys.path.insert(0, ''); from forksat.__main__ import main; main()"
    run = subprocess.run([sys.executable, "-c", code, *line.split()], capture_output=True)
    (said,) = run.stderr.splitlines()
    assert (run.returncode, run.stdout, b"SystemError: it is broken" in said) == (3, b"", True)


def test_a_proof_that_the_checker_rejects_refutes_no_list(cli, monkeypatch):
    monkeypatch.setattr("forksat.certificates.workbook.Workbook.lines", lambda *_: [])
    Path("list").write_text("213")
    outcome = cli("certify", "list", "-s1", "-t1", "--no-checkpoint")
    assert (outcome.code, outcome.out, "checker rejected" in outcome.err) == (3, "", True)


def test_a_damaged_install_rejects_no_certificate(cli, monkeypatch):
    forksat.find_basis(1, 1, certificate="c")
    Path("damaged").write_text("junk")
    monkeypatch.setattr("forksat.forkstack.theorem.SHIPPED", Path("damaged"))
    outcome = cli("export", "--certificate", "c", "--format", "coq", "-o", "folder")
    assert (outcome.code, "install forksat again" in outcome.err) == (3, True)


def test_engines_that_disagree_exit_1(cli, monkeypatch):
    monkeypatch.setattr("forksat.runtime.workers._cores", lambda: 0)
    monkeypatch.setattr("forksat.forkstack.deciding.shortest_run", lambda *_: None)
    outcome = cli("check", "21", "--fewest-moves")
    assert (outcome.code, "engines disagree" in outcome.err) == (1, True)
