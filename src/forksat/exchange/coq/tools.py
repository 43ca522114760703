"""Coq's programs on this machine. From version 9 Coq is called Rocq, and they have other names."""

import shutil
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

from forksat.core.errors import InputError
from forksat.crosschecking.confinement import confined

CLOSED = "Closed under the global context"
LOAD_PATH = ("-Q", ".", "Forksat")
BUILD_FOLDER = ".forksat-build"


class Tools(NamedTuple):
    compiler: tuple[str, ...]
    makefile_writer: tuple[str, ...]


COQ = Tools(("coqc",), ("coq_makefile",))
ROCQ = Tools(("rocq", "compile"), ("rocq", "makefile"))


def installed() -> Tools:
    """Coq's, unless only Rocq's are here."""
    return ROCQ if shutil.which("rocq") and not shutil.which("coqc") else COQ


def build_command(sources: Sequence[str], last: str) -> str:
    """A command that builds the sources, and fails unless ``last`` prints ``CLOSED``.

    Make and Coq both act on files that they find around them, so the build is in an empty folder,
    with copies of the sources and nothing else. The sources can print what they like as they are
    compiled, so only the first line from ``last``, which is compiled alone, counts.
    """
    compiler, writer = (" ".join([*tool, *LOAD_PATH]) for tool in installed())
    steps = (
        f"rm -rf {BUILD_FOLDER}",
        f"mkdir {BUILD_FOLDER}",
        f"tar -chf {BUILD_FOLDER}/sources.tar {' '.join(sources)}",
        f"cd {BUILD_FOLDER}",
        "tar -xmf sources.tar",
        f"{writer} -o CoqMakefile *.v */*.v",
        "make -f CoqMakefile -j2",
        f"{compiler} {last} | head -n 1 | grep '^{CLOSED}'",
    )
    # sh, cmd and PowerShell read double quotes alike, if there is no $, %, ` or " inside.
    return f'sh -c "{" && ".join(steps)}"'


def compile_in(folder: Path, *arguments: str) -> tuple[int, str, str]:
    """Run the compiler, and return its exit status, its output and its errors."""
    compiler = installed().compiler
    if not shutil.which(compiler[0]):
        advice = "on Debian 12, apt-get install coq" if sys.platform == "linux" else "install it"
        raise InputError(f"this needs Coq, and neither coqc nor rocq is on the path: {advice}")
    with TemporaryFile() as errors:
        with confined([*compiler, *arguments], errors, folder) as process:
            output, _ = process.communicate()
        errors.seek(0)
        texts = (data.decode(errors="replace").strip() for data in (output, errors.read()))
        return process.returncode, next(texts), next(texts)
