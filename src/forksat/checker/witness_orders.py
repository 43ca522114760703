"""The two orders on some *witnesses*: names for a few entries of a state of any length.

Witnesses are numbered from 0, and two may name one entry. Each has a *colour*, which is the part of
the state that it is in. Every axiom here is true of any witnesses of any state.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations, pairwise, product

from forksat.checker.variables import Clause, Variables
from forksat.core.errors import Rejected
from forksat.core.permutations import ORDERS, POSITION, Perm, inverse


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

    def forbid(self, chosen: Sequence[int], values: Perm) -> Clause:
        """These witnesses do not stand in this order of position, with values in this order."""
        earlier, smaller = self.less
        by_value = [chosen[position - 1] for position in inverse(values)]
        clause = [-earlier[a][b] for a, b in pairwise(chosen)]
        return clause + [-smaller[a][b] for a, b in pairwise(by_value)]


orders_on = lru_cache(maxsize=64)(Orders)
ORDER_AXIOMS = {"asymmetry": 2, "split": 3, "apart": 2}
"""The methods of ``Orders`` that are axioms, and how many witnesses each takes."""


@lru_cache(maxsize=2**16)
def order_axiom(orders: Orders, name: str, numbers: tuple[int, ...]) -> Clause:
    """The numbers are the order, and then the witnesses."""
    arity = ORDER_AXIOMS[name]
    if len(numbers) != arity + 1 or numbers[0] not in ORDERS:
        raise Rejected(f"{name} needs an order, 0 or 1, and {arity} witnesses")
    orders.require_distinct(numbers[1:])
    clause: Clause = getattr(orders, name)(*numbers)
    return clause


@lru_cache(maxsize=2**10)
def chain_facts(orders: Orders, chain: range, values: Perm) -> tuple[int, ...]:
    """These witnesses stand in this order of position, and have values in this order."""
    by_value = [chain[position - 1] for position in inverse(values)]
    facts: list[int] = []
    for less, line in zip(orders.less, (chain, by_value), strict=True):
        for a, b in combinations(line, 2):
            facts += less[a][b], -less[b][a]
    return tuple(facts)


@lru_cache(maxsize=2**10)
def colour_facts(orders: Orders, colours: tuple[int, ...]) -> tuple[int, ...]:
    """A part of the state comes before every part with a higher number."""
    earlier = orders.less[POSITION]
    facts: list[int] = []
    for (a, first), (b, second) in product(enumerate(colours), repeat=2):
        if first < second:
            facts += earlier[a][b], -earlier[b][a]
    return tuple(facts)
