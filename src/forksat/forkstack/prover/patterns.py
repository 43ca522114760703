"""Finds the arc patterns from nothing, and proves that they describe every class."""

from forksat.certificates.checkpoint import Header
from forksat.certificates.issuing import issue, json_line
from forksat.certificates.workbook import Evidence, open_workbook
from forksat.checker.forkstack.claims import ARC_FORMAT
from forksat.checker.forkstack.order import arc_formula
from forksat.core.arcs import ArcPattern
from forksat.core.machine import INF
from forksat.forkstack.arc_lists import patterns_json
from forksat.forkstack.prover.cases import recheck_case
from forksat.forkstack.prover.invariant import GrowingInvariant
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers
from forksat.sat.solver import refute_clauses

HEADER: Header = {"checkpoint": 2, "claim": "patterns"}


def prove_patterns(
    certificate: FilePath | None, checkpoint: FilePath | None, workers: Workers
) -> tuple[ArcPattern, ...]:
    with open_workbook(HEADER, certificate, checkpoint, workers) as workbook:
        workbook.restore(_recheck)
        invariant = GrowingInvariant.for_every_class()
        cases = invariant.close(workbook, shorten=True)  # They are checked on every use.
        patterns = tuple(sorted(invariant.inputs(), key=_precedence))
        refutations = workers.map(_refute, list(enumerate(patterns, 1)), "patterns", batch=8)
        claim = json_line({"format": ARC_FORMAT, **patterns_json(patterns)})
        states = json_line({"invariant": invariant.patterns()})
        issue([claim, states, *cases, *refutations], certificate, workers)
    return patterns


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
