"""Generates every permutation that a network sorts, by undoing its moves from the sorted output.

A state's *shape* is the number of entries in each container. Its entries, container by container,
are packed into one word at four bits each, with the first entry lowest. To undo a move rearranges
all the words of one shape in the same way, so NumPy does them together.

An undoing takes entries from the output, or moves them further from it. So if shapes are taken in
order of size, and then of distance from the output, each has all its states by its turn, and is
forgotten afterwards.
"""

from collections.abc import Iterator
from functools import partial
from heapq import heappop, heappush
from itertools import accumulate, chain, combinations, groupby, pairwise

import numpy as np
from numpy.typing import NDArray

from forksat.arguments import in_range
from forksat.core.errors import Undecided
from forksat.core.network import INPUT, Rules, State
from forksat.core.permutations import Perm, inverse
from forksat.limits import limit
from forksat.networks.backwards import before
from forksat.networks.search import heights_of
from forksat.runtime.workers import Workers

Words = NDArray[np.int64]
Shape = tuple[int, ...]

BITS = 4
MAX_WORDS = 80_000_000
"""The most that may wait at once. With the copies that are worked on, they take under 2 GB."""
ARRAY_OVERHEAD = 32
"""What an array costs besides its contents, in words."""


def count_sortable(rules: Rules, n: int, workers: Workers) -> list[int]:
    """The number of sortable permutations of each length to n."""
    n = in_range(n, 0, limit("network count"), "the length to which a network is counted")
    (counts,) = workers.map(partial(_count, rules), [n])
    return counts


def _count(rules: Rules, n: int) -> list[int]:
    counts, agenda = [0] * (n + 1), _Agenda(rules)
    agenda.add((0,) * len(rules.limits), np.zeros(1, np.int64))
    for shape, words in agenda:
        size = sum(shape)
        places = _places(shape, first=n - size + 1)
        words = _within_limits(rules, shape, words)
        if shape[INPUT] == size:
            counts[size] = len(words)
        for move in rules.moves if len(words) else ():
            for earlier in before(rules, places, n - size, move):
                if agenda.cost + len(words) > MAX_WORDS:
                    raise Undecided(
                        f"this network has too many states to count to length {n} in 2 GB; "
                        f"the counts for lengths 0 to {size - 1} are "
                        + ", ".join(map(str, counts[:size]))
                    )
                agenda.add(tuple(map(len, earlier)), _rearranged(words, earlier, n - size))
    return counts


class _Agenda:
    """The states that wait, by shape. It yields each shape in its turn, with no state twice."""

    def __init__(self, rules: Rules) -> None:
        self._heights = heights_of(rules)
        self._turns: list[tuple[int, int, Shape]] = []
        self._waiting: dict[Shape, list[Words]] = {}
        self.cost = 0

    def add(self, shape: Shape, words: Words) -> None:
        if shape not in self._waiting:
            distance = sum(self._heights[container] * size for container, size in enumerate(shape))
            heappush(self._turns, (sum(shape), distance, shape))
        self._waiting.setdefault(shape, []).append(words)
        self.cost += len(words) + ARRAY_OVERHEAD

    def __iter__(self) -> Iterator[tuple[Shape, Words]]:
        while self._turns:
            *_, shape = heappop(self._turns)
            self.cost -= sum(len(words) + ARRAY_OVERHEAD for words in self._waiting[shape])
            yield shape, _distinct(np.concatenate(self._waiting.pop(shape)))


def _places(shape: Shape, first: int) -> State:
    """The state of this shape whose entries rise from ``first``. Each stands for its place."""
    return tuple(tuple(range(*ends)) for ends in pairwise(accumulate(shape, initial=first)))


def _rearranged(words: Words, model: State, sent: int) -> Words:
    """Do to each word what made ``model`` from its ``_places`` and the output's 1, ..., sent."""
    entries = list(enumerate(chain(*model)))
    from_output = sum(entry << BITS * place for place, entry in entries if entry <= sent)
    result = np.full(len(words), from_output, np.int64)
    moved = [(place, entry - sent - 1) for place, entry in entries if entry > sent]
    for _, together in groupby(moved, lambda places: places[0] - places[1]):
        (new, old), *others = together
        block = _entries(words, old, 1 + len(others))
        block <<= BITS * new
        result |= block
    return result


def _entries(words: Words, start: int, count: int) -> Words:
    block = words >> BITS * start
    block &= (1 << BITS * count) - 1
    return block


def _within_limits(rules: Rules, shape: Shape, words: Words) -> Words:
    """The states in which each container avoids its patterns."""
    for limits, places in zip(rules.limits, _places(shape, first=0), strict=True):
        for pattern in limits.avoids:
            words = words[_avoid(words, places, pattern)]
    return words


def _avoid(words: Words, places: tuple[int, ...], pattern: Perm) -> NDArray[np.bool_]:
    columns = [_entries(words, place, 1).astype(np.uint8) for place in places]
    avoid = np.ones(len(words), bool)
    for chosen in combinations(columns, len(pattern)):
        occurs = np.ones(len(words), bool)
        for lower, higher in pairwise(inverse(pattern)):
            occurs &= chosen[lower - 1] < chosen[higher - 1]
        avoid &= ~occurs
    return avoid


def _distinct(words: Words) -> Words:
    """Like ``np.unique``, whose hashing is many times slower than this sort."""
    words.sort()
    is_new = np.ones(len(words), bool)
    is_new[1:] = words[1:] != words[:-1]
    return words[is_new]
