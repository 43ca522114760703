"""Operation sequences: what they generate, their profiles, and their reduced forms.

A sequence is well formed if no pop finds too few entries and the working stack ends empty. It is
reduced if every push that is directly followed by a pop is a single, and so is that pop. Reducing
never enlarges a move, so a sequence that fits the forks still does.
"""

from collections.abc import Iterable

from forksat.core.arcs import LIFTS
from forksat.core.errors import InputError
from forksat.core.machine import Move, Run
from forksat.core.permutations import Perm
from forksat.forkstack.runs import as_moves
from forksat.forkstack.sorters.blocks import pop, push

SequenceLike = Iterable[tuple[str, int]]

MAX_SIZE = 10**6


def as_lifts(sequence: SequenceLike) -> Run:
    """The moves, checked one by one but not against the stack."""
    moves = as_moves(sequence)
    for number, move in enumerate(moves, 1):
        if move.kind not in LIFTS or move.size < 1:
            wrong = repr(tuple(move))
            raise InputError(
                f"move {number} is not a push or a pop of a positive size: {wrong:.40}"
            )
    if sum(size for kind, size in moves if kind == "push") > MAX_SIZE:
        raise InputError(f"the limit for the size of a sequence is {MAX_SIZE:,} entries")
    return moves


def as_sequence(sequence: SequenceLike) -> Run:
    """The moves, checked to be well formed."""
    moves = as_lifts(sequence)
    height = 0
    for number, (kind, size) in enumerate(moves, 1):
        if kind == "push":
            height += size
        elif size > height:
            raise InputError(f"move {number}, pop {size}, finds only {height} to lift")
        else:
            height -= size
    if height:
        raise InputError(f"the sequence leaves {height} on the working stack")
    return moves


def apply_sequence(sequence: SequenceLike) -> Perm:
    """The output, read from the top, when the moves are made on the input 1 2 ... n.

    >>> apply_sequence([("push", 3), ("pop", 2), ("pop", 1)])
    (3, 1, 2)
    """
    working: list[int] = []
    output: list[int] = []
    for kind, size in as_sequence(sequence):
        if kind == "push":
            taken = len(working) + len(output)
            working += range(taken + size, taken, -1)
        else:
            output += working[-size:]
            del working[-size:]
    return tuple(reversed(output))


def equivalent(first: SequenceLike, second: SequenceLike) -> bool:
    """Whether two sequences generate the same permutation.

    >>> equivalent([("push", 2), ("pop", 2)], [("push", 1), ("push", 1), ("pop", 1), ("pop", 1)])
    True
    """
    return apply_sequence(first) == apply_sequence(second)


def profile(sequence: SequenceLike) -> tuple[int, ...]:
    """The Dyck path of a sequence, as its height at each of the abscissas 0, 1, ..., 2n.

    >>> profile([("push", 2), ("pop", 1), ("push", 1), ("pop", 2)])
    (0, 1, 2, 1, 2, 1, 0)
    """
    heights = [0]
    for kind, size in as_sequence(sequence):
        step = 1 if kind == "push" else -1
        heights += range(heights[-1] + step, heights[-1] + step * (size + 1), step)
    return tuple(heights)


def reduce_sequence(sequence: SequenceLike) -> Run:
    """An equivalent sequence in which each peak is a single push and a single pop.

    >>> [size for _, size in reduce_sequence([("push", 3), ("pop", 2), ("pop", 1)])]
    [1, 1, 1, 1, 1, 1]
    """
    done: list[Move] = []
    waiting = list(reversed(as_sequence(sequence)))
    while waiting:
        move = waiting.pop()
        if move.kind == "pop" and done[-1].kind == "push" and done[-1].size * move.size > 1:
            waiting += reversed(reduced_peak(done.pop().size, move.size))
        else:
            done.append(move)
    return tuple(done)


def reduced_peak(pushed: int, popped: int) -> Run:
    """What replaces a push and the pop after it: the entries they share go through singly."""
    shared = min(pushed, popped)
    before = (pop(popped - shared),) if popped > shared else ()
    after = (push(pushed - shared),) if pushed > shared else ()
    return before + (push(1),) * shared + (pop(1),) * shared + after
