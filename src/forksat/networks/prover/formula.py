"""The formula of one node of the tree, as it grows, and the state that a model of it describes.

Each blocker's witnesses are a chain in both orders. The axioms that merge two chains are given at
the start, and those about three chains only when a model breaks them.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, groupby, pairwise, product
from operator import neg
from typing import Any, NamedTuple

from forksat.checker.networks.induction import Node
from forksat.checker.networks.states import entries_of
from forksat.checker.networks.witnesses import NodeWitnesses
from forksat.checker.refutation import Step
from forksat.checker.variables import Clause
from forksat.core.network import Rules
from forksat.core.permutations import POSITION, VALUE, inverse
from forksat.networks.search import BAR, Packed
from forksat.sat.hints import only_cited

Axiom = tuple[Any, ...]
"""As in a certificate, except that a state is given itself, and not by its number."""


class Model(NamedTuple):
    """A state, and for each of its values the witnesses that name that entry."""

    state: Packed
    names: dict[int, list[int]]


class Formula:
    """The axioms so far, and their ``clauses``, less the literals that the facts deny."""

    def __init__(self, rules: Rules, node: Node) -> None:
        self.witnesses = witnesses = NodeWitnesses(rules, node)
        self.clauses: list[Clause] = []
        self._axioms: list[Axiom] = []
        self._orders, self._facts = witnesses.orders, witnesses.facts
        self._denied = frozenset(map(neg, self._facts))
        self._containers = range(len(rules.limits))

        blockers = filter(None, (choice.blocker for choice in node))
        by_value = [
            [chain[position - 1] for position in inverse(entries_of(blocker))]
            for chain, blocker in zip(witnesses.chains, blockers, strict=True)
        ]
        self._merge(VALUE, by_value)
        for container in self._containers:
            inside = [
                [w for w in chain if witnesses.colours[w] == container]
                for chain in witnesses.chains
            ]
            self._merge(POSITION, inside)
        for first, second in combinations(witnesses.chains, 2):
            for a, b in product(first, second):
                self._tie_in_both_orders_or_neither(a, b)
                self._tie_in_both_orders_or_neither(b, a)

    def _merge(self, order: int, chains: list[list[int]]) -> None:
        """Each witness of one chain has one place in each other chain."""
        for first, second in combinations(filter(None, chains), 2):
            for a, b in product(first, second):
                self._add(("asymmetry", order, a, b), self._orders.asymmetry(order, a, b))
            for chain, others in ((first, second), (second, first)):
                for (a, c), b in product(pairwise(chain), others):
                    self._add(("split", order, a, b, c), self._orders.split(order, a, b, c))

    def _tie_in_both_orders_or_neither(self, a: int, b: int) -> None:
        colours = self.witnesses.colours
        if colours[a] <= colours[b]:
            self._add(("apart", POSITION, a, b), self._orders.apart(POSITION, a, b))
        if colours[a] == colours[b]:
            self._add(("apart", VALUE, a, b), self._orders.apart(VALUE, a, b))

    def forbid(self, state: Packed, chosen: tuple[int, ...]) -> None:
        values = tuple(state.replace(BAR, b""))
        self._add(("state", state, *chosen), self._orders.forbid(chosen, values))

    def forbid_length(self, chosen: tuple[int, ...]) -> None:
        self._add(("longer", *chosen), self.witnesses.is_not_so_long(chosen))

    def _add(self, axiom: Axiom, clause: Clause) -> None:
        if self._facts.isdisjoint(clause):
            self._axioms.append(axiom)
            self.clauses.append([literal for literal in clause if literal not in self._denied])

    def read(self, literals: list[int]) -> Model | None:
        """The state that a solver's model describes. If it is none, add axioms that it breaks."""
        true, before = self._facts.union(literals) - self._denied, len(self.clauses)
        ranks = []
        for order, less in enumerate(self._orders.less):
            above = [sum([1 << b for b in row if row[b] in true]) for row in less.values()]
            ranks.append([-witnesses.bit_count() for witnesses in above])
            if not _is_an_order(above):
                for a, b, c in _unsplit(above):
                    self._add(("split", order, a, b, c), self._orders.split(order, a, b, c))
        if len(self.clauses) > before:
            return None

        positions, values = ranks
        value_of = {rank: value for value, rank in enumerate(sorted(set(values)), 1)}
        names: dict[int, list[int]] = {}
        parts = [bytearray() for _ in self._containers]
        for witness in sorted(range(len(values)), key=positions.__getitem__):
            if (value := value_of[values[witness]]) not in names:
                parts[self.witnesses.colours[witness]].append(value)
            names.setdefault(value, []).append(witness)
        return Model(BAR.join(parts), names)

    def used_by(self, steps: list[Step]) -> tuple[list[Axiom], list[Step]]:
        """The axioms that the steps cite, and the steps with their hints numbered to match."""
        cited, steps = only_cited(steps)
        return [self._axioms[hint - 1] for hint in cited if hint <= len(self._axioms)], steps


def _is_an_order(above: Sequence[int]) -> bool:
    """Whether each witness is below just those that have fewer above them. A set is a mask."""
    counts = [witnesses.bit_count() for witnesses in above]
    higher = 0
    for _, group in groupby(sorted(range(len(above)), key=counts.__getitem__), counts.__getitem__):
        tied = list(group)
        if any(above[witness] != higher for witness in tied):
            return False
        higher += sum([1 << witness for witness in tied])
    return True


def _unsplit(above: Sequence[int]) -> Iterator[tuple[int, int, int]]:
    """For each a below some c, a witness b that is neither above a nor below c, if there is one."""
    everyone = range(len(above))
    below = [sum([1 << a for a in everyone if above[a] >> c & 1]) for c in everyone]
    for a, c in product(everyone, repeat=2):
        outside = (1 << len(above)) - 1 & ~(above[a] | below[c] | 1 << a | 1 << c)
        if above[a] >> c & 1 and outside:
            yield a, outside.bit_length() - 1, c
