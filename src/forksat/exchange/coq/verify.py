"""Has Coq check a certificate, from nothing but that certificate and forksat's own sources."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from graphlib import TopologicalSorter
from pathlib import Path
from tempfile import TemporaryDirectory

from forksat.certificates.listed import Listed
from forksat.certificates.verification import Verification
from forksat.certificates.verify import verify_and_keep
from forksat.core.errors import Undecided
from forksat.exchange.coq import project
from forksat.exchange.coq.export import project_for, require_exportable
from forksat.exchange.coq.tools import CLOSED, LOAD_PATH, compile_in
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers

CHECK_FAILED = re.compile(r'The term "eq_refl" has type "true = true"')


def verify_in_coq(
    path: FilePath,
    *,
    listed: Listed | None = None,
    column: str | None = None,
    workers: Workers | None = None,
) -> Verification:
    """Do all that ``verify`` does, and then have Coq prove the claim with no axiom.

    The claim must be a basis for all lengths, or the arc patterns. The result's ``coq`` is the
    version that was run. Raises ``InputError`` if Coq is not installed.

    >>> import forksat
    >>> _ = forksat.find_basis(1, 1, certificate="U.jsonl.gz")
    >>> verify_in_coq("U.jsonl.gz").valid
    True
    """
    workers = workers or Workers(0)
    with TemporaryDirectory() as scratch, workers.local() as here:
        folder = Path(scratch)
        version = compile_in(folder, "--version")[1].partition("\n")[0].strip()
        verification, certificate = verify_and_keep(path, listed, column, workers)
        if not verification or certificate is None:
            return verification
        require_exportable(path, certificate.claim)
        files = project_for(certificate, here)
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
