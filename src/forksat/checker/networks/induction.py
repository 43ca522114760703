"""What the listed states must satisfy for a list to be complete, by induction.

The invariant M is the listed states whose length the claim covers. X stands for any non-empty state
of such a length that avoids M. If every X has a move to a state that avoids M, then whatever avoids
M is sortable. A tree of cases shows that no X has all its moves fail. ``docs/network-proof.md``
proves each lemma named here.
"""

from collections.abc import Iterable, Iterator
from itertools import islice, takewhile
from typing import Any, NamedTuple

from forksat.checker import reading
from forksat.checker.networks.claims import NetworkBasisClaim
from forksat.checker.networks.states import Listed, avoiders, entries_of
from forksat.core.errors import Rejected
from forksat.core.machine import INF
from forksat.core.network import ALL, FRONT, INPUT, LAST, OUTPUT, Rules, State, Transfer
from forksat.core.permutations import show

MAX_CANDIDATES = 100_000
MAX_NODES = 300_000
EMPTY, REFUTED = "empty", "refuted"


class Choice(NamedTuple):
    """Why the move with this number fails in X: X contains the ``blocker``, or if there is none,
    the move's source is empty. An ``anchored`` blocker has the very entry that the move would take.
    """

    move: int
    blocker: State | None = None
    anchored: bool = False


Node = tuple[Choice, ...]


def open_nodes(
    claim: NetworkBasisClaim, listed: Listed, excuses: Any, tree: Any
) -> dict[int, Node]:
    """Check all that needs no refutation. Give the nodes that need one, by their steps' numbers."""
    rules, members = claim.rules, set(claim.basis)
    invariant = [state for state in listed.states if claim.covers(len(entries_of(state)))]
    for state in invariant:
        if state == rules.holding(INPUT, state[INPUT]) and state[INPUT] not in members:
            raise Rejected(f"the input {show(state[INPUT])} is a listed state, and no member")
    for container in range(len(rules.limits)):
        _check_limits(claim, listed, container)

    excuses = list(map(reading.items, reading.items(excuses, len(rules.moves))))
    if sum(map(len, excuses)) > MAX_CANDIDATES:
        raise Rejected(f"the limit for candidates is {MAX_CANDIDATES:,}")
    choices = {}
    for number, (move, its_excuses) in enumerate(zip(rules.moves, excuses, strict=True), 1):
        found = list(islice(candidates(rules, move, invariant), len(its_excuses) + 1))
        live = []
        for state, excuse in zip(found, reading.items(its_excuses, len(found)), strict=True):
            if excuse == []:
                live.append(state)
            else:
                listed.cited(state, excuse)  # So X cannot contain it.
        choices[number] = choices_for(rules, number, live)
    return _walk(rules, choices, reading.at_most(MAX_NODES, "the steps of the tree", tree))


def _check_limits(claim: NetworkBasisClaim, listed: Listed, container: int) -> None:
    """Lemma N4: whatever breaks a limit of this container contains a listed state."""
    limits = claim.rules.limits[container]
    too_many = 0 if limits.capacity == INF else int(limits.capacity) + 1
    lengths = filter(claim.covers, [0, too_many, *map(len, limits.avoids)])
    levels = avoiders(lambda held: claim.rules.holding(container, held) in listed.numbers)
    for level in takewhile(bool, islice(levels, max(lengths) + 1)):
        for held in sorted(level):
            if len(held) > limits.capacity or held in limits.avoids:
                raise Rejected(f"no listed state rules out {show(held)} in container {container}")


def candidates(rules: Rules, move: Transfer, invariant: Iterable[State]) -> Iterator[State]:
    """Lemma N5: if the move takes entries from X and fails, then X contains one of these."""
    if move.target != OUTPUT:
        for state in invariant:
            yield from undone(move, state)
        return
    for container in range(len(rules.limits)):
        parts = list(rules.holding(container, (1,)))
        smaller = parts[move.source]
        parts[move.source] = (*smaller, 2) if move.take == LAST else (2, *smaller)
        yield tuple(parts)


def undone(move: Transfer, state: State) -> Iterator[State]:
    """Each state that a move between containers takes to this one, whatever its conditions."""
    source, take, target, put, _ = move
    held, left = state[target], state[source]
    if take == ALL and left:
        return
    for count in range(1, len(held if take == ALL else held[:1]) + 1):
        earlier = list(state)
        if put == FRONT:
            taken, earlier[target] = held[:count][::-1], held[count:]
        else:
            taken, earlier[target] = held[-count:], held[:-count]
        earlier[source] = left + taken if take == LAST else taken + left
        yield tuple(earlier)


def choices_for(rules: Rules, number: int, live: Iterable[State]) -> list[Choice]:
    """Every reason for a move to fail. An entry in a container that must be empty is one alone."""
    move = rules.moves[number - 1]
    not_empty = [Choice(number, rules.holding(each, (1,))) for each in move.while_empty]
    blockers = [state for state in live if not any(state[each] for each in move.while_empty)]
    return [Choice(number), *not_empty, *(Choice(number, x, move.take != ALL) for x in blockers)]


def _walk(rules: Rules, choices: dict[int, list[Choice]], steps: list[Any]) -> dict[int, Node]:
    """Lemma N6: there is a step for each node, in preorder, and the checker derives the nodes."""
    waiting: list[Node] = [()]
    to_refute = {}
    for number, step in enumerate(steps, 1):
        if not waiting:
            raise Rejected("the tree is closed before its last step")
        node = waiting.pop()
        if step == REFUTED:
            to_refute[number] = node
        elif step == EMPTY:
            if not is_impossible(rules, node):
                raise Rejected(f"the empty containers do not close step {number} of the tree")
        elif type(step) is int and step in choices.keys() - {choice.move for choice in node}:
            waiting += [(*node, choice) for choice in reversed(choices[step])]
        else:
            raise Rejected(f"step {number} of the tree neither closes it nor names a new move")
        if len(waiting) > len(steps) - number:
            break
    if waiting:
        raise Rejected("the tree leaves some of its nodes open")
    return to_refute


def empty_containers(rules: Rules, node: Node) -> set[int]:
    return {rules.moves[choice.move - 1].source for choice in node if choice.blocker is None}


def is_impossible(rules: Rules, node: Node) -> bool:
    """Whether X would be empty, or would have an entry in an empty container."""
    empty = empty_containers(rules, node)
    blockers = filter(None, (choice.blocker for choice in node))
    return len(empty) == len(rules.limits) or any(x[each] for x in blockers for each in empty)
