"""Asks a sorter in another process, and survives whatever it does.

The sorter runs in a process group of its own, led by a shell that waits on a pipe from this
process. However this process ends, the pipe closes, and the shell kills the whole group.
"""

import os
import selectors
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack, suppress

from forksat.core.errors import InputError
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm
from forksat.crosschecking.protocol import Answer, Breakdown, parse_answer, question_line

MAX_ANSWER_BYTES = 2**20
LOADING_SECONDS = 60


class Program:
    """A sorter that is started when it is first asked, and again after a breakdown.

    ``restarts`` counts the breakdowns that cost a process, by kind.
    """

    def __init__(self, arguments: Sequence[str], patience: float) -> None:
        self._arguments, self._patience = arguments, patience
        self._running: ExitStack | None = None
        self.restarts: Counter[str] = Counter()

    def start(self) -> None:
        if os.name != "posix":
            raise InputError("a sorter in another process needs a POSIX system")
        with ExitStack() as stack:
            guard = ["/bin/sh", "-c", "read -r line; kill -KILL 0"]
            leader = subprocess.Popen(guard, stdin=subprocess.PIPE, process_group=0)
            stack.enter_context(leader)
            self._errors = stack.enter_context(tempfile.TemporaryFile(buffering=0))
            try:
                self._process = subprocess.Popen(
                    self._arguments,
                    bufsize=0,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=self._errors,
                    process_group=leader.pid,
                )
            except OSError as error:
                raise InputError(f"cannot run {self._arguments[0]}: {error.strerror}") from None
            stack.enter_context(self._process)
            stack.callback(self._process.kill)
            stack.callback(_kill_group, leader.pid)
            assert self._process.stdin and self._process.stdout
            self._in, self._out = self._process.stdin.fileno(), self._process.stdout.fileno()
            os.set_blocking(self._in, False)
            self._selector = stack.enter_context(selectors.DefaultSelector())
            self._selector.register(self._out, selectors.EVENT_READ)
            self._running = stack.pop_all()

    def close(self) -> None:
        running, self._running = self._running, None
        if running:
            running.close()

    def __call__(self, perm: Perm, s: Capacity, t: Capacity) -> Answer:
        return self._parse(self._ask(question_line(perm, s, t)))

    def _parse(self, line: str) -> Answer:
        try:
            return parse_answer(line)
        except Breakdown as error:
            if error.kind != "malformed":
                raise
            # More of it may be on its way, and would pass for the next answer.
            raise self._broken(error.kind, str(error)) from None

    def _ask(self, question: str) -> str:
        is_fresh = self._running is None
        if is_fresh:
            self.start()
        self._errors.seek(0)
        self._errors.truncate()
        with suppress(BrokenPipeError, BlockingIOError):
            os.write(self._in, f"{question}\n".encode())
        if (line := self._read_line(self._patience)) is not None:
            return line
        # A program may answer once and leave in good order.
        if not is_fresh and self._exit_status() == 0:
            self.close()
            return self._ask(question)
        raise self._broken("crash", self._last_words())

    def _read_line(self, patience: float) -> str | None:
        """The next line, or None at the end of the output."""
        data, deadline = b"", time.monotonic() + patience
        while b"\n" not in data and len(data) < MAX_ANSWER_BYTES:
            if not self._selector.select(deadline - time.monotonic()):
                raise self._broken("hang", f"gave no answer in {patience:g} s")
            if not (more := os.read(self._out, MAX_ANSWER_BYTES)):
                break
            data += more
        line, _, rest = data.decode("utf-8-sig", errors="replace").partition("\n")
        if rest or len(data) >= MAX_ANSWER_BYTES:
            raise self._broken("malformed", f"went on past its answer, {line!r:.80}")
        return line if data else None

    def _exit_status(self) -> int | None:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        return self._process.returncode

    def _last_words(self) -> str:
        status = self._exit_status()
        self._errors.seek(max(self._errors.seek(0, os.SEEK_END) - 1000, 0))
        said = self._errors.read().decode(errors="replace").strip().rpartition("\n")[2]
        if status is None:
            how = "closed its output"
        else:
            how = f"exited with status {status}" if status >= 0 else f"died of signal {-status}"
        return f"{how} without an answer" + (f", after {said!r:.200}" if said else "")

    def _broken(self, kind: str, detail: str) -> Breakdown:
        self.close()
        self.restarts[kind] += 1
        return Breakdown(kind, detail)


class HostedFunction(Program):
    """A Python function by name, run by ``host.py``."""

    def __init__(self, name: str, patience: float) -> None:
        super().__init__([sys.executable, "-P", "-m", "forksat.crosschecking.host", name], patience)

    def start(self) -> None:
        super().start()
        try:
            complaint = self._read_line(LOADING_SECONDS)
        except Breakdown as error:
            complaint = f"while loading, it {error}"
        if complaint is None:
            complaint = f"while loading, it {self._last_words()}"
        if complaint:
            self.close()
            raise InputError(f"cannot use the sorter {self._arguments[-1]}: {complaint}")

    def _parse(self, line: str) -> Answer:
        if line.startswith("!"):
            raise Breakdown(*line.split(" ", 2)[1:])
        return super()._parse(line)


def _kill_group(group: int) -> None:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(group, signal.SIGKILL)
