"""The Slurm example, with the real dask-jobqueue and a mock Slurm, all on the loopback address."""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

import forksat
from tests.known import ROOT, eventually
from tests.runtime.listening import listening_hosts

# A job is a process group, and its number is the group's.
MOCKS = {
    "sbatch": 'script=$(cat "$1"); setsid bash -c "$script" >>log 2>&1 &\necho $! | tee -a jobs',
    "scancel": "kill -s TERM -- -$1",
}


@pytest.fixture
def submitted(monkeypatch):
    """Puts the mocks first on the path, and gives the numbers of the jobs so far."""

    def jobs():
        return list(map(int, Path("jobs").read_text().split()))

    Path("jobs").touch()
    for name, text in MOCKS.items():
        Path(name).write_text(f"#!/bin/bash\n{text}\n")
        Path(name).chmod(0o755)
    monkeypatch.setenv("PATH", str(Path.cwd()), prepend=os.pathsep)
    yield jobs
    for job in jobs():
        with suppress(ProcessLookupError):
            os.killpg(job, signal.SIGKILL)


@pytest.mark.skipif(sys.platform != "linux", reason="Slurm runs on Linux")
def test_the_example_submits_one_job_and_writes_a_certificate(submitted):
    line = [sys.executable, ROOT / "examples/slurm.py", "2", "1", "--interface", "lo"]
    run = subprocess.Popen([*line, "--jobs", "1", "--cores", "1"])
    hosts = set()

    def has_ended():
        hosts.update(*map(listening_hosts, [run.pid, *submitted()]))
        return run.poll() is not None

    try:
        assert eventually(has_ended)
    finally:
        run.kill()
    assert (run.returncode, len(submitted()), hosts) == (0, 1, {"127.0.0.1"})
    assert forksat.verify("U-2-1.jsonl.gz").valid
