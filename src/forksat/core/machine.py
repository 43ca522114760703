"""The rules of the forkstack. Everything else in forksat answers to this file.

There are three stacks: input, working and output. ``push k`` (k <= s) lifts the top k entries of
the input onto the working stack, keeping their order. ``pop k`` (k <= t) does the same from the
working stack to the output. A run sorts if the output ends as 1 2 ... n, read from the top.
"""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from forksat.core.errors import Rejected
from forksat.core.permutations import Perm
from forksat.core.portable import portable

Capacity = int | float
"""A positive integer, or ``INF``."""

INF: Capacity = math.inf
Capacities = tuple[Capacity, Capacity]


@portable
class Move(NamedTuple):
    """One lift: its ``kind`` is "push" or "pop", and its ``size`` is how many entries it takes."""

    kind: str
    size: int


Run = tuple[Move, ...]
Stacks = tuple[list[int], list[int], list[int]]


def play(perm: Perm, moves: Iterable[Move], s: Capacity, t: Capacity) -> Iterator[Stacks]:
    """Make the moves, and yield the three stacks at the start and after each move.

    The same three lists are yielded each time, each with its top at the end.
    Raises ``Rejected`` at an illegal move, or at the end if the run has not sorted.
    """
    source, working, output = stacks = list(reversed(perm)), list[int](), list[int]()
    lifts = {"push": (source, working, s), "pop": (working, output, t)}
    yield stacks
    for number, (kind, size) in enumerate(moves, 1):
        if kind not in lifts:
            raise Rejected(f"move {number} is neither a push nor a pop")
        origin, target, capacity = lifts[kind]
        if not 1 <= size <= capacity:
            raise Rejected(f"move {number}, {kind} {size}, must lift from 1 to {capacity} entries")
        if size > len(origin):
            raise Rejected(f"move {number}, {kind} {size}, finds only {len(origin)} to lift")
        target += origin[-size:]
        del origin[-size:]
        yield stacks
    if output != list(range(len(perm), 0, -1)):
        raise Rejected("the moves do not end with every entry in the output, in order")


def check_run(perm: Perm, moves: Iterable[Move], s: Capacity, t: Capacity) -> None:
    """Raise ``Rejected`` unless the moves are legal and sort the permutation."""
    for _ in play(perm, moves, s, t):
        pass
