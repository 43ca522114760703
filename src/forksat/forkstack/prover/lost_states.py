"""Which states are lost, by search over LOAD, DROP and POP.

A lift is barred if it is over capacity, or if it holds both ends of an arc. The direct induction
has capacities and no arcs, and the induction for every class has arcs and unlimited forks.

The search packs a state in bytes, so that deleting an entry is one ``bytes.translate``. There are
five parts, with a zero between each two: the stack, the load, the input, the push arcs and the pop
arcs. An entry is one byte, its value. An arc is the two bytes of its ends.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from itertools import pairwise

from forksat.checker.forkstack.states import DIGITS, MARKS, State, shape
from forksat.core.machine import Capacity
from forksat.core.permutations import ORDERS, POSITION

Packed = bytes
Ends = tuple[int, int]

BAR = b"\0"
NO_ARCS = BAR + BAR

_ALPHABET = ("|" + DIGITS).encode()
_PACK = bytes.maketrans(_ALPHABET, bytes(range(len(_ALPHABET))))
_UNPACK = bytes.maketrans(bytes(range(len(_ALPHABET))), _ALPHABET)
_WITHOUT = [
    (bytes(value - (value > gone) for value in range(256)), bytes([gone])) for gone in range(64)
]


def pack(state: State) -> Packed:
    body = state.partition(">")[0].partition("^")[0]
    push_arcs, _, pop_arcs = state[len(body) :].partition("^")
    return f"{body}|{push_arcs}|{pop_arcs}".encode().translate(_PACK, MARKS.encode())


def unpack(state: Packed) -> State:
    """The state as the checker writes it, with its arcs in the order of their text."""
    if state.endswith(NO_ARCS):
        return state.removesuffix(NO_ARCS).translate(_UNPACK).decode()
    *parts, push_arcs, pop_arcs = state.translate(_UNPACK).decode().split("|")
    arcs = [
        mark + ends[at : at + 2]
        for mark, ends in zip(MARKS, (push_arcs, pop_arcs), strict=True)
        for at in range(0, len(ends), 2)
    ]
    return "|".join(parts) + "".join(sorted(arcs))


def pairs(arcs: bytes) -> Iterator[Ends]:
    return zip(arcs[::2], arcs[1::2])  # noqa: B905, since a keyword makes this call slow


def joined(arcs: Iterable[Ends]) -> bytes:
    return b"".join(map(bytes, arcs))


def without(state: Packed, gone: int) -> Packed:
    """Delete the entry with this value. An arc that ended there widens to the next entry."""
    if state.count(gone) > 1:
        parts = state.split(BAR)
        for order in ORDERS:
            if gone in parts[3 + order]:
                parts[3 + order] = _moved_off(gone, parts[3 + order], _line(parts, order))
        state = BAR.join(parts)
    return state.translate(*_WITHOUT[gone])


def with_an_arc_dropped(state: Packed) -> Iterator[Packed]:
    for order, _, others in _each_arc(state):
        yield _with_arcs(state, order, others)


def with_an_arc_weakened(state: Packed) -> Iterator[Packed]:
    """One arc gives way to the two just wider ones, so only its own ends stop being far."""
    for order, (first, last), others in _each_arc(state):
        line = _line(state.split(BAR), order)
        arc = bytes((first, last))
        wider = _moved_off(first, arc, line) + _moved_off(last, arc, line)
        yield _with_arcs(state, order, others + wider)


def _each_arc(state: Packed) -> Iterator[tuple[int, Ends, bytes]]:
    """Each arc's order and ends, and the other arcs of that order."""
    for order, arcs in enumerate(state.split(BAR)[3:]):
        for at in range(0, len(arcs), 2):
            yield order, (arcs[at], arcs[at + 1]), arcs[:at] + arcs[at + 2 :]


def _with_arcs(state: Packed, order: int, arcs: bytes) -> Packed:
    parts = state.split(BAR)
    parts[3 + order] = arcs
    return BAR.join(parts)


def _line(parts: list[bytes], order: int) -> bytes:
    """The entries that an arc of this order may join, in that order."""
    stack, load, source = parts[:3]
    if order == POSITION:
        return load + source
    return bytes(range(1, len(stack) + len(load) + len(source) + 1))


def _moved_off(entry: int, arcs: bytes, line: bytes) -> bytes:
    """The arcs, with any end at this entry moved outwards. With nowhere to go, an arc is lost."""
    before, _, after = line.partition(bytes((entry,)))
    moved = b""
    for at in range(0, len(arcs), 2):
        arc = arcs[at : at + 2]
        if arc[0] == entry:
            arc = before[-1:] + arc[1:]
        elif arc[1] == entry:
            arc = arc[:1] + after[:1]
        if len(arc) == 2:
            moved += arc
    return moved


