"""The machine and the greedy sorter, for callers with their own moves, or no need of evidence."""

from collections.abc import Iterable

from forksat.core.machine import INF, check_run
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.formats.moves import as_moves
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
    check_run(as_permutation(permutation), as_moves(moves), as_capacity(s), as_capacity(t))
