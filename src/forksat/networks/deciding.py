"""Puts a permutation to a network's engines, and gathers the evidence for its verdict.

Neither engine is always the quicker. So unless one is named, each is given an allowance of work,
and only if neither is quick does one go on without. Work is counted, and not time, so that an input
always gets the same answer and the same notes. The solver is loaded only if it is asked.
"""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from math import inf

from forksat.checker.networks.events import formula_size
from forksat.core.errors import EnginesDisagree, Undecided
from forksat.core.network import Rules
from forksat.core.permutations import Perm, show
from forksat.limits import limit, require_length
from forksat.machines import Obstruction, Outcome
from forksat.networks.models import Run, require_formula
from forksat.networks.search import OutOfSteps, Search

QUICK_STEPS = 20_000
QUICK_SIZE, QUICK_SLICES = 2_000_000, 2
"""The allowances of search and of sat. Each comes to a second or so."""

SHORT_LENGTH, SHORT_SIZE = 12, 200_000
"""Short work has no longer input, and formulas of no greater size in all."""

Runs = dict[str, Run | None]


def run_engine(rules: Rules, engine: str, perm: Perm, briefly: bool = False) -> Run | None:
    """One engine's answer. Its moves have been replayed.

    If it is asked ``briefly``, it raises ``Undecided`` at the end of its allowance.
    """
    require_length(f"network {engine}", len(perm))
    if engine == "sat":
        from forksat.networks.solving import solve

        return solve(rules, perm, QUICK_SLICES if briefly else None)
    if (moves := Search(rules, QUICK_STEPS if briefly else inf).run(perm)) is not None:
        rules.check_run(perm, moves)
    return moves


@dataclass(frozen=True)
class NetworkQuestion:
    """What to ask about each permutation. No engines means both, where both are quick."""

    rules: Rules
    engines: tuple[str, ...] = ()

    def require_answerable(self, lengths: Iterable[int]) -> None:
        longest = max(lengths, default=0)
        for engine in self.engines or [self._last_resort(longest)]:
            require_length(f"network {engine}", longest)
            if engine == "sat":
                require_formula("network formula", self.rules, longest)

    def is_short(self, perms: list[Perm]) -> bool:
        longest = max(map(len, perms), default=0)
        size = len(perms) * formula_size(self.rules, longest)
        return longest <= SHORT_LENGTH and size <= SHORT_SIZE

    def answer(self, perm: Perm) -> Outcome:
        runs = {name: run_engine(self.rules, name, perm) for name in self.engines}
        runs = runs or self._default_runs(perm)
        verdicts = {name: run is not None for name, run in runs.items()}
        moves = next((run for run in runs.values() if run is not None), None)
        obstruction = self._obstruction(perm, runs) if moves is None else None
        if self.engines or len(runs) > 1:
            return Outcome(verdicts, moves, obstruction)
        (engine,) = runs
        note = self._second_opinion(engine, perm, obstruction)
        return Outcome(verdicts, moves, obstruction, (note,))

    def _last_resort(self, length: int) -> str:
        """The engine that answers if neither is quick."""
        if length > limit("network search"):
            return "sat"
        return "sat" if formula_size(self.rules, length) <= limit("network formula") else "search"

    def _default_runs(self, perm: Perm) -> Runs:
        runs, last_resort = self.if_quick("search", perm), self._last_resort(len(perm))
        if runs:
            return runs | self.if_quick("sat", perm)
        return {last_resort: run_engine(self.rules, last_resort, perm)}

    def if_quick(self, engine: str, perm: Perm) -> Runs:
        """The engine's answer, or nothing."""
        is_large = engine == "sat" and formula_size(self.rules, len(perm)) > QUICK_SIZE
        if len(perm) <= limit(f"network {engine}") and not is_large:
            with suppress(Undecided):
                return {engine: run_engine(self.rules, engine, perm, briefly=True)}
        return {}

    def _obstruction(self, perm: Perm, runs: Runs) -> Obstruction:
        """Search finds it, unless sat has answered and search is slow. Then sat confirms it."""
        found = None
        if "search" in runs:
            with suppress(OutOfSteps):
                found = Search(self.rules, QUICK_STEPS if "sat" in runs else inf).obstruction(perm)
        if found is None:
            from forksat.networks.solving import obstruction

            found = obstruction(self.rules, perm)
        if "sat" in runs and found.pattern != perm:
            _require_no_run("sat", found.pattern, run_engine(self.rules, "sat", found.pattern))
        return found

    def _second_opinion(self, engine: str, perm: Perm, obstruction: Obstruction | None) -> str:
        """Put the obstruction to the engine that was left out, and say what backs the verdict."""
        other = "search" if engine == "sat" else "sat"
        reason = f"This input is too long or too hard for {other}"
        if obstruction is None:
            return f"{reason}, so {engine}'s moves were replayed instead."
        if obstruction.pattern != perm and (runs := self.if_quick(other, obstruction.pattern)):
            _require_no_run(other, obstruction.pattern, runs[other])
            return f"{reason}, so it confirmed the obstruction instead."
        return f"{reason}, and so is the obstruction: this is {engine}'s word alone."


def _require_no_run(engine: str, pattern: Perm, run: Run | None) -> None:
    if run is not None:
        raise EnginesDisagree(f"{show(pattern)} was called unsortable, and {engine} sorts it")
