"""Solves a grammar in power series with exact integers, one coefficient at a time.

A product is needed before its factors are complete, so it is built by van der Hoeven's relaxed
multiplication: the pairs of positive indices are tiled by squares whose sides are powers of two,
and each square is one polynomial product. Invariant: before coefficient n of a product is read,
every square that reaches n has been added, and each used only coefficients below n.
"""

from typing import Any

from flint import fmpz, fmpz_poly

from forksat.counting.grammar import System


def solve(system: System, n: int) -> dict[str, list[Any]]:
    """The coefficients of x^0, ..., x^n in each unknown, as FLINT integers."""
    zero = fmpz(0)
    series = {name: [zero] * (n + 1) for name in system}
    pairs = {term.unknowns for terms in system.values() for term in terms if term.unknowns[1:]}
    inner = {pair: [zero] * (n + 1) for pair in pairs}

    def coefficient(unknowns: tuple[str, ...], index: int) -> Any:
        if not unknowns:
            return int(index == 0)
        if len(unknowns) == 1:
            return series[unknowns[0]][index]
        a, b = series[unknowns[0]], series[unknowns[1]]
        return inner[unknowns][index] + a[0] * b[index] + a[index] * b[0] if index else a[0] * b[0]

    for index in range(n + 1):
        for (first, second), sums in inner.items():
            _add_squares(series[first], series[second], sums, index)
        for name, terms in system.items():
            series[name][index] += sum(
                number * coefficient(unknowns, index - power)
                for number, power, unknowns in terms
                if power <= index
            )
    return series


def _add_squares(a: list[Any], b: list[Any], sums: list[Any], index: int) -> None:
    """Add to ``sums`` the squares whose least contribution is to this index."""
    side = 1
    while index % side == 0 and 2 * side <= index:
        early, late = slice(side, 2 * side), slice(index - side, index)
        square = fmpz_poly(a[early]) * fmpz_poly(b[late])
        if early != late:
            square += fmpz_poly(a[late]) * fmpz_poly(b[early])
        for place, value in zip(range(index, len(sums)), square.coeffs(), strict=False):
            sums[place] += value
        side *= 2
