"""What the analysis of a class finds, apart from how it is shown."""

from dataclasses import dataclass, field
from decimal import Decimal

from forksat.core.machine import Capacity

CAVEAT = (
    "Coq proves that the three general equations count every class, and that f is algebraic. "
    "Python specialises them to a class's finite system, and Coq does not check that step. "
    "The radius, the growth rate and the expansion are numerical."
)


@dataclass(frozen=True)
class Solution:
    """``GeneratingFunction`` describes these fields."""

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
    def polynomial(self) -> str | None:
        """The polynomial in x and f, as SymPy reads it."""
        from forksat.forkstack.equations import printing

        if self.coefficients is None:
            return None
        return printing.text(printing.in_f_and_x(self.coefficients))

    def headline(self) -> str:
        name = f"F({self.s},{self.t})"
        if self.coefficients is None:
            return f"{name}: f is algebraic, but elimination is out of reach."
        return f"{name}: degree {len(self.coefficients) - 1} in f, by elimination."
