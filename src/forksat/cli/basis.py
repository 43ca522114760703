"""``forksat basis``."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import click

import forksat
from forksat.cli import options
from forksat.cli.output import print_text, report
from forksat.core.errors import Undecided
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm
from forksat.formats.capacities import capacities_json
from forksat.formats.lists import LIST_FORMATS, as_text
from forksat.runtime.workers import Workers


@click.command("basis")
@options.capacities
@options.max_length
@options.certificate_out
@click.option(
    "--format",
    "style",
    type=click.Choice(list(LIST_FORMATS)),
    default="text",
    help="How to print the list. certify reads each back.",
)
@options.json_flag
@options.long_running
def command(
    s: Capacity, t: Capacity, style: str, as_json: bool, workers: Workers, **settings: Any
) -> None:
    """Find the minimal unsortable permutations U(s,t), with a proof.

    \b
    Example:
      forksat basis -s 2 -t 2 --max-length 6 --certificate U-2-2.jsonl.gz
    """
    with showing_members_so_far(s, t, as_json):
        basis = forksat.find_basis(s, t, workers=workers, **settings)
    if as_json:
        report(basis, as_json)
    else:
        print_text(basis.format(style))


@dataclass(frozen=True)
class Unfinished:
    """The members that a run had found when it stopped."""

    s: Capacity
    t: Capacity
    found: tuple[Perm, ...]

    def __str__(self) -> str:
        heading = f"# Undecided. {len(self.found)} found so far; the list may be incomplete."
        return f"{heading}\n{as_text(self.found)}"

    def to_json(self) -> dict[str, Any]:
        found = list(map(list, self.found))
        return capacities_json(self.s, self.t) | {
            "undecided": True,
            "basis": found,
            "complete_to": None,
        }


@contextmanager
def showing_members_so_far(s: Capacity, t: Capacity, as_json: bool) -> Iterator[None]:
    try:
        yield
    except Undecided as error:
        report(Unfinished(s, t, error.found), as_json)
        raise Undecided(f"{error}; the list may be incomplete") from None
