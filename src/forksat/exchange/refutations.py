"""Writes a certificate's refutations for outside proof checkers."""

from forksat.certificates.verify import load_checked
from forksat.checker.certificate import Certificate
from forksat.checker.claims import DerivedClaim, PatternsClaim
from forksat.checker.evidence import check_evidence
from forksat.checker.obligations import obligations_of
from forksat.checker.refutation import Refutation
from forksat.exchange.export import LEGENDS
from forksat.formats import dimacs
from forksat.runtime.files import FilePath, make_directory, write_lines
from forksat.runtime.workers import Workers

FILE_NAME = str.maketrans({"|": "_", " ": "-", ",": "-", ">": ".push", "^": ".pop"})
MAX_NAME_LENGTH = 200

CASE_LEGEND = (
    "The witnesses are numbered from 0: the entries of the two states named, then the maximum.",
    "earlier(a,b): witness a comes strictly before witness b in the state",
    "smaller(a,b): witness a has a strictly smaller value than witness b",
)


def export_refutations(
    certificate: FilePath, directory: FilePath, *, workers: Workers | None = None
) -> list[str]:
    """Write each refutation as NAME.cnf, NAME.drat and NAME.lrat, and return the names.

    The formulas are the ones that the checker builds. Raises ``Rejected``, and writes nothing,
    if the certificate is not valid.

    >>> import forksat
    >>> _ = forksat.find_basis(1, 1, certificate="U.jsonl.gz")
    >>> "member-2-1-3" in export_refutations("U.jsonl.gz", "refutations")
    True
    """
    parsed = load_checked(certificate, workers or Workers(0))
    folder = make_directory(directory)
    obligations = obligations_of(parsed.claim, parsed.invariant)
    names: list[str] = []
    for number, line in parsed.evidence:
        obligation, refutation = check_evidence(parsed.claim, obligations, line)
        if refutation is None:
            continue
        name = obligation.translate(FILE_NAME)
        if len(name) > MAX_NAME_LENGTH:
            name = f"member-on-line-{number}"
        clauses, steps, numbers = dimacs.without_gaps(*dimacs.without_facts(refutation))
        heading = _heading(parsed, number, obligation, refutation)
        comments = [*heading, *dimacs.meanings(refutation.variables, numbers)]
        cnf = dimacs.cnf_lines(comments, len(numbers), clauses, len(clauses))
        write_lines(folder / f"{name}.cnf", cnf)
        write_lines(folder / f"{name}.drat", dimacs.drat_lines(steps))
        write_lines(folder / f"{name}.lrat", dimacs.lrat_lines(steps, len(clauses)))
        names.append(name)
    return names


def _heading(parsed: Certificate, line: int, obligation: str, refutation: Refutation) -> list[str]:
    claim, invariant, _ = parsed
    is_case = obligation.startswith("case")
    legend: tuple[str, ...] = LEGENDS["order"]
    if is_case:
        facts = f"The first {len(refutation.facts)} clauses are facts, and the rest are axioms."
        legend = (facts, *CASE_LEGEND)
    if isinstance(claim, DerivedClaim):
        claim = claim.theorem
    if not isinstance(claim, PatternsClaim):
        inverted = is_case and invariant and invariant.inverted
        scope = f"at ({claim.t},{claim.s})" if inverted else f"at ({claim.s},{claim.t})"
    elif is_case:
        scope = "for every (s,t)"
    else:
        pattern = claim.pattern(int(obligation.split()[-1]))
        scope = f"{pattern}, at (inf,inf), with a last unit clause for each arc"
    return [f"Line {line} of a certificate: the {obligation}, {scope}.", *legend]
