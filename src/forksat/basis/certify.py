"""Judges a user's list, by proving the true basis and comparing the two."""

import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial

from forksat.basis.judgement import Judgement, Problem
from forksat.basis.result import Basis
from forksat.core.machine import INF, Capacities
from forksat.core.permutations import Perm, inverse, show
from forksat.deciding.check import Question, decide
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.formats.lists import shortest_first
from forksat.formats.permutations import Listing, ListLike, as_listing
from forksat.proving.members import replayed_deletion_runs
from forksat.proving.routes.choosing import choose_route
from forksat.proving.routes.route import searched
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers


def certify(
    permutations: ListLike,
    s: CapacityLike | None = None,
    t: CapacityLike | None = None,
    *,
    column: str | None = None,
    method: str | None = None,
    max_length: int | None = None,
    certificate: FilePath | None = None,
    checkpoint: FilePath | None = None,
    workers: Workers | None = None,
) -> Judgement:
    """Prove that a list is U(s,t), or refute it with every fault.

    The list is text, a file's path or a collection. From text or a file, each fault has its line,
    and ``column`` chooses among the columns of a table. With no capacities, a list that names
    one class is judged for it. Otherwise one that is left out is unlimited, and a label that
    differs gives a warning. The other options are those of ``find_basis``. A certificate is
    written only for a list that is right.

    >>> [(p.kind, p.permutation) for p in certify(["231"], 1, 1).problems]
    [('sortable', (2, 3, 1)), ('missing', (2, 1, 3))]
    """
    listing = as_listing(permutations, column=column, strict=True)
    listed, lines = _without_repeats(listing.perms), listing.first_lines()
    (s, t), workers = class_for(listing, s, t), workers or Workers(0)
    route = choose_route(s, t, method, max_length, checkpoint)
    with searched(route, certificate, checkpoint, workers) as proof:
        problems, longer = [], []
        strangers = shortest_first(listed - route.members)
        for decision in workers.map(partial(decide, Question(s, t, ("greedy",))), strangers):
            perm, obstruction = decision.permutation, decision.obstruction
            line = lines.get(perm)
            if obstruction is None:
                problems.append(Problem("sortable", perm, moves=decision.moves, line=line))
                continue
            # A minimal pattern that the search did not reach is proved along with the rest.
            longer.append(obstruction.pattern)
            if obstruction.pattern != perm:
                problems.append(Problem("not-minimal", perm, obstruction=obstruction, line=line))
        for perm in shortest_first(route.members - listed):
            problems.append(Problem("missing", perm, deletions=replayed_deletion_runs(perm, s, t)))
        if not problems:
            listing.require_no_other_equation(s, t)
        truth = Basis(s, t, proof.conclude(None if problems else certificate, longer), route.reach)

    certified = not problems and listed == set(truth)
    hints = () if certified else tuple(_other_readings(listed, truth))
    lengths = tuple(sorted(Counter(map(len, listed)).items()))
    return Judgement(s, t, certified, truth.complete_to, tuple(problems), hints, lengths)


def class_for(listing: Listing, s: CapacityLike | None, t: CapacityLike | None) -> Capacities:
    """The class that the list is to be judged for. Capacities that are given win over its label."""
    if s is None and t is None and (named := listing.named_class()):
        place = listing.capacities[0][2]
        warnings.warn(
            f"{place}the list names U({named[0]},{named[1]}), so that is the class", stacklevel=3
        )
        return named
    s, t = (INF if capacity is None else as_capacity(capacity) for capacity in (s, t))
    listing.warn_of_other_class(s, t)
    return s, t


def _without_repeats(perms: list[Perm]) -> set[Perm]:
    for perm, count in Counter(perms).items():
        if count > 1:
            warnings.warn(
                f"{show(perm):.60} is listed {count} times, and counts once", stacklevel=3
            )
    return set(perms)


def _other_readings(listed: set[Perm], truth: Basis) -> Iterator[str]:
    """The conventions under which the list would be right, as far as the truth is known."""

    def within_reach(perms: Iterable[Perm]) -> set[Perm]:
        return {p for p in perms if truth.complete_to == "all" or len(p) <= truth.complete_to}

    swapped = f"for swapped capacities, ({truth.t},{truth.s})"
    knuth = "under Knuth's convention (231), where the smallest entry leaves first"
    complements = [tuple(len(perm) + 1 - entry for entry in perm) for perm in listed]
    scope = "" if truth.complete_to == "all" else f"To length {truth.complete_to}, "
    wanted = within_reach(truth)
    for reading, perms in (
        (swapped, map(inverse, listed)),
        (knuth, complements),
        (f"{swapped}, {knuth}", map(inverse, complements)),
    ):
        if within_reach(perms) == wanted != within_reach(listed):
            yield f"{scope}{'t' if scope else 'T'}he list would be right {reading}."
            return
