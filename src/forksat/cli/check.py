"""``forksat check``."""

import click

from forksat.cli import inputs, options
from forksat.cli.output import report
from forksat.core.machine import Capacity
from forksat.forkstack.encodings.instance import ENCODINGS
from forksat.forkstack.engines import ENGINES
from forksat.formats.permutations import read_permutations
from forksat.jobs.check import check_each
from forksat.jobs.choosing import MachineLike, choose_machine
from forksat.runtime.workers import Workers


@click.command()
@click.argument("perms", nargs=-1, metavar="PERM...")
@options.capacities
@options.machine
@click.option("--file", "files", multiple=True, metavar="F", help="Read permutations from F.")
@options.column
@click.option(
    "--engine",
    "engines",
    multiple=True,
    type=click.Choice([*ENGINES, "all"]),
    help="May be repeated.  [default: greedy, or search on a network, confirmed by sat]",
)
@click.option(
    "--encoding", type=click.Choice(ENCODINGS), help="The one that sat uses.  [default: cuts]"
)
@click.option("--fewest-moves", is_flag=True, help="Give a shortest run.")
@click.option(
    "--explain", is_flag=True, help="Give the least capacities, and the arc pattern if it fails."
)
@options.certificate_out
@options.json_flag
@options.long_running
def check(
    perms: tuple[str, ...],
    s: Capacity,
    t: Capacity,
    machine: MachineLike,
    files: tuple[str, ...],
    column: str | None,
    engines: tuple[str, ...],
    encoding: str | None,
    fewest_moves: bool,
    explain: bool,
    certificate: str | None,
    as_json: bool,
    workers: Workers,
) -> bool:
    """Decide permutations, with the moves or an obstruction.

    \b
    Example:
      forksat check 236415 35142
      forksat check 43215 -s 2 -t 3 --explain
      forksat check -s 2 -t 2 "2 3 1 4" --engine all --fewest-moves
      forksat check 2435761 -m "stack then stack"
    """
    if not perms and not files:
        raise click.UsageError("give a permutation, or --file")
    if column is not None and not files:
        raise click.UsageError("--column needs --file F")
    given = inputs.permutations(perms, "forksat check --file {}")
    for file in files:
        given += read_permutations(inputs.one_file([file], "forksat check {}"), column=column)
    chosen = choose_machine(s, t, machine)
    question = chosen.question(engines, encoding, fewest_moves, explain)
    agreed = True
    for decision in check_each(given, chosen, question, certificate, workers):
        report(decision, as_json, decision.sortable and decision.agreed)
        agreed &= decision.agreed
    return agreed
