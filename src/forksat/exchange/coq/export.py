"""Hands the claim of a certificate to Coq.

Coq checks a basis by way of the shipped arc patterns. A certificate that took another route is
converted by deriving its basis again.
"""

from pathlib import Path
from tempfile import TemporaryDirectory

from forksat.basis.find import find_basis
from forksat.basis.patterns import shipped
from forksat.certificates.verify import check_with, load
from forksat.checker.certificate import parse_certificate
from forksat.checker.claims import DerivedClaim, PatternsClaim, PermutationClaim
from forksat.core.errors import EnginesDisagree, InputError
from forksat.core.machine import Capacity
from forksat.exchange.coq import project
from forksat.exchange.coq.basis import BasisEvidence, basis_evidence
from forksat.exchange.coq.theorem import theorem_evidence
from forksat.runtime.files import FilePath, name_of
from forksat.runtime.workers import Workers


def export_coq(
    certificate: FilePath, directory: FilePath, *, workers: Workers | None = None
) -> str:
    """Write a Coq project that proves the certificate's claim, and return the command to check it.

    The claim must be a basis for all lengths, or the arc patterns. ``Claim.v`` states it, and the
    command is to be run in the directory. Raises ``Rejected``, and writes nothing, if the
    certificate is not valid.
    """
    workers = workers or Workers(0)
    parsed = load(certificate)
    claim = parsed.claim
    if isinstance(claim, PermutationClaim):
        raise _refusal(certificate, "is about one permutation")
    if claim.complete_to != "all":
        raise _refusal(
            certificate,
            f"is checked to length {claim.complete_to} only; make one with no maximum length",
        )
    if Path(directory).resolve() == project.SOURCES.resolve():
        raise InputError(f"{name_of(directory)} holds forksat's own proofs; choose another folder")
    check_with(parsed, workers)

    if isinstance(claim, PatternsClaim):
        files = project.theorem_project(theorem_evidence(parsed))
    else:
        theorem, lines = shipped()
        if isinstance(claim, DerivedClaim) and claim.theorem == theorem:
            basis = basis_evidence(parsed)
        else:
            basis = derived_evidence(claim.s, claim.t, workers)
        if set(basis.members) != set(claim.basis):
            raise EnginesDisagree(f"the two proofs of U({claim.s},{claim.t}) give different lists")
        files = project.basis_project(theorem_evidence(parse_certificate(lines)), basis)
    project.write_files(directory, files)
    return project.COMMAND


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
