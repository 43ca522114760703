"""Starts a local worker: as a fork where that is safe, and otherwise as a new interpreter.

Neither runs the caller's script again, so the script needs no ``__main__`` guard.
"""

import io
import os
import signal
import socket
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Protocol

from forksat.runtime.serving import Script, flush_output, serve


class Process(Protocol):
    def kill(self) -> None: ...

    def wait(self) -> int:
        """The exit status, or minus the number of the signal that ended the process."""


def start_worker(channel: socket.socket, callers_end: socket.socket) -> Process:
    """A process that serves this end of a pair of sockets. Call it with ``signals_held``."""
    # Forking is quickest, and safe only on Linux while there are no other threads.
    if sys.platform == "linux" and threading.active_count() == 1:
        return _Fork(channel, callers_end)
    return _new_interpreter(channel)


@contextmanager
def signals_held() -> Iterator[None]:
    """Put off Ctrl-C and the time limit, here and in a new worker until it is ready for them."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, ())
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGINT, signal.SIGALRM))
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _Fork:
    def __init__(self, channel: socket.socket, callers_end: socket.socket) -> None:
        parent = os.getpid()
        flush_output()  # Or the copy would print it again.
        self._status: int | None = None
        self._pid = os.fork()
        if self._pid == 0:
            try:
                callers_end.close()
                sys.stdin = io.StringIO()
                serve(channel.detach(), parent, script={})
            finally:
                os._exit(1)

    def kill(self) -> None:
        # Once a process has been reaped, its number may be another's.
        if self._reap(os.WNOHANG) is None:
            os.kill(self._pid, signal.SIGKILL)

    def wait(self) -> int:
        return self._reap(0) or 0

    def _reap(self, options: int) -> int | None:
        if self._status is None:
            try:
                pid, status = os.waitpid(self._pid, options)
                self._status = os.waitstatus_to_exitcode(status) if pid else None
            except ChildProcessError:  # The caller's program reaps every child itself.
                self._status = 0
        return self._status


def _new_interpreter(channel: socket.socket) -> Process:
    import subprocess

    descriptor = channel.fileno()
    inheritance: dict[str, Any]
    if sys.platform == "win32":
        channel.set_inheritable(True)
        handles = {"handle_list": [descriptor]}
        inheritance = {"startupinfo": subprocess.STARTUPINFO(lpAttributeList=handles)}
    else:
        inheritance = {"pass_fds": [descriptor]}
    code = (
        f"import sys; sys.path[:] = {list(map(str, sys.path))!a}\n"
        "from forksat.runtime.serving import serve\n"
        f"serve({descriptor}, {os.getpid()}, {_script()!a})"
    )
    line = [sys.executable, "-c", code, *sys.argv[1:]]
    return subprocess.Popen(line, stdin=subprocess.DEVNULL, **inheritance)


def _script() -> Script:
    main = sys.modules["__main__"]
    if spec := getattr(main, "__spec__", None):
        return {"init_main_from_name": spec.name}
    path = getattr(main, "__file__", "<none>")
    return {} if path.startswith("<") else {"init_main_from_path": path}
