"""Section 5: the structure of F(1,t), its equations, and how its radius tends to 1/5."""

from collections import Counter
from functools import partial
from itertools import pairwise
from math import comb
from typing import Any

import sympy

from forksat.audit.algebra import (
    AGAINST_COUNTS,
    SAMPLE_FORKS,
    a,
    counts,
    counts_satisfy,
    decimal_fault,
    derived,
    e,
    f,
    g,
    identity,
    is_zero,
    least_positive_root,
    radius,
    radius_fault,
    read,
    substitute,
    t,
    u,
    written,
    x,
)
from forksat.audit.stages import FORKS, LONGEST, Stage, perms, sortable, verdict_on
from forksat.audit.statements import Cases, Correction, Statement, Verdict, over, refuted, survey
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, inverse, standardise
from forksat.jobs.count import count

WITH_TAIL = "(x f)^u (f - 1)"
SUMMED = "f = 1 + x f + (f - 1) Sum(x^u f^u, (u, 1, inf))"
RATIONAL = "f = 1 + (x f^2 - x^2 f^2)/(1 - x f)"
ROOT = "(1 + x - sqrt(1 - 6 x + 5 x^2))/(4 x - 2 x^2)"
RECIPROCAL = "2/(1 + x + sqrt(1 - 6 x + 5 x^2))"
TERMS = (1, 1, 2, 6, 21, 79, 311, 1265, 5275)
TRUNCATED = "f = 1 + x f + (f - 1) Sum(x^u f^u, (u, 1, t))"
IN_G = "g^(t+1) + (1 - x) Sum(g^u, (u, 2, t)) - g + x = 0"
MULTIPLIED = "g^(t+2) - x g^(t+1) + (x - 2) g^2 + (x + 1) g - x = 0"
COLLECTED = "x (-g^(t+1) + g^2 + g - 1) + (g^(t+2) - 2 g^2 + g) = 0"

RADII = (".2500", ".2114", ".2033", ".2010", ".2003", ".2001")
IN_A = "x (-a^(t+1) + a^2 + a - 1) + (a^(t+2) - 2 a^2 + a) = 0"
DERIVATIVE = "x (-(t+1) a^t + 2 a + 1) + ((t+2) a^(t+1) - 4 a + 1) = 0"
ELIMINATED = "a^(t+1) (a^(t+1) - t a^2 + (t-3) a + 2) - 3 a^2 + 4 a - 1 = 0"
RESIGNED = "a^(t+1) (a^(t+1) - t a^2 + (t-3) a + 2) + 3 a^2 - 4 a + 1 = 0"

SAMPLED = f"t = 1 to {SAMPLE_FORKS[-1]}"
TRACKED_FORKS = range(1, 11)
TRACKED = f"t = 1 to {TRACKED_FORKS[-1]}"
FAR = 300


@over(f"Every permutation to length {LONGEST}, for t in {{1, 2, 3, inf}}")
def no_choice(s: Capacity) -> Cases:
    for perm in perms(LONGEST):
        for fork in FORKS:
            stage = Stage((), perm)
            while following := stage.pops(fork) or stage.pushes(1):
                (stage,) = following
            agree = (not stage.stack) == (perm in sortable(s, fork))
            yield None if agree else verdict_on(perm, s, fork)


def _pieces(perm: Perm) -> list[Perm]:
    """The pieces around u, ..., 2, 1, from right to left, for the greatest possible u."""
    cuts = [len(perm) + 1]
    for position in inverse(perm):
        if position > cuts[-1]:
            break
        cuts.append(position)
    return [perm[left : right - 1] for right, left in pairwise([*cuts, 0])]


@over(f"Every permutation to length {LONGEST}")
def decomposition(t: Capacity) -> Cases:
    for perm in perms(LONGEST):
        pieces = _pieces(perm)
        values = [value for piece in pieces for value in sorted(piece)]
        is_layered = values == list(range(len(pieces), len(perm) + 1))
        predicted = is_layered and all(standardise(p) in sortable(1, t) for p in pieces)
        yield None if predicted == (perm in sortable(1, t)) else verdict_on(perm, 1, t)


@over(f"Every u and every length to {LONGEST}")
def cases_counted(ending_in_1: str, with_tail: str) -> Cases:
    found = Counter(
        (len(perm), 0 if perm[-1] == 1 else len(_pieces(perm)) - 1)
        for perm in sortable(1, INF) - {()}
    )
    series = counts(1, INF)[: LONGEST + 1]
    forms = [read(ending_in_1), *(read(with_tail).subs(u, k) for k in range(1, LONGEST + 1))]
    expanded = [substitute(form, series) for form in forms]
    for length in range(1, LONGEST + 1):
        for k, polynomial in enumerate(expanded):
            number, kind = found[length, k], f"with u = {k}" if k else "that end in 1"
            fault = f"there are {number} of length {length} {kind}"
            yield None if polynomial[length] == number else fault


def rewritten(before: str, after: str, factor: str = "1") -> Verdict:
    return identity(read(before) * read(factor), read(after))


