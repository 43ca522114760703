"""``forksat decode``."""

import click

import forksat
from forksat.cli import options
from forksat.cli.output import report


@click.command("decode")
@click.argument("cnf")
@click.argument("solver_output")
@options.json_flag
@options.judging
def command(cnf: str, solver_output: str, as_json: bool) -> None:
    """Turn another solver's answer into moves, and replay them.

    \b
    Example:
      cadical 236415.cnf | forksat decode 236415.cnf -
    """
    decoded = forksat.decode(cnf, solver_output)
    report(decoded, as_json, decoded.sortable)
