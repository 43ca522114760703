"""Hands the claim of a certificate to Coq: as a project to keep, or for a check here and now."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from graphlib import TopologicalSorter
from pathlib import Path
from tempfile import TemporaryDirectory

from forksat.certificates.checking import load_checked
from forksat.coq import project
from forksat.coq.project import CLOSED, LOAD_PATH, compile_in
from forksat.core.errors import InputError, Undecided
from forksat.jobs.choosing import MachineLike, machine_in
from forksat.jobs.verify import Listed, Verification, verify_and_keep
from forksat.runtime.files import FilePath, name_of
from forksat.runtime.workers import Workers

CHECK_FAILED = re.compile(r'The term "eq_refl" has type "true = true"')


def export_coq(
    certificate: FilePath, directory: FilePath, *, workers: Workers | None = None
) -> str:
    """Write a Coq project that proves the certificate's claim, and return the command to check it.

    The claim must be the arc patterns, a forkstack's basis for all lengths, or a network's basis.
    ``Claim.v`` states it, and the command is to be run in the directory. It reads no other file
    there than the export's own, and fails on an axiom. Raises ``Rejected``, and writes nothing, if
    the certificate is not valid.

    >>> import forksat
    >>> _ = forksat.find_basis(1, 1, certificate="U.jsonl.gz")
    >>> "Claim.v" in export_coq("U.jsonl.gz", "project")
    True
    """
    workers = workers or Workers(0)
    if Path(directory).resolve() == project.SOURCES.resolve():
        raise InputError(f"{name_of(directory)} holds forksat's own proofs; choose another folder")
    parsed = load_checked(certificate, workers)
    files = machine_in(parsed.claim).coq_project(parsed, name_of(certificate), workers)
    project.remove_compiled(directory, files)
    project.write_files(directory, files)
    return project.command_for(files)


def verify_in_coq(
    path: FilePath,
    *,
    listed: Listed | None = None,
    column: str | None = None,
    machine: MachineLike = None,
    workers: Workers | None = None,
) -> Verification:
    """Do all that ``verify`` does, and then have Coq prove the claim with no axiom.

    The claim must be one that ``export_coq`` takes. The result's ``coq`` is the version that was
    run. Raises ``InputError`` if Coq is not installed.

    >>> import forksat
    >>> _ = forksat.find_basis(1, 1, certificate="U.jsonl.gz")
    >>> verify_in_coq("U.jsonl.gz").valid
    True
    """
    workers = workers or Workers(0)
    with TemporaryDirectory() as scratch, workers.local() as here:
        folder = Path(scratch)
        version = compile_in(folder, "--version")[1].partition("\n")[0].strip()
        verification, certificate = verify_and_keep(path, listed, column, machine, workers)
        if not verification or certificate is None:
            return verification
        files = machine_in(certificate.claim).coq_project(certificate, name_of(path), here)
        project.write_files(folder, files)
        try:
            reason = _objection(folder, files, here)
        finally:
            here.close()  # Windows deletes no folder while Coq is at work in it.
    return replace(verification, valid=reason is None, reason=reason, coq=version)


def _objection(folder: Path, files: project.Files, workers: Workers) -> str | None:
    """Why Coq does not accept the claim, or None if it does."""
    printed = {}
    for names in _in_order(files):
        results = workers.map(partial(compile_in, folder, *LOAD_PATH), names, "Coq")
        for name, (status, output, errors) in zip(names, results, strict=True):
            printed[name], errors = output, " ".join(errors.split())
            if status and CHECK_FAILED.search(errors):
                return f"Coq's checker refuses the evidence, in {name}"
            if status:
                raise Undecided(f"Coq failed on {name}, with status {status}: {errors[-300:]}")
    assumptions = " ".join(printed[project.ASSUMPTIONS].split())
    return None if assumptions == CLOSED else f"in Coq, the claim rests on {assumptions:.300}"


def _in_order(files: project.Files) -> Iterator[list[str]]:
    """The sources, in groups that need only the groups before them."""
    needs = {name: project.required_by(lines) for name, lines in files.items() if name[-2:] == ".v"}
    order = TopologicalSorter(needs)
    order.prepare()
    while names := sorted(order.get_ready()):
        yield names
        order.done(*names)
