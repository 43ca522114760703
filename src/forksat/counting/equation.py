"""A generating function's equation, radius and asymptotics, as text, LaTeX and SymPy."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from forksat.core.machine import Capacity
from forksat.counting.grammar import System
from forksat.formats.capacities import capacities_json
from forksat.formats.ranges import require_one_of

GF_FORMATS = ("text", "latex", "sympy")


@dataclass(frozen=True)
class GeneratingFunction:
    """What is known of f, the sum of c(n) x^n, where c(n) counts F(s,t) by length.

    ``coefficients[i][j]`` is that of f^i x^j in a polynomial that vanishes on f, and is None where
    elimination is out of reach. Each member of ``system`` is an unknown and what it equals.
    ``radius_polynomial`` holds the coefficients, constant first, of the radius's minimal
    polynomial, if that was computed. c(n) is asymptotic to radius^-n n^(-3/2) times the sum of
    ``expansion[k]`` / n^k. All of it was checked against exact counts to length ``checked_to``.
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
        if self.coefficients is None:
            return None
        terms = []
        for power, row in reversed(list(enumerate(self.coefficients))):
            if sum(map(bool, row)) > 1:
                sign = 1 if row[-1] > 0 else -1
                terms.append((sign, [f"({_in_x([sign * c for c in row])})", _power("f", power)]))
            elif row:
                terms.append((row[-1], [_power("x", len(row) - 1), _power("f", power)]))
        return _sum(terms)

    def to_sympy(self) -> Any:
        """The polynomial as a SymPy expression, or, if there is none, the system as a list."""
        from sympy import Poly, symbols, sympify

        if self.coefficients is None:
            return [sympify(f"{name} - ({value})") for name, value in self.system]
        terms = {(i, j): c for i, row in enumerate(self.coefficients) for j, c in enumerate(row)}
        return Poly.from_dict(terms, symbols("f x")).as_expr()

    def _equations(self) -> list[tuple[str, str]]:
        return list(self.system) if self.polynomial is None else [(self.polynomial, "0")]

    def _series(self) -> str:
        return re.sub(
            r"\+ -",
            "- ",
            " + ".join(
                f"{value:f}/{_power('n', k)}" if k else f"{value:f}"
                for k, value in enumerate(self.expansion)
            ),
        )

    def _radius_polynomial(self) -> str | None:
        return _in_x(self.radius_polynomial) if self.radius_polynomial else None

    def headline(self) -> str:
        name = f"F({self.s},{self.t})"
        if self.coefficients is None:
            return f"{name}: elimination is out of reach, so this is the grammar's system."
        return (
            f"{name}: degree {len(self.coefficients) - 1} in f, derived from the grammar by "
            f"elimination, and checked to length {self.checked_to}."
        )

    def format(self, style: str = "text") -> str:
        """Everything as "text", as "latex", or as a "sympy" script."""
        require_one_of(style, GF_FORMATS, "formats")
        if style == "latex":
            return f"% {self.headline()}\n{self._repr_latex_()}"
        return "\n".join(self._sympy_lines() if style == "sympy" else self._text_lines())

    def _text_lines(self) -> list[str]:
        root = self._radius_polynomial()
        return [
            self.headline(),
            *(f"  {left} = {right}" for left, right in self._equations()),
            f"radius of convergence  r = {self.radius:f}",
            *([f"  a root of {root}"] if root else []),
            f"growth rate  1/r = {self.growth_rate:f}",
            f"counts  c(n) ~ r**-n * n**(-3/2) * ({self._series()} + ...)",
            f"The figures are numerical, and they predict the count at length {self.checked_to}.",
        ]

    def _sympy_lines(self) -> list[str]:
        names = ["x", "f"] if self.polynomial else ["x", *(name for name, _ in self.system)]
        series = re.sub(r"[0-9]+\.[0-9]+", r'Float("\g<0>")', self._series())
        return [
            f"# {self.headline()}",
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
        rows = [
            *(f"{_latex(left)} = {_latex(right)}" for left, right in self._equations()),
            rf"r \approx {self.radius:f}, \qquad 1/r \approx {self.growth_rate:f}",
            rf"c_n \sim r^{{-n}} n^{{-3/2}} \left({_latex(self._series())} + \cdots\right)",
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
        }


def system_text(system: System) -> tuple[tuple[str, str], ...]:
    return tuple(
        (name, _sum((c, [_power("x", power), *unknowns]) for c, power, unknowns in terms))
        for name, terms in system.items()
    )


def _in_x(coefficients: Sequence[int]) -> str:
    return _sum(reversed([(c, [_power("x", k)]) for k, c in enumerate(coefficients) if c]))


def _power(name: str, exponent: int) -> str:
    return "" if exponent == 0 else name if exponent == 1 else f"{name}**{exponent}"


def _sum(terms: Iterable[tuple[int, list[str]]]) -> str:
    """Each term is a coefficient and its factors, where an empty factor stands for 1."""
    text = ""
    for coefficient, factors in terms:
        number = "" if abs(coefficient) == 1 else str(abs(coefficient))
        text += " - " if coefficient < 0 else " + "
        text += "*".join(filter(None, [number, *factors])) or "1"
    return "-" + text[3:] if text.startswith(" - ") else text[3:] or "0"


def _latex(text: str) -> str:
    text = re.sub(r"([A-Z])([0-9_]+)", lambda m: f"{m[1]}_{{{m[2].replace('_', ',')}}}", text)
    return re.sub(r"\*\*([0-9]+)", r"^{\1}", text).replace("*", " ")
