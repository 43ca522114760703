"""Writes an audit as the Markdown page ``docs/errata.md``."""

from collections.abc import Iterator
from itertools import groupby

from forksat.audit.result import Audit, Finding
from forksat.audit.run import SECTIONS

OPENING = """\
# Errata for *Sorting with a Forklift*

`forksat audit` tests the statements of M. H. Albert and M. D. Atkinson, *Sorting with a Forklift*,
Electron. J. Combin. 9(2) (2003) R9, in the text of arXiv cs/0209016. The claims below are
paraphrases, and the formulas and figures in them are the authors'.

```sh
forksat audit                                       # every claim, with its evidence
forksat audit --section 5 --json                    # one JSON object a claim
forksat audit bounded-algorithm                     # one claim, by name
forksat audit --format markdown > docs/errata.md    # this page
```

## How the audit works

Each formula is copied as printed, and tested against the [machine's rules](sorters.md). Cases are
tried from the smallest up. Where the text can be read in several ways, the claim gives the reading
taken. Loose wording is no erratum if a natural reading of it holds. Every status is computed on
each run, and so is that of each correction. The exit code is 0 once every claim has a status.

| status | meaning |
| --- | --- |
| proved | The checker accepted a certificate for it, or SymPy reduced it to 0 = 0. |
| checked | It holds throughout the range given. Nothing is claimed beyond that range. |
| refuted | It fails, and the smallest counterexample is given. |

A proved step of algebra says that one formula follows from another. That the formula counts the
class is a separate claim, which is only checked.

A JSON record has the keys `name`, `section`, `claim`, `status`, `evidence`, `reading`,
`counterexample`, `correction` (a `claim`, `status` and `evidence`), `effect` and `unaffected`. In
Python, `forksat.audit_paper()` returns the same findings.

The audit does not cover the two figures, the citations (the OEIS number among them), or the prose
that joins the steps of a proof. The notepad of the pushdown automaton is described too loosely to
copy, so that theorem is checked on forksat's own automaton. The closing question is not a claim;
`forksat gf` derives an equation for unlimited forks."""


def errata_page(audit: Audit) -> str:
    blocks = [OPENING, "## Errata", audit.headline()]
    for finding in audit.errata:
        blocks += [f"### {finding.name}", "\n".join(_erratum(finding, audit))]
    blocks.append("## All claims")
    for section, findings in groupby(audit, lambda finding: finding.section):
        heading = ["| name | claim | status | evidence |", "| --- | --- | --- | --- |"]
        blocks.append(f"### Section {section}: {SECTIONS[section]}")
        blocks.append("\n".join([*heading, *map(_row, findings)]))
    return "\n\n".join(blocks)


def _erratum(finding: Finding, audit: Audit) -> Iterator[str]:
    yield f"- **Section {finding.section} claims:** {finding.claim}"
    if finding.reading:
        yield f"- **Reading:** {finding.reading}"
    yield f"- **Smallest counterexample:** {finding.counterexample}."
    if fix := finding.correction:
        yield f"- **Instead:** {fix.claim} *{fix.status.capitalize()}:* {fix.evidence}"
        yield f"- **Effect:** {finding.effect}"
    spared = [
        f"`{other.name}` ({other.status})"
        for other in audit
        if other.name in finding.unaffected and other.status != "refuted"
    ]
    if spared:
        yield f"- **Unaffected:** {', '.join(spared)}."


def _row(finding: Finding) -> str:
    claim, evidence = finding.claim, finding.evidence
    if finding.status == "refuted":
        evidence = f"See [the erratum](#{finding.name})."
    elif finding.reading:
        claim += f" *Reading:* {finding.reading}"
    cells = (f"`{finding.name}`", claim, finding.status, evidence)
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"
