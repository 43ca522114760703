"""Chooses the claims, and has the workers test them."""

from collections.abc import Iterable
from dataclasses import replace
from difflib import get_close_matches
from importlib import import_module

from forksat.audit.claims import Claim
from forksat.audit.result import Audit, Finding
from forksat.core.errors import InputError
from forksat.runtime.workers import Workers

SECTIONS = {
    1: "the introduction",
    2: "definitions",
    3: "sorting algorithms",
    4: "finite bases",
    5: "counting with single pushes",
    6: "counting with operation sequences",
}
_MODULES = {
    1: ["introduction"],
    2: ["definitions"],
    3: ["algorithms"],
    4: ["finiteness", "bases"],
    5: ["single_push", "radii"],
    6: ["reductions", "fixed", "rise_falls", "markings", "automata", "equations"],
}


def audit_paper(
    claims: str | Iterable[str] = (),
    *,
    sections: int | Iterable[int] = (),
    workers: Workers | None = None,
) -> Audit:
    """Test the statements of Albert and Atkinson's paper, and give each a status.

    It tests the ``claims`` with these names and all those in these ``sections``, and by default
    every one. Raises ``Undecided`` if the workers' time runs out.

    >>> audit = audit_paper(["unsortable-example", "marking-rights-then-left"])
    >>> [finding.status for finding in audit]
    ['proved', 'refuted']
    """
    names, numbers = _listed(claims), _listed(sections)
    for number in numbers:
        if type(number) is not int or number not in SECTIONS:
            raise InputError(f"the sections are 1 to {len(SECTIONS)}, not {number!r:.40}")
    everything = catalogue()
    known = [claim.name for _, claim in everything]
    for name in names:
        if name not in known:
            near = get_close_matches(str(name)[:100], known)
            hint = f"the nearest are {', '.join(near)}" if near else "an audit prints their names"
            raise InputError(f"no claim is named {name!r:.40}; {hint}")
    chosen = [
        (section, claim)
        for section, claim in everything
        if section in numbers or claim.name in names or not (names or numbers)
    ]
    return Audit(tuple((workers or Workers(0)).map(judge, chosen, "claims")))


def _listed(value: object) -> list[object]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def catalogue() -> list[tuple[int, Claim]]:
    """Every claim with its section. The modules load SymPy, so they are imported only now."""
    return [
        (section, claim)
        for section, modules in _MODULES.items()
        for module in modules
        for claim in import_module(f"forksat.audit.sections.{module}").CLAIMS
    ]


def judge(task: tuple[int, Claim]) -> Finding:
    """Test one claim, and its correction too if the claim fails."""
    section, claim = task
    status, evidence, counterexample = claim.test(*claim.printed)
    finding = Finding(
        claim.name, section, claim.statement, status, evidence, claim.reading, counterexample
    )
    if status != "refuted" or not (fix := claim.correction):
        return finding
    correction = judge((section, Claim(claim.name, fix.statement, fix.test, fix.printed)))
    return replace(finding, correction=correction, effect=fix.effect, unaffected=fix.unaffected)
