"""Checks one line of evidence, and names the obligation that it discharges."""

from itertools import pairwise
from typing import Any, NamedTuple

from forksat.checker import reading
from forksat.checker.claims import BasisClaim, Claim, DerivedClaim, PatternsClaim, PermutationClaim
from forksat.checker.induction import Case, Invariant
from forksat.checker.nodes import root
from forksat.checker.order import OrderEncoding, arc_formula
from forksat.checker.refutation import Refutation, check_refutation
from forksat.checker.states import State
from forksat.checker.trees import Tree
from forksat.checker.variables import Clause, Variables
from forksat.checker.witnesses import Witnesses
from forksat.core.arcs import ArcPattern
from forksat.core.errors import Rejected
from forksat.core.machine import Capacity, check_run
from forksat.core.permutations import Perm, deletions, pattern_at, show


class Discharged(NamedTuple):
    """An obligation that has been met, and the refutation that met it, if one did."""

    name: str
    refutation: Refutation | None = None


def member_name(member: Perm) -> str:
    return "member " + ",".join(map(str, member))


def pattern_name(number: int) -> str:
    return f"pattern {number}"


def tree_name(number: int) -> str:
    return f"tree of pattern {number}"


def check_evidence(claim: Claim, invariant: Invariant | None, line: bytes) -> Discharged:
    """Raise ``Rejected`` unless the line proves the thing that its name will say."""
    if isinstance(claim, PermutationClaim):
        record = reading.record(line, moves=2 * len(claim.permutation))
        return _sorting_run(claim, record) if claim.sortable else _obstruction(claim, record)
    record = reading.record(line)
    if invariant is not None and "case" in record:
        return check_case(invariant.patterns, record)
    if isinstance(claim, PatternsClaim):
        return _arc_pattern(claim, record)
    if not isinstance(claim, DerivedClaim):
        return _refuted_member(claim, record)
    if "member" in record:
        return _derived_member(claim, record)
    if "tree" in record:
        return _tree(claim, record)
    return _arc_pattern(claim.theorem, record)


def check_case(patterns: frozenset[State], record: reading.Record) -> Discharged:
    """The case cannot arise: its facts contradict some instances of the axioms."""
    parts, instances, steps = reading.fields(record, "case", "axioms", "refutation")
    case = Case(*(reading.typed(part, str) for part in reading.items(parts, 3)))
    witnesses = Witnesses(case)
    clauses = [witnesses.axiom(instance, patterns) for instance in reading.terms(instances)]
    return Discharged(case.name(), _refuted(witnesses.orders, clauses, steps, *witnesses.facts))


def _sorting_run(claim: PermutationClaim, record: reading.Record) -> Discharged:
    (moves,) = reading.fields(record, "moves")
    check_run(claim.permutation, reading.run(moves), claim.s, claim.t)
    return Discharged("verdict")


def _obstruction(claim: PermutationClaim, record: reading.Record) -> Discharged:
    """The entries at these positions form an unsortable pattern."""
    positions, steps = reading.fields(record, "positions", "refutation")
    fenced = [0, *reading.integers(positions), len(claim.permutation) + 1]
    if not all(left < right for left, right in pairwise(fenced)):
        raise Rejected("the positions must increase, and lie within the permutation")
    pattern = reading.short_permutation(list(pattern_at(claim.permutation, positions)))
    return Discharged("verdict", _unsortable(pattern, claim.s, claim.t, steps))


def _refuted_member(claim: BasisClaim, record: reading.Record) -> Discharged:
    """The member's order formula is refuted, and each of its one-point deletions is sortable."""
    entries, steps, runs = reading.fields(record, "member", "refutation", "deletions")
    member = reading.short_permutation(entries)
    _check_deletions(claim, member, runs)
    return Discharged(member_name(member), _unsortable(member, claim.s, claim.t, steps))


def _derived_member(claim: DerivedClaim, record: reading.Record) -> Discharged:
    """The member contains an arc pattern, and each of its one-point deletions is sortable."""
    keys = "member", "pattern", "positions", "deletions"
    entries, number, positions, runs = reading.fields(record, *keys)
    member = reading.short_permutation(entries)
    pattern = claim.theorem.pattern(reading.typed(number, int))
    names = reading.integers(positions, len(pattern.permutation))
    root(ArcPattern(member)).check_contains(pattern, names, (claim.s, claim.t))
    _check_deletions(claim, member, runs)
    return Discharged(member_name(member))


def _check_deletions(claim: BasisClaim, member: Perm, runs: Any) -> None:
    for pattern, moves in zip(deletions(member), reading.items(runs, len(member)), strict=True):
        check_run(pattern, reading.run(moves), claim.s, claim.t)


def _arc_pattern(theorem: PatternsClaim, record: reading.Record) -> Discharged:
    """Whatever contains this arc pattern is unsortable, at any capacities."""
    number, steps = reading.fields(record, "pattern", "refutation")
    pattern = theorem.pattern(reading.typed(number, int))
    return Discharged(pattern_name(number), _refuted(*arc_formula(pattern), steps))


def _tree(claim: DerivedClaim, record: reading.Record) -> Discharged:
    number, steps = reading.fields(record, "tree", "steps")
    tree = Tree(claim.theorem, (claim.s, claim.t), reading.typed(number, int))
    for perm in sorted(tree.check(reading.terms(steps)) - claim.members):
        raise Rejected(f"the tree is closed by {show(perm)}, and the list misses it")
    return Discharged(tree_name(number))


def _unsortable(perm: Perm, s: Capacity, t: Capacity, steps: Any) -> Refutation:
    encoding = OrderEncoding(len(perm), s, t)
    return _refuted(encoding, list(encoding.clauses(perm)), steps)


def _refuted(variables: Variables, clauses: list[Clause], steps: Any, *facts: int) -> Refutation:
    refutation = Refutation(variables, frozenset(facts), clauses, reading.steps(steps))
    check_refutation(refutation)
    return refutation
