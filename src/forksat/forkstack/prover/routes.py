"""The three routes to U(s,t), and the choice among them. A solver is loaded only if needed."""

import json
import warnings
from abc import abstractmethod
from collections.abc import Callable, Iterator
from functools import partial

from forksat.arguments import in_range, require_one_of
from forksat.certificates.checkpoint import CachePath, Header, cached_checkpoint, has_header
from forksat.certificates.issuing import json_line
from forksat.certificates.route import Route
from forksat.certificates.workbook import Evidence, Workbook
from forksat.checker import reading
from forksat.checker.forkstack.claims import BasisClaim, DerivedClaim
from forksat.checker.forkstack.evidence import identify
from forksat.checker.forkstack.obligations import member_name, name_of, tree_name
from forksat.checker.forkstack.states import State, shape
from forksat.checker.reading import Reach
from forksat.checker.sizes import MAX_COMPLETE_TO, MAX_PROVED_CAPACITY
from forksat.core.errors import InputError, Rejected
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, deletions, extensions, inverse
from forksat.forkstack.arc_lists import patterns_json
from forksat.forkstack.prover.members import derived_member, refuted_member
from forksat.forkstack.prover.trees import grow_tree, recheck_tree
from forksat.forkstack.sorters.greedy import greedy
from forksat.forkstack.theorem import check_shipped, shipped
from forksat.formats.capacities import capacities_json
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers

METHODS = ("patterns", "direct")


class ForkRoute(Route):
    """Whatever the ``method``, the lines that show a list complete come before its members'."""

    method: str

    def __init__(self, s: Capacity, t: Capacity, reach: Reach = "all") -> None:
        super().__init__(reach, basis_header(s, t, reach, self.method))
        self.s, self.t = s, t
        self.completeness: list[bytes] = []

    def claim(self, basis: tuple[Perm, ...]) -> BasisClaim:
        return BasisClaim(self.s, self.t, basis, self.reach)

    @abstractmethod
    def member_prover(self) -> Callable[[Perm], Evidence]:
        """The task that shows a permutation minimal unsortable."""

    def certificate(self, basis: tuple[Perm, ...], workbook: Workbook) -> list[bytes]:
        head = {"format": self.claim(basis).format, **capacities_json(self.s, self.t)}
        tasks = {member_name(member): member for member in basis}
        members = workbook.prove_all(self.member_prover(), tasks, "members")
        claim = json_line({**head, "basis": basis, "complete_to": self.reach})
        return [claim, *self.completeness, *members]

    def recheck(self, line: bytes) -> tuple[str, Evidence]:
        if "member" not in reading.record(line):
            raise Rejected("it is not the evidence for a member")
        subject, check = identify(self.claim(()), frozenset(), line)
        check()
        return name_of(subject), Evidence(line)


class DirectRoute(ForkRoute):
    """A basis for all lengths, by an induction for that class alone, with no arc patterns."""

    method = "direct"

    def __init__(self, s: Capacity, t: Capacity) -> None:
        super().__init__(s, t)
        # U(s,t) is the inverse of U(t,s), and the side with the larger push has fewer cases.
        self._inverted = s < t
        self._machine = max(s, t), min(s, t)

    def search(self, workbook: Workbook) -> None:
        from forksat.forkstack.prover.invariant import GrowingInvariant

        invariant = GrowingInvariant(*self._machine)
        try:
            cases = invariant.close(workbook)
        finally:
            inputs = [pattern.permutation for pattern in invariant.inputs()]
            self.members.update(map(inverse, inputs) if self._inverted else inputs)
        states = {"invariant": invariant.patterns(), "inverted": self._inverted}
        self.completeness = [json_line(states), *cases]

    def member_prover(self) -> Callable[[Perm], Evidence]:
        return partial(refuted_member, self.s, self.t, False)

    def recheck(self, line: bytes) -> tuple[str, Evidence]:
        from forksat.forkstack.prover.cases import recheck_case

        if "case" not in reading.record(line):
            return super().recheck(line)
        name, evidence = recheck_case(*self._machine, line)
        if any(shape(pattern).arcs for pattern in evidence.patterns):
            raise Rejected("it uses a pattern with arcs")
        return name, evidence


