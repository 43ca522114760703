"""Someone else's program, running, with pipes that never hold the caller up.

Windows cannot wait on a pipe with a time limit. So one thread writes to the program, another reads
from it, and the caller only waits on a queue.
"""

import os
import subprocess
import tempfile
import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from queue import Empty, SimpleQueue
from threading import Semaphore, Thread
from typing import IO

from forksat.core.errors import InputError
from forksat.crosschecking.confinement import confined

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
