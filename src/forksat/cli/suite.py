"""``forksat suite``."""

from pathlib import Path

import click

from forksat.cli import options
from forksat.cli.output import tell
from forksat.jobs.suite import STEPS_LENGTHS, TABLE, write_suite
from forksat.runtime.workers import Workers


@click.command()
@click.option("-o", "--output", required=True, metavar="DIR", help="The folder to write to.")
@click.option("--seed", default=0, metavar="X", help="Chooses the inputs.  [default: 0]")
@click.option(
    "--max-length",
    default=STEPS_LENGTHS[-1],
    metavar="N",
    help=f"The longest input for steps and events.  [default: {STEPS_LENGTHS[-1]}]",
)
@options.long_running
def suite(output: str, seed: int, max_length: int, workers: Workers) -> None:
    """Write benchmarks for SAT solvers.

    Each is a .cnf.xz file. suite.csv gives its status, how that is known, and its hash.
    The rows of other seeds in the folder are kept.

    \b
    Example:
      forksat suite -o suite --max-length 12
    """
    rows = write_suite(output, seed=seed, max_length=max_length, workers=workers)
    tell(f"wrote {len(rows)} instances, and {Path(output, TABLE)}")
