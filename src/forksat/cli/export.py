"""``forksat export`` and ``decode``."""

from pathlib import Path
from typing import Any

import click

import forksat
from forksat.cli import inputs, options
from forksat.cli.output import print_document, print_lines, report, tell
from forksat.core.errors import InputError
from forksat.core.permutations import Perm
from forksat.forkstack.encodings.instance import ENCODINGS
from forksat.formats.permutations import read_permutations
from forksat.formats.shell import in_folder
from forksat.formats.text import counted
from forksat.runtime.compression import require_writable_by_ending, write_by_ending
from forksat.runtime.files import STANDARD_STREAM


@click.command()
@click.argument("perm", nargs=-1, metavar="[PERM]")
@click.option("--file", metavar="F", help="Read the permutation from F.")
@options.capacities
@options.machine
@click.option(
    "--encoding",
    type=click.Choice(ENCODINGS),
    help="[default: order to length 1,000, then cuts; steps with --horizon]",
)
@click.option("--horizon", type=int, metavar="H", help="Allow at most H moves.")
@click.option(
    "--format",
    type=click.Choice(["dimacs", "cpsat", "coq"]),
    default="dimacs",
    help="cpsat is for a permutation, and coq for a certificate.  [default: dimacs]",
)
@click.option("--certificate", metavar="CERTIFICATE", help="Export its evidence instead.")
@click.option(
    "-o",
    "--output",
    metavar="PATH",
    help="The file, which may end in .gz, .xz or .bz2, or the directory for evidence.",
)
@options.judging
def export(
    perm: tuple[str, ...],
    file: str | None,
    format: str,
    certificate: str | None,
    output: str | None,
    **settings: Any,
) -> None:
    """Write a planning instance, a certificate's refutations, or its claim for Coq.

    \b
    Example:
      forksat export 236415 --encoding steps -o 236415.cnf
      forksat export 2435761 -m "stack then stack" -o 2435761.cnf
      forksat basis -s 2 -t 2 --certificate U-2-2.jsonl.gz
      forksat export --certificate U-2-2.jsonl.gz -o refutations
    """
    if certificate is None:
        if format == "coq":
            raise click.UsageError("--format coq needs --certificate CERTIFICATE")
        to_file = output not in (None, STANDARD_STREAM)
        if output and to_file:
            require_writable_by_ending(output)
        lines = forksat.export_instance(_permutation(perm, file), format=format, **settings)
        return write_by_ending(output, lines) if output and to_file else print_document(lines)
    if perm or file is not None or format == "cpsat" or options.any_given(settings):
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
    tell(f"wrote {counted(len(names), 'refutation')} to {output}, each as .cnf, .drat and .lrat")


def _permutation(words: tuple[str, ...], file: str | None) -> Perm:
    if file is None:
        is_certificate = any(".jsonl" in word for word in words)
        option = "--certificate {} -o DIR" if is_certificate else "--file {}"
        return inputs.one_permutation(words, f"forksat export {option}")
    if words:
        raise click.UsageError("give a permutation or --file F, and not both")
    perms = read_permutations(inputs.one_file([file], "forksat export {}"))
    if len(perms) != 1:
        raise InputError(f"give one permutation; {file} has {len(perms)}")
    return perms[0]


@click.command()
@click.argument("cnf")
@click.argument("solver_output")
@options.json_flag
@options.judging
def decode(cnf: str, solver_output: str, as_json: bool) -> None:
    """Turn another solver's answer into moves, and replay them.

    \b
    Example:
      cadical 236415.cnf | forksat decode 236415.cnf -
    """
    decoded = forksat.decode(cnf, solver_output)
    report(decoded, as_json, decoded.sortable)
