"""Section 6: the two reductions, the profile theorem, and the moves that equivalence fixes."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate, pairwise
from typing import NamedTuple

from forksat.audit.proofs import runs_sort
from forksat.audit.sequences import (
    ANY_REDUCED,
    ANY_SEQUENCE,
    MAX_ANY,
    MAX_REDUCED,
    fits,
    is_peak,
    is_reduced,
    misses,
    moves,
    partners,
    quoted,
    reduced_classes,
    segments,
    sequences,
    supports,
)
from forksat.audit.statements import Cases, Statement, Verdict, over, refuted
from forksat.core.machine import INF, Run
from forksat.core.permutations import Perm, inverse, show
from forksat.counting import apply_sequence, profile
from forksat.forkstack.sorters.search import search

Rule = Callable[[int, int], Run | None]

EVERY_MOVE = f"Every such move of every reduced sequence to size {MAX_ANY}"


def can_generate(perm: Perm) -> Verdict:
    run = search(inverse(perm), INF, INF)
    return runs_sort(inverse(perm), [run]) if run else refuted(f"no sequence gives {show(perm)}")


@over(f"Every sequence of single moves to size {MAX_REDUCED}")
def small_moves_differ(largest: int) -> Cases:
    for perm, runs in reduced_classes().items():
        if fitting := [run for run in runs if fits(run, largest, largest)]:
            yield None if len(fitting) == 1 else f"{len(fitting)} of them give {show(perm)}"


def larger_push(a: int, b: int) -> Run | None:
    return moves(*[1] * b, *[-1] * b, a - b) if a >= b else None


def larger_pop(a: int, b: int) -> Run | None:
    return moves(-(b - a), *[1] * a, *[-1] * a) if a < b else None


def peaks(run: Run) -> list[int]:
    """The index of each push that a pop follows."""
    return [i for i, pair in enumerate(pairwise(run)) if is_peak(*pair)]


def _rewrites(run: Run, rule: Rule) -> list[Run]:
    return [
        run[:i] + middle + run[i + 2 :]
        for i in peaks(run)
        if not is_reduced(run[i : i + 2]) and (middle := rule(run[i].size, run[i + 1].size))
    ]


@over(f"Every such peak of every sequence to size {MAX_ANY}")
def keeps_the_output(rule: Rule) -> Cases:
    for run in sequences(MAX_ANY):
        yield from (misses(after, apply_sequence(run)) for after in _rewrites(run, rule))


@over(ANY_SEQUENCE)
def reduces(rules: list[Rule]) -> Cases:
    for run in sequences(MAX_ANY):
        now = run
        for _ in range(MAX_ANY**2):
            now = next((after for rule in rules for after in _rewrites(now, rule)), now)
            if is_reduced(now):
                break
        stuck = f"{quoted(run)} gets no further than {quoted(now)}"
        yield misses(now, apply_sequence(run)) if is_reduced(now) else stuck


@over("Applying the sequences")
def reduced_forms(run: Run, forms: list[Run]) -> Cases:
    for form in forms:
        yield misses(form, apply_sequence(run)) if is_reduced(form) else quoted(form)


def maxima(perm: Perm) -> list[int]:
    """The entries that exceed all those after them, in increasing order."""
    return sorted(set(accumulate(reversed(perm), max)))


@over(ANY_REDUCED)
def peaks_are_maxima() -> Cases:
    for perm, runs in reduced_classes(MAX_ANY).items():
        for run in runs:
            lifted = supports(run)
            made = [entry for i in peaks(run) for entry in lifted[i]]
            yield None if made == maxima(perm) else f"{quoted(run)}, which gives {show(perm)}"


@over(ANY_REDUCED)
def same_profile() -> Cases:
    for first, *others in reduced_classes(MAX_ANY).values():
        path = profile(first)
        for run in (first, *others):
            yield None if profile(run) == path else f"{quoted(first)} and {quoted(run)}"


def places_apart(perm: Perm, smaller: int, larger: int) -> int:
    return perm.index(smaller) - perm.index(larger)


@over(f"Every permutation to length {MAX_REDUCED} that can be generated")
def slopes(distance: Callable[[Perm, int, int], int]) -> Cases:
    for perm, (run, *_) in reduced_classes().items():
        path, spans = profile(run), segments(run)
        found = []
        for left, right in pairwise(spans[i][1] for i in peaks(run)):
            valley = min(path[left:right])
            found.append((path[left] - valley, path[right] - valley))
        expected = [(distance(perm, p, q), q - p) for p, q in pairwise(maxima(perm))]
        yield None if found == expected else f"{quoted(run)}, which gives {show(perm)}"


@over(ANY_SEQUENCE)
def contours() -> Cases:
    for run in sequences(MAX_ANY):
        path = profile(run)
        owner = [index for index, move in enumerate(run) for _ in range(move.size)]
        joined: list[set[int]] = [set() for _ in run]
        for step, index in enumerate(owner):
            if run[index].kind == "push":
                across = owner[path.index(path[step], step + 1) - 1]
                joined[index].add(across)
                joined[across].add(index)
        yield None if joined == partners(run) else quoted(run)


class Placed(NamedTuple):
    """A move of a reduced sequence. It, its partners and the fixed moves are given by index."""

    run: Run
    move: int
    partners: set[int]
    fixed: set[int]

    def __str__(self) -> str:
        return f"move {self.move + 1} of {quoted(self.run)}"


def _moves_of(kind: str) -> Iterator[Placed]:
    for runs in reduced_classes(MAX_ANY).values():
        spans = [list(zip(segments(run), run, strict=True)) for run in runs]
        everywhere = set(spans[0]).intersection(*spans)
        for run, own in zip(runs, spans, strict=True):
            fixed = {index for index, span in enumerate(own) if span in everywhere}
            for index, others in enumerate(partners(run)):
                if run[index].kind == kind:
                    yield Placed(run, index, others, fixed)


@over(EVERY_MOVE)
def scattered_are_fixed(kind: str) -> Cases:
    for placed in _moves_of(kind):
        if max(placed.partners) - min(placed.partners) >= len(placed.partners):
            yield None if placed.move in placed.fixed else str(placed)


@over(EVERY_MOVE)
def fixing_spreads(kind: str) -> Cases:
    for placed in _moves_of(kind):
        if placed.move in placed.fixed:
            yield None if placed.partners <= placed.fixed else str(placed)


STATEMENTS = (
    Statement(
        "two-runs-for-21",
        "21 is sorted by single pushes and pops in turn, and also by two pushes and one pop.",
        partial(runs_sort, perm=(2, 1), runs=[moves(1, -1, 1, -1), moves(1, 1, -2)]),
    ),
    Statement(
        "singles-differ",
        "Different sequences of single moves are never equivalent.",
        partial(small_moves_differ, largest=1),
    ),
    Statement(
        "path-for-512463",
        "Some sequence generates 512463, that is, sorts its inverse.",
        partial(can_generate, perm=(5, 1, 2, 4, 6, 3)),
    ),
    Statement(
        "reduction-larger-push",
        "For a ≥ b, `push a, pop b` is equivalent to b single pushes, b single pops, `push a-b`.",
        partial(keeps_the_output, rule=larger_push),
    ),
    Statement(
        "reduction-larger-pop",
        "For a < b, `push a, pop b` is equivalent to `pop b-a`, a single pushes, a single pops.",
        partial(keeps_the_output, rule=larger_pop),
    ),
    Statement(
        "reduced-form",
        "These two steps take any sequence to an equivalent reduced one, in which each peak is a "
        "single push and a single pop.",
        partial(reduces, rules=[larger_push, larger_pop]),
    ),
    Statement(
        "two-reduced-forms",
        "`push 3, pop 3` has the reduced forms `push 2, push 1, pop 1, pop 2`, and three single "
        "pushes with three single pops.",
        partial(
            reduced_forms, run=moves(3, -3), forms=[moves(2, 1, -1, -2), moves(1, 1, 1, -1, -1, -1)]
        ),
    ),
    Statement(
        "peaks-are-maxima",
        "The peaks of a reduced sequence output exactly the right-to-left maxima.",
        peaks_are_maxima,
    ),
    Statement("profile-theorem", "Equivalent reduced sequences have one profile.", same_profile),
    Statement(
        "profile-slopes",
        "Between two peaks, the profile falls by the distance between their maxima, and rises by "
        "the difference of their values.",
        partial(slopes, distance=places_apart),
        reading="The distance is the difference of the two positions.",
    ),
    Statement(
        "contours",
        "A push and a pop correspond (share an entry) exactly when a level line under the profile "
        "joins them.",
        contours,
    ),
    Statement(
        "fixed-pushes",
        "A push whose pops are not consecutive moves is fixed: every equivalent reduced sequence "
        "has it in the same place.",
        partial(scattered_are_fixed, kind="push"),
        reading="The sequence is reduced, as in the definition of a fixed move.",
    ),
    Statement(
        "fixed-pops",
        "The pops that correspond to a fixed push are fixed.",
        partial(fixing_spreads, kind="push"),
    ),
    Statement(
        "fixed-pops-dual",
        "Likewise, a pop whose pushes are not consecutive moves is fixed.",
        partial(scattered_are_fixed, kind="pop"),
    ),
    Statement(
        "fixed-pushes-dual",
        "Likewise, the pushes that correspond to a fixed pop are fixed.",
        partial(fixing_spreads, kind="pop"),
    ),
)
