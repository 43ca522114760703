"""A real Dask scheduler with two worker processes, all on the loopback address."""

import asyncio
import json
import re
import signal
import socket
import subprocess
import sys
import threading
import time
from pathlib import Path

import psutil
import pytest
from distributed import Client

import forksat
from forksat.runtime import cluster, workers
from tests.known import ROOT, eventually
from tests.runtime.listening import listening_hosts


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
    assert [listening_hosts(process.pid) for process in processes] == [{"127.0.0.1"}] * 3
    line = ["crosscheck", "-s2", "-t2", "--engine", "paper", "--max-length", 5]
    assert cli(*line, "--scheduler", address) == cli(*line)

    run = launch("-s3", "-t2", "--scheduler", address)
    processes[-1].kill()
    assert (run.communicate()[1], run.returncode) == ("", 0)
    assert Path("c.gz").read_bytes() == true_bytes
    assert cli("verify", "c.gz", "--scheduler", address).code == 0

    line = ["basis", "-m", "stack or queue", "--certificate"]
    assert cli(*line, "there", "--scheduler", address) == cli(*line, "here")
    assert Path("there").read_bytes() == Path("here").read_bytes()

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


@pytest.mark.parametrize(
    ("scheme", "cause"),
    [("tcp", "Timed out"), ("nonsense", "tcp://"), ("http", "tcp://"), ("tls", "needs keys")],
)
def test_an_unreachable_scheduler_is_bad_input(cli, monkeypatch, scheme, cause):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.5)
    monkeypatch.setattr(cluster, "CLOSE_SECONDS", 30)
    with socket.socket() as taken:
        taken.bind(("127.0.0.1", 0))
        outcome = cli("basis", "--scheduler", f"{scheme}://127.0.0.1:{taken.getsockname()[1]}")
    assert (outcome.code, outcome.out, cause in outcome.err) == (2, "", True), outcome.err
    assert "cannot reach a Dask scheduler" in outcome.err


def test_what_goes_wrong_with_a_live_scheduler_is_an_error_of_forksat(dask, monkeypatch):
    address, (scheduler, *_) = dask

    def cancelled(*_, **__):
        raise asyncio.CancelledError

    lock = threading.Lock()
    with workers.Workers(scheduler=address, timeout=60) as pool:
        assert list(pool.map(lambda n: n + 1, [1])) == [2]
        with pytest.raises(forksat.InputError, match="cannot be sent"):
            list(pool.map(lambda _: lock.locked(), [1]))
        with monkeypatch.context() as patch, pytest.raises(forksat.Undecided, match="was lost"):
            patch.setattr(cluster, "PROBE_SECONDS", 0)
            patch.setattr(Client, "nthreads", cancelled)
            list(pool.map(time.sleep, [1]))

    # The scheduler's other port serves HTTP, and never answers Dask's handshake.
    sockets = psutil.Process(scheduler.pid).net_connections()
    (http,) = {f"tcp://127.0.0.1:{c.laddr.port}" for c in sockets if c.status == "LISTEN"} - {
        address
    }
    code = "from forksat.runtime import cluster; cluster.CONNECT_SECONDS = 1\n"
    code += "from forksat.cli.main import main; main()"
    line = [sys.executable, "-c", code, "basis", "--scheduler", http]
    run = subprocess.run(line, capture_output=True, text=True, timeout=60)
    (said,) = run.stderr.splitlines()
    assert (run.returncode, "not its dashboard's" in said) == (2, True)

    scheduler.send_signal(signal.SIGSTOP)
    with pytest.raises(forksat.Undecided, match="time limit"):
        list(workers.Workers(scheduler=address, timeout=0.5).map(abs, [1]))


def test_a_scheduler_of_another_release_is_bad_input(cli, monkeypatch):
    async def refused(*_, **__):
        raise TypeError("Scheduler.identity() got an unexpected keyword argument 'n_workers'")

    monkeypatch.setattr(Client, "_ensure_connected", refused)
    with socket.socket() as taken:
        taken.bind(("127.0.0.1", 0))
        outcome = cli("basis", "--scheduler", f"tcp://127.0.0.1:{taken.getsockname()[1]}")
    assert (outcome.code, "the same releases" in outcome.err) == (2, True)


def test_the_documented_commands_listen_on_the_loopback_address_only():
    page = (ROOT / "docs/long-runs.md").read_text().replace("\\\n", "")
    commands = re.findall("^dask .*", page, re.MULTILINE)
    assert len(commands) == 2
    for command in commands:
        assert "--host 127.0.0.1 " in command and "--dashboard-address 127.0.0.1:" in command
