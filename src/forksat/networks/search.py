"""Decides by search over a network's moves whether a state can finish, or is lost.

States that can finish are closed under patterns. So the search explains each loss by a *core*: some
entries that are lost by themselves. A state's core is the union of one for each move, and if a move
leaves its result's core untouched, then the state was lost already, and no other move is tried.
For the same reason it never hurts to send an entry to the output. Most bad moves lose by a few
entries near the one that moved, so those are searched first.

A state is packed in bytes, with a zero between each two containers, and has the values 1 to m. So
to delete entries is one ``bytes.translate``. A set of entries is a mask with a bit for each value.

An answer never depends on what has been remembered. Nor does the count of steps: small states are
remembered for good and cost nothing, and larger ones only by one ``Search``.
"""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from math import inf

from forksat.core.errors import Undecided
from forksat.core.network import ALL, FIRST, FRONT, INPUT, OUTPUT, Limits, Rules, State, Transfer
from forksat.core.permutations import Perm, occurrence, pattern_at
from forksat.machines import Obstruction

Packed = bytes
Entries = int

BAR = b"\0"
LEAST = 1 << 1
ASCENDING = bytes(range(1, 256))
SMALL = 7
NEAR = 2
MAX_REMEMBERED = 500_000


class OutOfSteps(Undecided):
    """A search has used all the steps that it was allowed."""


def pack(state: State) -> Packed:
    return BAR.join(map(bytes, state))


def unpack(state: Packed) -> State:
    return tuple(map(tuple, state.split(BAR)))


def size_of(state: Packed) -> int:
    return len(state) - state.count(0)


def mask_of(values: Iterable[int]) -> Entries:
    return sum(1 << value for value in values)


@lru_cache(maxsize=2**15)
def values_in(entries: Entries) -> bytes:
    return bytes([value for value in range(1, entries.bit_length()) if entries >> value & 1])


@lru_cache(maxsize=2**15)
def _keeping(entries: Entries) -> tuple[bytes, bytes]:
    kept = values_in(entries)
    return bytes.maketrans(kept, ASCENDING[: len(kept)]), ASCENDING.translate(None, kept)


def part_of(state: Packed, entries: Entries) -> Packed:
    return state.translate(*_keeping(entries))


def _lifted(part: Entries, entries: Entries) -> Entries:
    """Some of the entries of ``part_of(state, entries)``, as entries of the state."""
    kept = values_in(entries)
    return mask_of([kept[value - 1] for value in values_in(part)])


@cache
def _lowering(count: int) -> bytes:
    return bytes([max(value - count, 0) for value in range(256)])


@lru_cache(maxsize=4)
def _small_cores(_: Rules) -> dict[Packed, Entries]:
    return {}


