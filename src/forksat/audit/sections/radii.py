"""Section 5: the radius of convergence of F(1,t), and how it tends to 1/5."""

from itertools import pairwise
from typing import Any

import sympy

from forksat.audit.algebra import (
    SAMPLE_FORKS,
    a,
    decimal_fault,
    derived,
    e,
    g,
    identity,
    is_zero,
    least_positive_root,
    radius,
    radius_fault,
    read,
    t,
    written,
    x,
)
from forksat.audit.sections.single_push import COLLECTED, IN_G, TRUNCATED, scaled_by_x
from forksat.audit.statements import Cases, Correction, Statement, Verdict, over, survey
from forksat.core.machine import INF
from forksat.jobs.count import count

RADII = (".2500", ".2114", ".2033", ".2010", ".2003", ".2001")
IN_A = "x (-a^(t+1) + a^2 + a - 1) + (a^(t+2) - 2 a^2 + a) = 0"
DERIVATIVE = "x (-(t+1) a^t + 2 a + 1) + ((t+2) a^(t+1) - 4 a + 1) = 0"
ELIMINATED = "a^(t+1) (a^(t+1) - t a^2 + (t-3) a + 2) - 3 a^2 + 4 a - 1 = 0"
RESIGNED = "a^(t+1) (a^(t+1) - t a^2 + (t-3) a + 2) + 3 a^2 - 4 a + 1 = 0"

SAMPLED = f"t = 1 to {SAMPLE_FORKS[-1]}"
FORKS = range(1, 11)
FAR = 300


@over(f"{SAMPLED}: three terms predict the count at length {FAR} to 1 part in 10,000")
def asymptotics(exponent: float) -> Cases:
    for fork in SAMPLE_FORKS:
        series = sum(float(value) / FAR**k for k, value in enumerate(derived(1, fork).expansion))
        ratio = radius(1, fork) ** -FAR * series / FAR**exponent / count(FAR, 1, fork)[FAR]
        fault = f"at t = {fork} the estimate is {float(ratio):.4g} times the count"
        yield None if abs(ratio - 1) < 1e-4 else fault


@over("The radii from the three equations, to 20 places")
def end_radii(first: str, last: str) -> Cases:
    yield radius_fault(read(first), 1, 1)
    yield radius_fault(read(last), 1, INF)


@over(f"t = 1 to {FORKS[-1]}: r falls at each step, and from t = 2 the factor is within 20%")
def convergence(limit: str, factor: int) -> Cases:
    gaps = [radius(1, fork) - read(limit) for fork in FORKS]
    for fork, (before, after) in enumerate(pairwise(gaps), 1):
        holds = before > after > 0 and (fork == 1 or abs(before / after / factor - 1) < 0.2)
        fault = f"from t = {fork} the gap shrinks by a factor of {float(before / after):.3g}"
        yield None if holds else fault


@over("The radii from the three equations")
def first_radii(printed: tuple[str, ...]) -> Cases:
    return (decimal_fault(value, 1, fork) for fork, value in enumerate(printed, 1))


@over(f"{SAMPLED}, to 20 places, with and without the factor g - 1")
def discriminant_root(*equations: str) -> Cases:
    for fork in SAMPLE_FORKS:
        for equation in equations:
            polynomial = sympy.cancel(read(equation).subs(t, fork))
            yield radius_fault(least_positive_root(sympy.discriminant(polynomial, g)), 1, fork)


def follows_from_f(for_f: str, for_a: str) -> Verdict:
    """Derives the equation afresh from the one for f, and not from the paper's forms in g."""
    return identity((a - 1) * scaled_by_x(for_f, a), read(for_a))


def differentiated(before: str, after: str) -> Verdict:
    return identity(sympy.diff(read(before), a), read(after))


def _eliminant() -> Any:
    """The resultant in x of the equation and its derivative, which are both linear in x."""
    first, second = read(IN_A), read(DERIVATIVE)
    return first.diff(x) * second.subs(x, 0) - second.diff(x) * first.subs(x, 0)


