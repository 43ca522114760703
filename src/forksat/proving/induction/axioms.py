"""Instances of a case's axioms. Each gives its clause, and its entry in a certificate."""

from functools import lru_cache
from typing import Literal, NamedTuple

from forksat.checker.states import State
from forksat.checker.variables import Clause
from forksat.checker.witnesses import Orders, order_axiom
from forksat.core.arcs import Link


class OrderAxiom(NamedTuple):
    """A law that the order of position, or of value, obeys on these witnesses."""

    law: Literal["asymmetry", "split", "apart"]
    order: int
    witnesses: tuple[int, ...]

    def clause(self, orders: Orders) -> Clause:
        return order_axiom(orders, self.law, (self.order, *self.witnesses))

    def to_json(self) -> list[object]:
        return [self.law, self.order, *self.witnesses]


class PatternAxiom(NamedTuple):
    """These witnesses are no occurrence of the pattern. Its arcs would span the ``far`` pairs."""

    pattern: State
    witnesses: tuple[int, ...]
    far: tuple[Link, ...]

    def clause(self, orders: Orders) -> Clause:
        return list(dict.fromkeys(orders.forbid(self.pattern, self.witnesses, self.far)))

    def to_json(self) -> list[object]:
        ends = [end for _, first, last in self.far for end in (first, last)]
        return [self.pattern, *self.witnesses, *ends]


Axiom = OrderAxiom | PatternAxiom


@lru_cache(maxsize=2**16)
def clause_of(axiom: Axiom, orders: Orders) -> Clause:
    """Cases with as many witnesses have most of their axioms in common."""
    return axiom.clause(orders)
