"""Compares sorters with a solver, and settles each minimal disagreement with evidence."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial

from forksat.arguments import in_range, integer_in
from forksat.core.errors import Undecided
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, pattern_at
from forksat.crosschecking import batches
from forksat.crosschecking.batches import Batch, Tally
from forksat.crosschecking.function import SorterFunction
from forksat.crosschecking.lineup import line_up
from forksat.crosschecking.minimal import minimal_among
from forksat.crosschecking.panel import Fault, Lineup
from forksat.crosschecking.report import Comparison, Disagreement
from forksat.crosschecking.shrinking import LONG
from forksat.deciding.engines import SOLVERS, require_within_limit, run_engine
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.formats.evidence import brief
from forksat.formats.lists import shortest_first
from forksat.limits import limit
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers
from forksat.sorters.obstruction import Obstruction, find_obstruction, shrink

MAX_LENGTH = limit("exhaustive inputs")
DEFAULT_LENGTH = 7
MAX_RANDOM = limit("random inputs")
MAX_RANDOM_LENGTH = limit("random length")


def crosscheck(
    s: CapacityLike = INF,
    t: CapacityLike = INF,
    *,
    max_length: int | None = None,
    random: int = 0,
    length: int = 100,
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

    >>> crosscheck(2, 2, max_length=4, engine="paper").disagreements[0].permutation
    (2, 3, 1, 4)
    """
    s, t, workers = as_capacity(s), as_capacity(t), workers or Workers(0)
    longest = (0 if random else DEFAULT_LENGTH) if max_length is None else max_length
    longest = in_range(longest, 0 if random else 1, MAX_LENGTH, "the maximum length")
    random = in_range(random, 0, MAX_RANDOM, "the number of random permutations")
    length = in_range(length, 1, MAX_RANDOM_LENGTH, "the length of random permutations")
    seed = seed if (whole := integer_in(seed)) is None else whole
    lineup = line_up(s, t, engine, sorter, command, sorter_timeout)
    for name in [lineup.judge, *(e.name for e in lineup.entrants if e.kind == "engine")]:
        require_within_limit(name, length if random else longest)

    tasks = [*batches.exhaustive(longest), *batches.sampled(random, length, seed)]
    tally = _run(lineup, tasks, workers)
    with workers.local() as here:
        settled = tuple(here.map(partial(_settle, lineup), _minimal(tally), "settling", batch=16))
    inputs = [f"every permutation to length {longest}"] if longest else []
    if random:
        inputs.append(f"{random:,} of length {length} near the boundary, from seed {seed}")
    return Comparison(
        s,
        t,
        tuple(entrant.name for entrant in lineup.entrants),
        lineup.judge,
        " and ".join(inputs),
        tally.checked,
        tally.sortable,
        tally.confirmed,
        tally.disagreeing,
        settled,
        finished=not tally.is_hopeless(),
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


def _settle(lineup: Lineup, finding: tuple[Perm, list[Fault]]) -> Disagreement:
    """Ask both solvers afresh. The evidence comes from them, and from no sorter."""
    (perm, faults), s, t = finding, lineup.s, lineup.t
    solvers = SOLVERS if len(perm) <= limit("cpsat") else ["sat"]
    runs = {name: run_engine(name, perm, s, t) for name in solvers}
    verdicts = {fault.sorter: fault.verdict for fault in faults if fault.verdict is not None}
    verdicts |= {name: run is not None for name, run in runs.items()}
    if moves := next(filter(None, runs.values()), None):
        return Disagreement(perm, verdicts, tuple(faults), moves=moves)
    return Disagreement(perm, verdicts, tuple(faults), obstruction=_obstruction(perm, s, t))


def _obstruction(perm: Perm, s: Capacity, t: Capacity) -> Obstruction:
    """A pattern that is minimal by the word of sat. In a long input, greedy says where to look."""

    def is_unsortable(positions: Iterable[int]) -> bool:
        return run_engine("sat", pattern_at(perm, positions), s, t) is None

    hint = find_obstruction(perm, s, t) if len(perm) > LONG else None
    suspects = hint.positions if hint and is_unsortable(hint.positions) else range(1, len(perm) + 1)
    positions = shrink(list(suspects), is_unsortable)
    return Obstruction(pattern_at(perm, positions), tuple(positions))
