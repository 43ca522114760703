"""Lines up the sorters, puts a permutation to each, and holds its answer against a solver's."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from forksat.arguments import as_seconds
from forksat.core.errors import InputError, Rejected
from forksat.core.permutations import Perm
from forksat.core.portable import portable
from forksat.formats.shell import join_command, split_command
from forksat.jobs.crosscheck.function import (
    SorterFunction,
    call,
    require_signature,
)
from forksat.jobs.crosscheck.program import HostedFunction, Program
from forksat.jobs.crosscheck.protocol import Answer, Breakdown
from forksat.machines import Machine
from forksat.runtime.files import FilePath

MAX_PATIENCE = 10**6


class Entrant(NamedTuple):
    """A sorter of ``kind`` "engine", "function", "hosted" (a function by name) or "command"."""

    name: str
    kind: str
    handle: SorterFunction | tuple[str, ...] | None = None


@portable
class Fault(NamedTuple):
    """What a sorter did wrong on one input, and its ``verdict`` if it gave one.

    The ``kind`` is "accepts", "rejects", "bad-moves", "crash", "hang" or "malformed".
    """

    sorter: str
    kind: str
    detail: str
    verdict: bool | None = None


@dataclass(frozen=True)
class Lineup:
    """Who is compared with whom. ``judge`` is the solver, and ``patience`` is in seconds."""

    machine: Machine
    entrants: tuple[Entrant, ...]
    judge: str
    patience: float


class Panel(ExitStack):
    """A lineup at work. With ``shared_length``, one SAT solver serves every input that long."""

    def __init__(self, lineup: Lineup, shared_length: int | None = None) -> None:
        super().__init__()
        self.machine, self._lineup = lineup.machine, lineup
        self.programs: list[Program] = []
        self._shared_length = shared_length
        self._shared = None
        if shared_length:
            self._shared = self.enter_context(closing(self.machine.length_solver(shared_length)))
        self._askers = {entrant.name: self._asker(entrant) for entrant in lineup.entrants}

    def restarts(self) -> Counter[str]:
        return sum((program.restarts for program in self.programs), Counter())

    def take_care(self, pause: float = 0) -> None:
        """From now on, have each program make sure that nothing follows an answer."""
        for program in self.programs:
            program.take_care(pause)

    def examine(self, perm: Perm, names: Iterable[str] | None = None) -> tuple[bool, list[Fault]]:
        """The judge's verdict, and the faults of the named sorters, or of every entrant."""
        truth = self._engine(self._lineup.judge, perm)
        faults = [self.fault(name, perm, truth) for name in names or self._askers]
        return truth, list(filter(None, faults))

    def fault(self, name: str, perm: Perm, truth: bool) -> Fault | None:
        """What one sorter does wrong on an input whose verdict is known."""
        ask = self._askers.get(name) or partial(self._engine, name)
        try:
            answer = ask(perm)
            if isinstance(answer, tuple):
                self.machine.replay(perm, answer)
        except Breakdown as error:
            return Fault(name, error.kind, str(error))
        except Rejected as error:
            return Fault(name, "bad-moves", f"gave a run that fails: {error}", True)
        verdict = answer is not False and answer is not None
        if verdict == truth:
            return None
        words = "says that it is sortable" if verdict else "says that it is unsortable"
        if answer is None:
            words = "returned None, which means unsortable: return True, False or the moves"
        return Fault(name, "accepts" if verdict else "rejects", words, verdict)

    def _engine(self, name: str, perm: Perm) -> bool:
        """An engine replays its own moves."""
        if name == "sat" and self._shared and len(perm) == self._shared_length:
            return self._shared.solve(perm) is not None
        return self.machine.run_engine(name, perm) is not None

    def _asker(self, entrant: Entrant) -> Callable[[Perm], Answer]:
        name, kind, handle = entrant
        if kind == "engine":
            return partial(self._engine, name)
        if callable(handle):
            return partial(call, self.machine, handle)
        machine, patience = self.machine, self._lineup.patience
        program = (
            Program(machine, handle, patience)
            if handle
            else HostedFunction(machine, name, patience)
        )
        self.programs.append(self.enter_context(closing(program)))
        return program


def line_up(
    machine: Machine,
    engine: str | Iterable[str],
    sorter: FilePath | SorterFunction | None,
    command: FilePath | Sequence[str] | None,
    patience: float,
) -> Lineup:
    """The judge is ``sat`` unless only another solver is named. The default sorter is an engine."""
    patience = as_seconds(patience, "a sorter's time limit", MAX_PATIENCE)
    engines = machine.engine_names(engine)
    judge = next((name for name in machine.solvers if name in engines), "sat")
    entrants = [Entrant(name, "engine") for name in engines if name != judge]
    if isinstance(sorter, os.PathLike):
        sorter = os.fspath(sorter)
    if isinstance(command, os.PathLike):
        command = [os.path.abspath(command)]  # noqa: PTH100
    if sorter is not None:
        entrants.append(_python_sorter(machine, sorter))
    if command is not None:
        entrants.append(_program(command))
    lineup = Lineup(
        machine, tuple(entrants or [Entrant(machine.sorter, "engine")]), judge, patience
    )
    with Panel(lineup) as panel:
        for program in panel.programs:
            program.start()
    return lineup


def _python_sorter(machine: Machine, sorter: str | SorterFunction) -> Entrant:
    if isinstance(sorter, str):
        if sorter in machine.engines:
            raise InputError(f"{sorter} is an engine; a sorter is given as MODULE:FUNCTION")
        return Entrant(sorter, "hosted")
    require_signature(machine, sorter)
    return Entrant(f"{getattr(sorter, '__name__', 'sorter')}()", "function", sorter)


def _program(command: str | Sequence[str]) -> Entrant:
    words = split_command(command) if isinstance(command, str) else list(map(str, command))
    if not words:
        raise InputError("the command is empty")
    return Entrant(f"`{join_command(words)}`", "command", tuple(words))
