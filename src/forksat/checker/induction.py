"""What an invariant must satisfy for a basis to be complete at every length.

The invariant is a set M of states. If every non-empty state that avoids M has a move to another
that avoids M, then every permutation that avoids M is sortable. This file derives the finitely many
obligations that imply it. ``docs/proof.md`` proves each lemma named here.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from forksat.checker import reading, states
from forksat.checker.claims import BasisClaim
from forksat.checker.states import DIGITS, Avoidance, State, shape
from forksat.core.errors import Rejected
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import inverse, show

MAX_CAPACITY = 10
NOTHING = "||"


@dataclass(frozen=True)
class Invariant:
    """The patterns M. If ``inverted``, they are for the (t,s) machine and the inverse basis."""

    patterns: frozenset[State]
    inverted: bool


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


def read_invariant(line: bytes) -> Invariant:
    listed, inverted = reading.fields(reading.record(line), "invariant", "inverted")
    patterns = [reading.text(pattern) for pattern in reading.items(listed)]
    for pattern in patterns:
        shape(pattern)
    return Invariant(frozenset(patterns), reading.boolean(inverted))


def required_cases(claim: BasisClaim, invariant: Invariant) -> list[Case]:
    """Check the obligations that need no refutation, and list the cases that need one."""
    s, t = (claim.t, claim.s) if invariant.inverted else (claim.s, claim.t)
    if any(MAX_CAPACITY < capacity < INF for capacity in (s, t)):
        raise Rejected(f"the limit for a finite capacity at all lengths is {MAX_CAPACITY}")
    listed = set(map(inverse, claim.basis) if invariant.inverted else claim.basis)
    patterns = sorted(invariant.patterns)
    for pattern in patterns:
        if pattern.startswith(NOTHING) and shape(pattern).values not in listed:
            perm = inverse(shape(pattern).values) if invariant.inverted else shape(pattern).values
            raise Rejected(f"the invariant forbids the input {show(perm)}, and the list misses it")

    avoids = Avoidance(invariant.patterns)
    for state in overloads(s, avoids):
        raise Rejected(f"the invariant allows {state}, a load of more than {s}")
    for state in filter(avoids, blocked_pops(t)):
        raise Rejected(f"the invariant allows {state}, from which the maximum cannot be popped")
    drops = [d for pattern in patterns for d in states.before_drop(pattern) if avoids(d)]
    loads = [x for pattern in patterns for x in states.before_load(pattern) if avoids(x)]
    if 2 * len(drops) * len(loads) > reading.MAX_LINES:
        raise Rejected("the invariant calls for more cases than a certificate can hold")
    return list(cases(drops, loads))


def overloads(s: Capacity, avoids: Callable[[State], bool]) -> Iterator[State]:
    """Lemma 4: the loads of s + 1 entries that avoid M. There must be none."""

    def grown(load: State, more: Capacity) -> Iterator[State]:
        for longer in filter(avoids, states.longer_loads(load)):
            yield from grown(longer, more - 1) if more else [longer]

    return iter(()) if s == INF else grown(NOTHING, s)


def blocked_pops(t: Capacity) -> list[State]:
    """Lemma 5: without these patterns, a maximum on the stack can be popped."""
    too_tall = [] if t == INF else [DIGITS[: int(t) + 1] + "||"]
    return ["13||2", "13|2|", "132||", "213||", *too_tall]


def cases(drops: list[State], loads: list[State]) -> Iterator[Case]:
    """Lemma 6: the ways for a state with its maximum off the stack to have no move."""
    for drop in drops:
        if drop.endswith("|"):
            yield Case(drop, NOTHING, "load")
    for load in loads:
        if "||" in load:
            yield Case(NOTHING, load, "input")
        for drop in drops:
            yield Case(drop, load, "load")
            yield Case(drop, load, "input")
