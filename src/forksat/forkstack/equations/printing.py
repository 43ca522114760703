"""Builds SymPy expressions with their terms in reading order, and has SymPy print them.

Sums and products are left unevaluated, since SymPy would otherwise sort them its own way.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import starmap

import sympy
from flint import fmpz_poly
from sympy import Add, Expr, Integer, Mul, Pow, Symbol
from sympy.abc import f, n, x

from forksat.forkstack.counting.system import System, Term


def text(expression: Expr) -> str:
    return str(sympy.sstr(expression, order="none"))


def latex(expression: Expr) -> str:
    return str(sympy.latex(expression, order="none"))


def in_x(coefficients: Sequence[int]) -> Expr:
    """The polynomial with these coefficients, constant first, from its highest power down."""
    return _sum(reversed([_term(c, x**k) for k, c in enumerate(coefficients) if c]))


def in_f_and_x(rows: Sequence[Sequence[int]]) -> Expr:
    """The polynomial in f whose coefficients are these polynomials in x."""
    terms = []
    for power, row in enumerate(rows):
        if sum(map(bool, row)) > 1:
            sign = 1 if row[-1] > 0 else -1
            terms.append(_term(sign, in_x([sign * c for c in row]), f**power))
        elif row:
            terms.append(_term(row[-1], x ** (len(row) - 1), f**power))
    return _sum(reversed(terms))


def in_reciprocals(figures: Sequence[Decimal], spelling: str = "{:f}") -> Expr:
    """A series in 1/n. Each figure is a symbol named by its digits, so that none is lost."""
    return _sum(
        (-1 if figure < 0 else 1) * Symbol(spelling.format(figure.copy_abs())) / n**k
        for k, figure in enumerate(figures)
    )


def factored(coefficients: Sequence[int]) -> Expr:
    """The polynomial with these coefficients, constant first, as a product of irreducible ones."""
    content, factors = fmpz_poly(list(coefficients)).factor()
    ordered = sorted(([*map(int, factor.coeffs())], power) for factor, power in factors)
    ordered.sort(key=lambda pair: (len(pair[0]), pair[0] != [0, 1]))
    bases = ((in_x(factor), power) for factor, power in ordered)
    return _term(int(content), *(Pow(b, k, evaluate=False) if k > 1 else b for b, k in bases))


def sides(system: System) -> Iterator[tuple[Symbol, Expr]]:
    """Each unknown and what it equals, with the terms in the same unknowns collected."""
    for name, terms in system.items():
        groups: dict[tuple[str, ...], list[Term]] = {}
        for term in terms:
            groups.setdefault(tuple(sorted(term.unknowns)), []).append(term)
        yield Symbol(name), _sum(starmap(_collected, groups.items()))


def system_text(system: System) -> tuple[tuple[str, str], ...]:
    return tuple((name.name, text(side)) for name, side in sides(system))


def _collected(unknowns: tuple[str, ...], terms: list[Term]) -> Expr:
    factors = [Symbol(name) ** power for name, power in Counter(unknowns).items()]
    if len(terms) == 1:
        return _term(terms[0].coefficient, x ** terms[0].power, *factors)
    sign = 1 if terms[0].coefficient > 0 else -1
    return _term(sign, _sum(_term(sign * c, x**power) for c, power, _ in terms), *factors)


def _term(coefficient: int, *factors: Expr) -> Expr:
    parts = [part for part in (Integer(coefficient), *factors) if part != 1]
    return Mul(*parts, evaluate=False)


def _sum(terms: Iterable[Expr]) -> Expr:
    return Add(*terms, evaluate=False)
