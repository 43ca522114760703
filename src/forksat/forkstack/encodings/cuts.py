"""The cuts encoding: a run is fixed by where its pushes and its pops are cut.

The formula has O(n log n) clauses, and is satisfiable exactly when the permutation is sortable.
``encodings/cuts.md`` specifies the clauses, and proves both directions from the machine's rules.

The pushes cut the positions 1, ..., n into intervals, and the pops cut the values. A range is split
at its roundest inner point, its *anchor*. Each part has a variable, in a chain that grows outwards
from the anchor one gap at a time. So ranges share their parts, and all of them together need
O(n log n) variables.
"""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Container, Iterator
from itertools import accumulate, count, pairwise

from forksat.checker.variables import Clause
from forksat.core.arcs import ArcPattern
from forksat.core.machine import INF, Capacity, Move, Run, check_run
from forksat.core.permutations import Perm, inverse
from forksat.limits import require_length

PROBED_FROM = 200_000
"""From this length, probing saves more time than it takes."""

Waiting = tuple[int, int, int, Clause]
"""A position i, an entry that waits there, the position k, and literals that deny the premises."""


def solve(perm: Perm, s: Capacity, t: Capacity) -> Run | None:
    """A replayed sorting run, or None if the formula is unsatisfiable."""
    from forksat.sat.solver import Solver

    require_length("cuts", len(perm))
    with Solver(scattered=True) as solver:
        encoding = CutsEncoding(perm, s, t, solver.add_clause)
        if len(perm) >= PROBED_FROM:
            solver.probe([*encoding.pushes.open_gaps(), *encoding.pops.open_gaps()])
        solver.prefer_false()
        model = solver.solve()
    if model is None:
        return None
    moves = encoding.moves({literal for literal in model[: len(encoding.gaps)] if literal > 0})
    check_run(perm, moves, s, t)
    return moves


def has_run(pattern: ArcPattern) -> bool:
    """Whether unlimited forks sort the permutation with no lift that holds both ends of an arc."""
    from forksat.sat.solver import Solver

    with Solver(scattered=True) as solver:
        encoding = CutsEncoding(pattern.permutation, INF, INF, solver.add_clause)
        for order, arc in pattern.arcs():
            lifts = (encoding.pushes, encoding.pops)[order]
            if lifts.may_share(*arc):
                solver.add_clause(lifts.some_cut(*arc))
        return solver.solve() is not None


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


