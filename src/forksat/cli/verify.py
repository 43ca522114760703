"""``forksat verify``."""

import click

import forksat
from forksat.cli import options
from forksat.cli.output import report
from forksat.core.errors import InputError
from forksat.runtime.workers import Workers


@click.command("verify")
@click.argument("certificates", nargs=-1, required=True, metavar="CERTIFICATE...")
@options.json_flag
@options.long_running
def command(certificates: tuple[str, ...], as_json: bool, workers: Workers) -> bool:
    """Check certificates, with no solver, and print what they prove.

    \b
    Example:
      forksat verify proofs/U-inf-inf.jsonl.gz
    """
    valid = True
    unread = []
    for path in certificates:
        try:
            verification = forksat.verify(path, workers=workers)
        except InputError as error:
            unread.append(str(error))
            continue
        report(verification, as_json)
        valid &= verification.valid
    if unread:
        raise InputError("; ".join(dict.fromkeys(unread)))
    return valid
