"""Grows an inductive invariant from nothing, with the tree that proves it so.

The invariant holds only minimal lost states. Each one, with a move undone, gives another lost state
or a blocker of that move. A new blocker is a new child of every node that is split on its move, and
a refuted node may bring in more states. When no node is left, the states that lie wholly in the
input are the basis. No bound on their length is assumed, and no permutations are enumerated.

Small nodes go first, in waves of a fixed size. So the course of the search, and the point at which
its budget ends, do not depend on the workers.
"""

import heapq
import json
from collections.abc import Iterable
from functools import partial
from itertools import islice, takewhile
from typing import NamedTuple

from forksat.certificates.issuing import json_line
from forksat.certificates.workbook import Workbook
from forksat.checker.networks import induction
from forksat.checker.networks.induction import (
    EMPTY,
    REFUTED,
    Node,
    candidates,
    choices_for,
    is_impossible,
    undone,
)
from forksat.checker.networks.states import MAX_STATES, avoiders, entries_of
from forksat.checker.reading import Reach
from forksat.checker.sizes import MAX_ENTRIES
from forksat.core.errors import Rejected
from forksat.core.machine import INF
from forksat.core.network import OUTPUT, Rules, State
from forksat.core.permutations import Perm
from forksat.networks.prover.lost_states import Budget, LostStates, Outgrown
from forksat.networks.prover.nodes import (
    Extension,
    Task,
    extensions_of,
    node_name,
    renumbered,
    settle,
)
from forksat.networks.search import OutOfSteps, Packed, Search, pack, part_of, unpack

WAVE = 200


class Induction:
    def __init__(self, rules: Rules, reach: Reach, workbook: Workbook, budget: Budget) -> None:
        self._rules, self._reach, self._workbook, self._budget = rules, reach, workbook, budget
        self.lost = LostStates(rules, workbook.workers, budget)
        self._moves = dict(enumerate(rules.moves, 1))
        self._choices = {number: choices_for(rules, number, ()) for number in self._moves}
        self._extensions: dict[State, list[Extension]] = {}
        self._splits: dict[Node, int] = {}
        self._waiting: list[tuple[int, int, Node]] = []
        self._nodes = 0

    def close(self) -> None:
        """Grow the invariant until it is inductive. Raises ``OutOfSteps`` if the budget ends.

        A capacity may be too large to rule out. The short members are still looked for then.
        """
        rules, workers = self._rules, self._workbook.workers
        rule_out = partial(_ruling_out_limits, rules, self._reach)
        (limits,) = workers.map(rule_out, [self._budget])
        self._budget.spend(limits.steps)
        outputs = {
            number: list(candidates(rules, move, ())) for number, move in self._moves.items()
        }
        self._grow([*limits.states, *self._sift(outputs)])
        self._wait_for([()])
        while self._waiting:
            wave = [heapq.heappop(self._waiting)[-1] for _ in self._waiting[:WAVE]]
            self._grow(self._settle(wave))
        if limits.failure:
            raise limits.failure

    def _grow(self, states: list[Packed]) -> None:
        while new := list(map(unpack, self.lost.add(states))):
            earlier = {
                number: [x for state in new for x in undone(move, state)]
                for number, move in self._moves.items()
                if move.target != OUTPUT
            }
            states = self._sift(earlier)
        if len(self.lost.states) > MAX_STATES or self._nodes > induction.MAX_NODES:
            raise Outgrown("the proof has outgrown the limits of a certificate")

    def _sift(self, found: dict[int, list[State]]) -> list[Packed]:
        """Make a blocker of each candidate that can finish. Return a lost state in each other."""
        lost = self.lost.minimal_in(pack(state) for states in found.values() for state in states)
        for number, states in found.items():
            live = [state for state in states if not self.lost.citation(state)]
            usual = len(choices_for(self._rules, number, ()))
            new = choices_for(self._rules, number, live)[usual:]
            self._choices[number] += new
            parents = [node for node, move in self._splits.items() if move == number] if new else []
            self._wait_for((*node, choice) for node in parents for choice in new)
        return lost

    def _wait_for(self, nodes: Iterable[Node]) -> None:
        for node in nodes:
            self._nodes += 1
            if not is_impossible(self._rules, node):
                witnesses = sum(len(entries_of(blocker)) for blocker in _blockers(node))
                heapq.heappush(self._waiting, (witnesses, self._nodes, node))

    def _settle(self, wave: list[Node]) -> list[Packed]:
        """Split or refute each node. Return the states that the refutations use."""
        self._extend([blocker for node in wave for blocker in _blockers(node)])
        tasks = {
            node_name(node): Task(node, [self._extensions[x] for x in _blockers(node)])
            for node in wave
        }
        prove = partial(settle, self._rules, self._reach, self._budget.steps)
        label = f"{len(self.lost.inputs())} members, {len(self._waiting):,} nodes waiting"
        records = {}
        for evidence in self._workbook.gather(prove, tasks, label):
            records[evidence.line] = record = json.loads(evidence.line)
            self._budget.spend(record["work"])

        states: list[Packed] = []
        for node, line in zip(wave, self._workbook.lines(tasks), strict=True):
            states += map(pack, records[line].get("states", ()))
            if moves := records[line].get("split"):
                self._splits[node] = move = min(moves, key=lambda each: len(self._choices[each]))
                self._wait_for((*node, choice) for choice in self._choices[move])
        return states

    def _extend(self, blockers: list[State]) -> None:
        new = [blocker for blocker in dict.fromkeys(blockers) if blocker not in self._extensions]
        results = self._workbook.workers.map(
            partial(_extended, self._rules, self._budget.steps), new
        )
        for blocker, (extensions, steps) in zip(new, results, strict=True):
            self._budget.spend(steps)
            self._extensions[blocker] = extensions

    def evidence(self) -> list[bytes]:
        """The outline, and a line for each refuted node. The choices are in the checker's order."""
        states = self.lost.in_order()
        numbers = {pack(state): number for number, state in enumerate(states, 1)}
        invariant = [x for x in states if _covers(self._reach, len(entries_of(x)))]
        excuses, choices = [], {}
        for number, move in self._moves.items():
            found = list(candidates(self._rules, move, invariant))
            excuses.append(list(map(self.lost.citation, found)))
            live = (state for state in found if not self.lost.citation(state))
            choices[number] = choices_for(self._rules, number, live)

        tree: list[int | str] = []
        lines, waiting = [], list[Node]([()])
        while waiting:
            if move_number := self._splits.get(node := waiting.pop()):
                tree.append(move_number)
                waiting += [(*node, choice) for choice in reversed(choices[move_number])]
            elif is_impossible(self._rules, node):
                tree.append(EMPTY)
            else:
                tree.append(REFUTED)
                lines.append(json_line({"node": len(tree), **self._refutation(node, numbers)}))
        return [json_line({"states": states, "excuses": excuses, "tree": tree}), *lines]

    def _refutation(self, node: Node, numbers: dict[Packed, int]) -> dict[str, object]:
        record = json.loads(*self._workbook.lines([node_name(node)]))
        listed = {own: numbers[pack(state)] for own, state in enumerate(record["states"], 1)}
        return {"axioms": renumbered(record["axioms"], listed), "refutation": record["refutation"]}


