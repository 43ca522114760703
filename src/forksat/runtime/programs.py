"""Runs someone else's program, so that it can neither hold this process up nor outlive it.

Windows cannot wait on a pipe with a time limit. So one thread writes to the program, another reads
from it, and the caller only waits on a queue. The program, and all that it starts, must end even if
this process is killed, so the operating system has to see to that.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from subprocess import PIPE, Popen
from threading import Semaphore, Thread
from typing import IO, Any

from forksat.core.errors import InputError

CHUNK_BYTES = 2**16
MAX_UNREAD_CHUNKS = 32
POLL_SECONDS = 0.1
"""On Windows, a wait must end before Python can see to Ctrl-C."""

PARTING_SECONDS = 1
QUOTED_BYTES = 1000


class Child:
    def __init__(self, arguments: Sequence[str]) -> None:
        self._unsent: SimpleQueue[bytes] = SimpleQueue()
        self._unread: SimpleQueue[bytes] = SimpleQueue()
        self._room = Semaphore(MAX_UNREAD_CHUNKS)
        self._has_ended = False
        with ExitStack() as stack:
            self._errors = stack.enter_context(tempfile.TemporaryFile(buffering=0))
            threads = stack.enter_context(ExitStack())  # They end once the program is killed.
            try:
                self._process = stack.enter_context(confined(arguments, self._errors))
            except OSError as error:
                raise InputError(f"cannot run {arguments[0]}: {error.strerror}") from None
            for work, pipe in (
                (self._write, self._process.stdin),
                (self._read, self._process.stdout),
            ):
                thread = Thread(target=work, args=(pipe,), daemon=True)
                thread.start()
                threads.callback(thread.join, PARTING_SECONDS)
            threads.callback(self._unsent.put, b"")
            threads.callback(self._room.release, MAX_UNREAD_CHUNKS)
            self._running = stack.pop_all()

    def close(self) -> None:
        """Kill the program, and every process that it started."""
        self._running.close()

    def send(self, data: bytes) -> None:
        self._unsent.put(data)

    def receive(self, patience: float) -> bytes | None:
        """Some more of the output: empty at its end, and None if nothing comes in time."""
        deadline = time.monotonic() + patience
        while not self._has_ended:
            if (left := deadline - time.monotonic()) <= 0:
                return None
            with suppress(Empty):
                chunk = self._unread.get(timeout=min(left, POLL_SECONDS))
                self._room.release()
                self._has_ended = not chunk
                return chunk
        return b""

    def exit_status(self) -> int | None:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(PARTING_SECONDS)
        return self._process.returncode

    def errors(self) -> str:
        """What the program has written to standard error. If that is long, its start and end."""
        size = self._errors.seek(0, os.SEEK_END)
        self._errors.seek(0)
        if size <= 2 * QUOTED_BYTES:
            said = self._errors.read(size)
        else:
            start = self._errors.read(QUOTED_BYTES)
            self._errors.seek(size - QUOTED_BYTES)
            said = start + b" ...\n" + self._errors.read(QUOTED_BYTES)
        return said.decode(errors="replace").strip()

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while data := self._unsent.get():
                while data:
                    data = data[pipe.write(data) :]

    def _read(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while self._room.acquire() and (chunk := pipe.read(CHUNK_BYTES)):
                self._unread.put(chunk)
        self._unread.put(b"")


@contextmanager
def _started(arguments: Sequence[str], errors: IO[bytes], **how: Any) -> Iterator[Popen[bytes]]:
    process = Popen(arguments, bufsize=0, stdin=PIPE, stdout=PIPE, stderr=errors, **how)
    try:
        yield process
    finally:
        process.kill()
        process.wait()


if sys.platform == "win32":
    import ctypes
    from ctypes import wintypes
    from subprocess import CREATE_NEW_PROCESS_GROUP

    CREATE_SUSPENDED = 0x4
    PROCESS_ALL_ACCESS = 0x1FFFFF
    EXTENDED_LIMIT_INFORMATION = 9
    KILL_ON_JOB_CLOSE = 0x2000

    class _JobLimits(ctypes.Structure):
        """Windows' JOBOBJECT_EXTENDED_LIMIT_INFORMATION. Only the flags are set."""

        _fields_ = (
            ("time_limits", ctypes.c_int64 * 2),
            ("flags", wintypes.DWORD),
            ("working_set_limits", ctypes.c_size_t * 2),
            ("process_limit", wintypes.DWORD),
            ("affinity", ctypes.c_size_t),
            ("priorities", wintypes.DWORD * 2),
            ("io_counters", ctypes.c_uint64 * 6),
            ("memory_limits", ctypes.c_size_t * 4),
        )

    _kernel = ctypes.WinDLL("kernel32", use_last_error=True)
    _kernel.CreateJobObjectW.restype = _kernel.OpenProcess.restype = wintypes.HANDLE

    def _checked(result: int | None) -> int:
        if not result:
            raise ctypes.WinError(ctypes.get_last_error())
        return result

    @contextmanager
    def _held(result: int | None) -> Iterator[wintypes.HANDLE]:
        handle = wintypes.HANDLE(_checked(result))
        try:
            yield handle
        finally:
            _kernel.CloseHandle(handle)

    @contextmanager
    def confined(
        arguments: Sequence[str], errors: IO[bytes], folder: Path | None = None
    ) -> Iterator[Popen[bytes]]:
        """The program joins a job before it runs. Windows kills the job when its handle closes."""
        # Left to itself, Windows would look beside python.exe first, and only for an .exe.
        line = [shutil.which(arguments[0]) or arguments[0], *arguments[1:]]
        with (
            _started(
                line, errors, cwd=folder, creationflags=CREATE_SUSPENDED | CREATE_NEW_PROCESS_GROUP
            ) as run,
            _held(_kernel.CreateJobObjectW(None, None)) as job,
            _held(_kernel.OpenProcess(PROCESS_ALL_ACCESS, False, run.pid)) as process,
        ):
            limits = _JobLimits(flags=KILL_ON_JOB_CLOSE)
            information = EXTENDED_LIMIT_INFORMATION, ctypes.byref(limits), ctypes.sizeof(limits)
            _checked(_kernel.SetInformationJobObject(job, *information))
            _checked(_kernel.AssignProcessToJobObject(job, process))
            ctypes.WinDLL("ntdll").NtResumeProcess(process)
            yield run

else:
    import os
    import signal

    @contextmanager
    def confined(
        arguments: Sequence[str], errors: IO[bytes], folder: Path | None = None
    ) -> Iterator[Popen[bytes]]:
        """A shell leads the program's group, and kills the group when a pipe from here closes."""
        guard = ["/bin/sh", "-c", "read -r line; kill -KILL 0"]
        with (
            Popen(guard, stdin=PIPE, process_group=0) as leader,
            _started(arguments, errors, cwd=folder, process_group=leader.pid) as run,
        ):
            try:
                yield run
            finally:
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(leader.pid, signal.SIGKILL)
