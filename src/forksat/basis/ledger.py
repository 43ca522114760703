"""The evidence that a run has finished, by the name of the obligation that it meets."""

import warnings
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import NamedTuple, TypeVar

from forksat.basis.checkpoint import Checkpoint
from forksat.basis.game import game_for
from forksat.checker import reading
from forksat.checker.claims import BasisClaim
from forksat.checker.evidence import check_evidence
from forksat.checker.induction import Invariant
from forksat.checker.states import State, shape
from forksat.core.errors import Rejected
from forksat.runtime.workers import Workers

Task = TypeVar("Task")


class Evidence(NamedTuple):
    """A line of a certificate, and the patterns of the invariant that it uses."""

    line: bytes
    patterns: frozenset[State] = frozenset()


class Ledger:
    """Does each task once, counting what a checkpoint holds, and adds the rest to it."""

    def __init__(self, workers: Workers, checkpoint: Checkpoint | None) -> None:
        self._workers, self._checkpoint = workers, checkpoint
        self.done: dict[str, Evidence] = {}

    def restore(self, claim: BasisClaim, inverted: bool) -> None:
        """Take up the checkpoint's lines that pass the checker."""
        if self._checkpoint is None:
            return
        lines, self._checkpoint.kept = self._checkpoint.kept, []
        rechecked = self._workers.map(partial(_recheck, claim, inverted), lines, "resuming", 64)
        passed = list(filter(None, rechecked))
        self.done.update(passed)
        if lines:
            warnings.warn(
                f"resuming from {self._checkpoint.path}: {len(passed):,} of its {len(lines):,} "
                "lines of evidence pass the checker, and are kept",
                stacklevel=2,
            )

    def gather(
        self, prove: Callable[[Task], Evidence], tasks: Mapping[str, Task], label: str
    ) -> Iterator[Evidence]:
        """The evidence for each of the named tasks: first the old, then the new as it comes."""
        todo = [name for name in tasks if name not in self.done]
        yield from [self.done[name] for name in tasks if name in self.done]
        results = self._workers.map(prove, [tasks[name] for name in todo], label, batch=8)
        for name, evidence in zip(todo, results, strict=True):
            self.done[name] = evidence
            if self._checkpoint:
                self._checkpoint.append(evidence.line)
            yield evidence


def _recheck(claim: BasisClaim, inverted: bool, line: bytes) -> tuple[str, Evidence] | None:
    """A kept line, if it is valid and uses only patterns that belong in the invariant."""
    game = game_for(claim.t, claim.s) if inverted else game_for(claim.s, claim.t)
    try:
        instances = map(reading.items, reading.items(reading.record(line).get("axioms", [])))
        names = {reading.text(name) for instance in instances for name in instance[:1]}
        patterns = frozenset(name for name in names if "|" in name and shape(name))
        name = check_evidence(claim, Invariant(patterns, inverted), line).name
    except Rejected:
        return None
    if any(game.minimal_lost(pattern) != pattern for pattern in patterns):
        return None
    return name, Evidence(line, patterns)
