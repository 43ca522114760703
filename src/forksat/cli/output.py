"""Prints results on standard output, and everything else on standard error."""

import errno
import io
import json
import os
import sys
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, TextIO

import click

from forksat.core.errors import InputError

COLOURS = {True: "green", False: "red"}


class Result(Protocol):
    def headline(self) -> str: ...

    def to_json(self) -> dict[str, Any]: ...


def report(result: Result, as_json: bool, verdict: bool | None = None) -> None:
    """Print a result. Its headline is green or red by the ``verdict``, if there is one."""
    if as_json:
        print_lines([json.dumps(result.to_json())])
    else:
        print_text(str(result), {result.headline(): verdict})


def print_text(text: str, verdicts: Mapping[str, bool | None]) -> None:
    """Print a text. On a terminal that wants colour, each headline has that of its verdict."""
    if not sys.stdout.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return print_lines([text])
    for headline, verdict in verdicts.items():
        if verdict is not None:
            text = text.replace(headline, click.style(headline, COLOURS[verdict], bold=True), 1)
    click.echo(text)  # It knows how to colour a Windows console.


def print_document(lines: Iterable[str]) -> None:
    """Print what could be a file. Redirected, it has a file's bytes, whatever the console's."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8", newline="\n")
    print_lines(lines)


def print_lines(lines: Iterable[str]) -> None:
    try:
        sys.stdout.writelines(f"{line}\n" for line in lines)
        sys.stdout.flush()
    except OSError as error:
        # Otherwise Python would flush again as it exits, and print a second error.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise InputError(f"cannot write standard output: {error.strerror or error}") from None


def tell(message: str) -> None:
    click.echo(f"forksat: {message}", err=True)


class _Pipe(io.FileIO):
    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows reports the second.
                raise
            return len(data)


def forgiving(stream: TextIO | None) -> TextIO:
    """The stream, made to take any character, and to drop its output once the reader has gone.

    So the exit code still gives the verdict.
    """
    if stream is None:
        return io.StringIO()
    if not isinstance(stream, io.TextIOWrapper):
        return stream  # It is a notebook's, or an editor's.
    if stream.isatty():
        stream.reconfigure(errors="backslashreplace")
        return stream
    pipe = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
    return io.TextIOWrapper(pipe, stream.encoding, "backslashreplace")
