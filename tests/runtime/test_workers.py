"""``Workers`` inside someone else's program."""

import multiprocessing
import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

import forksat
from forksat.runtime import workers as module
from forksat.runtime.workers import Workers
from tests.known import are_gone, posix_only, python
from tests.runtime.starts import A_SECOND_THREAD, both_starts


def test_closing_stops_the_workers_and_spares_the_callers_children():
    child = multiprocessing.get_context("spawn").Process(target=time.sleep, args=(90,))
    with Workers(1) as workers:
        (worker,) = workers.map(eval, ["__import__('os').getpid()"])
        child.start()
    try:
        assert (child.is_alive(), psutil.pid_exists(worker)) == (True, False)
    finally:
        child.kill()
        child.join()


def test_workers_that_are_never_closed_are_stopped():
    (worker,) = Workers(1).map(eval, ["__import__('os').getpid()"])
    assert not psutil.pid_exists(worker)


@both_starts
def test_a_notebook_can_use_a_lambda(preamble):
    cell = """
import forksat
from itertools import combinations
avoids_213 = lambda p, s, t: not any(b < a < c for a, b, c in combinations(p, 3))
with forksat.Workers(2) as workers:
    print(forksat.crosscheck(1, 1, sorter=avoids_213, max_length=4, workers=workers))
"""
    assert python(preamble + cell, as_file=False)[-1] == "No disagreements."


@both_starts
def test_workers_run_what_a_notebook_defined_last(preamble):
    cell = """
import forksat, functools, typing
class Pair(typing.NamedTuple):
    n: int
@functools.cache
def triangle(n):
    return n and n + triangle(n - 1)
with forksat.Workers(1) as workers:
    def f(n): return 1
    print(*workers.map(f, [4]))
    def f(n): return Pair(triangle(n))
    (pair,) = workers.map(f, [4])
    print(pair.n, type(pair) is Pair)
"""
    assert python(preamble + cell, as_file=False) == ["1", "10 True"]


def test_a_closure_is_sent_and_a_lock_in_it_is_bad_input():
    step, lock = 5, threading.Lock()
    with Workers(1) as workers:
        assert list(workers.map(lambda n: n + step, [1, 2])) == [6, 7]
        with pytest.raises(forksat.InputError, match=r"cannot be sent.*lock"):
            list(workers.map(lambda _: lock.locked(), [1]))
        with pytest.raises(forksat.InputError, match=r"cannot be sent.*generator"):
            list(workers.map(lambda n: (k for k in range(n)), [1]))


@both_starts
def test_a_script_needs_no_guard_and_runs_once(preamble):
    script = """
import forksat
print("began")
with forksat.Workers(2) as workers:
    print(len(forksat.find_basis(1, 1, workers=workers)))
"""
    assert python(preamble + script) == ["began", "1"]


@pytest.mark.parametrize(
    ("guard", "printed"), [('__name__ == "__main__"', "False"), ("True", "if __name__ ==")]
)
def test_a_function_that_cannot_go_by_value_is_loaded_from_a_guarded_script(guard, printed):
    script = f"""
import forksat
lock = threading.Lock()
def is_locked(_):
    return lock.locked()
def main():
    with forksat.Workers(1) as workers:
        print(*workers.map(is_locked, [1]))
if {guard}:
    try:
        main()
    except forksat.InputError as error:
        if __name__ != "__main__":
            raise
        print(error)
"""
    (line,) = python(A_SECOND_THREAD + script)
    assert printed in line


@posix_only
@pytest.mark.parametrize(
    ("how", "printed"), [("SIGKILL", "a worker died 4 times"), ("SIGSTOP", "time limit")]
)
def test_a_worker_that_is_hit_while_it_sends_a_result_holds_nothing_up(how, printed):
    script = f"""
import forksat, os, signal, sys, threading, time
def hit_once_sending(sender):
    while sys._current_frames()[sender].f_code.co_name not in ("serve", "_send"):
        time.sleep(0.001)
    os.kill(os.getpid(), signal.{how})
def large(size):
    threading.Thread(target=hit_once_sending, args=(threading.get_ident(),)).start()
    return bytes(size)
with forksat.Workers(1, timeout={50 if how == "SIGKILL" else 1}) as workers:
    try:
        list(workers.map(large, [10**8]))
    except forksat.Undecided as error:
        print(error)
"""
    assert printed in python(script)[0]


@posix_only
def test_the_pool_works_where_no_thread_can_start():
    script = """
import forksat, resource, threading
threading.stack_size(2**31 - 2**20)
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
with forksat.Workers(2, timeout=30) as workers:
    print(*workers.map(abs, [-1, -2]))
"""
    assert python(script) == ["1 2"]


@posix_only
def test_the_pool_makes_do_with_the_processes_that_can_start():
    script = """
import forksat, resource
with forksat.Workers(1) as workers:
    list(workers.map(abs, [1]))
for files in (16, 4):
    resource.setrlimit(resource.RLIMIT_NOFILE, (files, files))
    with forksat.Workers(20) as workers:
        try:
            print(sum(workers.map(abs, range(100))))
        except forksat.Undecided as error:
            print(error)
"""
    assert python(script) == ["4950", "cannot start a worker: Too many open files"]


def test_large_tasks_and_results_arrive_whole_and_errors_keep_their_type():
    tasks = [os.urandom(size) for size in (3_000_000, 0, 2**16)]
    with Workers(2) as workers:
        assert list(workers.map(bytes, tasks)) == tasks
        with pytest.raises(ValueError, match="invalid literal"):
            list(workers.map(int, ["x"]))


