"""Takes a class to its polynomial, radius and asymptotics, and checks each against exact counts."""

from collections.abc import Sequence
from decimal import Context, Decimal
from typing import Any

from flint import arb, fmpz_poly

from forksat.core.errors import Rejected
from forksat.core.machine import INF, Capacity
from forksat.forkstack.counting.series import solve
from forksat.forkstack.counting.system import first_of_wider_fork, three_equations
from forksat.forkstack.equations.elimination import eliminate, vanishes
from forksat.forkstack.equations.printing import system_text
from forksat.forkstack.equations.singularity import (
    asymptotic_coefficients,
    precision,
    turning_point,
)
from forksat.forkstack.equations.solution import Solution

CHECKED_TO = 300
CHECK_TERMS = 5
CHECK_TOLERANCE = 1e-6
"""The relative error allowed to ``CHECK_TERMS`` terms of the expansion at length ``CHECKED_TO``."""

MAX_DISCRIMINANT = 350
"""The limit for the product of an equation's two degrees, if its discriminant is to be factored."""


def analyse(s: Capacity, t: Capacity, digits: int, terms: int, with_equation: bool) -> Solution:
    system = three_equations(s, t)
    series = solve(s, t, CHECKED_TO)
    equation = None
    if with_equation:
        # With another unknown last, the final resultant may have large stray factors.
        equation = eliminate(system, series, last=first_of_wider_fork(s, t))
        check_equation(equation, series["f"])
    bits, order = 4 * digits + 64, 2 * max(terms, CHECK_TERMS)
    # High Taylor coefficients are large, so each order is given some bits of its own.
    with precision(bits + 8 * order, order):
        x = turning_point(system, series, bits, order)
        expansion = asymptotic_coefficients(x, order // 2)
        check_expansion(x[0], expansion[:CHECK_TERMS], series["f"])
        return Solution(
            s,
            t,
            coefficients=None if equation is None else _table(equation),
            system=system_text(system),
            radius=_decimal(x[0], digits),
            radius_polynomial=None if equation is None else radius_factor(equation, x[0], bits),
            growth_rate=_decimal(1 / x[0], digits),
            expansion=tuple(_decimal(value, digits) for value in expansion[:terms]),
            checked_to=CHECKED_TO,
        )


def check_equation(equation: Any, counts: Sequence[Any]) -> None:
    """Raise ``Rejected`` unless the counts satisfy this polynomial in f and x."""
    point = [fmpz_poly(list(counts)), fmpz_poly([0, 1])]
    if equation == 0 or not vanishes(equation, point, len(counts)):
        raise Rejected("the counts do not satisfy the equation that was derived for them")


def check_expansion(radius: Any, expansion: Sequence[Any], counts: Sequence[Any]) -> None:
    """Raise ``Rejected`` unless the expansion predicts the last count, as no other root would."""
    n = arb(len(counts) - 1)
    estimate = sum(value / n**k for k, value in enumerate(expansion)) / (radius**n * n * n.sqrt())
    if not abs(estimate / counts[-1] - 1) < CHECK_TOLERANCE:
        raise Rejected(f"the singularity found does not predict the count at length {n.str(9)}")


def radius_factor(equation: Any, radius: Any, bits: int) -> tuple[int, ...] | None:
    """The irreducible factor of the discriminant that changes sign within 2^-bits of the radius."""
    f_degree, x_degree = equation.degrees()
    if f_degree * x_degree > MAX_DISCRIMINANT:
        return None
    (discriminant,) = _table(equation.discriminant("f"))
    margin = arb(2) ** -bits
    below, above = (_exact(radius + side * margin) for side in (-1, 1))
    factors = [factor for factor, _ in fmpz_poly(list(discriminant)).factor()[1]]
    crossing = [factor for factor in factors if factor(below) * factor(above) <= 0]
    if len(crossing) != 1:
        raise Rejected("the radius found is not a root of the equation's discriminant")
    return tuple(map(int, crossing[0].coeffs()))


def _exact(value: Any) -> Any:
    return value.mid().fmpq()


def _table(polynomial: Any) -> tuple[tuple[int, ...], ...]:
    """The coefficients by power of f and then of x, signed so that the last is positive."""
    rows: list[list[int]] = [[] for _ in range(polynomial.degrees()[0] + 1)]
    sign = 1 if polynomial.leading_coefficient() > 0 else -1
    for (f_power, x_power), coefficient in polynomial.terms():
        rows[f_power] += [0] * (x_power + 1 - len(rows[f_power]))
        rows[f_power][x_power] = sign * int(coefficient)
    return tuple(map(tuple, rows))


def _decimal(value: Any, digits: int) -> Decimal:
    return Context(digits).create_decimal(value.mid().str(digits + 15, radius=False, more=True))


def can_eliminate(s: Capacity, t: Capacity) -> bool:
    """Whether elimination takes only seconds, as measured.

    The degree in f is s + t choose s for unequal finite forks, but only 2^s for equal ones, and
    2s + 1 if t is unlimited.
    """
    smaller, larger = sorted((s, t))
    if larger == INF:
        return smaller == INF or smaller <= 20
    return larger <= {1: 40, 2: 14, 3: 4, 4: 4, 5: 5}.get(int(smaller), 0)
