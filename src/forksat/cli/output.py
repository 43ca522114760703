"""Prints results on standard output, and everything else on standard error."""

import errno
import io
import json
import os
import re
import sys
from collections.abc import Iterable
from typing import Any, Protocol, TextIO

import click

from forksat.core.errors import InputError

GOOD = "is sortable|valid|Certified|proved complete for all lengths|proved|No disagreements"
BAD = "is unsortable|REJECTED|Refuted|refuted|DISAGREEMENT"
HIGHLIGHT = re.compile(rf"\b(?P<green>{GOOD})\b|\b(?P<red>{BAD})\b|(?P<yellow>\[[0-9]+\])")


class Result(Protocol):
    def to_json(self) -> dict[str, Any]: ...


def report(result: Result, as_json: bool) -> None:
    if as_json:
        print_lines([json.dumps(result.to_json())])
    else:
        print_text(str(result))


def print_text(text: str) -> None:
    """Print prose, with its verdicts in colour if this is a terminal that wants colour."""
    if sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb":
        text = HIGHLIGHT.sub(lambda word: click.style(word[0], word.lastgroup, bold=True), text)
        return click.echo(text)  # It knows how to colour a Windows console.
    print_lines([text])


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
