"""``forksat verify``."""

import warnings

import click

import forksat
from forksat.cli import inputs, options
from forksat.cli.output import report, tell
from forksat.core.errors import InputError
from forksat.formats.shell import join_command
from forksat.jobs.choosing import MachineLike
from forksat.jobs.verify import read_listed
from forksat.runtime.files import STANDARD_STREAM
from forksat.runtime.workers import Workers


@click.command()
@click.argument("certificates", nargs=-1, required=True, metavar="CERTIFICATE...")
@click.option("--list", "list_file", metavar="FILE", help="Require that this is the list proved.")
@options.column
@options.machine
@click.option("--coq", is_flag=True, help="Have Coq prove each claim too, from a fresh build.")
@options.json_flag
@options.long_running
def verify(
    certificates: tuple[str, ...],
    list_file: str | None,
    column: str | None,
    machine: MachineLike,
    coq: bool,
    as_json: bool,
    workers: Workers,
) -> bool:
    """Check certificates, with no solver, and print what they prove.

    \b
    Example:
      forksat basis -s 2 -t 2 --certificate U-2-2.jsonl.gz > U-2-2.txt
      forksat verify U-2-2.jsonl.gz --list U-2-2.txt
    """
    if list_file == STANDARD_STREAM and list_file in certificates:
        raise click.UsageError("standard input cannot hold both the list and a certificate")
    if column is not None and list_file is None:
        raise click.UsageError("--column needs --list FILE")
    listed = None
    if list_file is not None:
        piped = "echo {} | forksat verify CERTIFICATE --list -"
        listed = read_listed(inputs.one_file([list_file], piped), column)
    judge = forksat.verify_in_coq if coq else forksat.verify
    valid = True
    unread = []
    for path in certificates:
        try:
            inputs.one_file([path], "forksat check {}")
            verification = judge(path, listed=listed, machine=machine, workers=workers)
        except InputError as error:
            unread.append(str(error))
            continue
        report(verification, as_json, verification.valid)
        if verification.claim is None and _holds_a_list(path):
            tell(
                f"{path} is a list, not a certificate. Try: forksat certify {join_command([path])}"
            )
        valid &= verification.valid
    if unread:
        raise InputError("; ".join(dict.fromkeys(unread)))
    return valid


def _holds_a_list(path: str) -> bool:
    with warnings.catch_warnings(action="ignore"):
        try:
            return path != STANDARD_STREAM and bool(forksat.read_permutations(path))
        except InputError:
            return False
