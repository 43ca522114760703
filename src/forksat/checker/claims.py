"""What a certificate can claim, and the theorem that each claim stands for."""

from collections import Counter
from dataclasses import dataclass
from typing import Literal

from forksat.checker import reading
from forksat.core.errors import Rejected
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm, show

FORMAT = 1
MAX_COMPLETE_TO = 10

Reach = int | Literal["all"]


@dataclass(frozen=True)
class PermutationClaim:
    """A permutation is sortable, or is not."""

    s: Capacity
    t: Capacity
    permutation: Perm
    sortable: bool

    def sentence(self) -> str:
        n = len(self.permutation)
        name = show(self.permutation) if n <= 60 else f"The stated permutation of length {n}"
        verdict = "sortable" if self.sortable else "unsortable"
        return f"{name} is {verdict} by the ({self.s},{self.t}) forkstack."


@dataclass(frozen=True)
class BasisClaim:
    """Each member is minimal unsortable, and none is missing up to length ``complete_to``."""

    s: Capacity
    t: Capacity
    basis: tuple[Perm, ...]
    complete_to: Reach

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


Claim = PermutationClaim | BasisClaim


def read_claim(line: bytes) -> Claim:
    """The claim on the first line of a certificate."""
    head = reading.record(line)
    version = head.get("format")
    if type(version) is not int or version != FORMAT:
        raise Rejected(f"this release reads certificate format {FORMAT}, not {version!r:.40}")
    keys = ("basis", "complete_to") if "basis" in head else ("permutation", "sortable")
    _, s, t, subject, verdict = reading.fields(head, "format", "s", "t", *keys)
    s, t = reading.capacity(s), reading.capacity(t)
    if "permutation" in head:
        return PermutationClaim(s, t, reading.permutation(subject), reading.boolean(verdict))
    basis = tuple(map(reading.permutation, reading.items(subject)))
    if len(set(basis)) != len(basis):
        raise Rejected("the basis lists a member twice")
    if verdict != "all" and not (type(verdict) is int and 0 <= verdict <= MAX_COMPLETE_TO):
        raise Rejected(f'complete_to is "all" or at most {MAX_COMPLETE_TO}, not {verdict!r:.40}')
    return BasisClaim(s, t, basis, verdict)
