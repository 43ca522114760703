"""The machine and the greedy sorter, for callers with their own moves, or no need of evidence."""

import operator
from collections.abc import Iterable
from typing import Any

from forksat.core.errors import InputError
from forksat.core.machine import INF, Move, Run, check_run
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.formats.permutations import PermLike, as_permutation
from forksat.sorters.greedy import greedy


def is_sortable(permutation: PermLike, s: CapacityLike = INF, t: CapacityLike = INF) -> bool:
    """The greedy sorter's verdict, in linear time and with no evidence.

    >>> is_sortable("236415"), is_sortable("236415", 1, 1)
    (True, False)
    """
    return greedy(as_permutation(permutation), as_capacity(s), as_capacity(t)) is not None


def replay(
    permutation: PermLike,
    moves: Iterable[tuple[str, int]],
    s: CapacityLike = INF,
    t: CapacityLike = INF,
) -> None:
    """Make the moves. Raises ``Rejected``, with the reason, unless they are legal and they sort.

    >>> replay("21", [("push", 1), ("push", 1), ("pop", 2)])
    """
    check_run(as_permutation(permutation), as_run(moves), as_capacity(s), as_capacity(t))


def as_run(moves: Any) -> Run:
    """Moves from pairs such as ``("push", 2)``."""
    try:
        pairs = [(kind, size) for kind, size in moves]
        if any(isinstance(size, bool) or not isinstance(kind, str) for kind, size in pairs):
            raise TypeError
        return tuple(Move(kind, operator.index(size)) for kind, size in pairs)
    except (TypeError, ValueError):
        raise InputError(f'moves are pairs such as ["push", 2], not {moves!r:.60}') from None
