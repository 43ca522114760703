"""What a claim about a network calls for, and the check of each line of its evidence.

A list is the basis if each member is unsortable, each of its one-point deletions is sortable, and
whatever avoids the list is sortable. The second line of the certificate, its *outline*, lists some
states. All are shown to be lost, and the members are among them. The last part is shown by
induction, or up to a length by a run for every permutation that avoids the list.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from typing import Any, NamedTuple

from forksat.checker import reading
from forksat.checker.networks.claims import (
    NetworkBasisClaim,
    NetworkClaim,
    NetworkPermutationClaim,
    short_permutation,
)
from forksat.checker.networks.events import event_formula
from forksat.checker.networks.induction import Node, open_nodes
from forksat.checker.networks.states import Listed, avoiders
from forksat.checker.networks.witnesses import NodeWitnesses
from forksat.checker.reading import Reach, ReadNext, Record
from forksat.checker.refutation import Discharged, Refutation, check_refutation
from forksat.core.errors import Rejected
from forksat.core.network import INPUT, Rules, State
from forksat.core.permutations import Perm, deletions, extensions, pattern_at, show

VERDICT = "verdict"


class Outline(NamedTuple):
    """The listed states, and for an induction its excuses and its tree, which are not yet read."""

    listed: Listed
    induction: tuple[Any, Any] | None


@dataclass(frozen=True)
class Obligations:
    """The name of each, and what their checks need. The claim and the outline fix them."""

    names: dict[str, None]
    listed: Listed
    members: frozenset[Perm]
    nodes: dict[int, Node]

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)


def read_outline(claim: NetworkClaim, read_next: ReadNext) -> tuple[NetworkClaim, Outline]:
    if isinstance(claim, NetworkPermutationClaim):
        return claim, Outline(Listed(claim.rules, []), None)
    return claim, read_next(partial(_outline, claim), "a basis needs its states on the next line")


def _outline(claim: NetworkBasisClaim, line: bytes) -> Outline:
    record = reading.record(line)
    if claim.complete_to != "all" and "tree" not in record:
        return Outline(Listed(claim.rules, *reading.fields(record, "states")), None)
    states, excuses, tree = reading.fields(record, "states", "excuses", "tree")
    return Outline(Listed(claim.rules, states), (excuses, tree))


def obligations_of(claim: NetworkClaim, outline: Outline) -> Obligations:
    if isinstance(claim, NetworkPermutationClaim):
        return Obligations({VERDICT: None}, outline.listed, frozenset(), {})
    listed, members = outline.listed, frozenset(claim.basis)
    names = [_name("lost state", number) for number in range(1, len(listed.states) + 1)]
    names += [_name("member", *member) for member in claim.basis]
    nodes = {}
    if outline.induction:
        nodes = open_nodes(claim, listed, *outline.induction)
        names += [_name("node", number) for number in nodes]
    else:
        levels = islice(avoiders(members.__contains__), int(claim.complete_to))
        names += [_name("extensions of", *perm) for perm in chain(*map(sorted, levels))]
    return Obligations(dict.fromkeys(names), listed, members, nodes)


def _name(kind: str, *numbers: int) -> str:
    return f"{kind} {','.join(map(str, numbers)) or 'nothing'}"


def check_evidence(claim: NetworkClaim, obligations: Obligations, line: bytes) -> Discharged:
    """Raise ``Rejected`` unless the line proves something that the claim calls for."""
    record = reading.record(line)
    if isinstance(claim, NetworkPermutationClaim):
        return Discharged(VERDICT, _verdict(claim, record))
    if "lost" in record:
        name, check = _name("lost state", reading.typed(record["lost"], int)), _lost
    elif "member" in record:
        name, check = _name("member", *short_permutation(record["member"])), _member
    elif "extensions" in record:
        name, check = _name("extensions of", *short_permutation(record["extensions"])), _extensions
    elif "node" in record:
        name, check = _name("node", reading.typed(record["node"], int)), _node
    else:
        raise Rejected(f"this claim takes no evidence with the keys {list(record)!r:.100}")
    if name not in obligations.names:
        raise Rejected(f"the evidence for the {name:.100} is not called for")
    return Discharged(name, check(claim, obligations, record))


def _verdict(claim: NetworkPermutationClaim, record: Record) -> Refutation | None:
    """A run, or a refutation of the formula for the pattern at some positions."""
    if claim.sortable:
        claim.rules.check_run(claim.permutation, reading.integers(*reading.fields(record, "moves")))
        return None
    places, steps = reading.fields(record, "positions", "refutation")
    pattern = pattern_at(claim.permutation, reading.positions(places, len(claim.permutation)))
    variables, clauses = event_formula(claim.rules, pattern)
    refutation = Refutation(variables, frozenset(), clauses, reading.steps(steps))
    check_refutation(refutation)
    return refutation


def _lost(claim: NetworkBasisClaim, obligations: Obligations, record: Record) -> Refutation | None:
    """Lemma N2: the state breaks a limit, or each of its moves leads into an earlier lost state."""
    number, citations = reading.fields(record, "lost", "after")
    results = successors(claim.rules, obligations.listed.state(number))
    for result, citation in zip(results, reading.items(citations, len(results)), strict=True):
        if obligations.listed.cited(result, citation) >= number:
            raise Rejected(f"state {number} cites a state that is not before it")
    return None


def successors(rules: Rules, state: State) -> list[State]:
    """The result of each legal move. A state that breaks a limit has none."""
    if not all(limits.allow(held) for limits, held in zip(rules.limits, state, strict=True)):
        return []
    return list(filter(None, (rules.after(state, move) for move in rules.moves)))


def _member(
    claim: NetworkBasisClaim, obligations: Obligations, record: Record
) -> Refutation | None:
    """The member is a lost state, and each of its one-point deletions is sortable."""
    entries, runs = reading.fields(record, "member", "deletions")
    member = tuple(entries)
    if claim.rules.holding(INPUT, member) not in obligations.listed.numbers:
        raise Rejected(f"the member {show(member)} is not among the listed states")
    for pattern, run in zip(deletions(member), reading.items(runs, len(member)), strict=True):
        claim.rules.check_run(pattern, reading.integers(run))
    return None


def _extensions(
    claim: NetworkBasisClaim, obligations: Obligations, record: Record
) -> Refutation | None:
    """Lemma N3: with a new maximum in any place, the permutation sorts or contains a member."""
    shorter, listed = reading.fields(record, "extensions", "evidence")
    items = reading.items(listed, len(shorter) + 1)
    for perm, item in zip(extensions(tuple(shorter)), items, strict=True):
        if "moves" in reading.typed(item, dict):
            claim.rules.check_run(perm, reading.integers(*reading.fields(item, "moves")))
            continue
        positions = reading.positions(reading.fields(item, "positions")[0], len(perm))
        if pattern_at(perm, positions) not in obligations.members:
            raise Rejected(f"{show(perm)} has no member at the positions {positions}")
    return None


def _node(claim: NetworkBasisClaim, obligations: Obligations, record: Record) -> Refutation | None:
    number, instances, steps = reading.fields(record, "node", "axioms", "refutation")
    witnesses = NodeWitnesses(claim.rules, obligations.nodes[number])
    return check_node(witnesses, obligations.listed, claim.complete_to, instances, steps)


def check_node(
    witnesses: NodeWitnesses, listed: Listed, reach: Reach, instances: Any, steps: Any
) -> Refutation:
    """No state fits the node: its facts contradict some instances of the axioms."""
    clauses = [witnesses.axiom(each, listed, reach) for each in reading.terms(instances)]
    refutation = Refutation(witnesses.orders, witnesses.facts, clauses, reading.steps(steps))
    check_refutation(refutation)
    return refutation
