"""The options that commands share."""

import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any

import click
from click.core import ParameterSource

from forksat.core.errors import InputError
from forksat.core.machine import Capacity
from forksat.formats.capacities import as_capacity
from forksat.runtime.workers import MAX_JOBS, Workers

Command = Callable[..., Any]

LONGEST_ALARM = 10**8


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


def any_given(names: Iterable[str]) -> bool:
    """Whether the command line sets any of these options."""
    source = click.get_current_context().get_parameter_source
    return any(source(name) is not ParameterSource.DEFAULT for name in names)


def style(formats: Iterable[str], help: str) -> Callable[[Command], Command]:
    """``--format``, for a result that prints as text by default."""
    choice = click.Choice(list(formats))
    return click.option("--format", "style", type=choice, default="text", help=help)


json_flag = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
certificate_out = click.option(
    "--certificate", metavar="OUT", help="Write a certificate, gzipped if OUT ends in .gz."
)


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
    in_main_thread = threading.current_thread() is threading.main_thread()
    if workers.timeout is None or not (in_main_thread and hasattr(signal, "setitimer")):
        yield
        return

    def ring(*_: object) -> None:
        raise workers.out_of_time()

    previous = signal.signal(signal.SIGALRM, ring)
    # A little late, so that a wait for workers ends by its own deadline, at a tidy point.
    signal.setitimer(signal.ITIMER_REAL, min(workers.timeout + 0.3, LONGEST_ALARM))
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
