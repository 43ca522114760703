"""One run that finds U(s,t) by some route, gathers the evidence, and has the checker accept it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from forksat.certificates.issue import issue
from forksat.checker.claims import BasisClaim, Reach
from forksat.checker.evidence import identify
from forksat.checker.obligations import member_name
from forksat.core.errors import Rejected, Undecided
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm
from forksat.formats.lists import shortest_first
from forksat.proving.checkpoint import basis_header
from forksat.proving.ledger import Evidence, Ledger, open_ledger
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers


class Route(ABC):
    """One way to find the ``members`` of U(s,t), and to show that none is missing."""

    method: str

    def __init__(self, s: Capacity, t: Capacity, reach: Reach = "all") -> None:
        self.s, self.t, self.reach = s, t, reach
        self.members: set[Perm] = set()

    def claim(self, basis: tuple[Perm, ...]) -> BasisClaim:
        return BasisClaim(self.s, self.t, basis, self.reach)

    @abstractmethod
    def search(self, ledger: Ledger) -> list[bytes]:
        """Find the members, and return the lines that show that there are no more."""

    @abstractmethod
    def member_prover(self) -> Callable[[Perm], Evidence]:
        """The task that shows a permutation minimal unsortable."""

    @abstractmethod
    def recheck(self, line: bytes) -> tuple[str, Evidence]:
        """Judge a line of a checkpoint, as ``ledger.Recheck`` says."""

    def recheck_member(self, line: bytes) -> tuple[str, Evidence]:
        name, check = identify(self.claim(()), frozenset(), line)
        if not (isinstance(name, str) and name.startswith("member")):
            raise Rejected("it is not the evidence for a member")
        check()
        return name, Evidence(line)


@dataclass(frozen=True)
class BasisProof:
    """A search that has ended, with the lines that it gave."""

    route: Route
    ledger: Ledger
    lines: list[bytes]

    def conclude(
        self, certificate: FilePath | None, longer: Iterable[Perm] = ()
    ) -> tuple[Perm, ...]:
        """Certify the members, with any ``longer`` ones that a bounded search could not reach."""
        route = self.route
        basis = shortest_first(route.members.union(longer))
        tasks = {member_name(member): member for member in basis}
        lines = self.lines + self.ledger.prove_all(route.member_prover(), tasks, "members")
        issue(route.claim(basis), lines, certificate, self.ledger.workers)
        return basis


@contextmanager
def searched(
    route: Route, certificate: FilePath | None, checkpoint: FilePath | None, workers: Workers
) -> Iterator[BasisProof]:
    """Run the search. Call ``conclude`` within the ``with`` statement."""
    header = basis_header(route.s, route.t, route.reach, route.method)
    with open_ledger(header, certificate, checkpoint, workers) as ledger:
        try:
            ledger.restore(route.recheck)
            yield BasisProof(route, ledger, route.search(ledger))
        except Undecided as error:
            error.found = shortest_first(route.members)
            raise
