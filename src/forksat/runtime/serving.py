"""The life of a local worker: read a task from the socket, run it, and send back the outcome."""

import io
import os
import pickle
import signal
import socket
import sys
import threading
import time
from contextlib import suppress
from typing import Any

from forksat.core.errors import ForksatError, InputError
from forksat.runtime.packing import LENGTH, pack, unsendable

PR_SET_PDEATHSIG = 1
WATCH_SECONDS = 0.2

Script = dict[str, str]
"""Where the caller's ``__main__`` comes from, in the words of ``multiprocessing.spawn.prepare``."""

_loading_script = False


def serve(descriptor: int, parent: int, script: Script) -> None:
    """Answer each task with ``(True, result)`` or ``(False, error)``, until the socket closes."""
    channel = socket.socket(fileno=descriptor)
    channel.set_inheritable(False)
    channel.setblocking(True)
    _leave_signals_to_parent()
    _die_with_parent(parent, channel)
    with suppress(ConnectionError), channel.makefile("rb") as tasks:
        while header := tasks.read(LENGTH.size):
            answer = _answer(tasks.read(*LENGTH.unpack(header)), script)
            flush_output()
            channel.sendall(answer)


def _answer(task: bytes, script: Script) -> bytes:
    try:
        function, arguments = _TaskUnpickler(task, script).load()
        return pack((True, function(*arguments)))
    except BaseException as error:
        if not isinstance(error, ForksatError | MemoryError):
            import traceback

            error.add_note(f"In a worker:\n{traceback.format_exc()}")
        try:
            return pack((False, error))
        except InputError:
            return pack((False, RuntimeError(f"a worker failed with {error!r}")))


class _TaskUnpickler(pickle.Unpickler):
    """Loads the caller's script only for a task that could not be sent without it."""

    def __init__(self, task: bytes, script: Script) -> None:
        super().__init__(io.BytesIO(task))
        self._script = script

    def find_class(self, module: str, name: str) -> Any:
        if module == "__main__" and self._script:
            _load_script(self._script)
        try:
            return super().find_class(module, name)
        except (AttributeError, ModuleNotFoundError) as error:
            raise unsendable(error) from None


def _load_script(script: Script) -> None:
    global _loading_script
    from multiprocessing.spawn import prepare

    _loading_script = True
    try:
        prepare(script)
    finally:
        _loading_script = False


def require_guarded_script() -> None:
    """A script that starts workers while a worker loads it would do so without end."""
    if _loading_script:
        raise InputError(
            "a worker had to load this script, for a function that cannot be sent by value; "
            'put the script\'s work under if __name__ == "__main__":'
        )


def flush_output() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()


def _leave_signals_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_SETMASK, ())


def _die_with_parent(parent: int, channel: socket.socket) -> None:
    if sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != parent:
            os._exit(1)
    else:
        threading.Thread(target=_exit_once_closed, args=(channel,), daemon=True).start()


def _exit_once_closed(channel: socket.socket) -> None:
    with suppress(OSError):
        while channel.recv(1, socket.MSG_PEEK):
            time.sleep(WATCH_SECONDS)
    os._exit(1)
