"""The steps encoding: classical bounded planning, with a state for each time and one move a step.

The formula is satisfiable exactly when some run of at most ``horizon`` moves sorts the
permutation. It is kept plain, to be read against the rules; ``encodings/steps.md`` specifies it.
"""

from collections.abc import Collection, Iterator
from itertools import combinations, pairwise, product

from forksat.checker.variables import Clause, Variables
from forksat.core.machine import Capacity, Move, Run
from forksat.core.permutations import Perm

EMPTY = 0


class StepsEncoding(Variables):
    """The variables and the rules for inputs of length n.

    ``push[h][k]``, ``pop[h][k]``: the move from time h to h + 1 lifts k entries.
    ``taken[h][i]``, ``done[h][m]``: at time h, i entries have left the input, and m are output.
    ``cell[h, d][v]``: at time h, depth d of the working stack holds v, or is empty if v = 0.
    """

    def __init__(self, n: int, s: Capacity, t: Capacity, horizon: int) -> None:
        super().__init__()
        self.n, self.times, self.depths = n, range(horizon + 1), range(1, n + 1)
        steps, counts = self.times[:-1], range(n + 1)
        self.push = self.table("push", ((h, self.depths[: int(min(s, n))]) for h in steps))
        self.pop = self.table("pop", ((h, self.depths[: int(min(t, n))]) for h in steps))
        self.taken = self.table("taken", ((h, counts) for h in self.times))
        self.done = self.table("done", ((h, counts) for h in self.times))
        self.cell = self.table("cell", ((at, counts) for at in product(self.times, self.depths)))

    def clauses(self, perm: Perm) -> Iterator[Clause]:
        """The whole formula for one permutation."""
        yield from self.start_and_goal()
        for h in self.times:
            yield from self.one_state(h)
        for now, then in pairwise(self.times):
            yield from self.one_move(now, then)
            for size in self.push[now]:
                yield from self.pushing(now, then, size, perm)
            for size in self.pop[now]:
                yield from self.popping(now, then, size)

    def moves(self, true: Collection[int]) -> Run:
        """The run that a model describes."""
        return tuple(
            Move(kind, size)
            for h in self.times[:-1]
            for kind, table in (("push", self.push), ("pop", self.pop))
            for size, variable in table[h].items()
            if variable in true
        )

    def start_and_goal(self) -> Iterator[Clause]:
        yield [self.taken[0][0]]
        yield [self.done[0][0]]
        for depth in self.depths:
            yield [self.cell[0, depth][EMPTY]]
        yield [self.done[self.times[-1]][self.n]]

    def one_state(self, h: int) -> Iterator[Clause]:
        for row in (self.taken[h], self.done[h], *(self.cell[h, d] for d in self.depths)):
            yield from exactly_one(list(row.values()))

    def one_move(self, now: int, then: int) -> Iterator[Clause]:
        """There is exactly one move until everything is output, and then that stays so."""
        choices = [self.done[now][self.n], *self.push[now].values(), *self.pop[now].values()]
        yield from exactly_one(choices)
        yield [-self.done[now][self.n], self.done[then][self.n]]

    def pushing(self, now: int, then: int, size: int, perm: Perm) -> Iterator[Clause]:
        move = self.push[now][size]
        for taken, was in self.taken[now].items():
            if taken + size > self.n:
                yield [-move, -was]
                continue
            yield [-move, -was, self.taken[then][taken + size]]
            for depth, value in enumerate(perm[taken : taken + size], 1):
                yield [-move, -was, self.cell[then, depth][value]]
        for depth in self.depths[size:]:
            yield from carried(move, self.cell[now, depth - size], self.cell[then, depth])
        yield from carried(move, self.done[now], self.done[then])

    def popping(self, now: int, then: int, size: int) -> Iterator[Clause]:
        move = self.pop[now][size]
        for done, was in self.done[now].items():
            if done + size > self.n:
                yield [-move, -was]
                continue
            yield [-move, -was, self.done[then][done + size]]
            still_to_come = self.depths[: self.n - done]
            for depth, value in enumerate(still_to_come[-size:], 1):
                yield [-move, -was, self.cell[now, depth][value]]
        for depth in self.depths[size:]:
            yield from carried(move, self.cell[now, depth], self.cell[then, depth - size])
        for depth in self.depths[-size:]:
            yield [-move, self.cell[then, depth][EMPTY]]
        yield from carried(move, self.taken[now], self.taken[then])


def exactly_one(variables: list[int]) -> Iterator[Clause]:
    yield variables
    for first, second in combinations(variables, 2):
        yield [-first, -second]


def carried(move: int, source: dict[int, int], target: dict[int, int]) -> Iterator[Clause]:
    """A frame axiom: under this move, the target takes the value that the source had."""
    for value, variable in source.items():
        yield [-move, -variable, target[value]]
