"""Reshapes the trees and members of a derived certificate into the evidence of ``Basis.v``."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from forksat.checker import reading
from forksat.checker.certificate import Certificate
from forksat.checker.forkstack.claims import DerivedClaim
from forksat.checker.forkstack.nodes import Node, root
from forksat.checker.reading import Record
from forksat.coq.text import Datum
from forksat.core.arcs import ArcPattern
from forksat.core.machine import Capacity
from forksat.core.permutations import VALUE, Perm
from forksat.formats.lists import shortest_first

MEMBER, EARLIER, BRANCH = range(3)
SHORT: Datum = []


class BasisEvidence(NamedTuple):
    """A class, its members, and the two arguments of ``read_basis`` in ``Decoding.v``."""

    s: Capacity
    t: Capacity
    members: tuple[Perm, ...]
    trees: list[Datum]
    proofs: list[Datum]


def basis_evidence(certificate: Certificate) -> BasisEvidence:
    """The certificate must be a valid one for a derived basis."""
    claim, _, lines = certificate
    assert isinstance(claim, DerivedClaim)
    records = [reading.record(line) for _, line in lines]
    steps = {record["tree"]: record["steps"] for record in records if "tree" in record}
    proofs = {tuple(record["member"]): record for record in records if "member" in record}

    members = shortest_first(claim.basis)
    numbers = {member: number for number, member in enumerate(members)}
    # A pattern that cannot occur has no tree. To Coq, its arc on an unlimited fork is short.
    trees = [
        _tree(pattern, iter(steps[number]), numbers) if number in steps else SHORT
        for number, pattern in enumerate(claim.theorem.patterns, 1)
    ]
    return BasisEvidence(claim.s, claim.t, members, trees, [_proof(proofs[m]) for m in members])


def _tree(pattern: ArcPattern, steps: Iterator[list[Any]], members: dict[Perm, int]) -> Datum:
    def in_coq(node: Node, names: list[int]) -> list[int]:
        """In order of value. Each new entry takes the name 0, and the others go up by one."""
        size, first = len(node.lines[VALUE]), pattern.permutation
        return [
            first[name - 1] + size - len(first) if name <= len(first) else size - name
            for name in node.lines[VALUE]
            if name in names
        ]

    def below(node: Node) -> Datum:
        match next(steps):
            case "member", *names:
                return [MEMBER, members[node.pattern_of(names)], *in_coq(node, names)]
            case "pattern", number, *names:
                return [EARLIER, number - 1, *in_coq(node, names)]
            case "split", order, name:
                gap = node.lines[order].index(name)
                return [BRANCH, order, gap, *map(below, node.children((order, name)))]
        return SHORT

    return below(root(pattern))


def _proof(record: Record) -> Datum:
    values = sorted(record["member"][position - 1] for position in record["positions"])
    runs = [[2 * count + (kind == "pop") for kind, count in run] for run in record["deletions"]]
    return [[record["pattern"] - 1, *values], runs]
