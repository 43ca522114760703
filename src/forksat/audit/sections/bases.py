"""Section 4: the lists of minimal unsortable permutations."""

from collections import Counter

from forksat.audit.proofs import basis, basis_fault, by_basis
from forksat.audit.statements import Cases, Statement, Verdict, over
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, show

SINGLE_PUSH = {(2, 3, 1, 4), (3, 1, 2, 4), (3, 1, 4, 2)}
MAX_POP = 3


def basis_is(listed: set[Perm], s: Capacity, t: Capacity) -> Verdict:
    return by_basis(s, t, basis_fault(listed, s, t))


def unlimited_basis(member: Perm, by_length: dict[int, int]) -> Verdict:
    found = Counter(map(len, basis(INF, INF)))
    faults = [
        f"there are {found[length]} members of length {length}"
        for length in sorted({*found, *by_length})
        if found[length] != by_length.get(length, 0)
    ]
    if member not in basis(INF, INF):
        faults.append(f"{show(member)} is not a member")
    return by_basis(INF, INF, faults[0] if faults else None)


@over(f"Certificates for all lengths, for t = 2 to {MAX_POP}")
def single_push_bases(common: set[Perm]) -> Cases:
    for t in range(2, MAX_POP + 1):
        yield basis_fault(common | {(*range(t + 1, 0, -1), t + 2)}, 1, t)


STATEMENTS = (
    Statement(
        "basis-unlimited",
        "U(inf,inf) has 35142, 45 members of length 6, 6 of length 7, and no others.",
        unlimited_basis,
        ((3, 5, 1, 4, 2), {5: 1, 6: 45, 7: 6}),
    ),
    Statement("basis-1-inf", "U(1,inf) is {2314, 3124, 3142}.", basis_is, (SINGLE_PUSH, 1, INF)),
    Statement(
        "basis-1-t",
        "For t ≥ 2, U(1,t) is U(1,inf) with one more member, `(t+1) t … 2 1 (t+2)`.",
        single_push_bases,
        (SINGLE_PUSH,),
    ),
    Statement("basis-1-1", "U(1,1) is {213}.", basis_is, ({(2, 1, 3)}, 1, 1)),
)
