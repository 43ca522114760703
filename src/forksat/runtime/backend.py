"""What ``Workers`` needs from a place that runs tasks."""

from collections.abc import Callable
from typing import Any, Protocol


class WorkerLost(Exception):
    """A task's worker died, and the message says how. Submitting the task again may help."""


class Backend(Protocol):
    window: int
    """How many tasks to keep in flight."""

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """Start a task, and return its future."""

    def result(self, future: Any, patience: float) -> Any:
        """The task's result, or None if it has not finished within ``patience`` seconds."""

    def abandon(self, future: Any) -> None:
        """Drop a task whose result nobody wants. If it has started, it may run to its end."""

    def close(self) -> None:
        """Stop every task."""
