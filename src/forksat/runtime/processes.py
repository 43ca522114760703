"""Local workers, from ``multiprocessing`` and loky, that can be stopped even inside a solver.

Each has a pipe of its own, and one task at a time. The libraries' executors share a queue instead,
where one worker's death fails every task, and a death in mid-message hangs the caller for ever.

A worker keeps the modules and the folder that it started with. So each map is a new *generation*,
and a task never goes to a worker that is older than what the task depends on.
"""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
import weakref
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from multiprocessing.connection import wait
from typing import Any

from forksat.core.errors import Undecided
from forksat.runtime.backend import WorkerLost, how_it_ended
from forksat.runtime.caller import Caller, current_folder, require_guarded_script
from forksat.runtime.serving import pack, serve

_starting_python = threading.Lock()


@dataclass
class Future:
    """A task. Its ``outcome`` is at last the worker's answer, or the loss of the worker."""

    message: bytes
    generation: int
    is_wanted: bool = True
    outcome: bytes | WorkerLost | None = None


class Worker:
    """A process, and its task. Neither way to start it runs the caller's script again."""

    def __init__(self, generation: int) -> None:
        self.generation, self.is_ready = generation, False
        self.task: Future | None = None
        self.pipe, far_end = multiprocessing.Pipe()
        with far_end, ExitStack() as stack:
            # Forking is quickest, and safe only on Linux while there are no other threads.
            may_fork = multiprocessing.get_start_method(allow_none=True) != "spawn"
            if may_fork and sys.platform == "linux" and threading.active_count() == 1:
                kind, caller = multiprocessing.get_context("fork").Process, None
            else:
                from loky.backend import get_context

                stack.enter_context(_starting_python)
                kind, caller = get_context("loky").Process, Caller()
                stack.enter_context(caller.starting_python())
            self.process = kind(target=serve, args=(far_end, os.getpid(), caller), daemon=True)
            # A daemon may have no children, for fear of orphans. These die with their parent.
            parent = multiprocessing.current_process()
            stack.callback(setattr, parent, "daemon", parent.daemon)
            parent.daemon = False
            self.process.start()

    def send(self) -> None:
        if self.is_ready and self.task:
            self.pipe.send_bytes(self.task.message)

    def receive(self) -> None:
        message = self.pipe.recv_bytes()
        if self.is_ready and self.task:
            self.task.outcome, self.task = message, None
        self.is_ready = True
        self.send()

    def kill(self) -> None:
        if self.process.pid and self.process.is_alive():
            with suppress(OSError):  # It has just ended.
                os.kill(self.process.pid, getattr(signal, "SIGKILL", signal.SIGTERM))

    def stop(self) -> None:
        self.kill()
        self.pipe.close()
        self.process.join()
        if self.task:
            ending = how_it_ended(self.process.exitcode or 0)
            self.task.outcome = WorkerLost(f"it {ending}, and may be out of memory")


class Processes:
    """The local ``Backend``. A worker is started only when a task would otherwise wait."""

    def __init__(self, jobs: int, deadline: float) -> None:
        require_guarded_script()
        self.window = 8 * jobs
        self._jobs, self._deadline = jobs, deadline
        self._waiting: deque[Future] = deque()
        self._workers: list[Worker] = []
        self._generation = self._last_move = 0
        self._surroundings = _surroundings()
        self._turn = threading.RLock()
        weakref.finalize(self, _stop_forgotten, self._workers, os.getpid())

    def renew(self) -> None:
        self._generation += 1
        if (now := _surroundings()) != self._surroundings:
            self._surroundings, self._last_move = now, self._generation

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future:
        message, has_users_code = pack((function, arguments))
        future = Future(message, self._generation if has_users_code else self._last_move)
        self._waiting.append(future)
        return future

    def result(self, future: Future, patience: float) -> Any:
        if self._turn.acquire(timeout=patience):
            try:
                self._work_towards(future, time.monotonic() + patience)
            except BaseException:
                self._stop_all()  # Ctrl-C may have cut a message in two.
                raise
            finally:
                self._turn.release()
        if future.outcome is None:
            return None
        if isinstance(future.outcome, WorkerLost):
            raise future.outcome
        succeeded, value = pickle.loads(future.outcome)
        if not succeeded:
            raise value
        return value

    def abandon(self, future: Future) -> None:
        future.is_wanted = False

    def close(self) -> None:
        self._jobs = 0  # This also asks any other thread to give up its turn.
        with self._turn:
            self._stop_all()

    def _work_towards(self, future: Future, end: float) -> None:
        patience = 0.0
        while self._jobs:
            answered = wait([worker.pipe for worker in self._workers], patience)
            for worker in list(self._workers):
                if worker.pipe in answered:
                    self._transfer(worker, worker.receive)
                elif not answered and not worker.process.is_alive():
                    self._retire(worker)  # Another process may hold its end of the pipe open.
            self._hand_out_tasks()
            patience = end - time.monotonic()
            if future.outcome is not None or patience <= 0:
                return

    def _transfer(self, worker: Worker, step: Callable[[], None]) -> None:
        """A message blocks until it is whole, so the time limit ends one by killing the worker."""
        with ExitStack() as stack:
            if (left := self._deadline - time.monotonic()) < threading.TIMEOUT_MAX:
                with suppress(RuntimeError):  # There may be no room for a thread.
                    (timer := threading.Timer(left, worker.kill)).start()
                    stack.callback(timer.join)
                    stack.callback(timer.cancel)
            with suppress(EOFError, OSError):
                return step()
        self._retire(worker)

    def _hand_out_tasks(self) -> None:
        while self._waiting:
            if not self._waiting[0].is_wanted:
                self._waiting.popleft()
            elif worker := self._idle_worker(self._waiting[0].generation):
                worker.task = self._waiting.popleft()
                self._transfer(worker, worker.send)
            else:
                return

    def _idle_worker(self, generation: int) -> Worker | None:
        for worker in [worker for worker in self._workers if worker.task is None]:
            if worker.generation >= generation:
                return worker
            self._retire(worker)
        if len(self._workers) >= self._jobs:
            return None
        with _signals_held():
            try:
                self._workers.append(Worker(self._generation))
            except OSError as error:
                if not self._workers:
                    raise Undecided(f"cannot start a worker: {error.strerror or error}") from None
                self._jobs = min(self._jobs, len(self._workers))
                return None
        return self._workers[-1]

    def _retire(self, worker: Worker) -> None:
        with _signals_held():
            self._workers.remove(worker)
            worker.stop()

    def _stop_all(self) -> None:
        while self._workers:
            self._retire(self._workers[-1])


def _surroundings() -> object:
    """Where a worker looks for files, modules and programs."""
    return current_folder(), list(sys.path), dict(os.environ)


@contextmanager
def _signals_held() -> Iterator[None]:
    """Put off Ctrl-C and the time limit, here and in a new worker until it is ready for them."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            before = signal.pthread_sigmask(signal.SIG_BLOCK, ())
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, before)
            signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGINT, signal.SIGALRM))
        yield


def _stop_forgotten(workers: list[Worker], owner: int) -> None:
    """Stop the workers of a pool that was never closed. A fork of the caller owns none."""
    if os.getpid() == owner:
        for worker in workers:
            worker.stop()
