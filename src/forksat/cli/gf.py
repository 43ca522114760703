"""``forksat gf``."""

import click

import forksat
from forksat.cli import options
from forksat.cli.output import print_lines, report
from forksat.core.machine import Capacity
from forksat.jobs.gf import GF_FORMATS
from forksat.runtime.workers import Workers


@click.command()
@options.capacities
@click.option("--digits", default=15, metavar="N", help="Significant digits.  [default: 15]")
@click.option(
    "--terms", default=3, metavar="N", help="Terms of the asymptotic expansion.  [default: 3]"
)
@options.style(GF_FORMATS, "Text, LaTeX, or a SymPy script.")
@options.json_flag
@options.long_running
def gf(
    s: Capacity, t: Capacity, digits: int, terms: int, style: str, as_json: bool, workers: Workers
) -> None:
    """Derive the equation and growth rate of F(s,t).

    \b
    Example:
      forksat gf -s 2 -t 2 --digits 40 --format latex
    """
    result = forksat.generating_function(s, t, digits=digits, terms=terms, workers=workers)
    if as_json:
        report(result, as_json)
    else:
        print_lines([result.format(style)])
