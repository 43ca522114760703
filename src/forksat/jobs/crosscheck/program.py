"""Asks a sorter in another process, and survives whatever it does.

A stray line after an answer may arrive late, and pass for the next answer. So a line out of place
blames nobody at first: it raises ``OutOfStep``, and the caller starts again with care. Each
question is then asked twice, and whatever comes between the two answers belongs to that question.
"""

import pickle
import sys
import time
from collections import Counter
from collections.abc import Sequence

from forksat.core.errors import InputError
from forksat.core.permutations import Perm
from forksat.jobs.crosscheck.protocol import (
    NONE_LINE,
    Answer,
    Breakdown,
    is_answer,
    parse_answer,
    question_line,
)
from forksat.machines import Machine
from forksat.runtime.backend import how_it_ended
from forksat.runtime.programs import Child

MAX_ANSWER_BYTES = 2**20
LOADING_SECONDS = 60
ECHO_SECONDS = 0.05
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

    def __init__(self, machine: Machine, arguments: Sequence[str], patience: float) -> None:
        self._machine, self._arguments, self._patience = machine, arguments, patience
        self._is_running = False
        self._is_careful, self._pause = False, 0.0
        self._advice_on_silence = FLUSH_ADVICE
        self.restarts: Counter[str] = Counter()

    def take_care(self, pause: float) -> None:
        self._is_careful, self._pause = True, pause

    def start(self) -> None:
        self._child, self._is_running = Child(self._arguments), True
        self._unread = b""
        self._has_answered = False
        self._is_in_doubt = False  # Whether an earlier answer may yet have a line to follow.

    def close(self) -> None:
        if self._is_running:
            self._is_running = False
            self._child.close()

    def __call__(self, perm: Perm) -> Answer:
        question = question_line(self._machine, perm)
        line = self._ask(question)
        self._advice_on_silence = ""
        return self._interpret(question, line)

    def _interpret(self, question: str, line: str) -> Answer:
        try:
            answer = parse_answer(self._machine, line)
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
            stray = (
                again
                if again is not None and not is_answer(self._machine, again)
                else self._surplus(0)
            )
        if stray is not None:
            detail = f"went on past its answer, {line!r:.80}, with {stray!r:.80}: {STRAY_ADVICE}"
            raise self._out_of_place(detail, ECHO_SECONDS if is_answer(self._machine, stray) else 0)
        self._is_in_doubt = not self._is_careful

    def _out_of_place(self, detail: str, pause: float = 0) -> Exception:
        if self._is_in_doubt:
            return OutOfStep(pause)
        # More may be on its way, and would pass for the next answer.
        return self._broken("malformed", detail)

    def _ask(self, question: str) -> str:
        is_fresh = not self._is_running
        if is_fresh:
            self.start()
        if (line := self._exchange(question)) is not None:
            return line
        # A program may answer once and leave in good order.
        if not is_fresh and self._child.exit_status() == 0:
            self.close()
            return self._ask(question)
        raise self._broken("crash", self._last_words())

    def _exchange(self, question: str) -> str | None:
        self._child.send(f"{question}\n".encode())
        return self._read_line(self._patience)

    def _surplus(self, pause: float) -> str | None:
        """A line that nobody asked for, if one has begun to arrive by the end of the pause."""
        if not self._unread and pause:
            self._unread = self._child.receive(pause) or b""
        if not self._unread:
            return None
        return _text(self._unread.partition(b"\n")[0])

    def _read_line(self, patience: float) -> str | None:
        """The next line, or None at the end of the output."""
        deadline = time.monotonic() + patience
        while b"\n" not in self._unread:
            if len(self._unread) >= MAX_ANSWER_BYTES:
                raise self._broken(
                    "malformed", f"went on past its answer, {_text(self._unread)!r:.80}"
                )
            if (more := self._child.receive(deadline - time.monotonic())) is None:
                silence = f"gave no answer in {patience:g} s{self._after_errors()}"
                raise self._broken("hang", silence + self._advice_on_silence)
            if not more:
                break
            self._unread += more
        line, end, self._unread = self._unread.partition(b"\n")
        self._has_answered |= bool(end)
        return _text(line) if line or end else None

    def _last_words(self) -> str:
        status = self._child.exit_status()
        how = "closed its output" if status is None else how_it_ended(status)
        return f"{how} without an answer{self._after_errors()}"

    def _after_errors(self) -> str:
        """The last line on standard error. Why a program did not start may be on any line."""
        if not (said := self._child.errors()):
            return ""
        if self._has_answered:
            return f", after {said.splitlines()[-1]!r:.200}"
        return f", after {' '.join(said.split())!r}"

    def _broken(self, kind: str, detail: str) -> Breakdown:
        self.close()
        self.restarts[kind] += 1
        return Breakdown(kind, detail)


class HostedFunction(Program):
    """A Python function by name, run by ``host.py``."""

    def __init__(self, machine: Machine, name: str, patience: float) -> None:
        host = [sys.executable, "-P", "-m", "forksat.jobs.crosscheck.host"]
        super().__init__(machine, [*host, pickle.dumps(machine).hex(), name], patience)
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
        return None if line == NONE_LINE else parse_answer(self._machine, line)


def _text(line: bytes) -> str:
    return line.decode("utf-8-sig", errors="replace").removesuffix("\r")
