"""A pool of local processes that can be stopped at once, even inside a solver.

Each worker has a socket of its own, and one task at a time. The caller moves the bytes while it
waits for a result, and never blocks on a socket. So there is no thread that could fail to start,
and no shared queue that a dying worker could leave locked or half written. The pools of
``concurrent.futures`` and loky have both, and can hang for ever.
"""

import os
import pickle
import selectors
import signal
import socket
import threading
import time
import weakref
from collections import deque
from collections.abc import Callable
from typing import Any

from forksat.core.errors import Undecided
from forksat.runtime.backend import WorkerLost
from forksat.runtime.packing import LENGTH, pack
from forksat.runtime.serving import require_guarded_script
from forksat.runtime.starting import signals_held, start_worker

CHUNK_BYTES = 2**16

# The default selector lives in the kernel, where a fork would share it.
Selector = getattr(selectors, "PollSelector", selectors.SelectSelector)


class Future:
    """A task. Its ``outcome`` is at last the worker's answer, or the loss of the worker."""

    def __init__(self, message: bytes) -> None:
        self.message = message
        self.is_wanted = True
        self.outcome: memoryview | WorkerLost | None = None


class Worker:
    """A process, the task that it has, and the bytes on their way to and from it."""

    def __init__(self) -> None:
        self.channel, far_end = socket.socketpair()
        with far_end:
            try:
                self._process = start_worker(far_end, self.channel)
            except OSError:
                self.channel.close()
                raise
        self.channel.setblocking(False)
        self.task: Future | None = None
        self.unsent = memoryview(b"")
        self._received = bytearray()

    def take(self, task: Future) -> None:
        self.task, self.unsent = task, memoryview(task.message)

    def exchange(self) -> bool:
        """Move as many bytes as the socket has room for, or holds. False means a dead worker."""
        try:
            while self.unsent:
                self.unsent = self.unsent[self.channel.send(self.unsent) :]
            while chunk := self.channel.recv(CHUNK_BYTES):
                self._received += chunk
                if self.task and self._has_whole_answer():
                    self.task.outcome = memoryview(self._received)[LENGTH.size :]
                    self.task, self._received = None, bytearray()
                    return True
        except BlockingIOError:
            return True
        except ConnectionError:
            pass
        return False

    def _has_whole_answer(self) -> bool:
        size = len(self._received) - LENGTH.size
        return size >= 0 and (size,) == LENGTH.unpack_from(self._received)

    def stop(self) -> int:
        self._process.kill()
        self.channel.close()
        return self._process.wait()


class Processes:
    """The local ``Backend``. A worker is started only when a task would otherwise wait."""

    def __init__(self, jobs: int) -> None:
        require_guarded_script()
        self.window = 8 * jobs
        self._jobs = jobs
        self._waiting: deque[Future] = deque()
        self._workers: list[Worker] = []
        self._selector = Selector()
        self._turn = threading.RLock()
        weakref.finalize(self, _stop_forgotten, self._workers, os.getpid())

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future:
        future = Future(pack((function, arguments)))
        self._waiting.append(future)
        return future

    def result(self, future: Future, patience: float) -> Any:
        if self._turn.acquire(timeout=patience):
            try:
                self._work_towards(future, time.monotonic() + patience)
            except BaseException:
                # Ctrl-C may have cut a message in two, so no socket can be trusted.
                self._stop_all()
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

    def _work_towards(self, future: Future, deadline: float) -> None:
        patience = 0.0
        while self._jobs:
            for key, _ in self._selector.select(patience):
                self._attend_to(key.data)
            self._hand_out_tasks()
            patience = deadline - time.monotonic()
            if future.outcome is not None or patience <= 0:
                return

    def _attend_to(self, worker: Worker) -> None:
        if worker.exchange():
            events = selectors.EVENT_WRITE if worker.unsent else selectors.EVENT_READ
            self._selector.modify(worker.channel, events, worker)
        else:
            self._retire(worker)

    def _hand_out_tasks(self) -> None:
        while self._waiting:
            if not self._waiting[0].is_wanted:
                self._waiting.popleft()
                continue
            idle = (worker for worker in self._workers if worker.task is None)
            worker = next(idle, None) or self._new_worker()
            if worker is None:
                return
            worker.take(self._waiting.popleft())
            self._attend_to(worker)

    def _new_worker(self) -> Worker | None:
        if len(self._workers) >= self._jobs:
            return None
        with signals_held():
            try:
                worker = Worker()
            except OSError as error:
                if not self._workers:
                    raise Undecided(f"cannot start a worker: {error.strerror or error}") from None
                self._jobs = min(self._jobs, len(self._workers))
                return None
            self._workers.append(worker)
            self._selector.register(worker.channel, selectors.EVENT_READ, worker)
        return worker

    def _retire(self, worker: Worker) -> None:
        with signals_held():
            self._selector.unregister(worker.channel)
            self._workers.remove(worker)
            status = worker.stop()
            if worker.task:
                worker.task.outcome = WorkerLost(_cause_of_death(status))

    def _stop_all(self) -> None:
        while self._workers:
            self._retire(self._workers[-1])


def _stop_forgotten(workers: list[Worker], owner: int) -> None:
    """Stop the workers of a pool that was never closed. A fork of the caller owns none."""
    if os.getpid() == owner:
        for worker in workers:
            worker.stop()


def _cause_of_death(status: int) -> str:
    if status >= 0:
        return f"it exited with status {status}"
    return (
        f"it was ended by signal {-status} ({signal.strsignal(-status)}), and may be out of memory"
    )
