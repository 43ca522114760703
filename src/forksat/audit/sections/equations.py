"""Section 6: algebraic generating functions, and the equation and radius of F(2,2)."""

from functools import partial

import sympy

from forksat.audit.algebra import (
    AGAINST_COUNTS,
    COUNTED,
    counts,
    decimal_fault,
    derived,
    f,
    least_positive_root,
    radius,
    radius_fault,
    read,
    residual_fault,
    written,
)
from forksat.audit.stages import Pairs
from forksat.audit.statements import Cases, Statement, Verdict, over, survey
from forksat.core.machine import INF, Capacity

QUARTIC = "x^4 f^4 - (x^4 + 2 x^3 - x^2) f^3 + (x^3 + 2 x^2 - 3 x) f^2 - (x^2 - 2 x - 1) f - 1 = 0"
OCTIC = "3 x^8 + 8 x^7 + 52 x^6 + 136 x^5 + 282 x^4 - 264 x^3 + 228 x^2 - 8 x - 5"
RADIUS = "0.18476"


def algebraic(pairs: Pairs) -> Verdict:
    names = ", ".join(f"({s},{t})" for s, t in pairs)
    return survey(
        f"An equation derived from the three equations fits exhaustive counts to length {COUNTED}, "
        f"at {names}",
        (residual_fault(derived(s, t).to_sympy(), counts(s, t), f"({s},{t})") for s, t in pairs),
    )


@over(AGAINST_COUNTS)
def two_by_two(equation: str) -> Cases:
    yield residual_fault(read(equation), counts(2, 2), "(2,2)")


@over("It divides the discriminant, and its root is the three equations' radius to 20 places")
def radius_polynomial(equation: str, polynomial: str) -> Cases:
    remainder = sympy.rem(sympy.discriminant(read(equation), f), read(polynomial))
    fault = f"dividing the discriminant by it leaves {written(remainder)}"
    wrong_radius = radius_fault(least_positive_root(read(polynomial)), 2, 2)
    yield wrong_radius or (fault if remainder else None)


@over("The radius from the three equations")
def radius_value(printed: str) -> Cases:
    yield decimal_fault(printed, 2, 2)


@over("The radii from the three equations")
def grows_faster(better: tuple[Capacity, Capacity], others: Pairs) -> Cases:
    for s, t in others:
        fault = f"F({s},{t}) has radius {float(radius(s, t)):.5f}"
        yield None if radius(*better) < radius(s, t) else fault


STATEMENTS = (
    Statement(
        "algebraic",
        "For finite s and t, the generating function of F(s,t) is algebraic.",
        partial(algebraic, pairs=((1, 1), (2, 2), (2, 3))),
    ),
    Statement(
        "algebraic-one-unlimited",
        "It is also algebraic if just one fork is unlimited.",
        partial(algebraic, pairs=((1, INF), (INF, 2))),
    ),
    Statement(
        "equation-2-2",
        f"If f counts F(2,2), then `{QUARTIC}`.",
        partial(two_by_two, equation=QUARTIC),
    ),
    Statement(
        "radius-polynomial-2-2",
        f"Its radius of convergence is the least positive root of `{OCTIC}`.",
        partial(radius_polynomial, equation=QUARTIC, polynomial=OCTIC),
    ),
    Statement(
        "radius-2-2", f"That radius is about {RADIUS}.", partial(radius_value, printed=RADIUS)
    ),
    Statement(
        "two-small-forks",
        "So F(2,2) grows faster than any class in which one fork lifts only single entries.",
        partial(grows_faster, better=(2, 2), others=((1, INF), (INF, 1))),
    ),
)
