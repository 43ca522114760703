"""States a claim about the forkstack for Coq, with its evidence in files of its own.

Coq checks a basis by way of the shipped arc patterns. A certificate that took another route is
converted by deriving its basis again.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from forksat.certificates.checking import load
from forksat.certificates.route import searched
from forksat.checker.certificate import Certificate, parse_certificate
from forksat.checker.forkstack.claims import (
    BasisClaim,
    DerivedClaim,
    PatternsClaim,
    PermutationClaim,
)
from forksat.coq import text
from forksat.coq.project import GENERATED, Files, claim_comment, whole_project
from forksat.coq.text import list_term
from forksat.core.arcs import ArcPattern
from forksat.core.errors import EnginesDisagree, InputError
from forksat.core.machine import Capacity
from forksat.core.permutations import POSITION
from forksat.forkstack.coq.basis import BasisEvidence, basis_evidence
from forksat.forkstack.coq.theorem import TheoremEvidence, theorem_evidence
from forksat.forkstack.prover.routes import PatternsRoute
from forksat.forkstack.theorem import shipped
from forksat.runtime.workers import Workers


def pattern_term(pattern: ArcPattern) -> str:
    """In Coq, both kinds of arc join indices, which count from 0.

    >>> pattern_term(ArcPattern((2, 1, 3), ((1, 2),), ((1, 2),)))
    '{| entries := [2; 1; 3]; push_arcs := [(0, 1)]; pop_arcs := [(1, 0)] |}'
    """
    arcs: tuple[list[tuple[int, ...]], ...] = [], []
    for order, ends in pattern.arcs():
        indices = [end - 1 if order == POSITION else pattern.permutation.index(end) for end in ends]
        arcs[order].append(tuple(indices))
    entries, pushes, pops = map(list_term, (pattern.permutation, *arcs))
    return f"{{| entries := {entries}; push_arcs := {pushes}; pop_arcs := {pops} |}}"


FOR_LISTS = [
    GENERATED,
    "From Coq Require Import List.",
    "From Forksat Require Import Statement.",
    "Import ListNotations.",
    "",
]
FOR_EVIDENCE = [GENERATED, "From Forksat Require Import Bases.Decoding.", ""]


def theorem_files(theorem: TheoremEvidence) -> Files:
    terms = list(map(pattern_term, theorem.patterns))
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
        claim_comment(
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
    return whole_project(theorem_files(theorem), claim)


def basis_project(theorem: TheoremEvidence, basis: BasisEvidence) -> Files:
    name = f"{basis.s}_{basis.t}"
    capacities = f"{text.capacity_term(basis.s)} {text.capacity_term(basis.t)}"
    claim = [
        claim_comment(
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
    return whole_project(theorem_files(theorem) | evidence, claim)


def project_for(certificate: Certificate, name: str, workers: Workers) -> Files:
    claim = certificate.claim
    covered = f"Coq checks a basis for all lengths, or the arc patterns, and {name}"
    if isinstance(claim, PermutationClaim):
        raise InputError(f"{covered} is about one permutation")
    assert isinstance(claim, BasisClaim | PatternsClaim)
    if claim.complete_to != "all":
        advice = "make one with no maximum length"
        raise InputError(f"{covered} is checked to length {claim.complete_to} only; {advice}")
    if isinstance(claim, PatternsClaim):
        return theorem_project(theorem_evidence(certificate))
    theorem, lines = shipped()
    if isinstance(claim, DerivedClaim) and claim.theorem == theorem:
        basis = basis_evidence(certificate)
    else:
        basis = derived_evidence(claim.s, claim.t, workers)
    if set(basis.members) != set(claim.basis):
        raise EnginesDisagree(f"the two proofs of U({claim.s},{claim.t}) give different lists")
    return basis_project(theorem_evidence(parse_certificate(lines)), basis)


def derived_evidence(s: Capacity, t: Capacity, workers: Workers) -> BasisEvidence:
    """Derive U(s,t) from the shipped arc patterns."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "derived.jsonl")
        with searched(PatternsRoute(s, t), path, None, workers) as proof:
            proof.conclude(path)
        return basis_evidence(load(path))
