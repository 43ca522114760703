"""Compares sorters with a solver, and settles each minimal disagreement with evidence."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from forksat.arguments import in_range, integer_in
from forksat.core.errors import Undecided
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, pattern_at
from forksat.core.portable import portable
from forksat.formats import html
from forksat.formats.capacities import CapacityLike
from forksat.formats.lists import brief, shortest_first
from forksat.jobs.choosing import MachineLike, choose_machine, machine_of
from forksat.jobs.crosscheck import batches
from forksat.jobs.crosscheck.batches import Batch, Tally
from forksat.jobs.crosscheck.function import SorterFunction
from forksat.jobs.crosscheck.panel import Fault, Lineup, line_up
from forksat.jobs.crosscheck.shrinking import LONG, minimal_among
from forksat.jobs.evidence import evidence_html, evidence_json, evidence_text
from forksat.limits import limit, require_length
from forksat.machines import Machine, Moves, Obstruction, shrink
from forksat.networks.network import Network
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers

SHOWN_IN_FULL = 5
SHOWN = 50
MAX_LENGTH = limit("exhaustive inputs")
DEFAULT_LENGTH = 7
MAX_RANDOM = limit("random inputs")
MAX_RANDOM_LENGTH = limit("random length")


@portable
@dataclass(frozen=True)
class Disagreement:
    """A minimal input on which some sorter goes wrong, and the evidence that settles it.

    ``verdicts`` holds those of the solvers, and of each sorter at fault that gave one.
    """

    permutation: Perm
    verdicts: dict[str, bool]
    faults: tuple[Fault, ...]
    moves: Moves | None = None
    obstruction: Obstruction | None = None
    network: Network | None = None

    @property
    def sortable(self) -> bool:
        return self.moves is not None

    def headline(self) -> str:
        truth = f"{brief(self.permutation)} is {'' if self.sortable else 'un'}sortable"
        return f"{truth}, but " + ", and ".join(f"{f.sorter} {f.detail}" for f in self.faults) + "."

    def evidence(self) -> list[str]:
        return evidence_text(self)

    def _repr_html_(self) -> str:
        return html.paragraphs(self.headline()) + evidence_html(self)

    def to_json(self) -> dict[str, Any]:
        return {
            "permutation": list(self.permutation),
            "sortable": self.sortable,
            "verdicts": dict(self.verdicts),
            "faults": [
                {"sorter": f.sorter, "kind": f.kind, "detail": f.detail} for f in self.faults
            ],
            **evidence_json(self),
        }


@portable
@dataclass(frozen=True)
class Comparison:
    """The result of a cross-check. It is true if there is no disagreement.

    Of the ``checked`` inputs, ``sortable`` were sortable, ``confirmed`` were also put to a second
    engine, and ``disagreeing`` showed a fault. Those shrink to ``disagreements``, shortest first.
    ``finished`` is false if the run stopped early, because a sorter never answered or kept failing.
    """

    s: Capacity | None
    t: Capacity | None
    sorters: tuple[str, ...]
    solver: str
    inputs: str
    checked: int
    sortable: int
    confirmed: int
    disagreeing: int
    disagreements: tuple[Disagreement, ...]
    finished: bool
    network: Network | None = None

    def __bool__(self) -> bool:
        return not self.disagreements

    def headline(self) -> str:
        if not self.disagreements:
            return "No disagreements."
        return (
            f"DISAGREEMENT on {self.disagreeing:,}, shrunk to {len(self.disagreements):,} minimal."
        )

    def summary(self) -> list[str]:
        machine = machine_of(self)
        asked = f" {machine.second_opinion} was asked about {self.confirmed:,} of them."
        sample = asked if self.confirmed else ""
        lines = [
            f"Compared {', '.join(self.sorters)} with {self.solver} {machine.where()}, "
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
            **machine_of(self).to_json(),
            "sorters": list(self.sorters),
            "solver": self.solver,
            "checked": self.checked,
            "sortable": self.sortable,
            "confirmed": self.confirmed,
            "disagreeing": self.disagreeing,
            "finished": self.finished,
            "disagreements": [each.to_json() for each in self.disagreements],
        }


def crosscheck(
    s: CapacityLike = INF,
    t: CapacityLike = INF,
    *,
    machine: MachineLike = None,
    max_length: int | None = None,
    random: int = 0,
    length: int | None = None,
    seed: int = 0,
    engine: str | Iterable[str] = (),
    sorter: FilePath | SorterFunction | None = None,
    command: FilePath | Sequence[str] | None = None,
    sorter_timeout: float = 5,
    workers: Workers | None = None,
) -> Comparison:
    """Compare sorters with ``sat``, and have ``cpsat`` confirm a sample and each disagreement.

    The inputs are every permutation to ``max_length``, and ``random`` seeded ones of ``length``
    near the boundary; with neither, every one to length 7. The sorters are each ``engine`` named,
    a ``sorter(perm, s, t)``, and a ``command`` that speaks the line protocol; with none,
    ``greedy``. A command, or a sorter given as "MODULE:FUNCTION", runs in its own process, and has
    ``sorter_timeout`` seconds for each input. A function given directly is simply called.

    With a ``machine``, a sorter is given the permutation alone, and its moves are numbers.
    ``search`` stands in for both ``greedy`` and ``cpsat``.

    >>> crosscheck(2, 2, max_length=4, engine="paper").disagreements[0].permutation
    (2, 3, 1, 4)
    """
    chosen, workers = choose_machine(s, t, machine), workers or Workers(0)
    longest = (0 if random else DEFAULT_LENGTH) if max_length is None else max_length
    longest = in_range(longest, 0 if random else 1, MAX_LENGTH, "the maximum length")
    random = in_range(random, 0, MAX_RANDOM, "the number of random permutations")
    length = chosen.random_length if length is None else length
    length = in_range(length, 1, MAX_RANDOM_LENGTH, "the length of random permutations")
    seed = seed if (whole := integer_in(seed)) is None else whole
    lineup = line_up(chosen, engine, sorter, command, sorter_timeout)
    for name in [lineup.judge, *(e.name for e in lineup.entrants if e.kind == "engine")]:
        require_length(chosen.limit_of(name), length if random else longest)

    tasks = [*batches.exhaustive(longest), *batches.sampled(random, length, seed)]
    tally = _run(lineup, tasks, workers)
    with workers.local() as here:
        settled = tuple(here.map(partial(_settle, chosen), _minimal(tally), "settling", batch=16))
    inputs = [f"every permutation to length {longest}"] if longest else []
    if random:
        inputs.append(f"{random:,} of length {length} near the boundary, from seed {seed}")
    return Comparison(
        sorters=tuple(entrant.name for entrant in lineup.entrants),
        solver=lineup.judge,
        inputs=" and ".join(inputs),
        checked=tally.checked,
        sortable=tally.sortable,
        confirmed=tally.confirmed,
        disagreeing=tally.disagreeing,
        disagreements=settled,
        finished=not tally.is_hopeless(),
        **chosen.fields(),
    )


def _run(lineup: Lineup, tasks: list[Batch], workers: Workers) -> Tally:
    tally = Tally()
    try:
        for part in workers.map(partial(batches.run_batch, lineup), tasks, "batches"):
            tally.add(part)
            if tally.is_hopeless():
                workers.close()
                break
    except Undecided as error:
        words = f"{error}, with {tally.checked:,} checked and {tally.disagreeing:,} disagreeing"
        if tally.faults:
            perm, fault = tally.faults[0]
            words += f"; on {brief(perm)}, {fault.sorter} {fault.detail}"
        raise Undecided(words) from None
    return tally


def _minimal(tally: Tally) -> list[tuple[Perm, list[Fault]]]:
    """For each sorter and each kind of fault, the inputs that contain no other such input."""
    groups: defaultdict[tuple[str, str], dict[Perm, Fault]] = defaultdict(dict)
    for perm, fault in tally.faults:
        groups[fault.sorter, fault.kind].setdefault(perm, fault)
    faults: defaultdict[Perm, list[Fault]] = defaultdict(list)
    for group in groups.values():
        short = minimal_among({perm for perm in group if len(perm) <= MAX_LENGTH})
        for perm in [*short, *(perm for perm in group if len(perm) > MAX_LENGTH)]:
            faults[perm].append(group[perm])
    return [(perm, faults[perm]) for perm in shortest_first(faults)]


def _settle(machine: Machine, finding: tuple[Perm, list[Fault]]) -> Disagreement:
    """Ask sat and the second engine afresh. The evidence comes from them."""
    perm, faults = finding
    judges = ["sat", machine.second_opinion] if machine.can_confirm(perm) else ["sat"]
    runs = {name: machine.run_engine(name, perm) for name in judges}
    verdicts = {fault.sorter: fault.verdict for fault in faults if fault.verdict is not None}
    verdicts |= {name: run is not None for name, run in runs.items()}
    moves = next(filter(None, runs.values()), None)
    obstruction = None if moves else _obstruction(machine, perm)
    network = machine.fields().get("network")
    return Disagreement(perm, verdicts, tuple(faults), moves, obstruction, network)


def _obstruction(machine: Machine, perm: Perm) -> Obstruction:
    """A pattern that is minimal by the word of sat. In a long input, the search has a hint."""

    def is_unsortable(positions: Iterable[int]) -> bool:
        return machine.run_engine("sat", pattern_at(perm, positions)) is None

    hint = machine.find_obstruction(perm) if len(perm) > LONG else None
    suspects = hint.positions if hint and is_unsortable(hint.positions) else range(1, len(perm) + 1)
    positions = shrink(list(suspects), is_unsortable)
    return Obstruction(pattern_at(perm, positions), tuple(positions))
