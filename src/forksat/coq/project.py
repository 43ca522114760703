"""The files of a Coq project, and the programs that build it. From version 9, Coq is called Rocq.

The lists that a reader must look at are written as plain terms, in files with no evidence.
A generated file is required, and never imported, so that it can shadow no name in a statement.
"""

import re
import shutil
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile
from textwrap import fill
from typing import NamedTuple

from forksat.core.errors import InputError
from forksat.runtime.files import FilePath, explained, make_directory, read_bytes, write_lines
from forksat.runtime.programs import confined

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


Files = dict[str, list[str]]
"""The lines of each file, under its path in the project."""

_PACKAGED = Path(__file__).with_name("sources")
SOURCES = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).resolve().parents[3] / "proofs/coq"
"""A wheel holds a copy of ``proofs/coq``. A checkout and an editable install use the original."""

ASSUMPTIONS = "Assumptions.v"
COMPILED = (".vo", ".vos", ".vok", ".vio", ".glob")

GENERATED = "(* Written by forksat. *)"


def claim_comment(sentence: str, defining: str = "Statement.v defines") -> str:
    advice = f'{defining} the words. Coq must print "{CLOSED}".'
    return fill(f"(** {sentence} {advice} *)", width=100, subsequent_indent="    ")


def whole_project(data: Files, claim: list[str]) -> Files:
    assumptions = ["From Forksat Require Claim.", "Print Assumptions Forksat.Claim.claim."]
    files = data | {"Claim.v": [*claim, "", "Print Assumptions claim."], ASSUMPTIONS: assumptions}
    waiting = list(files.values())
    while waiting:
        for name in required_by(waiting.pop()) - files.keys():
            files[name] = _source(name)
            waiting.append(files[name])
    return files | {"_CoqProject": ["-Q . Forksat", *sorted(files)]}


def required_by(lines: list[str]) -> set[str]:
    """The files of the project that a source requires. Each is named in full, from ``Forksat``."""
    sentences = re.findall(
        r"From Forksat Require (?:Import |Export )?(.*?)\.\s", "\n".join([*lines, ""]), re.S
    )
    return {f"{module.replace('.', '/')}.v" for modules in sentences for module in modules.split()}


def _source(name: str) -> list[str]:
    if not (SOURCES / name).is_file():
        raise InputError(f"the Coq sources are missing from {SOURCES}, so install forksat again")
    return read_bytes(SOURCES / name).decode().splitlines()


def command_for(files: Files) -> str:
    """Checks an exported project, from inside its folder."""
    sources = [name for name in sorted(files) if name.endswith(".v")]
    return build_command(sources, ASSUMPTIONS)


def remove_compiled(directory: FilePath, files: Files) -> None:
    """A reader who steps through the sources must not be shown what older ones compiled to."""
    compiled = [Path(directory, name).with_suffix(ending) for name in files for ending in COMPILED]
    for path in compiled:
        with explained("delete", path), suppress(FileNotFoundError, NotADirectoryError):
            path.unlink()


def write_files(directory: FilePath, files: Files) -> None:
    """A file that is already right is left alone, so that `make formal` need not check it again."""
    for name, lines in files.items():
        path = Path(directory, name)
        make_directory(path.parent)
        content = "".join(f"{line}\n" for line in lines).encode()
        if not path.is_file() or read_bytes(path) != content:
            write_lines(path, lines)
