"""Command lines as this system writes them. On Windows, a backslash is part of a path."""

import os
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path

from forksat.core.errors import InputError
from forksat.runtime.files import FilePath


def split_command(command: str) -> list[str]:
    """The words of a command. The path of a program is one word, even with spaces in it."""
    if ("/" in command or os.sep in command) and os.path.isfile(command):  # noqa: PTH113
        return [command]
    try:
        return _split(command)
    except ValueError as error:
        raise InputError(f"cannot split the command {command!r:.80}: {error}") from None


if sys.platform == "win32":

    def _split(command: str) -> list[str]:
        import ctypes

        parse, count = ctypes.WinDLL("shell32").CommandLineToArgvW, ctypes.c_int()
        parse.restype = ctypes.POINTER(ctypes.c_wchar_p)
        # The first word has rules of its own, and an empty line would stand for this program.
        words = parse(f"first {command}", ctypes.byref(count))
        try:
            return list(words[1 : count.value])
        finally:
            ctypes.WinDLL("kernel32").LocalFree(words)

    def join_command(words: Sequence[str]) -> str:
        from subprocess import list2cmdline

        return list2cmdline(words)

    def in_folder(folder: FilePath, command: str) -> str:
        """Unlike ``cd``, this changes the drive too, in cmd, PowerShell 7 and bash alike."""
        return f'pushd "{Path(folder).absolute()}" && {command}'

else:
    _split, join_command = shlex.split, shlex.join

    def in_folder(folder: FilePath, command: str) -> str:
        return f"cd {shlex.quote(str(Path(folder).absolute()))} && {command}"
