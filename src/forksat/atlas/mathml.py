"""A class's equations in MathML, converted from the LaTeX that ``gf`` prints.

SymPy's own MathML printer will not do: it writes -(a - b) as -a - b.
"""

from latex2mathml.converter import convert
from markupsafe import Markup

from forksat.core.machine import Capacity
from forksat.forkstack.equations.pages import every_equation, factored_rows
from forksat.forkstack.equations.solution import Solution


def class_equations(s: Capacity, t: Capacity) -> list[Markup]:
    return [Markup(convert(line.latex)) for line in every_equation(s, t)]


def polynomial(function: Solution) -> list[Markup]:
    """The coefficient p_k of each power of f, if ``gf`` would show them."""
    rows = factored_rows(function).items()
    return [Markup(convert(f"p_{{{k}}} = {row.latex}")) for k, row in rows]
