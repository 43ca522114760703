"""Exhaustive search over the machine's moves, depth first, visiting each state once.

Every legal push and pop is tried. The one state not explored further has an entry resting on a
larger one that is not its successor: the upper can leave neither first nor with the lower.
"""

from itertools import pairwise

from forksat.core.machine import Capacity, Move, Run
from forksat.core.permutations import Perm


def search(perm: Perm, s: Capacity, t: Capacity) -> Run | None:
    """A sorting run, or None if there is none."""
    seen: set[tuple[int, Perm]] = set()

    def finish(taken: int, stack: Perm) -> Run | None:
        left = len(perm) - taken + len(stack)
        if not left:
            return ()
        if (taken, stack) in seen:
            return None
        seen.add((taken, stack))
        for k in range(1, int(min(t, len(stack))) + 1):
            in_order = stack[:k] == tuple(range(left - k + 1, left + 1))
            if in_order and (rest := finish(taken, stack[k:])) is not None:
                return (Move("pop", k), *rest)
        for k in range(1, int(min(s, len(perm) - taken)) + 1):
            after = perm[taken : taken + k] + stack
            alive = all(upper + 1 >= lower for upper, lower in pairwise(after[: k + 1]))
            if alive and (rest := finish(taken + k, after)) is not None:
                return (Move("push", k), *rest)
        return None

    return finish(0, ())
