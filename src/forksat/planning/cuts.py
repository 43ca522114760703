"""The cuts encoding: a run is fixed by where its pushes and its pops are cut.

The formula has O(n log n) clauses, and is satisfiable exactly when the permutation is sortable.
``encodings/cuts.md`` specifies the clauses, and proves both directions from the machine's rules.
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
from forksat.planning.lifts import Lifts

PROBED_FROM = 200_000
"""From this length, probing saves more time than it takes."""

Waiting = tuple[int, int, int, Clause]
"""A position i, an entry that waits there, the position k, and literals that deny the premises."""


def solve(perm: Perm, s: Capacity, t: Capacity) -> Run | None:
    """A replayed sorting run, or None if the formula is unsatisfiable."""
    from forksat.planning.solver import Solver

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
    from forksat.planning.solver import Solver

    with Solver(scattered=True) as solver:
        encoding = CutsEncoding(pattern.permutation, INF, INF, solver.add_clause)
        for order, arc in pattern.arcs():
            lifts = (encoding.pushes, encoding.pops)[order]
            if lifts.may_share(*arc):
                solver.add_clause(lifts.some_cut(*arc))
        return solver.solve() is not None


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
