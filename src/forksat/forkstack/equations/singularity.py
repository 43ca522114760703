"""Finds the radius of convergence by following the series itself along the positive axis.

By Pringsheim's theorem the radius is the first positive x at which f is singular. The solution of
the system is a curve through x = 0, f = 1 on which f increases, so f serves as its parameter, and
the singularity is where x stops increasing. No other branch, and no root of a discriminant, is
ever a candidate.

Invariant: ``curve`` holds the Taylor polynomials of x and of every unknown, in u = f - f0, at a
point f0 that was reached from f = 1 by short steps. The arithmetic is floating point with guard
bits: FLINT's balls are used only for their midpoints.
"""

import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from math import prod
from typing import Any

from flint import arb, arb_mat, arb_poly, arb_series, ctx, fmpq, fmpq_poly

from forksat.core.errors import Undecided
from forksat.forkstack.counting.system import System, residuals

Curve = dict[str, Any]

LONGEST_STEP = 1 / 32
MAX_STEPS = 200
GUARD_BITS = 160
JACOBIAN_BITS = 192
JACOBIAN_SHARE = 12

_PRECISION_LOCK = threading.RLock()


@contextmanager
def precision(bits: int, order: int) -> Iterator[None]:
    """Work with this many bits and some to spare, and with series to this order.

    FLINT has one precision for the whole process, so threads take turns.
    """
    wanted = bits + GUARD_BITS, order + 1
    with _PRECISION_LOCK:
        before = ctx.prec, ctx.cap
        try:
            ctx.prec, ctx.cap = wanted
            yield
            if (ctx.prec, ctx.cap) != wanted:
                raise Undecided(
                    "another thread changed FLINT's precision during the work; "
                    "give workers=Workers(1), for a process of its own"
                )
        finally:
            ctx.prec, ctx.cap = before


def turning_point(
    system: System, series: Mapping[str, Sequence[Any]], bits: int, order: int
) -> list[Any]:
    """The Taylor coefficients of x, to this order, at the point where it stops increasing."""
    target = arb(2) ** -(bits + GUARD_BITS // 2)
    # To first order, u is x.
    curve: Curve = {"x": arb_poly([0, 1])} | {name: arb_poly(series[name][:2]) for name in system}
    step = arb(LONGEST_STEP)
    for _ in range(MAX_STEPS):
        curve = _settle(system, curve, 2, max(target, (step**4 / 2**20).mid()))
        slope, bend = curve["x"][1], 2 * curve["x"][2]
        is_near = bend < 0 and abs(slope) < -bend * LONGEST_STEP
        step = (-slope / bend if is_near else slope.sgn() * LONGEST_STEP).mid()
        curve = {name: taylor(arb_poly([step, 1])) for name, taylor in curve.items()}
        if abs(step) < target:
            x = _settle(system, curve, order, arb(2) ** -bits)["x"]
            return [x[power] for power in range(order + 1)]
    raise Undecided("the series has no turning point within reach")


def _settle(system: System, curve: Curve, order: int, tolerance: Any) -> Curve:
    """Correct every Taylor polynomial but that of f, by Newton's method with a fixed Jacobian."""
    free = [name for name in curve if name != "f"]
    # A round gains as many bits as the Jacobian has, so a tight tolerance earns it more.
    bits = max(JACOBIAN_BITS, int(-float(tolerance.log()) / JACOBIAN_SHARE))
    inverse = _inverse_jacobian(system, {name: curve[name][0] for name in curve}, free, bits)
    powers = range(order + 1)
    table = arb_mat([[curve[name][power] for power in powers] for name in free]).mid()
    parameter = [curve["f"][0].mid(), 1]
    for _ in range(MAX_STEPS):
        rows = dict(zip(free, table.tolist(), strict=True)) | {"f": parameter}
        values = {name: arb_series(row, prec=order + 1) for name, row in rows.items()}
        errors = residuals(system, values)
        change = (inverse * arb_mat([[error[power] for power in powers] for error in errors])).mid()
        if all(abs(entry) < tolerance for entry in change.entries()):
            return {name: arb_poly(row) for name, row in rows.items()}
        table = (table - change).mid()
    raise Undecided("Newton's method did not converge on the series")


def _inverse_jacobian(system: System, point: dict[str, Any], free: list[str], bits: int) -> Any:
    rows, x = [], point["x"]
    for name, terms in system.items():
        row = dict.fromkeys(point, arb(0)) | {name: arb(-1)}
        for coefficient, power, unknowns in terms:
            values = [point[unknown] for unknown in unknowns]
            if power:
                row["x"] += coefficient * power * x ** (power - 1) * prod(values)
            for place, unknown in enumerate(unknowns):
                row[unknown] += coefficient * x**power * prod(values[:place] + values[place + 1 :])
        rows.append([row[unknown] for unknown in free])
    identity = arb_mat([[int(a == b) for a in free] for b in free])
    with ctx.workprec(bits):
        return arb_mat(rows).solve(identity, algorithm="approx").mid()


def asymptotic_coefficients(x: list[Any], terms: int) -> list[Any]:
    """The e_k in c_n ~ r^-n n^(-3/2) (e_0 + e_1/n + ...), from x to order 2 * terms at r.

    With z = sqrt(1 - x/r), f is a power series in z, and each odd power of z adds the expansion
    of a binomial coefficient (Flajolet and Odlyzko's transfer).
    """
    # Before the turning point u is negative and z is positive.
    z = arb_series([0, -1]) * arb_series([-value / x[0] for value in x[2:]]).sqrt()
    u = z.reversion()
    expansion = arb_series([0])
    for shift in range(terms):
        exponent = fmpq(2 * shift + 1, 2)
        weight = u[2 * shift + 1] / arb(-exponent).gamma()
        expansion += arb_series([0] * shift + [weight]) * _gamma_ratio(-exponent, terms)
    return [expansion[power] for power in range(terms)]


def _gamma_ratio(a: Any, terms: int) -> Any:
    """Gamma(n + a) / Gamma(n + 1) / n^(a - 1) as a series in 1/n, by Stirling's formula."""
    logarithm = [fmpq(0)]
    for k in range(1, terms):
        bernoulli = fmpq_poly.bernoulli_poly(k + 1)
        logarithm.append((-1) ** (k + 1) * (bernoulli(a) - bernoulli(1)) / (k * (k + 1)))
    return arb_series(logarithm).exp()
