"""The inputs of a cross-check, cut into tasks that are the same for any number of workers."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import permutations
from math import ceil, factorial
from random import Random
from typing import NamedTuple

from forksat.core.permutations import Perm
from forksat.jobs.crosscheck.panel import Fault, Lineup, Panel
from forksat.jobs.crosscheck.program import OutOfStep
from forksat.jobs.crosscheck.shrinking import shrink_fault

FREE_ENTRIES = 6
RANDOM_BATCH = 10
ALWAYS_CONFIRMED = 100
"""To this length, a second engine confirms an input of every batch. Its cost is quadratic, so
above this length it sees fewer batches in proportion."""
MAX_HANGS = 20
MAX_RESTARTS = 500


class Every(NamedTuple):
    """Every permutation of this length that starts with the prefix."""

    length: int
    prefix: tuple[int, ...]


class Sampled(NamedTuple):
    """The random permutations with these numbers, among those of the seed."""

    length: int
    seed: int
    numbers: range


Batch = Every | Sampled


@dataclass
class Tally:
    """What some batches found. The faults of a random input are listed for its shrunk form."""

    checked: int = 0
    sortable: int = 0
    confirmed: int = 0
    disagreeing: int = 0
    faults: list[tuple[Perm, Fault]] = field(default_factory=list)
    restarts: Counter[str] = field(default_factory=Counter)
    met_silence: bool = False

    def add(self, other: "Tally") -> None:
        self.checked += other.checked
        self.sortable += other.sortable
        self.confirmed += other.confirmed
        self.disagreeing += other.disagreeing
        self.faults += other.faults
        self.restarts += other.restarts
        self.met_silence |= other.met_silence

    def is_hopeless(self) -> bool:
        """Whether a sorter hangs even on 1, or breaks down too often to go on."""
        too_often = self.restarts["hang"] >= MAX_HANGS or self.restarts.total() >= MAX_RESTARTS
        return self.met_silence or too_often


def exhaustive(longest: int) -> Iterator[Batch]:
    for n in range(1, longest + 1):
        for prefix in permutations(range(1, n + 1), max(n - FREE_ENTRIES, 0)):
            yield Every(n, prefix)


def sampled(count: int, length: int, seed: int) -> Iterator[Batch]:
    for start in range(0, count, RANDOM_BATCH):
        yield Sampled(length, seed, range(start, min(start + RANDOM_BATCH, count)))


def run_batch(lineup: Lineup, batch: Batch) -> Tally:
    """Examine the batch. If a program's lines get out of step, do it again with care."""
    try:
        return _examine(lineup, batch, None)
    except OutOfStep as error:
        return _examine(lineup, batch, error.pause)


def _examine(lineup: Lineup, batch: Batch, pause: float | None) -> Tally:
    """Examine each input, and have a second opinion on the judge on one of them."""
    tally = Tally()
    names = [entrant.name for entrant in lineup.entrants]
    machine, second = lineup.machine, lineup.machine.second_opinion
    is_independent = second not in (*names, lineup.judge)
    if isinstance(batch, Every):
        rest = [value for value in range(1, batch.length + 1) if value not in batch.prefix]
        perms = [batch.prefix + tail for tail in permutations(rest)]
        chosen = Random(repr(batch)).randrange(factorial(len(rest)))
    else:
        generators = (Random(f"{batch.seed} {number}") for number in batch.numbers)
        perms = [machine.near_boundary(batch.length, rng) for rng in generators]
        stride = RANDOM_BATCH * ceil((batch.length / ALWAYS_CONFIRMED) ** 2)
        chosen = -batch.numbers.start % stride

    with Panel(lineup, batch.length if isinstance(batch, Every) else None) as panel:
        for number, perm in enumerate(perms):
            # No later question would bring to light a stray line after the last answer.
            if pause is not None or number == len(perms) - 1:
                panel.take_care(pause or 0)
            confirm = is_independent and number == chosen and machine.can_confirm(perm)
            truth, faults = panel.examine(perm, [*names, second] if confirm else names)
            tally.checked += 1
            tally.sortable += truth
            tally.confirmed += confirm
            tally.disagreeing += bool(faults)
            for fault in faults:
                found = (
                    (perm, fault) if isinstance(batch, Every) else shrink_fault(panel, perm, fault)
                )
                tally.faults.append(found)
                tally.met_silence |= fault.kind == "hang" and len(found[0]) == 1
            if faults:
                tally.restarts = panel.restarts()
                if tally.is_hopeless():
                    break
    return tally
