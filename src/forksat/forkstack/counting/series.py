"""Solves the three equations in power series with exact integers, one coefficient at a time.

The sums of x^j A(k+j) B(j), for every k at once, are the coefficients of one product of polynomials
in a second variable. So a fork costs one product of series, and not one for each j and k.
"""

from operator import add, mul
from typing import Any

from flint import fmpz, fmpz_poly

from forksat.core.machine import INF, Capacity
from forksat.forkstack.counting.system import rungs, spare_rise_falls

ZERO = fmpz(0)


def solve(s: Capacity, t: Capacity, n: int) -> dict[str, list[Any]]:
    """The coefficients of x^0, ..., x^n in f and in each A and B, as FLINT integers.

    The names are those of ``three_equations``, and W is D f (f - 1).
    """
    push = _Ladder(s, t, n)
    pop = push if s == t else _Ladder(t, s, n)
    ladders = {"A": (push, pop)} if s == t else {"A": (push, pop), "B": (pop, push)}
    # Both forks have the same sum for k = 0, and a fork that lifts one entry has no other.
    summed = [(own, other) for own, other in ladders.values() if own.capacity > 1] or [(push, pop)]
    numerator, (_, *denominator) = spare_rise_falls(s, t)
    square = _Product(1, n)
    f: list[Any] = []
    spared: list[Any] = []  # W.
    excess = [ZERO]  # x f (f - 1).
    f_sums = [ZERO]

    def latest(count: Capacity) -> Any:
        """The sum of this many of the last coefficients of f."""
        return f_sums[-1] - f_sums[int(max(len(f) - count, 0))]

    for index in range(n + 1):
        for own, other in summed:
            own.advance(other)
        spared.append(
            sum(map(mul, numerator[1:], reversed(excess)), ZERO)
            - sum(map(mul, denominator, reversed(spared)))
        )
        flat = latest(min(s, t)) - latest(1)
        value = int(index == 0) - flat - spared[-1] + summed[0][0].sums[0]
        for own, other in ladders.values():
            own.append(
                [
                    value - latest(min(own.capacity - k, other.capacity)) + own.sums[k]
                    for k in range(1, rungs(own.capacity) + 1)
                ]
            )
        f.append(value)
        f_sums.append(f_sums[-1] + value)
        if any(numerator):
            excess.append(square.extend([value], [value])[0] - value)
    series = {"f": f, "W": spared}
    for letter, (own, _) in ladders.items():
        for k, column in enumerate(zip(*own.rows, strict=True), 1):
            series[letter if own.capacity == INF else f"{letter}{k}"] = list(column)
    return series


class _Ladder:
    """One fork's unknowns. ``rows[i][k - 1]`` is the coefficient of x^i in the k-th."""

    def __init__(self, capacity: Capacity, other: Capacity, n: int) -> None:
        self.capacity = capacity
        self.rows: list[list[Any]] = []
        self.column_sum = ZERO
        # An unlimited fork's unknowns are all equal, so they come out of the sum.
        self.reach = 1 if INF in (capacity, other) else int(min(capacity, other))
        self.product = (
            _Multiples(rungs(capacity), n)
            if self.reach == 1
            else _Product(rungs(capacity) + self.reach - 1, n)
        )
        self.sums = [ZERO] * (rungs(capacity) + 1)

    def append(self, row: list[Any]) -> None:
        self.rows.append(row)
        self.column_sum += row[0]

    def diagonal(self, count: int) -> list[Any]:
        """For j from 1 to ``count``, the next coefficient of x^j times the j-th unknown."""
        rows = self.rows[: -count - 1 : -1]
        return [row[place] for place, row in enumerate(rows)] + [ZERO] * (count - len(rows))

    def advance(self, other: "_Ladder") -> None:
        """Make ``sums[k]`` the next coefficient of the sum of x^j own(k + j) other(j)."""
        if not self.rows:
            return
        if self.capacity == INF:
            unlimited = other.capacity == INF
            total = other.column_sum if unlimited else sum(other.diagonal(int(other.capacity)))
            self.sums = self.product.extend(self.rows[-1], [total]) * 2
        elif other.capacity == INF:
            # The sum for k is x times own(k + 1) other, plus x times the sum for k + 1.
            products = self.product.extend(self.rows[-1], other.rows[-1])
            self.sums = [*map(add, products, self.sums[1:]), ZERO]
        else:
            products = self.product.extend(self.rows[-1], other.diagonal(self.reach)[::-1])
            self.sums = [*products[self.reach - 1 :], ZERO]


class _Multiples:
    """A ``_Product`` whose second factor has constants for coefficients. It is faster in parts."""

    def __init__(self, width: int, n: int) -> None:
        self.parts = [_Product(1, n) for _ in range(width)]

    def extend(self, first: list[Any], second: list[Any]) -> list[Any]:
        pairs = zip(self.parts, first, strict=True)
        return [part.extend([value], second)[0] for part, value in pairs]


class _Product:
    """The product of two series whose coefficients are polynomials, as those become known.

    This is van der Hoeven's relaxed multiplication. The pairs of indices are tiled by squares whose
    sides are powers of two, and each square is one product in FLINT. A coefficient takes ``width``
    places in a flat list, which is room for its part of the product.
    """

    def __init__(self, width: int, n: int) -> None:
        self.width = width
        self.first: list[Any] = []
        self.second: list[Any] = []
        self.sums = [ZERO] * (width * (n + 1))

    def extend(self, first: list[Any], second: list[Any]) -> list[Any]:
        """Take the next coefficient of each factor, and give that of the product."""
        width, start = self.width, len(self.first)
        self.first += first + [ZERO] * (width - len(first))
        self.second += second + [ZERO] * (width - len(second))
        end, room, side = start + width, len(self.sums) - start, width
        while (end + width) % side == 0 and 2 * side <= end + width:
            length = min(side, room)
            early, late = side - width, end - side
            square = self._square(early, late, length, room)
            if early != late:
                square += self._square(late, early, length, room)
            values = square.coeffs()
            places = slice(start, start + len(values))
            self.sums[places] = map(add, self.sums[places], values)
            side *= 2
        return self.sums[start:end]

    def _square(self, first: int, second: int, length: int, room: int) -> Any:
        factor = fmpz_poly(self.first[first : first + length])
        return factor.mul_low(fmpz_poly(self.second[second : second + length]), room)
