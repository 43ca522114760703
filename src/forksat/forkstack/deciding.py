"""Puts a permutation to the forkstack's engines, and gathers the evidence for its verdict."""

from collections.abc import Iterable
from dataclasses import dataclass

from forksat.core.errors import EnginesDisagree
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm, show
from forksat.forkstack.encodings.instance import require_encoding
from forksat.forkstack.engines import (
    DEFAULT_ENCODING,
    SOLVERS,
    limit_of,
    run_engine,
    shortest_run,
)
from forksat.forkstack.explain import explain
from forksat.forkstack.sorters.greedy import greedy
from forksat.forkstack.sorters.obstruction import find_obstruction
from forksat.limits import limit, require_length
from forksat.machines import Obstruction, Outcome

CONFIRMED_LENGTH = 1000
"""Unless more is asked for, sat confirms greedy to this length, where it takes less time than
starting the program does."""

SHORT_ENTRIES = 1000


@dataclass(frozen=True)
class ForkQuestion:
    """What to ask about each permutation. No engines means greedy, confirmed by sat."""

    s: Capacity
    t: Capacity
    engines: tuple[str, ...] = ()
    encoding: str | None = None
    fewest_moves: bool = False
    explain: bool = False

    @property
    def sat_encoding(self) -> str:
        return DEFAULT_ENCODING if self.encoding is None else self.encoding

    @property
    def confirmed_length(self) -> int:
        """The longest input that sat is given when no engine is named."""
        return CONFIRMED_LENGTH if self.encoding is None else limit(self.encoding)

    def engines_for(self, length: int) -> tuple[str, ...]:
        """The engines that will run on this length."""
        return self.engines or (
            ("greedy", "sat") if length <= self.confirmed_length else ("greedy",)
        )

    def is_short(self, perms: list[Perm]) -> bool:
        """Whether only near-linear engines are asked, about no more than one long input's worth."""
        is_linear = {"greedy", "paper", "sat"}.issuperset(self.engines) and not self.fewest_moves
        return is_linear and self.sat_encoding == "cuts" and sum(map(len, perms)) <= SHORT_ENTRIES

    def require_answerable(self, lengths: Iterable[int]) -> None:
        """Refuse an unknown encoding, and any length that is over a limit."""
        require_encoding(self.sat_encoding)
        for length in lengths:
            for engine in self.engines_for(length):
                require_length(limit_of(engine, self.sat_encoding), length)
            if self.fewest_moves:
                require_length("fewest", length)
            if self.explain:
                require_length("cuts", length)

    def answer(self, perm: Perm) -> Outcome:
        outcome = _outcome(self, perm)
        if not self.explain:
            return outcome
        return outcome._replace(explanation=explain(perm, self.s, self.t, outcome.obstruction))


def _outcome(question: ForkQuestion, perm: Perm) -> Outcome:
    s, t = question.s, question.t
    engines = question.engines_for(len(perm))
    runs = {name: run_engine(name, perm, s, t, question.sat_encoding) for name in engines}
    verdicts = {name: run is not None for name, run in runs.items()}
    moves = next((run for run in runs.values() if run is not None), None)
    if moves is None and "greedy" not in engines and greedy(perm, s, t) is not None:
        moves = run_engine("greedy", perm, s, t)
    sat_left_out = not question.engines and "sat" not in engines
    too_long = _why_sat_is_left_out(question, len(perm))

    if moves is not None:
        if question.fewest_moves and (moves := shortest_run(perm, s, t, engines)) is None:
            raise EnginesDisagree(f"the optimiser finds no run for {show(perm)}")
        notes = [f"{too_long}, so greedy's moves were replayed instead."] if sat_left_out else []
        return Outcome(verdicts, moves=moves, notes=tuple(notes))

    obstruction = find_obstruction(perm, s, t)
    assert obstruction is not None
    judges = [name for name in engines if name in SOLVERS and obstruction.pattern != perm]
    notes = []
    if sat_left_out and len(obstruction.pattern) <= limit(question.sat_encoding):
        judges, notes = ["sat"], [f"{too_long}, so it refuted the obstruction instead."]
    elif sat_left_out:
        notes = [f"{too_long}, and even the obstruction is longer: this is greedy's word alone."]
    _confirm(obstruction, judges, question)
    return Outcome(verdicts, obstruction=obstruction, notes=tuple(notes))


def _why_sat_is_left_out(question: ForkQuestion, length: int) -> str:
    if length <= (most := limit(question.sat_encoding)):
        return f"Above length {CONFIRMED_LENGTH:,}, sat gets the whole input only if it is named"
    return f"sat takes lengths up to {most:,}"


def _confirm(obstruction: Obstruction, judges: list[str], question: ForkQuestion) -> None:
    for judge in judges:
        pattern = obstruction.pattern
        if run_engine(judge, pattern, question.s, question.t, question.sat_encoding) is not None:
            raise EnginesDisagree(f"{judge} sorts {show(pattern)}, and greedy does not")
