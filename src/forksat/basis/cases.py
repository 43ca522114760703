"""Refutes one case of the induction, by counterexample-guided SAT.

Start with the axioms that merge the witnesses. A model is then a state in which both moves lose.
Shrink it to a minimal lost pattern, forbid that occurrence, and solve again, until there is no
model. The patterns that the refutation uses belong in the invariant, known before or not.
So a case depends on no other case, and gives the same line wherever and whenever it is run.
"""

from pysat.solvers import Glucose4

from forksat.basis.game import Game, game_for, unpack
from forksat.basis.ledger import Evidence
from forksat.basis.merging import Chains, Instance, Names
from forksat.checker.induction import Case
from forksat.checker.refutation import Step
from forksat.checker.variables import Clause
from forksat.checker.witnesses import ORDER_AXIOMS, Witnesses
from forksat.core.machine import Capacity
from forksat.formats.certificates import json_line
from forksat.planning.hints import add_hints


def refute_case(s: Capacity, t: Capacity, case: Case) -> Evidence:
    witnesses, game = Witnesses(case), game_for(s, t)
    chains, facts, orders = Chains(case, witnesses), witnesses.facts, witnesses.orders
    # The solver sees only the variables that the facts leave open, numbered without gaps.
    free = [v for v in range(1, orders.count + 1) if v not in facts and -v not in facts]
    wide = [0, *free, *(-v for v in reversed(free))]
    narrow = {wide[literal]: literal for literal in range(-len(free), len(free) + 1)}

    instances: list[Instance] = []
    clauses: list[Clause] = []
    for instance in chains.axioms():
        clause = ORDER_AXIOMS[instance[0]][0](orders, *instance[1:])
        if facts.isdisjoint(clause):
            instances.append(instance)
            clauses.append([narrow[literal] for literal in clause if literal in narrow])

    with Glucose4(bootstrap_with=clauses, with_proof=True) as solver:
        while solver.solve():
            state, entries = chains.state(facts.union(map(wide.__getitem__, solver.get_model())))
            instance, clause = _forbid(state, entries, witnesses, game)
            instances.append(instance)
            clauses.append([narrow[literal] for literal in clause])
            solver.add_clause(clauses[-1])
        steps = add_hints(clauses, solver.get_proof())
    return _trimmed(case, instances, [([wide[x] for x in lemma], hints) for lemma, hints in steps])


def _forbid(
    state: bytes, entries: list[Names], witnesses: Witnesses, game: Game
) -> tuple[Instance, Clause]:
    """An occurrence of a minimal lost pattern in the state, and the clause against it.

    The clause is short, and so rules out many merges, when the occurrence stays within one chain.
    So the entries of ``drop`` are deleted first, and shared ones last.
    """
    in_load, top = witnesses.chains[1], witnesses.maximum

    def turn(index: int) -> int:
        names = entries[index]
        return 3 if names[0] == top else 2 if len(names) > 1 else int(names[0] in in_load)

    victims = sorted((index for index in reversed(range(len(state))) if state[index]), key=turn)
    packed, kept = game.shrink(state, victims)
    pattern, occurrence = unpack(packed), [entries[index] for index in kept if entries[index]]
    namings = [[names[0] for names in occurrence]]
    if any(len(names) > 1 for names in occurrence):
        namings.append([names[-1] for names in occurrence])
        namings.append([next((w for w in names if w in in_load), names[0]) for names in occurrence])
    clauses = [
        [x for x in witnesses.orders.forbid(pattern, chosen) if -x not in witnesses.facts]
        for chosen in namings
    ]
    clause = min(clauses, key=len)
    return (pattern, *namings[clauses.index(clause)]), clause


def _trimmed(case: Case, instances: list[Instance], steps: list[Step]) -> Evidence:
    """Keep only the instances that the hints cite, and renumber the hints to match."""
    cited = sorted({hint for _, hints in steps for hint in hints})
    number = {hint: place for place, hint in enumerate(cited, 1)}
    used = [instances[hint - 1] for hint in cited if hint <= len(instances)]
    steps = [(lemma, [number[hint] for hint in hints]) for lemma, hints in steps]
    line = json_line({"case": case, "axioms": used, "refutation": steps})
    return Evidence(line, frozenset(name for name, *_ in used if name not in ORDER_AXIOMS))
