"""The three equations of a class, as a polynomial system. ``docs/counting.md`` proves them.

The unknowns are f, and A1, A2, ... and B1, B2, ... up to the capacities. An unlimited fork has one
unknown, A or B, and with equal forks the B are the A. Invariant: the coefficient of x^n in an
unknown depends only on lower coefficients, and on that of x^n in the unknowns before it.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from forksat.core.machine import INF, Capacity


class Term(NamedTuple):
    """``coefficient * x**power``, times at most two unknowns."""

    coefficient: int
    power: int
    unknowns: tuple[str, ...] = ()


System = dict[str, tuple[Term, ...]]
"""Each unknown, and the terms whose sum it equals."""


def rungs(capacity: Capacity) -> int:
    """How many unknowns a fork has."""
    return 1 if capacity == INF else int(capacity)


def three_equations(s: Capacity, t: Capacity) -> System:
    """The system whose one solution in power series has f counting F(s,t)."""
    if s == t == INF:
        return _unlimited()
    push, pop = _Fork("A", s), _Fork("A" if s == t else "B", t)
    shared = range(1, int(min(s, t)) + 1)
    spares, _ = spare_rise_falls(s, t)
    f = (
        Term(1, 0),
        *(Term(-number, size, ("f", "f")) for size, number in enumerate(spares)),
        *(
            Term(number - (1 < size <= min(s, t)), size, ("f",))
            for size, number in enumerate(spares)
        ),
        *(Term(1, j, (pop.name(j), push.name(j))) for j in shared),
    )
    f = tuple(term for term in f if term.coefficient)
    return {"f": f, **dict(push.equations(pop)), **dict(pop.equations(push))}


def first_of_wider_fork(s: Capacity, t: Capacity) -> str:
    """The name of that unknown."""
    return (_Fork("A", s) if s >= t else _Fork("B", t)).name(1)


class _Fork(NamedTuple):
    letter: str
    capacity: Capacity

    def name(self, k: int) -> str:
        return self.letter if self.capacity == INF else f"{self.letter}{k}"

    def equations(self, other: "_Fork") -> Iterator[tuple[str, tuple[Term, ...]]]:
        for k in range(1, rungs(self.capacity) + 1):
            steps = range(1, int(min(self.capacity - k, other.capacity)) + 1)
            peaks = (Term(-1, j, ("f",)) for j in steps)
            products = (Term(1, j, (other.name(j), self.name(k + j))) for j in steps)
            yield self.name(k), (Term(1, 0, ("f",)), *peaks, *products)


def _unlimited() -> System:
    """The sums are geometric, so each equation is multiplied by 1 - x. W is D f (f - 1)."""
    numerator, denominator = spare_rise_falls(INF, INF)
    spares = [(size, number) for size, number in enumerate(numerator) if number]
    square = Term(1, 1, ("A", "A"))
    return {
        "W": (
            *(Term(number, size, ("f", "f")) for size, number in spares),
            *(Term(-number, size, ("f",)) for size, number in spares),
            *(Term(-number, power, ("W",)) for power, number in enumerate(denominator) if power),
        ),
        "f": (
            *(Term(1, 0), Term(-1, 1), Term(1, 1, ("f",)), Term(-1, 2, ("f",))),
            *(Term(-1, 0, ("W",)), Term(1, 1, ("W",)), square),
        ),
        "A": (Term(1, 0, ("f",)), Term(-2, 1, ("f",)), Term(1, 1, ("A",)), square),
    }


def spare_rise_falls(s: Capacity, t: Capacity) -> tuple[list[int], list[int]]:
    """The series D, by size, of rise-falls that fit the forks but are not chosen for their class.

    It is given as the coefficients of a numerator, and of a denominator that starts with 1.
    """
    if s == t == INF:
        # The sum of (2^(m-1) + (m-1)(m-2)) x^m over m > 1, which is 2x^2/(1-2x) + 2x^3/(1-x)^3.
        return [0, 0, 2, -4, 2, -2], [1, -5, 9, -7, 2]
    smaller = int(min(s, t))
    spares = [0, 0]
    for size in range(2, 2 * smaller + 1):
        push_cuts, pop_cuts = _cuts(size, s), _cuts(size, t)
        # Two cuts in different places make a rotation, and their distance says which.
        rotations = len(push_cuts) * len(pop_cuts) - len({*push_cuts} & {*pop_cuts})
        distances = range(push_cuts[0] - pop_cuts[-1], push_cuts[-1] - pop_cuts[0] + 1)
        classes = len({distance % size for distance in distances} - {0})
        # One push with one pop, or with more than two, is spare if its size fits both forks.
        one_push = 2 ** (size - 1) - (size - 1) if size <= smaller else 0
        spares.append(one_push + rotations - classes)
    return spares, [1]


def _cuts(size: int, capacity: Capacity) -> range:
    """Where one cut leaves pieces that fit a fork. A cut at 0 leaves one piece."""
    return range(size) if size <= capacity else range(size - int(capacity), int(capacity) + 1)


def residuals(system: System, values: Mapping[str, Any]) -> list[Any]:
    """Each equation's right side less its left, in any ring, given x and the unknowns."""

    @cache
    def monomial(power: int, unknowns: tuple[str, ...]) -> Any:
        if unknowns:
            return monomial(power, unknowns[:-1]) * values[unknowns[-1]]
        return values["x"] ** power

    def value(term: Term) -> Any:
        product = monomial(term.power, term.unknowns)
        return product if term.coefficient == 1 else term.coefficient * product

    errors = [sum(map(value, terms), -values[name]) for name, terms in system.items()]
    monomial.cache_clear()  # It refers to itself, so it would linger with all its products.
    return errors
