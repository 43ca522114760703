"""Runs tasks in worker processes, under one time limit.

A solver cannot always be interrupted, so the calling process waits, and stops a run by killing its
workers. Results come back in the order of the tasks, whatever the number of workers.

A worker may be killed at any moment, and then tidies nothing. So no task writes the user's files:
it returns the bytes, and the caller writes them. And a task's temporary files either have no name,
or are in a folder that the caller deletes.
"""

import math
import os
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence, Sized
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial
from itertools import islice
from typing import Any, Self, TypeVar

from forksat.arguments import as_integer, as_seconds, in_range
from forksat.core.errors import InputError, Undecided
from forksat.runtime.backend import Backend, WorkerLost
from forksat.runtime.files import explained

Task = TypeVar("Task")
Result = TypeVar("Result")

MAX_JOBS = 1024
MAX_JOBS_ON_WINDOWS = 61  # It can wait for no more pipes at once.
MAX_RESTARTS = 3
POLL_SECONDS = 0.1


class Workers:
    """Where and for how long a job runs. Use it in a ``with`` statement.

    ``jobs`` is the number of local processes: by default one for each core, and 0 to work in the
    calling process. ``timeout`` seconds after this object is made, a job raises ``Undecided``.
    ``scheduler`` is the address of a Dask scheduler to use instead. ``progress`` draws progress
    bars on standard error.
    """

    def __init__(
        self,
        jobs: int | None = None,
        *,
        timeout: float | None = None,
        scheduler: str | None = None,
        progress: bool = False,
    ) -> None:
        jobs = _cores() if jobs is None else in_range(jobs, 0, MAX_JOBS, "the number of jobs")
        timeout = None if timeout is None else as_seconds(timeout, "the timeout")
        if scheduler is not None and not scheduler.strip():
            raise InputError("the scheduler's address is empty")
        self.jobs = min(jobs, MAX_JOBS_ON_WINDOWS) if sys.platform == "win32" else jobs
        self.timeout, self.scheduler, self.progress = timeout, scheduler, progress
        self._deadline = time.monotonic() + (timeout or math.inf)
        self._backend: Backend | None = None
        self._starting = threading.Lock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Stop the workers. They start again if there is more to do."""
        backend, self._backend = self._backend, None
        if backend:
            backend.close()

    def local(self) -> AbstractContextManager["Workers"]:
        """Workers on this machine, under the same time limit."""
        if self.scheduler is None:
            return nullcontext(self)
        here = Workers(self.jobs, timeout=self.timeout, progress=self.progress)
        here._deadline = self._deadline
        return here

    def out_of_time(self) -> Undecided:
        return Undecided(f"the time limit of {self.timeout:g} seconds ran out")

    def map(
        self,
        function: Callable[[Task], Result],
        tasks: Iterable[Task],
        label: str = "",
        batch: int = 1,
    ) -> Iterator[Result]:
        """Like the built-in ``map``. Workers take up to ``batch`` tasks at a time."""
        total = len(tasks) if isinstance(tasks, Sized) else None
        batch = max(1, min(as_integer(batch, "a batch"), (total or 0) // (8 * self.jobs or 1)))
        waiting = iter(tasks)
        batches = iter(lambda: list(islice(waiting, batch)), [])
        with self._progress_bar(label, total) as advance:
            run = self._in_workers if self.jobs or self.scheduler else self._here
            for results in run(function, batches):
                advance(len(results))
                yield from results

    def _here(self, function: Callable[..., Any], batches: Iterator[Any]) -> Iterator[list[Any]]:
        for batch in batches:
            self._check_time()
            yield _run_batch(function, batch)

    def _in_workers(
        self, function: Callable[..., Any], batches: Iterator[Any]
    ) -> Iterator[list[Any]]:
        unfinished: deque[Any] = deque()
        futures: deque[Any] = deque()
        backend: Backend | None = None
        deaths = 0
        try:
            while True:
                self._check_time()
                window = backend.window if backend else 1
                unfinished += islice(batches, max(window - len(unfinished), 0))
                if not unfinished:
                    return
                if backend is None or backend is not self._backend:
                    # If the workers were closed meanwhile, their tasks went with them.
                    backend = self._running_backend()
                    backend.renew()
                    futures.clear()
                    continue
                while len(futures) < len(unfinished):
                    futures.append(backend.submit(_run_batch, function, unfinished[len(futures)]))
                try:
                    results = backend.result(futures[0], POLL_SECONDS)
                except WorkerLost as cause:
                    deaths += 1
                    if deaths > MAX_RESTARTS:
                        message = f"a worker died {deaths} times on one task; {cause}"
                        raise Undecided(message) from None
                    futures[0] = backend.submit(_run_batch, function, unfinished[0])
                    continue
                if results is not None:
                    unfinished.popleft()
                    futures.popleft()
                    deaths = 0
                    yield results
        finally:
            while backend and futures:
                backend.abandon(futures.pop())

    def _running_backend(self) -> Backend:
        with self._starting:
            backend = self._backend = self._backend or self._start()
        return backend

    def _start(self) -> Backend:
        if self.scheduler:
            from forksat.runtime.cluster import Cluster

            try:
                return Cluster(self.scheduler, self._deadline)
            except InputError:
                self._check_time()
                raise
        from forksat.runtime.processes import Processes

        return Processes(self.jobs, self._deadline)

    def _check_time(self) -> None:
        if time.monotonic() > self._deadline:
            raise self.out_of_time()

    @contextmanager
    def _progress_bar(self, label: str, total: int | None) -> Iterator[Callable[[int], object]]:
        if not (self.progress and label and sys.stderr):
            yield lambda _: None
            return
        from tqdm import tqdm

        tqdm.monitor_interval = 0  # Its monitor thread would rule out forking.
        with tqdm(desc=label, total=total, leave=False, delay=0.5, unit="") as bar:
            yield bar.update


def here_if(is_short: bool, workers: Workers) -> Workers:
    """Short work is done before a worker could start. A time limit or a scheduler still binds."""
    return Workers(0) if is_short and not (workers.timeout or workers.scheduler) else workers


def _run_batch(function: Callable[[Task], Result], batch: Sequence[Task]) -> list[Result]:
    return [function(task) for task in batch]


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def map_with_scratch(
    workers: Workers, function: Callable[[Task], Result], tasks: Sequence[Task], label: str
) -> list[Result]:
    """Like ``workers.map``, but whatever the tasks get from ``tempfile`` is gone afterwards."""
    import tempfile

    if workers.scheduler or not workers.jobs:
        return list(workers.map(function, tasks, label))  # Such tasks are never killed.
    with explained("make", "a temporary folder"):
        scratch = tempfile.TemporaryDirectory(prefix="forksat-", ignore_cleanup_errors=True)
    with scratch as folder:
        try:
            return list(workers.map(partial(_run_with_scratch, folder, function), tasks, label))
        except BaseException:
            workers.close()  # Or they would go on writing in the folder.
            raise


def _run_with_scratch(folder: str, function: Callable[[Task], Result], task: Task) -> Result:
    import tempfile

    usual, tempfile.tempdir = tempfile.tempdir, folder
    try:
        return function(task)
    finally:
        tempfile.tempdir = usual
