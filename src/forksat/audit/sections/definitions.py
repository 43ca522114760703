"""Section 2: allowed sequences, and sorting as the inverse of generating."""

from forksat.audit.claims import Cases, Claim, over
from forksat.audit.sequences import (
    MAX_ANY,
    by_output,
    fits,
    in_words,
    sequences,
    sizes_of,
    supports,
)
from forksat.audit.states import ALL_PAIRS, PAIRS, perms, sortable, verdict_on
from forksat.core.errors import Rejected
from forksat.core.machine import INF, check_run
from forksat.core.permutations import inverse, show

MAX_TRIED = 4


@over(f"Every sequence on every permutation to length {MAX_TRIED}")
def allowed() -> Cases:
    for run in sequences(MAX_TRIED):
        size = sum(sizes_of(run, "push"))
        popped = [s for s, move in zip(supports(run), run, strict=True) if move.kind == "pop"]
        for perm in (perm for perm in perms(size) if len(perm) == size):
            output: list[int] = []
            always_a_tail = True
            for positions in popped:
                output[:0] = [perm[position - 1] for position in positions]
                always_a_tail &= output == list(range(size - len(output) + 1, size + 1))
            try:
                check_run(perm, run, INF, INF)
                sorts = True
            except Rejected:
                sorts = False
            yield None if sorts == always_a_tail else f"{in_words(run)} on {show(perm)}"


@over(f"Every permutation to length {MAX_ANY}, for {ALL_PAIRS}")
def generated_are_inverses() -> Cases:
    classes = by_output(sequences(MAX_ANY))
    for perm in perms(MAX_ANY):
        for s, t in PAIRS:
            made = any(fits(run, s, t) for run in classes.get(inverse(perm), []))
            if made == (perm in sortable(s, t)):
                yield None
            else:
                yield f"{verdict_on(perm, s, t)}, and its inverse is {'' if made else 'not '}made"


CLAIMS = (
    Claim(
        "allowed-sequences",
        "A complete run sorts exactly when the output holds a tail of 1 2 … n after every move.",
        allowed,
    ),
    Claim(
        "generating",
        "The permutations that a forkstack makes from 1 2 … n are the inverses of those that it "
        "sorts (stated again in section 6).",
        generated_are_inverses,
    ),
)
