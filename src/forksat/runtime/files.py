"""Reads files with clear errors, and writes them so that no half-written file is ever seen."""

import io
import os
import sys
import time
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from forksat.core.errors import InputError
from forksat.limits import limit

FilePath = str | os.PathLike[str]

STANDARD_STREAM = "-"
MAX_INPUT_BYTES = limit("input bytes")
CHUNK_BYTES = 2**16
RENAMING_PAUSES = (0.01, 0.05, 0.2, 0.5, 1)
PACKED_ENDINGS = {
    *(".7z", ".br", ".bz", ".bz2", ".bz3", ".bzip2", ".gz", ".gzip", ".lz", ".lz4", ".lzma"),
    *(".lzo", ".rar", ".sz", ".tar", ".tbz", ".tbz2", ".tgz", ".txz", ".xz", ".z", ".zip"),
    *(".zst", ".zstd"),
}


def name_of(path: FilePath) -> str:
    return "standard input" if path == STANDARD_STREAM else os.fspath(path)


@contextmanager
def explained(action: str, path: FilePath) -> Iterator[None]:
    """Report an operating system error as bad input, with the file and the cause."""
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot {action} {name_of(path)}: {error.strerror or error}") from None


@contextmanager
def opened(path: FilePath) -> Iterator[io.BufferedReader]:
    """A file to read as bytes. ``-`` is standard input."""
    with explained("read", path):
        if path == STANDARD_STREAM:
            if sys.stdin is None:
                raise OSError("it is closed")
            yield io.BufferedReader(io.BytesIO(bounded(sys.stdin.buffer, path)))
        elif Path(path).is_dir():
            raise OSError("Is a directory")  # Windows would say that permission is denied.
        else:
            with Path(path).open("rb") as stream:
                yield stream


def read_bytes(path: FilePath) -> bytes:
    with opened(path) as stream:
        return bounded(stream, path)


def bounded(stream: BinaryIO | io.BufferedIOBase, path: FilePath) -> bytes:
    """The rest of the stream. It comes in chunks, since a read reserves all that it asks for."""
    data = io.BytesIO()
    while chunk := stream.read(CHUNK_BYTES):
        data.write(chunk)
        if data.tell() > MAX_INPUT_BYTES:
            raise InputError(f"{name_of(path)} is over the size limit of {MAX_INPUT_BYTES:,} bytes")
    return data.getvalue()


def make_directory(path: FilePath) -> Path:
    with explained("make the directory", path):
        Path(path).mkdir(parents=True, exist_ok=True)
    return Path(path)


def require_writable(path: FilePath) -> None:
    """Fail now, and not after the work, if the file cannot be written."""
    target = Path(path)
    with explained("write", path):
        if target.is_dir():
            raise InputError(f"cannot write {name_of(path)}: it is a directory")
        if not _is_special(target):
            probe = _draft_of(target.resolve())
            try:
                probe.touch()
            finally:
                probe.unlink(missing_ok=True)


def require_known_packing(path: FilePath, known: Collection[str]) -> None:
    """Refuse a name that promises a compression or an archive that its writer cannot make."""
    ending = Path(path).suffix
    if ending.lower() in PACKED_ENDINGS and ending.lower() not in known:
        raise InputError(
            f"cannot write {name_of(path)}: forksat does not pack it as {ending}; "
            f"to compress it, end the name with {' or '.join(known)}"
        )


@contextmanager
def atomic(path: FilePath) -> Iterator[BinaryIO]:
    """A stream whose bytes replace the file only once they are all on disk."""
    require_writable(path)
    target = Path(path)
    with explained("write", path):
        if _is_special(target):
            with target.open("wb") as stream:
                yield stream
            return
        draft = _draft_of(target.resolve())
        try:
            with draft.open("wb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            _rename(draft, target.resolve())
        finally:
            draft.unlink(missing_ok=True)


def _rename(draft: Path, target: Path) -> None:
    """Windows renames no open file, and a virus scanner opens each new one for a moment."""
    if sys.platform != "win32":
        return os.replace(draft, target)  # noqa: PTH105
    for pause in RENAMING_PAUSES:
        with suppress(PermissionError):
            return os.replace(draft, target)  # noqa: PTH105
        time.sleep(pause)
    raise OSError("it is read-only, or open in another program")


def write_lines(path: FilePath, lines: Iterable[str]) -> None:
    with atomic(path) as stream:
        stream.writelines(f"{line}\n".encode() for line in lines)


def _is_special(target: Path) -> bool:
    """A device or a pipe is written to, never replaced."""
    return target.exists() and not target.is_file()


def _draft_of(target: Path) -> Path:
    return target.with_name(f".forksat-{os.urandom(6).hex()}.part")
