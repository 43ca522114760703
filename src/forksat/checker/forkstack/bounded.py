"""Checks that a basis misses nothing up to a length, by running the machine backwards.

In a sorting run the output holds the largest values, so the entries still to sort are 1, ..., m.
A pair (working stack, input) of m entries can be finished exactly when undoing pushes reaches it
from a pair that a pop takes to a smaller one that can be finished.
"""

from collections.abc import Iterator

from forksat.checker.forkstack.claims import BasisClaim, Claim
from forksat.core.errors import Rejected
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm, deletions, extensions, show


def sortable_by_length(length: int, s: Capacity, t: Capacity) -> Iterator[set[Perm]]:
    """The set of sortable permutations of each length from 1 to ``length``."""
    finishable = [{(b"", b"")}]
    for m in range(1, length + 1):
        todo = [
            (bytes(range(m - k + 1, m + 1)) + stack, source)
            for k in range(1, int(min(t, m)) + 1)
            for stack, source in finishable[m - k]
        ]
        reached = set(todo)
        while todo:
            stack, source = todo.pop()
            for k in range(1, int(min(s, len(stack))) + 1):
                if (earlier := (stack[k:], stack[:k] + source)) not in reached:
                    reached.add(earlier)
                    todo.append(earlier)
        finishable.append(reached)
        yield {tuple(source) for stack, source in reached if not stack}


def check_complete_to(claim: Claim) -> None:
    """Raise ``Rejected`` if the claim is of a basis to a length, and misses a member that short."""
    if not isinstance(claim, BasisClaim) or claim.complete_to == "all":
        return
    listed = set(claim.basis)
    shorter: set[Perm] = {()}
    for sortable in sortable_by_length(claim.complete_to, claim.s, claim.t):
        for perm in (longer for base in shorter for longer in extensions(base)):
            if perm in sortable or perm in listed:
                continue
            if all(pattern in shorter for pattern in deletions(perm)):
                raise Rejected(f"{show(perm)} is minimal unsortable, and the list misses it")
        shorter = sortable
