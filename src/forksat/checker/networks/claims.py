"""What a certificate of format 3 can claim, and how its network is read and put in words.

The names of the containers are the author's, and could mislead. So they are dropped as they are
read, and the containers are called A, B, C, ... in their order.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from reprlib import repr as brief
from string import ascii_uppercase
from typing import Any

from forksat.checker import reading
from forksat.checker.reading import Reach
from forksat.checker.sizes import (
    MAX_AVOIDED,
    MAX_AVOIDED_LENGTH,
    MAX_CONTAINERS,
    MAX_DECIDED_LENGTH,
    MAX_ENTRIES,
    MAX_MOVES,
)
from forksat.core.errors import Rejected
from forksat.core.machine import INF
from forksat.core.network import ALL, FRONT, INPUT, OUTPUT, SIDES, TAKINGS, Limits, Rules, Transfer
from forksat.core.permutations import Perm, show

FORMAT = 3
LETTERS = ascii_uppercase[:MAX_CONTAINERS]


@dataclass(frozen=True)
class NetworkBasisClaim:
    """Each member is minimal unsortable, and none is missing up to length ``complete_to``."""

    rules: Rules
    basis: tuple[Perm, ...]
    complete_to: Reach
    format = FORMAT

    def covers(self, length: int) -> bool:
        return self.complete_to == "all" or length <= self.complete_to

    def sentence(self) -> str:
        lengths = sorted(Counter(map(len, self.basis)).items())
        sizes = ", ".join(f"{count} of length {length}" for length, count in lengths) or "empty"
        if self.complete_to == "all":
            return (
                f"The basis of the stated network is exactly the stated list ({sizes}): it sorts "
                "a permutation of any length if and only if that avoids every member."
            )
        return (
            f"Every permutation in the stated list ({sizes}) is in the basis of the stated "
            f"network. The list is checked to length {self.complete_to} only: no member of length "
            f"at most {self.complete_to} is missing, and longer ones may be."
        )


@dataclass(frozen=True)
class NetworkPermutationClaim:
    """A network sorts a permutation, or does not."""

    rules: Rules
    permutation: Perm
    sortable: bool
    format = FORMAT

    def sentence(self) -> str:
        verdict = "sortable" if self.sortable else "unsortable"
        return f"{show(self.permutation)} is {verdict} by the stated network."


NetworkClaim = NetworkBasisClaim | NetworkPermutationClaim


def read_claim(head: reading.Record) -> NetworkClaim:
    return _basis_claim(head) if "basis" in head else _permutation_claim(head)


def _permutation_claim(head: reading.Record) -> NetworkPermutationClaim:
    keys = "format", "network", "permutation", "sortable"
    _, network, entries, sortable = reading.fields(head, *keys)
    entries = reading.at_most(MAX_DECIDED_LENGTH, "a permutation's length", entries)
    perm = reading.permutation(entries)
    return NetworkPermutationClaim(read_rules(network), perm, reading.typed(sortable, bool))


def _basis_claim(head: reading.Record) -> NetworkBasisClaim:
    _, network, listed, reach = reading.fields(head, "format", "network", "basis", "complete_to")
    basis = tuple(map(short_permutation, reading.items(listed)))
    if len(set(basis)) != len(basis):
        raise Rejected("the basis lists a member twice")
    if reach != "all" and not (type(reach) is int and 0 <= reach <= MAX_ENTRIES):
        raise Rejected(f'complete_to is "all" or up to {MAX_ENTRIES}, not {brief(reach):.40}')
    return NetworkBasisClaim(read_rules(network), basis, reach)


def short_permutation(value: Any) -> Perm:
    return reading.permutation(reading.at_most(MAX_ENTRIES, "a member's length", value))


def read_rules(network: Any) -> Rules:
    containers, listed = reading.fields(network, "containers", "moves")
    names = reading.at_most(MAX_CONTAINERS, "containers", list(reading.typed(containers, dict)))
    if "input" in names or "output" in names:
        raise Rejected("the input and the output are not among the containers")
    limits = (Limits(), *map(_limits, containers.values()))
    moves = [_move(each, ["input", *names]) for each in reading.at_most(MAX_MOVES, "moves", listed)]
    rules = Rules(limits, tuple(moves))
    if cycle_in(rules):
        raise Rejected("the moves form a cycle")
    return rules


def _limits(value: Any) -> Limits:
    capacity, listed = reading.fields(value, "capacity", "avoids")
    avoids = tuple(
        map(reading.permutation, reading.at_most(MAX_AVOIDED, "avoided patterns", listed))
    )
    if not all(1 <= len(pattern) <= MAX_AVOIDED_LENGTH for pattern in avoids):
        raise Rejected(f"the length of an avoided pattern is from 1 to {MAX_AVOIDED_LENGTH}")
    return Limits(reading.capacity(capacity), avoids)


def _move(value: Any, names: list[str]) -> Transfer:
    source, target, take, put, empty = reading.fields(
        value, "from", "to", "take", "put", "while_empty"
    )
    into = OUTPUT if target == "output" else 1 + _place(target, names[1:])
    sides = [FRONT] if into == OUTPUT else SIDES
    waits_for = reading.at_most(len(names), "containers that must be empty", empty)
    return Transfer(
        _place(source, names),
        TAKINGS[_place(take, TAKINGS)],
        into,
        sides[_place(put, sides)],
        tuple([_place(name, names) for name in waits_for]),
    )


def _place(word: Any, words: Sequence[str]) -> int:
    if word not in words:
        raise Rejected(f"a move has an unknown word, or one out of place: {brief(word):.40}")
    return words.index(word)


def cycle_in(rules: Rules) -> list[int]:
    """The containers of some cycle of moves, or none. With no cycle, every run ends."""
    order = TopologicalSorter[int]()
    for move in rules.moves:
        order.add(move.target, move.source)
    try:
        order.prepare()
    except CycleError as error:
        return list(error.args[1])
    return []


def rules_in_words(rules: Rules) -> Iterator[str]:
    """All that the rules say, one line for each container and each move."""

    def name(container: int) -> str:
        return {INPUT: "the input", OUTPUT: "the output"}.get(container, LETTERS[container - 1])

    for container, (capacity, avoids) in enumerate(rules.limits[1:], 1):
        amount = "any number of entries" if capacity == INF else f"at most {capacity}"
        patterns = " and ".join(map(show, avoids))
        avoiding = f", which must avoid {patterns} when read from the front" if avoids else ""
        yield f"Container {name(container)} holds {amount}{avoiding}."
    for number, (source, take, target, put, while_empty) in enumerate(rules.moves, 1):
        taken = "all entries" if take == ALL else f"the {take} entry"
        manner = ", one by one from its front," if take == ALL else ""
        place = name(target) if target == OUTPUT else f"the {put} of {name(target)}"
        condition = "".join(f", only while {name(each)} is empty" for each in while_empty)
        yield f"Move {number} takes {taken} of {name(source)}{manner} to {place}{condition}."
    yield "The input starts with its first entry at the front. The output must receive 1, 2, 3, ..."
