"""The life of a local worker: take a task from the pipe, run it, and send back the outcome."""

import gc
import io
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
from contextlib import suppress
from typing import Any

from forksat.core.errors import ForksatError, InputError
from forksat.runtime.caller import Caller
from forksat.runtime.packing import pack, unsendable

WATCH_SECONDS = 0.1


def serve(pipe: Any, parent: int, caller: Caller | None) -> None:
    """Say that this is ready, then answer each task with ``(True, result)`` or ``(False, error)``.

    A fork is a copy of its parent already, and has no ``caller`` to imitate.
    """
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent answers Ctrl-C, by killing this.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_SETMASK, ())
    multiprocessing.current_process().daemon = False  # A task may start processes of its own.
    gc.set_threshold(50_000)  # The default wastes time on a formula's many small lists.
    with suppress(RuntimeError):  # There may be no room for a thread.
        threading.Thread(target=_die_with, args=(parent,), daemon=True).start()
    if caller:
        caller.imitate()
    with suppress(EOFError, OSError):
        pipe.send_bytes(b"ready")
        while True:
            answer = _answer(pipe.recv_bytes(), caller)
            for stream in (sys.stdout, sys.stderr):
                with suppress(AttributeError, OSError, ValueError):
                    stream.flush()
            pipe.send_bytes(answer)


def _die_with(parent: int) -> None:
    if sys.platform == "win32" and (process := multiprocessing.parent_process()):
        process.join()  # There, an orphan keeps its parent's number.
    else:
        while os.getppid() == parent:
            time.sleep(WATCH_SECONDS)
    os._exit(1)


def _answer(task: bytes, caller: Caller | None) -> bytes:
    class TaskUnpickler(pickle.Unpickler):
        def find_class(self, module: str, name: str) -> Any:
            if module == "__main__" and caller:
                caller.load_script()
            try:
                return super().find_class(module, name)
            except (AttributeError, ModuleNotFoundError) as error:
                raise unsendable(error) from None

    try:
        function, arguments = TaskUnpickler(io.BytesIO(task)).load()
        return pack((True, function(*arguments)))[0]
    except BaseException as error:
        if not isinstance(error, ForksatError | MemoryError):
            import traceback

            error.add_note(f"In a worker:\n{traceback.format_exc()}")
        try:
            return pack((False, error))[0]
        except InputError:
            return pack((False, RuntimeError(f"a worker failed with {error!r}")))[0]
