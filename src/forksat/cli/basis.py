"""``forksat basis``."""

from typing import Any

import click

import forksat
from forksat.cli import options
from forksat.cli.output import print_text, report
from forksat.cli.proving import proving
from forksat.formats.lists import LIST_FORMATS


@click.command("basis")
@options.style(LIST_FORMATS, "How to print the list. certify reads each back.")
@proving
def command(style: str, as_json: bool, **settings: Any) -> None:
    """Find the basis U(s,t), and prove it complete.

    \b
    Example:
      forksat basis -s 2 -t 2 --certificate U-2-2.jsonl.gz
      forksat basis -s 1 --max-length 7 --format latex
    """
    basis = forksat.find_basis(**settings)
    if as_json:
        report(basis, as_json)
    else:
        is_proved = True if basis.complete_to == "all" else None
        print_text(basis.format(style), {basis.headline(): is_proved})
