"""Judges a user's list, by proving the true basis and comparing the two."""

import warnings
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from forksat.certificates.route import searched
from forksat.checker.reading import Reach
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm, deletions, show
from forksat.core.portable import portable
from forksat.formats import html
from forksat.formats.capacities import CapacityLike
from forksat.formats.lists import brief, marked, shortest_first
from forksat.formats.permutations import Listing, ListLike, as_listing
from forksat.formats.text import counted
from forksat.jobs.basis import reach_in_words
from forksat.jobs.choosing import MachineLike, choose_machine, machine_of
from forksat.jobs.evidence import evidence_json
from forksat.machines import Machine, Moves, Obstruction
from forksat.networks.network import Network
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers


@portable
@dataclass(frozen=True)
class Problem:
    """One fault, of ``kind`` "sortable", "not-minimal" or "missing".

    A sortable permutation has its ``moves``. One that is not minimal has the shorter
    ``obstruction`` in it. A missing one is proved unsortable, and has a run for each of its
    one-point ``deletions``. ``line`` is where a listed permutation is in its file or text.
    """

    kind: str
    permutation: Perm
    moves: Moves | None = None
    obstruction: Obstruction | None = None
    deletions: tuple[Moves, ...] | None = None
    line: int | None = field(default=None, compare=False)
    network: Network | None = None

    def __str__(self) -> str:
        head = f"{self.kind}: {brief(self.permutation)}"
        moves_in_words = machine_of(self).moves_in_words
        source = "" if self.line is None else f" (line {self.line})"
        if self.moves is not None:
            return f"{head} is sorted by {moves_in_words(self.moves)}{source}"
        if self.obstruction is not None:
            pattern, positions = self.obstruction
            where = marked(self.permutation, positions)
            return f"{head} contains the unsortable {show(pattern)}: {where}{source}"
        runs = dict(zip(deletions(self.permutation), self.deletions or (), strict=True))
        return "\n".join(
            [
                f"{head} is proved unsortable, and each one-point deletion sorts",
                *(f"    {show(pattern)}: {moves_in_words(run)}" for pattern, run in runs.items()),
            ]
        )

    def to_json(self) -> dict[str, Any]:
        runs = list(map(machine_of(self).moves_json, self.deletions or ()))
        return {
            "kind": self.kind,
            "permutation": list(self.permutation),
            **({} if self.line is None else {"line": self.line}),
            **evidence_json(self),
            **({"deletions": runs} if runs else {}),
        }


@portable
@dataclass(frozen=True)
class Judgement:
    """Whether a list is the basis, as far as ``complete_to``. ``hints`` say what else it fits.

    ``lengths`` pairs each length with the number of different permutations that were read.
    """

    s: Capacity | None
    t: Capacity | None
    certified: bool
    complete_to: Reach
    problems: tuple[Problem, ...] = ()
    hints: tuple[str, ...] = ()
    lengths: tuple[tuple[int, int], ...] | None = field(default=None, compare=False)
    network: Network | None = None

    def __bool__(self) -> bool:
        return self.certified

    def headline(self) -> str:
        name = machine_of(self).basis_name()
        if self.certified:
            reach = reach_in_words(self.complete_to)
            return f"Certified: every member is in {name}, and the list is {reach}."
        count = counted(len(self.problems), "problem")
        scope = "" if self.complete_to == "all" else f", checked to length {self.complete_to} only"
        return f"Refuted: the list is not {name}. It has {count}{scope}."

    def _what_was_read(self) -> list[str]:
        if self.lengths is None:
            return []
        counts = ", ".join(f"{count} of length {length}" for length, count in self.lengths)
        return [f"The list as read: {counts or 'empty'}."]

    def __str__(self) -> str:
        problems = (f"  {each}" for each in self.problems)
        return "\n".join([self.headline(), *self.hints, *problems, *self._what_was_read()])

    def _repr_html_(self) -> str:
        rows = [[str(problem)] for problem in self.problems]
        words = html.paragraphs(self.headline(), *self.hints, *self._what_was_read())
        return words + html.table(["problem"], rows)

    def to_json(self) -> dict[str, Any]:
        return {
            **machine_of(self).to_json(),
            "certified": self.certified,
            "complete_to": self.complete_to,
            "problems": [problem.to_json() for problem in self.problems],
            "hints": list(self.hints),
            "lengths": {str(length): count for length, count in self.lengths or ()},
        }


