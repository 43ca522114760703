"""Builds SymPy expressions with their terms in reading order, and has SymPy print them.

Sums and products are left unevaluated, since SymPy would otherwise sort them its own way.
"""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

import sympy
from sympy import Add, Expr, Integer, Mul, Symbol
from sympy.abc import f, n, x

from forksat.counting.grammar import System


def text(expression: Expr) -> str:
    return str(sympy.sstr(expression, order="none"))


def latex(expression: Expr) -> str:
    names = {symbol: _latex_name(symbol.name) for symbol in expression.free_symbols}
    return str(sympy.latex(expression, order="none", symbol_names=names))


def parsed(source: str) -> Expr:
    """Text that ``text`` wrote, with every name taken as an unknown."""
    unknowns = {name: Symbol(name) for name in re.findall(r"[A-Za-z]\w*", source)}
    return sympy.parse_expr(source, unknowns)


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


def system_text(system: System) -> tuple[tuple[str, str], ...]:
    sides = {
        name: _sum(_term(c, x**power, *map(Symbol, unknowns)) for c, power, unknowns in terms)
        for name, terms in system.items()
    }
    return tuple((name, text(side)) for name, side in sides.items())


def _term(coefficient: int, *factors: Expr) -> Expr:
    parts = [part for part in (Integer(coefficient), *factors) if part != 1]
    return Mul(*parts, evaluate=False)


def _sum(terms: Iterable[Expr]) -> Expr:
    return Add(*terms, evaluate=False)


def _latex_name(name: str) -> str:
    """The indices of an unknown such as O3_5 go in one subscript."""
    indices = name[1:].split("_")
    return f"{name[0]}_{{{','.join(indices)}}}" if name[0].isalpha() and name[1:] else name
