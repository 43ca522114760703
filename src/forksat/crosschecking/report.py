"""What a cross-check found."""

from dataclasses import dataclass
from typing import Any

from forksat.core.machine import Capacity, Run
from forksat.core.permutations import Perm
from forksat.crosschecking.panel import Fault
from forksat.deciding.decision import evidence_json, evidence_text
from forksat.formats import html
from forksat.formats.capacities import capacities_json
from forksat.formats.evidence import brief
from forksat.sorters.obstruction import Obstruction

SHOWN_IN_FULL = 5
SHOWN = 50


@dataclass(frozen=True)
class Disagreement:
    """A minimal input on which some sorter goes wrong, and the evidence that settles it.

    ``verdicts`` holds those of the solvers, and of each sorter at fault that gave one.
    """

    permutation: Perm
    verdicts: dict[str, bool]
    faults: tuple[Fault, ...]
    moves: Run | None = None
    obstruction: Obstruction | None = None

    @property
    def sortable(self) -> bool:
        return self.moves is not None

    def headline(self) -> str:
        truth = f"{brief(self.permutation)} is {'' if self.sortable else 'un'}sortable"
        return f"{truth}, but " + ", and ".join(f"{f.sorter} {f.detail}" for f in self.faults) + "."

    def evidence(self) -> list[str]:
        return evidence_text(self.permutation, self.moves, self.obstruction)

    def to_json(self) -> dict[str, Any]:
        return {
            "permutation": list(self.permutation),
            "sortable": self.sortable,
            "verdicts": dict(self.verdicts),
            "faults": [
                {"sorter": f.sorter, "kind": f.kind, "detail": f.detail} for f in self.faults
            ],
            **evidence_json(self.moves, self.obstruction),
        }


@dataclass(frozen=True)
class Comparison:
    """The result of a cross-check. It is true if there is no disagreement.

    Of the ``checked`` inputs, ``sortable`` were sortable, ``confirmed`` were also put to CP-SAT as
    a sample, and ``disagreeing`` showed a fault. Those shrink to ``disagreements``, shortest first.
    ``finished`` is false if the run stopped early, because a sorter never answered or kept failing.
    """

    s: Capacity
    t: Capacity
    sorters: tuple[str, ...]
    solver: str
    inputs: str
    checked: int
    sortable: int
    confirmed: int
    disagreeing: int
    disagreements: tuple[Disagreement, ...]
    finished: bool

    def __bool__(self) -> bool:
        return not self.disagreements

    def headline(self) -> str:
        if not self.disagreements:
            return "No disagreements."
        return (
            f"DISAGREEMENT on {self.disagreeing:,}, shrunk to {len(self.disagreements):,} minimal."
        )

    def summary(self) -> list[str]:
        sample = f" cpsat was asked about {self.confirmed:,} of them." if self.confirmed else ""
        lines = [
            f"Compared {', '.join(self.sorters)} with {self.solver} at ({self.s},{self.t}), "
            f"on {self.inputs}.",
            f"Checked {self.checked:,}, of which {self.sortable:,} sortable.{sample}",
        ]
        if not self.finished:
            lines.append("A sorter kept hanging or dying, so the other inputs were not checked.")
        return [*lines, self.headline()]

    def __str__(self) -> str:
        lines = self.summary()
        for number, each in enumerate(self.disagreements[:SHOWN]):
            lines.append(each.headline())
            lines += [f"  {line}" for line in each.evidence()] if number < SHOWN_IN_FULL else []
        if len(self.disagreements) > SHOWN_IN_FULL:
            lines.append(f"The JSON form has all {len(self.disagreements):,}, with the evidence.")
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        rows = [(d.headline(), "\n".join(d.evidence())) for d in self.disagreements[:SHOWN]]
        return html.paragraphs(*self.summary()) + html.table(("finding", "evidence"), rows)

    def to_json(self) -> dict[str, Any]:
        return {
            **capacities_json(self.s, self.t),
            "sorters": list(self.sorters),
            "solver": self.solver,
            "checked": self.checked,
            "sortable": self.sortable,
            "confirmed": self.confirmed,
            "disagreeing": self.disagreeing,
            "finished": self.finished,
            "disagreements": [each.to_json() for each in self.disagreements],
        }
