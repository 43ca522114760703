"""States packed in bytes, for the search: deleting an entry is then one ``bytes.translate``.

A packed state has five parts, with a zero between each two: the stack, the load, the input, the
push arcs and the pop arcs. An entry is one byte, its value. An arc is the two bytes of its ends.
"""

from collections.abc import Iterable, Iterator

from forksat.checker.states import DIGITS, MARKS, State
from forksat.core.arcs import ORDERS, POSITION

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
