"""Writes coq/Data/, the lists and the evidence that Theorems.v checks.

Usage: python -m proofs.coq_data

The lists are read from proofs/, and are not recomputed, so Coq judges the files that people read.
"""

from itertools import product
from pathlib import Path

import forksat
from forksat.certificates.checking import load
from forksat.coq import project, text
from forksat.forkstack.coq.claims import FOR_LISTS, basis_files, derived_evidence, theorem_files
from forksat.forkstack.coq.theorem import theorem_evidence
from forksat.formats.permutations import parse_permutations
from forksat.networks import coq as networks
from forksat.networks.known import Known
from proofs.rebuild import NETWORKS, THEOREM, list_path

FOLDER = Path(__file__).with_name("coq")
CLASSES = list(product((1, 2, 3, forksat.INF), repeat=2))
MACHINES = {
    "pqs": Known("pop-stack then queue then stack"),
    "single_stack": Known("stack"),
    "short_stack_then_stack": Known("stack(2) then stack"),
    "stack_or_queue": Known("stack or queue"),
    "two_pop_stacks": Known("pop-stack or pop-stack"),
}
"""Under their names in Theorems.v."""


def quartic_file() -> project.Files:
    """The rows that ``forksat gf`` prints for unlimited forks."""
    rows = map(text.list_term, forksat.generating_function().coefficients or ())
    definition = text.list_definition("quartic_rows", "(list Z)", list(rows), "%Z")
    return {"Data/Quartic.v": [*FOR_LISTS[:-1], "From Coq Require Import ZArith.", *definition]}


def network_files() -> project.Files:
    lists, evidence = [project.GENERATED, *networks.FOR_LISTS], [*networks.FOR_EVIDENCE]
    for name, known in MACHINES.items():
        path = NETWORKS / f"{known.file_name}.txt"
        lists += ["", *networks.member_lines(name, parse_permutations(path.read_text(), path.name))]
        certificate = load(path.with_suffix(".jsonl.gz"))
        evidence += networks.evidence_lines(name, networks.network_evidence(certificate))
    return {"Data/NetworkBases.v": lists, "Data/NetworkEvidence.v": evidence}


def main() -> None:
    bases = []
    for s, t in CLASSES:
        path = list_path(s, t)
        listed = tuple(parse_permutations(path.read_text(), path.name))
        bases.append(derived_evidence(s, t, forksat.Workers(0))._replace(members=listed))
    theorem = theorem_evidence(load(THEOREM))
    files = theorem_files(theorem) | basis_files(bases) | quartic_file() | network_files()
    project.write_files(FOLDER, files)


if __name__ == "__main__":
    main()
