"""Writes instances for outside solvers, and a certificate's refutations for outside checkers."""

from collections.abc import Iterator

from forksat.arguments import as_integer
from forksat.core.machine import INF
from forksat.formats import dimacs
from forksat.formats.capacities import CapacityLike
from forksat.formats.permutations import PermLike, as_permutation
from forksat.jobs.choosing import MachineLike, choose_machine, machine_in
from forksat.runtime.files import FilePath, make_directory, write_lines
from forksat.runtime.workers import Workers

FILE_NAME = str.maketrans({"|": "_", " ": "-", ",": "-", ">": ".push", "^": ".pop"})
MAX_NAME_LENGTH = 200


def export_instance(
    permutation: PermLike,
    s: CapacityLike = INF,
    t: CapacityLike = INF,
    *,
    machine: MachineLike = None,
    encoding: str | None = None,
    horizon: int | None = None,
    format: str = "dimacs",
) -> Iterator[str]:
    """The lines of one planning instance, as "dimacs" or as a "cpsat" text proto.

    ``horizon`` asks for a run of at most that many moves. That calls for the ``encoding`` "steps".
    Otherwise the default is "order" to length 1,000, and "cuts" above that. A ``machine`` has one
    formula, in DIMACS, and takes none of these options.

    >>> [line for line in export_instance("21") if line.startswith("p")]
    ['p cnf 6 12']
    """
    perm, chosen = as_permutation(permutation), choose_machine(s, t, machine)
    horizon = None if horizon is None else as_integer(horizon, "the horizon")
    return chosen.export(perm, encoding, horizon, format)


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
    from forksat.certificates.checking import load_checked
    from forksat.checker.certificate import judge_of

    parsed = load_checked(certificate, workers or Workers(0))
    folder = make_directory(directory)
    judge = judge_of(parsed.claim.format)
    obligations = judge.obligations_of(parsed.claim, parsed.invariant)
    names: list[str] = []
    for number, line in parsed.evidence:
        obligation, refutation = discharged = judge.check_evidence(parsed.claim, obligations, line)
        if refutation is None:
            continue
        name = obligation.translate(FILE_NAME)
        if len(name) > MAX_NAME_LENGTH:
            name = f"member-on-line-{number}"
        clauses, steps, numbers = dimacs.without_gaps(*dimacs.without_facts(refutation))
        heading = machine_in(parsed.claim).refutation_comments(parsed, (number, line), discharged)
        comments = [*heading, *dimacs.meanings(refutation.variables, numbers)]
        cnf = dimacs.cnf_lines(comments, len(numbers), clauses, len(clauses))
        write_lines(folder / f"{name}.cnf", cnf)
        write_lines(folder / f"{name}.drat", dimacs.drat_lines(steps))
        write_lines(folder / f"{name}.lrat", dimacs.lrat_lines(steps, len(clauses)))
        names.append(name)
    return names
