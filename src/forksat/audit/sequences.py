"""Lists operation sequences and rise-falls, straight from their definitions."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import accumulate, pairwise, product

from forksat.core.machine import INF, Capacity, Move, Run
from forksat.core.permutations import Perm, show
from forksat.counting import apply_sequence
from forksat.forkstack.runs import moves_in_words
from forksat.forkstack.sorters.blocks import pop, push

MAX_ANY, MAX_REDUCED, MAX_RISE_FALL = 6, 8, 9
ANY_SEQUENCE = f"Every sequence to size {MAX_ANY}"
ANY_REDUCED = f"Every reduced sequence to size {MAX_ANY}"
ANY_RISE_FALL = f"Every rise-fall to size {MAX_RISE_FALL}"

Sizes = tuple[int, ...]


def moves(*sizes: int) -> Run:
    """A push for each positive size, a pop for each negative one, and nothing for 0."""
    return tuple(push(size) if size > 0 else pop(-size) for size in sizes if size)


def rise_and_fall(pushes: Iterable[int], pops: Iterable[int]) -> Run:
    return moves(*pushes, *(-size for size in pops))


def sizes_of(run: Run, kind: str) -> Sizes:
    return tuple(move.size for move in run if move.kind == kind)


def count_of(run: Run, kind: str) -> int:
    return len(sizes_of(run, kind))


def quoted(run: Run) -> str:
    return f"`{moves_in_words(run)}`"


def fits(run: Run, s: Capacity, t: Capacity = INF) -> bool:
    return all(size <= (s if kind == "push" else t) for kind, size in run)


def is_peak(first: Move, second: Move) -> bool:
    return first.kind == "push" and second.kind == "pop"


def is_reduced(run: Run) -> bool:
    return all(a.size == b.size == 1 for a, b in pairwise(run) if is_peak(a, b))


def misses(run: Run, expected: Perm) -> str | None:
    """What is wrong, if the sequence does not generate this permutation."""
    made = apply_sequence(run)
    return None if made == expected else f"{quoted(run)} gives {show(made)}, not {show(expected)}"


def compositions(total: int) -> Iterator[Sizes]:
    if not total:
        yield ()
    for first in range(1, total + 1):
        yield from ((first, *rest) for rest in compositions(total - first))


def sequences(longest: int, reduced: bool = False) -> Iterator[Run]:
    """The non-empty well-formed sequences by size, or only the reduced ones."""

    def extend(run: Run, waiting: int, height: int) -> Iterator[Run]:
        if not (waiting or height):
            yield run
        for size in range(1, waiting + 1):
            yield from extend((*run, push(size)), waiting - size, height + size)
        for size in range(1, height + 1):
            if not reduced or is_reduced((run[-1], pop(size))):
                yield from extend((*run, pop(size)), waiting, height - size)

    for size in range(1, longest + 1):
        yield from extend((), size, 0)


def by_output(runs: Iterable[Run]) -> dict[Perm, list[Run]]:
    """The equivalence classes, in the order of their first members."""
    classes: dict[Perm, list[Run]] = {}
    for run in runs:
        classes.setdefault(apply_sequence(run), []).append(run)
    return classes


@cache
def reduced_classes(longest: int = MAX_REDUCED) -> dict[Perm, list[Run]]:
    return by_output(sequences(longest, reduced=True))


def is_minimal(run: Run) -> bool:
    """Whether a push and a pop never end at the same height, below the top."""
    pushes, pops = sizes_of(run, "push"), sizes_of(run, "pop")
    return set(accumulate(pushes[:-1])).isdisjoint(accumulate(pops[:0:-1]))


def one_peak_runs(longest: int) -> Iterator[Run]:
    """Some pushes, and pops that then empty the stack."""
    for size in range(1, longest + 1):
        for pushes, pops in product(compositions(size), repeat=2):
            yield rise_and_fall(pushes, pops)


@cache
def rise_fall_classes() -> dict[Perm, list[Run]]:
    return by_output(filter(is_minimal, one_peak_runs(MAX_RISE_FALL)))


def ambiguous_classes() -> dict[Perm, list[Run]]:
    """The classes of two or more rise-falls."""
    return {perm: runs for perm, runs in rise_fall_classes().items() if len(runs) > 1}


def supports(run: Run) -> list[list[int]]:
    """The entries that each move lifts, top first, when the input is 1 2 ... n."""
    lifted: list[list[int]] = []
    stack: list[int] = []
    taken = 0
    for kind, size in run:
        if kind == "push":
            lifted.append(list(range(taken + 1, taken + size + 1)))
            stack[:0], taken = lifted[-1], taken + size
        else:
            lifted.append(stack[:size])
            del stack[:size]
    return lifted


def partners(run: Run) -> list[set[int]]:
    """For each move, the indices of the moves that lift some of the same entries."""
    found: list[set[int]] = [set() for _ in run]
    pushed_by: dict[int, int] = {}
    for index, entries in enumerate(supports(run)):
        for entry in entries:
            if (other := pushed_by.setdefault(entry, index)) != index:
                found[index].add(other)
                found[other].add(index)
    return found


def segments(run: Run) -> list[tuple[int, int]]:
    """Where each move starts and ends along the profile."""
    return list(pairwise(accumulate((move.size for move in run), initial=0)))
