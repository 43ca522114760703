"""The cuts encoding: a run is fixed by where its pushes and its pops are cut.

The clauses about capacity and about neighbours go in at the start. Those about the order of the
stack would be too many, so they are added in rounds: play the lifts of a model, forbid what goes
wrong, and solve again. Every clause holds in every run, so "no model" is final. A model that breaks
nothing is a run. ``encodings/cuts.md`` specifies the clauses and proves both statements.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count, pairwise
from typing import NamedTuple

from forksat.checker.variables import Clause
from forksat.core.machine import Capacity, Move, Run, check_run
from forksat.core.permutations import Perm, inverse
from forksat.planning.lifts import Lifts
from forksat.planning.limits import require_length
from forksat.planning.solver import Solver


class Burial(NamedTuple):
    """Three values. ``upper`` lands above ``lower``, which must leave sooner, but which cannot
    leave before ``awaited`` has been pushed. The specification calls them a, b and c."""

    lower: int
    upper: int
    awaited: int


class Outcome(NamedTuple):
    """A replayed sorting run or None, and how many times the solver was called."""

    moves: Run | None
    rounds: int


def solve(perm: Perm, s: Capacity, t: Capacity) -> Outcome:
    require_length("cuts", len(perm))
    with Solver(scattered=True) as solver:
        encoding = CutsEncoding(perm, s, t, solver)
        solver.add(encoding.first_clauses())
        solver.probe(encoding.pushes.gaps() + encoding.pops.gaps())
        rounds = 1
        while (model := solver.solve()) is not None:
            plan = Plan(perm, encoding.pushes.ends(model), encoding.pops.ends(model))
            clauses = list(map(encoding.stack_order, plan.burials()))
            if not clauses:
                moves = tuple(plan.moves())
                check_run(perm, moves, s, t)
                return Outcome(moves, rounds)
            solver.add(clauses)
            rounds += 1
    return Outcome(None, rounds)


class CutsEncoding:
    """The clauses for one permutation. Definitions of variables go straight to the solver."""

    def __init__(self, perm: Perm, s: Capacity, t: Capacity, solver: Solver) -> None:
        n = len(perm)
        self._perm, self._inverse = perm, inverse(perm)
        self._position = (0, *self._inverse)
        numbers = count(1)
        false = next(numbers)
        self.pushes = Lifts(n, s, numbers, false, solver.add)
        self.pops = Lifts(n, t, numbers, false, solver.add)
        # A clause about a later variable makes the solver give a value to every gap.
        solver.add([[-false], [-next(numbers)]])

    def first_clauses(self) -> Iterator[Clause]:
        yield from self.capacity()
        yield from self.neighbours_in_position()
        yield from self.neighbours_in_value()

    def capacity(self) -> Iterator[Clause]:
        yield from self.pushes.within_capacity()
        yield from self.pops.within_capacity()

    def neighbours_in_position(self) -> Iterator[Clause]:
        return _lifts_keep_order(self._perm, self.pushes, self.pops)

    def neighbours_in_value(self) -> Iterator[Clause]:
        return _lifts_keep_order(self._inverse, self.pops, self.pushes)

    def stack_order(self, burial: Burial) -> Clause:
        """If the lower entry is still there when the upper lands, then they share a lift."""
        lower, upper, _ = burial
        premises = [*self.pushed_no_earlier(burial), *self.popped_no_later(burial)]
        one_push = self.pushes.shared(self._position[lower], self._position[upper])
        return [*(-premise for premise in premises), one_push, self.pops.shared(upper, lower)]

    def pushed_no_earlier(self, burial: Burial) -> list[int]:
        """What it takes for the awaited entry to be pushed no earlier than the upper one."""
        awaited, upper = self._position[burial.awaited], self._position[burial.upper]
        return [self.pushes.shared(awaited, upper)] if awaited < upper else []

    def popped_no_later(self, burial: Burial) -> list[int]:
        """What it takes for the awaited entry to be popped no later than the lower one."""
        lower, _, awaited = burial
        return [self.pops.shared(awaited, lower)] if awaited < lower else []


def _lifts_keep_order(perm: Perm, own: Lifts, other: Lifts) -> Iterator[Clause]:
    """Neighbours in one lift share their other lift exactly when they are in increasing order."""
    for place, (first, second) in enumerate(pairwise(perm), 1):
        together = own.shared(place, place + 1)
        if first < second:
            yield [-together, other.shared(first, second)]
        else:
            yield [-together, -other.shared(second, first)]


class Plan:
    """The lifts of a model, with each push put off until a pop needs it.

    ``push_ends[i]`` is the last position in the push of position i, and ``pop_ends[v]`` is the
    largest value in the pop of value v.
    """

    def __init__(self, perm: Perm, push_ends: list[int], pop_ends: list[int]) -> None:
        self._perm, self._push_ends, self._pop_ends = perm, push_ends, pop_ends

    def _pushes(self) -> Iterator[tuple[Perm, int]]:
        """The entries of each push, and the largest value that is still in the input before it."""
        is_pushed = [False] * (len(self._perm) + 1)
        pushed, awaited = 0, len(self._perm)
        while pushed < len(self._perm):
            while is_pushed[awaited]:
                awaited -= 1
            entries = self._perm[pushed : self._push_ends[pushed + 1]]
            yield entries, awaited
            for value in entries:
                is_pushed[value] = True
            pushed += len(entries)

    def burials(self) -> Iterator[Burial]:
        """At most 2n things that go wrong on the stack, and none only if nothing does.

        Each entry is reported when it is first buried, and each push is held against the largest
        entry under it. With only one of these, a long block would cost a round for each entry.
        """
        unburied: list[int] = []  # The top is at the end, and leaves soonest.
        negated: list[int] = []  # A heap of the whole stack.
        for entries, awaited in self._pushes():
            largest_left = self._pop_ends[awaited]
            while unburied and unburied[-1] > largest_left:
                unburied.pop()
            while negated and -negated[0] > largest_left:
                heappop(negated)

            upper = entries[-1]  # Nothing in its push leaves later.
            buried = []
            while unburied and unburied[-1] > self._pop_ends[upper]:
                buried.append(unburied.pop())
            if negated and -negated[0] > self._pop_ends[upper] and -negated[0] not in buried:
                buried.append(-negated[0])
            for lower in buried:
                yield Burial(lower, upper, awaited)

            unburied += reversed(entries)
            for value in entries:
                heappush(negated, -value)

    def moves(self) -> Iterator[Move]:
        pops = sorted(set(self._pop_ends))  # Their largest values, after a 0. The next is last.
        for entries, awaited in self._pushes():
            while pops[-1] > self._pop_ends[awaited]:
                yield Move("pop", pops.pop() - pops[-1])
            yield Move("push", len(entries))
        while pops[-1]:
            yield Move("pop", pops.pop() - pops[-1])
