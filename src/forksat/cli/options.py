"""The options that commands share."""

import _thread
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import wraps
from typing import Any

import click
from click.core import ParameterSource

from forksat.cli.output import tell
from forksat.core.errors import Damaged, InputError, Rejected
from forksat.core.machine import Capacity
from forksat.formats.capacities import as_capacity
from forksat.runtime.workers import MAX_JOBS, Workers

Command = Callable[..., Any]

LONGEST_ALARM = min(10**8, threading.TIMEOUT_MAX)


def _capacity(_: click.Context, __: click.Parameter, value: str) -> Capacity:
    try:
        return as_capacity(value)
    except InputError as error:
        raise click.BadParameter(str(error)) from None


def capacities(command: Command) -> Command:
    for short, lift in (("t", "pop"), ("s", "push")):
        command = click.option(
            f"-{short}",
            f"--{lift}",
            short,
            default="inf",
            metavar="N|inf",
            callback=_capacity,
            help=f"The most entries in one {lift}.  [default: inf]",
        )(command)
    return command


def machine(command: Command) -> Command:
    """Add ``-m``, which stands in place of ``-s`` and ``-t``. The command gets the network."""

    @click.option(
        "-m",
        "--machine",
        metavar="MACHINE",
        help='A network in place of the forkstack: "stack then queue", or a .toml file.',
    )
    @wraps(command)
    def with_network(machine: str | None, **rest: Any) -> Any:
        if machine is None:
            return command(machine=None, **rest)
        if any_given(rest.keys() & {"s", "t"}):
            raise click.UsageError(
                "give -m, or -s and -t, and not both: a container's capacity is written stack(2)"
            )
        from forksat.networks.descriptions import as_network

        return command(machine=as_network(machine), **rest)

    return with_network


def any_given(names: Iterable[str]) -> bool:
    """Whether the command line sets any of these options."""
    source = click.get_current_context().get_parameter_source
    return any(source(name) is not ParameterSource.DEFAULT for name in names)


def style(formats: Iterable[str], help: str) -> Callable[[Command], Command]:
    """``--format``, for a result that prints as text by default."""
    choice = click.Choice(list(formats))
    return click.option("--format", "style", type=choice, default="text", help=help)


json_flag = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
column = click.option(
    "--column", metavar="NAME", help="The column of a table, or the JSON key, to read."
)
certificate_out = click.option(
    "--certificate", metavar="OUT", help="Write a certificate, gzipped if OUT ends in .gz."
)


def judging(command: Command) -> Command:
    """For a command that uses evidence from the user: if that is rejected, the claim is refuted."""

    @wraps(command)
    def with_verdict(**settings: Any) -> Any:
        try:
            return command(**settings)
        except Damaged:
            raise
        except Rejected as error:
            tell(f"rejected: {error}")
            return False

    return with_verdict


def long_running(command: Command) -> Command:
    """Add the options of a long command, and hand them to it as ``workers``."""

    @click.option(
        "--jobs",
        type=click.IntRange(1, MAX_JOBS),
        metavar="N",
        help="Worker processes.  [default: one a core]",
    )
    @click.option("--timeout", type=float, metavar="SECONDS", help="Stop undecided, with exit 3.")
    @click.option("--scheduler", metavar="ADDRESS", help="Run the tasks on this Dask scheduler.")
    @wraps(command)
    def with_workers(
        jobs: int | None, timeout: float | None, scheduler: str | None, **rest: Any
    ) -> Any:
        workers = Workers(jobs, timeout=timeout, scheduler=scheduler, progress=sys.stderr.isatty())
        with workers, _alarm(workers):
            return command(workers=workers, **rest)

    return with_workers


@contextmanager
def _alarm(workers: Workers) -> Iterator[None]:
    """Apply the time limit to this process too, which reads, compares and writes between tasks."""
    if workers.timeout is None or threading.current_thread() is not threading.main_thread():
        yield
        return

    def ring(*_: object) -> None:
        raise workers.out_of_time()

    # A little late, so that a wait for workers ends by its own deadline, at a tidy point.
    seconds = min(workers.timeout + 0.3, LONGEST_ALARM)
    with ExitStack() as stack:
        if sys.platform == "win32":
            # It has no alarm, so a thread imitates a signal that nothing else there sends.
            stack.callback(signal.signal, signal.SIGTERM, signal.signal(signal.SIGTERM, ring))
            timer = threading.Timer(seconds, _thread.interrupt_main, [signal.SIGTERM])
            stack.callback(timer.cancel)
            timer.start()
        else:
            stack.callback(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, ring))
            stack.callback(signal.setitimer, signal.ITIMER_REAL, 0)
            signal.setitimer(signal.ITIMER_REAL, seconds)
        yield
