"""Reads the paper's formulas, and compares them with each other and with exhaustive counts."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import sympy
from flint import fmpz_poly
from sympy.parsing import sympy_parser

from forksat.audit.statements import Verdict, refuted, survey
from forksat.core.errors import Undecided
from forksat.core.machine import INF, Capacity
from forksat.jobs.count import count
from forksat.jobs.gf import GeneratingFunction, generating_function

a, e, f, g, t, u, x = SYMBOLS = sympy.symbols("a e f g t u x")

COUNTED = 11
AGAINST_COUNTS = f"Exhaustive counts to length {COUNTED}"
SAMPLE_FORKS = range(1, 7)
SYNTAX = (
    *sympy_parser.standard_transformations,
    sympy_parser.convert_xor,
    sympy_parser.implicit_multiplication,
)


def read(formula: str) -> Any:
    """The formula, or the left side of an equation less its right, with geometric sums closed."""
    names = {symbol.name: symbol for symbol in SYMBOLS} | {"inf": sympy.oo}
    left, *right = (sympy_parser.parse_expr(side, names, SYNTAX) for side in formula.split("="))
    return (left - sum(right)).replace(sympy.Sum, _geometric_sum)


def _geometric_sum(term: Any, limits: Any) -> Any:
    index, first, last = limits
    ratio = sympy.simplify(term.subs(index, index + 1) / term)
    if ratio.has(index):
        raise Undecided(f"the sum of {term} is not geometric")
    beyond = 0 if last == sympy.oo else term.subs(index, last + 1)
    return (term.subs(index, first) - beyond) / (1 - ratio)


def written(expression: Any) -> str:
    return "`" + str(expression).replace("**", "^").replace("*", " ") + "`"


def is_zero(expression: Any) -> bool:
    """Whether it vanishes identically. A power such as a^t is taken as one more unknown."""

    def split(power: Any) -> Any:
        times = power.exp.coeff(t)
        return sympy.Symbol(f"({power.base})^t") ** times * power.base ** (power.exp - times * t)

    rational = expression.replace(lambda part: part.is_Pow and part.exp.has(t), split)
    return bool(sympy.expand(sympy.numer(sympy.together(rational))) == 0)


def identity(left: Any, right: Any) -> Verdict:
    """The two expressions are equal, for every t if they hold one."""
    difference, has_t = left - right, left.has(t) or right.has(t)
    if is_zero(difference):
        return Verdict("proved", f"Symbolic identity{', for every t' if has_t else ''}.")
    for fork in SAMPLE_FORKS:
        if not is_zero(gap := difference.subs(t, fork)):
            where = f"at t = {fork} " if has_t else ""
            return refuted(f"{where}the two differ by {written(sympy.factor(gap))}")
    raise Undecided(f"{written(difference)} is neither shown to be zero nor seen not to be")


@cache
def counts(s: Capacity, t: Capacity, longest: int = COUNTED) -> tuple[int, ...]:
    """The sizes of F(s,t) by length, from the machine's moves alone."""
    return count(longest, s, t, method="exhaustive").counts


@cache
def derived(s: Capacity, t: Capacity) -> GeneratingFunction:
    """The equation and the radius from the three equations, which use no formula of the paper."""
    return generating_function(s, t, digits=30)


def substitute(polynomial: Any, numbers: Sequence[int]) -> Any:
    """The polynomial in x that results when f has these coefficients."""
    series, variable = fmpz_poly(list(numbers)), fmpz_poly([0, 1])
    terms = sympy.Poly(polynomial, f, x, domain="ZZ").terms()
    return sum((int(number) * series**i * variable**j for (i, j), number in terms), fmpz_poly())


def residual_fault(equation: Any, numbers: Sequence[int], where: str) -> str | None:
    """The first term that is left of the equation, when f has these coefficients."""
    polynomial = sympy.numer(sympy.cancel(equation))
    if not polynomial.has(f):
        return f"at {where} the equation does not involve the series"
    residual = substitute(polynomial, numbers)
    for power in range(len(numbers)):
        if residual[power]:
            return (
                f"at {where} the counts leave the term {written(int(residual[power]) * x**power)}"
            )
    return None


def counts_satisfy(equation: str, forks: Iterable[Capacity]) -> Verdict:
    """The generating function of F(1,t) satisfies the equation, for each of these t."""
    forks = list(forks)
    instances = ((read(equation) if k == INF else read(equation).subs(t, k), k) for k in forks)
    return survey(
        f"{AGAINST_COUNTS}, for t = {', '.join(map(str, forks))}",
        (residual_fault(form, counts(1, k), f"t = {k}") for form, k in instances),
    )


def least_positive_root(polynomial: Any) -> Any:
    """Exactly, or infinity if there is none."""
    roots = sympy.Poly(polynomial, x).real_roots()
    return next((root for root in roots if root > 0), sympy.oo)


def radius(s: Capacity, t: Capacity) -> Any:
    return sympy.Float(str(derived(s, t).radius), 30)


def radius_fault(value: Any, s: Capacity, t: Capacity, tolerance: float = 1e-20) -> str | None:
    if abs(value.evalf(30) - radius(s, t)) <= tolerance:
        return None
    return f"F({s},{t}) has radius {float(radius(s, t)):.8f}, not {float(value):.8f}"


def decimal_fault(printed: str, s: Capacity, t: Capacity) -> str | None:
    """What is wrong, if the radius does not round to this decimal."""
    places = len(printed.partition(".")[2])
    return radius_fault(sympy.Rational(printed), s, t, 10**-places / 2)
