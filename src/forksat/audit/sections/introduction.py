"""Section 1: Knuth's stack, merging in place, and the two worked examples."""

from collections.abc import Callable
from functools import partial
from itertools import chain, combinations, pairwise, product
from typing import NamedTuple

from forksat.audit.proofs import basis, basis_fault, by_basis, runs_sort
from forksat.audit.sequences import moves
from forksat.audit.stages import Stage, winning
from forksat.audit.statements import Cases, Statement, Verdict, over, refuted
from forksat.core.machine import INF, play
from forksat.core.permutations import Perm, show, standardise
from forksat.formats.permutations import as_permutation

MAX_MERGED = 10


class Row(NamedTuple):
    """The three stacks at one moment, each top first."""

    waiting: str
    stack: str
    output: str


TABLE = (
    Row("236415", "", ""),
    Row("6415", "23", ""),
    Row("415", "623", ""),
    Row("415", "23", "6"),
    Row("5", "4123", "6"),
    Row("", "54123", "6"),
    Row("", "4123", "56"),
    Row("", "123", "456"),
    Row("", "", "123456"),
)


def knuth(pattern: Perm) -> Verdict:
    complement = tuple(len(pattern) + 1 - entry for entry in pattern)
    return by_basis(1, 1, basis_fault({complement}, 1, 1))


def below_the_other_head(low: list[int], high: list[int]) -> int:
    return sum(value < high[0] for value in low)


@over(f"Every two sorted stacks with up to {MAX_MERGED} entries between them")
def merging(lift: Callable[[list[int], list[int]], int]) -> Cases:
    for size in range(1, MAX_MERGED + 1):
        values = list(range(1, size + 1))
        for sides in product((0, 1), repeat=size):
            start = [[value for value in values if sides[value - 1] == side] for side in (0, 1)]
            low, high = sorted(start)
            while low:
                lifted = lift(low, high)
                low, high = sorted([low[lifted:], low[:lifted] + high])
            yield None if high == values else f"the stacks {start} end as {high}"


def worked_example(table: tuple[Row, ...]) -> Verdict:
    perm = as_permutation(table[0].waiting)
    run = moves(*(len(after.stack) - len(before.stack) for before, after in pairwise(table)))
    verdict = runs_sort(perm, [run])
    if verdict.status == "proved":
        for row, stacks in zip(table, play(perm, run, INF, INF), strict=False):
            if row != (seen := tuple("".join(map(str, stack[::-1])) for stack in stacks)):
                return refuted(f"the machine reaches {seen} where the table has {tuple(row)}")
    return verdict


@over("Every move from that stage")
def only_push(stage: Stage, size: int) -> Cases:
    for after in stage.pushes() + stage.pops():
        wins = after in winning(INF, INF)
        fault = f"{after} can{'' if wins else 'not'} be finished"
        yield None if wins == (after == stage.push(size)) else fault


def is_unsortable(perm: Perm) -> Verdict:
    for entries in chain(*(combinations(perm, size) for size in range(len(perm) + 1))):
        if standardise(entries) in basis(INF, INF):
            return by_basis(INF, INF, None)
    return refuted(f"{show(perm)} contains no member of U(inf,inf)")


STATEMENTS = (
    Statement(
        "knuth-231",
        "An ordinary stack sorts exactly the permutations that avoid 231.",
        partial(knuth, pattern=(2, 3, 1)),
        reading="The smallest entry leaves first, so the basis is the complement of U(1,1).",
    ),
    Statement(
        "merging",
        "Two sorted stacks merge in place if the entries that are smaller than the larger head "
        "are lifted onto it, again and again.",
        partial(merging, lift=below_the_other_head),
    ),
    Statement(
        "worked-example",
        "The table of stages is a run that sorts 236415.",
        partial(worked_example, table=TABLE),
    ),
    Statement(
        "forced-pair",
        "With 23 on the stack and 415 in the input, only pushing 41 as a pair succeeds.",
        partial(only_push, stage=Stage((2, 3), (4, 1, 5)), size=2),
    ),
    Statement(
        "unsortable-example", "35142 is unsortable.", partial(is_unsortable, perm=(3, 5, 1, 4, 2))
    ),
)
