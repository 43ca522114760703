import subprocess
import sys
from pathlib import Path

import pytest

import forksat
from tests.known import eventually


@pytest.fixture(scope="session")
def true_bytes(tmp_path_factory):
    """The (3,2) certificate, made in this process with no interruption."""
    path = tmp_path_factory.mktemp("true") / "c.gz"
    forksat.find_basis(3, 2, method="direct", certificate=path)
    return path.read_bytes()


@pytest.fixture
def launch():
    """Starts ``forksat basis`` as a process, and waits until its checkpoint holds some cases."""
    started = []

    def start(*arguments, cases=20, method="direct", **options):
        line = ["basis", "--checkpoint", "kept", "--certificate", "c.gz", *map(str, arguments)]
        line += ["--method", method]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        started.append(
            subprocess.Popen([sys.executable, "-m", "forksat", *line], **pipes, **options)
        )
        kept = Path("kept")
        assert not cases or eventually(
            lambda: kept.exists() and kept.read_bytes().count(b"\n") > cases
        )
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()
