"""``forksat certify``."""

from typing import Any

import click

import forksat
from forksat.cli.output import report
from forksat.cli.proving import proving
from forksat.formats.permutations import read_listing


@click.command("certify")
@click.argument("file")
@proving
def command(file: str, as_json: bool, **settings: Any) -> bool:
    """Prove that the list in FILE is U(s,t), or refute it.

    \b
    Example:
      echo 2314 3124 3142 | forksat certify - -s 1
    """
    judgement = forksat.certify(read_listing(file), **settings)
    report(judgement, as_json)
    return judgement.certified
