"""What ``Workers`` needs from a place that runs tasks."""

from collections.abc import Callable
from typing import Any, Protocol


class WorkerLost(Exception):
    """A worker died. Starting the backend again may help."""


class Backend(Protocol):
    window: int
    """How many tasks to keep in flight."""

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """Start a task, and return a future with a ``result`` method."""

    def is_done(self, future: Any, patience: float) -> bool:
        """Wait up to ``patience`` seconds for the future."""

    def close(self) -> None:
        """Stop every task."""
