"""A generating function's equation, radius and asymptotics, as a result.

SymPy does the printing. It is slow to load, so each method imports it only when it is called.
"""

from dataclasses import dataclass
from typing import Any

from forksat.arguments import require_one_of
from forksat.equations.solution import CAVEAT, Solution
from forksat.formats.capacities import capacities_json

GF_FORMATS = ("text", "latex", "sympy")


@dataclass(frozen=True)
class GeneratingFunction(Solution):
    """What is known of f, the sum of c(n) x^n, where c(n) counts F(s,t) by length.

    ``coefficients[i][j]`` is that of f^i x^j in a polynomial that vanishes on f, and is None where
    elimination is out of reach. Each member of ``system`` is an unknown and what it equals.
    ``radius_polynomial`` holds the coefficients, constant first, of the radius's minimal
    polynomial, if that was computed. c(n) is asymptotic to radius^-n n^(-3/2) times the sum of
    ``expansion[k]`` / n^k. The polynomial and the figures agree with the system's own counts to
    length ``checked_to``.
    """

    @property
    def method(self) -> str:
        """Either "elimination", or "numerical" where there is a system but no equation."""
        return "numerical" if self.coefficients is None else "elimination"

    def to_sympy(self) -> Any:
        """The polynomial as a SymPy expression, or, if there is none, the system as a list."""
        from sympy import Poly, symbols, sympify

        if self.coefficients is None:
            return [sympify(f"{name} - ({value})") for name, value in self.system]
        terms = {(i, j): c for i, row in enumerate(self.coefficients) for j, c in enumerate(row)}
        return Poly.from_dict(terms, symbols("f x")).as_expr()

    def _radius_text(self) -> str | None:
        from forksat.equations import printing

        if not self.radius_polynomial:
            return None
        return printing.text(printing.in_x(self.radius_polynomial))

    def format(self, style: str = "text") -> str:
        """Everything as "text", as "latex", or as a "sympy" script."""
        require_one_of(style, GF_FORMATS, "formats")
        from forksat.equations import pages

        writers = {"text": pages.as_text, "latex": pages.as_latex, "sympy": pages.as_script}
        return "\n".join(writers[style](self))

    def _repr_latex_(self) -> str:
        from forksat.equations import pages

        return pages.display(self)

    def __str__(self) -> str:
        return self.format()

    def to_json(self) -> dict[str, Any]:
        return {
            **capacities_json(self.s, self.t),
            "method": self.method,
            "polynomial": self.polynomial,
            "system": dict(self.system),
            "radius": float(self.radius),
            "radius_polynomial": self._radius_text(),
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
