"""The files of a Coq project: the generated ones, and the checkers that they are for.

The lists that a reader must look at are written as plain terms, in files with no evidence.
A generated file is required, and never imported, so that it can shadow no name in a statement.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from textwrap import fill

from forksat.core.errors import InputError
from forksat.exchange.coq import text
from forksat.exchange.coq.basis import BasisEvidence
from forksat.exchange.coq.theorem import TheoremEvidence
from forksat.exchange.coq.tools import build_command
from forksat.runtime.files import FilePath, explained, make_directory, read_bytes, write_lines

Files = dict[str, list[str]]
"""The lines of each file, under its path in the project."""

_PACKAGED = Path(__file__).with_name("sources")
SOURCES = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).resolve().parents[4] / "proofs/coq"
"""A wheel holds a copy of ``proofs/coq``. A checkout and an editable install use the original."""

ASSUMPTIONS = "Assumptions.v"
COMPILED = (".vo", ".vos", ".vok", ".vio", ".glob")

GENERATED = "(* Written by forksat. *)"
FOR_LISTS = [
    GENERATED,
    "From Coq Require Import List.",
    "From Forksat Require Import Statement.",
    "Import ListNotations.",
    "",
]
FOR_EVIDENCE = [GENERATED, "From Forksat Require Import Bases.Decoding.", ""]


def theorem_files(theorem: TheoremEvidence) -> Files:
    terms = list(map(text.pattern_term, theorem.patterns))
    return {
        "Data/ArcPatterns.v": [
            *FOR_LISTS,
            *text.list_definition("arc_patterns", "arc_pattern", terms),
        ],
        "Data/TheoremEvidence.v": [
            *FOR_EVIDENCE,
            *text.text_definitions("outline", theorem.outline),
            *text.text_definitions("cases", theorem.cases),
            "Definition evidence := read_theorem outline cases.",
        ],
    }


def basis_files(bases: Sequence[BasisEvidence]) -> Files:
    return {
        "Data/Bases.v": [*FOR_LISTS, *(line for basis in bases for line in _members(basis))],
        "Data/BasisEvidence.v": [*FOR_EVIDENCE, *(x for basis in bases for x in _evidence(basis))],
    }


def _members(basis: BasisEvidence) -> Iterator[str]:
    terms = list(map(text.list_term, basis.members))
    yield from text.list_definition(f"U_{basis.s}_{basis.t}", "(list nat)", terms)
    yield ""


def _evidence(basis: BasisEvidence) -> Iterator[str]:
    name = f"{basis.s}_{basis.t}"
    yield from text.text_definitions(f"trees_{name}", basis.trees)
    yield from text.text_definitions(f"members_{name}", basis.proofs)
    yield f"Definition evidence_{name} := read_basis trees_{name} members_{name}."


def theorem_project(theorem: TheoremEvidence) -> Files:
    claim = [
        _comment(
            "For all s and t, a permutation is sortable exactly when it contains none of the "
            f"{len(theorem.patterns)} arc patterns in Data/ArcPatterns.v."
        ),
        "From Forksat Require Import Statement.",
        "From Forksat Require Bases.Checked Data.ArcPatterns.",
        "",
        "Notation arc_patterns := Forksat.Data.ArcPatterns.arc_patterns.",
        "",
        "Theorem claim : describes_every_class arc_patterns.",
        "Proof. exact Checked.arc_patterns_describe_every_class. Qed.",
    ]
    return _project(theorem_files(theorem), claim)


def basis_project(theorem: TheoremEvidence, basis: BasisEvidence) -> Files:
    name = f"{basis.s}_{basis.t}"
    capacities = f"{text.capacity_term(basis.s)} {text.capacity_term(basis.t)}"
    claim = [
        _comment(
            f"The minimal permutations that the ({basis.s},{basis.t}) forkstack cannot sort are "
            "exactly those listed here."
        ),
        *FOR_LISTS[1:-1],
        "From Forksat Require Bases.Checked Data.BasisEvidence.",
        "",
        *_members(basis),
        f"Theorem claim : is_basis {capacities} U_{name}.",
        f"Proof. Checked.check_basis_with BasisEvidence.evidence_{name}. Qed.",
    ]
    evidence = {"Data/BasisEvidence.v": [*FOR_EVIDENCE, *_evidence(basis)]}
    return _project(theorem_files(theorem) | evidence, claim)


def _comment(sentence: str) -> str:
    advice = 'Statement.v defines the words. Coq must print "Closed under the global context".'
    return fill(f"(** {sentence} {advice} *)", width=100, subsequent_indent="    ")


def _project(data: Files, claim: list[str]) -> Files:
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
