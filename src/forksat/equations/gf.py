"""The generating function of F(s,t): its limits, and the call that derives it."""

from functools import partial

from forksat.arguments import in_range
from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacity
from forksat.counting.grammar import states
from forksat.equations.equation import GeneratingFunction
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.runtime.workers import Workers

MAX_DIGITS = 10_000
MAX_TERMS = 20
MAX_GF_CAPACITY = 40
MAX_STATES = 150
"""The limit for s t, where an unlimited fork counts as 1."""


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
    sizes = len(states(s)), len(states(t))
    if max(sizes) > MAX_GF_CAPACITY or sizes[0] * sizes[1] > MAX_STATES:
        raise InputError(
            f"the limits for a generating function are {MAX_GF_CAPACITY} for a finite capacity, "
            f"and {MAX_STATES} for s*t with inf taken as 1; ({s},{t}) is over them"
        )
    (result,) = (workers or Workers(0)).map(partial(_derive, digits, terms), [(s, t)])
    return result


def can_eliminate(s: Capacity, t: Capacity) -> bool:
    """Whether elimination takes only seconds, as measured.

    The degree in f is s + t choose s for unequal finite forks, but only 2^s for equal ones, and
    2s + 1 if t is unlimited.
    """
    smaller, larger = sorted((s, t))
    if larger == INF:
        return smaller == INF or smaller <= 20
    return larger <= {1: MAX_GF_CAPACITY, 2: 14, 3: 4, 4: 4, 5: 5}.get(int(smaller), 0)


def _derive(digits: int, terms: int, forks: tuple[Capacity, Capacity]) -> GeneratingFunction:
    from forksat.equations.analysis import analyse

    return analyse(*forks, digits, terms, can_eliminate(*forks))