def scaled_by_x(for_f: str, unknown: Any, after: str, factor: str = "1") -> Verdict:
    """The equation for f, as one for ``unknown = x f`` and times the factor, is ``after``."""
    # Powers of x f split freely, since t is a whole number.
    scaled = sympy.expand_power_base(-x * read(for_f).subs(f, unknown / x), force=True)
    return identity(read(factor) * sympy.powdenest(scaled, force=True), read(after))


def solves(equation: str, solution: str) -> Verdict:
    if (start := sympy.limit(read(solution), x, 0)) != 1:
        return refuted(f"the series would start with {start}, not 1")
    return identity(read(equation).subs(f, read(solution)), sympy.S.Zero)


@over("The series of the closed form, and exhaustive counts, at each length printed")
def first_terms(solution: str, terms: tuple[int, ...]) -> Cases:
    series = sympy.series(read(solution), x, 0, len(terms)).removeO()
    for length, term in enumerate(terms):
        number, coefficient = counts(1, INF)[length], series.coeff(x, length)
        fault = f"at length {length} the count is {number} and the coefficient is {coefficient}"
        yield None if term == number == coefficient else fault


@over(AGAINST_COUNTS)
def catalan(t: int) -> Cases:
    for n, number in enumerate(counts(1, t)):
        yield None if number * (n + 1) == comb(2 * n, n) else f"there are {number} of length {n}"


@over(f"{SAMPLED}: three terms predict the count at length {FAR} to 1 part in 10,000")
def asymptotics(exponent: float) -> Cases:
    for fork in SAMPLE_FORKS:
        series = sum(float(value) / FAR**k for k, value in enumerate(derived(1, fork).expansion))
        ratio = radius(1, fork) ** -FAR * series / FAR**exponent / count(FAR, 1, fork)[FAR]
        fault = f"at t = {fork} the estimate is {float(ratio):.4g} times the count"
        yield None if abs(ratio - 1) < 1e-4 else fault


@over("The radii from the three equations, to 20 places")
def end_radii(at_1: str, at_inf: str) -> Cases:
    yield radius_fault(read(at_1), 1, 1)
    yield radius_fault(read(at_inf), 1, INF)


@over(f"{TRACKED}: r falls at each step, and from t = 2 the factor is within 20%")
def convergence(limit: str, factor: int) -> Cases:
    gaps = [radius(1, fork) - read(limit) for fork in TRACKED_FORKS]
    for fork, (before, after) in enumerate(pairwise(gaps), 1):
        holds = before > after > 0 and (fork == 1 or abs(before / after / factor - 1) < 0.2)
        fault = f"from t = {fork} the gap shrinks by a factor of {float(before / after):.3g}"
        yield None if holds else fault


@over("The radii from the three equations")
def first_radii(printed: tuple[str, ...]) -> Cases:
    return (decimal_fault(value, 1, fork) for fork, value in enumerate(printed, 1))


@over(f"{SAMPLED}, to 20 places, with and without the factor g - 1")
def discriminant_root(equations: list[str]) -> Cases:
    for fork in SAMPLE_FORKS:
        for equation in equations:
            polynomial = sympy.cancel(read(equation).subs(t, fork))
            yield radius_fault(least_positive_root(sympy.discriminant(polynomial, g)), 1, fork)


def differentiated(before: str, after: str) -> Verdict:
    return identity(sympy.diff(read(before), a), read(after))


def _eliminant() -> Any:
    """The resultant in x of the equation and its derivative, which are both linear in x."""
    first, second = read(IN_A), read(DERIVATIVE)
    return first.diff(x) * second.subs(x, 0) - second.diff(x) * first.subs(x, 0)


def _double_root(fork: int) -> Any:
    """The a nearest 1/3 at which the equation and its derivative vanish together."""
    roots = sympy.Poly(_eliminant().subs(t, fork), a).real_roots()
    return min(roots, key=lambda root: abs(float(root) - 1 / 3)).evalf(40)


def _x_at(root: Any, fork: int) -> Any:
    """The x at which this a solves the equation."""
    equation = read(IN_A).subs({t: fork, a: root})
    return -equation.subs(x, 0) / equation.diff(x)


def eliminated(printed: str) -> Verdict:
    for sign in (1, -1):
        if is_zero(_eliminant() - sign * read(printed)):
            return identity(_eliminant(), sign * read(printed))

    def fault(fork: int) -> str | None:
        root = _double_root(fork)
        value = read(printed).subs({t: fork, a: root})
        if abs(value) < 1e-20:
            return None
        point = f"a = {float(root):.6g} and x = {float(_x_at(root, fork)):.6g}"
        return f"at t = {fork}, {point} solve both equations, but leave {float(value):.6g} here"

    return survey(f"The double root near 1/3, for {SAMPLED}", map(fault, SAMPLE_FORKS))


def near_a_third(terms: str, leading: str) -> Verdict:
    shifted = sympy.expand(read(terms).subs(a, sympy.Rational(1, 3) + e))
    return identity(shifted.coeff(e, 0) + shifted.coeff(e, 1) * e, read(leading))