def certify(
    permutations: ListLike,
    s: CapacityLike | None = None,
    t: CapacityLike | None = None,
    *,
    column: str | None = None,
    machine: MachineLike = None,
    method: str | None = None,
    max_length: int | None = None,
    effort: int | None = None,
    certificate: FilePath | None = None,
    checkpoint: FilePath | None = None,
    workers: Workers | None = None,
) -> Judgement:
    """Prove that a list is U(s,t), or the basis of a ``machine``, or refute it with every fault.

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
    chosen, workers = machine_for(listing, s, t, machine), workers or Workers(0)
    route = chosen.route(method, max_length, effort, checkpoint)
    question = chosen.question(chosen.sorter, None, False, False)
    question.require_answerable(set(map(len, listed)))
    problem = partial(Problem, network=chosen.fields().get("network"))
    with searched(route, certificate, checkpoint, workers) as proof:
        problems, longer = [], []
        strangers = shortest_first(listed - route.members)
        outcomes = workers.map(question.answer, strangers)
        for perm, outcome in zip(strangers, outcomes, strict=True):
            obstruction, line = outcome.obstruction, lines.get(perm)
            if obstruction is None:
                problems.append(problem("sortable", perm, moves=outcome.moves, line=line))
                continue
            # A minimal pattern that the search did not reach is proved along with the rest.
            longer.append(obstruction.pattern)
            if obstruction.pattern != perm:
                problems.append(problem("not-minimal", perm, obstruction=obstruction, line=line))
        for perm in shortest_first(route.members - listed):
            problems.append(problem("missing", perm, deletions=chosen.deletion_runs(perm)))
        if not problems:
            listing.require_no_other_equation(chosen.fields(), chosen.basis_name())
        truth = proof.conclude(None if problems else certificate, longer)

    certified = not problems and listed == set(truth)
    return Judgement(
        certified=certified,
        complete_to=route.reach,
        problems=tuple(problems),
        hints=() if certified else _hints(chosen, listed, truth, route.reach),
        lengths=tuple(sorted(Counter(map(len, listed)).items())),
        **chosen.fields(),
    )


def machine_for(
    listing: Listing, s: CapacityLike | None, t: CapacityLike | None, machine: MachineLike
) -> Machine:
    """The machine that the list is to be judged for. One that is given wins over its label."""
    if (s, t, machine) == (None, None, None) and (named := listing.named_class()):
        place = listing.capacities[0][2]
        warnings.warn(
            f"{place}the list names U({named[0]},{named[1]}), so that is the class", stacklevel=3
        )
        return choose_machine(*named, None)
    chosen = choose_machine(s, t, machine)
    listing.warn_of_other_class(chosen.fields(), chosen.basis_name())
    return chosen


def _without_repeats(perms: list[Perm]) -> set[Perm]:
    for perm, count in Counter(perms).items():
        if count > 1:
            warnings.warn(
                f"{show(perm):.60} is listed {count} times, and counts once", stacklevel=3
            )
    return set(perms)


def _hints(
    machine: Machine, listed: set[Perm], truth: tuple[Perm, ...], reach: Reach
) -> tuple[str, ...]:
    """A convention under which the list would be right, as far as the truth is known."""

    def is_right(perms: Iterable[Perm]) -> bool:
        differences = set(perms).symmetric_difference(truth)
        return all(reach != "all" and len(perm) > reach for perm in differences)

    subject = "The list" if reach == "all" else f"To length {reach}, the list"
    for reading, perms in machine.other_readings(listed).items():
        if is_right(perms) and not is_right(listed):
            return (f"{subject} would be right {reading}.",)
    return ()
