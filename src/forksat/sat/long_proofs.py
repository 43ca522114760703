"""Adds hints to a DRUP proof of a large formula, in the manner of drat-trim.

``hints.py`` starts afresh for each lemma, which suits a short proof and fixes the bytes of released
certificates. Here a forward pass adds the lemmas and keeps what they force outright: the *fixed*
literals. A backward pass takes the lemmas away again, and justifies those that are needed.

Each clause is watched by its first two literals. Clauses that are needed already are tried first,
which keeps both the search and the proof small. A fixed literal is derived once, as a unit step.
"""

from collections.abc import Iterable
from itertools import chain

from forksat.checker.refutation import Step
from forksat.checker.variables import Clause
from forksat.core.errors import Rejected

ASSUMED = -1


def add_hints_to_long_proof(clauses: list[Clause], drup: Iterable[str]) -> list[Step]:
    """The needed lemmas of a DRUP proof of these clauses, each with its hints."""
    lemmas = [list(map(int, line.split()[:-1])) for line in drup if not line.startswith("d")]
    return _Proof(clauses, list(filter(None, lemmas))).steps()


class _Proof:
    """A clause is known by its index. A list by literal has the negative ones at its far end."""

    def __init__(self, clauses: list[Clause], lemmas: list[Clause]) -> None:
        self.given = len(clauses)
        self.known = [list(dict.fromkeys(clause)) for clause in clauses + lemmas]
        self.in_force = 0
        literals = 2 * max(map(abs, chain.from_iterable(self.known)), default=0) + 1
        self.is_true, self.reason = [False] * literals, [ASSUMED] * literals
        self.trail: list[int] = []
        self.is_needed = [False] * len(self.known)
        self.needed_watchers: list[list[int]] = [[] for _ in range(literals)]
        self.other_watchers: list[list[int]] = [[] for _ in range(literals)]
        self.unit_of: dict[int, int] = {}
        """The unit clause that is cited for a fixed literal."""
        self.hints: dict[int, list[int]] = {}
        """Those of each step, from the last step to the first."""

    def steps(self) -> list[Step]:
        fixed_before, conflict = self._forward()
        self.hints[self._new([])] = self._cite([conflict], self.known[conflict])
        for index in reversed(range(self.given, self.in_force)):
            self._unfix(fixed_before[index])
            self.in_force = index
            if self.is_needed[index]:
                self.hints[index] = self._justify(self.known[index])
        self._unfix(0)
        kept = list(reversed(self.hints))
        place = {index: place for place, index in enumerate(kept, self.given)}
        return [
            (self.known[i], [place.get(hint, hint) + 1 for hint in self.hints[i]]) for i in kept
        ]

    def _forward(self) -> tuple[list[int], int]:
        """How many literals are fixed as each clause comes in, and the first to be found false."""
        fixed_before, is_true = [], self.is_true
        for index, clause in enumerate(self.known):
            fixed_before.append(start := len(self.trail))
            self.in_force = index + 1
            if any(is_true[literal] for literal in clause):
                continue
            clause.sort(key=lambda literal: is_true[-literal])
            if not clause or is_true[-clause[0]]:
                return fixed_before, index
            if len(clause) > 1 and not is_true[-clause[1]]:
                for literal in clause[:2]:
                    self.other_watchers[literal].append(index)
                continue
            self._assign(clause[0], index)
            if (conflict := self._propagate(start)) is not None:
                return fixed_before, conflict
        raise Rejected("the solver's proof is incomplete: it ends in no conflict")

    def _unfix(self, count: int) -> None:
        """Keep only this many fixed literals, and derive those of the rest that have been cited."""
        while len(self.trail) > count:
            literal = self.trail.pop()
            self.is_true[literal] = False
            if literal in self.unit_of:
                reason, unit = self.reason[literal], self.unit_of[literal]
                hints = self._cite([reason], set(self.known[reason]) - {literal})
                if unit != reason:
                    self.hints[unit] = hints

    def _justify(self, lemma: Clause) -> list[int]:
        """The clauses that propagate from the negation of a lemma to a conflict, in order."""
        start = len(self.trail)
        for literal in lemma:
            if not self.is_true[-literal]:
                self._assign(-literal, ASSUMED)
        if (conflict := self._propagate(start)) is None:
            raise Rejected("the solver's proof is incomplete: a lemma does not follow")
        reasons, involved = [conflict], set(self.known[conflict])
        for literal in reversed(self.trail[start:]):
            self.is_true[literal] = False
            if -literal in involved and self.reason[literal] != ASSUMED:
                reasons.append(self.reason[literal])
                involved.update(self.known[reasons[-1]])
        del self.trail[start:]
        return self._cite(reasons[::-1], involved.difference(lemma))

    def _cite(self, reasons: list[int], literals: Iterable[int]) -> list[int]:
        """The reasons, after a unit for each of the literals that is fixed as false."""
        for index in reasons:
            if not self.is_needed[index]:
                self.is_needed[index] = True
                for literal in self.known[index][:2] if len(self.known[index]) > 1 else ():
                    self.needed_watchers[literal].append(index)
        fixed = sorted(-literal for literal in literals if self.is_true[-literal])
        for literal in fixed:
            if literal not in self.unit_of:
                reason = self.reason[literal]
                is_unit = len(self.known[reason]) == 1
                self.unit_of[literal] = reason if is_unit else self._new([literal])
        return [self.unit_of[literal] for literal in fixed] + reasons

    def _new(self, lemma: Clause) -> int:
        self.known.append(lemma)
        return len(self.known) - 1

    def _assign(self, literal: int, reason: int) -> None:
        self.is_true[literal], self.reason[literal] = True, reason
        self.trail.append(literal)

    def _propagate(self, start: int) -> int | None:
        """Follow up the trail from this place. Returns a clause that is false, if one is found."""
        trail, conflict = self.trail, None
        needed_seen = others_seen = start
        while conflict is None and others_seen < len(trail):
            if needed_seen < len(trail):
                conflict = self._visit(-trail[needed_seen], True)
                needed_seen += 1
            else:
                conflict = self._visit(-trail[others_seen], False)
                others_seen += 1
        return conflict

    def _visit(self, false: int, needed: bool) -> int | None:
        """Each clause that this literal watches finds another, or forces one, or is a conflict."""
        watchers = self.needed_watchers if needed else self.other_watchers
        known, is_true, is_needed, in_force = (
            self.known,
            self.is_true,
            self.is_needed,
            self.in_force,
        )
        waiting = iter(watchers[false])
        staying = watchers[false] = []
        for index in waiting:
            if index >= in_force or is_needed[index] is not needed:
                continue
            clause = known[index]
            if (other := clause[0]) == false:
                other = clause[1]
            if is_true[other]:
                staying.append(index)
                continue
            for place in range(2, len(clause)):
                if not is_true[-(literal := clause[place])]:
                    clause[0], clause[1], clause[place] = other, literal, false
                    watchers[literal].append(index)
                    break
            else:
                staying.append(index)
                if is_true[-other]:
                    staying += waiting
                    return index
                self._assign(other, index)
        return None
