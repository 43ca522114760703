"""Finds the minimal unsortable permutations up to a length, level by level.

A minimal unsortable permutation is a sortable one with a new maximum inserted. The greedy sorter
proposes the members; the solvers confirm each, and the checker confirms that none is missing.
"""

from collections.abc import Callable, Iterator
from functools import partial

from forksat.core.machine import Capacity
from forksat.core.permutations import Perm, deletions, extensions
from forksat.proving.ledger import Evidence, Ledger
from forksat.proving.members import refuted_member
from forksat.proving.routes.route import Route
from forksat.runtime.workers import Workers
from forksat.sorters.greedy import greedy


class BoundedRoute(Route):
    """A basis to the length ``reach``, in certificate format 1."""

    method = "bounded"

    def search(self, ledger: Ledger) -> list[bytes]:
        for member in _members_up_to(int(self.reach), self.s, self.t, ledger.workers):
            self.members.add(member)
        return []

    def member_prover(self) -> Callable[[Perm], Evidence]:
        return partial(refuted_member, self.s, self.t, True)

    def recheck(self, line: bytes) -> tuple[str, Evidence]:
        return self.recheck_member(line)


def _members_up_to(length: int, s: Capacity, t: Capacity, workers: Workers) -> Iterator[Perm]:
    level: list[Perm] = [()]
    for n in range(1, length + 1):
        shorter, bases, level = set(level), level, []
        for split in workers.map(partial(_extend, s, t), bases, f"length {n}", batch=1024):
            level += split[0]
            yield from (perm for perm in split[1] if shorter.issuperset(deletions(perm)))


def _extend(s: Capacity, t: Capacity, base: Perm) -> tuple[list[Perm], list[Perm]]:
    """The sortable extensions, and the unsortable ones."""
    split: tuple[list[Perm], list[Perm]] = [], []
    for perm in extensions(base):
        split[greedy(perm, s, t) is None].append(perm)
    return split
