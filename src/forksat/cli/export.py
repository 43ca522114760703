"""``forksat export``."""

from typing import Any

import click

import forksat
from forksat.cli import options
from forksat.cli.output import print_lines, tell
from forksat.formats.permutations import one_permutation
from forksat.planning.instance import ENCODINGS
from forksat.runtime.files import STANDARD_STREAM, require_writable, write_lines


@click.command("export")
@click.argument("perm", nargs=-1, metavar="[PERM]")
@options.capacities
@click.option(
    "--encoding", type=click.Choice(ENCODINGS), help="[default: order, or steps with --horizon]"
)
@click.option("--horizon", type=int, metavar="H", help="Allow at most H moves.")
@click.option("--format", type=click.Choice(["dimacs", "cpsat"]), default="dimacs")
@click.option("--certificate", metavar="CERTIFICATE", help="Export its refutations instead.")
@click.option("-o", "--output", metavar="PATH", help="The file, or the directory for refutations.")
def command(
    perm: tuple[str, ...], certificate: str | None, output: str | None, **settings: Any
) -> None:
    """Write a planning instance, or a certificate's refutations.

    \b
    Example:
      forksat export 236415 --encoding steps -o 236415.cnf
      forksat export --certificate proofs/U-2-2.jsonl.gz -o refutations
    """
    if certificate is None:
        to_file = output not in (None, STANDARD_STREAM)
        if output and to_file:
            require_writable(output)
        lines = forksat.export_instance(one_permutation(perm), **settings)
        return write_lines(output, lines) if output and to_file else print_lines(lines)
    if perm or options.any_given(settings):
        raise click.UsageError("--certificate takes only -o; the claim fixes everything else")
    if output in (None, STANDARD_STREAM):
        raise click.UsageError("--certificate needs -o DIRECTORY")
    names = forksat.export_refutations(certificate, output)
    tell(f"wrote {len(names)} refutations to {output}, each as .cnf, .drat and .lrat")
