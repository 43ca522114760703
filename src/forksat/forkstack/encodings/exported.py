"""The forkstack's formulas as files, with comments from which ``decode`` can rebuild them.

Version 1 has the permutation in its one line of JSON. Version 2, for the cuts encoding, has only
the length there, and the entries on short lines of their own.
"""

import json
from collections.abc import Iterator, Sequence

from forksat.checker import reading
from forksat.checker.certificate import Certificate, NumberedLine
from forksat.checker.refutation import Discharged
from forksat.core.errors import InputError, Rejected
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm
from forksat.forkstack.encodings.cuts import StoredCuts
from forksat.forkstack.encodings.instance import Instance
from forksat.formats import dimacs
from forksat.formats.capacities import capacities_json
from forksat.limits import limit

ENTRIES_TAG = "forksat-entries"
ENTRIES_A_LINE = 100


MAX_NAMED_SINGLY = 50_000
"""A formula with more variables names them by range."""

LEGENDS = {
    "cuts": (
        "push(i,i+1): positions i and i+1 share a push",
        "pop(v,v+1): values v and v+1 share a pop",
    ),
    "order": (
        "push(i,j): positions i and j share a push",
        "pop(u,v): values u and v share a pop",
        "before(j,v): position j is pushed before value v is popped",
    ),
    "steps": (
        "push(h,k), pop(h,k): the move from time h to time h+1 lifts k entries",
        "taken(h,i): at time h, exactly i entries have left the input",
        "done(h,m): at time h, exactly m entries are in the output",
        "cell(h,d,v): at time h, depth d of the working stack holds v (0 for nothing)",
    ),
}

CASE_LEGEND = (
    "The witnesses are numbered from 0: the entries of the two states named, then the maximum.",
    "earlier(a,b): witness a comes strictly before witness b in the state",
    "smaller(a,b): witness a has a strictly smaller value than witness b",
)


def instance_lines(
    perm: Perm, s: Capacity, t: Capacity, encoding: str | None, horizon: int | None, format: str
) -> Iterator[str]:
    if format == "cpsat" and encoding is None:
        return _text_proto(perm, s, t, horizon)
    if format == "cpsat":
        raise InputError("an encoding applies to DIMACS; the CP-SAT model is its own")
    if format != "dimacs":
        raise InputError(f"the formats are dimacs and cpsat, not {format!r:.40}")
    if encoding is None and horizon is not None:
        encoding = "steps"
    elif encoding is None:
        encoding = "order" if len(perm) <= limit("order") else "cuts"
    return dimacs_lines(Instance(perm, s, t, encoding, horizon))


def header_comments(instance: Instance) -> list[str]:
    perm = instance.perm
    if instance.encoding != "cuts":
        return [_facts_line(instance, version=1, permutation=perm)]
    parts = (perm[start : start + ENTRIES_A_LINE] for start in range(0, len(perm), ENTRIES_A_LINE))
    entries = (f"{ENTRIES_TAG} {' '.join(map(str, part))}" for part in parts)
    return [_facts_line(instance, version=2, length=len(perm)), *entries]


def _facts_line(instance: Instance, **first: object) -> str:
    question = {"encoding": instance.encoding, "horizon": instance.horizon}
    facts = first | capacities_json(instance.s, instance.t) | question
    return f"{dimacs.INSTANCE_TAG} {json.dumps(facts)}"


def stated_instance(facts: reading.Record, comments: Sequence[str]) -> Instance:
    """The instance that a header of version 1 or 2 names. Raises ``Rejected`` if it is damaged."""
    question = "s", "t", "encoding", "horizon"
    if facts["version"] == 1:
        _, entries, *asked = reading.fields(facts, "version", "permutation", *question)
    else:
        _, length, *asked = reading.fields(facts, "version", "length", *question)
        tagged = (line for line in comments if line.split(None, 2)[1:2] == [ENTRIES_TAG])
        entries = _joined([line.partition(ENTRIES_TAG)[2] for line in tagged], length)
    s, t, encoding, horizon = asked
    return Instance(
        reading.permutation(entries),
        reading.capacity(s),
        reading.capacity(t),
        reading.typed(encoding, str),
        None if horizon is None else reading.typed(horizon, int),
    )


def _joined(lines: list[str], length: object) -> list[int]:
    words = [word for line in lines for word in line.split()]
    if len(words) != length or not all(w.isascii() and w.isdigit() and len(w) < 10 for w in words):
        raise Rejected(f"the {ENTRIES_TAG} lines do not hold {length!r:.20} numbers")
    return list(map(int, words))


def dimacs_lines(instance: Instance) -> Iterator[str]:
    comments, variables = _comments(instance), instance.variables.count
    return dimacs.cnf_lines(comments, variables, instance.clauses(), instance.clause_count)


def _comments(instance: Instance) -> Iterator[str]:
    yield from header_comments(instance)
    bound = "" if instance.horizon is None else f" in at most {instance.horizon} moves"
    yield f"Satisfiable exactly when the forkstack sorts the permutation{bound}."
    yield from LEGENDS[instance.encoding]
    variables = instance.variables
    if isinstance(variables, StoredCuts):
        yield from variables.meanings()
    elif variables.count > MAX_NAMED_SINGLY:
        yield from dimacs.meanings_by_range(variables)
    else:
        yield from dimacs.meanings(variables)


def _text_proto(perm: Perm, s: Capacity, t: Capacity, horizon: int | None) -> Iterator[str]:
    from forksat.forkstack.encodings.cpsat import Schedule

    schedule = Schedule(perm, s, t)
    if horizon is not None:
        if horizon < 0:
            raise InputError("the horizon must not be negative")
        schedule.model.add(schedule.move_count <= min(horizon, 2 * len(perm)))
    heading = f"# Feasible exactly when the ({s},{t}) forkstack sorts {list(perm)}"
    heading += "." if horizon is None else f" in at most {horizon} moves."
    return iter([heading, *str(schedule.model.proto).splitlines()])


def refutation_comments(
    certificate: Certificate, line: NumberedLine, discharged: Discharged
) -> list[str]:
    from forksat.checker.forkstack.claims import Claim, DerivedClaim, PatternsClaim

    (claim, invariant, _), (obligation, refutation) = certificate, discharged
    assert refutation is not None and isinstance(claim, Claim)
    number, record = line[0], reading.record(line[1])
    is_case = "case" in record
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
        pattern = claim.pattern(record["pattern"])
        scope = f"{pattern}, at (inf,inf), with a last unit clause for each arc"
    return [f"Line {number} of a certificate: the {obligation}, {scope}.", *legend]
