"""The one sequence that stands for a permutation: reduced, with every rise-fall the chosen one.

Any sequence that generates the permutation leads to it. Reducing fixes the profile and the places
of the rise-falls, and these can then be replaced independently of one another.
"""

from forksat.core.machine import INF, Run
from forksat.core.permutations import inverse
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.formats.permutations import PermLike, as_permutation
from forksat.sequences.reduction import reduce_sequence
from forksat.sequences.risefall import representative, rise_falls
from forksat.sorters.greedy import greedy
from forksat.sorters.moves import pop, push


def canonical_sequence(
    permutation: PermLike, s: CapacityLike = INF, t: CapacityLike = INF
) -> Run | None:
    """The sequence that ``Automaton(s, t)`` accepts among those that generate the permutation.

    It is None if the (s,t) forkstack cannot generate the permutation, that is, sort its inverse.

    >>> [size for _, size in canonical_sequence("3124", 2, 2)]
    [1, 2, 1, 1, 1, 2]
    """
    s, t = as_capacity(s), as_capacity(t)
    run = greedy(inverse(as_permutation(permutation)), s, t)
    if run is None:
        return None
    moves = reduce_sequence(run)
    pieces: list[Run] = [(move,) for move in moves]
    for rise, fall in rise_falls(moves):
        shape = tuple(moves[i].size for i in rise), tuple(moves[i].size for i in fall)
        pushes, pops = representative(shape, s, t)
        for indices, chosen in ((rise, map(push, pushes)), (fall, map(pop, pops))):
            pieces[indices.start : indices.stop] = [tuple(chosen)] + [()] * (len(indices) - 1)
    return tuple(move for piece in pieces for move in piece)
