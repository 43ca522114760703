"""Whatever happens to a run, finished work is kept, and the certificate comes out the same."""

import gzip
import json
import os
import signal
from pathlib import Path

import psutil
import pytest

import forksat
from forksat.runtime.workers import Workers
from tests.known import BASES, are_gone, posix_only, records_of

RESUME = ["basis", "-s3", "-t2", "--checkpoint", "kept", "--certificate", "c.gz"]


def assert_resumes(cli, true_bytes):
    assert sorted(path.name for path in Path().iterdir()) == ["kept"]
    outcome = cli(*RESUME)
    assert (outcome.code, "resuming" in outcome.err) == (0, True)
    assert Path("c.gz").read_bytes() == true_bytes
    assert not Path("kept").exists()
    return outcome


@pytest.mark.parametrize("jobs", [1, 2, 3])
def test_any_number_of_workers_writes_the_same_bytes(cli, true_bytes, jobs):
    assert cli(*RESUME, "--method", "direct", "--jobs", jobs).code == 0
    assert Path("c.gz").read_bytes() == true_bytes


@posix_only
@pytest.mark.parametrize(("how", "code"), [("SIGKILL", -9), ("SIGTERM", -15), ("SIGINT", 130)])
def test_a_stopped_run_leaves_no_process_and_resumes(cli, launch, true_bytes, how, code):
    run = launch("-s3", "-t2", "--jobs", 2, preexec_fn=lambda: signal.signal(2, signal.SIG_DFL))
    workers = psutil.Process(run.pid).children(recursive=True)
    run.send_signal(getattr(signal, how))
    assert "Traceback" not in run.communicate()[1]
    assert (run.returncode, len(workers) >= 2, are_gone(workers)) == (code, True, True)
    assert_resumes(cli, true_bytes)


def test_a_killed_worker_is_replaced(launch, true_bytes):
    run = launch("-s3", "-t2", "--jobs", 2)
    max(psutil.Process(run.pid).children(), key=lambda child: child.cpu_times().user).kill()
    assert (run.communicate()[1], run.returncode) == ("", 0)
    assert Path("c.gz").read_bytes() == true_bytes
    assert forksat.verify("c.gz")


def test_a_task_that_always_kills_its_worker_is_an_error():
    with Workers(1) as workers, pytest.raises(forksat.Undecided, match="a worker died"):
        list(workers.map(os._exit, [1]))


@pytest.mark.parametrize("share", [0.1, 0.9])
def test_a_full_disk_loses_no_finished_case(cli, launch, true_bytes, share):
    resource = pytest.importorskip("resource")
    room = int(share * len(gzip.decompress(true_bytes)))

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    run = launch("-s3", "-t2", cases=0, preexec_fn=limit)
    errors = run.communicate()[1]
    assert (run.returncode, "cannot write" in errors, "Traceback" in errors) == (2, True, False)
    assert Path("kept").stat().st_size == room
    assert_resumes(cli, true_bytes)


