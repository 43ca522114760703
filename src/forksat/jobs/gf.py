"""The generating function of F(s,t): its equation, radius and asymptotics.

SymPy does the printing. It is slow to load, so each method imports it only when it is called.
"""

from dataclasses import dataclass
from functools import partial
from typing import Any

from forksat.arguments import in_range, require_one_of
from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacity
from forksat.core.portable import portable
from forksat.forkstack.counting.system import rungs
from forksat.forkstack.equations.solution import CAVEAT, Solution
from forksat.formats.capacities import CapacityLike, as_capacity, capacities_json
from forksat.limits import limit
from forksat.runtime.workers import Workers

GF_FORMATS = ("text", "latex", "sympy")


@portable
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
        from forksat.forkstack.equations import printing

        if not self.radius_polynomial:
            return None
        return printing.text(printing.in_x(self.radius_polynomial))

    def format(self, style: str = "text") -> str:
        """Everything as "text", as "latex", or as a "sympy" script."""
        require_one_of(style, GF_FORMATS, "formats")
        from forksat.forkstack.equations import pages

        writers = {"text": pages.as_text, "latex": pages.as_latex, "sympy": pages.as_script}
        return "\n".join(writers[style](self))

    def _repr_latex_(self) -> str:
        from forksat.forkstack.equations import pages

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


MAX_DIGITS = limit("digits")
MAX_TERMS = limit("terms")
MAX_GF_CAPACITY = limit("gf capacity")


def generating_function(
    s: CapacityLike = INF,
    t: CapacityLike = INF,
    *,
    digits: int = 15,
    terms: int = 3,
    workers: Workers | None = None,
) -> GeneratingFunction:
    """Derive the algebraic equation of F(s,t), its radius of convergence, and its asymptotics.

    Figures have ``digits`` significant digits, and the asymptotic expansion has ``terms`` terms.

    >>> catalan = generating_function(1, 1, digits=4)
    >>> catalan.polynomial, catalan.radius
    ('x*f**2 - f + 1', Decimal('0.2500'))
    """
    s, t = as_capacity(s), as_capacity(t)
    digits = in_range(digits, 1, MAX_DIGITS, "the number of digits")
    terms = in_range(terms, 1, MAX_TERMS, "the number of terms")
    if max(rungs(s), rungs(t)) > MAX_GF_CAPACITY:
        raise InputError(
            f"the limit for a generating function is {MAX_GF_CAPACITY} for a finite capacity; "
            f"({s},{t}) is over it"
        )
    (result,) = (workers or Workers(0)).map(partial(_derive, digits, terms), [(s, t)])
    return result


def _derive(digits: int, terms: int, forks: tuple[Capacity, Capacity]) -> GeneratingFunction:
    from forksat.forkstack.equations.analysis import analyse, can_eliminate

    return GeneratingFunction(**vars(analyse(*forks, digits, terms, can_eliminate(*forks))))
