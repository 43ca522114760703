"""Derives the equation in x and f from a system, by resultants.

Invariant: every polynomial in hand vanishes on the system's power series solution. A resultant of
two such polynomials does too, and so does one of its irreducible factors. A factor is dropped only
when a coefficient shows that it does not vanish, so the last polynomial is derived, not fitted.
"""

from collections.abc import Mapping, Sequence
from math import prod
from typing import Any

from flint import fmpz_mpoly_ctx, fmpz_poly

from forksat.forkstack.counting.system import System, residuals

FACTOR_TERMS = 40
"""How many coefficients are used to tell which factors do not vanish."""


def eliminate(system: System, series: Mapping[str, Sequence[Any]], last: str) -> Any:
    """A polynomial in f and x, in that order, that vanishes on the system's series.

    The unknown ``last`` is eliminated last, and before that always the cheapest one.
    """
    names = ("x", *system)
    ring = fmpz_mpoly_ctx.get(names, "lex")
    values = dict(zip(names, ring.gens(), strict=True))
    point = [fmpz_poly([0, 1]), *(fmpz_poly(list(series[name][:FACTOR_TERMS])) for name in system)]
    known = residuals(system, values)
    left = [place for place, name in enumerate(names) if name not in ("x", "f")]
    while left:
        candidates = [place for place in left if names[place] != last] or left
        degrees = [polynomial.degrees() for polynomial in known]
        _, place, row = min(
            (_cost(known, degrees, place, row), place, row)
            for place in candidates
            for row in range(len(known))
            if degrees[row][place]
        )
        pivot = known.pop(row)
        known = [
            _vanishing_part(pivot.resultant(other, names[place]), point)
            if other.degrees()[place]
            else other
            for other in known
        ]
        left.remove(place)
    (equation,) = known
    return equation.project_to_context(fmpz_mpoly_ctx.get(("f", "x"), "lex"))


def _cost(known: list[Any], degrees: list[Any], place: int, row: int) -> int:
    """A bound on the number of products of terms in the resultants with this pivot."""
    powers = [int(degree[place]) for degree in degrees]
    return sum(
        len(known[row]) ** power * len(known[other]) ** powers[row]
        for other, power in enumerate(powers)
        if other != row and power
    )


def _vanishing_part(polynomial: Any, point: list[Any]) -> Any:
    *smaller, largest = sorted((factor for factor, _ in polynomial.factor()[1]), key=len)
    kept = [factor for factor in smaller if vanishes(factor, point, FACTOR_TERMS)]
    if not kept or vanishes(largest, point, FACTOR_TERMS):
        kept.append(largest)
    return prod(kept)


def vanishes(polynomial: Any, point: Sequence[Any], terms: int) -> bool:
    """Whether this many coefficients are zero when series are put for the variables."""

    def horner(monomials: list[Any], place: int) -> Any:
        if place == len(point):
            return fmpz_poly([monomials[0][1]])
        by_power: dict[int, list[Any]] = {}
        for monomial in monomials:
            by_power.setdefault(int(monomial[0][place]), []).append(monomial)
        value = fmpz_poly()
        for power in range(max(by_power), -1, -1):
            value = value.mul_low(point[place], terms)
            if power in by_power:
                value += horner(by_power[power], place + 1)
        return value

    return bool(horner(list(polynomial.terms()), 0) == 0)
