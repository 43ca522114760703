"""Section 4: closure, the finiteness theorem with the steps of its proof, and the bases."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial, reduce
from itertools import product

from forksat.audit.proofs import basis, basis_fault, by_basis
from forksat.audit.stages import (
    ALL_PAIRS,
    ANY_STRETCH,
    LONGEST,
    PAIRS,
    Stage,
    Symmetry,
    gap_free_stretches,
    has_13,
    is_gap_free,
    landings,
    length_of,
    perms,
    sortable,
    verdict_on,
)
from forksat.audit.statements import Cases, Correction, Statement, Verdict, over, refuted, survey
from forksat.core.errors import Undecided
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, deletions, inverse, show, standardise
from forksat.formats.lists import shortest_first
from forksat.jobs.patterns import load_patterns

POP_FORKS = (1, 2, 3)
BY_CERTIFICATES = f"Certificates of U(inf,t) for t = 1 to {POP_FORKS[-1]}"
ANY_FAILURE = f"Every unsortable permutation to length {LONGEST}"
SINGLE_PUSH: set[Perm] = {(2, 3, 1, 4), (3, 1, 2, 4), (3, 1, 4, 2)}


@over(f"Every sortable permutation to length {LONGEST}, for {ALL_PAIRS}")
def closed_under(parts_of: Callable[[Perm], Iterable[Perm]]) -> Cases:
    for perm in perms(LONGEST):
        parts = set(parts_of(perm))
        for s, t in PAIRS:
            if perm in sortable(s, t):
                lost = parts - sortable(s, t)
                yield f"{verdict_on(perm, s, t)}, and {show(min(lost))} is not" if lost else None


def finite(per_push: int, per_pop: int, constant: int) -> Verdict:
    """No member of any U(s,t) is longer than ``per_push * s + per_pop * t + constant``.

    By Lemma 14 of docs/proof.md, a member needs the entries of one arc pattern, at most s more for
    each of its push arcs, and at most t more for each of its pop arcs.
    """
    bound = f"{per_push}s + {per_pop}t + {constant}"
    patterns = load_patterns()
    if all(
        len(each.push_arcs) <= per_push
        and len(each.pop_arcs) <= per_pop
        and len(each.permutation) <= constant
        for each in patterns
    ):
        return Verdict(
            "proved",
            f"Certificate of the {len(patterns)} arc patterns, for all s and t: no member is "
            f"longer than {bound}, with inf taken as 0.",
        )
    for s, t in PAIRS:
        longest = basis(s, t)[-1]
        allowance = sum(rate * fork for rate, fork in ((per_push, s), (per_pop, t)) if fork != INF)
        if len(longest) > allowance + constant:
            return refuted(f"{show(longest)} is in U({s},{t}), and is longer than {bound}")
    raise Undecided(f"the arc patterns do not give the bound {bound}, and no small basis breaks it")


def _first_13s() -> dict[Perm, Stage]:
    """For each input on which Algorithm 1 makes a 13, the stage from which it makes the first."""
    found = {}
    for perm in perms(LONGEST):
        stage = Stage((), perm)
        while stage.waiting:
            if outputs := stage.direct_outputs():
                stage = outputs[0]
                continue
            stretch = stage.next_stretch
            sizes = list(map(len, stretch))
            after = reduce(Stage.push, sizes if is_gap_free(stretch) else [sum(sizes)], stage)
            if has_13(after.stack):
                found[perm] = stage
                break
            stage = after
    return found


@over(ANY_FAILURE)
def first_13(rise: int) -> Cases:
    for perm, stage in _first_13s().items():
        last, *rest = stage.waiting[length_of(stage.next_stretch) - 1 :]
        holds = stage.stack and stage.largest in rest and rest[0] >= last + rise
        yield None if holds else f"{show(perm)}, at {stage}"


@over(ANY_FAILURE)
def witnesses() -> Cases:
    for perm, stage in _first_13s().items():
        length = length_of(stage.next_stretch)
        b, x, i = stage.waiting[0], stage.waiting[length - 1], stage.waiting[length]
        named = {b, x, i, stage.stack[0], stage.largest, stage.largest + 1}
        below_b = [(), *((n3, n4) for n3 in stage.stack for n4 in range(n3 + 1, b))]
        choices = product(range(x + 1, i), below_b, range(x, max(b, x + 1)))
        sets = (named | {n2, *n3_n4, n5} for n2, n3_n4, n5 in choices)
        patterns = (standardise([entry for entry in perm if entry in kept]) for kept in sets)
        is_enough = any(pattern not in sortable(INF, INF) for pattern in patterns)
        if is_enough:
            yield None
        else:
            kept = [entry for entry in perm if entry in named]
            yield (
                f"{show(perm)}, whose first 13 comes from {stage}. The entries b, x, s, o, i and "
                f"n1 are {show(kept)}, and they stay sortable with every choice of n2 to n5"
            )


def unlimited_bound(bound: int) -> Verdict:
    longer = [perm for perm in basis(INF, INF) if len(perm) > bound]
    return by_basis(INF, INF, f"{show(longer[0])} is in U(inf,inf)" if longer else None)


def is_monotone(entries: Perm) -> bool:
    return sorted(entries) in (list(entries), list(reversed(entries)))


@over(ANY_STRETCH)
def reversible_orders(is_listed: Callable[[Perm], bool]) -> Cases:
    for entries in gap_free_stretches():
        can_fall = tuple(sorted(entries, reverse=True)) in landings(entries)
        fault = f"{show(entries)} can{'' if can_fall else 'not'} land in decreasing order"
        yield None if can_fall == is_listed(entries) else fault


def _new_members(t: int) -> tuple[Perm, ...]:
    return shortest_first(set(basis(INF, t)) - set(basis(INF, INF)))


def _over_the_bound(extra: int) -> Cases:
    for t in POP_FORKS:
        for perm in _new_members(t):
            fault = f"{show(perm)}, with {len(perm)} entries, is new in U(inf,{t})"
            yield fault if len(perm) > t + extra else None


def bounded_bound(extra: int) -> Verdict:
    strict, lenient = (survey(BY_CERTIFICATES, _over_the_bound(k)) for k in (extra, extra + 1))
    if strict.counterexample and lenient.counterexample:
        also = f"Allowing t + {extra + 1} does not help: {lenient.counterexample}"
        return refuted(f"{strict.counterexample}. {also}")
    return strict


@over(BY_CERTIFICATES)
def longest_new(slope: int, constant: int) -> Cases:
    for t in POP_FORKS:
        perm = _new_members(t)[-1]
        holds = len(perm) == slope * t + constant
        yield None if holds else f"the longest at t = {t} is {show(perm)}"


def is_new_member(perm: Perm, t: int) -> Verdict:
    if perm not in _new_members(t):
        return refuted(f"{show(perm)} is not a new member of U(inf,{t})")
    return Verdict("proved", f"Certificates of U(inf,{t}) and U(inf,inf).")


@over(f"Every permutation to length {LONGEST}, for {ALL_PAIRS}")
def swapping_forks(symmetry: Symmetry) -> Cases:
    for perm in perms(LONGEST):
        other = symmetry(perm)
        for s, t in PAIRS:
            agree = (perm in sortable(s, t)) == (other in sortable(t, s))
            yield None if agree else f"{verdict_on(perm, s, t)}, but {verdict_on(other, t, s)}"


@over(f"Certificates for all lengths, each derived with no use of inversion, for {ALL_PAIRS}")
def swapped_bases(symmetry: Symmetry) -> Cases:
    for s, t in PAIRS:
        odd = shortest_first(set(basis(s, t)) ^ set(map(symmetry, basis(t, s))))
        yield f"{show(odd[0])} at ({s},{t})" if odd else None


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


@over(f"Certificates for all lengths, for t = 2 to {POP_FORKS[-1]}")
def single_push_bases(common: set[Perm]) -> Cases:
    for t in POP_FORKS[1:]:
        yield basis_fault(common | {(*range(t + 1, 0, -1), t + 2)}, 1, t)


STATEMENTS = (
    Statement(
        "closure",
        "Each F(s,t) is closed under taking patterns.",
        partial(closed_under, parts_of=deletions),
    ),
    Statement(
        "finite-basis",
        "Each basis U(s,t) is finite.",
        partial(finite, per_push=2, per_pop=2, constant=7),
    ),
    Statement(
        "first-13",
        "When Algorithm 1 is about to make its first 13, the largest entry left is further down "
        "the input, and the entry after the stretch exceeds the stretch's last by 2 or more.",
        partial(first_13, rise=2),
    ),
    Statement(
        "ten-witnesses",
        "The entries b, x, s, o, i and n1 to n5, which the proof picks out at that moment, form an "
        "unsortable pattern.",
        witnesses,
        reading="Any choice of n2 to n5 that meets the proof's inequalities will do, and n3 to n5 "
        "may be left out.",
        correction=Correction(
            "Every unsortable permutation has an unsortable pattern of at most 7 entries.",
            partial(unlimited_bound, bound=7),
            severity="gap",
            place="proof of Theorem 4, the displayed set of ten elements",
            effect="The proof of finiteness has a gap for unlimited forks. The theorem is true, "
            "and so is the bound of ten.",
            unaffected=(
                "finite-basis",
                "first-13",
                "obstruction-size-unlimited",
                "basis-unlimited",
            ),
        ),
    ),
    Statement(
        "obstruction-size-unlimited",
        "No member of U(inf,inf) has more than 10 entries.",
        partial(unlimited_bound, bound=10),
    ),
    Statement(
        "reversible-orders",
        "Of the gap-free stretches, only the increasing and the decreasing one can land in "
        "decreasing order.",
        partial(reversible_orders, is_listed=is_monotone),
    ),
    Statement(
        "obstruction-size-bounded",
        "Any new obstruction for a pop of at most t entries is made of a block of t + 1 entries, "
        "a larger entry, and if need be either a smaller entry or one that is output in between.",
        partial(bounded_bound, extra=3),
        reading="The paper states no bound on the length. That this list has at most t + 3 entries "
        "is our inference, and what is tested: a member of U(inf,t) is *new* if it is not in "
        "U(inf,inf). Taking both optional entries would make t + 4.",
        correction=Correction(
            "The longest new member has 2t + 2 entries.",
            partial(longest_new, slope=2, constant=2),
            severity="gap",
            place="proof of Theorem 4, the paragraph on F(inf,t)",
            effect="The proof of finiteness has a gap for bounded forks, and its list cannot be "
            "used to end a search for a basis. The theorem is true.",
            unaffected=("finite-basis", "obstruction-32514", "basis-1-t"),
        ),
    ),
    Statement(
        "obstruction-32514",
        "32514 is in U(inf,2) and not in U(inf,inf).",
        partial(is_new_member, perm=(3, 2, 5, 1, 4), t=2),
    ),
    Statement(
        "inversion",
        "F(s,t) consists of the inverses of the members of F(t,s).",
        partial(swapping_forks, symmetry=inverse),
    ),
    Statement(
        "inverse-bases",
        "So U(s,t) consists of the inverses of U(t,s).",
        partial(swapped_bases, symmetry=inverse),
    ),
    Statement(
        "basis-unlimited",
        "U(inf,inf) has 35142, 45 members of length 6, 6 of length 7, and no others.",
        partial(unlimited_basis, member=(3, 5, 1, 4, 2), by_length={5: 1, 6: 45, 7: 6}),
    ),
    Statement(
        "basis-1-inf",
        "U(1,inf) is {2314, 3124, 3142}.",
        partial(basis_is, listed=SINGLE_PUSH, s=1, t=INF),
    ),
    Statement(
        "basis-1-t",
        "For t ≥ 2, U(1,t) is U(1,inf) with one more member, `(t+1) t … 2 1 (t+2)`.",
        partial(single_push_bases, common=SINGLE_PUSH),
    ),
    Statement("basis-1-1", "U(1,1) is {213}.", partial(basis_is, listed={(2, 1, 3)}, s=1, t=1)),
)
