"""Checks one line of evidence, and names the obligation that it discharges."""

from itertools import pairwise
from typing import Any, NamedTuple

from forksat.checker import reading
from forksat.checker.claims import Claim, PermutationClaim
from forksat.checker.induction import Case, Invariant
from forksat.checker.order import OrderEncoding
from forksat.checker.refutation import Refutation, check_refutation
from forksat.checker.states import State
from forksat.checker.witnesses import Witnesses
from forksat.core.errors import Rejected
from forksat.core.machine import check_run
from forksat.core.permutations import Perm, deletions, pattern_at

MAX_REFUTED_LENGTH = 200


class Discharged(NamedTuple):
    """An obligation that has been met, and the refutation that met it, if one did."""

    name: str
    refutation: Refutation | None


def member_name(member: Perm) -> str:
    return "member " + ",".join(map(str, member))


def check_evidence(claim: Claim, invariant: Invariant | None, line: bytes) -> Discharged:
    """Raise ``Rejected`` unless the line proves the thing that its name will say."""
    record = reading.record(line)
    if isinstance(claim, PermutationClaim):
        return _sorting_run(claim, record) if claim.sortable else _obstruction(claim, record)
    if invariant is not None and "case" in record:
        return check_case(invariant.patterns, record)
    return _member(claim, record)


def check_case(patterns: frozenset[State], record: reading.Record) -> Discharged:
    """The case cannot arise: its facts contradict some instances of the axioms."""
    parts, instances, steps = reading.fields(record, "case", "axioms", "refutation")
    case = Case(*map(reading.text, reading.items(parts, 3)))
    witnesses = Witnesses(case)
    clauses = [witnesses.axiom(instance, patterns) for instance in reading.items(instances)]
    refutation = Refutation(witnesses.orders, witnesses.facts, clauses, reading.steps(steps))
    check_refutation(refutation)
    return Discharged(case.name(), refutation)


def _sorting_run(claim: PermutationClaim, record: reading.Record) -> Discharged:
    (moves,) = reading.fields(record, "moves")
    check_run(claim.permutation, reading.run(moves), claim.s, claim.t)
    return Discharged("verdict", None)


def _obstruction(claim: PermutationClaim, record: reading.Record) -> Discharged:
    """The entries at these positions form an unsortable pattern."""
    positions, steps = reading.fields(record, "positions", "refutation")
    fenced = [0, *reading.integers(positions), len(claim.permutation) + 1]
    if not all(left < right for left, right in pairwise(fenced)):
        raise Rejected("the positions must increase, and lie within the permutation")
    pattern = pattern_at(claim.permutation, positions)
    return Discharged("verdict", _unsortable(claim, pattern, steps))


def _member(claim: Claim, record: reading.Record) -> Discharged:
    """The member is unsortable, and each of its one-point deletions is sortable."""
    entries, steps, runs = reading.fields(record, "member", "refutation", "deletions")
    member = reading.permutation(entries)
    refutation = _unsortable(claim, member, steps)
    for pattern, moves in zip(deletions(member), reading.items(runs, len(member)), strict=True):
        check_run(pattern, reading.run(moves), claim.s, claim.t)
    return Discharged(member_name(member), refutation)


def _unsortable(claim: Claim, perm: Perm, steps: Any) -> Refutation:
    if len(perm) > MAX_REFUTED_LENGTH:
        raise Rejected(f"the limit for a refuted permutation is length {MAX_REFUTED_LENGTH}")
    encoding = OrderEncoding(len(perm), claim.s, claim.t)
    clauses = list(encoding.clauses(perm))
    refutation = Refutation(encoding, frozenset(), clauses, reading.steps(steps))
    check_refutation(refutation)
    return refutation