class PatternsRoute(ForkRoute):
    """A basis for all lengths, with one tree for each of the arc patterns.

    The checker accepts the whole of the shipped theorem on every use. The new certificate holds as
    much of its proof as this class needs: an unlimited fork has no use for the arcs in its order.
    """

    method = "patterns"

    def __init__(self, s: Capacity, t: Capacity) -> None:
        super().__init__(s, t)
        self._theorem, _ = shipped()

    def claim(self, basis: tuple[Perm, ...]) -> DerivedClaim:
        return DerivedClaim(self.s, self.t, basis, self.reach, self._theorem)

    def search(self, workbook: Workbook) -> None:
        grow = partial(grow_tree, self._theorem, self.s, self.t)
        tasks = {tree_name(number): number for number in self._theorem.occurring(self.s, self.t)}
        for evidence in workbook.gather(grow, tasks, "trees", batch=1):
            self.members |= evidence.members
        self.completeness = self._proof_of_theorem(workbook.workers) + workbook.lines(tasks)

    def _proof_of_theorem(self, workers: Workers) -> list[bytes]:
        _, lines = shipped()
        proof = lines[1:]
        listing = json_line(patterns_json(self._theorem.patterns))
        if INF not in (self.s, self.t):
            return [listing, *proof]  # All of it is checked with the new certificate.
        check_shipped(lines, workers)
        invariant, *evidence = proof
        states = [state for state in json.loads(invariant)["invariant"] if self._can_occur(state)]
        return [listing, json_line({"invariant": states}), *filter(self._is_needed, evidence)]

    def _is_needed(self, line: bytes) -> bool:
        subject = json.loads(line)
        if "case" in subject:
            drop, load, _ = subject["case"]
            return self._can_occur(drop) and self._can_occur(load)
        return self._theorem.pattern(subject["pattern"]).can_occur(self.s, self.t)

    def _can_occur(self, state: State) -> bool:
        return all((self.s, self.t)[order] != INF for order, _, _ in shape(state).arcs)

    def member_prover(self) -> Callable[[Perm], Evidence]:
        return partial(derived_member, self._theorem, self.s, self.t)

    def recheck(self, line: bytes) -> tuple[str, Evidence]:
        if "tree" in reading.record(line):
            return recheck_tree(self._theorem, self.s, self.t, line)
        return super().recheck(line)


class BoundedRoute(ForkRoute):
    """A basis to the length ``reach``, level by level.

    A minimal unsortable permutation is a sortable one with a new maximum inserted. Greedy proposes
    the members, the solvers confirm each, and the checker confirms that none is missing.
    """

    method = "bounded"

    def search(self, workbook: Workbook) -> None:
        for member in _members_up_to(int(self.reach), self.s, self.t, workbook.workers):
            self.members.add(member)

    def member_prover(self) -> Callable[[Perm], Evidence]:
        return partial(refuted_member, self.s, self.t, True)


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


def faster_method(s: Capacity, t: Capacity) -> str:
    """The direct induction wins only where it takes less time than a check of the theorem."""
    small = min(s, t) == 1 or (min(s, t), max(s, t)) in ((2, 2), (2, INF))
    return "direct" if small else "patterns"


def choose_route(
    s: Capacity,
    t: Capacity,
    method: str | None,
    max_length: int | None,
    checkpoint: FilePath | None,
) -> Route:
    if method is not None:
        require_one_of(method, METHODS, "methods")
    if max_length is not None:
        if method is not None:
            warnings.warn("a search to a maximum length takes no method", stacklevel=3)
        return BoundedRoute(s, t, _reach(max_length))
    if any(MAX_PROVED_CAPACITY < capacity < INF for capacity in (s, t)):
        raise InputError(
            f"the limit for a finite capacity at all lengths is {MAX_PROVED_CAPACITY}; "
            "give a maximum length to go above it"
        )
    if (method or _default_method(s, t, checkpoint)) == "direct":
        return DirectRoute(s, t)

    return PatternsRoute(s, t)


def default_checkpoint(
    s: Capacity, t: Capacity, method: str | None, max_length: int | None
) -> CachePath:
    """The place in the user's cache. With no method given, a run that has begun is taken up."""
    if max_length is not None:
        return cached_checkpoint(f"U-{s}-{t}-{max_length}")
    paths = {
        "patterns": cached_checkpoint(f"U-{s}-{t}-patterns"),
        "direct": cached_checkpoint(f"U-{s}-{t}-all"),
    }
    begun = [name for name, path in paths.items() if _began(name, s, t, path)]
    if method is None and len(begun) == 1:
        return paths[begun[0]]
    return paths[method or faster_method(s, t)]


def _default_method(s: Capacity, t: Capacity, checkpoint: FilePath | None) -> str:
    faster = faster_method(s, t)
    for method in METHODS:
        if method != faster and checkpoint is not None and _began(method, s, t, checkpoint):
            warnings.warn(
                f"{checkpoint} was begun by the method {method}, so this run keeps to it; "
                f"the method {faster} is faster for this class, and needs a checkpoint of its own",
                stacklevel=4,
            )
            return method
    return faster


def _began(method: str, s: Capacity, t: Capacity, checkpoint: FilePath) -> bool:
    return has_header(checkpoint, basis_header(s, t, "all", method))


def _reach(max_length: int) -> int:
    try:
        return in_range(max_length, 0, MAX_COMPLETE_TO, "the maximum length")
    except InputError as error:
        raise InputError(f"{error}; leave it out for a proof at all lengths") from None


def basis_header(s: Capacity, t: Capacity, reach: Reach, method: str) -> Header:
    """Version 1 holds the evidence of certificate format 1, and version 2 that of format 2."""
    claim = {**capacities_json(s, t), "complete_to": reach}
    if method == "patterns":
        return {"checkpoint": 2, **claim, "method": method}
    return {"checkpoint": 1, **claim}
