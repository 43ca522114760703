"""Keeps finished evidence on disk, so that a run can resume.

A checkpoint is a header and then lines of evidence, exactly as a certificate would hold them. It is
only ever appended to, so a kill or a full disk can spoil at most the last line. Nothing in it is
believed: the run that resumes checks each line again.
"""

import os
from pathlib import Path

from forksat.checker import reading
from forksat.checker.claims import Reach
from forksat.core.errors import InputError, Rejected
from forksat.core.machine import Capacity
from forksat.formats.capacities import capacities_json
from forksat.formats.certificates import json_line
from forksat.runtime.files import FilePath, atomic, explained

VERSION = 1


def default_checkpoint(s: Capacity, t: Capacity, max_length: int | None) -> Path:
    """The place for this claim in the user's cache directory."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111
    reach = "all" if max_length is None else max_length
    return cache / "forksat" / f"U-{s}-{t}-{reach}.checkpoint"


class Checkpoint:
    """An open checkpoint. ``kept`` holds the lines that were there already."""

    def __init__(self, path: FilePath, s: Capacity, t: Capacity, reach: Reach) -> None:
        self.path = Path(path)
        header = {"checkpoint": VERSION, **capacities_json(s, t), "complete_to": reach}
        with explained("use the checkpoint", path):
            if self.path.exists() and not self.path.is_file():
                raise InputError(f"the checkpoint {path} is not a regular file")
            if not self.path.exists() or not self.path.stat().st_size:
                with atomic(path) as stream:
                    stream.write(json_line(header))
            with self.path.open("rb") as stream:
                self._require(header, stream.readline(1000))
                lines = stream.readlines()
            self.kept = [line for line in lines if line.endswith(b"\n") and line.strip()]
            self.is_empty = not self.kept
            self._stream = self.path.open("ab", buffering=0)
        if lines and not lines[-1].endswith(b"\n"):
            self.append(b"\n")

    def _require(self, header: reading.Record, first_line: bytes) -> None:
        try:
            found = reading.record(first_line)
        except Rejected:
            found = {}
        if "checkpoint" not in found:
            raise InputError(f"{self.path} is not a checkpoint, and was left as it is")
        if found["checkpoint"] != VERSION:
            raise InputError(
                f"{self.path} is a checkpoint of version {found['checkpoint']!r}, "
                f"and this release reads version {VERSION}"
            )
        if found != header:
            claim = ", ".join(f"{key} = {found.get(key)}" for key in ("s", "t", "complete_to"))
            raise InputError(f"{self.path} is the checkpoint of another claim: {claim}")

    def append(self, line: bytes) -> None:
        with explained("write the checkpoint", self.path):
            while line:
                line = line[self._stream.write(line) :]
        self.is_empty = False

    def close(self, finished: bool) -> None:
        """Close the file, and delete it if there is nothing to resume."""
        self._stream.close()
        if finished or self.is_empty:
            self.path.unlink(missing_ok=True)