class CutsEncoding:
    """The formula for one permutation. Making it gives each clause to ``emit``.

    The variables are the gaps between positions, the gaps between values, one that is always false,
    and then those for ranges. There are ``count`` in all.
    """

    def __init__(
        self, perm: Perm, s: Capacity, t: Capacity, emit: Callable[[Clause], object]
    ) -> None:
        between = max(len(perm) - 1, 0)
        self.gaps = range(1, 2 * between + 1)
        self.false = self.gaps.stop
        numbers = count(self.false + 1)
        self._perm, self._emit = perm, emit
        self.pushes = Lifts(perm, s, 0, numbers, emit)
        self.pops = Lifts(inverse(perm), t, between, numbers, emit)
        emit([-self.false])
        for own, other in (self.pushes, self.pops), (self.pops, self.pushes):
            self.neighbours(own, other)
            self.capacity(own)
        self._next_descent = _next_descents(perm)
        for waiting in self.waiting():
            self.leaves_with_it(waiting)
            self.does_not_descend(waiting)
        self.count = next(numbers) - 1

    def neighbours(self, own: Lifts, other: Lifts) -> None:
        """Neighbours in one lift share their other lift exactly when they increase."""
        emit, offset, wall = self._emit, own.offset, own.wall
        for place, (first, second) in enumerate(pairwise(own.entries), 1):
            if wall[place] == place:
                emit([-offset - place])
            elif first < second:
                emit([-offset - place, other.offset + first])
            elif other.may_share(second, first):
                emit([-offset - place, *other.some_cut(second, first)])
            else:
                emit([-offset - place, -self.false])

    def capacity(self, lifts: Lifts) -> None:
        """Any range that is one longer than the capacity has a cut."""
        if lifts.capacity < len(self._perm):
            most, wall = int(lifts.capacity), lifts.wall
            for first in range(1, len(self._perm) - most + 1):
                if first + most <= wall[first]:
                    self._emit(lifts.some_cut(first, first + most))

    def waiting(self) -> Iterator[Waiting]:
        """From the right, the entries that must be on the stack at a push from each position."""
        perm, n = self._perm, len(self._perm)
        push_wall, pop_wall = self.pushes.wall, self.pops.wall
        below, above = list(range(-1, n + 1)), list(range(1, n + 3))  # Links the entries before i.
        # Each entry from i on that is less than all between, last first.
        low_places: list[int] = []
        low_values: list[int] = []
        largest = runner_up = 0
        for i in range(n, 1, -1):
            value = perm[i - 1]
            below[above[value]], above[below[value]] = below[value], above[value]
            if value > largest or value == runner_up:
                largest, runner_up = max(largest, value), below[value]
            while low_values and low_values[-1] > value:
                del low_places[-1], low_values[-1]
            low_places.append(i)
            low_values.append(value)

            no_push_starts = [] if push_wall[i - 1] == i - 1 else [i - 1]
            if smaller := bisect_left(low_values, runner_up):
                yield i, runner_up, low_places[smaller - 1], no_push_starts
            if pop_wall[largest] > largest:
                yield i, largest + 1, i, [*no_push_starts, -self.pops.offset - largest]

    def leaves_with_it(self, waiting: Waiting) -> None:
        """A smaller entry that lands above a waiting one shares its pop."""
        i, entry, k, denied = waiting
        if self.pushes.may_share(i, k):
            denied, smaller = denied + self.pushes.some_cut(i, k), self._perm[k - 1]
            if not self.pops.may_share(smaller, entry):
                self._emit(denied or [self.false])
                return
            for part in self.pops.no_cut(smaller, entry):
                if -part not in denied:
                    self._emit([*denied, part])

    def does_not_descend(self, waiting: Waiting) -> None:
        """Past a descent, the push's entries would leave later than the waiting one."""
        i, _, k, denied = waiting
        if self.pushes.may_share(i, d := self._next_descent[k]):
            self._emit(denied + self.pushes.some_cut(i, d))

    def moves(self, true: Container[int]) -> Run:
        """The lifts of a model. Each pop is made as soon as its values have all been pushed."""
        pushes, pops = self.pushes.ends(true), self.pops.ends(true)
        largest_from = [*accumulate(reversed(self._perm), max, initial=0)][::-1]
        moves = []
        for start, end in pairwise(pushes):
            moves.append(Move("push", end - start))
            while pops[-1] and pops[-2] >= largest_from[end]:
                moves.append(Move("pop", pops.pop() - pops[-1]))
        return tuple(moves)


class StoredCuts(CutsEncoding):
    """The formula with its clauses kept, in four bytes a literal."""

    def __init__(self, perm: Perm, s: Capacity, t: Capacity) -> None:
        self._literals, self._ends = array("i"), array("q", [0])
        super().__init__(perm, s, t, self._keep)

    def _keep(self, clause: Clause) -> None:
        self._literals.fromlist(clause)
        self._ends.append(len(self._literals))

    def meanings(self) -> Iterator[str]:
        if between := self.pops.offset:
            yield f"vars 1..{between} push(i,i+1) for i = 1..{between}"
            yield f"vars {between + 1}..{2 * between} pop(v,v+1) for v = 1..{between}"
        yield f"var {self.false} false"
        if self.count > self.false:
            yield f"vars {self.false + 1}..{self.count} ranges of those gaps, defined by clauses"

    def clauses(self) -> Iterator[Clause]:
        return (self._literals[start:end].tolist() for start, end in pairwise(self._ends))

    @property
    def clause_count(self) -> int:
        return len(self._ends) - 1


def _next_descents(perm: Perm) -> list[int]:
    """For each position, the first after it that ends a descent, or else n + 1."""
    none = len(perm) + 1
    ends = [place if a > b else none for place, (a, b) in enumerate(pairwise(perm), 2)]
    return [0, *reversed(list(accumulate(reversed(ends), min, initial=none)))]
