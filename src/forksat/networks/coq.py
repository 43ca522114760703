"""States a network's basis for Coq, with its evidence as ``Networks/Evidence.v`` lays it out.

Coq's checker is sound for any evidence, so a fault here only makes it refuse. It searches for
nothing, so each citation is given its state's number, and the limits are given their evidence.
Everything but a value counts from 0 there. Only numbers pass from the certificate into a Coq file.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from graphlib import TopologicalSorter
from typing import Any, NamedTuple

from forksat.checker import reading
from forksat.checker.certificate import Certificate
from forksat.checker.networks.claims import NetworkBasisClaim
from forksat.checker.networks.evidence import successors
from forksat.checker.networks.induction import EMPTY, REFUTED, candidates
from forksat.checker.networks.states import Listed, entries_of
from forksat.checker.reading import Record
from forksat.checker.witness_orders import orders_on
from forksat.coq import text
from forksat.coq.project import GENERATED, Files, claim_comment, whole_project
from forksat.coq.text import Datum, list_term
from forksat.core.errors import InputError
from forksat.core.machine import INF
from forksat.core.network import INPUT, OUTPUT, Limits, Rules, State, Transfer
from forksat.core.permutations import Perm, extensions, inverse, standardise

MAX_CAPACITY = 5000
"""Coq writes a capacity in unary."""

MAX_ENUMERATION = 2_000_000
"""In characters. Two stacks in series take two thirds of that, to length 8."""

FOR_LISTS = ["From Coq Require Import List.", "Import ListNotations."]
FOR_EVIDENCE = [GENERATED, "From Forksat Require Import Networks.Evidence.", ""]

ENUMERATION, INDUCTION = 0, 1
CITED, GROWN = 0, 1
REFUTATION, BRANCH = 0, 1
AXIOMS = ["asymmetry", "split", "apart", "state", "longer"]


def project_for(certificate: Certificate, name: str) -> Files:
    """The certificate must be a valid one. Its ``name`` is for messages alone."""
    claim = certificate.claim
    if not isinstance(claim, NetworkBasisClaim):
        raise InputError(f"Coq checks the basis of a network, and {name} is about one permutation")
    for capacity, _ in claim.rules.limits:
        if MAX_CAPACITY < capacity < INF:
            raise InputError(
                f"Coq writes a capacity in unary, and {name} has one of {capacity:,}, "
                f"which is over the limit of {MAX_CAPACITY:,}"
            )
    evidence = network_evidence(certificate)
    is_enumeration = certificate.invariant.induction is None
    if is_enumeration and (size := len(text.encoded(evidence.completeness))) > MAX_ENUMERATION:
        raise InputError(
            f"{name} is an enumeration of {size:,} characters, which is over the limit of "
            f"{MAX_ENUMERATION:,} for Coq; make one with a smaller maximum length"
        )
    data = {"Data/NetworkEvidence.v": [*FOR_EVIDENCE, *evidence_lines("evidence", evidence)]}
    return whole_project(data, _claim_lines(claim))


def _claim_lines(claim: NetworkBasisClaim) -> list[str]:
    sentence = "The minimal permutations that this network cannot sort are exactly those listed"
    statement = "has_basis (sorted_by machine) members"
    if claim.complete_to != "all":
        sentence += f", up to length {claim.complete_to}"
        statement = f"has_basis_to {claim.complete_to} (sorted_by machine) members"
    if not all(claim.covers(len(member)) for member in claim.basis):
        sentence += ". The longer ones that are listed are such permutations too"
        statement += "\n  /\\ forall p, In p members -> minimal_outside (sorted_by machine) p"
    return [
        claim_comment(f"{sentence}.", "Statement.v and Network.v define"),
        *FOR_LISTS,
        "From Forksat Require Import Statement Network.",
        "From Forksat Require Networks.Checker Data.NetworkEvidence.",
        "",
        "(** Container 0 is the input, and forksat calls the others A, B, C, ... *)",
        *network_lines("machine", claim.rules),
        "",
        *member_lines("members", _in_order(claim.basis)),
        "",
        *f"Theorem claim : {statement}.".splitlines(),
        "Proof. Checker.by_network_checker NetworkEvidence.evidence. Qed.",
    ]


def network_lines(name: str, rules: Rules) -> Iterator[str]:
    """One line for each container, and for each move."""
    yield f"Definition {name} : network := {{|"
    yield "  limits_of := fun container =>"
    yield "    match container with"
    for container, limits in enumerate(rules.limits[1:], 1):
        yield f"    | {container} => {_limits_term(limits)}"
    yield f"    | _ => {_limits_term(Limits())}"
    yield "    end;"
    yield "  transfers :="
    yield from (f"    {_transfer_term(move)} ::" for move in rules.moves)
    yield "    nil"
    yield "|}."


def _limits_term(limits: Limits) -> str:
    capacity, avoids = text.capacity_term(limits.capacity), list_term(map(list_term, limits.avoids))
    return f"{{| holds_at_most := {capacity}; must_avoid := {avoids} |}}"


def _transfer_term(move: Transfer) -> str:
    target = "Output" if move.target == OUTPUT else f"Into {move.target} {move.put.title()}"
    return (
        f"{{| source := {move.source}; taken_by := {move.take.title()}; target := {target}; "
        f"while_empty := {list_term(move.while_empty)} |}}"
    )


def member_lines(name: str, members: Iterable[Perm]) -> Iterator[str]:
    return text.list_definition(name, "(list nat)", list(map(list_term, members)))


def _in_order(members: Iterable[Perm]) -> list[Perm]:
    return sorted(members, key=lambda member: (len(member), member))


class NetworkEvidence(NamedTuple):
    """The five data of ``read_network``. The members go by length, and then in order."""

    ranks: Datum
    states: Datum
    lost_proofs: Datum
    member_proofs: Datum
    completeness: Datum


def evidence_lines(name: str, evidence: NetworkEvidence) -> Iterator[str]:
    yield from text.text_definitions(f"{name}_text", evidence)
    yield f"Definition {name} := read_network {name}_text."


def network_evidence(certificate: Certificate) -> NetworkEvidence:
    """The certificate must be a valid one for a network's basis."""
    claim, (listed, induction), lines = certificate
    assert isinstance(claim, NetworkBasisClaim)
    rules, members = claim.rules, _in_order(claim.basis)
    records = [reading.record(line) for _, line in lines]
    after = {each["lost"]: each["after"] for each in records if "lost" in each}
    runs = {tuple(each["member"]): each["deletions"] for each in records if "member" in each}

    def lost_proof(number: int, state: State) -> Datum:
        results = zip(successors(rules, state), after[number], strict=True)
        return [_citation(listed, result, values) for result, values in results]

    def member_proof(member: Perm) -> Datum:
        itself = _citation(listed, rules.holding(INPUT, member), list(member))
        return [itself, list(map(_from_0, runs[member]))]

    completeness: Datum
    if induction is None:
        completeness = [ENUMERATION, _enumeration(members, records)]
    else:
        limits = [_limit_proof(claim, listed, each) for each in range(1, len(rules.limits))]
        completeness = [INDUCTION, limits, *_induction(claim, listed, records, *induction)]
    return NetworkEvidence(
        _ranks(rules),
        listed.states,
        [lost_proof(number, state) for number, state in enumerate(listed.states, 1)],
        list(map(member_proof, members)),
        completeness,
    )


