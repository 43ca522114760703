"""Section 2: allowed sequences, and sorting as the inverse of generating."""

from collections.abc import Callable
from functools import partial
from itertools import permutations

from forksat.audit.sequences import MAX_ANY, by_output, fits, sequences
from forksat.audit.stages import ALL_PAIRS, PAIRS, Symmetry, perms, sortable, verdict_on
from forksat.audit.statements import Cases, Statement, over
from forksat.core.machine import INF, play
from forksat.core.permutations import Perm, inverse, show


def is_tail(output: Perm, n: int) -> bool:
    return output == tuple(range(n - len(output) + 1, n + 1))


def _outputs_on_the_way(n: int) -> set[Perm]:
    """Each output stack that is met in some run which sorts n entries."""
    return {
        tuple(reversed(output))
        for made, runs in by_output(sequences(n)).items()
        if len(made) == n
        for run in runs
        for _, _, output in play(inverse(made), run, INF, INF)
    }


@over(f"Every output stack for n ≤ {MAX_ANY}, against those met in every run that sorts")
def hopeful_outputs(is_allowed: Callable[[Perm, int], bool]) -> Cases:
    for n in range(1, MAX_ANY + 1):
        met = _outputs_on_the_way(n)
        for height in range(1, n + 1):
            for output in permutations(range(1, n + 1), height):
                is_met = output in met
                fault = f"for n = {n}, {'a' if is_met else 'no'} run sorts by way of {show(output)}"
                yield None if is_allowed(output, n) == is_met else fault


@over(f"Every permutation to length {MAX_ANY}, for {ALL_PAIRS}")
def generated_are(symmetry: Symmetry) -> Cases:
    classes = by_output(sequences(MAX_ANY))
    for perm in perms(MAX_ANY):
        for s, t in PAIRS:
            made = any(fits(run, s, t) for run in classes.get(symmetry(perm), []))
            if made == (perm in sortable(s, t)):
                yield None
            else:
                outcome = f"{show(symmetry(perm))} is {'' if made else 'not '}made"
                yield f"{verdict_on(perm, s, t)}, and {outcome}"


STATEMENTS = (
    Statement(
        "allowed-sequences",
        "The output stack alone shows that sorting has failed exactly when it is not a tail of "
        "1 2 … n. So only sequences that leave a tail, the allowed ones, need be tried.",
        partial(hopeful_outputs, is_allowed=is_tail),
    ),
    Statement(
        "generating",
        "The permutations that a forkstack makes from 1 2 … n are the inverses of those that it "
        "sorts (stated again in section 6).",
        partial(generated_are, symmetry=inverse),
    ),
)
