"""The verdict on a user's list, with the evidence for each fault in it."""

from dataclasses import dataclass, field
from typing import Any

from forksat.basis.result import reach_in_words
from forksat.checker.claims import Reach
from forksat.core.machine import Capacity, Run
from forksat.core.permutations import Perm, deletions, show
from forksat.deciding.decision import evidence_json
from forksat.formats import html
from forksat.formats.capacities import capacities_json
from forksat.formats.evidence import brief, marked
from forksat.formats.moves import moves_in_words
from forksat.sorters.obstruction import Obstruction


@dataclass(frozen=True)
class Problem:
    """One fault, of ``kind`` "sortable", "not-minimal" or "missing".

    A sortable permutation has its ``moves``. One that is not minimal has the shorter
    ``obstruction`` in it. A missing one is proved unsortable, and has a run for each of its
    one-point ``deletions``. ``line`` is where a listed permutation is in its file or text.
    """

    kind: str
    permutation: Perm
    moves: Run | None = None
    obstruction: Obstruction | None = None
    deletions: tuple[Run, ...] | None = None
    line: int | None = field(default=None, compare=False)

    def __str__(self) -> str:
        head = f"{self.kind}: {brief(self.permutation)}"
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
        runs = [list(map(list, run)) for run in self.deletions or ()]
        return {
            "kind": self.kind,
            "permutation": list(self.permutation),
            **({} if self.line is None else {"line": self.line}),
            **evidence_json(self.moves, self.obstruction),
            **({"deletions": runs} if runs else {}),
        }


@dataclass(frozen=True)
class Judgement:
    """Whether a list is U(s,t), as far as ``complete_to``. ``hints`` say what else it would fit.

    ``lengths`` pairs each length with the number of different permutations that were read.
    """

    s: Capacity
    t: Capacity
    certified: bool
    complete_to: Reach
    problems: tuple[Problem, ...] = ()
    hints: tuple[str, ...] = ()
    lengths: tuple[tuple[int, int], ...] | None = field(default=None, compare=False)

    def __bool__(self) -> bool:
        return self.certified

    def headline(self) -> str:
        name = f"U({self.s},{self.t})"
        if self.certified:
            reach = reach_in_words(self.complete_to)
            return f"Certified: every member is in {name}, and the list is {reach}."
        count = f"{len(self.problems)} problem{'' if len(self.problems) == 1 else 's'}"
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
            **capacities_json(self.s, self.t),
            "certified": self.certified,
            "complete_to": self.complete_to,
            "problems": [problem.to_json() for problem in self.problems],
            "hints": list(self.hints),
            "lengths": {str(length): count for length, count in self.lengths or ()},
        }
