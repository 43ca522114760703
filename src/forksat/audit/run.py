"""Chooses the claims, has the workers test them, and shows the outcome."""

import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from difflib import get_close_matches

from forksat.arguments import integer_in, require_one_of
from forksat.audit.catalogue import SECTIONS, catalogue
from forksat.audit.coq import THEOREMS, Theorems
from forksat.audit.finding import (
    WIDTH,
    Finding,
    by_erratum,
    errata_tally,
    html_table,
    status_tally,
)
from forksat.audit.page import errata_page
from forksat.audit.statements import Statement
from forksat.core.errors import InputError
from forksat.core.portable import portable
from forksat.runtime.workers import Workers

AUDIT_FORMATS = ("text", "markdown")


@portable
@dataclass(frozen=True)
class Audit:
    """The findings, in the order of the paper. Index it by position, or by a claim's name."""

    findings: tuple[Finding, ...]

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.findings)

    def __len__(self) -> int:
        return len(self.findings)

    def __getitem__(self, key: int | str) -> Finding:
        if isinstance(key, str):
            return {finding.name: finding for finding in self}[key]
        return self.findings[key]

    @property
    def errata(self) -> tuple[Finding, ...]:
        """The refuted claims. Those that fail by one fault have the same ``erratum``."""
        return tuple(finding for finding in self if finding.status == "refuted")

    def headline(self) -> str:
        return status_tally(self.findings)

    def format(self, style: str = "text") -> str:
        """Every finding as "text", or the errata page as "markdown"."""
        require_one_of(style, AUDIT_FORMATS, "formats")
        if style == "markdown":
            return errata_page(self.findings)
        summary = self.headline()
        if errata := by_erratum(self):
            names = (" with ".join(finding.name for finding in claims) for claims in errata)
            summary += f" That makes {errata_tally(self)}: {', '.join(names)}."
        return "\n\n".join([*map(str, self), textwrap.fill(summary, WIDTH, break_on_hyphens=False)])

    def __str__(self) -> str:
        return self.format()

    def _repr_html_(self) -> str:
        return html_table(self.headline(), self)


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
    corrected = Statement(statement.name, fix.claim, fix.test, fix.printed)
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
    status, evidence, counterexample = statement.test(*statement.printed)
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
