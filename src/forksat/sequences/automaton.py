"""The paper's deterministic pushdown automaton, which accepts one sequence for each permutation.

The stack holds a plate for each entry of the working stack: red for the top entry of a push, and
white for the others. A push that follows a pop repaints the top plate, amber for red and green for
white, to show that a valley of the profile lies there.

Invariant: the notepad holds the sizes of the pushes and pops of the rise-fall now being popped, for
as long as that can still be one, and have a rival. A finished rise-fall must be the representative
of its class. ``docs/counting.md`` lists where this departs from the paper's description.
"""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacity, Move
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.sequences.reduction import SequenceLike, as_lifts
from forksat.sequences.risefall import Sizes, representative

RED, WHITE, AMBER, GREEN = "RWAG"
AT_A_VALLEY = {RED: AMBER, WHITE: GREEN, AMBER: AMBER, GREEN: GREEN, "": ""}


class Configuration(NamedTuple):
    """The plates, top last, and the finite control."""

    plates: str = ""
    after_push: bool = False
    notepad: Sizes | None = None


@dataclass(frozen=True, init=False)
class Automaton:
    """The automaton for finite capacities s and t. It reads one move at a time.

    >>> singles = [("push", 1), ("push", 1), ("pop", 1), ("pop", 1)]
    >>> Automaton(2, 2).accepts(singles), Automaton(2, 2).accepts([("push", 2), ("pop", 2)])
    (True, False)
    """

    s: int
    t: int

    def __init__(self, s: CapacityLike, t: CapacityLike) -> None:
        for name, capacity in (("s", as_capacity(s)), ("t", as_capacity(t))):
            if capacity == INF:
                raise InputError(
                    f"the automaton needs a finite {name}; for sequences of size n, n acts as inf"
                )
            object.__setattr__(self, name, capacity)

    def accepts(self, sequence: SequenceLike) -> bool:
        """Whether the moves are the canonical sequence of some permutation."""
        now = Configuration()
        for move in as_lifts(sequence):
            if (after := step(now, move, self.s, self.t)) is None:
                return False
            now = after
        return not now.plates


def step(now: Configuration, move: Move, s: int, t: int) -> Configuration | None:
    """The transition function. It reads at most t + 1 plates, and None means failure."""
    plates, (kind, size) = now.plates, move
    if kind == "push":
        if size > s:
            return None
        if not now.after_push:
            plates = plates[:-1] + AT_A_VALLEY[plates[-1:]]
        return Configuration(plates + WHITE * (size - 1) + RED, True)
    if size > min(t, len(plates)):
        return None
    rest = plates[:-size]
    closed = rest[-1:] != WHITE  # A push began on any other plate, and on the floor.
    if now.after_push and not (size == 1 and closed):
        return None
    notepad = _record(now.notepad, plates[-size:], min(s, t))
    if not closed:
        return Configuration(rest, False, notepad)
    return Configuration(rest) if not notepad or notepad == representative(notepad, s, t) else None


def _record(notepad: Sizes | None, lifted: str, smaller_fork: int) -> Sizes | None:
    """The notepad after a pop of these plates."""
    if notepad is None:
        if lifted[-1] not in (RED, AMBER):
            return None
        notepad, lifted = ((), ()), lifted[:-1] + RED
    if AMBER in lifted or GREEN in lifted:
        return None
    pushes, pops = notepad[0], (*notepad[1], len(lifted))
    for plate in reversed(lifted):
        pushes = (1, *pushes) if plate == RED else (pushes[0] + 1, *pushes[1:])
    fewer, more = sorted((len(pushes), len(pops)))
    has_no_rival = (fewer > 1 and more > 2) or sum(pops) > 2 * smaller_fork
    return None if has_no_rival else (pushes, pops)


def count_accepted(n: int, s: Capacity, t: Capacity) -> list[int]:
    """How many sequences of each size to n are accepted. No move of theirs can exceed n."""
    s, t = int(min(s, n)), int(min(t, n))
    # The number of ways to reach each configuration, by entries pushed and then by height.
    ways = [[Counter[Configuration]() for _ in range(pushed + 1)] for pushed in range(n + 1)]
    ways[0][0][Configuration()] = 1
    counts = []
    for pushed, by_height in enumerate(ways):
        while by_height:
            reached = by_height.pop()
            height = len(by_height)
            moves = [
                *(
                    (Move("push", size), ways[pushed + size][height + size])
                    for size in range(1, min(s, n - pushed) + 1)
                ),
                *((Move("pop", size), by_height[-size]) for size in range(1, min(t, height) + 1)),
            ]
            for now, number in reached.items():
                for move, target in moves:
                    if after := step(now, move, s, t):
                        target[after] += number
        counts.append(reached.total())
    return counts
