"""What an invariant must satisfy for a list to be complete at every length.

The invariant is a set M of states. If every non-empty state that avoids M has a move to another
that avoids M, then every permutation that avoids M is sortable. This file derives the finitely many
obligations that imply it. ``docs/proof.md`` proves each lemma named here.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from forksat.checker import reading, states
from forksat.checker.claims import BasisClaim
from forksat.checker.states import DIGITS, INPUT, LOAD, Avoidance, State, shape
from forksat.core.arcs import POSITION, VALUE, ArcPattern
from forksat.core.errors import Rejected
from forksat.core.machine import INF, Capacities, Capacity
from forksat.core.permutations import inverse, show

NOTHING = "||"
FAR_LIFTS = {"|12|>12": POSITION, "|21|>21": POSITION, "12||^12": VALUE}
"""Lemma 12: a lift over capacity contains one of the states that have an arc in its order."""


class Invariant(NamedTuple):
    """The states M. If ``inverted``, they are for the (t,s) machine and the inverse basis."""

    patterns: frozenset[State]
    inverted: bool = False


class Case(NamedTuple):
    """Suppose that a state avoids M, and its maximum is in the "load" or the "input".

    It contains ``drop``, so that DROP leads into M. It contains ``load``, at the top of its input,
    so that LOAD leads into M. Either may be ``NOTHING``, when that move is not open at all.
    """

    drop: State
    load: State
    maximum: str

    def name(self) -> str:
        return f"case {self.drop} {self.load} {self.maximum}"


def read_invariant(with_arcs: bool, line: bytes) -> Invariant:
    record = reading.record(line)
    listed, *_ = reading.fields(record, "invariant", *([] if with_arcs else ["inverted"]))
    patterns = frozenset(reading.typed(pattern, str) for pattern in reading.items(listed))
    for pattern in sorted(patterns):
        if shape(pattern).arcs and not with_arcs:
            raise Rejected("a state in format 1 has no arcs")
    return Invariant(patterns, reading.typed(record.get("inverted", False), bool))


def cases_for_one_class(claim: BasisClaim, invariant: Invariant) -> Iterator[Case]:
    """Check the obligations that need no refutation, and list the cases that need one."""
    s, t = (claim.t, claim.s) if invariant.inverted else (claim.s, claim.t)
    listed = set(claim.basis)
    for pattern in sorted(inputs_of(invariant)):
        perm = inverse(pattern.permutation) if invariant.inverted else pattern.permutation
        if perm not in listed:
            raise Rejected(f"the invariant forbids the input {show(perm)}, and the list misses it")
    avoids = Avoidance(invariant.patterns)
    for state in overloads(s, avoids):
        raise Rejected(f"the invariant allows {state}, a load of more than {s}")
    return _required_cases(invariant, t, avoids)


def cases_with_arcs(
    patterns: tuple[ArcPattern, ...], capacities: Capacities, invariant: Invariant
) -> Iterator[Case]:
    """The same, for arc patterns. All that matters of a capacity is whether it is finite."""
    for pattern in sorted(set(inputs_of(invariant)).difference(patterns)):
        raise Rejected(f"the invariant forbids the input {pattern}, and the list misses it")
    avoids = Avoidance(invariant.patterns)
    for state, order in FAR_LIFTS.items():
        if capacities[order] != INF and avoids(state):
            raise Rejected(f"the invariant allows {state}, a far pair in one lift")
    return _required_cases(invariant, INF, avoids)


def inputs_of(invariant: Invariant) -> Iterator[ArcPattern]:
    """The members of M that lie wholly in the input."""
    for _, values, _, arcs in (shape(p) for p in invariant.patterns if p.startswith(NOTHING)):
        push_arcs = sorted((a + 1, b + 1) for order, a, b in arcs if order == POSITION)
        pop_arcs = sorted((values[a], values[b]) for order, a, b in arcs if order == VALUE)
        yield ArcPattern(values, tuple(push_arcs), tuple(pop_arcs))


def _required_cases(invariant: Invariant, t: Capacity, avoids: Avoidance) -> Iterator[Case]:
    for state in filter(avoids, blocked_pops(t)):
        raise Rejected(f"the invariant allows {state}, from which the maximum cannot be popped")
    patterns = sorted(invariant.patterns)
    drops = [d for pattern in patterns for d in states.before_drop(pattern) if avoids(d)]
    loads = [x for pattern in patterns for x in states.before_load(pattern) if avoids(x)]
    return cases(drops, loads)


def overloads(s: Capacity, avoids: Callable[[State], bool]) -> Iterator[State]:
    """Lemma 4: the loads of s + 1 entries that avoid M. There must be none."""

    def grown(load: str) -> Iterator[State]:
        for place in range(len(load) + 1):
            longer = load[:place] + DIGITS[len(load)] + load[place:]
            if avoids(f"|{longer}|"):
                yield from grown(longer) if len(longer) <= s else [f"|{longer}|"]

    return iter(()) if s == INF else grown("")


def blocked_pops(t: Capacity) -> list[State]:
    """Lemma 5: without these patterns, a maximum on the stack can be popped."""
    too_tall = [] if t == INF else [DIGITS[: int(t) + 1] + "||"]
    return ["13||2", "13|2|", "132||", "213||", *too_tall]


def cases(drops: list[State], loads: list[State]) -> Iterator[Case]:
    """Lemma 6: the ways for a state with its maximum off the stack to have no move."""
    for drop in drops:
        if INPUT not in shape(drop).colours:
            yield Case(drop, NOTHING, "load")
    for load in loads:
        if LOAD not in shape(load).colours:
            yield Case(NOTHING, load, "input")
        for drop in drops:
            yield Case(drop, load, "load")
            yield Case(drop, load, "input")
