"""Files that may be compressed with gzip or xz, as SAT solvers and their benchmarks are."""

import gzip
import io
import lzma
import zlib
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from forksat.core.errors import InputError
from forksat.runtime.files import FilePath, atomic, bounded, name_of, read_bytes

LINES_AT_A_TIME = 10_000


def write_by_ending(path: FilePath, lines: Iterable[str]) -> None:
    """Write the lines as they come, compressed if the name ends in .gz or .xz.

    The same lines give the same bytes. Both levels are low, since higher ones take ten times as
    long on a formula, and save little.
    """
    with atomic(path) as stream:
        match Path(path).suffix.lower():
            case ".gz":
                with gzip.GzipFile("", "wb", 3, stream, mtime=0) as packed:
                    _write(packed, lines)
            case ".xz":
                with lzma.LZMAFile(stream, "wb", preset=1) as packed_more:
                    _write(packed_more, lines)
            case _:
                _write(stream, lines)


def _write(stream: BinaryIO | io.BufferedIOBase, lines: Iterable[str]) -> None:
    waiting = iter(lines)
    while some := list(islice(waiting, LINES_AT_A_TIME)):
        stream.write("\n".join([*some, ""]).encode())


def read_unpacked(path: FilePath) -> bytes:
    """The file's bytes, unpacked if they start as gzip or xz does. The limit is on the result."""
    data = read_bytes(path)
    try:
        if data.startswith(b"\x1f\x8b"):
            return bounded(gzip.GzipFile(fileobj=io.BytesIO(data)), path)
        if data.startswith(b"\xfd7zXZ\0"):
            return bounded(lzma.LZMAFile(io.BytesIO(data)), path)
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        raise InputError(f"{name_of(path)} is a damaged compressed file: {error}") from None
    return data
