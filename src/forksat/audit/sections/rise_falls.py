"""Section 6: rise-fall subsequences, and which of them are equivalent."""

from collections.abc import Callable, Iterator
from functools import partial

from forksat.audit.sequences import (
    ANY_REDUCED,
    ANY_RISE_FALL,
    MAX_ANY,
    MAX_RISE_FALL,
    Sizes,
    ambiguous_classes,
    compositions,
    count_of,
    is_minimal,
    misses,
    moves,
    one_peak_runs,
    quoted,
    reduced_classes,
    rise_and_fall,
    rise_fall_classes,
    sizes_of,
)
from forksat.audit.statements import Cases, Correction, Statement, over
from forksat.core.machine import Run
from forksat.core.permutations import show
from forksat.counting import apply_sequence, rise_falls

MIDDLE = (2, 1, -1, -1, 1, -1, -1)
EXAMPLE = moves(3, *MIDDLE, -2, -1)
MAX_ONE_PEAK = 7
ANY_ONE_PEAK = f"All pushes followed by all pops, to size {MAX_ONE_PEAK}"
EVERY_CLASS = f"Every class of rise-falls to size {MAX_RISE_FALL}"


@over("Listing its rise-falls")
def example(run: Run, marked: set[tuple[int, ...]]) -> Cases:
    found = {tuple(index + 1 for index in (*rise, *fall)) for rise, fall in rise_falls(run)}
    yield None if found == marked else f"the rise-falls are the moves {sorted(found)}"


@over("Applying the sequences")
def all_equivalent(families: list[list[Run]]) -> Cases:
    for first, *others in families:
        yield from (misses(run, apply_sequence(first)) for run in others)


def _related(run: Run, split_identity: bool) -> Iterator[Run]:
    """The sequences that differ from this one by replacing one rise-fall."""
    for rise, fall in rise_falls(run):
        own = tuple(run[index] for index in (*rise, *fall))
        rivals = rise_fall_classes()[apply_sequence(own)]
        if split_identity and len(own) == 2:
            rivals = [rise_and_fall([1] * own[0].size, [1] * own[0].size)]
        for rival in rivals:
            turn = count_of(rival, "push")
            between = run[rise.stop : fall.start]
            yield run[: rise.start] + rival[:turn] + between + rival[turn:] + run[fall.stop :]


@over(ANY_REDUCED)
def closure(split_identity: bool) -> Cases:
    for perm, runs in reduced_classes(MAX_ANY).items():
        component = {run: {run} for run in runs}
        for run in runs:
            for other in _related(run, split_identity):
                if other not in component:
                    yield misses(other, perm) or f"{quoted(other)} is not reduced"
                elif component[other] is not component[run]:
                    merged = component[run] | component[other]
                    component |= dict.fromkeys(merged, merged)
        for run in runs:
            linked = run in component[runs[0]]
            yield None if linked else f"nothing links {quoted(runs[0])} to {quoted(run)}"


@over(ANY_ONE_PEAK)
def minimality(criterion: Callable[[Run], bool]) -> Cases:
    for run in one_peak_runs(MAX_ONE_PEAK):
        is_one = any(len(rise) + len(fall) == len(run) for rise, fall in rise_falls(run))
        yield None if is_one == criterion(run) else quoted(run)


@over(ANY_RISE_FALL)
def ambiguous_types(of_each_kind: int) -> Cases:
    for runs in rise_fall_classes().values():
        for run in runs:
            counts = {count_of(run, "push"), count_of(run, "pop")}
            holds = len(runs) == 1 or counts == {of_each_kind} or 1 in counts
            yield None if holds else f"{quoted(run)} has an equivalent"


def in_the_same_order(sizes: Sizes) -> Sizes:
    return sizes


@over(f"Every list of sizes with sum m ≤ {MAX_RISE_FALL}")
def reversal(as_pops: Callable[[Sizes], Sizes]) -> Cases:
    for m in range(2, MAX_RISE_FALL + 1):
        for parts in compositions(m):
            pair = {rise_and_fall(parts, [m]), rise_and_fall([m], as_pops(parts))}
            perm = apply_sequence(rise_and_fall(parts, [m]))
            found = set(rise_fall_classes()[perm])
            holds = pair <= found if len(parts) == 2 else pair == found
            yield None if holds else f"the sizes {parts}, which give {show(perm)}"


def rotation_row(i: int, j: int, m: int) -> Run:
    """Row i of the paper's table, whose last row has i = m."""
    if i == m:
        return moves(m, -j, -(m - j))
    if i <= j:
        return moves(i, m - i, -(j - i), -(m - j + i))
    return moves(i, m - i, -(m - (i - j)), -(i - j))


