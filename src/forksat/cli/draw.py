"""``forksat draw``."""

from typing import Any

import click

import forksat
from forksat.cli import inputs, options
from forksat.cli.output import print_document
from forksat.core.errors import InputError
from forksat.jobs.choosing import machine_of
from forksat.pictures.draw import MAX_LENGTHS, with_infinity
from forksat.pictures.picture import PICTURE_FORMATS, Picture, format_of
from forksat.runtime.files import STANDARD_STREAM, require_writable

WHOLE_BASIS = "\0"
"""The value of ``--basis`` with no file. No file has this name."""
MACHINE = ("s", "t", "machine")


@click.command()
@click.argument("perm", nargs=-1, metavar="[PERM]")
@options.capacities
@options.machine
@click.option(
    "--kind",
    type=click.Choice(list(MAX_LENGTHS)),
    help="[default: the run, or the plot if there is none]",
)
@click.option("--fewest-moves", is_flag=True, help="Draw a shortest run.")
@click.option("--explain", is_flag=True, help="Mark an arc pattern on the plot.")
@click.option(
    "--basis",
    metavar="[FILE]",
    is_flag=False,
    flag_value=WHOLE_BASIS,
    help="Draw a sheet of the basis, or of the list in FILE, instead.",
)
@click.option("--max-length", type=int, metavar="N", help="The basis only to length N.")
@options.column
@click.option("--patterns", is_flag=True, help="Draw a sheet of the arc patterns instead.")
@click.option("--title", metavar="TEXT", help="The caption, as plain text.  [default: the verdict]")
@click.option("--format", type=click.Choice(PICTURE_FORMATS), help="[default: by FILE's ending]")
@click.option("-o", "--output", required=True, metavar="FILE", help=".svg, .pdf, .png or .tex.")
def draw(
    perm: tuple[str, ...],
    basis: str | None,
    max_length: int | None,
    column: str | None,
    patterns: bool,
    title: str | None,
    format: str | None,
    output: str,
    **settings: Any,
) -> None:
    """Draw a sorting run, an obstruction, a whole basis, or the arc patterns.

    \b
    Example:
      forksat draw 236415 -o run.svg
      forksat draw 236415 --kind path -o path.tex
      forksat draw --basis -s 2 -t 2 -o basis.pdf
      forksat draw 25314 -m "stack or queue" -o network.svg
      forksat draw --patterns -o patterns.svg
    """
    if output != STANDARD_STREAM:
        format = format or format_of(output)
        require_writable(output)
    elif format not in ("svg", "tikz"):
        raise InputError("a picture on standard output needs --format svg or --format tikz")
    if column is not None and basis in (None, WHOLE_BASIS):
        raise click.UsageError("--column needs --basis FILE")
    if max_length is not None and basis is None:
        raise click.UsageError("--max-length needs --basis")
    if patterns and settings["machine"] is not None:
        raise InputError("only the forkstack has --patterns, so leave it out for a network")
    if basis is None and not patterns:
        picture = forksat.draw(
            inputs.one_permutation(perm, "forksat draw --basis {} -o FILE"), title=title, **settings
        )
    elif basis is None:
        if perm or options.any_given(settings):
            raise click.UsageError("--patterns takes only --title, --format and -o")
        picture = forksat.draw_patterns(forksat.load_patterns(), title=title)
    elif perm or patterns or options.any_given(settings.keys() - MACHINE):
        raise click.UsageError(
            "--basis takes only -s, -t, -m, --max-length, --column, --title, --format and -o"
        )
    else:
        wanted = {name: settings[name] for name in MACHINE} | {"max_length": max_length}
        picture = _sheet(basis, column, wanted, title)
    if output == STANDARD_STREAM:
        print_document(picture.render(format).decode().splitlines())
    else:
        picture.save(output, format)


def _sheet(file: str, column: str | None, wanted: dict[str, Any], title: str | None) -> Picture:
    """Given a machine, the caption of a user's list says whether it is the ``wanted`` basis."""
    if file == WHOLE_BASIS:
        return forksat.draw_basis(forksat.find_basis(**wanted), title=title)
    path = inputs.one_file([file], "forksat draw {} -o FILE")
    perms = forksat.read_permutations(path, column=column)
    if title is None and options.any_given(wanted):
        basis = forksat.find_basis(**wanted)
        if sorted(perms) == sorted(basis):
            return forksat.draw_basis(basis)
        title = with_infinity(
            f"This list of {len(perms):,} is not {machine_of(basis).basis_name()}"
        )
        title += "" if basis.complete_to == "all" else f" to length {basis.complete_to}"
    return forksat.draw_basis(perms, title=title)