def test_a_certificate_that_cannot_be_finished_leaves_the_old_one(cli, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    Path("c.gz").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    outcome = cli("basis", "-s1", "-t1", "--no-checkpoint", "--certificate", "c.gz")
    assert (outcome.code, outcome.out, "No space left" in outcome.err) == (2, "", True)
    assert [path.read_text() for path in Path().iterdir()] == ["old"]


@pytest.mark.parametrize("method", ["direct", "patterns"])
def test_a_time_limit_gives_the_members_so_far_and_no_verdict(cli, method):
    line = ["basis", "-s10", "-t9", "--method", method, "--certificate", "c"]
    outcome = cli(*line, "--timeout", 1, "--json")
    assert (outcome.code, outcome.record["complete_to"], Path("c").exists()) == (3, None, False)
    assert "may be incomplete" in outcome.err
    assert not any(forksat.is_sortable(member, 10, 9) for member in outcome.record["basis"])


def test_a_time_limit_stops_a_solver(cli):
    before = set(psutil.Process().children())
    perm = ",".join(map(str, range(1, 1001)))
    outcome = cli("check", perm, "--engine", "sat", "--encoding", "order", "--timeout", 0.5)
    assert (outcome.code, outcome.out) == (3, "")
    left = set(psutil.Process().children()) - before
    assert are_gone([p for p in left if "resource_tracker" not in str(p.cmdline())])


def test_nothing_in_a_checkpoint_is_believed(cli, launch, true_bytes):
    launch("-s3", "-t2").kill()
    header, first, second, *rest = Path("kept").read_text().splitlines()
    hollow = json.loads(first) | {"refutation": [[[], []]]}
    false = json.loads(second) | {"axioms": [["||"]], "refutation": [[[], [1]]]}
    lines = [header, json.dumps(hollow), json.dumps(false), "junk", *rest[:10], rest[10][:30]]
    Path("kept").write_text("\n".join(lines))
    assert "10 of its 13 lines" in assert_resumes(cli, true_bytes).err


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"checkpoint":1,"s":2,"t":3,"complete_to":"all"}\n', "another claim: s = 2, t = 3"),
        ('{"checkpoint":1,"s":3,"t":2,"complete_to":6}\n', "another claim"),
        ('{"checkpoint":4}\n', "version 4"),
        ('{"checkpoint":2,"claim":"patterns"}\n', "another claim: the arc patterns"),
        ("my thesis\n", "not a checkpoint"),
    ],
)
def test_another_file_is_refused_as_a_checkpoint_and_left_alone(cli, content, cause):
    Path("kept").write_text(content)
    outcome = cli(*RESUME)
    assert (outcome.code, cause in outcome.err, Path("kept").read_text()) == (2, True, content)


def test_certify_resumes_what_basis_began(cli, launch, true_bytes):
    launch("-s3", "-t2").kill()
    Path("list").write_text(json.dumps(BASES[3, 2]))
    outcome = cli("certify", "list", *RESUME[1:])
    assert (outcome.code, "resuming" in outcome.err) == (0, True)
    assert Path("c.gz").read_bytes() == true_bytes


def test_a_derivation_that_is_killed_resumes_to_the_same_bytes(cli, launch):
    forksat.find_basis(6, 7, method="patterns", certificate="true.gz")
    launch("-s6", "-t7", "--jobs", 2, cases=55, method="patterns").kill()
    outcome = cli("basis", "-s6", "-t7", *RESUME[3:], "--jobs", 3)
    assert (outcome.code, "resuming" in outcome.err) == (0, True)
    assert Path("c.gz").read_bytes() == Path("true.gz").read_bytes()


def test_a_kept_tree_must_close_and_cite_only_members(cli):
    forksat.find_basis(2, 3, method="patterns", certificate="true")
    header = {"checkpoint": 2, "s": 2, "t": 3, "complete_to": "all", "method": "patterns"}
    good = next(record for record in records_of("true") if record.get("tree") == 60)
    bad = [["member", 1, 2]], [["member", 1, 2, 3, 4, 5, 6, 7]], [["short"]], []
    lines = [header, good, *({"tree": 52, "steps": steps} for steps in bad)]
    Path("kept").write_text(
        "".join(json.dumps(line, separators=(",", ":")) + "\n" for line in lines)
    )
    outcome = cli("basis", "-s2", "-t3", "--checkpoint", "kept", "--certificate", "c")
    assert "1 of its 5 lines" in outcome.err
    assert Path("c").read_bytes() == Path("true").read_bytes()


def test_a_checkpoint_keeps_a_run_to_its_method(cli, launch):
    launch("-s3", "-t2").kill()
    before = Path("kept").read_bytes()
    refused = cli(*RESUME, "--method", "patterns")
    assert (refused.code, "another method: direct" in refused.err) == (2, True)
    assert Path("kept").read_bytes() == before
    cached = Path(".cache/forksat/U-3-2-all.checkpoint")
    cached.parent.mkdir(parents=True)
    Path("kept").rename(cached)
    assert cli("basis", "-s3", "-t2", "--method", "patterns").err == ""
    resumed = cli("basis", "-s3", "-t2")
    assert ("resuming" in resumed.err, "patterns is faster" in resumed.err) == (True, True)
    assert list(cached.parent.iterdir()) == []
