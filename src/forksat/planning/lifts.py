"""The pushes, or the pops, as variables: one for each gap, and a few for ranges of gaps.

The pushes cut the positions 1, ..., n into intervals, and the pops cut the values. A range is split
at its roundest inner point, its *anchor*. Each part has a variable, in a chain that grows outwards
from the anchor one gap at a time. So ranges share their parts, and all of them together need
O(n log n) variables.
"""

from collections.abc import Callable, Container, Iterator
from itertools import accumulate, pairwise

from forksat.checker.variables import Clause
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm


class Lifts:
    """The lifts of one fork, which cut ``entries``: the permutation, or for the pops its inverse.

    The gap after place j has the variable ``offset + j``, which is true if it is not cut.
    ``numbers`` hands out new variables, and ``emit`` takes the clauses that define them.
    """

    def __init__(
        self,
        entries: Perm,
        capacity: Capacity,
        offset: int,
        numbers: Iterator[int],
        emit: Callable[[Clause], object],
    ) -> None:
        n = len(entries)
        self.entries, self.capacity, self.offset = entries, capacity, offset
        self._numbers, self._emit = numbers, emit
        ends = [
            place if second > first + 1 or capacity == 1 else n
            for place, (first, second) in enumerate(pairwise(entries), 1)
        ]
        self.wall = [0, *reversed(list(accumulate(reversed(ends), min, initial=n)))]
        """For each place, the first from there on that is followed by a forced cut, or else n."""
        self._chains: tuple[dict[int, list[int]], ...] = {}, {}

    def open_gaps(self) -> Iterator[int]:
        """The variables of the gaps that are not forced cuts."""
        return (self.offset + j for j in range(1, len(self.entries)) if self.wall[j] > j)

    def may_share(self, first: int, last: int) -> bool:
        """Whether one lift could hold these places. If not, the range is false."""
        return last <= self.wall[first] and last - first < self.capacity

    def some_cut(self, first: int, last: int) -> Clause:
        """Literals of which one can be true only if the range has a cut."""
        return [-part for part in self._parts(first, last, False)]

    def no_cut(self, first: int, last: int) -> list[int]:
        """Variables that can all be true only if the range has no cut."""
        return self._parts(first, last, True)

    def _parts(self, first: int, last: int, implies_gaps: bool) -> list[int]:
        if last - first <= 2:
            return list(range(self.offset + first, self.offset + last))
        bits = (first ^ (last - 1)).bit_length() - 1
        anchor = (last - 1) >> bits << bits
        return [
            self._link(anchor - 1, -1, anchor - first, implies_gaps),
            self._link(anchor, 1, last - anchor, implies_gaps),
        ]

    def _link(self, gap: int, direction: int, length: int, implies_gaps: bool) -> int:
        """The variable for this many gaps, from ``gap`` on. Only one implication defines it."""
        nearest = self.offset + gap
        if length == 1:
            return nearest
        chain = self._chains[implies_gaps].setdefault(direction * gap, [nearest])
        while len(chain) < length:
            whole, shorter, added = next(self._numbers), chain[-1], nearest + direction * len(chain)
            if implies_gaps:
                self._emit([-whole, shorter])
                self._emit([-whole, added])
            else:
                self._emit([whole, -shorter, -added])
            chain.append(whole)
        return chain[length - 1]

    def ends(self, true: Container[int]) -> list[int]:
        """The last place of each lift, after a 0."""
        places = range(1, len(self.entries))
        cuts = [place for place in places if self.offset + place not in true]
        return [0, *cuts, len(self.entries)] if self.entries else [0]