MEMORY = 2**20


class LostStates:
    """The (s,t) machine, with a memory of the states that it has judged."""

    def __init__(self, s: Capacity, t: Capacity) -> None:
        self.s, self.t = s, t
        self.is_lost = lru_cache(MEMORY)(self._is_lost)
        self._with_fewest_arcs = lru_cache(MEMORY)(self._drop_arcs)
        self._loosest = lru_cache(MEMORY)(self._loosen)

    def _is_lost(self, state: Packed) -> bool:
        stack, load, source, push_arcs, pop_arcs = state.split(BAR)
        line = load + source
        size = len(stack) + len(line)
        too_tall = _barred_pops(size, self.t, pop_arcs)
        if _has_jam(stack) or too_tall(stack):
            return True
        limits = self._push_limits(line, push_arcs)
        if load and limits[0] < len(load):
            return True

        # A stage is how much of the line has been pushed, the stack, and the largest value left.
        todo = [(0, stack, size)]
        seen = set()
        while todo:
            start, stack, maximum = todo.pop()
            while maximum in stack:
                # What POP leaves is a pattern of the state, so popping at once loses nothing.
                stack, maximum = stack[maximum - stack[0] + 1 :], stack[0] - 1
            if start == len(line):
                return False
            top = stack[0] if stack else 0
            for end in range(start + 1 if start else len(load) or 1, limits[start] + 1):
                bottom = line[end - 1]
                if bottom + 1 >= top:
                    after = end, line[start:end] + stack, maximum
                    if after not in seen and not too_tall(after[1]):
                        seen.add(after)
                        todo.append(after)
        return True

    def _push_limits(self, line: bytes, push_arcs: bytes) -> list[int]:
        """For each place in the line, where the longest push that starts there ends."""
        limits = [len(line)] * len(line)
        for first, last in pairs(push_arcs):
            place = line.index(first)
            limits[place] = min(limits[place], line.index(last))
        limit, lower = len(line), 0
        for place in reversed(range(len(line))):
            upper = line[place]
            if upper + 1 < lower:
                limit = place + 1
            if limits[place] < limit:
                limit = limits[place]
            if limit - place > self.s:
                limit -= 1
            limits[place], lower = limit, upper
        return limits

    def shrink(self, state: Packed, victims: Iterable[int]) -> tuple[Packed, list[int]]:
        """A minimal lost pattern of a lost state, and the indices in ``state`` that it keeps.

        ``victims`` lists the index of every entry, in the order in which to try deleting them.
        Arcs go first, since a pattern with fewer arcs says more.
        """
        is_lost = self.is_lost
        if not state.endswith(NO_ARCS):
            state = self._with_fewest_arcs(state)
        kept = list(range(len(state)))
        for victim in victims:
            place = kept.index(victim)
            shorter = without(state, state[place])
            if is_lost(shorter):
                state = shorter
                del kept[place]
        return state if state.endswith(NO_ARCS) else self._loosest(state), kept

    def _loosen(self, state: Packed) -> Packed:
        """The lost state with no arc that could be dropped, or weakened."""
        while True:
            state = self._with_fewest_arcs(state)
            weaker = next(filter(self.is_lost, with_an_arc_weakened(state)), None)
            if weaker is None:
                return state
            state = weaker

    def _drop_arcs(self, state: Packed) -> Packed:
        weaker = next(filter(self.is_lost, with_an_arc_dropped(state)), None)
        return state if weaker is None else self._with_fewest_arcs(weaker)

    def minimal_lost(self, state: State) -> State | None:
        """A minimal lost pattern of the state, or None if the state can be won."""
        packed = pack(state)
        if not self.is_lost(packed):
            return None
        entries = [packed.index(value) for value in shape(state).values]
        return unpack(self.shrink(packed, entries)[0])


@lru_cache(MEMORY)
def _has_jam(pile: bytes) -> bool:
    """Whether an entry rests on a larger one that is not its successor. Neither can leave first."""
    return any(upper + 1 < lower for upper, lower in pairwise(pile))


@cache
def _barred_pops(size: int, t: Capacity, pop_arcs: bytes) -> Callable[[bytes], object]:
    """A test for a block that must leave in one pop, and is too tall or holds a pop arc."""
    barred = [*pairs(pop_arcs), *((low, low + int(t)) for low in range(1, size) if low + t <= size)]
    blocks = [re.escape(bytes(range(low, high + 1))) for low, high in barred]
    return re.compile(b"|".join(blocks) or BAR).search


lost_states_for = cache(LostStates)
