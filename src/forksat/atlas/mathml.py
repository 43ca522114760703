"""A class's equations in MathML. SymPy typesets them, from the expressions that ``gf`` prints."""

from markupsafe import Markup
from sympy import Expr, Symbol, parse_expr
from sympy.printing.mathml import MathMLPresentationPrinter

from forksat.core.machine import INF, Capacity
from forksat.counting.system import three_equations
from forksat.equations import printing
from forksat.equations.equation import GeneratingFunction
from forksat.equations.pages import TWO_LINES, shown_rows


def class_equations(s: Capacity, t: Capacity) -> list[Markup]:
    if s == t == INF:
        names = {name: Symbol(name) for name in "xfVD"}
        lines = (line.text.split("=") for line in TWO_LINES)
        return [
            _equation(*(parse_expr(side, names, evaluate=False) for side in line)) for line in lines
        ]
    return [_equation(name, side) for name, side in printing.sides(three_equations(s, t))]


def polynomial(function: GeneratingFunction) -> list[Markup]:
    """The coefficient p_k of each power of f, if ``gf`` would show them."""
    rows = shown_rows(function).items()
    return [_equation(Symbol(f"p{k}"), printing.factored(row)) for k, row in rows]


class _InOrder(MathMLPresentationPrinter):  # type: ignore[misc]
    """SymPy keeps factors in order with the setting "old", and terms with "none"."""

    def _print_Add(self, expr: Expr, order: str | None = None) -> object:
        return super()._print_Add(expr, order="none")


def _equation(left: Expr, right: Expr) -> Markup:
    written = map(_InOrder({"order": "old"}).doprint, (left, right))
    sides = (Markup(side.replace("-", "\N{MINUS SIGN}")) for side in written)
    return Markup("<math>{}<mo>=</mo>{}</math>").format(*sides)
