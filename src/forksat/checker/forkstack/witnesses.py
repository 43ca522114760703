"""The formula for one case of the induction. It is unsatisfiable if the case cannot arise.

A case names a few entries of a state of any length: its *witnesses*. They are numbered from 0:
first the entries of ``drop``, then those of ``load``, and last the maximum. Two witnesses may be
the same entry. The variables say which comes first, in position and in value. Every fact and axiom
below is true of the witnesses of any state in the case (Lemmas 7 and 13 in ``docs/proof.md``).
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import combinations, pairwise, product

from forksat.checker.forkstack.induction import Case
from forksat.checker.forkstack.states import INPUT, LOAD, State, ascending, shape
from forksat.checker.reading import Term
from forksat.checker.variables import Clause, Variables
from forksat.core.arcs import ORDERS, POSITION, Link
from forksat.core.errors import Rejected

PLACES = {"load": LOAD, "input": INPUT}


def links_of(state: State, chosen: Sequence[int]) -> list[Link]:
    """The arcs of a state, when these witnesses are its entries."""
    return [(order, chosen[first], chosen[last]) for order, first, last in shape(state).arcs]


class Orders(Variables):
    """``less[POSITION][a][b]`` and ``less[VALUE][a][b]``: a comes strictly before b."""

    def __init__(self, size: int) -> None:
        super().__init__()
        rows = [(a, [b for b in range(size) if b != a]) for a in range(size)]
        self.less = self.table("earlier", rows), self.table("smaller", rows)

    def require_distinct(self, chosen: Sequence[int]) -> None:
        if len(self.less[POSITION].keys() & chosen) != len(chosen):
            raise Rejected(f"{chosen!r:.60} are not distinct witnesses of this case")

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

    def forbid(self, pattern: State, chosen: Sequence[int], far: Sequence[Link] = ()) -> Clause:
        """These witnesses do not stand as the pattern's entries, with its arcs spanning ``far``."""
        earlier, smaller = self.less
        by_value = [chosen[entry] for entry in ascending(pattern)]
        clause = [-earlier[a][b] for a, b in pairwise(chosen)]
        clause += [-smaller[a][b] for a, b in pairwise(by_value)]
        for (order, x, y), (_, a, b) in zip(links_of(pattern, chosen), far, strict=True):
            clause += [self.less[order][u][v] for u, v in ((a, x), (y, b)) if u != v]
        return clause


orders_on = cache(Orders)
ORDER_AXIOMS = {"asymmetry": 2, "split": 3, "apart": 2}
"""The methods of ``Orders`` that are axioms, and how many witnesses each takes."""


class Witnesses:
    """The witnesses of a case: their colours, their far pairs, and the facts that it fixes."""

    def __init__(self, case: Case) -> None:
        drop, load = shape(case.drop), shape(case.load)
        self.colours = colours = (*drop.colours, *load.colours, PLACES[case.maximum])
        self.orders = orders_on(len(colours))
        earlier, smaller = self.orders.less
        everyone = range(len(colours))
        self.maximum = everyone[-1]
        self.chains = everyone[: len(drop.colours)], everyone[len(drop.colours) : -1]
        self.far = links_of(case.drop, self.chains[0]) + links_of(case.load, self.chains[1])

        facts = [-smaller[self.maximum][w] for w in everyone[:-1]]
        facts += _chain_facts(self.orders, self.chains[0], case.drop)
        facts += _chain_facts(self.orders, self.chains[1], case.load)
        facts += _colour_facts(self.orders, colours)
        if INPUT in load.colours:
            top = self.chains[1][load.colours.index(INPUT)]
            facts += [-earlier[w][top] for w in everyone if w != top and colours[w] == INPUT]
        self.facts = frozenset(facts)

    def axiom(self, instance: Term, patterns: frozenset[State]) -> Clause:
        """The clause for an instance of an order axiom, or of a pattern of the invariant."""
        name, numbers = instance
        if name in ORDER_AXIOMS:
            return order_axiom(self.orders, name, numbers)
        if name not in patterns:
            raise Rejected(f"{name!r:.40} is neither an axiom nor a pattern of the invariant")
        parts = shape(name)
        chosen, ends = numbers[: len(parts.colours)], numbers[len(parts.colours) :]
        self.orders.require_distinct(chosen)
        if tuple([self.colours[w] for w in chosen]) != parts.colours:
            raise Rejected(f"the witnesses {chosen} are not in the parts that {name} needs")
        if len(ends) != 2 * len(parts.arcs):
            raise Rejected(f"an instance of {name} cites one arc of the case for each of its own")
        cited = [(order, ends[2 * i], ends[2 * i + 1]) for i, (order, *_) in enumerate(parts.arcs)]
        if not set(cited).issubset(self.far):
            raise Rejected(f"an instance of {name} cites an arc that its case lacks")
        return self.orders.forbid(name, chosen, cited)


@lru_cache(maxsize=2**16)
def order_axiom(orders: Orders, name: str, numbers: tuple[int, ...]) -> Clause:
    """The numbers are the order, and then the witnesses."""
    arity = ORDER_AXIOMS[name]
    if len(numbers) != arity + 1 or numbers[0] not in ORDERS:
        raise Rejected(f"{name} needs an order, 0 or 1, and {arity} witnesses")
    orders.require_distinct(numbers[1:])
    clause: Clause = getattr(orders, name)(*numbers)
    return clause


@lru_cache(maxsize=2**12)
def _chain_facts(orders: Orders, chain: range, state: State) -> tuple[int, ...]:
    """The witnesses of one state are ordered as its entries are."""
    by_value = [chain[entry] for entry in ascending(state)]
    facts: list[int] = []
    for less, line in zip(orders.less, (chain, by_value), strict=True):
        for a, b in combinations(line, 2):
            facts += less[a][b], -less[b][a]
    return tuple(facts)


@lru_cache(maxsize=2**12)
def _colour_facts(orders: Orders, colours: tuple[int, ...]) -> tuple[int, ...]:
    """The stack comes before the load, and both before the input."""
    earlier = orders.less[POSITION]
    facts: list[int] = []
    for (a, first), (b, second) in product(enumerate(colours), repeat=2):
        if first < second:
            facts += earlier[a][b], -earlier[b][a]
    return tuple(facts)
