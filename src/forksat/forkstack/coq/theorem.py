"""Reshapes the certificate of the arc patterns into the evidence of ``Characterisation.v``.

Coq derives the required cases itself, and meets each with the refutation in the same place. So the
order here follows ``required`` in ``Cases.v``. The refutations of the patterns are left out,
because Coq decides those by search.

Coq's checker searches for no occurrence, so each is cited. As in ``Patterns.v``, the entries of
a state are named by their values.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from forksat.checker import reading
from forksat.checker.certificate import Certificate
from forksat.checker.forkstack import induction, states
from forksat.checker.forkstack.claims import PatternsClaim
from forksat.checker.forkstack.induction import NOTHING, Case
from forksat.checker.forkstack.states import (
    DIGITS,
    INPUT,
    LOAD,
    MARKS,
    STACK,
    State,
    ascending,
    shape,
)
from forksat.checker.forkstack.witnesses import Witnesses
from forksat.checker.reading import Record
from forksat.coq.text import Datum
from forksat.core.arcs import ArcPattern, Link
from forksat.core.machine import INF
from forksat.core.permutations import POSITION, Perm, standardise

OBSTACLES = [*induction.blocked_pops(INF), *induction.FAR_LIFTS]
"""In the order of ``obstacles`` in ``Lifts.v``."""

AXIOMS = ["asymmetry", "split", "apart"]
FORBID = len(AXIOMS)
MAXIMUM = 0


class TheoremEvidence(NamedTuple):
    """The arc patterns, and the two arguments of ``read_theorem`` in ``Decoding.v``."""

    patterns: tuple[ArcPattern, ...]
    outline: list[Datum]
    cases: list[Datum]


def theorem_evidence(certificate: Certificate) -> TheoremEvidence:
    """The certificate must be a valid one for a list of arc patterns."""
    claim, invariant, lines = certificate
    assert isinstance(claim, PatternsClaim) and invariant is not None
    forbidden = sorted(invariant.patterns)
    listing = ListedStates(forbidden)
    drops = [d for state in forbidden for d in states.before_drop(state)]
    loads = [x for state in forbidden for x in states.before_load(state)]
    excuses = {state: listing.citation(state) for state in {*drops, *loads}}

    inputs = [state for state in forbidden if state.startswith(NOTHING)]
    patterns = ListedStates(list(map(_as_state, claim.patterns)))
    outline: list[Datum] = [
        list(map(_state, forbidden)),
        list(map(patterns.citation, inputs)),
        list(map(listing.citation, OBSTACLES)),
        [excuses[state] for state in drops],
        [excuses[state] for state in loads],
    ]

    records = [reading.record(line) for _, line in lines]
    by_case = {Case(*record["case"]): record for record in records if "case" in record}
    numbers = {state: number for number, state in enumerate(forbidden)}
    required = _required([d for d in drops if not excuses[d]], [x for x in loads if not excuses[x]])
    cases = [_refutation(case, by_case[case], numbers) for case in required]
    return TheoremEvidence(claim.patterns, outline, cases)


def _required(drops: list[State], loads: list[State]) -> Iterator[Case]:
    yield from (Case(d, NOTHING, "load") for d in drops if INPUT not in shape(d).colours)
    yield from (Case(NOTHING, x, "input") for x in loads if LOAD not in shape(x).colours)
    yield from (Case(d, x, place) for x in loads for d in drops for place in ("load", "input"))


def _as_state(pattern: ArcPattern) -> State:
    """The state that has this pattern in its input."""
    by_position = [DIGITS[value - 1] for value in pattern.permutation]
    arcs = [
        MARKS[order] + "".join((by_position if order == POSITION else DIGITS)[e - 1] for e in ends)
        for order, ends in pattern.arcs()
    ]
    return "".join([NOTHING, *by_position, *arcs])


def _state(state: State) -> Datum:
    colours, values, _ = shape(state)
    entries = list(zip(colours, values, strict=True))
    parts = [[value for its, value in entries if its == part] for part in (STACK, LOAD, INPUT)]
    return [*parts, named_arcs(state)]


def _refutation(case: Case, record: Record, numbers: dict[State, int]) -> Datum:
    witnesses = Witnesses(case)
    names = [2 * value for value in shape(case.drop).values]
    names += [2 * value + 1 for value in shape(case.load).values]
    names.append(MAXIMUM)
    meanings = {
        variable: (order, names[a], names[b])
        for order, table in enumerate(witnesses.orders.less)
        for a, row in table.items()
        for b, variable in row.items()
    }

    def axiom(name: str, arguments: list[int]) -> Datum:
        if name in AXIOMS:
            order, *chosen = arguments
            return [AXIOMS.index(name), order, *(names[w] for w in chosen)]
        (_, values, arcs), by_value = shape(name), ascending(name)
        ends = iter(arguments[len(values) :])
        spanned = [witnesses.far.index((order, next(ends), next(ends))) for order, _, _ in arcs]
        return [FORBID, numbers[name], [names[arguments[entry]] for entry in by_value], spanned]

    def step(lemma: list[int], hints: list[int]) -> Datum:
        literals = [[int(literal < 0), *meanings[abs(literal)]] for literal in lemma]
        return [literals, [hint - 1 for hint in hints]]

    axioms = [axiom(name, arguments) for name, *arguments in record["axioms"]]
    return [axioms, [step(lemma, hints) for lemma, hints in record["refutation"]]]


Citation = list[int]
"""The number of a listed state, from 0, and then the names that play its values 1, 2, 3, ..."""


def named_arcs(state: State) -> list[Link]:
    _, values, arcs = shape(state)
    return [(order, values[first], values[last]) for order, first, last in arcs]


class ListedStates:
    """Some states, in the order in which Coq has them."""

    def __init__(self, states: Sequence[State]) -> None:
        self._alike: dict[tuple[tuple[int, ...], Perm], list[tuple[int, State]]] = {}
        for number, state in enumerate(states):
            colours, values, _ = shape(state)
            self._alike.setdefault((colours, values), []).append((number, state))

    def citation(self, host: State) -> Citation:
        """An occurrence of a listed state in the host. It is empty if there is none."""
        return next(self._citations(host), [])

    def _citations(self, host: State) -> Iterator[Citation]:
        colours, values, _ = shape(host)
        for size in range(len(values) + 1):
            for chosen in combinations(range(len(values)), size):
                entries = [values[index] for index in chosen]
                outline = tuple(colours[index] for index in chosen), standardise(entries)
                for number, state in self._alike.get(outline, ()):
                    arcs = [(order, chosen[a], chosen[b]) for order, a, b in shape(state).arcs]
                    if all(map(shape(host).has_arc_within, arcs)):
                        yield [number, *sorted(entries)]