def _from_0(numbers: Iterable[int]) -> list[int]:
    return [number - 1 for number in numbers]


def _citation(listed: Listed, host: State, values: list[int]) -> list[int]:
    """A certificate may give its values in any order, and some that the host lacks."""
    return [listed.cited(host, values) - 1, *sorted(set(values).intersection(entries_of(host)))]


def _ranks(rules: Rules) -> list[int]:
    """Every move goes to a lower rank."""
    containers = range(len(rules.limits))
    targets = {each: [m.target for m in rules.moves if m.source == each] for each in containers}
    return list(map(list(TopologicalSorter(targets).static_order()).index, containers))


def _enumeration(members: Sequence[Perm], records: list[Record]) -> Datum:
    numbers = {member: number for number, member in enumerate(members)}
    items = {tuple(r["extensions"]): r["evidence"] for r in records if "extensions" in r}

    def growth(perm: Perm, item: Record) -> Datum:
        if "positions" in item:
            values = [perm[position - 1] for position in item["positions"]]
            return [CITED, numbers[standardise(values)], *sorted(values)]
        longer = map(growth, extensions(perm), items.get(perm, ()))
        return [GROWN, _from_0(item["moves"]), *longer]

    return growth((), {"moves": []})


def _limit_proof(claim: NetworkBasisClaim, listed: Listed, container: int) -> Datum:
    """Cites a listed state in whatever breaks a limit. Python's checker finds these itself."""
    capacity, avoids = claim.rules.limits[container]

    @cache
    def citation(held: Perm) -> list[int]:
        """It is empty if there is none."""
        if number := listed.numbers.get(claim.rules.holding(container, held)):
            return [number - 1, *sorted(held)]
        for gone in held:
            if found := citation(standardise([value for value in held if value != gone])):
                return [found[0], *(value + (value >= gone) for value in found[1:])]
        return []

    def growth(held: Perm) -> Datum:
        if found := citation(held):
            return [CITED, *found]
        return [GROWN, [], *map(growth, extensions(held))]

    can_overflow = capacity != INF and claim.covers(int(capacity) + 1)
    return [growth(()) if can_overflow else [], list(map(citation, avoids))]


