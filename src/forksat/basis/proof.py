"""One run that finds U(s,t), gathers the evidence, and has the checker accept it."""

import warnings
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Self

from forksat.basis.bounded import members_up_to
from forksat.basis.cases import refute_case
from forksat.basis.checkpoint import Checkpoint
from forksat.basis.invariant import GrowingInvariant
from forksat.basis.ledger import Ledger
from forksat.basis.members import member_evidence
from forksat.basis.result import Basis
from forksat.certificates.issue import issue, require_destination
from forksat.checker.claims import MAX_COMPLETE_TO, BasisClaim, Reach
from forksat.checker.evidence import member_name
from forksat.checker.induction import MAX_CAPACITY
from forksat.core.errors import InputError, Undecided
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, inverse
from forksat.formats.certificates import json_line
from forksat.formats.lists import shortest_first
from forksat.formats.ranges import in_range
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers


class BasisProof:
    """In a ``with`` statement, call ``search`` and then ``conclude``."""

    def __init__(
        self,
        s: Capacity,
        t: Capacity,
        max_length: int | None,
        certificate: FilePath | None,
        checkpoint: FilePath | None,
        workers: Workers,
    ) -> None:
        self.s, self.t, self.reach = s, t, _reach(s, t, max_length)
        require_destination(certificate)
        if certificate and checkpoint and Path(certificate).resolve() == Path(checkpoint).resolve():
            raise InputError("the certificate and the checkpoint must be different files")
        self._certificate, self._workers = certificate, workers
        self._checkpoint = None if checkpoint is None else Checkpoint(checkpoint, s, t, self.reach)
        self._ledger = Ledger(workers, self._checkpoint)
        # U(s,t) is the inverse of U(t,s), and the side with the larger push has fewer cases.
        self._inverted = s < t
        self._induction: list[bytes] = []
        self.members: set[Perm] = set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        if isinstance(error, Undecided):
            error.found = shortest_first(self.members)
        if self._checkpoint:
            self._checkpoint.close(finished=error is None)
            if error and not self._checkpoint.is_empty:
                where = self._checkpoint.path
                warnings.warn(
                    f"finished work is kept in {where}; run again to resume", stacklevel=2
                )

    def search(self) -> None:
        """Find the ``members``."""
        self._ledger.restore(BasisClaim(self.s, self.t, (), self.reach), self._inverted)
        if self.reach == "all":
            return self._induct()
        for member in members_up_to(self.reach, self.s, self.t, self._workers):
            self.members.add(member)

    def _induct(self) -> None:
        s, t = (self.t, self.s) if self._inverted else (self.s, self.t)
        invariant = GrowingInvariant(s, t)
        refuted: set[str] = set()
        try:
            while todo := {c.name(): c for c in invariant.cases() if c.name() not in refuted}:
                for evidence in self._ledger.gather(partial(refute_case, s, t), todo, "cases"):
                    invariant.add(evidence.patterns)
                refuted.update(todo)
        finally:
            members = invariant.members()
            self.members = set(map(inverse, members)) if self._inverted else members
        patterns = sorted(invariant.patterns, key=lambda pattern: (len(pattern), pattern))
        self._induction = [json_line({"invariant": patterns, "inverted": self._inverted})]
        self._induction += [self._ledger.done[case.name()].line for case in invariant.cases()]

    def conclude(self, write: bool = True, longer: Iterable[Perm] = ()) -> Basis:
        """Certify the members, with any ``longer`` ones that a bounded search could not reach."""
        basis = shortest_first(self.members.union(longer))
        tasks = {member_name(member): member for member in basis}
        prove = partial(member_evidence, self.s, self.t, self.reach != "all")
        list(self._ledger.gather(prove, tasks, "members"))
        lines = self._induction + [self._ledger.done[name].line for name in tasks]
        claim = BasisClaim(self.s, self.t, basis, self.reach)
        issue(claim, lines, self._certificate if write else None, self._workers)
        return Basis(self.s, self.t, basis, self.reach)


def _reach(s: Capacity, t: Capacity, max_length: int | None) -> Reach:
    if max_length is None:
        if any(MAX_CAPACITY < capacity < INF for capacity in (s, t)):
            raise InputError(
                f"the limit for a finite capacity at all lengths is {MAX_CAPACITY}; "
                "give a maximum length to go above it"
            )
        return "all"
    try:
        return in_range(max_length, 0, MAX_COMPLETE_TO, "the maximum length")
    except InputError as error:
        raise InputError(f"{error}; leave it out for a proof at all lengths") from None
