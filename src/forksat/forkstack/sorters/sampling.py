"""Random permutations near the boundary between sortable and unsortable.

A uniformly random long permutation is almost never sortable. So run the machine backwards from the
sorted output, which gives a sortable one, and then disturb it a little.
"""

from random import Random

from forksat.core.machine import Capacity
from forksat.core.permutations import Perm


def random_sortable(n: int, s: Capacity, t: Capacity, rng: Random) -> Perm:
    """A sortable permutation, made by undoing random moves. It is not uniformly distributed."""
    typical = rng.choice((1.5, 3, 8))

    def lift(capacity: Capacity, available: int) -> int:
        return int(min(1 + rng.expovariate(1 / typical), capacity, available))

    output, stack, source = list(range(n, 0, -1)), list[int](), list[int]()
    while output or stack:
        undo_pop = output and (not stack or rng.random() < 0.5)
        origin, target, capacity = (output, stack, t) if undo_pop else (stack, source, s)
        size = lift(capacity, len(origin))
        target += origin[-size:]
        del origin[-size:]
    return tuple(reversed(source))


def near_boundary(n: int, s: Capacity, t: Capacity, rng: Random) -> Perm:
    """A sortable permutation, left alone or with an entry moved, or two values exchanged."""
    entries = list(random_sortable(n, s, t, rng))
    if n < 2:
        return tuple(entries)
    here = rng.randrange(n)
    nearby = min(max(here + rng.choice((-3, -2, -1, 1, 2, 3)), 0), n - 1)
    match rng.randrange(5):
        case 0 | 1:
            entries.insert(nearby, entries.pop(here))
        case 2:
            i, j = entries.index(here + 1), entries.index(nearby + 1)
            entries[i], entries[j] = entries[j], entries[i]
        case 3:
            entries.insert(rng.randrange(n), entries.pop(here))
    return tuple(entries)
