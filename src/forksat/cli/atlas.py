"""``forksat atlas``."""

import click

import forksat
from forksat.cli import options
from forksat.cli.output import tell
from forksat.runtime.workers import Workers


@click.command()
@click.option("-o", "--output", required=True, metavar="DIR", help="The folder to write to.")
@click.option(
    "--max-capacity",
    default=8,
    metavar="N",
    help="The largest finite capacity, and the most containers in a network.  [default: 8]",
)
@options.long_running
def atlas(output: str, max_capacity: int, workers: Workers) -> None:
    """Write a static site with a page for each machine's class.

    It opens from the folder, with no server. Only files that an atlas wrote are replaced.

    \b
    Example:
      forksat atlas -o atlas --max-capacity 1
    """
    front_page = forksat.write_atlas(output, max_capacity=max_capacity, workers=workers)
    tell(f"wrote the atlas. Open {front_page}")
