"""What ``Workers`` needs from a place that runs tasks."""

import signal
from collections.abc import Callable
from typing import Any, Protocol


class WorkerLost(Exception):
    """A task's worker died, and the message says how. Submitting the task again may help."""


def how_it_ended(status: int) -> str:
    if status < 0:
        return f"died of signal {-status} ({signal.strsignal(-status)})"
    return f"exited with status {status if status < 2**16 else hex(status)}"  # Windows has 32 bits.


class Backend(Protocol):
    window: int
    """How many tasks to keep in flight."""

    def renew(self) -> None:
        """Take note that a new map begins. The caller's code or folder may have changed."""

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """Start a task, and return its future."""

    def result(self, future: Any, patience: float) -> Any:
        """The task's result, or None if it has not finished within ``patience`` seconds."""

    def abandon(self, future: Any) -> None:
        """Drop a task whose result nobody wants. If it has started, it may run to its end."""

    def close(self) -> None:
        """Stop every task."""
