"""A pool of local processes that can be stopped at once, even inside a solver."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from typing import Any

from forksat.runtime.backend import WorkerLost

PR_SET_PDEATHSIG = 1


class Processes:
    """The local ``Backend``."""

    def __init__(self, jobs: int) -> None:
        # Forking is quickest, and safe only on Linux while there are no other threads.
        can_fork = sys.platform == "linux" and threading.active_count() == 1
        context = multiprocessing.get_context("fork" if can_fork else "spawn")
        self.window = 8 * jobs
        self._strangers = set(multiprocessing.active_children())
        self._executor = ProcessPoolExecutor(jobs, context, _tie_to_parent, (os.getpid(),))

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any]:
        try:
            return self._executor.submit(function, *arguments)
        except BrokenProcessPool:
            raise WorkerLost from None

    def result(self, future: Future[Any], patience: float) -> Any:
        try:
            return future.result() if wait([future], patience).done else None
        except BrokenProcessPool:
            raise WorkerLost from None

    def close(self) -> None:
        for process in set(multiprocessing.active_children()) - self._strangers:
            process.kill()
        self._executor.shutdown(cancel_futures=True)


def _tie_to_parent(parent: int) -> None:
    """Leave Ctrl-C to the parent, and die with it however it dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != parent:
            os._exit(1)
    else:
        threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
