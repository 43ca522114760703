"""``forksat draw``."""

from typing import Any

import click

import forksat
from forksat.cli import inputs, options
from forksat.cli.output import print_document
from forksat.core.errors import InputError
from forksat.pictures.draw import MAX_LENGTHS
from forksat.pictures.picture import PICTURE_FORMATS, format_of
from forksat.runtime.files import STANDARD_STREAM, require_writable


@click.command("draw")
@click.argument("perm", nargs=-1, metavar="[PERM]")
@options.capacities
@click.option(
    "--kind",
    type=click.Choice(list(MAX_LENGTHS)),
    help="[default: the run, or the plot if there is none]",
)
@click.option("--fewest-moves", is_flag=True, help="Draw a shortest run.")
@click.option("--basis", metavar="FILE", help="Draw a sheet of the list in FILE instead.")
@options.column
@click.option("--patterns", is_flag=True, help="Draw a sheet of the arc patterns instead.")
@click.option("--title", metavar="TEXT", help="The caption, as plain text.  [default: the verdict]")
@click.option("--format", type=click.Choice(PICTURE_FORMATS), help="[default: by FILE's ending]")
@click.option("-o", "--output", required=True, metavar="FILE", help=".svg, .pdf, .png or .tex.")
def command(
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
      forksat draw --basis proofs/U-2-2.txt --title "U(2,2)" -o basis.pdf
      forksat draw --patterns -o patterns.svg
    """
    if output != STANDARD_STREAM:
        format = format or format_of(output)
        require_writable(output)
    elif format not in ("svg", "tikz"):
        raise InputError("a picture on standard output needs --format svg or --format tikz")
    if column is not None and basis is None:
        raise click.UsageError("--column needs --basis FILE")
    if basis is None and not patterns:
        picture = forksat.draw(
            inputs.one_permutation(perm, "forksat draw --basis {} -o FILE"), title=title, **settings
        )
    elif perm or options.any_given(settings) or (patterns and basis is not None):
        sheet = "--patterns" if patterns else "--basis"
        raise click.UsageError(f"{sheet} takes only --title, --format and -o")
    elif basis is None:
        picture = forksat.draw_patterns(forksat.load_patterns(), title=title)
    else:
        picture = forksat.draw_basis(
            forksat.read_permutations(
                inputs.one_file([basis], "forksat draw {} -o FILE"), column=column
            ),
            title=title or "",
        )
    if output == STANDARD_STREAM:
        print_document(picture.render(format).decode().splitlines())
    else:
        picture.save(output, format)