@over(f"{TRACKED}: the distance at least halves at each step")
def root_converges(limit: str) -> Cases:
    previous = sympy.oo
    for fork in TRACKED_FORKS:
        root = _double_root(fork)
        distance = abs(root - read(limit))
        slow = f"at t = {fork} the root is {written(root.evalf(6))}"
        wrong_radius = radius_fault(_x_at(root, fork), 1, fork)
        yield wrong_radius or (None if 2 * distance <= previous else slow)
        previous = distance


STATEMENTS = (
    Statement(
        "no-choice",
        "With s = 1, popping whenever possible and otherwise pushing sorts all that can be sorted.",
        partial(no_choice, s=1),
    ),
    Statement(
        "decomposition",
        "Cut a permutation at u, …, 2, 1, for the greatest u that has these in decreasing order. "
        "It is in F(1,inf) exactly when the pieces are, and their values are intervals that rise "
        "from right to left.",
        partial(decomposition, t=INF),
    ),
    Statement(
        "two-cases",
        f"If f counts F(1,inf), then `x f` counts the members that end in 1, and `{WITH_TAIL}` "
        "the others with a given u.",
        partial(cases_counted, ending_in_1="x f", with_tail=WITH_TAIL),
    ),
    Statement("f-sum", f"So `{SUMMED}`.", partial(counts_satisfy, equation=SUMMED, forks=[INF])),
    Statement(
        "f-rational",
        f"That equation sums to `{RATIONAL}`.",
        partial(rewritten, before=SUMMED, after=RATIONAL),
    ),
    Statement(
        "f-root",
        f"Its solution with f(0) = 1 is `{ROOT}`.",
        partial(solves, equation=RATIONAL, solution=ROOT),
    ),
    Statement(
        "f-reciprocal",
        f"That equals `{RECIPROCAL}`.",
        partial(rewritten, before=ROOT, after=RECIPROCAL),
    ),
    Statement(
        "f-terms",
        f"The series starts {', '.join(map(str, TERMS))}.",
        partial(first_terms, solution=RECIPROCAL, terms=TERMS),
    ),
    Statement(
        "f-truncated",
        f"If f counts F(1,t), then `{TRUNCATED}`.",
        partial(counts_satisfy, equation=TRUNCATED, forks=SAMPLE_FORKS),
    ),
    Statement("catalan", "The Catalan numbers count F(1,1).", partial(catalan, t=1)),
    Statement(
        "g-equation",
        f"With `g = x f`, the equation for F(1,t) becomes `{IN_G}`.",
        partial(scaled_by_x, for_f=TRUNCATED, unknown=g, after=IN_G),
        reading="The one g that is printed without its subscript t is the same series.",
    ),
    Statement(
        "g-multiplied",
        f"Multiplied by g - 1, that is `{MULTIPLIED}`.",
        partial(rewritten, before=IN_G, after=MULTIPLIED, factor="g - 1"),
    ),
    Statement(
        "g-collected",
        f"That regroups as `{COLLECTED}`.",
        partial(rewritten, before=MULTIPLIED, after=COLLECTED),
    ),
    Statement(
        "asymptotics",
        "The counts of F(1,t) have an expansion `r^-n n^(-3/2) (e_0 + e_1/n + …)`.",
        partial(asymptotics, exponent=1.5),
    ),
    Statement(
        "end-radii",
        "The radius r is 1/4 at t = 1, and 1/5 at t = inf.",
        partial(end_radii, at_1="1/4", at_inf="1/5"),
    ),
    Statement(
        "radii-converge",
        "As t grows, r - 1/5 falls by a factor of about 3 a step.",
        partial(convergence, limit="1/5", factor=3),
    ),
    Statement(
        "first-radii",
        f"The first radii are {', '.join(RADII)}.",
        partial(first_radii, printed=RADII),
    ),
    Statement(
        "discriminant",
        "r is the least positive root of the discriminant of the equation for g.",
        partial(discriminant_root, equations=[IN_G, COLLECTED]),
    ),
    Statement(
        "a-equation",
        f"If f solves the equation for F(1,t), then `a = x f` solves `{IN_A}`.",
        # Derived afresh from the equation for f, and not from the paper's forms in g.
        partial(scaled_by_x, for_f=TRUNCATED, unknown=a, after=IN_A, factor="a - 1"),
    ),
    Statement(
        "derivative",
        f"Its derivative in a is `{DERIVATIVE}`.",
        partial(differentiated, before=IN_A, after=DERIVATIVE),
    ),
    Statement(
        "eliminant",
        f"Eliminating x between the equation for a and its derivative gives `{ELIMINATED}`.",
        partial(eliminated, printed=ELIMINATED),
        correction=Correction(
            f"The last three terms have the opposite sign: `{RESIGNED}`.",
            partial(eliminated, printed=RESIGNED),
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
        partial(near_a_third, terms="-3 a^2 + 4 a - 1", leading="2 e"),
    ),
    Statement(
        "root-converges",
        "The double root near 1/3 gives the radius, and tends to 1/3 geometrically.",
        partial(root_converges, limit="1/3"),
        reading="The root is that of the corrected eliminant, and the rate `(1/3)^(t+1)` is meant "
        "up to a factor that is linear in t.",
    ),
)
