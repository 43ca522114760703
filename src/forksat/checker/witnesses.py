"""The formula for one case of the induction. It is unsatisfiable if the case cannot arise.

A case names a few entries of a state of any length: its *witnesses*. They are numbered from 0:
first the entries of ``drop``, then those of ``load``, and last the maximum. Two witnesses may be
the same entry. The variables say which comes first, in position and in value. Every fact and axiom
below is true of the witnesses of any state that is in the case (Lemma 7 in ``docs/proof.md``).
"""

from collections.abc import Sequence
from functools import cache
from itertools import combinations, pairwise, product
from typing import Any

from forksat.checker import reading
from forksat.checker.induction import Case
from forksat.checker.states import INPUT, LOAD, State, shape
from forksat.checker.variables import Clause, Variables
from forksat.core.errors import Rejected

POSITION, VALUE = range(2)
PLACES = {"load": LOAD, "input": INPUT}


class Orders(Variables):
    """``less[POSITION][a][b]`` and ``less[VALUE][a][b]``: a comes strictly before b."""

    def __init__(self, size: int) -> None:
        super().__init__()
        rows = [(a, [b for b in range(size) if b != a]) for a in range(size)]
        self.less = self.table("earlier", rows), self.table("smaller", rows)

    def asymmetry(self, order: int, a: int, b: int) -> Clause:
        return [-self.less[order][a][b], -self.less[order][b][a]]

    def split(self, order: int, a: int, b: int, c: int) -> Clause:
        """If a is before c, then b is after a or before c."""
        less = self.less[order]
        return [-less[a][c], less[a][b], less[b][c]]

    def apart(self, order: int, a: int, b: int) -> Clause:
        """Entries that differ in one order differ in the other."""
        other = self.less[1 - order]
        return [-self.less[order][a][b], other[a][b], other[b][a]]

    def forbid(self, pattern: State, chosen: Sequence[int]) -> Clause:
        """These witnesses do not stand, in position and value, as the pattern's entries do."""
        earlier, smaller = self.less
        by_value = [chosen[entry] for entry in shape(pattern).ascending]
        return [-earlier[a][b] for a, b in pairwise(chosen)] + [
            -smaller[a][b] for a, b in pairwise(by_value)
        ]


orders_on = cache(Orders)
ORDER_AXIOMS: dict[str, tuple[Any, int]] = {
    "asymmetry": (Orders.asymmetry, 2),
    "split": (Orders.split, 3),
    "apart": (Orders.apart, 2),
}


class Witnesses:
    """The witnesses of a case: their colours, and the facts that the case fixes."""

    def __init__(self, case: Case) -> None:
        if case.maximum not in PLACES:
            raise Rejected(f"the maximum is in the load or the input, not {case.maximum!r:.40}")
        drop, load = shape(case.drop), shape(case.load)
        self.colours = (*drop.colours, *load.colours, PLACES[case.maximum])
        self.orders = orders_on(len(self.colours))
        earlier, smaller = self.orders.less
        everyone = range(len(self.colours))
        self.maximum = everyone[-1]
        self.chains = everyone[: len(drop.colours)], everyone[len(drop.colours) : -1]

        facts = [-smaller[self.maximum][w] for w in everyone[:-1]]
        for chain, pattern in zip(self.chains, (drop, load), strict=True):
            for a, b in combinations(chain, 2):
                facts += earlier[a][b], -earlier[b][a]
            for a, b in combinations([chain[entry] for entry in pattern.ascending], 2):
                facts += smaller[a][b], -smaller[b][a]
        for a, b in product(everyone, everyone):
            if self.colours[a] < self.colours[b]:
                facts += earlier[a][b], -earlier[b][a]
        if INPUT in load.colours:
            top = self.chains[1][load.colours.index(INPUT)]
            facts += (-earlier[w][top] for w in everyone if w != top and self.colours[w] == INPUT)
        self.facts = frozenset(facts)

    def axiom(self, instance: Any, patterns: frozenset[State]) -> Clause:
        """The clause for ``[axiom, order, witness, ...]`` or ``[pattern, witness, ...]``."""
        name = reading.text(next(iter(reading.items(instance)), None))
        numbers = reading.integers(instance[1:])
        if name in ORDER_AXIOMS:
            build, arity = ORDER_AXIOMS[name]
            if len(numbers) != arity + 1 or numbers[0] not in (POSITION, VALUE):
                raise Rejected(f"{instance!r:.60} needs an order, 0 or 1, and {arity} witnesses")
            clause: Clause = build(self.orders, numbers[0], *self._distinct(numbers[1:]))
            return clause
        if name not in patterns:
            raise Rejected(f"{name!r:.40} is neither an axiom nor a pattern of the invariant")
        if tuple([self.colours[w] for w in self._distinct(numbers)]) != shape(name).colours:
            raise Rejected(f"the witnesses {numbers} are not in the parts that {name} needs")
        return self.orders.forbid(name, numbers)

    def _distinct(self, chosen: list[int]) -> list[int]:
        if len(self.orders.less[POSITION].keys() & chosen) != len(chosen):
            raise Rejected(f"{chosen!r:.60} are not distinct witnesses of this case")
        return chosen
