"""``forksat audit``."""

import json

import click

from forksat.audit.finding import AUDIT_FORMATS
from forksat.audit.run import audit_paper
from forksat.audit.statements import SECTIONS
from forksat.cli import options
from forksat.cli.output import print_document, print_lines, print_text
from forksat.runtime.workers import Workers

VERDICTS = {"proved": True, "checked": None, "refuted": False}


@click.command()
@click.argument("claims", nargs=-1, metavar="[NAME]...")
@click.option(
    "--section",
    "sections",
    type=click.IntRange(1, len(SECTIONS)),
    multiple=True,
    metavar="N",
    help="Test the claims of this section. May be repeated.",
)
@options.style(AUDIT_FORMATS, "Text, or the errata page.")
@options.json_flag
@options.long_running
def audit(
    claims: tuple[str, ...], sections: tuple[int, ...], style: str, as_json: bool, workers: Workers
) -> None:
    """Check Albert and Atkinson's paper, claim by claim.

    The text is the preprint, https://arxiv.org/abs/cs/0209016. Each claim is proved in Coq, proved,
    checked over a stated range, or refuted, corrected and graded as an error, a gap in a proof or a
    slip. Names and sections narrow the audit. The exit code is 0 once every claim has a status.

    \b
    Example:
      forksat audit
      forksat audit bounded-algorithm --section 1 --json
    """
    findings = audit_paper(claims, sections=sections, workers=workers)
    if as_json:
        for finding in findings:
            print_lines([json.dumps(finding.to_json())])
    elif style == "text":
        print_text(str(findings), {each.headline(): VERDICTS[each.status] for each in findings})
    else:
        print_document([findings.format(style)])
