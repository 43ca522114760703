"""Refutes one case of the induction, by counterexample-guided SAT.

Start with the axioms that merge the witnesses, and those with one more witness. A model is then
a state in which both moves lose. Shrink it to a minimal lost pattern, forbid that occurrence, and
solve again, until there is no model. The patterns that the refutation uses belong in the invariant,
known before or not. So a case depends on no other case, and gives the same line wherever and
whenever it is run.
"""

from collections.abc import Iterable
from operator import neg

from forksat.certificates.issuing import json_line
from forksat.certificates.workbook import Evidence
from forksat.checker import reading
from forksat.checker.forkstack.claims import PatternsClaim
from forksat.checker.forkstack.evidence import identify
from forksat.checker.forkstack.induction import Case
from forksat.checker.forkstack.obligations import name_of
from forksat.checker.forkstack.states import State
from forksat.checker.forkstack.witnesses import Witnesses, links_of
from forksat.checker.refutation import Step
from forksat.checker.variables import Clause
from forksat.checker.witness_orders import ORDER_AXIOMS
from forksat.core.arcs import Link
from forksat.core.errors import Rejected
from forksat.core.machine import Capacity
from forksat.forkstack.prover.axioms import (
    Axiom,
    Chains,
    Entry,
    Merge,
    PatternAxiom,
    clause_of,
    first_axioms,
)
from forksat.forkstack.prover.lost_states import LostStates, lost_states_for, unpack
from forksat.sat.hints import only_cited
from forksat.sat.solver import Solver, refute_clauses


def refute_case(s: Capacity, t: Capacity, case: Case, *, shorten: bool = False) -> Evidence:
    """To ``shorten`` the refutation, a fresh solver is given only the axioms that it used."""
    witnesses, lost = Witnesses(case), lost_states_for(s, t)
    chains = Chains(case, witnesses)
    formula = Formula(witnesses, (*chains.axioms(), *first_axioms(lost, case, witnesses)))
    with Solver(formula.clauses, with_proof=True) as solver:
        while (model := solver.solve()) is not None:
            true = formula.true_literals(model)
            solver.add(formula.add(_against(chains.merge(true), true, witnesses, lost)))
        axioms, steps = formula.core(solver.refutation(formula.clauses))
    if shorten and len(steps) > 1:
        core = Formula(witnesses, axioms)
        axioms, steps = core.core(refute_clauses(core.clauses, case.name()))
    instances = [axiom.to_json() for axiom in axioms]
    patterns = frozenset(axiom.pattern for axiom in axioms if isinstance(axiom, PatternAxiom))
    return Evidence(json_line({"case": case, "axioms": instances, "refutation": steps}), patterns)


def recheck_case(s: Capacity, t: Capacity, line: bytes) -> tuple[str, Evidence]:
    """A kept line, if it is valid and uses only patterns that belong in the invariant."""
    record = reading.record(line)
    names = {name for name, _ in reading.terms(record.get("axioms"))}
    patterns = frozenset(names - ORDER_AXIOMS.keys())
    case, check = identify(PatternsClaim(()), patterns, line)
    check()
    if any(lost_states_for(s, t).minimal_lost(pattern) != pattern for pattern in patterns):
        raise Rejected("it uses a pattern that is not minimal lost")
    return name_of(case), Evidence(line, patterns)


class Formula:
    """A case's axioms so far, and their ``clauses``, less the literals that the facts deny."""

    def __init__(self, witnesses: Witnesses, axioms: Iterable[Axiom]) -> None:
        self._orders, self._facts = witnesses.orders, witnesses.facts
        self._denied = frozenset(map(neg, self._facts))
        self._axioms: list[Axiom] = []
        self.clauses: list[Clause] = []
        self.add(axioms)

    def add(self, axioms: Iterable[Axiom]) -> list[Clause]:
        """Add each axiom that no fact satisfies, and return the new clauses."""
        denied, old = self._denied, len(self.clauses)
        for axiom in axioms:
            clause = clause_of(axiom, self._orders)
            if self._facts.isdisjoint(clause):
                self._axioms.append(axiom)
                self.clauses.append([literal for literal in clause if literal not in denied])
        return self.clauses[old:]

    def true_literals(self, model: list[int]) -> frozenset[int]:
        return self._facts.union(model) - self._denied

    def core(self, steps: list[Step]) -> tuple[list[Axiom], list[Step]]:
        """The axioms that the steps cite, and the steps with their hints numbered to match."""
        cited, steps = only_cited(steps)
        return [self._axioms[hint - 1] for hint in cited if hint <= len(self._axioms)], steps


def _against(
    merge: Merge, true: frozenset[int], witnesses: Witnesses, lost: LostStates
) -> Iterable[PatternAxiom]:
    """Axioms that the model breaks: each forbids a minimal lost pattern in the model's state.

    A clause is short, and so rules out many merges, when its occurrence stays within one chain.
    So the state is shrunk once towards each chain.
    """

    def open_literals(axiom: PatternAxiom) -> int:
        clause = clause_of(axiom, witnesses.orders)
        return sum(-literal not in witnesses.facts for literal in clause)

    def towards(favoured: range, other: range) -> PatternAxiom:
        packed, kept = lost.shrink(merge.state, _order_of_deletion(merge, favoured, other))
        pattern = unpack(packed)
        occurrence = [merge.entries[index] for index in kept if index in merge.entries]
        instances = (
            PatternAxiom(pattern, chosen, _spanned(pattern, chosen, true, witnesses))
            for chosen in _namings(occurrence, witnesses)
        )
        return min(instances, key=open_literals)

    drop, load = witnesses.chains
    return dict.fromkeys([towards(load, drop), towards(drop, load)])


def _order_of_deletion(merge: Merge, favoured: range, other: range) -> list[int]:
    """The index of each entry. Those of the favoured chain alone come last."""
    of_other, shared, maximum, of_favoured = groups = [list[int]() for _ in range(4)]
    for index, entry in reversed(merge.entries.items()):
        if len(entry) > 1:
            shared.append(index)
        elif entry[0] in other:
            of_other.append(index)
        elif entry[0] in favoured:
            of_favoured.append(index)
        else:
            maximum.append(index)
    return [index for group in groups for index in group]


def _namings(occurrence: list[Entry], witnesses: Witnesses) -> list[tuple[int, ...]]:
    """A witness for each entry, preferring those of ``drop``, or the maximum, or ``load``."""
    drop_first, maximum_first = tuple(map(min, occurrence)), tuple(map(max, occurrence))
    if drop_first == maximum_first:
        return [drop_first]
    is_in_load = witnesses.chains[1].__contains__
    load_first = tuple([max(entry, key=is_in_load) for entry in occurrence])
    return list(dict.fromkeys([drop_first, maximum_first, load_first]))


def _spanned(
    pattern: State, chosen: tuple[int, ...], true: frozenset[int], witnesses: Witnesses
) -> tuple[Link, ...]:
    """For each arc of the pattern, an arc of the case that it spans in the model."""

    def is_before(order: int, a: int, b: int) -> bool:
        return a != b and witnesses.orders.less[order][a][b] in true

    def spans(outer: Link, inner: Link) -> bool:
        (order, first, last), (inner_order, inner_first, inner_last) = outer, inner
        sticks_out = is_before(order, inner_first, first) or is_before(order, last, inner_last)
        return order == inner_order and not sticks_out

    arcs = links_of(pattern, chosen)
    return tuple(next(far for far in witnesses.far if spans(arc, far)) for arc in arcs)
