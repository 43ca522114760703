"""Starts a program so that it, and all that it starts, ends no later than this process does.

That must hold even if this process is killed, so the operating system has to see to it.
"""

import shutil
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from subprocess import PIPE, Popen
from typing import IO, Any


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
