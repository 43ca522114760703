"""A real Dask scheduler with two worker processes, all on the loopback address."""

import json
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from distributed import Client

import forksat
from forksat.runtime import cluster, workers
from tests.known import eventually


@pytest.fixture
def dask(tmp_path_factory):
    """The scheduler's address, and the processes: the scheduler first."""
    folder = tmp_path_factory.mktemp("dask")
    card = folder / "scheduler.json"
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]

    def start(*arguments):
        line = [sys.executable, "-m", "dask", *arguments, *local, "--scheduler-file", card]
        return subprocess.Popen(line, cwd=folder, stderr=subprocess.DEVNULL)

    processes = [start("scheduler", "--port", "0")]
    try:
        processes += [start("worker", "--nthreads", "1", "--no-nanny") for _ in range(2)]
        assert eventually(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
        address = json.loads(card.read_text())["address"]
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=90)
        yield address, processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_gives_the_same_results_even_if_a_worker_dies(cli, dask, launch, true_bytes):
    address, processes = dask
    line = ["crosscheck", "-s2", "-t2", "--engine", "paper", "--max-length", 5]
    assert cli(*line, "--scheduler", address) == cli(*line)

    run = launch("-s3", "-t2", "--scheduler", address)
    processes[-1].kill()
    assert (run.communicate()[1], run.returncode) == ("", 0)
    assert Path("c.gz").read_bytes() == true_bytes
    assert cli("verify", "c.gz", "--scheduler", address).code == 0

    forksat.find_basis(4, 3, method="patterns", certificate="here.gz")
    derive = ["basis", "-s4", "-t3", "--method", "patterns", "--certificate", "there.gz"]
    assert cli(*derive, "--scheduler", address).code == 0
    assert Path("there.gz").read_bytes() == Path("here.gz").read_bytes()

    Path("bad").write_text(
        '{"format":1,"s":1,"t":1,"permutation":[1],"sortable":true}\n{"moves":[]}'
    )
    assert cli("verify", "bad", "--scheduler", address).code == 1


def test_a_result_arrives_even_if_its_transfer_outlasts_every_wait(dask, monkeypatch):
    monkeypatch.setattr(workers, "POLL_SECONDS", 1e-4)
    with workers.Workers(scheduler=dask[0], timeout=60) as pool:
        assert list(map(len, pool.map(bytes, [10**7, 1]))) == [10**7, 1]


def test_a_lost_scheduler_is_an_error_and_the_work_is_kept(dask, launch):
    address, processes = dask
    run = launch("-s4", "-t4", "--scheduler", address)
    processes[0].kill()
    errors = run.communicate()[1]
    assert (run.returncode, "was lost" in errors, "Traceback" in errors) == (3, True, False), errors
    assert Path("kept").exists()


@pytest.mark.parametrize("form", ["tcp://127.0.0.1:{}", "nonsense://127.0.0.1:{}"])
def test_an_unreachable_scheduler_is_bad_input(cli, monkeypatch, form):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
    with socket.socket() as taken:
        taken.bind(("127.0.0.1", 0))
        outcome = cli("basis", "--scheduler", form.format(taken.getsockname()[1]))
    assert (outcome.code, outcome.out) == (2, "")
    assert "cannot reach a Dask scheduler" in outcome.err