def test_threads_can_share_workers():
    with Workers(2, timeout=60) as workers, ThreadPoolExecutor(3) as threads:
        results = threads.map(lambda n: list(workers.map(str, range(n))), [50, 60, 70])
        assert list(results) == [list(map(str, range(n))) for n in (50, 60, 70)]


def test_a_map_goes_on_after_its_workers_are_closed():
    with Workers(1, timeout=60) as workers:
        results = workers.map(abs, range(30))
        first = next(results)
        workers.close()
        assert [first, *results] == list(range(30))


@posix_only
def test_after_ctrl_c_the_same_workers_drop_the_old_tasks_and_take_new_ones():
    script = """
import forksat, os, signal, time
signal.signal(signal.SIGINT, signal.default_int_handler)
def interrupt(seconds):
    os.kill(os.getppid(), signal.SIGINT)
    time.sleep(seconds)
with forksat.Workers(1, timeout=20) as workers:
    try:
        list(workers.map(interrupt, [90, 90]))
    except KeyboardInterrupt:
        print(*workers.map(abs, [-1]))
"""
    assert python(script) == ["1"]


@both_starts
def test_a_busy_worker_dies_with_its_parent(preamble):
    script = """
import forksat, os, time
def work(seconds):
    print(os.getpid(), flush=True)
    time.sleep(seconds)
list(forksat.Workers(1).map(work, [200]))
"""
    line = [sys.executable, "-c", preamble + script]
    with subprocess.Popen(line, stdout=subprocess.PIPE) as parent:
        worker = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
    assert are_gone([worker])


def test_a_worker_outlives_the_thread_that_started_it():
    def pid():
        return list(workers.map(eval, ["__import__('os').getpid()"]))

    with Workers(1) as workers:
        with ThreadPoolExecutor(1) as thread:
            first = thread.submit(pid).result()
        time.sleep(0.3)
        assert pid() == first


@both_starts
def test_workers_work_inside_the_callers_own_pool(preamble):
    script = """
import forksat, multiprocessing
def job(n):
    with forksat.Workers(1) as workers:
        return list(workers.map(abs, [n])), multiprocessing.current_process().daemon
if __name__ == "__main__":
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        print(*pool.apply(job, [-3]))
"""
    assert python(preamble + script) == ["[3] True"]


def test_a_new_worker_runs_no_file_of_the_current_folder():
    Path("received").mkdir()
    for name in ("loky", "multiprocessing", "signal"):
        Path(f"received/{name}.py").write_text("open('../ran', 'w')")
    script = """
import forksat, os
os.chdir("received")
before = dict(os.environ)
with forksat.Workers(1) as workers:
    (theirs,) = workers.map(eval, ["dict(__import__('os').environ)"])
print(*(found.get("PYTHONSAFEPATH") for found in (theirs, os.environ)), os.environ == before)
"""
    assert (python(A_SECOND_THREAD + script), Path("ran").exists()) == (["None None True"], False)


def test_a_short_check_or_verify_starts_no_worker(cli, monkeypatch):
    cli("basis", "--certificate", "c")
    monkeypatch.setattr(Workers, "_start", lambda _: pytest.fail("it started workers"))
    assert (cli("check", "35142").code, cli("verify", "c").code) == (0, 0)
    assert "it started workers" in cli("check", "35142", "--timeout", 60).err


@pytest.mark.parametrize(("platform", "jobs"), [("win32", 61), ("darwin", 128)])
def test_windows_has_at_most_61_jobs_by_default(monkeypatch, platform, jobs):
    with monkeypatch.context() as patch:
        patch.delattr(module.os, "sched_getaffinity", raising=False)
        patch.setattr(module.os, "cpu_count", lambda: 128)
        patch.setattr(sys, "platform", platform)
        assert Workers().jobs == jobs


@both_starts
@pytest.mark.parametrize(
    "loss",
    [
        "sys.stdout = None",
        "sys.stdout = sys.stderr = None",
        "sys.stdout.close()",
        "sys.stderr = None",
    ],
)
def test_workers_need_no_standard_streams(preamble, loss):
    script = f"""
import forksat, pathlib, sys, time
{loss}
before = sys.stdout, sys.stderr
with forksat.Workers(1, progress=sys.stderr is None) as workers:
    list(workers.map(time.sleep, [0.6], "long enough for a progress bar"))
    found = list(workers.map(abs, [-1, -2]))
pathlib.Path("found").write_text(f"{{found}} {{before == (sys.stdout, sys.stderr)}}")
"""
    python(preamble + script)
    assert Path("found").read_text() == "[1, 2] True"


@posix_only  # Windows does not delete a current folder.
@both_starts
@pytest.mark.parametrize("as_file", [True, False], ids=["script", "cell"])
def test_workers_need_no_current_folder(preamble, as_file):
    script = """
import forksat, os, sys
sys.path.append("relative")
os.mkdir("gone"); os.chdir("gone"); os.rmdir("../gone")
def folder(_):
    try:
        return os.getcwd()
    except FileNotFoundError:
        return "gone"
with forksat.Workers(1) as workers:
    print(*workers.map(abs, [-1]), *workers.map(folder, [0]), folder(0))
"""
    assert python(preamble + script, as_file) == ["1 gone gone"]
