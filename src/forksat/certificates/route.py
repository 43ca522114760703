"""One run that finds a basis by some route, gathers the evidence, and has the checker accept it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from forksat.certificates.checkpoint import Header
from forksat.certificates.issuing import issue
from forksat.certificates.workbook import Evidence, Workbook, open_workbook
from forksat.checker.reading import Reach
from forksat.core.errors import Undecided
from forksat.core.permutations import Perm
from forksat.formats.lists import shortest_first
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers


class Route(ABC):
    """One way to find the ``members`` of a basis, and to show that none is missing."""

    def __init__(self, reach: Reach, header: Header) -> None:
        self.reach, self.header = reach, header
        self.members: set[Perm] = set()

    @abstractmethod
    def recheck(self, line: bytes) -> tuple[str, Evidence]:
        """Judge a line of a checkpoint, as ``workbook.Recheck`` says."""

    @abstractmethod
    def search(self, workbook: Workbook) -> None:
        """Find the members, and keep what shows that there are no more."""

    @abstractmethod
    def certificate(self, basis: tuple[Perm, ...], workbook: Workbook) -> list[bytes]:
        """The claim that this is the basis, and all its evidence."""


@dataclass(frozen=True)
class BasisProof:
    """A search that has ended."""

    route: Route
    workbook: Workbook

    def conclude(
        self, certificate: FilePath | None, longer: Iterable[Perm] = ()
    ) -> tuple[Perm, ...]:
        """Certify the members, with any ``longer`` ones that a bounded search could not reach."""
        basis = shortest_first(self.route.members.union(longer))
        issue(self.route.certificate(basis, self.workbook), certificate, self.workbook.workers)
        return basis


@contextmanager
def searched(
    route: Route, certificate: FilePath | None, checkpoint: FilePath | None, workers: Workers
) -> Iterator[BasisProof]:
    """Run the search. Call ``conclude`` within the ``with`` statement."""
    with open_workbook(route.header, certificate, checkpoint, workers) as workbook:
        try:
            workbook.restore(route.recheck)
            route.search(workbook)
            yield BasisProof(route, workbook)
        except Undecided as error:
            error.found = shortest_first(route.members)
            raise
