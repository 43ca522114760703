"""What an invariant must satisfy for a list to be complete at every length.

The invariant is a set M of states. If every non-empty state that avoids M has a move to another
that avoids M, then every permutation that avoids M is sortable. This file derives the finitely many
obligations that imply it. ``docs/proof.md`` proves each lemma named here.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from forksat.checker import reading
from forksat.checker.forkstack import states
from forksat.checker.forkstack.claims import BasisClaim
from forksat.checker.forkstack.states import INPUT, LOAD, STACK, Avoidance, Shape, State, shape
from forksat.core.arcs import ArcPattern
from forksat.core.errors import Rejected
from forksat.core.machine import INF, Capacities, Capacity
from forksat.core.permutations import POSITION, VALUE, Perm, extensions, inverse, show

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


@dataclass(frozen=True)
class RequiredCases:
    """The cases of Lemma 6, from the sets D and L of an invariant."""

    invariant: frozenset[State]
    drops: frozenset[State]
    loads: frozenset[State]

    def __iter__(self) -> Iterator[Case]:
        return cases(sorted(self.drops), sorted(self.loads))

    def __contains__(self, case: object) -> bool:
        """Whether a case is required depends on no other members of D and L than its own."""
        return isinstance(case, Case) and case in cases(
            [case.drop] if case.drop in self.drops else [],
            [case.load] if case.load in self.loads else [],
        )


def read_invariant(with_arcs: bool, line: bytes) -> Invariant:
    record = reading.record(line)
    keys = ["invariant"] if with_arcs else ["invariant", "inverted"]
    listed = reading.fields(record, *keys)[0]
    patterns = frozenset(reading.typed(pattern, str) for pattern in reading.items(listed))
    for pattern in sorted(patterns):
        if shape(pattern).arcs and not with_arcs:
            raise Rejected("a state in format 1 has no arcs")
    return Invariant(patterns, reading.typed(record.get("inverted", False), bool))


def cases_for_one_class(claim: BasisClaim, invariant: Invariant) -> RequiredCases:
    """Check the obligations that need no refutation, and list the cases that need one."""
    s, t = (claim.t, claim.s) if invariant.inverted else (claim.s, claim.t)
    listed = set(claim.basis)
    for pattern in sorted(inputs_of(invariant)):
        perm = inverse(pattern.permutation) if invariant.inverted else pattern.permutation
        if perm not in listed:
            raise Rejected(f"the invariant forbids the input {show(perm)}, and the list misses it")
    avoids = Avoidance(invariant.patterns)
    overload = next(overloads(s, avoids), None)
    if overload is not None:
        raise Rejected(f"the invariant allows {overload}, a load of more than {s}")
    return _required_cases(invariant, t, avoids)


def cases_with_arcs(
    patterns: tuple[ArcPattern, ...], capacities: Capacities, invariant: Invariant
) -> RequiredCases:
    """The same, for arc patterns. All that matters of a capacity is whether it is finite."""
    missing = set(inputs_of(invariant)).difference(patterns)
    if missing:
        raise Rejected(f"the invariant forbids the input {min(missing)}, and the list misses it")
    avoids = Avoidance(invariant.patterns)
    for state, order in FAR_LIFTS.items():
        if capacities[order] != INF and avoids(state):
            raise Rejected(f"the invariant allows {state}, a far pair in one lift")
    return _required_cases(invariant, INF, avoids)


def inputs_of(invariant: Invariant) -> Iterator[ArcPattern]:
    """The members of M that lie wholly in the input."""
    for colours, values, arcs in map(shape, invariant.patterns):
        if any(colour != INPUT for colour in colours):
            continue
        push_arcs = sorted((a + 1, b + 1) for order, a, b in arcs if order == POSITION)
        pop_arcs = sorted((values[a], values[b]) for order, a, b in arcs if order == VALUE)
        yield ArcPattern(values, tuple(push_arcs), tuple(pop_arcs))


def _required_cases(invariant: Invariant, t: Capacity, avoids: Avoidance) -> RequiredCases:
    for state in blocked_pops(t):
        if avoids(state):
            raise Rejected(f"the invariant allows {state}, from which the maximum cannot be popped")
    patterns = sorted(invariant.patterns)
    drops = [d for pattern in patterns for d in states.before_drop(pattern) if avoids(d)]
    loads = [x for pattern in patterns for x in states.before_load(pattern) if avoids(x)]
    return RequiredCases(invariant.patterns, frozenset(drops), frozenset(loads))


def overloads(s: Capacity, avoids: Callable[[State], bool]) -> Iterator[State]:
    """Lemma 4: the loads of s + 1 entries that avoid M. There must be none."""

    def grown(load: Perm) -> Iterator[State]:
        for longer in extensions(load):
            state = _all_in(LOAD, longer)
            if avoids(state):
                yield from grown(longer) if len(longer) <= s else [state]

    return iter(()) if s == INF else grown(())


def blocked_pops(t: Capacity) -> list[State]:
    """Lemma 5: without these patterns, a maximum on the stack can be popped."""
    too_tall = [] if t == INF else [_all_in(STACK, tuple(range(1, int(t) + 2)))]
    return ["13||2", "13|2|", "132||", "213||", *too_tall]


def _all_in(part: int, values: Perm) -> State:
    return states.written(Shape((part,) * len(values), values))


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
