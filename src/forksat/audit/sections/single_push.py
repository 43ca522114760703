"""Section 5: the structure of F(1,t), and each equation for its generating function."""

from collections import Counter
from itertools import pairwise
from math import comb
from typing import Any

import sympy

from forksat.audit.algebra import (
    COUNTED,
    SAMPLE_FORKS,
    counts,
    counts_satisfy,
    f,
    g,
    identity,
    read,
    substitute,
    u,
    x,
)
from forksat.audit.stages import FORKS, LONGEST, Stage, perms, sortable, verdict_on
from forksat.audit.statements import Cases, Statement, Verdict, over, refuted
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, inverse, standardise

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

AGAINST_COUNTS = f"Exhaustive counts to length {COUNTED}"


@over(f"Every permutation to length {LONGEST}, for t in {{1, 2, 3, inf}}")
def no_choice(s: Capacity) -> Cases:
    for perm in perms(LONGEST):
        for t in FORKS:
            stage = Stage((), perm)
            while following := stage.pops(t) or stage.pushes(1):
                (stage,) = following
            agree = (not stage.stack) == (perm in sortable(s, t))
            yield None if agree else verdict_on(perm, s, t)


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


def scaled_by_x(equation: str, unknown: Any) -> Any:
    """An equation for f, as one for ``unknown = x f``."""
    # Powers of x f split freely, since t is a whole number.
    scaled = sympy.expand_power_base(-x * read(equation).subs(f, unknown / x), force=True)
    return sympy.powdenest(scaled, force=True)


def in_terms_of_g(before: str, after: str) -> Verdict:
    return identity(scaled_by_x(before, g), read(after))


def solves(equation: str, solution: str) -> Verdict:
    if (start := sympy.limit(read(solution), x, 0)) != 1:
        return refuted(f"the series would start with {start}, not 1")
    return identity(read(equation).subs(f, read(solution)), sympy.S.Zero)


@over("The series of the closed form, and exhaustive counts, at each length printed")
def first_terms(solution: str, terms: tuple[int, ...]) -> Cases:
    series = sympy.series(read(solution), x, 0, len(terms)).removeO()
    for length, term in enumerate(terms):
        count, coefficient = counts(1, INF)[length], series.coeff(x, length)
        fault = f"at length {length} the count is {count} and the coefficient is {coefficient}"
        yield None if term == count == coefficient else fault


@over(AGAINST_COUNTS)
def catalan(t: int) -> Cases:
    for n, count in enumerate(counts(1, t)):
        yield None if count * (n + 1) == comb(2 * n, n) else f"there are {count} of length {n}"


STATEMENTS = (
    Statement(
        "no-choice",
        "With s = 1, popping whenever possible and otherwise pushing sorts all that can be sorted.",
        no_choice,
        (1,),
    ),
    Statement(
        "decomposition",
        "Cut a permutation at u, …, 2, 1, for the greatest u that has these in decreasing order. "
        "It is in F(1,inf) exactly when the pieces are, and their values are intervals that rise "
        "from right to left.",
        decomposition,
        (INF,),
    ),
    Statement(
        "two-cases",
        f"If f counts F(1,inf), then `x f` counts the members that end in 1, and `{WITH_TAIL}` "
        "the others with a given u.",
        cases_counted,
        ("x f", WITH_TAIL),
    ),
    Statement("f-sum", f"So `{SUMMED}`.", counts_satisfy, (SUMMED, [INF])),
    Statement("f-rational", f"That equation sums to `{RATIONAL}`.", rewritten, (SUMMED, RATIONAL)),
    Statement("f-root", f"Its solution with f(0) = 1 is `{ROOT}`.", solves, (RATIONAL, ROOT)),
    Statement("f-reciprocal", f"That equals `{RECIPROCAL}`.", rewritten, (ROOT, RECIPROCAL)),
    Statement(
        "f-terms",
        f"The series starts {', '.join(map(str, TERMS))}.",
        first_terms,
        (RECIPROCAL, TERMS),
    ),
    Statement(
        "f-truncated",
        f"If f counts F(1,t), then `{TRUNCATED}`.",
        counts_satisfy,
        (TRUNCATED, SAMPLE_FORKS),
    ),
    Statement("catalan", "The Catalan numbers count F(1,1).", catalan, (1,)),
    Statement(
        "g-equation",
        f"With `g = x f`, the equation for F(1,t) becomes `{IN_G}`.",
        in_terms_of_g,
        (TRUNCATED, IN_G),
        reading="The one g that is printed without its subscript t is the same series.",
    ),
    Statement(
        "g-multiplied",
        f"Multiplied by g - 1, that is `{MULTIPLIED}`.",
        rewritten,
        (IN_G, MULTIPLIED, "g - 1"),
    ),
    Statement(
        "g-collected", f"That regroups as `{COLLECTED}`.", rewritten, (MULTIPLIED, COLLECTED)
    ),
)