def _induction(
    claim: NetworkBasisClaim, listed: Listed, records: list[Record], excuses: Any, steps: Any
) -> tuple[Datum, Datum]:
    """The excuses, and the tree."""
    moves = zip(claim.rules.moves, excuses, strict=True)
    blockers = [list(_blockers(claim, listed, move, its_own)) for move, its_own in moves]
    nodes = {each["node"]: each for each in records if "node" in each}
    numbered = enumerate(steps, 1)

    def tree(witnesses: int) -> Datum:
        number, step = next(numbered)
        if step == EMPTY:
            return []
        if step == REFUTED:
            return [REFUTATION, *_refutation(listed, witnesses, nodes[number])]
        live = [len(entries_of(state)) for state, excuse in blockers[step - 1] if not excuse]
        return [BRANCH, step - 1, *(tree(witnesses + more) for more in (0, *live))]

    return [[excuse for _, excuse in its_own] for its_own in blockers], tree(0)


def _blockers(
    claim: NetworkBasisClaim, listed: Listed, move: Transfer, excuses: Any
) -> Iterator[tuple[State, list[int]]]:
    """Coq's candidates, with their excuses. It has those of ``choices_for``, live or not."""
    invariant = [state for state in listed.states if claim.covers(len(entries_of(state)))]
    for container in move.while_empty:
        yield claim.rules.holding(container, (1,)), []
    for state, excuse in zip(candidates(claim.rules, move, invariant), excuses, strict=True):
        if not any(state[container] for container in move.while_empty):
            yield state, _citation(listed, state, excuse) if excuse else []


def _refutation(listed: Listed, witnesses: int, record: Record) -> tuple[Datum, Datum]:
    meanings = {
        variable: (order, a, b)
        for order, table in enumerate(orders_on(witnesses).less)
        for a, row in table.items()
        for b, variable in row.items()
    }

    def axiom(name: str, *arguments: int) -> Datum:
        if name != "state":
            return [AXIOMS.index(name), *arguments]
        number, *chosen = arguments
        by_value = [chosen[position - 1] for position in inverse(entries_of(listed.state(number)))]
        return [AXIOMS.index(name), number - 1, *by_value]

    def step(lemma: list[int], hints: list[int]) -> Datum:
        return [[[int(literal < 0), *meanings[abs(literal)]] for literal in lemma], _from_0(hints)]

    return [axiom(*each) for each in record["axioms"]], [step(*x) for x in record["refutation"]]
