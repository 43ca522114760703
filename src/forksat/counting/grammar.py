"""The grammar of canonical sequences, as a polynomial system. ``docs/counting.md`` derives it.

A profile is a plane forest with a node for each entry. A reduced sequence says, at the foot of each
subtree, whether the push is cut there and whether the pop is. The foot is closed if both are.

    f       forests of closed subtrees: the generating function itself
    C       subtrees with a closed foot
    Op_q    subtrees, other than a leaf, that hold p entries of the push through their foot and q
            of the pop
    Lp, Rq  first children that bring their parent's push to p entries, and last children that
            bring its pop to q
    Gp      f Lp, so that no term has more than two unknowns
    W       closed subtrees that begin with a rise-fall other than the one chosen for its class

An unlimited fork need not be measured, so it has the one state 1. Invariant: the coefficient of x^n
in an unknown depends only on lower coefficients, and on that of x^n in the unknowns before it.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from math import prod
from typing import Any, NamedTuple

from forksat.core.machine import INF, Capacity


class Term(NamedTuple):
    """``coefficient * x**power``, times at most two unknowns."""

    coefficient: int
    power: int
    unknowns: tuple[str, ...] = ()


System = dict[str, tuple[Term, ...]]
"""Each unknown, and the terms whose sum it equals."""


def states(capacity: Capacity) -> range:
    """The sizes that a lift in progress is known to have."""
    return range(1, 2 if capacity == INF else int(capacity) + 1)


def grammar(s: Capacity, t: Capacity) -> System:
    """The system whose one solution in power series has f counting F(s,t)."""
    # With equal forks a subtree and its mirror image are counted alike, so they share a name.
    right = "L" if s == t else "R"

    def subtree(p: int, q: int) -> str:
        return f"O{q}_{p}" if s == t and q < p else f"O{p}_{q}"

    def open_foot(p: int, q: int) -> Iterator[Term]:
        yield Term(1, 1, (f"G{p}", f"{right}{q}"))
        yield from (Term(1, 1, (subtree(a, b),)) for a in _before(p, s) for b in _before(q, t))
        if p == 1:
            yield Term(1, 1, (f"{right}{q}",))
        if q == 1:
            yield Term(1, 1, (f"L{p}",))
        if p == q == 1:
            yield Term(-1, 1, ("C",))

    def child(state: int, uncut: list[str]) -> list[Term]:
        return [Term(1, 0, (name,)) for name in ["C"] * (state == 1) + uncut]

    pairs = [(p, q) for p in states(s) for q in states(t)]
    surplus, denominator = surplus_rise_falls(s, t)
    rules = {subtree(p, q): list(open_foot(p, q)) for p, q in pairs if s != t or p <= q}
    rules["W"] = [
        *(Term(number, size, ("f",)) for size, number in enumerate(surplus)),
        *(Term(-number, size) for size, number in enumerate(surplus)),
        *(Term(-number, power, ("W",)) for power, number in enumerate(denominator) if power),
    ]
    rules["C"] = [Term(1, 1), *(Term(1, 0, (subtree(*pq),)) for pq in pairs), Term(-1, 0, ("W",))]
    rules["f"] = [Term(1, 0), Term(1, 0, ("C", "f"))]
    for q in states(t):
        rules[f"{right}{q}"] = child(q, [subtree(p, b) for b in _before(q, t) for p in states(s)])
    for p in states(s):
        rules[f"L{p}"] = child(p, [subtree(a, q) for a in _before(p, s) for q in states(t)])
        rules[f"G{p}"] = [Term(1, 0, ("f", f"L{p}"))]
    return {name: _collected(terms) for name, terms in rules.items()}


def _before(state: int, capacity: Capacity) -> list[int]:
    """The states that one more entry turns into this one."""
    if capacity == INF:
        return [state]
    return [state - 1] if state > 1 else []


def _collected(terms: list[Term]) -> tuple[Term, ...]:
    totals = Counter[tuple[int, tuple[str, ...]]]()
    for coefficient, power, unknowns in terms:
        totals[power, unknowns] += coefficient
    return tuple(Term(total, *monomial) for monomial, total in totals.items() if total)


def surplus_rise_falls(s: Capacity, t: Capacity) -> tuple[list[int], list[int]]:
    """The series D, by size, of rise-falls that fit the forks but are not chosen for their class.

    It is given as the coefficients of a numerator, and of a denominator that starts with 1.
    """
    if s == t == INF:
        # The sum of (2^(m-1) + (m-1)(m-2)) x^m over m > 1, which is 2x^2/(1-2x) + 2x^3/(1-x)^3.
        return [0, 0, 2, -4, 2, -2], [1, -5, 9, -7, 2]
    smaller = int(min(s, t))
    surplus = [0, 0]
    for size in range(2, 2 * smaller + 1):
        push_cuts, pop_cuts = _cuts(size, s), _cuts(size, t)
        # Two cuts in different places make a rotation, and their distance says which.
        rotations = len(push_cuts) * len(pop_cuts) - len({*push_cuts} & {*pop_cuts})
        distances = range(push_cuts[0] - pop_cuts[-1], push_cuts[-1] - pop_cuts[0] + 1)
        classes = len({distance % size for distance in distances} - {0})
        # One push with one pop, or with more than two, is surplus if its size fits both forks.
        one_push = 2 ** (size - 1) - (size - 1) if size <= smaller else 0
        surplus.append(one_push + rotations - classes)
    return surplus, [1]


def _cuts(size: int, capacity: Capacity) -> range:
    """Where one cut leaves pieces that fit a fork. A cut at 0 leaves one piece."""
    return range(size) if size <= capacity else range(size - int(capacity), int(capacity) + 1)


def total(terms: tuple[Term, ...], values: Mapping[str, Any]) -> Any:
    """The sum of the terms in any ring, given values for x and the unknowns."""
    return sum(
        prod(map(values.__getitem__, unknowns), start=coefficient * values["x"] ** power)
        for coefficient, power, unknowns in terms
    )
