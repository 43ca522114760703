"""Variables for "these two share a lift", made only when a clause needs them.

The pushes cut the positions 1, ..., n into intervals, and the pops cut the values. Each gap between
neighbours has a variable, which is true if it is not cut. A longer range is the conjunction of two
parts, split at a multiple of a power of two. So ranges share their parts, and m of them need only
O(m + n log n) variables.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from forksat.checker.variables import Clause
from forksat.core.machine import Capacity


class Lifts:
    """The pushes or the pops of a run on n entries.

    ``numbers`` hands out new variables, ``false`` is a variable that is never true, and ``define``
    takes the clauses that give each new variable its meaning.
    """

    def __init__(
        self,
        n: int,
        capacity: Capacity,
        numbers: Iterator[int],
        false: int,
        define: Callable[[Sequence[Clause]], None],
    ) -> None:
        self._n, self._capacity = n, capacity
        self._numbers, self._false, self._define = numbers, false, define
        self._joined = dict(enumerate(islice(numbers, max(n - 1, 0)), 1))
        self._ranges: dict[tuple[int, int], int] = {}

    def gaps(self) -> list[int]:
        """The variable of each gap, in order."""
        return list(self._joined.values())

    def shared(self, first: int, last: int) -> int:
        """The variable for "there is no cut from ``first`` to ``last``", where first < last."""
        if last - first >= self._capacity:
            return self._false
        if last - first == 1:
            return self._joined[first]
        whole = self._ranges.get((first, last))
        if whole is None:
            split = _split(first, last)
            left, right = self.shared(first, split), self.shared(split, last)
            whole = self._ranges[first, last] = next(self._numbers)
            self._define(([-whole, left], [-whole, right], [whole, -left, -right]))
        return whole

    def within_capacity(self) -> Iterator[Clause]:
        """Any range that is one longer than the capacity has a cut."""
        if self._capacity >= self._n:
            return
        for first, last in enumerate(range(int(self._capacity) + 1, self._n + 1), 1):
            if self._capacity == 1:
                yield [-self._joined[first]]
            else:
                split = _split(first, last)
                yield [-self.shared(first, split), -self.shared(split, last)]

    def ends(self, model: list[int]) -> list[int]:
        """For each of 1, ..., n, the greatest in its lift. The list starts with an unused 0."""
        ends = list(range(self._n + 1))
        for first, variable in reversed(self._joined.items()):
            if model[variable - 1] > 0:
                ends[first] = ends[first + 1]
        return ends


def _split(first: int, last: int) -> int:
    """Where to split a range. Call a number rounder if a higher power of two divides it.

    A range is split at its roundest inner point. But if just one of its ends is rounder still, it
    loses an aligned block at the other end, which leaves a range that its neighbours need too.

    >>> _split(3, 13), _split(8, 15), _split(1, 8), _split(8, 16)
    (8, 14, 2, 12)
    """
    bits = (first ^ (last - 1)).bit_length() - 1
    roundness, of_first, of_last = 1 << bits, first & -first, last & -last
    if of_first > roundness >= of_last:
        return last - of_last
    if of_last > roundness >= of_first:
        return first + of_first
    return (last - 1) >> bits << bits
