"""Finds U(s,t)."""

from forksat.basis.result import Basis
from forksat.core.machine import INF
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.proving.routes.choosing import choose_route
from forksat.proving.routes.route import searched
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers


def find_basis(
    s: CapacityLike = INF,
    t: CapacityLike = INF,
    *,
    method: str | None = None,
    max_length: int | None = None,
    certificate: FilePath | None = None,
    checkpoint: FilePath | None = None,
    workers: Workers | None = None,
) -> Basis:
    """Find the minimal unsortable permutations of the (s,t) forkstack, and prove the list complete.

    The ``method`` "patterns" derives the list from the theorem on arc patterns, and "direct" runs
    an induction for this class alone. The default is the faster, or the one that a checkpoint
    began. With ``max_length``, a separate search checks the list only to that length.

    The checker always accepts the evidence first, and ``certificate`` is a file to write it to.
    ``checkpoint`` is a file that keeps finished work, for a later call to resume from; it is
    deleted at the end.

    >>> print(find_basis(1, "inf"))
    # U(1,inf): 3 minimal unsortable permutations, proved complete for all lengths.
    # 3 of length 4
    2314
    3124
    3142
    """
    s, t = as_capacity(s), as_capacity(t)
    route = choose_route(s, t, method, max_length, checkpoint)
    with searched(route, certificate, checkpoint, workers or Workers(0)) as proof:
        return Basis(s, t, proof.conclude(certificate), route.reach)