@over(f"Every j < m ≤ {MAX_RISE_FALL}")
def rotations(row: Callable[[int, int, int], Run]) -> Cases:
    for m in range(2, MAX_RISE_FALL + 1):
        for j in range(1, m):
            perm = (*range(j + 1, m + 1), *range(1, j + 1))
            rows = {row(i, j, m) for i in range(1, m + 1)}
            odd = rows ^ set(rise_fall_classes()[perm])
            fault = f"{quoted(min(odd))} for {show(perm)}" if odd else f"j = {j} and m = {m}"
            yield None if len(rows) == m and not odd else fault


def cut_at_the_same_levels(run: Run) -> bool:
    return sizes_of(run, "push") == sizes_of(run, "pop")[::-1]


@over(ANY_ONE_PEAK)
def identities(criterion: Callable[[Run], bool]) -> Cases:
    for run in one_peak_runs(MAX_ONE_PEAK):
        perm = apply_sequence(run)
        holds = (list(perm) == sorted(perm)) == criterion(run)
        yield None if holds else f"{quoted(run)} gives {show(perm)}"


@over(EVERY_CLASS)
def one_member_has(pops: int) -> Cases:
    for perm, runs in ambiguous_classes().items():
        number = sum(count_of(run, "pop") == pops for run in runs)
        yield None if number == 1 else f"the class of {show(perm)} has {number}"


STATEMENTS = (
    Statement(
        "rise-fall-example",
        f"{quoted(EXAMPLE)} has three rise-falls: moves 1, 9 and 10; 3 and 4; and 6 and 7.",
        partial(example, run=EXAMPLE, marked={(1, 9, 10), (3, 4), (6, 7)}),
    ),
    Statement(
        "rise-fall-identity",
        "`push 3, pop 2, pop 1` and `push 1, push 2, pop 1, pop 2` and `push 2, push 1, pop 3` are "
        "equivalent, alone and around the middle of that example.",
        partial(
            all_equivalent,
            families=[
                [moves(3, -2, -1), moves(1, 2, -1, -2), moves(2, 1, -3)],
                [EXAMPLE, moves(1, 2, *MIDDLE, -1, -2), moves(2, 1, *MIDDLE, -3)],
            ],
        ),
    ),
    Statement(
        "rise-fall-theorem",
        "Two reduced sequences are equivalent exactly when replacements of rise-falls link them.",
        partial(closure, split_identity=False),
        correction=Correction(
            "That holds if a rise-fall `push m, pop m` may also be traded for m single pushes and "
            "m single pops, which are m rise-falls and not one. Only the two ends of a chain of "
            "replacements must be reduced, and the sequences in its middle may be unreduced.",
            partial(closure, split_identity=True),
            severity="slip",
            place="Definition 10 and Theorem 11",
            effect="Only the definition is too narrow. The paper makes this very trade when it "
            "chooses its representatives, so nothing that follows changes.",
            unaffected=("profile-theorem", "identity-family", "pushdown-theorem", "algebraic"),
        ),
    ),
    Statement(
        "minimality",
        "Pushes `a_1 … a_k` and then pops `b_l … b_1` form one rise-fall exactly when the partial "
        "sums of the a and of the b meet only at the total.",
        partial(minimality, criterion=is_minimal),
    ),
    Statement(
        "ambiguous-types",
        "A rise-fall with k pushes and l pops has an equivalent only if k = l = 2, k = 1 or l = 1. "
        "So three or more marks, not all on one side, are determined by the output.",
        partial(ambiguous_types, of_each_kind=2),
    ),
    Statement(
        "reversal-pair",
        "Pushes `c_1 … c_k` with one pop are equivalent to one push with pops `c_1 … c_k`, and for "
        "k > 2 to no other rise-fall.",
        partial(reversal, as_pops=in_the_same_order),
    ),
    Statement(
        "rotation-family",
        "The rise-falls that give `(j+1) … m 1 … j` are the m rows of the paper's table, from "
        "`push 1, push m-1, pop j-1, pop m-j+1` to `push m, pop j, pop m-j`.",
        partial(rotations, row=rotation_row),
    ),
    Statement(
        "identity-family",
        "Pushes and then pops give the identity when they are cut at the same levels.",
        partial(identities, criterion=cut_at_the_same_levels),
    ),
    Statement(
        "single-pop-representative",
        "Each class of two or more rise-falls has exactly one member with just one pop.",
        partial(one_member_has, pops=1),
    ),
)
