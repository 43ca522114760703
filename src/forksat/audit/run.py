"""Lists the paper's claims, chooses among them, and has the workers test them."""

from collections.abc import Iterable
from dataclasses import replace
from difflib import get_close_matches
from importlib import import_module

from forksat.arguments import integer_in
from forksat.audit.coq import THEOREMS, Theorems
from forksat.audit.finding import Audit, Finding
from forksat.audit.statements import SECTIONS, Statement
from forksat.core.errors import InputError
from forksat.runtime.workers import Workers

_MODULES = {
    1: ["introduction"],
    2: ["definitions"],
    3: ["algorithms"],
    4: ["bases"],
    5: ["single_push"],
    6: ["reductions", "rise_falls", "markings", "automata", "equations"],
}


def catalogue() -> list[tuple[int, Statement]]:
    """Every statement with its section. The modules load SymPy, so they are imported only now."""
    return [
        (section, statement)
        for section, modules in _MODULES.items()
        for module in modules
        for statement in import_module(f"forksat.audit.sections.{module}").STATEMENTS
    ]


def audit_paper(
    claims: str | Iterable[str] = (),
    *,
    sections: int | Iterable[int] = (),
    workers: Workers | None = None,
) -> Audit:
    """Test the statements of Albert and Atkinson's preprint, and give each a status.

    It tests the ``claims`` with these names and all those in these ``sections``, and by default
    every one. Raises ``Undecided`` if the workers' time runs out.

    >>> audit = audit_paper(["unsortable-example", "marking-rights-then-left"])
    >>> [finding.status for finding in audit]
    ['proved', 'refuted']
    """
    names, numbers = _listed(claims), list(map(_section, _listed(sections)))
    everything = catalogue()
    known = [statement.name for _, statement in everything]
    for name in names:
        if name not in known:
            near = get_close_matches(str(name)[:100], known)
            hint = f"the nearest are {', '.join(near)}" if near else "an audit prints their names"
            raise InputError(f"no claim is named {name!r:.40}; {hint}")
    chosen = [
        (section, statement)
        for section, statement in everything
        if section in numbers or statement.name in names or not (names or numbers)
    ]
    return Audit(tuple((workers or Workers(0)).map(judge, chosen, "claims")))


def _listed(value: object) -> list[object]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def _section(value: object) -> int:
    if (number := integer_in(value)) is None or number not in SECTIONS:
        raise InputError(f"the sections are 1 to {len(SECTIONS)}, not {value!r:.40}")
    return number


def judge(task: tuple[int, Statement]) -> Finding:
    """Test one statement, and its correction too if the statement fails."""
    section, statement = task
    theorems = THEOREMS.get(statement.name, Theorems())
    finding = _tested(section, statement, theorems)
    if finding.status != "refuted" or not (fix := statement.correction):
        return finding
    corrected = Statement(statement.name, fix.claim, fix.test)
    return replace(
        finding,
        correction=_tested(section, corrected, Theorems(proving=theorems.correcting)),
        effect=fix.effect,
        unaffected=fix.unaffected,
        severity=fix.severity,
        place=f"Section {section}, {fix.place}",
        erratum=fix.counted_under or statement.name,
    )


def _tested(section: int, statement: Statement, theorems: Theorems) -> Finding:
    status, evidence, counterexample = statement.test()
    return Finding(
        statement.name,
        section,
        statement.claim,
        status,
        evidence,
        statement.reading,
        counterexample,
        coq=theorems.refuting if status == "refuted" else theorems.proving,
    )
