"""Temporary files for tasks.

A worker may be killed at any moment, and then tidies nothing. So no task writes the user's files:
it returns the bytes, and the caller writes them. And a task's temporary files either have no name,
or are in a folder that the caller deletes.
"""

import tempfile
from collections.abc import Callable, Sequence
from functools import partial

from forksat.runtime.files import explained
from forksat.runtime.workers import Result, Task, Workers


def map_with_scratch(
    workers: Workers, function: Callable[[Task], Result], tasks: Sequence[Task], label: str
) -> list[Result]:
    """Like ``workers.map``, but whatever the tasks get from ``tempfile`` is gone afterwards."""
    if workers.scheduler or not workers.jobs:
        return list(workers.map(function, tasks, label))  # Such tasks are never killed.
    with explained("make", "a temporary folder"):
        scratch = tempfile.TemporaryDirectory(prefix="forksat-", ignore_cleanup_errors=True)
    with scratch as folder:
        try:
            return list(workers.map(partial(_run_with_scratch, folder, function), tasks, label))
        except BaseException:
            workers.close()  # Or they would go on writing in the folder.
            raise


def _run_with_scratch(folder: str, function: Callable[[Task], Result], task: Task) -> Result:
    usual, tempfile.tempdir = tempfile.tempdir, folder
    try:
        return function(task)
    finally:
        tempfile.tempdir = usual
