"""Turns a solver's DRUP proof into the hinted steps that the checker reads.

Work backwards from the empty clause. For each lemma that is needed, redo the unit propagation that
justifies it, and record the clauses that lead to the conflict. Lemmas that are never needed are
dropped. The empty clause is always added here, because solvers often leave it out.
"""

from collections import defaultdict
from collections.abc import Iterable

from forksat.checker.refutation import Step
from forksat.checker.variables import Clause
from forksat.core.errors import Rejected


def add_hints(clauses: list[Clause], drup: Iterable[str]) -> list[Step]:
    """The needed lemmas of a DRUP proof of these clauses, each with its hints."""
    lemmas = [list(map(int, line.split()[:-1])) for line in drup if not line.startswith("d")]
    known = [*clauses, *filter(None, lemmas), []]
    falsified_by: defaultdict[int, list[int]] = defaultdict(list)
    for index, clause in enumerate(known):
        for literal in clause:
            falsified_by[-literal].append(index)
    units = [index for index, clause in enumerate(known) if len(clause) <= 1]

    hints: dict[int, list[int]] = {}
    needed = {len(known) - 1}
    for index in reversed(range(len(clauses), len(known))):
        if index in needed:
            hints[index] = _justify(index, known, falsified_by, units)
            needed.update(hints[index])

    kept = sorted(hints)
    renumbered = {index: place for place, index in enumerate(kept, len(clauses))}
    return [(known[i], [renumbered.get(hint, hint) + 1 for hint in hints[i]]) for i in kept]


def _justify(
    lemma: int, known: list[Clause], falsified_by: dict[int, list[int]], units: list[int]
) -> list[int]:
    """The earlier clauses that propagate from the negation of a lemma to a conflict, in order."""
    reason = {-literal: -1 for literal in known[lemma]}
    queue = [*(falsified_by[literal] for literal in reason), units]
    for candidates in queue:
        for index in candidates:
            if index >= lemma:
                break
            forced = 0
            for literal in known[index]:
                if -literal not in reason:
                    if forced or literal in reason:
                        break
                    forced = literal
            else:
                if not forced:
                    return _trace(index, known, reason)
                reason[forced] = index
                queue.append(falsified_by[forced])
    raise Rejected("the solver's proof is incomplete: a lemma does not follow by propagation")


def _trace(conflict: int, known: list[Clause], reason: dict[int, int]) -> list[int]:
    """The conflict, after the reasons on which it depends."""
    chain = [conflict]
    involved = set(known[conflict])
    for literal, index in reversed(reason.items()):
        if -literal in involved and index >= 0:
            chain.append(index)
            involved.update(known[index])
    return chain[::-1]


def only_cited(steps: list[Step]) -> tuple[list[int], list[Step]]:
    """The clauses and lemmas that the steps cite, and the steps for a formula with no others."""
    cited = sorted({hint for _, hints in steps for hint in hints})
    number = {hint: place for place, hint in enumerate(cited, 1)}
    return cited, [(lemma, [number[hint] for hint in hints]) for lemma, hints in steps]
