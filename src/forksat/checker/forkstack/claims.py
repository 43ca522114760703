"""What a certificate can claim, and the theorem that each claim stands for."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property
from reprlib import repr as brief

from forksat.checker import reading
from forksat.checker.reading import Reach
from forksat.checker.sizes import MAX_COMPLETE_TO, MAX_PROVED_CAPACITY
from forksat.core.arcs import ArcPattern
from forksat.core.errors import Rejected
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, show

PLAIN_FORMAT = 1
ARC_FORMAT = 2
MAX_PATTERNS = 1000
MAX_NAMED_LENGTH = 60


@dataclass(frozen=True)
class PermutationClaim:
    """A permutation is sortable, or is not."""

    s: Capacity
    t: Capacity
    permutation: Perm
    sortable: bool
    format = PLAIN_FORMAT

    def sentence(self) -> str:
        n = len(self.permutation)
        name = (
            show(self.permutation)
            if n <= MAX_NAMED_LENGTH
            else f"The stated permutation of length {n}"
        )
        verdict = "sortable" if self.sortable else "unsortable"
        return f"{name} is {verdict} by the ({self.s},{self.t}) forkstack."


@dataclass(frozen=True)
class BasisClaim:
    """Each member is minimal unsortable, and none is missing up to length ``complete_to``."""

    s: Capacity
    t: Capacity
    basis: tuple[Perm, ...]
    complete_to: Reach
    format = PLAIN_FORMAT

    def sentence(self) -> str:
        lengths = sorted(Counter(map(len, self.basis)).items())
        sizes = ", ".join(f"{count} of length {length}" for length, count in lengths) or "empty"
        if self.complete_to == "all":
            return (
                f"U({self.s},{self.t}) is exactly the stated list ({sizes}): a permutation of any "
                f"length is sortable by the ({self.s},{self.t}) forkstack if and only if it avoids "
                "every member."
            ) + (f" Their inverses are exactly U({self.t},{self.s})." if self.s != self.t else "")
        return (
            f"Every permutation in the stated list ({sizes}) is in U({self.s},{self.t}). The list "
            f"is checked to length {self.complete_to} only: no member of length at most "
            f"{self.complete_to} is missing, and longer ones may be."
        )


@dataclass(frozen=True)
class PatternsClaim:
    """For every s and t, the sortable permutations are those that avoid these arc patterns."""

    patterns: tuple[ArcPattern, ...]
    complete_to, format = "all", ARC_FORMAT

    def length_bound(self) -> str:
        """Lemma 14: a bound on the length of every member of every U(s,t)."""
        pushes = max((len(each.push_arcs) for each in self.patterns), default=0)
        pops = max((len(each.pop_arcs) for each in self.patterns), default=0)
        entries = max((len(each.permutation) for each in self.patterns), default=0)
        return f"{pushes}s + {pops}t + {entries}"

    def sentence(self) -> str:
        return (
            "For all s and t, a permutation of any length is sortable by the (s,t) forkstack if "
            f"and only if it contains none of the {len(self.patterns)} stated arc patterns. So "
            f"every U(s,t) is finite: no member is longer than {self.length_bound()}, where an "
            "unlimited capacity counts as 0."
        )

    def pattern(self, number: int) -> ArcPattern:
        """The patterns are numbered from 1."""
        if not 1 <= number <= len(self.patterns):
            raise Rejected(f"there is no pattern {number!r:.40}")
        return self.patterns[number - 1]

    def occurring(self, s: Capacity, t: Capacity) -> list[int]:
        """The numbers of the patterns that can occur at (s,t)."""
        return [number for number, each in enumerate(self.patterns, 1) if each.can_occur(s, t)]


@dataclass(frozen=True)
class DerivedClaim(BasisClaim):
    """A basis that follows from a ``theorem``, which the certificate must prove for this class."""

    theorem: PatternsClaim = PatternsClaim(())
    format = ARC_FORMAT

    @cached_property
    def members(self) -> frozenset[Perm]:
        return frozenset(self.basis)


Claim = PermutationClaim | BasisClaim | PatternsClaim


def read_claim(head: reading.Record) -> Claim:
    if head["format"] == PLAIN_FORMAT:
        return _basis_claim(head) if "basis" in head else _permutation_claim(head)
    if "basis" not in head:
        return _patterns_claim(reading.fields(head, "format", "patterns")[1])
    claim = _basis_claim(head)
    if claim.complete_to != "all":
        raise Rejected('in format 2, complete_to is "all"')
    return DerivedClaim(claim.s, claim.t, claim.basis, claim.complete_to)


def with_theorem(claim: DerivedClaim, line: bytes) -> DerivedClaim:
    """The second line of a derived basis lists the arc patterns."""
    (listed,) = reading.fields(reading.record(line), "patterns")
    return replace(claim, theorem=_patterns_claim(listed))


def _patterns_claim(listed: object) -> PatternsClaim:
    patterns = reading.at_most(MAX_PATTERNS, "the number of arc patterns", listed)
    return PatternsClaim(tuple(map(reading.arc_pattern, patterns)))


def _permutation_claim(head: reading.Record) -> PermutationClaim:
    _, s, t, perm, sortable = reading.fields(head, "format", "s", "t", "permutation", "sortable")
    s, t = reading.capacity(s), reading.capacity(t)
    return PermutationClaim(s, t, reading.permutation(perm), reading.typed(sortable, bool))


def _basis_claim(head: reading.Record) -> BasisClaim:
    _, s, t, listed, reach = reading.fields(head, "format", "s", "t", "basis", "complete_to")
    s, t = reading.capacity(s), reading.capacity(t)
    basis = tuple(map(reading.short_permutation, reading.items(listed)))
    if len(set(basis)) != len(basis):
        raise Rejected("the basis lists a member twice")
    if reach != "all" and not (type(reach) is int and 0 <= reach <= MAX_COMPLETE_TO):
        raise Rejected(f'complete_to is "all" or up to {MAX_COMPLETE_TO}, not {brief(reach):.40}')
    if reach == "all" and any(MAX_PROVED_CAPACITY < capacity < INF for capacity in (s, t)):
        raise Rejected(f"the limit for a finite capacity at all lengths is {MAX_PROVED_CAPACITY}")
    return BasisClaim(s, t, basis, reach)
