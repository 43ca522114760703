"""``forksat certify``."""

from dataclasses import replace
from functools import wraps
from typing import Any

import click

import forksat
from forksat.basis.certify import class_for
from forksat.cli import inputs, options
from forksat.cli.output import report
from forksat.cli.proving import proving
from forksat.core.machine import Capacity
from forksat.formats.permutations import Listing, read_listing


def _reading_list(command: options.Command) -> options.Command:
    """The list is read first, since it may name the class, and the checkpoint is named for that."""

    @wraps(command)
    def with_listing(
        file: tuple[str, ...], column: str | None, s: Capacity, t: Capacity, **rest: Any
    ) -> Any:
        path = inputs.one_file(file, "echo {} | forksat certify -")
        listing = read_listing(path, column=column, strict=True)
        s, t = class_for(listing, *((s, t) if options.any_given("st") else (None, None)))
        # The label has had its say, and must not be warned of twice.
        return command(listing=replace(listing, capacities=()), s=s, t=t, **rest)

    return with_listing


@click.command("certify")
@click.argument("file", nargs=-1, required=True, metavar="FILE")
@options.column
@_reading_list
@proving
def command(listing: Listing, as_json: bool, **settings: Any) -> bool:
    """Prove that the list in FILE is U(s,t), or refute it.

    With no -s or -t, a list that names its class is judged for that class.

    \b
    Example:
      echo 2314 3124 3142 | forksat certify - -s 1
      forksat certify proofs/U-2-2.txt
    """
    judgement = forksat.certify(listing, **settings)
    report(judgement, as_json, judgement.certified)
    return judgement.certified
