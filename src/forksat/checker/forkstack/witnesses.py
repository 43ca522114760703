"""The formula for one case of the induction. It is unsatisfiable if the case cannot arise.

A case names a few entries of a state of any length: its *witnesses*. They are numbered from 0:
first the entries of ``drop``, then those of ``load``, and last the maximum. Two witnesses may be
the same entry. The variables say which comes first, in position and in value. Every fact and axiom
below is true of the witnesses of any state in the case (Lemmas 7 and 13 in ``docs/proof.md``).
"""

from collections.abc import Sequence

from forksat.checker.forkstack.induction import Case
from forksat.checker.forkstack.states import INPUT, LOAD, State, shape
from forksat.checker.reading import Term
from forksat.checker.variables import Clause
from forksat.checker.witness_orders import (
    ORDER_AXIOMS,
    Orders,
    chain_facts,
    colour_facts,
    order_axiom,
    orders_on,
)
from forksat.core.arcs import Link
from forksat.core.errors import Rejected

PLACES = {"load": LOAD, "input": INPUT}


def links_of(state: State, chosen: Sequence[int]) -> list[Link]:
    """The arcs of a state, when these witnesses are its entries."""
    return [(order, chosen[first], chosen[last]) for order, first, last in shape(state).arcs]


def forbid(
    orders: Orders, pattern: State, chosen: Sequence[int], far: Sequence[Link] = ()
) -> Clause:
    """These witnesses do not stand as the pattern's entries, with its arcs spanning ``far``."""
    clause = orders.forbid(chosen, shape(pattern).values)
    for (order, x, y), (_, a, b) in zip(links_of(pattern, chosen), far, strict=True):
        clause += [orders.less[order][u][v] for u, v in ((a, x), (y, b)) if u != v]
    return clause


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
        facts += chain_facts(self.orders, self.chains[0], drop.values)
        facts += chain_facts(self.orders, self.chains[1], load.values)
        facts += colour_facts(self.orders, colours)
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
        return forbid(self.orders, name, chosen, cited)
