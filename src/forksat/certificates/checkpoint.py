"""Keeps finished evidence on disk, so that a run can resume.

A checkpoint is a header and then lines of evidence, exactly as a certificate would hold them. It is
only ever appended to, so a kill or a full disk can spoil at most the last line. Nothing in it is
believed: the run that resumes checks each line again.
"""

import os
import sys
import warnings
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from forksat.certificates.issuing import json_line
from forksat.checker import reading
from forksat.core.errors import InputError, Rejected
from forksat.runtime.files import FilePath, atomic, explained

Header = dict[str, object]

VERSIONS = (1, 2, 3)
MAX_HEADER_BYTES = 2**16


class CachePath(os.PathLike[str]):
    """A checkpoint's place that forksat chose. Trouble with such a file never stops a run."""

    def __init__(self, path: Path) -> None:
        self._path = path

    def __fspath__(self) -> str:
        return str(self._path)

    __str__ = __fspath__


def cached_checkpoint(name: str) -> CachePath:
    """The place for a checkpoint of this name in the user's cache directory."""
    return CachePath(_cache_folder() / f"{name}.checkpoint")


def _cache_folder() -> Path:
    """The system's own place, unless the user names one, or has checkpoints in Linux's."""
    if named := os.environ.get("XDG_CACHE_HOME"):
        return Path(named, "forksat")
    folder = Path(os.path.expanduser("~/.cache/forksat"))  # noqa: PTH111
    with suppress(OSError):
        if sys.platform == "linux" or any(folder.glob("*.checkpoint")):
            return folder
    from platformdirs import user_cache_path

    return user_cache_path("forksat", appauthor=False)


def _is_planted(path: FilePath) -> bool:
    """The user never named a link in the cache, so what it leads to is not forksat's to touch."""
    return isinstance(path, CachePath) and Path(path).is_symlink()


def has_header(path: FilePath, header: Header) -> bool:
    """Whether the file is there, and starts with this header."""
    try:
        if _is_planted(path) or not Path(path).is_file():
            return False
        with Path(path).open("rb") as stream:
            return _header_in(stream) == header
    except OSError:
        return False


def _header_in(stream: BinaryIO) -> Header:
    try:
        return reading.record(stream.readline(MAX_HEADER_BYTES))
    except Rejected:
        return {}


def _claim_in(header: Header) -> Header:
    return {key: value for key, value in header.items() if key not in ("checkpoint", "method")}


class Checkpoint:
    """An open checkpoint. ``kept`` holds the lines that were there already."""

    def __init__(self, path: FilePath, header: Header) -> None:
        self.path = Path(path)
        with explained("use the checkpoint", path):
            if self.path.exists() and not self.path.is_file():
                raise InputError(f"the checkpoint {path} is not a regular file")
            if not self.path.exists() or not self.path.stat().st_size:
                with atomic(path) as stream:
                    stream.write(json_line(header))
            with self.path.open("rb") as stream:
                self._require(header, _header_in(stream))
                lines = stream.readlines()
            self.kept = [
                line.strip() + b"\n" for line in lines if line.endswith(b"\n") and line.strip()
            ]
            self.is_empty = not self.kept
            self._stream = self.path.open("ab", buffering=0)
        if lines and not lines[-1].endswith(b"\n"):
            self.append(b"\n")

    def _require(self, header: Header, found: Header) -> None:
        if "checkpoint" not in found:
            raise InputError(f"{self.path} is not a checkpoint, and was left as it is")
        if found["checkpoint"] not in VERSIONS:
            raise InputError(
                f"{self.path} is a checkpoint of version {found['checkpoint']!r:.40}, "
                "and this release reads versions 1, 2 and 3"
            )
        if _claim_in(found) != _claim_in(header):
            claim = ", ".join(f"{key} = {value}" for key, value in _claim_in(found).items())
            claim = "the arc patterns" if found.get("claim") == "patterns" else claim
            raise InputError(f"{self.path} is the checkpoint of another claim: {claim:.200}")
        if found != header:
            method = found.get("method", "direct")
            raise InputError(f"{self.path} is the checkpoint of another method: {method}")

    def append(self, line: bytes) -> None:
        with explained("write the checkpoint", self.path):
            while line:
                line = line[self._stream.write(line) :]
        self.is_empty = False

    def close(self, finished: bool) -> None:
        """Close the file, and delete it if there is nothing to resume."""
        self._stream.close()
        if finished or self.is_empty:
            try:
                self.path.unlink(missing_ok=True)
            except OSError as error:  # On Windows, another program may have it open.
                warnings.warn(f"cannot delete {self.path}: {error.strerror}", stacklevel=2)


class CachedCheckpoint(Checkpoint):
    """A checkpoint that the user did not ask for. It warns where another would stop the run."""

    def __init__(self, path: CachePath, header: Header) -> None:
        self._is_writable = True
        with explained("use the checkpoint", path):
            if _is_planted(path):
                raise OSError("it is a symbolic link")
            Path(path).parent.mkdir(parents=True, exist_ok=True)
            _mend_header(Path(path), header)
        super().__init__(path, header)

    def append(self, line: bytes) -> None:
        if self._is_writable:
            try:
                super().append(line)
            except InputError as error:
                self._is_writable = False
                warnings.warn(f"{error}; the run goes on, and keeps no more work", stacklevel=2)

    def close(self, finished: bool) -> None:
        with suppress(OSError):
            super().close(finished)


def _mend_header(path: Path, header: Header) -> None:
    """Replace a wrong header. The lines below it can stay, since each is checked again."""
    if path.is_file() and path.stat().st_size and not has_header(path, header):
        _, _, evidence = path.read_bytes().partition(b"\n")
        with atomic(path) as stream:
            stream.write(json_line(header) + evidence)
        warnings.warn(
            f"the header of the checkpoint {path} was damaged, and is mended", stacklevel=2
        )


def open_checkpoint(path: FilePath, header: Header) -> Checkpoint | None:
    """The checkpoint, or None if it belongs in the cache and cannot be kept there."""
    if not isinstance(path, CachePath):
        return Checkpoint(path, header)
    try:
        return CachedCheckpoint(path, header)
    except InputError as error:
        warnings.warn(f"{error}, so this run keeps no checkpoint", stacklevel=2)
        return None
