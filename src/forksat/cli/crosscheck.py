"""``forksat crosscheck``."""

from typing import Any

import click

import forksat
from forksat.cli import options
from forksat.cli.output import report
from forksat.forkstack.engines import ENGINES


@click.command()
@options.capacities
@options.machine
@click.option(
    "--max-length", type=int, metavar="N", help="Every permutation to length N.  [default: 7]"
)
@click.option("--random", default=0, metavar="K", help="K permutations near the boundary.")
@click.option(
    "--length", type=int, metavar="N", help="Their length.  [default: 100, or 20 with -m]"
)
@click.option("--seed", default=0, metavar="X", help="Their seed.  [default: 0]")
@click.option(
    "--engine",
    multiple=True,
    type=click.Choice([*ENGINES, "all"]),
    help="May be repeated.  [default: greedy, or search with -m]",
)
@click.option("--sorter", metavar="MODULE:FUNCTION", help="Your Python function; or FILE:FUNCTION.")
@click.option("--command", metavar="PROGRAM", help="Your program, which speaks the line protocol.")
@click.option(
    "--sorter-timeout",
    default=5.0,
    metavar="SECONDS",
    help="When your sorter counts as hanging.  [default: 5]",
)
@options.json_flag
@options.long_running
def crosscheck(as_json: bool, **settings: Any) -> bool:
    """Compare sorters with the solvers, and shrink each disagreement.

    \b
    Example:
      forksat crosscheck -s 2 -t 3 --max-length 6
      forksat crosscheck -s 2 -t 2 --engine paper --max-length 5
      forksat crosscheck -m "stack then stack" --random 20 --length 12
    """
    for name in ("length", "seed"):
        if options.any_given([name]) and not settings["random"]:
            raise click.UsageError(f"--{name} needs --random K")
    comparison = forksat.crosscheck(**settings)
    report(comparison, as_json, bool(comparison))
    return bool(comparison)
