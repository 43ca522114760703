"""The generating function of F(s,t): its limits, and the call that derives it."""

from functools import partial

from forksat.arguments import in_range
from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacity
from forksat.counting.system import rungs
from forksat.equations.equation import GeneratingFunction
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.limits import limit
from forksat.runtime.workers import Workers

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


def can_eliminate(s: Capacity, t: Capacity) -> bool:
    """Whether elimination takes only seconds, as measured.

    The degree in f is s + t choose s for unequal finite forks, but only 2^s for equal ones, and
    2s + 1 if t is unlimited.
    """
    smaller, larger = sorted((s, t))
    if larger == INF:
        return smaller == INF or smaller <= 20
    return larger <= {1: 40, 2: 14, 3: 4, 4: 4, 5: 5}.get(int(smaller), 0)


def _derive(digits: int, terms: int, forks: tuple[Capacity, Capacity]) -> GeneratingFunction:
    from forksat.equations.analysis import analyse

    return analyse(*forks, digits, terms, can_eliminate(*forks))
