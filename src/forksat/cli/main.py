"""The ``forksat`` command: finds the subcommand, and turns errors into exit codes."""

import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

import click

from forksat.cli.output import forgiving, tell
from forksat.core.errors import InputError, Rejected, Undecided

COMMANDS = (
    "check",
    "patterns",
    "basis",
    "certify",
    "verify",
    "export",
    "decode",
    "crosscheck",
    "count",
    "gf",
    "audit",
    "draw",
)

REFUTED, BAD_INPUT, UNDECIDED, INTERRUPTED = 1, 2, 3, 130


class LazyGroup(click.Group):
    """Imports a command's module only when it is called for."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"forksat.cli.{cmd_name}").command
        return command


@click.group(cls=LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="forksat")
def forksat() -> None:
    """Decide what a forkstack can sort, and prove it.

    Exit codes: 0 answered, or the claim holds; 1 refuted, rejected, or engines disagree;
    2 bad input; 3 undecided.

    \b
    Example:
      forksat check 35142
    """


def run(arguments: Sequence[str] | None = None) -> int:
    """Run one command line, and return its exit code. A command returns False to refute."""
    with warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = lambda message, *_, **__: tell(f"warning: {message}")
        try:
            outcome = forksat.main(arguments, "forksat", standalone_mode=False)
        except click.ClickException as error:
            error.show()
            return BAD_INPUT
        except (InputError, OSError) as error:
            tell(f"error: {error}")
            return BAD_INPUT
        except Rejected as error:
            tell(f"rejected: {error}")
            return REFUTED
        except (Undecided, MemoryError) as error:
            tell(f"undecided: {str(error) or 'out of memory'}")
            return UNDECIDED
        except (click.Abort, KeyboardInterrupt):
            tell("interrupted")
            return INTERRUPTED
    return REFUTED if outcome is False else 0


def main() -> None:
    sys.stdout, sys.stderr = forgiving(sys.stdout), forgiving(sys.stderr)
    sys.exit(run())
