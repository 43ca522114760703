"""Finds the arc patterns from nothing, and proves that they describe every class."""

from forksat.basis.patterns import Patterns
from forksat.certificates.issue import issue
from forksat.certificates.writing import json_line
from forksat.checker.claims import PatternsClaim
from forksat.checker.order import arc_formula
from forksat.core.arcs import ArcPattern
from forksat.core.machine import INF
from forksat.planning.sat import refute_clauses
from forksat.proving.checkpoint import THEOREM_HEADER
from forksat.proving.induction.cases import recheck_case
from forksat.proving.induction.invariant import GrowingInvariant
from forksat.proving.ledger import Evidence, open_ledger
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers


def find_patterns(
    *,
    certificate: FilePath | None = None,
    checkpoint: FilePath | None = None,
    workers: Workers | None = None,
) -> Patterns:
    """Find the arc patterns by SAT, and prove that they decide sortability at every (s,t).

    The options are those of ``find_basis``. ``load_patterns`` gives the same list sooner, by
    checking the certificate that ships with forksat.

    >>> len(find_patterns(certificate="patterns.jsonl.gz"))
    99
    """
    workers = workers or Workers(0)
    with open_ledger(THEOREM_HEADER, certificate, checkpoint, workers) as ledger:
        ledger.restore(_recheck)
        invariant = GrowingInvariant.for_every_class()
        cases = invariant.close(ledger, shorten=True)  # They are checked on every use.
        patterns = tuple(sorted(invariant.inputs(), key=_precedence))
        refutations = workers.map(_refute, list(enumerate(patterns, 1)), "patterns", batch=8)
        lines = [json_line({"invariant": invariant.patterns()}), *cases, *refutations]
        issue(PatternsClaim(patterns), lines, certificate, workers)
    return Patterns(patterns)


def _precedence(pattern: ArcPattern) -> tuple[object, ...]:
    """Fewer arcs first, and then wider ones. Any order is sound, and this one keeps trees small."""
    width = sum(last - first for _, (first, last) in pattern.arcs())
    return len(pattern.arcs()), -width, len(pattern.permutation), pattern


def _refute(numbered: tuple[int, ArcPattern]) -> bytes:
    number, pattern = numbered
    _, clauses = arc_formula(pattern)
    return json_line({"pattern": number, "refutation": refute_clauses(clauses, str(pattern))})


def _recheck(line: bytes) -> tuple[str, Evidence]:
    return recheck_case(INF, INF, line)
