"""Machine states as coloured patterns, for the proof that a list is complete at every length.

A state is written ``stack|load|input``, each part from the top down, with one character for each
value: 1 to 9, then a, b, c. The load is what sits on the forks in the middle of a push. Arcs may
follow, and name their ends by value: ``>21`` is a push arc from the entry 2 to the later entry 1,
and ``^13`` is a pop arc from 1 to 3. A state contains another if deleting entries, and closing the
gaps in the values, gives the other, in such a way that each arc of the other spans one of its own.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from forksat.core.arcs import POSITION, Link
from forksat.core.errors import Rejected
from forksat.core.permutations import Perm

State = str
STACK, LOAD, INPUT = range(3)
DIGITS = "123456789abcdefghijklmnopqrstuvwxyz"
MARKS = ">^"  # What starts an arc, in each order.
MAX_STATE_LENGTH, MAX_STATE_TEXT, MAX_STATES = 22, 48, 250_000

_SYNTAX = re.compile(r"(\w*)\|(\w*)\|(\w*)((?:>\w\w)*(?:\^\w\w)*)")
_WITHOUT = {
    digit: str.maketrans(DIGITS[place + 1 :], DIGITS[place:-1], digit)
    for place, digit in enumerate(DIGITS)
}


class Shape(NamedTuple):
    """The parts and values of a state's entries 0, 1, ..., who is 1, 2, ..., and its arcs."""

    colours: tuple[int, ...]
    values: Perm
    ascending: tuple[int, ...]
    arcs: tuple[Link, ...]


@lru_cache(maxsize=2**14)
def shape(state: State) -> Shape:
    """Take a state apart. Raises ``Rejected`` if the text is no state."""
    found = _SYNTAX.fullmatch(state[:MAX_STATE_TEXT])
    *parts, arc_text = found.groups() if found else ("", "")
    entries = "".join(parts)
    by_value = DIGITS[:MAX_STATE_LENGTH][: len(entries)]
    if not found or found[0] != state or sorted(entries) != list(by_value):
        raise Rejected(f"{state!r:.40} is not a state of at most {MAX_STATE_LENGTH} entries")
    for order, first, last in _arcs_in(arc_text):
        line = _line(plain(state), order)
        if not 0 <= line.find(first) < line.find(last):
            raise Rejected(f"{state} has an arc that runs backwards, or has an end out of place")
    return Shape(
        tuple([colour for colour, part in enumerate(parts) for _ in part]),
        tuple([DIGITS.index(entry) + 1 for entry in entries]),
        tuple(map(entries.index, by_value)),
        tuple([(order, entries.index(a), entries.index(b)) for order, a, b in _arcs_in(arc_text)]),
    )


def plain(state: State) -> State:
    """The state without its arcs."""
    return state.partition(">")[0].partition("^")[0]


def _arcs_in(text: str) -> Iterator[tuple[int, str, str]]:
    return zip(map(MARKS.index, text[::3]), text[1::3], text[2::3], strict=True)


def _line(body: State, order: int) -> str:
    """The entries that an arc may join, in its order. A push arc has no end on the stack."""
    return "".join(body.split("|")[LOAD:]) if order == POSITION else DIGITS[: len(body) - 2]


def deletions(state: State) -> Iterator[State]:
    """The state without each entry in turn. An arc that loses an end widens to the next entry."""
    body = plain(state)
    arcs, entries = state[len(body) :], body.replace("|", "")
    for gone in entries:
        widened = "".join(_widened(body, arcs, gone)) if gone in arcs else arcs
        yield (body + widened).translate(_WITHOUT[gone])


def _widened(body: State, arcs: str, gone: str) -> Iterator[str]:
    """Each arc with its end moved off this entry, outwards. With nowhere to go, it is dropped."""
    for order, first, last in _arcs_in(arcs):
        before, _, after = _line(body, order).partition(gone)
        ends = (before[-1:] if first == gone else first) + (after[:1] if last == gone else last)
        if len(ends) == 2:
            yield MARKS[order] + ends


class Avoidance:
    """Decides whether states avoid every one of a set of states, and remembers its answers."""

    def __init__(self, forbidden: Iterable[State]) -> None:
        self._known: dict[State, bool] = {}
        self._visits = 0
        self._alike: dict[State, list[State]] = {}
        for state in forbidden:
            self._alike.setdefault(plain(state), []).append(state)

    def __call__(self, state: State) -> bool:
        if state not in self._known:
            alike = self._alike.get(plain(state), [])
            self._visits += max(1, len(alike), len(state) - len(plain(state)))
            if self._visits > MAX_STATES:
                raise Rejected(f"the invariant leads to over the limit of {MAX_STATES:,} states")
            forbidden = any(_arcs_follow(state, other) for other in alike)
            self._known[state] = not forbidden and all(map(self, deletions(state)))
        return self._known[state]


def _arcs_follow(state: State, other: State) -> bool:
    """Whether each arc of the other state, which has the same entries, spans one of this state."""
    body = plain(state)
    ours = list(_arcs_in(state[len(body) :]))
    for order, first, last in _arcs_in(other[len(body) :]):
        line = _line(body, order)
        span = line[line.index(first) : line.index(last) + 1]
        if not any(its == order and a in span and b in span for its, a, b in ours):
            return False
    return True


def before_drop(state: State) -> Iterator[State]:
    """The states that DROP takes to this one."""
    stack, load, rest = state.split("|")
    if not load:
        for size in range(1, len(stack) + 1):
            yield f"{stack[size:]}|{stack[:size]}|{rest}"


def before_load(state: State) -> Iterator[State]:
    """The state that LOAD takes to this one, if there is one."""
    stack, load, rest = state.split("|")
    if load:
        yield f"{stack}|{load[:-1]}|{load[-1]}{rest}"
