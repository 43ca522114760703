"""The evidence that a run has finished, by the name of the obligation that it meets."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from forksat.certificates.checkpoint import Checkpoint, Header, open_checkpoint
from forksat.certificates.issuing import require_destination
from forksat.core.errors import InputError, Rejected
from forksat.core.permutations import Perm
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers

Task = TypeVar("Task")


class Evidence(NamedTuple):
    """A line of a certificate, with the patterns of the invariant and the members that it cites."""

    line: bytes
    patterns: frozenset[Any] = frozenset()
    members: frozenset[Perm] = frozenset()


Recheck = Callable[[bytes], tuple[str, Evidence]]
"""Names the obligation that a kept line meets. Raises ``Rejected`` if the line is of no use."""


class Workbook:
    """Does each task once, counting what a checkpoint holds, and adds the rest to it."""

    def __init__(self, workers: Workers, checkpoint: Checkpoint | None) -> None:
        self.workers, self._checkpoint = workers, checkpoint
        self._done: dict[str, Evidence] = {}

    def restore(self, recheck: Recheck) -> None:
        """Take up the checkpoint's lines that pass the checker."""
        if self._checkpoint is None:
            return
        lines, self._checkpoint.kept = self._checkpoint.kept, []
        rechecked = self.workers.map(partial(_if_passed, recheck), lines, "resuming", 64)
        passed = list(filter(None, rechecked))
        self._done.update(passed)
        if lines:
            warnings.warn(
                f"resuming from {self._checkpoint.path}: {len(passed):,} of its {len(lines):,} "
                "lines of evidence pass the checker, and are kept",
                stacklevel=2,
            )

    def gather(
        self,
        prove: Callable[[Task], Evidence],
        tasks: Mapping[str, Task],
        label: str,
        batch: int = 8,
    ) -> Iterator[Evidence]:
        """The evidence for each of the named tasks: first the old, then the new as it comes."""
        todo = [name for name in tasks if name not in self._done]
        yield from [self._done[name] for name in tasks if name in self._done]
        results = self.workers.map(prove, [tasks[name] for name in todo], label, batch)
        for name, evidence in zip(todo, results, strict=True):
            self._done[name] = evidence
            if self._checkpoint:
                self._checkpoint.append(evidence.line)
            yield evidence

    def lines(self, names: Iterable[str]) -> list[bytes]:
        return [self._done[name].line for name in names]

    def prove_all(
        self, prove: Callable[[Task], Evidence], tasks: Mapping[str, Task], label: str
    ) -> list[bytes]:
        """The line for each of the named tasks, in their order."""
        list(self.gather(prove, tasks, label, batch=32))
        return self.lines(tasks)


@contextmanager
def open_workbook(
    header: Header, certificate: FilePath | None, checkpoint: FilePath | None, workers: Workers
) -> Iterator[Workbook]:
    """The workbook of one run. Its checkpoint is deleted if the run ends well, and kept if not."""
    require_destination(certificate)
    if certificate and checkpoint and Path(certificate).resolve() == Path(checkpoint).resolve():
        raise InputError("the certificate and the checkpoint must be different files")
    kept = None if checkpoint is None else open_checkpoint(checkpoint, header)
    if kept is None:
        yield Workbook(workers, None)
        return
    try:
        yield Workbook(workers, kept)
    except BaseException:
        kept.close(finished=False)
        if not kept.is_empty:
            message = f"finished work is kept in {kept.path}; run again to resume"
            warnings.warn(message, stacklevel=3)
        raise
    kept.close(finished=True)


def _if_passed(recheck: Recheck, line: bytes) -> tuple[str, Evidence] | None:
    try:
        return recheck(line)
    except Rejected:
        return None
