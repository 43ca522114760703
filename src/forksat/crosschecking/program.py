"""Asks a sorter in another process, and survives whatever it does.

The sorter runs in a process group of its own, led by a shell that waits on a pipe from this
process. However this process ends, the pipe closes, and the shell kills the whole group.

A stray line after an answer may arrive late, and pass for the next answer. So a line out of place
blames nobody at first: it raises ``OutOfStep``, and the caller starts again with care. Each
question is then asked twice, and whatever comes between the two answers belongs to that question.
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
from forksat.crosschecking.protocol import (
    NONE_LINE,
    Answer,
    Breakdown,
    is_answer,
    parse_answer,
    question_line,
)

MAX_ANSWER_BYTES = 2**20
LOADING_SECONDS = 60
ECHO_SECONDS = 0.05
SENDING_SECONDS = 0.002
STRAY_ADVICE = "print anything else to standard error"
FLUSH_ADVICE = ": a program must flush its output after each answer"


class OutOfStep(Exception):
    """A line was out of place, and an earlier question may be to blame.

    Asking twice cannot expose a stray line that reads as an answer. Then ``pause`` is how many
    seconds to wait for one.
    """

    def __init__(self, pause: float) -> None:
        self.pause = pause


class Program:
    """A sorter that is started when it is first asked, and again after a breakdown.

    ``restarts`` counts the breakdowns that cost a process, by kind.
    """

    def __init__(self, arguments: Sequence[str], patience: float) -> None:
        self._arguments, self._patience = arguments, patience
        self._running: ExitStack | None = None
        self._is_careful, self._pause = False, 0.0
        self._advice_on_silence = FLUSH_ADVICE
        self.restarts: Counter[str] = Counter()

    def take_care(self, pause: float) -> None:
        self._is_careful, self._pause = True, pause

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
            self._unsent = self._unread = b""
            self._is_in_doubt = False  # Whether an earlier answer may yet have a line to follow.
            self._running = stack.pop_all()

    def close(self) -> None:
        running, self._running = self._running, None
        if running:
            running.close()

    def __call__(self, perm: Perm, s: Capacity, t: Capacity) -> Answer:
        question = question_line(perm, s, t)
        line = self._ask(question)
        self._advice_on_silence = ""
        return self._interpret(question, line)

    def _interpret(self, question: str, line: str) -> Answer:
        try:
            answer = parse_answer(line)
        except Breakdown as error:
            if error.kind == "malformed":
                raise self._out_of_place(str(error)) from None
            self._require_no_more(question, line)
            raise
        self._require_no_more(question, line)
        return answer

    def _require_no_more(self, question: str, line: str) -> None:
        """Make sure that no other line follows this answer, as far as the care taken allows."""
        stray = self._surplus(self._pause)
        if stray is None and self._is_careful:
            again = self._exchange(question)
            stray = again if again is not None and not is_answer(again) else self._surplus(0)
        if stray is not None:
            detail = f"went on past its answer, {line!r:.80}, with {stray!r:.80}: {STRAY_ADVICE}"
            raise self._out_of_place(detail, ECHO_SECONDS if is_answer(stray) else 0)
        self._is_in_doubt = not self._is_careful

    def _out_of_place(self, detail: str, pause: float = 0) -> Exception:
        if self._is_in_doubt:
            return OutOfStep(pause)
        # More may be on its way, and would pass for the next answer.
        return self._broken("malformed", detail)

    def _ask(self, question: str) -> str:
        is_fresh = self._running is None
        if is_fresh:
            self.start()
        self._errors.seek(0)
        self._errors.truncate()
        if (line := self._exchange(question)) is not None:
            return line
        # A program may answer once and leave in good order.
        if not is_fresh and self._exit_status() == 0:
            self.close()
            return self._ask(question)
        raise self._broken("crash", self._last_words())

    def _exchange(self, question: str) -> str | None:
        self._unsent += f"{question}\n".encode()
        return self._read_line(self._patience)

    def _surplus(self, pause: float) -> str | None:
        """A line that nobody asked for, if one has begun to arrive by the end of the pause."""
        if not self._unread and pause and self._selector.select(pause):
            self._unread = os.read(self._out, MAX_ANSWER_BYTES)
        if not self._unread:
            return None
        return _text(self._unread.partition(b"\n")[0])

    def _read_line(self, patience: float) -> str | None:
        """The next line, or None at the end of the output. Meanwhile the question is sent."""
        deadline = time.monotonic() + patience
        while b"\n" not in self._unread:
            if len(self._unread) >= MAX_ANSWER_BYTES:
                raise self._broken(
                    "malformed", f"went on past its answer, {_text(self._unread)!r:.80}"
                )
            self._send_more()
            if (left := deadline - time.monotonic()) <= 0:
                raise self._broken(
                    "hang", f"gave no answer in {patience:g} s{self._advice_on_silence}"
                )
            if self._selector.select(min(left, SENDING_SECONDS) if self._unsent else left):
                if not (more := os.read(self._out, MAX_ANSWER_BYTES)):
                    break
                self._unread += more
        line, end, self._unread = self._unread.partition(b"\n")
        return _text(line) if line or end else None

    def _send_more(self) -> None:
        """A long question may not fit into the pipe at once."""
        try:
            if self._unsent:
                self._unsent = self._unsent[os.write(self._in, self._unsent) :]
        except BlockingIOError:
            pass
        except BrokenPipeError:
            self._unsent = b""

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
        self._advice_on_silence = ""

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

    def _interpret(self, question: str, line: str) -> Answer:
        """The host keeps the function's own output away, so no line is out of place."""
        if line.startswith("!"):
            raise Breakdown(*line.split(" ", 2)[1:])
        return None if line == NONE_LINE else parse_answer(line)


def _text(line: bytes) -> str:
    return line.decode("utf-8-sig", errors="replace")


def _kill_group(group: int) -> None:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(group, signal.SIGKILL)
