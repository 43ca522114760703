"""``forksat patterns``."""

from typing import Any

import click

import forksat
from forksat.cli import options
from forksat.cli.output import print_text, report
from forksat.cli.proving import checkpointed
from forksat.formats.arcs import PATTERN_FORMATS
from forksat.proving.checkpoint import cached_checkpoint


@click.command("patterns")
@options.style(PATTERN_FORMATS, "How to print the list.")
@options.certificate_out
@checkpointed(lambda **_: cached_checkpoint("patterns"))
@options.json_flag
@options.long_running
def command(style: str, as_json: bool, **settings: Any) -> None:
    """Find the arc patterns, and prove that they describe every class.

    \b
    Example:
      forksat patterns --certificate patterns.jsonl.gz
    """
    patterns = forksat.find_patterns(**settings)
    if as_json:
        report(patterns, as_json)
    else:
        print_text(patterns.format(style), {patterns.headline(): True})
