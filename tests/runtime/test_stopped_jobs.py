"""A job that is stopped while its workers are busy leaves no draft and no temporary folder."""

import os
from pathlib import Path

import pytest

from tests.known import python
from tests.runtime.starts import both_starts

SCRIPT = """
import forksat, os, pathlib, time
from forksat.jobs import suite

def stall(*_, **__):
    pathlib.Path("stalled").touch()
    if {how!r} == "killed workers":
        os._exit(9)
    time.sleep(900)

def stalling_lines(_):
    yield stall()

class Stalling(forksat.Workers):
    def map(self, function, tasks, *more):
        def stalling(task):
            from forksat.atlas import pages
            from forksat.jobs import suite
            pages.find_basis, suite.dimacs_lines = stall, stalling_lines
            return function(task)
        return super().map(stalling, tasks[-1:], *more)

    def _check_time(self):
        if pathlib.Path("stalled").exists() and {how!r} != "killed workers":
            raise KeyboardInterrupt if {how!r} == "Ctrl-C" else self.out_of_time()

suite.CUTS_LENGTHS = (30,)
try:
    with Stalling(1, timeout=250) as workers:
        forksat.{job}
except (forksat.Undecided, KeyboardInterrupt) as error:
    print(repr(error))
"""
JOBS = {
    "suite": ('write_suite("out", workers=workers)', []),
    "atlas": ('write_atlas("out", max_capacity=1, workers=workers)', [".forksat-atlas"]),
}
ENDINGS = {"time limit": "time limit", "Ctrl-C": "Interrupt", "killed workers": "died 4 times"}


@both_starts
@pytest.mark.parametrize("how", ENDINGS)
@pytest.mark.parametrize(("job", "kept"), JOBS.values(), ids=list(JOBS))
def test_a_stopped_job_leaves_nothing_behind(preamble, how, job, kept):
    (temporary := Path("temporary").absolute()).mkdir()
    script = preamble + SCRIPT.format(how=how, job=job)
    (ending,) = python(script, env={**os.environ, "TMPDIR": str(temporary)})
    assert ENDINGS[how] in ending
    assert [path.name for path in Path("out").iterdir()] == kept
    assert list(temporary.iterdir()) == []
