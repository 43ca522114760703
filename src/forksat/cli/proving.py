"""``forksat patterns``, ``basis`` and ``certify``, with their checkpoints and a run cut short."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import wraps
from typing import Any

import click

import forksat
from forksat.certificates.checkpoint import cached_checkpoint
from forksat.cli import inputs, options
from forksat.cli.output import print_text, report
from forksat.core.errors import Undecided
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm
from forksat.forkstack.arc_lists import PATTERN_FORMATS
from forksat.forkstack.prover.routes import METHODS
from forksat.formats.lists import LIST_FORMATS, as_text
from forksat.formats.permutations import Listing, read_listing
from forksat.jobs.certify import machine_for
from forksat.jobs.choosing import MachineLike, choose_machine
from forksat.machines import Machine
from forksat.runtime.files import FilePath


@dataclass(frozen=True)
class Unfinished:
    """The members that a run had found when it stopped."""

    machine: Machine
    found: tuple[Perm, ...]

    def headline(self) -> str:
        return f"Undecided. {len(self.found)} found so far; the list may be incomplete."

    def __str__(self) -> str:
        return f"# {self.headline()}\n{as_text(self.found)}"

    def to_json(self) -> dict[str, Any]:
        found = {"undecided": True, "basis": list(map(list, self.found)), "complete_to": None}
        return {**self.machine.to_json(), **found}


def proving(command: options.Command) -> options.Command:
    """Add the options. The command gets ``as_json``, and the arguments of ``find_basis``."""

    @options.capacities
    @click.option(
        "--method",
        type=click.Choice(METHODS),
        help="Derive the basis from the arc patterns, or prove it directly.  [default: the faster]",
    )
    @click.option("--max-length", type=int, metavar="N", help="Check only to length N.")
    @click.option(
        "--effort",
        type=int,
        metavar="N",
        help="Stop a network's search after about N minutes' work.  [default: 1]",
    )
    @options.certificate_out
    @checkpointed(_basis_checkpoint)
    @options.json_flag
    @options.long_running
    @wraps(command)
    def reporting_progress(**settings: Any) -> Any:
        try:
            return command(**settings)
        except Undecided as error:
            machine = choose_machine(settings["s"], settings["t"], settings["machine"])
            report(Unfinished(machine, error.found), settings["as_json"])
            raise Undecided(f"{error}; the list may be incomplete") from None

    return reporting_progress


def checkpointed(default: Callable[..., FilePath]) -> Callable[[options.Command], options.Command]:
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
    s: Capacity,
    t: Capacity,
    machine: MachineLike,
    method: str | None,
    max_length: int | None,
    **_: object,
) -> FilePath:
    return choose_machine(s, t, machine).default_checkpoint(method, max_length)


@click.command()
@options.style(PATTERN_FORMATS, "How to print the list.")
@options.certificate_out
@checkpointed(lambda **_: cached_checkpoint("patterns"))
@options.json_flag
@options.long_running
def patterns(style: str, as_json: bool, **settings: Any) -> None:
    """Find the arc patterns, and prove that they describe every class.

    \b
    Example:
      forksat patterns --certificate patterns.jsonl.gz
    """
    found = forksat.find_patterns(**settings)
    if as_json:
        report(found, as_json)
    else:
        print_text(found.format(style), {found.headline(): True})


@click.command()
@options.style(LIST_FORMATS, "How to print the list. certify reads each back.")
@options.machine
@proving
def basis(style: str, as_json: bool, **settings: Any) -> None:
    """Find the basis of the forkstack or of a network, and prove it complete.

    \b
    Example:
      forksat basis -s 2 -t 2 --certificate U-2-2.jsonl.gz
      forksat basis -s 1 --max-length 7 --format latex
      forksat basis -m "stack(2) then stack"
    """
    found = forksat.find_basis(**settings)
    if as_json:
        report(found, as_json)
    else:
        is_proved = True if found.complete_to == "all" else None
        print_text(found.format(style), {found.headline(): is_proved})


def _reading_list(command: options.Command) -> options.Command:
    """The list is read first, since it may name the class, and the checkpoint is named for that."""

    @wraps(command)
    def with_listing(
        file: tuple[str, ...], column: str | None, s: Capacity, t: Capacity, **rest: Any
    ) -> Any:
        path = inputs.one_file(file, "echo {} | forksat certify -")
        listing = read_listing(path, column=column, strict=True)
        push, pop = (s, t) if options.any_given("st") else (None, None)
        chosen = machine_for(listing, push, pop, rest["machine"]).fields()
        # The label has had its say, and must not be warned of twice.
        return command(
            listing=replace(listing, capacities=()), s=chosen["s"], t=chosen["t"], **rest
        )

    return with_listing


@click.command()
@click.argument("file", nargs=-1, required=True, metavar="FILE")
@options.column
@options.machine
@_reading_list
@proving
def certify(listing: Listing, as_json: bool, **settings: Any) -> bool:
    """Prove that the list in FILE is the basis, or refute it.

    With no -s, -t or -m, a list that names its class is judged for that class.

    \b
    Example:
      echo 2314 3124 3142 | forksat certify - -s 1
      echo 231 4213 | forksat certify - -m "pop-stack or bypass"
    """
    judgement = forksat.certify(listing, **settings)
    report(judgement, as_json, judgement.certified)
    return judgement.certified
