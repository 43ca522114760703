"""A generating function's equation, radius and asymptotics, as text, LaTeX and a SymPy script.

SymPy does the printing. It is slow to load, so each method imports it only when it is called.
"""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from forksat.arguments import require_one_of
from forksat.core.machine import Capacity
from forksat.formats.capacities import capacities_json

GF_FORMATS = ("text", "latex", "sympy")

CAVEAT = (
    "The grammar has no certificate. Independent counts check it for small and unlimited forks, "
    "to length 14 at most."
)


@dataclass(frozen=True)
class GeneratingFunction:
    """What is known of f, the sum of c(n) x^n, where c(n) counts F(s,t) by length.

    ``coefficients[i][j]`` is that of f^i x^j in a polynomial that vanishes on f, and is None where
    elimination is out of reach. Each member of ``system`` is an unknown and what it equals.
    ``radius_polynomial`` holds the coefficients, constant first, of the radius's minimal
    polynomial, if that was computed. c(n) is asymptotic to radius^-n n^(-3/2) times the sum of
    ``expansion[k]`` / n^k. All of it agrees with the grammar's own counts to length
    ``checked_to``. That does not test the grammar, which has no certificate.
    """

    s: Capacity
    t: Capacity
    coefficients: tuple[tuple[int, ...], ...] | None = field(repr=False)
    system: tuple[tuple[str, str], ...] = field(repr=False)
    radius: Decimal
    radius_polynomial: tuple[int, ...] | None = field(repr=False)
    growth_rate: Decimal
    expansion: tuple[Decimal, ...]
    checked_to: int

    @property
    def method(self) -> str:
        """Either "elimination", or "numerical" where there is a system but no equation."""
        return "numerical" if self.coefficients is None else "elimination"

    @property
    def polynomial(self) -> str | None:
        """The polynomial in x and f, as SymPy reads it."""
        from forksat.equations import printing

        if self.coefficients is None:
            return None
        return printing.text(printing.in_f_and_x(self.coefficients))

    def to_sympy(self) -> Any:
        """The polynomial as a SymPy expression, or, if there is none, the system as a list."""
        from sympy import Poly, symbols, sympify

        if self.coefficients is None:
            return [sympify(f"{name} - ({value})") for name, value in self.system]
        terms = {(i, j): c for i, row in enumerate(self.coefficients) for j, c in enumerate(row)}
        return Poly.from_dict(terms, symbols("f x")).as_expr()

    def _equations(self) -> list[tuple[str, str]]:
        polynomial = self.polynomial
        return list(self.system) if polynomial is None else [(polynomial, "0")]

    def _radius_polynomial(self) -> str | None:
        from forksat.equations import printing

        if not self.radius_polynomial:
            return None
        return printing.text(printing.in_x(self.radius_polynomial))

    def headline(self) -> str:
        name = f"F({self.s},{self.t})"
        if self.coefficients is None:
            return f"{name}: elimination is out of reach, so this is the grammar's system."
        degree = len(self.coefficients) - 1
        return f"{name}: degree {degree} in f, derived from the grammar by elimination."

    def format(self, style: str = "text") -> str:
        """Everything as "text", as "latex", or as a "sympy" script."""
        require_one_of(style, GF_FORMATS, "formats")
        if style == "latex":
            return f"% {self.headline()}\n% {CAVEAT}\n{self._repr_latex_()}"
        return "\n".join(self._sympy_lines() if style == "sympy" else self._text_lines())

    def _text_lines(self) -> list[str]:
        from forksat.equations import printing

        root = self._radius_polynomial()
        series = printing.text(printing.in_reciprocals(self.expansion))
        return [
            self.headline(),
            *(f"  {left} = {right}" for left, right in self._equations()),
            f"radius of convergence  r = {self.radius:f}",
            *([f"  a root of {root}"] if root else []),
            f"growth rate  1/r = {self.growth_rate:f}",
            f"counts  c(n) ~ r**-n * n**(-3/2) * ({series} + ...)",
            CAVEAT,
            "The figures are numerical. All of this agrees with the grammar's own counts to length "
            f"{self.checked_to}.",
        ]

    def _sympy_lines(self) -> list[str]:
        from forksat.equations import printing

        names = ["x", "f"] if self.coefficients else ["x", *(name for name, _ in self.system)]
        series = printing.text(printing.in_reciprocals(self.expansion, 'Float("{:f}")'))
        return [
            f"# {self.headline()}",
            f"# {CAVEAT}",
            "from sympy import Eq, Float, Rational, symbols",
            f'{", ".join(names)}, n = symbols("{" ".join(names)} n")',
            "equations = [",
            *(f"    Eq({left}, {right})," for left, right in self._equations()),
            "]",
            f'radius = Float("{self.radius:f}")',
            f'growth_rate = Float("{self.growth_rate:f}")',
            f"asymptotic = radius**-n * n**Rational(-3, 2) * ({series})",
        ]

    def _repr_latex_(self) -> str:
        from forksat.equations import printing

        if self.coefficients is None:
            sides = [map(printing.parsed, equation) for equation in self.system]
            equations = [" = ".join(map(printing.latex, both)) for both in sides]
        else:
            equations = [f"{printing.latex(printing.in_f_and_x(self.coefficients))} = 0"]
        series = printing.latex(printing.in_reciprocals(self.expansion))
        rows = [
            *equations,
            rf"r \approx {self.radius:f}, \qquad 1/r \approx {self.growth_rate:f}",
            rf"c_n \sim r^{{-n}} n^{{-3/2}} \left({series} + \cdots\right)",
        ]
        return "\\begin{gather*}\n" + " \\\\\n".join(rows) + "\n\\end{gather*}"

    def __str__(self) -> str:
        return self.format()

    def to_json(self) -> dict[str, Any]:
        return {
            **capacities_json(self.s, self.t),
            "method": self.method,
            "polynomial": self.polynomial,
            "system": dict(self.system),
            "radius": float(self.radius),
            "radius_polynomial": self._radius_polynomial(),
            "growth_rate": float(self.growth_rate),
            "expansion": list(map(float, self.expansion)),
            "digits": {
                "radius": f"{self.radius:f}",
                "growth_rate": f"{self.growth_rate:f}",
                "expansion": [f"{value:f}" for value in self.expansion],
            },
            "checked_to": self.checked_to,
            "caveat": CAVEAT,
        }
