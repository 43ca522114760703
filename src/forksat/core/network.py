"""The rules of a network of containers, as ``proofs/coq/Network.v`` has them.

A container is a list, front first, and container 0 is the input. A move takes the first entry of
one container, the last, or all of them one by one. It puts each at the front or the back of another
container, or sends it to the output. A run sorts if the output receives 1, 2, ..., n.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from forksat.core.errors import Rejected
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, occurrence

INPUT, OUTPUT = 0, -1
TAKINGS = FIRST, LAST, ALL = "first", "last", "all"
SIDES = FRONT, BACK = "front", "back"

State = tuple[tuple[int, ...], ...]
"""What each container holds. The output is left out."""


class Limits(NamedTuple):
    """How many entries a container may hold, and the patterns that they must avoid."""

    capacity: Capacity = INF
    avoids: tuple[Perm, ...] = ()

    def allow(self, held: Sequence[int]) -> bool:
        if len(held) > self.capacity:
            return False
        return not self.avoids or not any(occurrence(pattern, held) for pattern in self.avoids)


class Transfer(NamedTuple):
    """One kind of move. It may be made only while the containers ``while_empty`` are."""

    source: int
    take: str
    target: int
    put: str = FRONT
    while_empty: tuple[int, ...] = ()


class Rules(NamedTuple):
    """The limits of each container, and the moves. A run names a move by its number, from 1."""

    limits: tuple[Limits, ...]
    moves: tuple[Transfer, ...]

    def holding(self, container: int, entries: Perm) -> State:
        """The state with these entries in one container, and nothing else."""
        return tuple([entries if each == container else () for each in range(len(self.limits))])

    def after(self, state: State, move: Transfer) -> State | None:
        """The state that a move leads to, or None if the move is illegal."""
        source, take, target, put, while_empty = move
        held = state[source]
        if not held or (while_empty and any(state[each] for each in while_empty)):
            return None
        result = list(state)
        if take == FIRST:
            taken, result[source] = held[:1], held[1:]
        elif take == LAST:
            taken, result[source] = held[-1:], held[:-1]
        else:
            taken, result[source] = held, ()
        if target == OUTPUT:
            is_legal = list(taken) == sorted(chain(*state))[: len(taken)]
        else:
            result[target] = taken[::-1] + state[target] if put == FRONT else state[target] + taken
            is_legal = self.limits[target].allow(result[target])
        return tuple(result) if is_legal else None

    def play(self, perm: Perm, run: Iterable[int]) -> Iterator[State]:
        """Yield the state at the start and after each move. Raises ``Rejected`` unless it sorts."""
        state = self.holding(INPUT, perm)
        yield state
        for turn, number in enumerate(run, 1):
            if not 1 <= number <= len(self.moves):
                raise Rejected(f"on turn {turn}, the network has no move {number!r:.40}")
            if (result := self.after(state, self.moves[number - 1])) is None:
                raise Rejected(f"on turn {turn}, move {number} is illegal")
            state = result
            yield state
        if any(state):
            raise Rejected("the moves do not end with every entry in the output")

    def check_run(self, perm: Perm, run: Iterable[int]) -> None:
        for _ in self.play(perm, run):
            pass
