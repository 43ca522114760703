"""Ctrl-C inside the solver, and a temporary folder with no room for its proof."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.known import ROOT

pytestmark = pytest.mark.skipif(os.name != "posix", reason="these need signals and rlimits")

# Every instance becomes a pigeonhole formula, so the solver is sure to be at work for Ctrl-C.
ENDLESS = """
import itertools, signal, sys, threading
import forksat
from forksat.cli.main import run
from forksat.forkstack.encodings.instance import Instance

signal.signal(signal.SIGINT, signal.default_int_handler)

def pigeons(_):
    holes = [[16 * pigeon + hole for hole in range(1, 17)] for pigeon in range(17)]
    yield from holes
    for first, second in itertools.combinations(holes, 2):
        yield from ([-a, -b] for a, b in zip(first, second))
    print("solving", flush=True)
"""
TWICE = """
from forksat.forkstack.encodings import solving as sat
real, Instance.clauses = Instance.clauses, pigeons
for _ in range(2):
    try:
        {call}
    except KeyboardInterrupt:
        assert signal.SIGINT not in signal.pthread_sigmask(signal.SIG_BLOCK, [])
Instance.clauses = real
try:
    signal.raise_signal(signal.SIGINT)
except KeyboardInterrupt:
    print(forksat.check("21", fewest_moves=True).sortable, threading.active_count())
"""
DECODE = """
from importlib import import_module
import_module("forksat.jobs.decode").parse_instance = lambda *_: Instance((2, 1), 1, 1)
Instance.clauses = pigeons
sys.exit(run(["decode", "answer", "answer"]))
"""


def interrupted(code, times):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", ENDLESS + code], **pipes) as process:
        try:
            for _ in range(times):
                assert process.stdout.readline() == "solving\n", process.stderr.read()
                time.sleep(0.3)
                process.send_signal(signal.SIGINT)
            out, err = process.communicate(timeout=90)
        finally:
            process.kill()
    return process.returncode, out, err


@pytest.mark.parametrize(
    "call", ["forksat.check('21', encoding='order')", "sat.solve_in_fewest_moves((2, 1), 1, 1)"]
)
def test_ctrl_c_in_the_solver_is_a_keyboard_interrupt_every_time(call):
    assert interrupted(TWICE.format(call=call), 2) == (0, "True 1\n", "")


def test_ctrl_c_in_decode_is_exit_130():
    Path("answer").write_text("UNSAT\n")
    code, _, err = interrupted(DECODE, 1)
    assert (code, err.strip()) == (130, "forksat: interrupted")


def test_ctrl_c_while_the_solver_is_freed_does_not_free_it_twice(monkeypatch):
    import pysolvers

    from forksat.forkstack.encodings import solving
    from forksat.forkstack.encodings.instance import Instance

    freed = []

    def free(handle):
        freed.append(id(handle))
        if len(freed) == 1:
            raise KeyboardInterrupt

    monkeypatch.setattr(pysolvers, "glucose41_del", free)
    with pytest.raises(KeyboardInterrupt):
        solving.solve(Instance((2, 1), 1, 1))
    assert len(freed) == 1


@pytest.mark.parametrize(
    "call", ["check('35142', certificate='c')", "find_basis(2, 2, method='direct')"]
)
def test_a_proof_that_does_not_fit_is_undecided(call, tmp_path):
    """A limit on the size of files stands in for a full disk."""
    code = f"""
import resource, forksat
resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))
try:
    forksat.{call}
except forksat.Undecided as error:
    print(error)
"""
    result = subprocess.run(
        [sys.executable, "-B", "-c", code],
        env={**os.environ, "TMPDIR": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert f"temporary folder {tmp_path}" in result.stdout, result.stderr


def test_only_the_adapter_imports_python_sat():
    users = [path.name for path in (ROOT / "src").rglob("*.py") if "pysat" in path.read_text()]
    assert users == ["solver.py"]


def test_python_sat_still_has_rc2_search_through_its_oracles_solve_limited(monkeypatch):
    """``maximise`` puts its own search there. If RC2 went round it, Ctrl-C would not stop RC2."""
    from pysat.solvers import Glucose4

    from forksat.sat import solver

    searches, search = [], solver._search
    monkeypatch.setattr(solver, "_search", lambda *given: searches.append(1) or search(*given))
    monkeypatch.setattr(Glucose4, "solve", None)
    assert solver.maximise([[-1, -2], [-1, -3]], [1, 2, 3]) == [-1, 2, 3]
    assert len(searches) > 1


def test_python_sat_still_traces_a_proof_to_a_descriptor_and_returns_its_stream():
    """``Solver`` calls ``pysolvers`` for that, since the public call never closes the stream."""
    from forksat.sat.solver import Solver

    clauses = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
    with Solver(clauses, with_proof=True) as solver:
        assert solver.solve() is None
        assert solver._proof._stream.value
        assert len(solver.refutation(clauses)) == 2