def _double_root(fork: int) -> tuple[Any, Any]:
    """The a nearest 1/3 at which the equation and its derivative vanish together, and its x."""
    roots = sympy.Poly(_eliminant().subs(t, fork), a).real_roots()
    root = min(roots, key=lambda root: abs(float(root) - 1 / 3)).evalf(40)
    equation = read(IN_A).subs({t: fork, a: root})
    return root, -equation.subs(x, 0) / equation.diff(x)


def eliminated(printed: str) -> Verdict:
    for sign in (1, -1):
        if is_zero(_eliminant() - sign * read(printed)):
            return identity(_eliminant(), sign * read(printed))

    def fault(fork: int) -> str | None:
        root, at = _double_root(fork)
        value = read(printed).subs({t: fork, a: root})
        if abs(value) < 1e-20:
            return None
        point = f"a = {float(root):.6g} and x = {float(at):.6g}"
        return f"at t = {fork}, {point} solve both equations, but leave {float(value):.6g} here"

    return survey(f"The double root near 1/3, for {SAMPLED}", map(fault, SAMPLE_FORKS))


def near_a_third(terms: str, leading: str) -> Verdict:
    shifted = sympy.expand(read(terms).subs(a, sympy.Rational(1, 3) + e))
    return identity(shifted.coeff(e, 0) + shifted.coeff(e, 1) * e, read(leading))


@over(f"t = 1 to {FORKS[-1]}: the distance at least halves at each step")
def root_converges(limit: str) -> Cases:
    previous = sympy.oo
    for fork in FORKS:
        root, at = _double_root(fork)
        distance = abs(root - read(limit))
        slow = f"at t = {fork} the root is {written(root.evalf(6))}"
        yield radius_fault(at, 1, fork) or (None if 2 * distance <= previous else slow)
        previous = distance


STATEMENTS = (
    Statement(
        "asymptotics",
        "The counts of F(1,t) have an expansion `r^-n n^(-3/2) (e_0 + e_1/n + …)`.",
        asymptotics,
        (1.5,),
    ),
    Statement(
        "end-radii", "The radius r is 1/4 at t = 1, and 1/5 at t = inf.", end_radii, ("1/4", "1/5")
    ),
    Statement(
        "radii-converge",
        "As t grows, r - 1/5 falls by a factor of about 3 a step.",
        convergence,
        ("1/5", 3),
    ),
    Statement("first-radii", f"The first radii are {', '.join(RADII)}.", first_radii, (RADII,)),
    Statement(
        "discriminant",
        "r is the least positive root of the discriminant of the equation for g.",
        discriminant_root,
        (IN_G, COLLECTED),
    ),
    Statement(
        "a-equation",
        f"If f solves the equation for F(1,t), then `a = x f` solves `{IN_A}`.",
        follows_from_f,
        (TRUNCATED, IN_A),
    ),
    Statement(
        "derivative", f"Its derivative in a is `{DERIVATIVE}`.", differentiated, (IN_A, DERIVATIVE)
    ),
    Statement(
        "eliminant",
        f"Eliminating x between the equation for a and its derivative gives `{ELIMINATED}`.",
        eliminated,
        (ELIMINATED,),
        correction=Correction(
            f"The last three terms have the opposite sign: `{RESIGNED}`.",
            eliminated,
            (RESIGNED,),
            severity="slip",
            place="last displayed equation",
            effect="The root lies on the other side of 1/3. The paper's radii, and their geometric "
            "convergence, stand.",
            unaffected=("derivative", "first-radii", "radii-converge", "root-converges"),
        ),
    ),
    Statement(
        "near-a-third",
        "At `a = 1/3 + e`, the terms `-3 a^2 + 4 a - 1` are `2 e` to first order.",
        near_a_third,
        ("-3 a^2 + 4 a - 1", "2 e"),
    ),
    Statement(
        "root-converges",
        "The double root near 1/3 gives the radius, and tends to 1/3 geometrically.",
        root_converges,
        ("1/3",),
        reading="The root is that of the corrected eliminant, and the rate `(1/3)^(t+1)` is meant "
        "up to a factor that is linear in t.",
    ),
)
