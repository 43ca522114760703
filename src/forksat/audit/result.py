"""The outcome of an audit, as text, Markdown and HTML."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass

from forksat.arguments import require_one_of
from forksat.audit.finding import (
    WIDTH,
    Finding,
    by_erratum,
    errata_tally,
    html_table,
    status_tally,
)
from forksat.audit.page import errata_page

__all__ = ["AUDIT_FORMATS", "Audit", "Finding"]

AUDIT_FORMATS = ("text", "markdown")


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
