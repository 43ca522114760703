"""Sorters with one fault each."""

import os
import time

from forksat.core.machine import INF
from forksat.forkstack.sorters.greedy import greedy


def ignores_the_pop_limit(perm, s, t):
    return greedy(perm, s, INF) is not None


def swaps_the_capacities(perm, s, t):
    return greedy(perm, t, s) is not None


def sorts_knuths_way(perm, s, t):
    return greedy(tuple(len(perm) + 1 - entry for entry in perm), s, t) is not None


def forgets_the_last_pop(perm, s, t):
    moves = greedy(perm, s, t)
    return moves[:-1] if moves and len(perm) > 2 else moves


def lifts_too_much(perm, s, t):
    return greedy(perm, INF, INF) if greedy(perm, s, t) else None


def fails_on_long_inputs(perm, s, t):
    return None if len(perm) > 11 else greedy(perm, s, t)


def raises(perm, s, t):
    print("a stray line")
    return greedy(perm, s, t) if perm != (2, 3, 1) else 1 / 0


def dies(perm, s, t):
    return greedy(perm, s, t) if perm != (2, 3, 1) else os.abort()


def hangs(perm, s, t):
    return greedy(perm, s, t) if perm != (2, 3, 1) else time.sleep(1000)


def babbles(perm, s, t):
    return greedy(perm, s, t) if perm != (2, 3, 1) else "perhaps\nsortable"
