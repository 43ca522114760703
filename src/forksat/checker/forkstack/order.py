"""The order encoding: a formula that is satisfiable exactly when a permutation is sortable.

It has no time axis. A run is described by which entries travel together, and by which pushes come
before which pops. ``encodings/order.md`` specifies the clauses and proves the encoding faithful.
Certificates cite these clauses by number, so their order is part of the certificate format.
"""

from collections.abc import Iterator
from itertools import combinations, pairwise

from forksat.checker.variables import Clause, Variables
from forksat.core.arcs import ArcPattern
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm

Entry = tuple[int, int]
"""A position in the input, and the value there."""


class OrderEncoding(Variables):
    """The variables and the rules for inputs of length n.

    ``push[i][j]``: positions i < j share a push. ``pop[u][v]``: values u < v share a pop.
    ``before[j][v]``: position j is pushed before value v is popped.
    """

    def __init__(self, n: int, s: Capacity, t: Capacity) -> None:
        super().__init__()
        self.s, self.t, self.span = s, t, range(1, n + 1)
        self.push = self.table("push", ((i, range(i + 1, n + 1)) for i in self.span))
        self.pop = self.table("pop", ((u, range(u + 1, n + 1)) for u in self.span))
        self.before = self.table("before", ((j, self.span) for j in self.span))

    def clauses(self, perm: Perm) -> Iterator[Clause]:
        """The whole formula for one permutation."""
        entries = list(enumerate(perm, 1))
        for entry in entries:
            yield self.pushed_before_popped(entry)
        yield from self.machine_rules()
        for first, second in combinations(entries, 2):
            yield from self.last_in_first_out(first, second)

    def machine_rules(self) -> Iterator[Clause]:
        """The clauses that do not depend on the permutation."""
        yield from lifts_take_neighbours(self.push, self.s)
        yield from lifts_take_neighbours(self.pop, self.t)
        yield from self.pushes_go_top_down()
        yield from self.pops_go_largest_first()

    def pushed_before_popped(self, entry: Entry) -> Clause:
        position, value = entry
        return [self.before[position][value]]

    def pushes_go_top_down(self) -> Iterator[Clause]:
        """Position i is pushed no later than the next, and with it if they share a push."""
        for i, j in pairwise(self.span):
            for v in self.span:
                yield [-self.before[j][v], self.before[i][v]]
                yield [-self.push[i][j], -self.before[i][v], self.before[j][v]]

    def pops_go_largest_first(self) -> Iterator[Clause]:
        """Value u is popped no earlier than the next, and with it if they share a pop."""
        for j in self.span:
            for u, v in pairwise(self.span):
                yield [-self.before[j][v], self.before[j][u]]
                yield [-self.pop[u][v], -self.before[j][u], self.before[j][v]]

    def last_in_first_out(self, first: Entry, second: Entry) -> Iterator[Clause]:
        """Take two entries, in input order. The first lies above the second if they share a push.

        If they share a pop, the smaller lies above the larger. If not, the larger lies above the
        smaller, or is popped before the smaller is pushed.
        """
        (i, u), (j, v) = first, second
        one_push = self.push[i][j]
        if u < v:
            yield [-self.pop[u][v], one_push]
            yield [self.pop[u][v], -one_push]
        else:
            yield [-self.pop[v][u], -one_push]
            yield [self.pop[v][u], one_push, -self.before[j][u]]


def arc_formula(pattern: ArcPattern) -> tuple[OrderEncoding, list[Clause]]:
    """Lemma 11: unlimited forks sort the pattern, and no lift holds both ends of an arc."""
    encoding = OrderEncoding(len(pattern.permutation), INF, INF)
    clauses = list(encoding.clauses(pattern.permutation))
    clauses += [[-encoding.push[i][j]] for i, j in pattern.push_arcs]
    clauses += [[-encoding.pop[u][v]] for u, v in pattern.pop_arcs]
    return encoding, clauses


def lifts_take_neighbours(share: dict[int, dict[int, int]], capacity: Capacity) -> Iterator[Clause]:
    """Two share a lift when all the neighbours between them do, and no lift exceeds capacity."""
    for first, row in share.items():
        for last, whole in row.items():
            if last - first == capacity:
                yield [-whole]
        for near, last in pairwise(row):
            yield [-row[last], row[near]]
            yield [-row[last], share[near][last]]
            yield [row[last], -row[near], -share[near][last]]
