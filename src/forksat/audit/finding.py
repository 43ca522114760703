"""What the audit found of each claim, and how refuted claims add up to errata."""

import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, get_args

from forksat.arguments import require_one_of
from forksat.audit.statements import SECTIONS, Severity, Status
from forksat.core.portable import portable
from forksat.formats import html
from forksat.formats.text import counted

AUDIT_FORMATS = ("text", "markdown")
WIDTH = 100
IN_COQ = "proved in Coq"
SEVERITIES = (*get_args(Severity), None)
"""The gravest first. A claim that fails with no correction written for it has no severity."""


@portable
@dataclass(frozen=True)
class Finding:
    """One statement of the paper, paraphrased in ``claim``, and what its test found.

    ``status`` is "proved", "checked" or "refuted". ``reading`` is the sense taken, where the text
    has several. ``coq`` names the Coq theorems that prove the claim, or refute it if it is refuted.

    A refuted claim has a ``counterexample``, and a ``correction`` that was tested in turn. Its
    ``severity`` is "error", "gap" or "slip", and ``place`` says where it is in the paper.
    ``effect`` says what the fault changes, and ``unaffected`` names claims that it spares.
    ``erratum`` is the name under which it is counted: claims that fail by one fault share it.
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
    severity: Severity | None = None
    place: str | None = None
    erratum: str | None = None
    coq: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        """The status as it is shown: a claim that Coq proves reads "proved in Coq"."""
        return IN_COQ if self.coq and self.status != "refuted" else self.status

    def headline(self) -> str:
        return f"{self.label}: {self.name} (section {self.section})"

    def grounds(self) -> str:
        """What the label rests on."""
        if self.label != IN_COQ:
            return self.evidence + self.coq_note()
        return f"By {theorem_names(self.coq)}. The audit's own test: {self.evidence}"

    def coq_note(self) -> str:
        """A sentence to append to the evidence, or nothing if Coq does not settle the claim."""
        outcome = "Refuted" if self.status == "refuted" else "Proved"
        return f" {outcome} in Coq by {theorem_names(self.coq)}." if self.coq else ""

    def details(self) -> list[str]:
        """The paragraphs that follow the claim."""
        lines = []
        if self.severity:
            shared = "" if self.erratum == self.name else f", the same as in {self.erratum}"
            lines.append(f"Severity: {self.severity}{shared}. Place: {self.place}.")
        if self.reading:
            lines.append(f"Reading: {self.reading}")
        lines.append(self.grounds())
        if fix := self.correction:
            lines.append(f"Instead ({fix.label}): {fix.claim} Evidence: {fix.grounds()}")
        return [*lines, self.effect] if self.effect else lines

    def __str__(self) -> str:
        paragraphs = (
            textwrap.fill(
                text, WIDTH, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False
            )
            for text in (self.claim, *self.details())
        )
        return "\n".join([self.headline(), *paragraphs])

    def _repr_html_(self) -> str:
        return html_table(self.name, [self])

    def to_json(self) -> dict[str, Any]:
        record = {
            "name": self.name,
            "section": self.section,
            **self._verdict_json(),
            "reading": self.reading,
            "counterexample": self.counterexample,
            "correction": self.correction and self.correction._verdict_json(),
            "effect": self.effect,
            "unaffected": list(self.unaffected),
        }
        if self.status == "refuted":
            record |= {"severity": self.severity, "place": self.place, "erratum": self.erratum}
        return record

    def _verdict_json(self) -> dict[str, Any]:
        return {
            "claim": self.claim,
            "status": self.status,
            "evidence": self.evidence,
            "coq": list(self.coq),
        }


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
        labels = [finding.label for finding in self]
        tally = ", ".join(f"{labels.count(label)} {label}" for label in (IN_COQ, *get_args(Status)))
        return f"{counted(len(self), 'claim')}: {tally}."

    def format(self, style: str = "text") -> str:
        """Every finding as "text", or the errata page as "markdown"."""
        require_one_of(style, AUDIT_FORMATS, "formats")
        if style == "markdown":
            return errata_page(self)
        summary = self.headline()
        if errata := by_erratum(self):
            names = (" with ".join(finding.name for finding in claims) for claims in errata)
            summary += f" That makes {errata_tally(errata)}: {', '.join(names)}."
        return "\n\n".join([*map(str, self), textwrap.fill(summary, WIDTH, break_on_hyphens=False)])

    def __str__(self) -> str:
        return self.format()

    def _repr_html_(self) -> str:
        return html_table(self.headline(), self)


def errata_page(audit: Audit) -> str:
    from jinja2 import Environment, PackageLoader, StrictUndefined

    templates = Environment(
        loader=PackageLoader("forksat.audit"),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    page = templates.get_template("errata.md.jinja").render(
        audit=audit,
        errata=by_erratum(audit),
        sections=SECTIONS,
        errata_tally=errata_tally,
        theorem_names=theorem_names,
    )
    return page.removesuffix("\n")


def theorem_names(theorems: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in theorems)


def by_erratum(findings: Iterable[Finding]) -> list[list[Finding]]:
    """The refuted claims of each erratum, gravest first. The claim that names one leads it."""
    errata: dict[str, list[Finding]] = {}
    for finding in findings:
        if finding.status == "refuted":
            claims = errata.setdefault(finding.erratum or finding.name, [])
            claims.insert(0 if finding.name == finding.erratum else len(claims), finding)
    return sorted(errata.values(), key=lambda claims: SEVERITIES.index(claims[0].severity))


def errata_tally(errata: list[list[Finding]]) -> str:
    """Such as "3 errata (1 error, 2 slips)". Each fault counts once, whatever it refutes."""
    severities = [claims[0].severity for claims in errata]
    grades = ", ".join(
        counted(severities.count(severity), severity or "ungraded fault")
        for severity in dict.fromkeys(severities)
    )
    return f"{len(severities)} {'erratum' if len(severities) == 1 else 'errata'} ({grades})"


def html_table(caption: str, findings: Iterable[Finding]) -> str:
    rows = [
        (str(item.section), f"{item.name}\n{item.claim}", item.label, "\n".join(item.details()))
        for item in findings
    ]
    return html.paragraphs(caption) + html.table(("section", "claim", "status", "evidence"), rows)
