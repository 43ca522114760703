"""``forksat certify``."""

from typing import Any

import click

import forksat
from forksat.cli import options
from forksat.cli.basis import showing_members_so_far
from forksat.cli.output import report
from forksat.core.machine import Capacity
from forksat.runtime.workers import Workers


@click.command("certify")
@click.argument("file")
@options.capacities
@options.max_length
@options.certificate_out
@options.json_flag
@options.long_running
def command(
    file: str, s: Capacity, t: Capacity, as_json: bool, workers: Workers, **settings: Any
) -> bool:
    """Prove that the list in FILE is U(s,t), or refute it.

    \b
    Example:
      echo 2314 3124 3142 | forksat certify - -s 1 --max-length 6
    """
    listed = forksat.read_permutations(file)
    with showing_members_so_far(s, t, as_json):
        judgement = forksat.certify(listed, s, t, workers=workers, **settings)
    report(judgement, as_json)
    return judgement.certified
