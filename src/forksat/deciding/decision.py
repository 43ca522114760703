"""The answer for one permutation, with its evidence."""

from dataclasses import dataclass
from typing import Any

from forksat.core.machine import Capacity, Run
from forksat.core.permutations import Perm, show
from forksat.deciding.explanation import Explanation
from forksat.formats import html
from forksat.formats.capacities import capacities_json
from forksat.formats.evidence import HEADINGS, MAX_TABLE_LENGTH, brief, marked, run_rows, run_text
from forksat.sorters.obstruction import Obstruction


@dataclass(frozen=True)
class Decision:
    """Whether a permutation is sortable, and each engine's verdict.

    A sortable one comes with replayed ``moves``, and an unsortable one with an ``obstruction``.
    ``sortable`` follows that evidence, so it is right even when an engine's verdict is not.
    It has an ``explanation`` only if one was asked for.
    """

    permutation: Perm
    s: Capacity
    t: Capacity
    sortable: bool
    verdicts: dict[str, bool]
    moves: Run | None = None
    obstruction: Obstruction | None = None
    notes: tuple[str, ...] = ()
    explanation: Explanation | None = None

    def __bool__(self) -> bool:
        return self.sortable

    @property
    def agreed(self) -> bool:
        """Whether every engine's verdict fits the evidence."""
        return all(verdict == self.sortable for verdict in self.verdicts.values())

    def headline(self) -> str:
        right = [name for name, verdict in self.verdicts.items() if verdict == self.sortable]
        wrong = [name for name in self.verdicts if name not in right]
        words = f"{brief(self.permutation)} is {'' if self.sortable else 'un'}sortable"
        words += f" at ({self.s},{self.t})" + (f", by {' and '.join(right)}" if right else "")
        return words + (f". DISAGREEMENT: {' and '.join(wrong)} said otherwise." if wrong else ".")

    def _remarks(self) -> list[str]:
        why = self.explanation.lines(self.permutation, self.s, self.t) if self.explanation else []
        return [*why, *self.notes]

    def __str__(self) -> str:
        evidence = evidence_text(self.permutation, self.moves, self.obstruction)
        return "\n".join(
            [self.headline(), *(f"  {line}" for line in (*evidence, *self._remarks()))]
        )

    def _repr_html_(self) -> str:
        evidence = evidence_html(self.permutation, self.moves, self.obstruction)
        return html.paragraphs(self.headline()) + evidence + html.paragraphs(*self._remarks())

    def to_json(self) -> dict[str, Any]:
        return {
            "permutation": list(self.permutation),
            **capacities_json(self.s, self.t),
            "sortable": self.sortable,
            "verdicts": dict(self.verdicts),
            **evidence_json(self.moves, self.obstruction),
            **(self.explanation.to_json() if self.explanation else {}),
            **({"notes": list(self.notes)} if self.notes else {}),
        }


def evidence_text(perm: Perm, moves: Run | None, obstruction: Obstruction | None) -> list[str]:
    if moves is not None:
        return run_text(perm, moves)
    if obstruction is not None:
        pattern, positions = obstruction
        return [f"minimal unsortable pattern {show(pattern)}: {marked(perm, positions)}"]
    return []


def evidence_html(perm: Perm, moves: Run | None, obstruction: Obstruction | None) -> str:
    if moves is not None and len(perm) <= MAX_TABLE_LENGTH:
        return html.table(HEADINGS, run_rows(perm, moves), "right")
    return html.preformatted("\n".join(evidence_text(perm, moves, obstruction)))


def evidence_json(moves: Run | None, obstruction: Obstruction | None) -> dict[str, Any]:
    if moves is not None:
        return {"moves": list(map(list, moves))}
    if obstruction is not None:
        return {"obstruction": {key: list(part) for key, part in obstruction._asdict().items()}}
    return {}
