"""Machine states as coloured patterns, for the proof that a basis is complete at every length.

A state is written ``stack|load|input``, each part from the top down, with one character for each
value: 1 to 9, then a, b, c. The load is what sits on the forks in the middle of a push. A state
contains another if deleting entries, and closing the gaps in the values, gives the other.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from forksat.core.errors import Rejected
from forksat.core.permutations import Perm

State = str
STACK, LOAD, INPUT = range(3)
DIGITS = "123456789abcdefghijklmnopqrstuvwxyz"
MAX_STATE_LENGTH, MAX_STATES = 22, 250_000

_WITHOUT = {
    digit: str.maketrans(DIGITS[place + 1 :], DIGITS[place:-1], digit)
    for place, digit in enumerate(DIGITS)
}


class Shape(NamedTuple):
    """A state's entries in order of position: their parts, their values, and who is 1, 2, ..."""

    colours: tuple[int, ...]
    values: Perm
    ascending: tuple[int, ...]


@lru_cache(maxsize=2**14)
def shape(state: State) -> Shape:
    """Take a state apart. Raises ``Rejected`` if the text is no state."""
    parts, entries = state.split("|"), state.replace("|", "")
    if len(parts) != 3 or sorted(entries) != list(DIGITS[:MAX_STATE_LENGTH][: len(entries)]):
        raise Rejected(f"{state!r:.40} is not a state of at most {MAX_STATE_LENGTH} entries")
    return Shape(
        tuple(colour for colour, part in enumerate(parts) for _ in part),
        tuple(DIGITS.index(entry) + 1 for entry in entries),
        tuple(map(entries.index, sorted(entries))),
    )


class Avoidance:
    """Decides whether states avoid every one of a set of patterns, and remembers its answers."""

    def __init__(self, patterns: frozenset[State]) -> None:
        self._known = dict.fromkeys(patterns, False)

    def __call__(self, state: State) -> bool:
        if len(self._known) > MAX_STATES:
            raise Rejected(f"the invariant leads to more than the limit of {MAX_STATES:,} states")
        if state not in self._known:
            shorter = (state.translate(_WITHOUT[entry]) for entry in state if entry != "|")
            self._known[state] = all(map(self, shorter))
        return self._known[state]


def before_drop(state: State) -> Iterator[State]:
    """The states that DROP takes to this one."""
    stack, load, source = state.split("|")
    if not load:
        for size in range(1, len(stack) + 1):
            yield f"{stack[size:]}|{stack[:size]}|{source}"


def before_load(state: State) -> Iterator[State]:
    """The state that LOAD takes to this one, if there is one."""
    stack, load, source = state.split("|")
    if load:
        yield f"{stack}|{load[:-1]}|{load[-1]}{source}"


def longer_loads(state: State) -> Iterator[State]:
    """Every way to add a new maximum to a state that is all load."""
    load = state.strip("|")
    for place in range(len(load) + 1):
        yield f"|{load[:place]}{DIGITS[len(load)]}{load[place:]}|"
