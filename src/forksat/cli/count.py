"""``forksat count``."""

import click

from forksat.cli import options
from forksat.cli.output import print_lines, report
from forksat.core.machine import Capacity
from forksat.counting.count import COUNT_FORMATS, MAX_LENGTHS, count
from forksat.runtime.workers import Workers


@click.command("count")
@click.option("-n", "n", type=int, required=True, metavar="N", help="Count lengths 0 to N.")
@options.capacities
@click.option(
    "--method",
    type=click.Choice(list(MAX_LENGTHS)),
    default="grammar",
    help="grammar solves the three equations, and automaton counts the same runs. exhaustive is "
    "independent of both.  [default: grammar]",
)
@options.style(COUNT_FORMATS, "A table, or an OEIS b-file.")
@options.json_flag
@options.long_running
def command(
    n: int, s: Capacity, t: Capacity, method: str, style: str, as_json: bool, workers: Workers
) -> None:
    """Count the sortable permutations F(s,t) by length.

    \b
    Example:
      forksat count -n 20 -s 2 -t 3
      forksat count -n 1000 --format bfile
    """
    counts = count(n, s, t, method=method, workers=workers)
    if as_json:
        report(counts, as_json)
    else:
        print_lines([counts.format(style)])
