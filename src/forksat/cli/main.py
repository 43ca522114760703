"""The ``forksat`` command: finds the subcommand, and turns errors into exit codes."""

import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

import click

from forksat import __version__
from forksat.cli.exits import BAD_INPUT, INTERRUPTED, REFUTED, UNDECIDED, report_failure
from forksat.cli.output import forgiving, tell
from forksat.core.errors import EnginesDisagree, InputError, Undecided

COMMANDS = {
    "check": "check",
    **dict.fromkeys(("patterns", "basis", "certify"), "proving"),
    "verify": "verify",
    **dict.fromkeys(("export", "decode"), "export"),
    "suite": "suite",
    "crosscheck": "crosscheck",
    "count": "count",
    "gf": "gf",
    "audit": "audit",
    "draw": "draw",
    "atlas": "atlas",
}
"""The module that holds each command."""


class LazyGroup(click.Group):
    """Imports a command's module only when it is called for."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = import_module(f"forksat.cli.{COMMANDS[cmd_name]}")
        command: click.Command = getattr(module, cmd_name)
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in COMMANDS and not ctx.resilient_parsing:
            from difflib import get_close_matches

            if near := get_close_matches(args[0][:100].lower(), COMMANDS, 1):
                ctx.fail(f"No such command {args[0]!r:.60}. Did you mean {near[0]!r}?")
        _require_whole_machine(args)
        return super().resolve_command(ctx, args)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Each summary is whole, where click would cut it to fit the line."""
        commands = filter(None, (self.get_command(ctx, name) for name in COMMANDS))
        rows = [(str(command.name), command.get_short_help_str(1000)) for command in commands]
        with formatter.section("Commands"):
            formatter.write_dl(rows)


def _require_whole_machine(args: list[str]) -> None:
    """A shell splits a description that has no quotes. So does cmd, if they are single ones."""
    for flag, _, after in zip(args, args[1:], args[2:], strict=False):
        if flag in ("-m", "--machine") and after.lower() in ("then", "or"):
            raise InputError(f'put the machine in double quotes, as in -m "stack {after} queue"')


@click.group(cls=LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__)
def forksat() -> None:
    """Find and certify the basis of a sorting machine, test a sorter, or export DIMACS.

    The default machine is the forkstack. A forkstack has an input, a working and an output stack.
    A push lifts up to s entries from the input to the working stack, and a pop lifts up to t from
    there to the output. A lift keeps its entries in order. A permutation is sortable if the output
    can end as 1 2 ... n.

    With -m, the machine is your own network of stacks, pop stacks, queues and deques.

    Exit codes: 0 answered, or the claim holds; 1 refuted, rejected, or engines disagree;
    2 bad input; 3 undecided, or forksat failed.

    \b
    Example:
      forksat check 35142
      forksat basis -m "pop-stack then stack"
    """


def run(arguments: Sequence[str] | None = None) -> int:
    """Run one command line, and return its exit code. A command returns False to refute.

    Only that, and engines that disagree, give exit 1. Any other evidence that is rejected was
    forksat's own, so it is a failure, like every error that was not foreseen.
    """
    # For Windows, click expands wildcards as a shell would. But [2,1] must not match a file "2".
    has_brackets = any("[" in word for word in sys.argv[1:])
    with warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = lambda message, *_, **__: tell(f"warning: {message}")
        try:
            outcome = forksat.main(
                arguments, "forksat", standalone_mode=False, windows_expand_args=not has_brackets
            )
        except click.Abort as error:  # click wraps both Ctrl-C and an EOFError in this.
            return _exit_code(error.__cause__ or KeyboardInterrupt())
        except BaseException as error:
            return _exit_code(error)
    return REFUTED if outcome is False else 0


def _exit_code(error: BaseException) -> int:
    """Say what stopped the command."""
    match error:
        case click.ClickException():
            error.show()
            return BAD_INPUT
        case InputError():
            tell(f"error: {error}")
            return BAD_INPUT
        case EnginesDisagree():
            tell(f"rejected: {error}")
            return REFUTED
        case Undecided() | MemoryError():
            tell(f"undecided: {str(error) or 'out of memory'}")
            return UNDECIDED
        case KeyboardInterrupt():
            tell("interrupted")
            return INTERRUPTED
    return report_failure(error)


def main() -> None:
    sys.stdout, sys.stderr = forgiving(sys.stdout), forgiving(sys.stderr)
    sys.exit(run())
