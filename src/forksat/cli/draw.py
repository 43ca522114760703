"""``forksat draw``."""

from typing import Any

import click

import forksat
from forksat.cli import inputs, options
from forksat.cli.output import print_document
from forksat.core.errors import InputError
from forksat.core.machine import Capacity
from forksat.pictures.draw import MAX_LENGTHS
from forksat.pictures.picture import PICTURE_FORMATS, Picture, format_of
from forksat.runtime.files import STANDARD_STREAM, require_writable

WHOLE_BASIS = "\0"
"""The value of ``--basis`` with no file. No file has this name."""


@click.command()
@click.argument("perm", nargs=-1, metavar="[PERM]")
@options.capacities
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
    help="Draw a sheet of U(s,t), or of the list in FILE, instead.",
)
@options.column
@click.option("--patterns", is_flag=True, help="Draw a sheet of the arc patterns instead.")
@click.option("--title", metavar="TEXT", help="The caption, as plain text.  [default: the verdict]")
@click.option("--format", type=click.Choice(PICTURE_FORMATS), help="[default: by FILE's ending]")
@click.option("-o", "--output", required=True, metavar="FILE", help=".svg, .pdf, .png or .tex.")
def draw(
    perm: tuple[str, ...],
    basis: str | None,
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
      forksat draw --patterns -o patterns.svg
    """
    if output != STANDARD_STREAM:
        format = format or format_of(output)
        require_writable(output)
    elif format not in ("svg", "tikz"):
        raise InputError("a picture on standard output needs --format svg or --format tikz")
    if column is not None and basis in (None, WHOLE_BASIS):
        raise click.UsageError("--column needs --basis FILE")
    if basis is None and not patterns:
        picture = forksat.draw(
            inputs.one_permutation(perm, "forksat draw --basis {} -o FILE"), title=title, **settings
        )
    elif basis is None:
        if perm or options.any_given(settings):
            raise click.UsageError("--patterns takes only --title, --format and -o")
        picture = forksat.draw_patterns(forksat.load_patterns(), title=title)
    elif perm or patterns or options.any_given(settings.keys() - {"s", "t"}):
        raise click.UsageError("--basis takes only -s, -t, --column, --title, --format and -o")
    else:
        picture = _sheet(basis, column, settings["s"], settings["t"], title)
    if output == STANDARD_STREAM:
        print_document(picture.render(format).decode().splitlines())
    else:
        picture.save(output, format)


def _sheet(file: str, column: str | None, s: Capacity, t: Capacity, title: str | None) -> Picture:
    """Given capacities, the caption of a user's list says whether it is their basis."""
    if file == WHOLE_BASIS:
        return forksat.draw_basis(forksat.find_basis(s, t), title=title)
    path = inputs.one_file([file], "forksat draw {} -o FILE")
    perms = forksat.read_permutations(path, column=column)
    if title is None and options.any_given("st"):
        basis = forksat.find_basis(s, t)
        if sorted(perms) == sorted(basis):
            return forksat.draw_basis(basis)
        title = f"This list of {len(perms):,} is not U({s},{t})".replace("inf", "∞")
    return forksat.draw_basis(perms, title=title)
