"""What the commands that prove share: their options, the checkpoint, and a run cut short."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

import click

from forksat.cli import options
from forksat.cli.output import report
from forksat.core.errors import Undecided
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm
from forksat.formats.capacities import capacities_json
from forksat.formats.lists import as_text
from forksat.proving.checkpoint import CachePath
from forksat.proving.routes.choosing import METHODS, default_checkpoint
from forksat.runtime.files import FilePath


@dataclass(frozen=True)
class Unfinished:
    """The members that a run had found when it stopped."""

    s: Capacity
    t: Capacity
    found: tuple[Perm, ...]

    def headline(self) -> str:
        return f"Undecided. {len(self.found)} found so far; the list may be incomplete."

    def __str__(self) -> str:
        return f"# {self.headline()}\n{as_text(self.found)}"

    def to_json(self) -> dict[str, Any]:
        found = {"undecided": True, "basis": list(map(list, self.found)), "complete_to": None}
        return {**capacities_json(self.s, self.t), **found}


def proving(command: options.Command) -> options.Command:
    """Add the options. The command gets ``as_json``, and the arguments of ``find_basis``."""

    @options.capacities
    @click.option(
        "--method",
        type=click.Choice(METHODS),
        help="Derive the basis from the arc patterns, or prove it directly.  [default: the faster]",
    )
    @click.option("--max-length", type=int, metavar="N", help="Check only to length N.")
    @options.certificate_out
    @checkpointed(_basis_checkpoint)
    @options.json_flag
    @options.long_running
    @wraps(command)
    def reporting_progress(**settings: Any) -> Any:
        try:
            return command(**settings)
        except Undecided as error:
            report(Unfinished(settings["s"], settings["t"], error.found), settings["as_json"])
            raise Undecided(f"{error}; the list may be incomplete") from None

    return reporting_progress


def checkpointed(default: Callable[..., CachePath]) -> Callable[[options.Command], options.Command]:
    """Add the options that choose the ``checkpoint``. Its default depends on the other options."""

    def decorate(command: options.Command) -> options.Command:
        @click.option(
            "--checkpoint",
            metavar="FILE",
            help="Keep finished work here, and resume from it.  [default: in the user's cache]",
        )
        @click.option("--no-checkpoint", is_flag=True, help="Neither keep work nor resume.")
        @wraps(command)
        def with_checkpoint(checkpoint: FilePath | None, no_checkpoint: bool, **rest: Any) -> Any:
            if no_checkpoint and checkpoint is not None:
                raise click.UsageError("give --checkpoint or --no-checkpoint, not both")
            if checkpoint is None and not no_checkpoint:
                checkpoint = default(**rest)
            return command(checkpoint=checkpoint, **rest)

        return with_checkpoint

    return decorate


def _basis_checkpoint(
    s: Capacity, t: Capacity, method: str | None, max_length: int | None, **_: object
) -> CachePath:
    return default_checkpoint(s, t, method, max_length)
