"""Settles one node of the tree, by counterexample-guided SAT.

A model of the node's formula is a state in which every move that the node has chosen fails. If that
state is lost, a minimal lost state in it is forbidden, and the solver goes on. If it can finish,
the node is to be split on a move that wins in it. If there is no model, the node is refuted.

Most of the states that refute a node are part of one blocker, with one more witness. Those are
found once for each blocker, and forbidden from the start.

A node depends on no other node, and gives the same line wherever and whenever it is settled.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

from forksat.certificates.issuing import json_line
from forksat.certificates.workbook import Evidence
from forksat.checker import reading
from forksat.checker.networks.evidence import check_node
from forksat.checker.networks.induction import Choice, Node, choices_for, empty_containers
from forksat.checker.networks.states import Listed, read_state
from forksat.checker.networks.witnesses import NodeWitnesses
from forksat.checker.reading import Reach
from forksat.core.errors import Rejected
from forksat.core.network import Rules
from forksat.networks.prover.formula import Formula, Model
from forksat.networks.search import (
    BAR,
    Entries,
    Packed,
    Search,
    nearest_output_first,
    pack,
    part_of,
    size_of,
    unpack,
)

CLAUSES_A_STEP, PAIRS_A_STEP = 2, 16
"""So many clauses, or pairs of witnesses in a model, take about as long as a step of a search."""

NEW = -1


class Extension(NamedTuple):
    """A lost state, whose entries are these of a blocker, by position from 0, and a ``NEW`` one."""

    state: Packed
    entries: tuple[int, ...]
    container: int


class Task(NamedTuple):
    """A node, and the extensions of each of its blockers."""

    node: Node
    extensions: list[list[Extension]]


def extensions_of(search: Search, blocker: Packed) -> Iterator[Extension]:
    """Try a new entry in each place and with each value, unless a loss already covers that."""
    values, covered = range(1, size_of(blocker) + 2), set[tuple[int, int]]()
    for value, place in product(values, range(len(blocker) + 1)):
        if (place, value) in covered:
            continue
        raised = bytes([old + (old >= value) for old in blocker])
        state = raised[:place] + bytes([value]) + raised[place:]
        if not (loss := search.minimal_loss(state)):
            continue
        old_entries = raised.replace(BAR, b"")
        entries = [NEW if v == value else old_entries.index(v) for v in state if loss >> v & 1]
        yield Extension(part_of(state, loss), tuple(entries), state[:place].count(0))

        # The new entry may pass any that the loss does not use, but stays in its container.
        fences = [at for at, v in enumerate(raised) if not v or loss >> v & 1]
        first = max((at + 1 for at in fences if at < place), default=0)
        last = min((at for at in fences if at >= place), default=len(raised))
        ceiling = min((v for v in values[value:] if loss >> v & 1), default=values.stop)
        covered.update(product(range(first, last + 1), range(value, ceiling)))


def node_name(node: Node) -> str:
    return str([(choice.move, choice.blocker) for choice in node])


def settle(rules: Rules, reach: Reach, allowance: float, task: Task) -> Evidence:
    """A line for a checkpoint: the moves that may split the node, or its refutation."""
    from forksat.sat.solver import Solver

    node, search = task.node, Search(rules, allowance)

    def line(**outcome: object) -> Evidence:
        return Evidence(json_line({"choices": node, "work": search.steps, **outcome}))

    if not any(choice.blocker for choice in node):
        empty = empty_containers(rules, node)
        moves = [move for move in nearest_output_first(rules) if move.source not in empty]
        return line(split=[rules.moves.index(move) + 1 for move in moves])

    formula = _first_formula(rules, reach, task)
    search.spend(len(formula.clauses) // CLAUSES_A_STEP)
    with Solver(formula.clauses, with_proof=True) as solver:
        while (literals := solver.solve()) is not None:
            search.spend(len(formula.witnesses.colours) ** 2 // PAIRS_A_STEP + 1)
            given = len(formula.clauses)
            if model := formula.read(literals):
                if not (loss := search.minimal_loss(model.state)):
                    return line(split=[number for number, _ in search.winning_moves(model.state)])
                _forbid(formula, model, loss, reach)
            solver.add(formula.clauses[given:])
        axioms, steps = formula.used_by(solver.refutation(formula.clauses))
    search.spend(len(steps) * len(formula.witnesses.colours) // 2)

    states = dict.fromkeys(axiom[1] for axiom in axioms if axiom[0] == "state")
    numbers = {state: number for number, state in enumerate(states, 1)}
    return line(
        states=list(map(unpack, states)), axioms=renumbered(axioms, numbers), refutation=steps
    )


def renumbered(axioms: Iterable[Sequence[Any]], numbers: Mapping[Any, int]) -> list[Sequence[Any]]:
    """The axioms with each state replaced by its number."""
    return [("state", numbers[x[1]], *x[2:]) if x[0] == "state" else x for x in axioms]


def _first_formula(rules: Rules, reach: Reach, task: Task) -> Formula:
    formula = Formula(rules, task.node)
    colours = formula.witnesses.colours
    for chain, extensions in zip(formula.witnesses.chains, task.extensions, strict=True):
        others = [witness for witness in range(len(colours)) if witness not in chain]
        for (state, entries, container), other in product(extensions, others):
            if colours[other] == container and (reach == "all" or len(entries) <= reach):
                formula.forbid(state, tuple([other if at == NEW else chain[at] for at in entries]))
    return formula


def _forbid(formula: Formula, model: Model, loss: Entries, reach: Reach) -> None:
    """A clause is short, and so rules out many models, if most of it lies in one chain."""
    entries = [model.names[value] for value in model.state if loss >> value & 1]
    involved = set().union(*entries)
    share = {
        witness: len(involved.intersection(chain))
        for chain in formula.witnesses.chains
        for witness in chain
    }
    chosen = tuple([max(names, key=share.__getitem__) for names in entries])
    if reach != "all" and len(chosen) > reach:
        formula.forbid_length(chosen[: reach + 1])
    else:
        formula.forbid(part_of(model.state, loss), chosen)


def recheck_node(rules: Rules, reach: Reach, line: bytes) -> tuple[str, Evidence]:
    """A kept line, if it splits on new moves, or is valid and uses only minimal lost states."""
    record = reading.record(line)
    node = tuple(_read_choice(rules, each) for each in reading.items(record.get("choices")))
    if reading.typed(record.get("work"), int) < 0:
        raise Rejected("its work is negative")
    if "split" in record:
        moves = reading.integers(reading.fields(record, "choices", "work", "split")[2])
        unused = set(range(1, len(rules.moves) + 1)) - {choice.move for choice in node}
        if not (moves and unused.issuperset(moves)):
            raise Rejected("it does not split on new moves")
        return node_name(node), Evidence(line)
    keys = "choices", "work", "states", "axioms", "refutation"
    _, _, states, axioms, steps = reading.fields(record, *keys)
    listed, search = Listed(rules, states), Search(rules)
    check_node(NodeWitnesses(rules, node), listed, reach, axioms, steps)
    if not all(search.is_minimal_lost(pack(state)) for state in listed.states):
        raise Rejected("it uses a state that is not minimal lost")
    return node_name(node), Evidence(line)


def _read_choice(rules: Rules, value: Any) -> Choice:
    number, blocker, anchored = reading.items(value, 3)
    if not 1 <= reading.typed(number, int) <= len(rules.moves):
        raise Rejected("it names no move")
    if blocker is None:
        return Choice(number)
    state = read_state(rules, blocker)
    choice = Choice(number, state, reading.typed(anchored, bool))
    if choice not in choices_for(
        rules, number, [state] if state[rules.moves[number - 1].source] else []
    ):
        raise Rejected("it has a choice that its move cannot have")
    return choice
