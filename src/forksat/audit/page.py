"""Writes an audit as the Markdown page ``docs/errata.md``, with what matters most first."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from forksat.audit.catalogue import SECTIONS
from forksat.audit.coq import NUMBERED
from forksat.audit.finding import Finding, by_erratum, errata_tally, status_tally, theorem_names

OPENING = """\
# Errata for *Sorting with a Forklift*

`forksat audit` tests the statements of M. H. Albert and M. D. Atkinson, *Sorting with a Forklift*.
The text that was read is the preprint of 2002,
[arXiv cs/0209016](https://arxiv.org/abs/cs/0209016). The journal version, Electron. J. Combin. 9(2)
(2003) R9, has not been compared with it, and may have mended any of what follows.

The claims are paraphrases, and their formulas and figures are the authors'. The corrections and the
severities are forksat's. [How the audit works](#how-the-audit-works) explains the terms."""

AFTER_THE_NUMBERED = """\
Numbers 1, 3 and 10 are definitions. The answer to Question 1 is yes, by `algebraic_classes`.
[Coq](coq.md#the-papers-results) says how each statement compares with the paper's words."""

SEVERITY_HEADINGS = {
    "error": "## Errors\n\nAn *error* is a result that is false as it was meant.",
    "gap": "## Gaps in proofs\n\nA *gap* is a failed step that needs a new argument.",
    "slip": (
        "## Slips\n\nA *slip* is a fault in a formula, a definition or a detail of a construction. "
        "A local change mends it, and\nthe argument goes on as before."
    ),
    None: "## Ungraded faults\n\nNo correction has been written for these.",
}

METHOD = """\
## How the audit works

```sh
forksat audit                                       # every claim, with its evidence
forksat audit --section 5 --json                    # one JSON object a claim
forksat audit bounded-algorithm                     # one claim, by name
forksat audit --format markdown > docs/errata.md    # this page
```

Each formula is copied as it stands, and tested against the [machine's rules](sorters.md). Cases are
tried from the smallest up. Every status is computed afresh, and so is that of each correction. The
exit code is 0 once every claim has a status.

| status | meaning |
| --- | --- |
| proved in Coq | A theorem of `proofs/coq/Theorems.v` says it, and `make formal` checks that. |
| proved | The checker accepted a certificate for it, or SymPy reduced it to 0 = 0. |
| checked | It holds throughout the range given. The audit shows nothing beyond that range. |
| refuted | It fails, and the smallest counterexample is given. |

A proved step of algebra says that one formula follows from another. That the formula counts the
class is a separate claim. The audit does not call Coq. It names the theorem, and runs a quick test
of its own.

One standard applies throughout:

- Where the words allow several senses, the most favourable is taken, and given as the *reading*.
- A claim that holds only once a formula or a definition is changed is refuted, however small the
  change.
- A fault counts once. Claims that it refutes share an erratum, and later claims that build on it
  are tested with its correction.

Every test can fail: the project's tests alter each claim and each correction that passes, or a
definition that it uses, and require a refutation.

The audit does not cover the two figures, the citations (the OEIS number among them), or the prose
that joins the steps of a proof. The notepad of the pushdown automaton is described too loosely to
copy whole, so single rules of it are tested.

### Terms

- *F(s,t)* holds the permutations that can be sorted with pushes of at most s entries and pops of at
  most t. Its basis *U(s,t)* holds the minimal ones that cannot.
- A *fork* makes one kind of move, and s and t are the capacities of the two forks.
- A *run*, or a *sequence*, is a list of moves. The page on counting defines
  [*reduced*, *profile* and *rise-fall*](counting.md#operation-sequences).
- A *stage* is the working stack and the input at one moment, each top first.
- A *13* is an entry of the working stack that rests on one larger by 2 or more.
- A *block* is a, a+1, …, b in that order. A *stretch* is the paper's near-decreasing sequence:
  blocks, each lower than the one before. It is *gap-free* if its values form an interval.
- A *direct output* is a pop of the largest entries left, in order, perhaps straight after a push of
  just those entries.

### JSON

Every record has the keys `name`, `section`, `claim`, `status`, `evidence`, `reading` and `coq` (a
list of theorems). It also has `counterexample`, `correction` (a `claim`, `status`, `evidence` and
`coq`), `effect` and `unaffected`, which are null or empty unless the claim is refuted. Only a
refuted record has `severity` (`error`, `gap` or `slip`), `place`, and `erratum` (the name under
which it is counted). `status` is the outcome of the audit's own test. So a claim that is proved in
Coq has its theorems in `coq`, and a `status` of `proved` or `checked`.

In Python, `forksat.audit_paper()` returns the same findings."""


def errata_page(findings: Sequence[Finding]) -> str:
    parts = (
        OPENING,
        *_numbered(findings),
        *_summary(findings),
        *_errata(findings),
        METHOD,
        *_all_claims(findings),
    )
    return "\n\n".join(parts)


def _summary(findings: Sequence[Finding]) -> Iterator[str]:
    yield "## In short"
    if by_erratum(findings):
        yield f"{status_tally(findings)} That makes **{errata_tally(findings)}**."
    else:
        yield status_tally(findings)


def _numbered(findings: Sequence[Finding]) -> Iterator[str]:
    by_name = {finding.name: finding for finding in findings}
    rows = [
        f"| {title} | {summary} | {_outcome(by_name[claim])} |"
        for title, summary, claim in NUMBERED
        if claim in by_name
    ]
    if rows:
        yield "## The numbered results"
        yield "\n".join(
            ["| result | says | status | theorem |", "| --- | --- | --- | --- |", *rows]
        )
        yield AFTER_THE_NUMBERED


def _outcome(finding: Finding) -> str:
    """The last two cells of a numbered result."""
    if fix := finding.correction:
        status = f"false as printed; {fix.label} with [a correction](#{finding.name})"
        return f"{status} | {theorem_names((*finding.coq, *fix.coq))}"
    return f"{finding.label} | {theorem_names(finding.coq)}"


def _errata(findings: Sequence[Finding]) -> Iterator[str]:
    for severity, errata in groupby(by_erratum(findings), lambda claims: claims[0].severity):
        yield SEVERITY_HEADINGS[severity]
        for lead, *others in errata:
            yield f"### {lead.name}"
            yield "\n".join(_refutation(lead, findings))
            for other in others:
                yield f"#### {other.name}"
                yield "This claim fails by the same fault, and is not counted again."
                yield "\n".join(_refutation(other, findings))


def _refutation(finding: Finding, findings: Sequence[Finding]) -> Iterator[str]:
    yield f"- **Place:** {finding.place or f'Section {finding.section}'}."
    yield f"- **Claim:** {finding.claim}"
    if finding.reading:
        yield f"- **Reading:** {finding.reading}"
    yield f"- **Smallest counterexample:** {finding.counterexample}.{finding.coq_note()}"
    if fix := finding.correction:
        yield f"- **Instead:** {fix.claim} *It is {fix.label}.* {fix.grounds()}"
        yield f"- **Effect:** {finding.effect}"
    spared = [
        f"`{other.name}` ({other.label})"
        for other in findings
        if other.name in finding.unaffected and other.status != "refuted"
    ]
    if spared:
        yield f"- **Unaffected:** {', '.join(spared)}."


def _all_claims(findings: Sequence[Finding]) -> Iterator[str]:
    yield "## All claims"
    for section, in_section in groupby(findings, lambda finding: finding.section):
        yield f"### Section {section}: {SECTIONS[section]}"
        yield _table(in_section)


def _table(findings: Iterable[Finding]) -> str:
    heading = ["| name | claim | status | evidence |", "| --- | --- | --- | --- |"]
    return "\n".join([*heading, *map(_row, findings)])


def _row(finding: Finding) -> str:
    claim, evidence = finding.claim, finding.grounds()
    if finding.status == "refuted":
        evidence = f"See [the {finding.severity or 'erratum'}](#{finding.name})."
    elif finding.reading:
        claim += f" *Reading:* {finding.reading}"
    cells = (f"`{finding.name}`", claim, finding.label, evidence)
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"
