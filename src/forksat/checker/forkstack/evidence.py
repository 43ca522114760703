"""Checks one line of evidence, once it has named an obligation of the claim."""

from collections.abc import Callable
from functools import partial
from typing import Any

from forksat.checker import reading
from forksat.checker.forkstack.claims import (
    BasisClaim,
    Claim,
    DerivedClaim,
    PatternsClaim,
    PermutationClaim,
    with_theorem,
)
from forksat.checker.forkstack.induction import Case, Invariant, read_invariant
from forksat.checker.forkstack.nodes import root
from forksat.checker.forkstack.obligations import (
    VERDICT,
    Obligations,
    member_name,
    name_of,
    pattern_name,
    tree_name,
)
from forksat.checker.forkstack.order import OrderEncoding, arc_formula
from forksat.checker.forkstack.states import State
from forksat.checker.forkstack.trees import Tree
from forksat.checker.forkstack.witnesses import PLACES, Witnesses
from forksat.checker.reading import ReadNext
from forksat.checker.refutation import Discharged, Refutation, check_refutation
from forksat.checker.variables import Clause, Variables
from forksat.core.arcs import ArcPattern
from forksat.core.errors import Rejected
from forksat.core.machine import Capacity, check_run
from forksat.core.permutations import Perm, deletions, pattern_at, show

Check = Callable[[], Refutation | None]
"""Raises ``Rejected`` unless the line proves its subject. Returns the refutation, if one did."""


def read_outline(claim: Claim, read_next: ReadNext) -> tuple[Claim, Invariant | None]:
    """The whole claim and its invariant, from the lines between the first and the evidence."""
    if isinstance(claim, DerivedClaim):
        missing = "a derived basis needs its arc patterns on the next line"
        claim = read_next(partial(with_theorem, claim), missing)
    if isinstance(claim, PermutationClaim) or claim.complete_to != "all":
        return claim, None
    missing = "a claim for all lengths needs an invariant on the next line"
    with_arcs = isinstance(claim, PatternsClaim | DerivedClaim)
    return claim, read_next(partial(read_invariant, with_arcs), missing)


def check_evidence(claim: Claim, obligations: Obligations, line: bytes) -> Discharged:
    """Raise ``Rejected`` unless the line proves something that the claim calls for."""
    subject, check = identify(claim, obligations.cases.invariant, line)
    obligations.require(subject)
    return Discharged(name_of(subject), check())


def identify(claim: Claim, invariant: frozenset[State], line: bytes) -> tuple[Case | str, Check]:
    """The subject of a line, and the check that would show it. Nothing is checked yet."""
    if isinstance(claim, PermutationClaim):
        record = reading.record(line, moves=2 * len(claim.permutation))
        return VERDICT, partial(_sorting_run if claim.sortable else _obstruction, claim, record)
    record = reading.record(line)
    if "case" in record:
        case = _read_case(record["case"])
        return case, partial(_case, case, invariant, record)
    if "member" in record and isinstance(claim, BasisClaim):
        member = reading.short_permutation(record["member"])
        if isinstance(claim, DerivedClaim):
            return member_name(member), partial(_derived_member, claim, member, record)
        return member_name(member), partial(_refuted_member, claim, member, record)
    if "tree" in record and isinstance(claim, DerivedClaim):
        number = reading.typed(record["tree"], int)
        return tree_name(number), partial(_tree, claim, number, record)
    if "pattern" in record and isinstance(claim, PatternsClaim | DerivedClaim):
        number = reading.typed(record["pattern"], int)
        theorem = claim.theorem if isinstance(claim, DerivedClaim) else claim
        return pattern_name(number), partial(_arc_pattern, theorem.pattern(number), record)
    raise Rejected(f"this claim takes no evidence with the keys {list(record)!r:.100}")


def _read_case(parts: Any) -> Case:
    case = Case(*(reading.typed(part, str) for part in reading.items(parts, 3)))
    if case.maximum not in PLACES:
        raise Rejected(f"the maximum is in the load or the input, not {case.maximum!r:.40}")
    return case


def _case(case: Case, invariant: frozenset[State], record: reading.Record) -> Refutation:
    """The case cannot arise: its facts contradict some instances of the axioms."""
    _, instances, steps = reading.fields(record, "case", "axioms", "refutation")
    witnesses = Witnesses(case)
    clauses = [witnesses.axiom(instance, invariant) for instance in reading.terms(instances)]
    return _refuted(witnesses.orders, clauses, steps, *witnesses.facts)


def _sorting_run(claim: PermutationClaim, record: reading.Record) -> None:
    (moves,) = reading.fields(record, "moves")
    check_run(claim.permutation, reading.run(moves), claim.s, claim.t)


def _obstruction(claim: PermutationClaim, record: reading.Record) -> Refutation:
    """The entries at these positions form an unsortable pattern."""
    positions, steps = reading.fields(record, "positions", "refutation")
    positions = reading.positions(positions, len(claim.permutation))
    pattern = reading.short_permutation(list(pattern_at(claim.permutation, positions)))
    return _unsortable(pattern, claim.s, claim.t, steps)


def _refuted_member(claim: BasisClaim, member: Perm, record: reading.Record) -> Refutation:
    """The member's order formula is refuted, and each of its one-point deletions is sortable."""
    _, steps, runs = reading.fields(record, "member", "refutation", "deletions")
    _check_deletions(claim, member, runs)
    return _unsortable(member, claim.s, claim.t, steps)


def _derived_member(claim: DerivedClaim, member: Perm, record: reading.Record) -> None:
    """The member contains an arc pattern, and each of its one-point deletions is sortable."""
    keys = "member", "pattern", "positions", "deletions"
    _, number, positions, runs = reading.fields(record, *keys)
    pattern = claim.theorem.pattern(reading.typed(number, int))
    names = reading.integers(positions, len(pattern.permutation))
    root(ArcPattern(member)).check_contains(pattern, names, (claim.s, claim.t))
    _check_deletions(claim, member, runs)


def _check_deletions(claim: BasisClaim, member: Perm, runs: Any) -> None:
    for pattern, moves in zip(deletions(member), reading.items(runs, len(member)), strict=True):
        check_run(pattern, reading.run(moves), claim.s, claim.t)


def _arc_pattern(pattern: ArcPattern, record: reading.Record) -> Refutation:
    """Whatever contains this arc pattern is unsortable, at any capacities."""
    _, steps = reading.fields(record, "pattern", "refutation")
    return _refuted(*arc_formula(pattern), steps)


def _tree(claim: DerivedClaim, number: int, record: reading.Record) -> None:
    """Whatever contains this arc pattern contains a member, or an earlier pattern."""
    _, steps = reading.fields(record, "tree", "steps")
    tree = Tree(claim.theorem, (claim.s, claim.t), number)
    missing = tree.check(reading.terms(steps)) - claim.members
    if missing:
        raise Rejected(f"the tree is closed by {show(min(missing))}, and the list misses it")


def _unsortable(perm: Perm, s: Capacity, t: Capacity, steps: Any) -> Refutation:
    encoding = OrderEncoding(len(perm), s, t)
    return _refuted(encoding, list(encoding.clauses(perm)), steps)


def _refuted(variables: Variables, clauses: list[Clause], steps: Any, *facts: int) -> Refutation:
    refutation = Refutation(variables, frozenset(facts), clauses, reading.steps(steps))
    check_refutation(refutation)
    return refutation
