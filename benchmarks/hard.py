"""Inputs built to be hard for the cuts encoding: long lifts, long ranges and a deep stack.

Each function gives a permutation of length n, for an n of at least 4.
"""

from random import Random

from forksat.core.permutations import Perm, standardise


def decreasing_run(n: int) -> Perm:
    """Every entry lands on a larger one that waits for the maximum."""
    return (*range(n - 1, 0, -1), n)


def increasing_run(n: int) -> Perm:
    """The minimum buries the whole run."""
    return (*range(2, n), 1, n)


def two_blocks(n: int) -> Perm:
    """The lower block buries the upper one."""
    return (*range(n // 2, n), *range(1, n // 2), n)


def deep_nesting(n: int) -> Perm:
    """Each level is a descent, then the deeper levels, then a descent and the level's maximum."""
    levels, rest = divmod(n, 5)
    way_in = [5 * level + step for level in range(levels) for step in (1, 0)]
    way_out = [5 * level + step for level in reversed(range(levels)) for step in (3, 2, 4)]
    return standardise([*way_in, *range(5 * levels, 5 * levels + rest), *way_out])


def spiral(n: int) -> Perm:
    """Each entry is a new minimum or a new maximum, in turn. Unsortable when it is long."""
    return standardise([step if step % 2 else -step for step in range(n)])


def shuffled(n: int, seed: int = 1) -> Perm:
    """Neighbours are far apart, so there are the most ranges. Unsortable when it is long."""
    return tuple(Random(seed).sample(range(1, n + 1), n))


HARD = {
    family.__name__: family
    for family in (decreasing_run, increasing_run, two_blocks, deep_nesting, spiral, shuffled)
}
