"""``forksat export``."""

from pathlib import Path
from typing import Any

import click

import forksat
from forksat.cli import inputs, options
from forksat.cli.output import print_document, print_lines, tell
from forksat.formats.shell import in_folder
from forksat.planning.instance import ENCODINGS
from forksat.runtime.files import STANDARD_STREAM, require_writable, write_lines


@click.command("export")
@click.argument("perm", nargs=-1, metavar="[PERM]")
@options.capacities
@click.option(
    "--encoding",
    # The library refuses cuts, and says why.
    type=click.Choice(ENCODINGS),
    help="[default: order, or steps with --horizon]",
)
@click.option("--horizon", type=int, metavar="H", help="Allow at most H moves.")
@click.option(
    "--format",
    type=click.Choice(["dimacs", "cpsat", "coq"]),
    default="dimacs",
    help="cpsat is for a permutation, and coq for a certificate.  [default: dimacs]",
)
@click.option("--certificate", metavar="CERTIFICATE", help="Export its evidence instead.")
@click.option("-o", "--output", metavar="PATH", help="The file, or the directory for evidence.")
@options.judging
def command(
    perm: tuple[str, ...], format: str, certificate: str | None, output: str | None, **settings: Any
) -> None:
    """Write a planning instance, a certificate's refutations, or its claim for Coq.

    \b
    Example:
      forksat export 236415 --encoding steps -o 236415.cnf
      forksat export --certificate proofs/U-2-2.jsonl.gz -o refutations
    """
    if certificate is None:
        if format == "coq":
            raise click.UsageError("--format coq needs --certificate CERTIFICATE")
        to_file = output not in (None, STANDARD_STREAM)
        if output and to_file:
            require_writable(output)
        lines = forksat.export_instance(
            inputs.one_permutation(perm, "forksat export --certificate {} -o DIR"),
            format=format,
            **settings,
        )
        return write_lines(output, lines) if output and to_file else print_document(lines)
    if perm or format == "cpsat" or options.any_given(settings):
        raise click.UsageError(
            "--certificate takes only -o and --format coq; the claim fixes everything else"
        )
    if output in (None, STANDARD_STREAM):
        raise click.UsageError("--certificate needs -o DIRECTORY")
    if format == "coq":
        check = forksat.export_coq(certificate, output)
        tell(f"wrote the theorem to {Path(output, 'Claim.v')}. This command has Coq check it:")
        return print_lines([in_folder(output, check)])
    names = forksat.export_refutations(certificate, output)
    tell(f"wrote {len(names)} refutations to {output}, each as .cnf, .drat and .lrat")
