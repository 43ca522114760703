"""Puts one permutation to several sorters, and holds each answer against a solver's."""

from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from forksat.core.errors import Rejected
from forksat.core.machine import Capacity, check_run
from forksat.core.permutations import Perm
from forksat.crosschecking.function import SorterFunction, call
from forksat.crosschecking.program import HostedFunction, Program
from forksat.crosschecking.protocol import Answer, Breakdown
from forksat.deciding.engines import SORTERS, run_engine
from forksat.planning.incremental import SharedSolver


class Entrant(NamedTuple):
    """A sorter of ``kind`` "engine", "function", "hosted" (a function by name) or "command"."""

    name: str
    kind: str
    handle: SorterFunction | tuple[str, ...] | None = None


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

    s: Capacity
    t: Capacity
    entrants: tuple[Entrant, ...]
    judge: str
    patience: float


class Panel(ExitStack):
    """A lineup at work. With ``shared_length``, one SAT solver serves every input that long."""

    def __init__(self, lineup: Lineup, shared_length: int | None = None) -> None:
        super().__init__()
        self.s, self.t, self._lineup = lineup.s, lineup.t, lineup
        self.programs: list[Program] = []
        self._shared_length = shared_length
        self._shared = None
        if shared_length:
            self._shared = self.enter_context(closing(SharedSolver(shared_length, self.s, self.t)))
        self._askers = {entrant.name: self._asker(entrant) for entrant in lineup.entrants}

    def restarts(self) -> Counter[str]:
        return sum((program.restarts for program in self.programs), Counter())

    def take_care(self, pause: float = 0) -> None:
        """From now on, have each program make sure that nothing follows an answer."""
        for program in self.programs:
            program.take_care(pause)

    def examine(self, perm: Perm, names: Iterable[str] | None = None) -> tuple[bool, list[Fault]]:
        """The judge's verdict, and the faults of the named sorters, or of every entrant."""
        truth = self._engine(self._lineup.judge, perm, self.s, self.t) is not False
        faults = [self.fault(name, perm, truth) for name in names or self._askers]
        return truth, list(filter(None, faults))

    def fault(self, name: str, perm: Perm, truth: bool) -> Fault | None:
        """What one sorter does wrong on an input whose verdict is known."""
        ask = self._askers.get(name) or partial(self._engine, name)
        try:
            answer = ask(perm, self.s, self.t)
            if isinstance(answer, tuple):
                check_run(perm, answer, self.s, self.t)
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

    def _engine(self, name: str, perm: Perm, s: Capacity, t: Capacity) -> Answer:
        if name in SORTERS:
            moves = SORTERS[name](perm, s, t)
        elif name == "sat" and self._shared and len(perm) == self._shared_length:
            moves = self._shared.solve(perm)
        else:
            moves = run_engine(name, perm, s, t)
        return False if moves is None else moves

    def _asker(self, entrant: Entrant) -> Callable[[Perm, Capacity, Capacity], Answer]:
        name, kind, handle = entrant
        if kind == "engine":
            return partial(self._engine, name)
        if callable(handle):
            return partial(call, handle)
        patience = self._lineup.patience
        program = Program(handle, patience) if handle else HostedFunction(name, patience)
        self.programs.append(self.enter_context(closing(program)))
        return program
