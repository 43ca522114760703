"""The life of a local worker: take a task from the pipe, run it, and send back the outcome.

Pickle sends a function by its name. A lambda has none, and a name in the user's script or notebook
may mean nothing in a worker, or something older. So cloudpickle sends those by value.
"""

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
from functools import lru_cache
from typing import Any

from forksat.core.errors import ForksatError, InputError
from forksat.runtime.caller import Caller

SCRIPT_MODULES = ("__main__", "__mp_main__")
FIXED_PACKAGES = {"forksat", *sys.stdlib_module_names} - {*SCRIPT_MODULES}
"""The code that a user does not edit between two calls."""


def pack(value: object) -> tuple[bytes, bool]:
    """The pickle of this value, and whether it holds or names any of the user's code."""
    # The last resort is for a function of the script that uses, say, a lock or a C library.
    for pickler in (_FixedCodePickler, _value_pickler, pickle.Pickler):
        stream = io.BytesIO()
        try:
            pickler(stream, pickle.HIGHEST_PROTOCOL).dump(value)
        except (pickle.PicklingError, AttributeError, TypeError, ValueError) as error:
            if pickler is _value_pickler:
                cause = error
        else:
            return stream.getvalue(), pickler is not _FixedCodePickler
    raise unsendable(cause)


def unsendable(cause: BaseException) -> InputError:
    return InputError(
        f"a function or a value cannot be sent between processes: {cause!s:.200}; "
        "define the function at the top of a module, or leave out the workers"
    )


class _FixedCodePickler(pickle.Pickler):
    """Refuses the user's code. It spares forksat's own tasks the slow import of cloudpickle."""

    def reducer_override(self, value: object) -> Any:
        module = getattr(value, "__module__", None) or "builtins"
        if str(module).partition(".")[0] not in FIXED_PACKAGES:
            raise pickle.PicklingError
        return NotImplemented


def _value_pickler(stream: io.BytesIO, protocol: int) -> Any:
    import cloudpickle

    cached_function = type(lru_cache(abs))

    class ValuePickler(cloudpickle.Pickler):  # type: ignore[misc]
        def reducer_override(self, value: Any) -> Any:
            # Cloudpickle alone would send a function under ``@cache`` by its name.
            if isinstance(value, cached_function) and value.__module__ in SCRIPT_MODULES:
                return _cached, (value.__wrapped__, value.cache_parameters())
            return super().reducer_override(value)

    return ValuePickler(stream, protocol)


def _cached(function: Any, parameters: dict[str, Any]) -> Any:
    return lru_cache(**parameters)(function)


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
