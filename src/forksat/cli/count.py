"""``forksat count``."""

import click

import forksat
from forksat.cli import options
from forksat.cli.output import print_lines, report
from forksat.core.machine import Capacity
from forksat.forkstack.counting.methods import MAX_LENGTHS
from forksat.jobs.choosing import MachineLike
from forksat.jobs.count import COUNT_FORMATS
from forksat.runtime.workers import Workers


@click.command()
@click.option("-n", "n", type=int, required=True, metavar="N", help="Count lengths 0 to N.")
@options.capacities
@options.machine
@click.option(
    "--method",
    type=click.Choice(list(MAX_LENGTHS)),
    help="grammar solves the forkstack's equations, and automaton counts its runs. exhaustive "
    "generates every sortable permutation.  [default: grammar, or exhaustive with -m]",
)
@options.style(COUNT_FORMATS, "A table, or an OEIS b-file.")
@options.json_flag
@options.long_running
def count(
    n: int,
    s: Capacity,
    t: Capacity,
    machine: MachineLike,
    method: str | None,
    style: str,
    as_json: bool,
    workers: Workers,
) -> None:
    """Count the sortable permutations of each length.

    \b
    Example:
      forksat count -n 20 -s 2 -t 3
      forksat count -n 1000 --format bfile
      forksat count -n 9 -m "stack then pop-stack"
    """
    counts = forksat.count(n, s, t, machine=machine, method=method, workers=workers)
    if as_json:
        report(counts, as_json)
    else:
        print_lines([counts.format(style)])
