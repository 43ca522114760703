"""Hands the claim of a certificate to Coq.

Coq checks a basis by way of the shipped arc patterns. A certificate that took another route is
converted by deriving its basis again.
"""

from pathlib import Path
from tempfile import TemporaryDirectory

from forksat.basis.find_basis import find_basis
from forksat.certificates.verify import load, load_checked
from forksat.checker.certificate import Certificate, parse_certificate
from forksat.checker.claims import BasisClaim, Claim, DerivedClaim, PatternsClaim, PermutationClaim
from forksat.core.errors import EnginesDisagree, InputError
from forksat.core.machine import Capacity
from forksat.exchange.coq import project
from forksat.exchange.coq.basis import BasisEvidence, basis_evidence
from forksat.exchange.coq.theorem import theorem_evidence
from forksat.runtime.files import FilePath, name_of
from forksat.runtime.workers import Workers
from forksat.theorem.shipped import shipped


def export_coq(
    certificate: FilePath, directory: FilePath, *, workers: Workers | None = None
) -> str:
    """Write a Coq project that proves the certificate's claim, and return the command to check it.

    The claim must be a basis for all lengths, or the arc patterns. ``Claim.v`` states it, and the
    command is to be run in the directory. It reads no other file there than the export's own, and
    fails on an axiom. Raises ``Rejected``, and writes nothing, if the certificate is not valid.

    >>> import forksat
    >>> _ = forksat.find_basis(1, 1, certificate="U.jsonl.gz")
    >>> "Claim.v" in export_coq("U.jsonl.gz", "project")
    True
    """
    workers = workers or Workers(0)
    if Path(directory).resolve() == project.SOURCES.resolve():
        raise InputError(f"{name_of(directory)} holds forksat's own proofs; choose another folder")
    parsed = load_checked(certificate, workers)
    require_exportable(certificate, parsed.claim)
    files = project_for(parsed, workers)
    project.remove_compiled(directory, files)
    project.write_files(directory, files)
    return project.command_for(files)


def require_exportable(certificate: FilePath, claim: Claim) -> None:
    if isinstance(claim, PermutationClaim):
        raise _refusal(certificate, "is about one permutation")
    if claim.complete_to != "all":
        raise _refusal(
            certificate,
            f"is checked to length {claim.complete_to} only; make one with no maximum length",
        )


def project_for(certificate: Certificate, workers: Workers) -> project.Files:
    claim = certificate.claim
    if isinstance(claim, PatternsClaim):
        return project.theorem_project(theorem_evidence(certificate))
    assert isinstance(claim, BasisClaim)
    theorem, lines = shipped()
    if isinstance(claim, DerivedClaim) and claim.theorem == theorem:
        basis = basis_evidence(certificate)
    else:
        basis = derived_evidence(claim.s, claim.t, workers)
    if set(basis.members) != set(claim.basis):
        raise EnginesDisagree(f"the two proofs of U({claim.s},{claim.t}) give different lists")
    return project.basis_project(theorem_evidence(parse_certificate(lines)), basis)


def derived_evidence(s: Capacity, t: Capacity, workers: Workers) -> BasisEvidence:
    """Derive U(s,t) from the shipped arc patterns."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "derived.jsonl")
        find_basis(s, t, method="patterns", certificate=path, workers=workers)
        return basis_evidence(load(path))


def _refusal(certificate: FilePath, reason: str) -> InputError:
    return InputError(
        "Coq checks a basis for all lengths, or the arc patterns, "
        f"and {name_of(certificate)} {reason}"
    )
