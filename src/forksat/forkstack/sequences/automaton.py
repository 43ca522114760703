"""The paper's deterministic pushdown automaton, which accepts one sequence for each permutation.

The stack holds a plate for each entry of the working stack: red for the top entry of a push, and
white for the others. A push that follows a pop repaints the top plate, amber for red and green for
white, to show that a valley of the profile lies there.

Invariant: the notepad holds the sizes of the pushes and pops of the rise-fall now being popped, for
as long as that can still be one, and have a rival. A finished rise-fall must be the representative
of its class. ``docs/counting.md`` lists where this departs from the paper's description.

With one unlimited fork, a move of at least twice the other capacity is *long*. It is in no
rise-fall that has a rival. It is spelt with one symbol for each entry, and another for its end.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacity, Move
from forksat.core.portable import portable
from forksat.forkstack.sequences.reduction import SequenceLike, as_lifts
from forksat.forkstack.sequences.risefall import Sizes, representative
from forksat.formats.capacities import CapacityLike, as_capacity

RED, WHITE, AMBER, GREEN = "RWAG"
AT_A_VALLEY = {RED: AMBER, WHITE: GREEN, AMBER: AMBER, GREEN: GREEN, "": ""}


Symbol = Move | Literal["entry", "end"]


class Configuration(NamedTuple):
    """The plates, top last, and the finite control.

    ``spelt`` counts the entries of a long move in progress, until they are enough.
    """

    plates: str = ""
    after_push: bool = False
    notepad: Sizes | None = None
    spelt: int = 0


@portable
@dataclass(frozen=True, init=False)
class Automaton:
    """The automaton for capacities s and t, of which one may be unlimited.

    >>> singles = [("push", 1), ("push", 1), ("pop", 1), ("pop", 1)]
    >>> Automaton(2, 2).accepts(singles), Automaton(2, 2).accepts([("push", 2), ("pop", 2)])
    (True, False)
    """

    s: Capacity
    t: Capacity

    def __init__(self, s: CapacityLike, t: CapacityLike) -> None:
        object.__setattr__(self, "s", as_capacity(s))
        object.__setattr__(self, "t", as_capacity(t))
        if self.s == self.t == INF:
            raise InputError(
                "the automaton needs a finite s or t; for sequences of size n, n acts as inf"
            )

    @property
    def alphabet(self) -> tuple[Symbol, ...]:
        """The symbols that it reads: the moves that are not long, and two more if any is."""
        moves = tuple(
            Move(kind, size)
            for kind, capacity in (("push", self.s), ("pop", self.t))
            for size in range(
                1, int(_shortest_long(self.s, self.t) if capacity == INF else capacity + 1)
            )
        )
        return (*moves, "entry", "end") if INF in (self.s, self.t) else moves

    def spell(self, sequence: SequenceLike) -> tuple[Symbol, ...]:
        """The moves in that alphabet. A move that is too large for a finite fork stays as it is.

        >>> Automaton(1, "inf").spell([("pop", 1), ("pop", 2)])
        (Move(kind='pop', size=1), 'entry', 'entry', 'end')
        """
        return tuple(_spelling(as_lifts(sequence), self.s, self.t))

    def accepts(self, sequence: SequenceLike) -> bool:
        """Whether the moves are the canonical sequence of some permutation."""
        last = read(Configuration(), _spelling(as_lifts(sequence), self.s, self.t), self.s, self.t)
        return last is not None and not last.plates


def _shortest_long(s: Capacity, t: Capacity) -> Capacity:
    return 2 * min(s, t) if INF in (s, t) else INF


def _is_long(move: Move, s: Capacity, t: Capacity) -> bool:
    return (s if move.kind == "push" else t) == INF and move.size >= _shortest_long(s, t)


def _spelling(moves: Iterable[Move], s: Capacity, t: Capacity) -> Iterator[Symbol]:
    for move in moves:
        if _is_long(move, s, t):
            for _ in range(move.size):
                yield "entry"
            yield "end"
        else:
            yield move


def read(
    now: Configuration, symbols: Iterable[Symbol], s: Capacity, t: Capacity
) -> Configuration | None:
    for symbol in symbols:
        if (after := step(now, symbol, s, t)) is None:
            return None
        now = after
    return now


def step(now: Configuration, symbol: Symbol, s: Capacity, t: Capacity) -> Configuration | None:
    """The transition function. It reads a bounded number of plates, and None means failure."""
    if isinstance(symbol, str):
        return _spell_on(now, symbol, s, t)
    if now.spelt or _is_long(symbol, s, t):
        return None
    plates, (kind, size) = now.plates, symbol
    if kind == "push":
        if size > s:
            return None
        return Configuration(_ready_for_a_push(now) + WHITE * (size - 1) + RED, True)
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


def _ready_for_a_push(now: Configuration) -> str:
    return now.plates if now.after_push else now.plates[:-1] + AT_A_VALLEY[now.plates[-1:]]


def _spell_on(now: Configuration, symbol: str, s: Capacity, t: Capacity) -> Configuration | None:
    """One symbol of a long move, which clears the notepad."""
    enough = _shortest_long(s, t)
    if symbol == "end":
        if now.spelt < enough:
            return None
        return Configuration(now.plates[:-1] + RED, True) if s == INF else Configuration(now.plates)
    spelt = int(min(now.spelt + 1, enough))
    if s == INF:
        return Configuration(_ready_for_a_push(now) + WHITE, True, None, spelt)
    if t != INF or now.after_push or not now.plates:
        return None
    return Configuration(now.plates[:-1], False, None, spelt)


def _record(notepad: Sizes | None, lifted: str, smaller_fork: Capacity) -> Sizes | None:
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
    """How many sequences of each size to n are accepted. Two unlimited forks act as n."""
    if s == t == INF:
        s = t = n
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
                    for size in range(1, int(min(s, n - pushed)) + 1)
                ),
                *(
                    (Move("pop", size), by_height[-size])
                    for size in range(1, int(min(t, height)) + 1)
                ),
            ]
            for move, target in moves:
                symbols = list(_spelling([move], s, t))
                for now, number in reached.items():
                    if after := read(now, symbols, s, t):
                        target[after] += number
        counts.append(reached.total())
    return counts
