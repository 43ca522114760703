"""Generates every sortable permutation, by undoing the machine's moves from the finished state.

A state is the working stack and then the input, both top first, packed into one word at four bits
an entry with the first entry highest. Its entries are 1, ..., m, the values not yet output. Undoing
a pop puts the next larger values in front, and undoing a push rotates the front of the word.

Invariant: ``states[waiting, height]`` holds, once each, the states with that many entries in the
input and on the stack from which some run sorts. Nothing here knows about normal forms.

No undoing changes the last entries of the input, so they split the work into disjoint parts.
"""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from forksat.core.machine import Capacity
from forksat.runtime.workers import Workers

Words = NDArray[np.int64]

BITS = 4
TAIL = 3
"""How many entries at the end of the input choose the part."""


def count_generated(n: int, s: Capacity, t: Capacity, workers: Workers) -> list[int]:
    """The number of sortable permutations of each length to n."""
    parts = 1 if n < 10 else 2 * 4 ** (n - 10) + 1
    tallies = list(workers.map(partial(_tally, n, s, t, parts), range(parts), "parts"))
    # Every part holds all the permutations that are too short to have a tail.
    return tallies[0][:TAIL] + [sum(column) for column in zip(*tallies, strict=True)][TAIL:]


def _tally(n: int, s: Capacity, t: Capacity, parts: int, part: int) -> list[int]:
    return [len(words) for words in sortable_words(n, s, t, parts, part)]


def sortable_words(n: int, s: Capacity, t: Capacity, parts: int, part: int) -> list[Words]:
    """One part of the sortable permutations of each length to n, as packed words."""
    states = {(0, 0): np.zeros(1, np.int64)}
    for waiting in range(n + 1):
        for height in range(0 if waiting else 1, n - waiting + 1):
            found = [
                _undo_pop(states[waiting, height - size], waiting + height - size, size)
                for size in range(1, int(min(t, height)) + 1)
            ]
            for size in range(1, int(min(s, waiting)) + 1):
                words = _undo_push(states[waiting - size, height + size], waiting, height, size)
                if waiting - size < TAIL <= waiting:
                    words = words[(words & _mask(TAIL)) % parts == part]
                found.append(words)
            states[waiting, height] = _distinct(np.concatenate(found))
    return [states[length, 0] for length in range(n + 1)]


def _undo_pop(words: Words, length: int, size: int) -> Words:
    block = 0
    for value in range(length + 1, length + size + 1):
        block = block << BITS | value
    return words | (block << BITS * length)


def _undo_push(words: Words, waiting: int, height: int, size: int) -> Words:
    """Move the first ``size`` entries behind the ``height`` that follow them."""
    rest = waiting - size
    lifted = words >> BITS * (height + rest)
    stack = (words >> BITS * rest) & _mask(height)
    return (stack << BITS * waiting) | (lifted << BITS * rest) | (words & _mask(rest))


def _mask(entries: int) -> int:
    return (1 << BITS * entries) - 1


def _distinct(words: Words) -> Words:
    """Like ``np.unique``, whose hashing is many times slower than this sort."""
    words.sort()
    is_new = np.ones(len(words), bool)
    is_new[1:] = words[1:] != words[:-1]
    return words[is_new]
