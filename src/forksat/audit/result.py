"""The outcome of an audit, as text, JSON, Markdown and HTML."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, get_args

from forksat.audit.claims import Status
from forksat.formats import html
from forksat.formats.ranges import require_one_of

AUDIT_FORMATS = ("text", "markdown")
WIDTH = 100


@dataclass(frozen=True)
class Finding:
    """One statement of the paper, paraphrased in ``claim``, and what its test found.

    ``status`` is "proved", "checked" or "refuted". ``reading`` is the sense taken, where the text
    has several. A refuted claim has a ``counterexample``, and a ``correction`` that was tested in
    turn; ``effect`` says what the error changes, and ``unaffected`` names claims that it spares.
    """

    name: str
    section: int
    claim: str
    status: Status
    evidence: str
    reading: str | None = None
    counterexample: str | None = None
    correction: "Finding | None" = None
    effect: str | None = None
    unaffected: tuple[str, ...] = ()

    def details(self) -> list[str]:
        """The paragraphs that follow the claim."""
        lines = [f"Reading: {self.reading}"] if self.reading else []
        lines.append(self.evidence)
        if fix := self.correction:
            lines.append(f"Instead ({fix.status}): {fix.claim} Evidence: {fix.evidence}")
        return [*lines, self.effect] if self.effect else lines

    def __str__(self) -> str:
        paragraphs = (
            textwrap.fill(
                text, WIDTH, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False
            )
            for text in (self.claim, *self.details())
        )
        return "\n".join([f"{self.status}: {self.name} (section {self.section})", *paragraphs])

    def _repr_html_(self) -> str:
        return _table(self.name, [self])

    def to_json(self) -> dict[str, Any]:
        fix = self.correction
        return {
            "name": self.name,
            "section": self.section,
            "claim": self.claim,
            "status": self.status,
            "evidence": self.evidence,
            "reading": self.reading,
            "counterexample": self.counterexample,
            "correction": fix
            and {"claim": fix.claim, "status": fix.status, "evidence": fix.evidence},
            "effect": self.effect,
            "unaffected": list(self.unaffected),
        }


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
        """The refuted claims."""
        return tuple(finding for finding in self if finding.status == "refuted")

    def headline(self) -> str:
        statuses = [finding.status for finding in self]
        tally = ", ".join(f"{statuses.count(status)} {status}" for status in get_args(Status))
        return f"{len(self)} claim{'' if len(self) == 1 else 's'}: {tally}."

    def format(self, style: str = "text") -> str:
        """Every finding as "text", or the errata page as "markdown"."""
        require_one_of(style, AUDIT_FORMATS, "formats")
        if style == "markdown":
            from forksat.audit.page import errata_page

            return errata_page(self)
        summary = self.headline()
        if self.errata:
            summary += f" Errata: {', '.join(finding.name for finding in self.errata)}."
        return "\n\n".join([*map(str, self), textwrap.fill(summary, WIDTH, break_on_hyphens=False)])

    def __str__(self) -> str:
        return self.format()

    def _repr_html_(self) -> str:
        return _table(self.headline(), list(self))


def _table(caption: str, findings: list[Finding]) -> str:
    rows = [
        (str(item.section), f"{item.name}\n{item.claim}", item.status, "\n".join(item.details()))
        for item in findings
    ]
    return html.paragraphs(caption) + html.table(("section", "claim", "status", "evidence"), rows)
