"""Finds U(s,t), and has the checker accept it before anyone sees it."""

from collections.abc import Iterable
from functools import partial
from typing import Self

from forksat.basis.bounded import members_up_to
from forksat.basis.members import member_evidence
from forksat.basis.result import Basis
from forksat.certificates.issue import issue, require_destination
from forksat.checker.claims import MAX_COMPLETE_TO, BasisClaim
from forksat.core.errors import InputError, Undecided
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, shortest_first
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers


def find_basis(
    s: CapacityLike = INF,
    t: CapacityLike = INF,
    *,
    max_length: int,
    certificate: FilePath | None = None,
    workers: Workers | None = None,
) -> Basis:
    """Find the minimal unsortable permutations of the (s,t) forkstack, up to ``max_length``.

    >>> find_basis(1, "inf", max_length=5).basis
    ((2, 3, 1, 4), (3, 1, 2, 4), (3, 1, 4, 2))
    """
    require_destination(certificate)
    with BasisProof(as_capacity(s), as_capacity(t), max_length, workers or Workers(0)) as proof:
        proof.search()
        return proof.conclude(certificate)


class BasisProof:
    """A search for the members, and then the certificate that it supports."""

    def __init__(self, s: Capacity, t: Capacity, max_length: int, workers: Workers) -> None:
        if not (type(max_length) is int and 0 <= max_length <= MAX_COMPLETE_TO):
            raise InputError(
                f"the maximum length must be from 0 to the limit of {MAX_COMPLETE_TO}, "
                f"not {max_length}"
            )
        self.s, self.t, self.max_length, self.workers = s, t, max_length, workers
        self.members: set[Perm] = set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        if isinstance(error, Undecided):
            error.found = shortest_first(self.members)

    def search(self) -> None:
        for member in members_up_to(self.max_length, self.s, self.t, self.workers):
            self.members.add(member)

    def conclude(self, certificate: FilePath | None, longer: Iterable[Perm] = ()) -> Basis:
        """Certify the members found, with any ``longer`` ones that are known."""
        basis = shortest_first(self.members.union(longer))
        prove = partial(member_evidence, self.s, self.t, True)
        evidence = self.workers.map(prove, basis, "members", batch=8)
        claim = BasisClaim(self.s, self.t, basis, self.max_length)
        issue(claim, evidence, certificate, self.workers)
        return Basis(self.s, self.t, basis, self.max_length)
