"""The formula for one node of the tree. It is unsatisfiable if no state X fits the node.

The witnesses are the entries of each blocker that the node has chosen, in turn. Every fact and
axiom below is true of them in any X that fits (Lemma N7 in ``docs/network-proof.md``).
"""

from itertools import pairwise

from forksat.checker.networks.induction import Node
from forksat.checker.networks.states import Listed, colours_of, entries_of
from forksat.checker.reading import Reach, Term
from forksat.checker.variables import Clause
from forksat.checker.witness_orders import (
    ORDER_AXIOMS,
    chain_facts,
    colour_facts,
    order_axiom,
    orders_on,
)
from forksat.core.errors import Rejected
from forksat.core.network import FIRST, Rules, State
from forksat.core.permutations import POSITION

MAX_WITNESSES = 120


class NodeWitnesses:
    """The witnesses of a node: their colours, their ``chains``, and the facts that it fixes."""

    def __init__(self, rules: Rules, node: Node) -> None:
        blocked = [(choice, choice.blocker) for choice in node if choice.blocker]
        self.colours = tuple([colour for _, blocker in blocked for colour in colours_of(blocker)])
        if len(self.colours) > MAX_WITNESSES:
            raise Rejected(f"the limit for the witnesses of a node is {MAX_WITNESSES}")
        self.orders = orders_on(len(self.colours))
        self.chains: list[range] = []
        facts = list(colour_facts(self.orders, self.colours))
        for choice, blocker in blocked:
            start, values = self.chains[-1].stop if self.chains else 0, entries_of(blocker)
            self.chains.append(chain := range(start, start + len(values)))
            facts += chain_facts(self.orders, chain, values)
            if choice.anchored:
                move = rules.moves[choice.move - 1]
                facts += self._anchor_facts(chain, move.source, move.take)
        self.facts = frozenset(facts)

    def _anchor_facts(self, chain: range, source: int, take: str) -> list[int]:
        """No witness is nearer the end that the move takes from than the blocker's entry there."""
        earlier = self.orders.less[POSITION]
        there = [witness for witness, colour in enumerate(self.colours) if colour == source]
        own = [witness for witness in there if witness in chain]
        if take == FIRST:
            return [-earlier[other][own[0]] for other in there if other != own[0]]
        return [-earlier[own[-1]][other] for other in there if other != own[-1]]

    def axiom(self, instance: Term, listed: Listed, reach: Reach) -> Clause:
        name, numbers = instance
        if name in ORDER_AXIOMS:
            return order_axiom(self.orders, name, numbers)
        if name == "state" and numbers:
            return self.avoids(listed.state(numbers[0]), numbers[1:])
        if name == "longer" and reach != "all" and len(numbers) > reach:
            return self.is_not_so_long(numbers)
        raise Rejected(f"{instance!r:.40} is not an axiom of this claim")

    def avoids(self, state: State, chosen: tuple[int, ...]) -> Clause:
        """These witnesses are no occurrence of the state."""
        self.orders.require_distinct(chosen)
        if tuple([self.colours[witness] for witness in chosen]) != colours_of(state):
            raise Rejected(f"the witnesses {chosen!r:.60} are not in the containers of the state")
        return self.orders.forbid(chosen, entries_of(state))

    def is_not_so_long(self, chosen: tuple[int, ...]) -> Clause:
        """These witnesses are not so many different entries, in order of position."""
        self.orders.require_distinct(chosen)
        return [-self.orders.less[POSITION][a][b] for a, b in pairwise(chosen)]
