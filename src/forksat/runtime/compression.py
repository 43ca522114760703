"""Files that may be compressed with gzip, xz or bzip2, as SAT solvers' benchmarks are."""

import bz2
import gzip
import io
import lzma
import zlib
from collections.abc import Callable, Iterable
from contextlib import nullcontext
from functools import partial
from itertools import islice
from pathlib import Path
from typing import BinaryIO, NamedTuple

from forksat.core.errors import InputError
from forksat.runtime.files import (
    FilePath,
    atomic,
    bounded,
    name_of,
    read_bytes,
    require_known_packing,
    require_writable,
)

LINES_AT_A_TIME = 10_000


class Compression(NamedTuple):
    first_bytes: bytes
    writer: Callable[[BinaryIO], io.BufferedIOBase]
    reader: Callable[[BinaryIO], io.BufferedIOBase]


COMPRESSIONS = {
    ".gz": Compression(b"\x1f\x8b", lambda to: gzip.GzipFile("", "wb", 3, to, mtime=0), gzip.open),
    ".xz": Compression(b"\xfd7zXZ\0", partial(lzma.LZMAFile, mode="wb", preset=1), lzma.open),
    ".bz2": Compression(b"BZh", partial(bz2.BZ2File, mode="wb"), bz2.open),
}
"""Gzip and xz are at low levels: higher ones take ten times as long, and save little."""


def require_writable_by_ending(path: FilePath) -> None:
    """Fail now, and not after the work, if ``write_by_ending`` would."""
    require_known_packing(path, COMPRESSIONS)
    require_writable(path)


def write_by_ending(path: FilePath, lines: Iterable[str]) -> None:
    """Write the lines as they come, compressed as the name says."""
    require_known_packing(path, COMPRESSIONS)
    with atomic(path) as stream:
        _write(stream, path, lines)


def bytes_by_ending(path: FilePath, lines: Iterable[str]) -> bytes:
    """What ``write_by_ending`` would write. The same lines give the same bytes."""
    stream = io.BytesIO()
    _write(stream, path, lines)
    return stream.getvalue()


def _write(stream: BinaryIO, path: FilePath, lines: Iterable[str]) -> None:
    compression = COMPRESSIONS.get(Path(path).suffix.lower())
    waiting = iter(lines)
    with compression.writer(stream) if compression else nullcontext(stream) as packed:
        while some := list(islice(waiting, LINES_AT_A_TIME)):
            packed.write("\n".join([*some, ""]).encode())


def read_unpacked(path: FilePath) -> bytes:
    """The file's bytes, unpacked if they start as packed ones do. The limit is on the result."""
    data = read_bytes(path)
    try:
        for compression in COMPRESSIONS.values():
            if data.startswith(compression.first_bytes):
                return bounded(compression.reader(io.BytesIO(data)), path)
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        raise InputError(f"{name_of(path)} is a damaged compressed file: {error}") from None
    return data