class Search:
    """Counts its ``steps``, and raises ``OutOfSteps`` after the ``allowance``."""

    def __init__(self, rules: Rules, allowance: float = inf) -> None:
        self.rules, self.steps, self._allowance = rules, 0, allowance
        self._small, self._large = _small_cores(rules), dict[Packed, Entries]()
        if len(self._small) > MAX_REMEMBERED:
            self._small.clear()
        self._small_length = SMALL + len(rules.limits) - 1
        self._limited = [limits != Limits() for limits in rules.limits]
        self._moves = nearest_output_first(rules)

    def spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > self._allowance:
            raise OutOfSteps("the search has done all the work that it was allowed")

    def core(self, state: Packed) -> Entries:
        """Some entries that are lost by themselves, or none if the state can finish.

        The state must keep its limits.
        """
        is_small = len(state) <= self._small_length
        known = self._small if is_small else self._large
        if (core := known.get(state)) is None:
            if not is_small:
                self.spend(1)
                if len(known) > MAX_REMEMBERED:
                    known.clear()
            core = known[state] = self._searched(state)
        return core

    def _searched(self, state: Packed) -> Entries:
        core, is_large = 0, len(state) > self._small_length
        for move, result, moved, objection in self._attempts(state):
            if objection:
                core |= objection
                continue
            if move.target == OUTPUT:
                return self.core(result) << moved.bit_count()
            loss = (is_large and self._nearby_loss(move, result, moved)) or self.core(result)
            if not loss & moved:
                return loss
            if earlier_loss := self._core_among(state, loss):
                return earlier_loss
            core |= loss
        return core

    def _nearby_loss(self, move: Transfer, result: Packed, moved: Entries) -> Entries:
        """Try the moved entries with their neighbours, and then all that has left the input."""
        parts, everything = result.split(BAR), (2 << size_of(result)) - 2
        beside = parts[move.target][:NEAR] if move.put == FRONT else parts[move.target][-NEAR:]
        near = (moved | moved << 1 | moved >> 1 | mask_of(beside) | LEAST) & everything
        under_way = everything - mask_of(parts[INPUT]) | LEAST
        return self._core_among(result, near) or self._core_among(result, under_way)

    def _core_among(self, state: Packed, entries: Entries) -> Entries:
        """A core within these entries, if they are lost and are not the whole state."""
        part = part_of(state, entries)
        core = len(part) < len(state) and self.core(part)
        return _lifted(core, entries) if core else 0

    def _attempts(self, state: Packed) -> Iterator[tuple[Transfer, Packed, Entries, Entries]]:
        """Each move with something to take, its result, the entries that it moves, and if it is
        illegal, some entries that make it so.
        """
        parts = state.split(BAR)
        for move in self._moves:
            source, take, target, put, while_empty = move
            if not (held := parts[source]):
                continue
            if take == FIRST:
                taken, left = held[:1], held[1:]
            elif take == ALL:
                taken, left = held, b""
            else:
                taken, left = held[-1:], held[:-1]
            if while_empty and (waiting := b"".join([parts[each] for each in while_empty])):
                yield move, b"", 0, 1 << waiting[0]
                continue
            after = parts.copy()
            after[source] = left
            if target == OUTPUT:
                if ASCENDING.startswith(taken):
                    moved = (2 << len(taken)) - 2
                    yield move, BAR.join(after).translate(_lowering(len(taken))), moved, 0
                else:
                    due = next(due for due, value in enumerate(taken, 1) if value != due)
                    yield move, b"", 0, 1 << due | 1 << taken[due - 1]
                continue
            after[target] = taken[::-1] + parts[target] if put == FRONT else parts[target] + taken
            objection = self._breach(target, after[target]) if self._limited[target] else 0
            moved = mask_of(taken) if take == ALL else 1 << taken[0]
            yield move, BAR.join(after), moved, objection

    def _breach(self, container: int, held: bytes) -> Entries:
        """Some entries that break a limit of the container, or none."""
        capacity, avoids = self.rules.limits[container]
        for pattern in avoids:
            if found := occurrence(pattern, held):
                return mask_of(found)
        return mask_of(held[: int(capacity) + 1]) if len(held) > capacity else 0

    def loss(self, state: Packed) -> Entries:
        """Like ``core``, for a state that may break a limit."""
        for container, held in enumerate(state.split(BAR)):
            if self._limited[container] and (breach := self._breach(container, held)):
                return breach
        return self.core(state)

    def minimal_loss(self, state: Packed) -> Entries:
        """Some entries that are lost while each of their deletions is not, or none."""
        entries = self.loss(state)
        for value in values_in(entries):
            if entries >> value & 1:
                rest = entries ^ 1 << value
                if smaller := self.loss(part_of(state, rest)):
                    entries = _lifted(smaller, rest)
        return entries

    def winning_moves(self, state: Packed) -> Iterator[tuple[int, Packed]]:
        """The number and the result of each move after which the state can still finish."""
        for move, result, _, objection in self._attempts(state):
            if not objection and not self.core(result):
                yield self.rules.moves.index(move) + 1, result

    def is_minimal_lost(self, state: Packed) -> bool:
        return self.minimal_loss(state).bit_count() == size_of(state) > 0

    def obstruction(self, perm: Perm) -> Obstruction | None:
        entries = self.minimal_loss(self.start(perm))
        positions = tuple([place for place, value in enumerate(perm, 1) if entries >> value & 1])
        return Obstruction(pattern_at(perm, positions), positions) if entries else None

    def start(self, perm: Perm) -> Packed:
        return pack(self.rules.holding(INPUT, perm))

    def run(self, perm: Perm) -> tuple[int, ...] | None:
        """A sorting run, or None if there is none."""
        state, moves = self.start(perm), []
        if self.core(state):
            return None
        while size_of(state):
            number, state = next(self.winning_moves(state))
            moves.append(number)
        return tuple(moves)


@lru_cache(maxsize=16)
def nearest_output_first(rules: Rules) -> list[Transfer]:
    """The order in which moves are tried. It keeps the containers as empty as may be."""
    heights = heights_of(rules)
    return sorted(rules.moves, key=lambda move: (move.target != OUTPUT, heights[move.source]))


def heights_of(rules: Rules) -> dict[int, int]:
    """For each container, the most moves that an entry in it can still make."""
    heights = dict.fromkeys([OUTPUT, *range(len(rules.limits))], 0)
    for _ in rules.limits:
        for move in rules.moves:
            heights[move.source] = max(heights[move.source], heights[move.target] + 1)
    return heights