def _blockers(node: Node) -> list[State]:
    return [choice.blocker for choice in node if choice.blocker]


def _covers(reach: Reach, length: float) -> bool:
    return length < INF if reach == "all" else length <= reach


def _extended(rules: Rules, allowance: float, blocker: State) -> tuple[list[Extension], int]:
    search = Search(rules, allowance)
    return list(extensions_of(search, pack(blocker))), search.steps


class RuledOut(NamedTuple):
    """Minimal lost states, of which one is in whatever breaks a limit, and the steps taken.

    If they could not all be found, ``failure`` says why.
    """

    states: list[Packed]
    steps: int
    failure: OutOfSteps | None


def _ruling_out_limits(rules: Rules, reach: Reach, budget: Budget) -> RuledOut:
    search, found = Search(rules, budget.steps), []
    failure: OutOfSteps | None = None

    def is_lost(container: int, held: Perm) -> bool:
        state = pack(rules.holding(container, held))
        if loss := search.minimal_loss(state):
            budget.require_room_for(loss.bit_count())
            found.append(part_of(state, loss))
        return bool(loss)

    for container, (capacity, avoids) in enumerate(rules.limits):
        lengths = [int(n) for n in (capacity + 1, *map(len, avoids)) if _covers(reach, n)]
        levels = islice(avoiders(partial(is_lost, container)), max(lengths, default=0) + 1)
        too_large = Outgrown(
            f"the search cannot cover every way to overfill a capacity of {capacity}"
        )
        try:
            for length, _ in enumerate(takewhile(bool, levels)):
                budget.require_room_for(length)
        except Rejected:
            failure = too_large
        except OutOfSteps as error:
            failure = too_large if capacity >= MAX_ENTRIES else error
    return RuledOut(found, search.steps, failure)
