"""Decide what a forkstack can sort, and prove it.

The names in ``__all__`` are the public interface, and they keep working in later releases. The
modules below this package are not. Each name is imported when it is first used, so that checking a
certificate loads no solver.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from forksat.audit.result import Audit, Finding
    from forksat.audit.run import audit_paper
    from forksat.basis.certify import certify
    from forksat.basis.find import find_basis
    from forksat.basis.judgement import Judgement, Problem
    from forksat.basis.patterns import Patterns, load_patterns
    from forksat.basis.result import Basis
    from forksat.basis.theorem import find_patterns
    from forksat.certificates.verify import Verification, verify
    from forksat.core.arcs import ArcPattern
    from forksat.core.errors import ForksatError, InputError, Rejected, Undecided
    from forksat.core.machine import INF, Move
    from forksat.counting.count import Counts, count
    from forksat.counting.equation import GeneratingFunction
    from forksat.counting.gf import generating_function
    from forksat.crosschecking.crosscheck import crosscheck
    from forksat.crosschecking.panel import Fault
    from forksat.crosschecking.report import Comparison, Disagreement
    from forksat.deciding.check import check
    from forksat.deciding.decision import Decision
    from forksat.deciding.replay import is_sortable, replay
    from forksat.exchange.decode import Decoded, decode
    from forksat.exchange.export import export_instance
    from forksat.exchange.refutations import export_refutations
    from forksat.formats.permutations import as_permutation, as_permutations, read_permutations
    from forksat.pictures.draw import draw, draw_basis, draw_patterns
    from forksat.pictures.picture import Picture
    from forksat.runtime.workers import Workers
    from forksat.sorters.obstruction import Obstruction

_HOMES = {
    "audit.result": ["Audit", "Finding"],
    "audit.run": ["audit_paper"],
    "basis.certify": ["certify"],
    "basis.find": ["find_basis"],
    "basis.judgement": ["Judgement", "Problem"],
    "basis.patterns": ["Patterns", "load_patterns"],
    "basis.result": ["Basis"],
    "basis.theorem": ["find_patterns"],
    "core.arcs": ["ArcPattern"],
    "certificates.verify": ["Verification", "verify"],
    "core.errors": ["ForksatError", "InputError", "Rejected", "Undecided"],
    "core.machine": ["INF", "Move"],
    "counting.count": ["Counts", "count"],
    "counting.equation": ["GeneratingFunction"],
    "counting.gf": ["generating_function"],
    "crosschecking.crosscheck": ["crosscheck"],
    "crosschecking.panel": ["Fault"],
    "crosschecking.report": ["Comparison", "Disagreement"],
    "deciding.check": ["check"],
    "deciding.decision": ["Decision"],
    "deciding.replay": ["is_sortable", "replay"],
    "exchange.decode": ["Decoded", "decode"],
    "exchange.export": ["export_instance"],
    "exchange.refutations": ["export_refutations"],
    "formats.permutations": ["as_permutation", "as_permutations", "read_permutations"],
    "pictures.draw": ["draw", "draw_basis", "draw_patterns"],
    "pictures.picture": ["Picture"],
    "runtime.workers": ["Workers"],
    "sorters.obstruction": ["Obstruction"],
}

__all__ = [
    "INF",
    "ArcPattern",
    "Audit",
    "Basis",
    "Comparison",
    "Counts",
    "Decision",
    "Decoded",
    "Disagreement",
    "Fault",
    "Finding",
    "ForksatError",
    "GeneratingFunction",
    "InputError",
    "Judgement",
    "Move",
    "Obstruction",
    "Patterns",
    "Picture",
    "Problem",
    "Rejected",
    "Undecided",
    "Verification",
    "Workers",
    "as_permutation",
    "as_permutations",
    "audit_paper",
    "certify",
    "check",
    "count",
    "crosscheck",
    "decode",
    "draw",
    "draw_basis",
    "draw_patterns",
    "export_instance",
    "export_refutations",
    "find_basis",
    "find_patterns",
    "generating_function",
    "is_sortable",
    "load_patterns",
    "read_permutations",
    "replay",
    "verify",
]


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            globals()[name] = getattr(import_module(f"forksat.{module}"), name)
            return globals()[name]
    raise AttributeError(f"module 'forksat' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
