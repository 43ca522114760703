"""Which states are lost, by search over LOAD, DROP and POP.

This guides the search for an invariant, and nothing here is trusted: a mistake could only lead to a
certificate that the checker rejects. For speed a state is packed in bytes, with one byte for each
value and a zero for each bar, so that deleting an entry is one ``bytes.translate``.
"""

from collections.abc import Iterable
from functools import cache, lru_cache

from forksat.checker.states import DIGITS, State
from forksat.core.machine import Capacity

BAR = b"\0"
MEMORY = 2**20

_ALPHABET = ("|" + DIGITS).encode()
_PACK = bytes.maketrans(_ALPHABET, bytes(range(len(_ALPHABET))))
_UNPACK = bytes.maketrans(bytes(range(len(_ALPHABET))), _ALPHABET)
_WITHOUT = [
    (bytes(value - (value > gone) for value in range(256)), bytes([gone])) for gone in range(64)
]


def pack(state: State) -> bytes:
    return state.encode().translate(_PACK)


def unpack(state: bytes) -> State:
    return state.translate(_UNPACK).decode()


class Game:
    """The (s,t) machine, with a memory of the states that it has judged."""

    def __init__(self, s: Capacity, t: Capacity) -> None:
        self.s, self.t = s, t
        self.is_lost = lru_cache(MEMORY)(self._is_lost)
        self._is_jammed = lru_cache(MEMORY)(self._jams)

    def _is_lost(self, state: bytes) -> bool:
        stack, load, source = state.split(BAR)
        if len(load) > self.s or self._is_jammed(stack) or self._is_jammed(load):
            return True
        left = len(state) - 2
        if left in stack:
            # What POP leaves is a pattern of the state, so popping at once loses nothing.
            size = stack.index(left) + 1
            return stack[0] != left - size + 1 or self.is_lost(state[size:])
        if load and not self.is_lost(load + stack + BAR + BAR + source):
            return False
        if source:
            return self.is_lost(stack + BAR + load + source[:1] + BAR + source[1:])
        return left > 0

    def _jams(self, pile: bytes) -> bool:
        """Whether a pile has an entry on a larger one that no pop can take with it."""
        block, upper = 0, 255
        for lower in pile:
            block = block + 1 if lower == upper + 1 else 1
            if lower > upper + 1 or block > self.t:
                return True
            upper = lower
        return False

    def shrink(self, state: bytes, victims: Iterable[int]) -> tuple[bytes, list[int]]:
        """A minimal lost pattern of a lost state, and the indices in ``state`` that it keeps.

        ``victims`` lists the index of every entry, in the order in which to try deleting them.
        """
        kept = list(range(len(state)))
        is_lost = self.is_lost
        for victim in victims:
            place = kept.index(victim)
            shorter = state.translate(*_WITHOUT[state[place]])
            if is_lost(shorter):
                state = shorter
                del kept[place]
        return state, kept

    def minimal_lost(self, state: State) -> State | None:
        """A minimal lost pattern of the state, or None if the state can be won."""
        packed = pack(state)
        if not self.is_lost(packed):
            return None
        return unpack(self.shrink(packed, [i for i, value in enumerate(packed) if value])[0])


game_for = cache(Game)
