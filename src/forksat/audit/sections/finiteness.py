"""Section 4: closure, the finiteness theorem, and the steps and sizes in its proof."""

from collections.abc import Iterator
from functools import reduce
from itertools import product

from forksat.audit.claims import Cases, Claim, Correction, Verdict, over, refuted, survey
from forksat.audit.proofs import basis, by_basis
from forksat.audit.sections.algorithms import ANY_RUN, MAX_RUN, gap_free_runs
from forksat.audit.states import (
    ALL_PAIRS,
    LONGEST,
    PAIRS,
    State,
    has_13,
    perms,
    sortable,
    verdict_on,
)
from forksat.core.machine import INF
from forksat.core.permutations import Perm, deletions, inverse, show, standardise
from forksat.formats.lists import shortest_first
from forksat.sorters.blocks import is_gap_free, run_at, size

CERTIFIED = (*product((1, 2, INF), repeat=2), (1, 3), (INF, 3))
POP_FORKS = (1, 2, 3)
BY_CERTIFICATES = f"Certificates of U(inf,t) for t = 1 to {POP_FORKS[-1]}"
ANY_FAILURE = f"Every unsortable permutation to length {LONGEST}"


@over(f"Every sortable permutation to length {LONGEST}, for {ALL_PAIRS}")
def closure() -> Cases:
    for perm in perms(LONGEST):
        parts = set(deletions(perm))
        for s, t in PAIRS:
            if perm in sortable(s, t):
                lost = parts - sortable(s, t)
                yield f"{verdict_on(perm, s, t)}, and {show(min(lost))} is not" if lost else None


def finite() -> Verdict:
    sizes = ", ".join(f"{len(basis(s, t))} at ({s},{t})" for s, t in CERTIFIED)
    return Verdict("checked", f"Certificates for all lengths give the sizes {sizes}.")


def _first_13s() -> Iterator[tuple[Perm, State, int]]:
    """Where Algorithm 1 is about to make its first 13, and the length of the run that makes it."""
    for perm in perms(LONGEST):
        state = State((), perm)
        while state.waiting:
            if outputs := state.direct_outputs():
                state = outputs[0]
                continue
            run = run_at(state.waiting, 0)
            sizes = list(map(size, run))
            after = reduce(State.push, sizes if is_gap_free(run) else [sum(sizes)], state)
            if has_13(after.stack):
                yield perm, state, sum(sizes)
                break
            state = after


@over(ANY_FAILURE)
def first_13() -> Cases:
    for perm, state, length in _first_13s():
        rest = state.waiting[length:]
        holds = state.stack and state.largest in rest and state.waiting[length - 1] + 1 < rest[0]
        yield None if holds else f"{show(perm)}, at {state}"


@over(ANY_FAILURE)
def witnesses() -> Cases:
    for perm, state, length in _first_13s():
        b, x, i = state.waiting[0], state.waiting[length - 1], state.waiting[length]
        named = {b, x, i, state.stack[0], state.largest, state.largest + 1}
        below_b = [(), *((n3, n4) for n3 in state.stack for n4 in range(n3 + 1, b))]
        choices = product(range(x + 1, i), below_b, range(x, max(b, x + 1)))
        sets = (named | {n2, *n3_n4, n5} for n2, n3_n4, n5 in choices)
        patterns = (standardise([entry for entry in perm if entry in kept]) for kept in sets)
        is_enough = any(pattern not in sortable(INF, INF) for pattern in patterns)
        if is_enough:
            yield None
        else:
            kept = [entry for entry in perm if entry in named]
            yield (
                f"{show(perm)}, whose first 13 comes from {state}. The entries b, x, s, o, i and "
                f"n1 are {show(kept)}, and they stay sortable with every choice of n2 to n5"
            )


def unlimited_bound(bound: int) -> Verdict:
    longer = [perm for perm in basis(INF, INF) if len(perm) > bound]
    return by_basis(INF, INF, f"{show(longer[0])} is in U(inf,inf)" if longer else None)


@over(ANY_RUN)
def reversible_orders() -> Cases:
    for run, stacks in gap_free_runs(MAX_RUN):
        rising = tuple(sorted(run))
        yield None if (rising[::-1] in stacks) == (rising in (run, run[::-1])) else show(run)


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
def inversion() -> Cases:
    for perm in perms(LONGEST):
        other = inverse(perm)
        for s, t in PAIRS:
            agree = (perm in sortable(s, t)) == (other in sortable(t, s))
            yield None if agree else f"{verdict_on(perm, s, t)}, but {verdict_on(other, t, s)}"


@over("Certificates for all lengths, for s and t in {1, 2, inf}")
def inverse_bases() -> Cases:
    for s, t in CERTIFIED:
        if (t, s) in CERTIFIED:
            odd = shortest_first(set(basis(s, t)) ^ set(map(inverse, basis(t, s))))
            yield f"{show(odd[0])} at ({s},{t})" if odd else None


CLAIMS = (
    Claim("closure", "Each F(s,t) is closed under taking patterns.", closure),
    Claim("finite-basis", "Each basis U(s,t) is finite.", finite),
    Claim(
        "first-13",
        "When Algorithm 1 is about to make its first 13, the largest entry left is further down "
        "the input, and the entry after the run exceeds the run's last by 2 or more.",
        first_13,
    ),
    Claim(
        "ten-witnesses",
        "The entries b, x, s, o, i and n1 to n5, which the proof picks out at that moment, form an "
        "unsortable pattern.",
        witnesses,
        reading="Any choice of n2 to n5 that meets the proof's inequalities will do, and n3 to n5 "
        "may be left out.",
        correction=Correction(
            "Every unsortable permutation has an unsortable pattern of at most 7 entries, though "
            "not always among those ten.",
            unlimited_bound,
            (7,),
            "The proof of finiteness has a gap for unlimited forks. A certificate gives its "
            "conclusion.",
            ("first-13", "obstruction-size-unlimited", "basis-unlimited"),
        ),
    ),
    Claim(
        "obstruction-size-unlimited",
        "No member of U(inf,inf) has more than 10 entries.",
        unlimited_bound,
        (10,),
    ),
    Claim(
        "reversible-orders",
        "Of the gap-free runs, only the increasing and the decreasing one can land in decreasing "
        "order.",
        reversible_orders,
    ),
    Claim(
        "obstruction-size-bounded",
        "A member of U(inf,t) that is not in U(inf,inf) has at most t + 3 entries.",
        bounded_bound,
        (3,),
        reading="The proof gives no number. It lists a block of t + 1 entries, one larger entry, "
        "and one entry of either of two kinds. Taking both kinds would make t + 4.",
        correction=Correction(
            "The longest such member has 2t + 2 entries.",
            longest_new,
            (2, 2),
            "The proof of finiteness has a gap for bounded forks, and its sizes cannot be used to "
            "end a search for a basis. The theorem itself holds wherever it was tested.",
            ("finite-basis", "obstruction-size-unlimited", "obstruction-32514", "basis-1-t"),
        ),
    ),
    Claim(
        "obstruction-32514",
        "32514 is in U(inf,2) and not in U(inf,inf).",
        is_new_member,
        ((3, 2, 5, 1, 4), 2),
    ),
    Claim("inversion", "F(s,t) consists of the inverses of the members of F(t,s).", inversion),
    Claim("inverse-bases", "So U(s,t) consists of the inverses of U(t,s).", inverse_bases),
)
