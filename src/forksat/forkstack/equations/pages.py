"""Lays a generating function out as text, as LaTeX and as a SymPy script."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from forksat.core.machine import INF, Capacity
from forksat.forkstack.counting.system import rungs, three_equations
from forksat.forkstack.equations import printing
from forksat.forkstack.equations.solution import CAVEAT, Solution

MAX_RUNGS = 6
"""With a wider finite fork, the equations are shown with their sums, and not one by one."""

MAX_COEFFICIENTS = 150
"""A polynomial with more is not shown."""

POLYNOMIALS_IN_COQ = {
    (INF, INF): "quartic",
    (2, 2): "two_by_two",
    (1, INF): "single_push_unlimited_pop",
}


class Line(NamedTuple):
    text: str
    latex: str


TWO_LINES = (
    Line("x*V**2 - (1 - x)*V + (1 - 2*x)*f = 0", "x V^{2} - (1 - x) V + (1 - 2 x) f = 0"),
    Line("V = (2 - x)*f - 1 + D*f*(f - 1)", "V = (2 - x) f - 1 + D f (f - 1)"),
    Line(
        "D = 2*x**2/(1 - 2*x) + 2*x**3/(1 - x)**3",
        r"D = \frac{2 x^{2}}{1 - 2 x} + \frac{2 x^{3}}{(1 - x)^{3}}",
    ),
)
WITH_SUMS = (
    Line(
        "A(k) = f*e(min(s - k, t)) + sum of x**j*A(k + j)*B(j), for k <= s",
        r"A_k = f e_{\min(s - k, t)} + \sum_{j \ge 1} x^j A_{k + j} B_j \quad (k \le s)",
    ),
    Line(
        "B(k) = f*e(min(t - k, s)) + sum of x**j*B(k + j)*A(j), for k <= t",
        r"B_k = f e_{\min(t - k, s)} + \sum_{j \ge 1} x^j B_{k + j} A_j \quad (k \le t)",
    ),
    Line(
        "f = 1 - f*(1 - x - e(min(s, t)) + D*(f - 1)) + sum of x**j*A(j)*B(j)",
        r"f = 1 - f (1 - x - e_{\min(s, t)} + D (f - 1)) + \sum_{j \ge 1} x^j A_j B_j",
    ),
    Line(
        "e(j) = 1 - x - ... - x**j, and D counts the spare rise-falls",
        r"e_j = 1 - x - \dots - x^j, \text{ and } D \text{ counts the spare rise-falls}",
    ),
)


def class_equations(s: Capacity, t: Capacity) -> tuple[Line, ...]:
    return WITH_SUMS if _is_wide(s, t) else every_equation(s, t)


def _is_wide(s: Capacity, t: Capacity) -> bool:
    return max(rungs(s), rungs(t)) > MAX_RUNGS


def every_equation(s: Capacity, t: Capacity) -> tuple[Line, ...]:
    if s == t == INF:
        return TWO_LINES
    return tuple(
        Line(f"{name} = {printing.text(side)}", f"{printing.latex(name)} = {printing.latex(side)}")
        for name, side in printing.sides(three_equations(s, t))
    )


def _shown_rows(result: Solution) -> dict[int, Sequence[int]]:
    """The coefficient of each power of f, highest first, if the polynomial is small enough."""
    rows = result.coefficients or ()
    if sum(map(len, rows)) > MAX_COEFFICIENTS:
        return {}
    return {power: rows[power] for power in reversed(range(len(rows))) if rows[power]}


def factored_rows(result: Solution) -> dict[int, Line]:
    products = {power: printing.factored(row) for power, row in _shown_rows(result).items()}
    return {k: Line(printing.text(p), printing.latex(p)) for k, p in products.items()}


def _equations_note(result: Solution) -> str:
    if result.s == result.t == INF:
        return "proved in Coq by unlimited_forks"
    if _is_wide(result.s, result.t):
        return "for all s and t, proved in Coq by three_equations_hold"
    return "specialised by Python from the general ones that Coq proves (three_equations_hold)"


def _polynomial_note(result: Solution) -> str:
    if theorem := POLYNOMIALS_IN_COQ.get((result.s, result.t)):
        return f"proved in Coq by {theorem}"
    return f"derived by resultants, and checked to length {result.checked_to}"


def as_text(result: Solution) -> Iterator[str]:
    yield result.headline()
    yield f"equations, {_equations_note(result)}:"
    yield from (f"  {line.text}" for line in class_equations(result.s, result.t))
    if rows := factored_rows(result):
        yield f"a polynomial that vanishes on f, {_polynomial_note(result)}:"
        width = len(str(max(rows)))
        yield from (f"  f**{power:<{width}}  {row.text}" for power, row in rows.items())
    elif result.coefficients:
        yield "Its polynomial is too large to show. The JSON and the SymPy script have it."
    yield f"numerical figures, checked against the count at length {result.checked_to}:"
    yield f"  radius of convergence  r = {result.radius:f}"
    if result.radius_polynomial:
        root, degree = printing.in_x(result.radius_polynomial), len(result.radius_polynomial) - 1
        shown = (
            printing.text(root) if degree <= 10 else f"an irreducible polynomial of degree {degree}"
        )
        yield f"    a root of {shown}"
    yield f"  growth rate  1/r = {result.growth_rate:f}"
    series = printing.text(printing.in_reciprocals(result.expansion))
    yield f"  counts  c(n) ~ r**-n * n**(-3/2) * ({series} + ...)"


def display(result: Solution) -> str:
    """One LaTeX environment, which a notebook can typeset."""
    lines = [line.latex for line in class_equations(result.s, result.t)]
    if rows := factored_rows(result):
        lines.append(rf"\sum_{{k = 0}}^{{{max(rows)}}} p_k f^k = 0")
        lines += (
            f"p_{{{k}}} = {rows[k].latex if k in rows else 0}" for k in range(max(rows), -1, -1)
        )
    series = printing.latex(printing.in_reciprocals(result.expansion))
    lines += [
        rf"r \approx {result.radius:f}, \qquad 1/r \approx {result.growth_rate:f}",
        rf"c_n \sim r^{{-n}} n^{{-3/2}} \left({series} + \cdots\right)",
    ]
    return "\\begin{gather*}\n" + " \\\\\n".join(lines) + "\n\\end{gather*}"


def as_latex(result: Solution) -> Iterator[str]:
    yield f"% {result.headline()}"
    yield f"% {CAVEAT}"
    if _shown_rows(result):
        yield f"% The polynomial is {_polynomial_note(result)}."
    yield display(result)


def as_script(result: Solution) -> Iterator[str]:
    """Its ``equations`` are the polynomial alone, or else the system."""
    polynomial = result.polynomial
    equations = result.system if polynomial is None else [(polynomial, "0")]
    names = ["x", "f"] if polynomial else ["x", *(name for name, _ in result.system)]
    series = printing.text(printing.in_reciprocals(result.expansion, 'Float("{:f}")'))
    yield f"# {result.headline()}"
    yield f"# {CAVEAT}"
    if polynomial:
        yield f"# The polynomial is {_polynomial_note(result)}."
    yield "from sympy import Eq, Float, Rational, symbols"
    yield f'{", ".join(names)}, n = symbols("{" ".join(names)} n")'
    yield "equations = ["
    yield from (f"    Eq({left}, {right})," for left, right in equations)
    yield "]"
    yield f'radius = Float("{result.radius:f}")'
    yield f'growth_rate = Float("{result.growth_rate:f}")'
    yield f"asymptotic = radius**-n * n**Rational(-3, 2) * ({series})"
