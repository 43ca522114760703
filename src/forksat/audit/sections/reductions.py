"""Section 6: profiles, the two reductions, and the profile theorem."""

from collections.abc import Callable
from itertools import accumulate, pairwise

from forksat.audit.proofs import runs_sort
from forksat.audit.sequences import (
    ANY_REDUCED,
    ANY_SEQUENCE,
    MAX_ANY,
    MAX_REDUCED,
    fits,
    is_reduced,
    misses,
    moves,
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


def can_generate(perm: Perm) -> Verdict:
    run = search(inverse(perm), INF, INF)
    return runs_sort(inverse(perm), run) if run else refuted(f"no sequence gives {show(perm)}")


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
    return [i for i, (up, down) in enumerate(pairwise(run)) if up.kind == "push" != down.kind]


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
def reduces(*rules: Rule) -> Cases:
    for run in sequences(MAX_ANY):
        now = run
        for _ in range(MAX_ANY**2):
            now = next((after for rule in rules for after in _rewrites(now, rule)), now)
            if is_reduced(now):
                break
        stuck = f"{quoted(run)} gets no further than {quoted(now)}"
        yield misses(now, apply_sequence(run)) if is_reduced(now) else stuck


@over("Applying the sequences")
def reduced_forms(run: Run, *forms: Run) -> Cases:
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


STATEMENTS = (
    Statement(
        "two-runs-for-21",
        "21 is sorted by single pushes and pops in turn, and also by two pushes and one pop.",
        runs_sort,
        ((2, 1), moves(1, -1, 1, -1), moves(1, 1, -2)),
    ),
    Statement(
        "singles-differ",
        "Different sequences of single moves are never equivalent.",
        small_moves_differ,
        (1,),
    ),
    Statement(
        "path-for-512463",
        "Some sequence generates 512463, that is, sorts its inverse.",
        can_generate,
        ((5, 1, 2, 4, 6, 3),),
    ),
    Statement(
        "reduction-larger-push",
        "For a ≥ b, `push a, pop b` is equivalent to b single pushes, b single pops, `push a-b`.",
        keeps_the_output,
        (larger_push,),
    ),
    Statement(
        "reduction-larger-pop",
        "For a < b, `push a, pop b` is equivalent to `pop b-a`, a single pushes, a single pops.",
        keeps_the_output,
        (larger_pop,),
    ),
    Statement(
        "reduced-form",
        "These two steps take any sequence to an equivalent reduced one, in which each peak is a "
        "single push and a single pop.",
        reduces,
        (larger_push, larger_pop),
    ),
    Statement(
        "two-reduced-forms",
        "`push 3, pop 3` has the reduced forms `push 2, push 1, pop 1, pop 2`, and three single "
        "pushes with three single pops.",
        reduced_forms,
        (moves(3, -3), moves(2, 1, -1, -2), moves(1, 1, 1, -1, -1, -1)),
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
        slopes,
        (places_apart,),
        reading="The distance is the difference of the two positions.",
    ),
)
