"""Writes a seeded family of benchmarks for SAT solvers, with a table of what is known of each.

No status comes from solving the formula itself. CP-SAT finds the fewest moves, which settles
``steps``, and the greedy sorter settles ``cuts``.
"""

import csv
import hashlib
import io
from functools import partial
from itertools import product
from pathlib import Path
from random import Random
from typing import NamedTuple

from forksat.arguments import in_range
from forksat.core.errors import EnginesDisagree
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import show
from forksat.deciding.engines import run_engine, shortest_run
from forksat.exchange.export import dimacs_lines
from forksat.planning.instance import Instance
from forksat.runtime.compression import write_by_ending
from forksat.runtime.files import FilePath, make_directory, write_lines
from forksat.runtime.workers import Workers
from forksat.sorters.sampling import near_boundary, random_sortable

STEPS_LENGTHS = (8, 12, 16, 20, 24, 32, 40, 48)
STEPS_FORKS = {(3, 3): 48, (INF, INF): 40}
"""The longest input for each. Unlimited forks give far harder formulas."""

CUTS_LENGTHS = (1_000, 10_000, 100_000)
CUTS_FORKS = ((3, 3), (INF, INF))
TABLE = "suite.csv"


class Benchmark(NamedTuple):
    """One row of ``suite.csv``. ``bytes`` and ``sha256`` are those of the compressed file."""

    file: str
    status: str
    known_by: str
    encoding: str
    length: int
    s: Capacity
    t: Capacity
    horizon: int | None
    seed: int
    variables: int
    clauses: int
    bytes: int
    sha256: str


class _Task(NamedTuple):
    encoding: str
    length: int
    s: Capacity
    t: Capacity
    satisfiable: bool


def write_suite(
    directory: FilePath,
    *,
    seed: int = 0,
    max_length: int = STEPS_LENGTHS[-1],
    workers: Workers | None = None,
) -> tuple[Benchmark, ...]:
    """Write the benchmarks as .cnf.xz files, and then ``suite.csv``, whose rows are returned.

    ``max_length`` bounds the instances of the steps encoding. Other files are left alone.

    >>> [each.status for each in write_suite("suite", max_length=8)][:2]
    ['SAT', 'UNSAT']
    """
    seed = in_range(seed, 0, 2**63, "the seed")
    longest = in_range(max_length, 1, STEPS_LENGTHS[-1], "the length for steps")
    lengths = [n for n in STEPS_LENGTHS if n <= longest] or [longest]
    shapes = [
        *(
            ("steps", n, *forks)
            for forks, most in STEPS_FORKS.items()
            for n in lengths
            if n <= most
        ),
        *(("cuts", n, *forks) for n, forks in product(CUTS_LENGTHS, CUTS_FORKS)),
    ]
    tasks = [_Task(*shape, satisfiable) for shape in shapes for satisfiable in (True, False)]
    folder = make_directory(directory).resolve()
    rows = tuple((workers or Workers(0)).map(partial(_write, folder, seed), tasks, "instances"))
    write_lines(folder / TABLE, _table(rows))
    return rows


def _write(folder: Path, seed: int, task: _Task) -> Benchmark:
    encoding, length, s, t, satisfiable = task
    draw = _steps_instance if encoding == "steps" else _cuts_instance
    instance, known_by = draw(task, Random(f"{seed} {encoding} {length} {s} {t}"))
    status = "SAT" if satisfiable else "UNSAT"
    horizon = "" if instance.horizon is None else f"-h{instance.horizon}"
    path = (
        folder
        / f"forkstack-{encoding}-n{length}-s{s}-t{t}{horizon}-seed{seed}-{status.lower()}.cnf.xz"
    )
    write_by_ending(path, dimacs_lines(instance))
    data = path.read_bytes()
    return Benchmark(
        *(path.name, status, known_by, encoding, length, s, t, instance.horizon, seed),
        *(instance.variables.count, instance.clause_count, len(data)),
        hashlib.sha256(data).hexdigest(),
    )


def _steps_instance(task: _Task, rng: Random) -> tuple[Instance, str]:
    perm = random_sortable(task.length, task.s, task.t, rng)
    if (run := shortest_run(perm, task.s, task.t, ["cpsat"])) is None:
        raise EnginesDisagree(f"cpsat finds no run for {show(perm)}, which one was made to sort")
    horizon = len(run) if task.satisfiable else len(run) - 1
    known_by = "CP-SAT's run replays" if task.satisfiable else "CP-SAT finds no shorter run"
    return Instance(perm, task.s, task.t, "steps", horizon), f"{known_by} ({len(run)} moves)"


def _cuts_instance(task: _Task, rng: Random) -> tuple[Instance, str]:
    """An unsortable input is one small change away from a sortable one."""
    sample = random_sortable if task.satisfiable else near_boundary
    while True:
        perm = sample(task.length, task.s, task.t, rng)
        if (run_engine("greedy", perm, task.s, task.t) is not None) == task.satisfiable:
            known_by = "greedy's run replays" if task.satisfiable else "greedy fails"
            return Instance(perm, task.s, task.t, "cuts"), known_by


def _table(rows: tuple[Benchmark, ...]) -> list[str]:
    text = io.StringIO()
    csv.writer(text).writerows([Benchmark._fields, *rows])
    return text.getvalue().splitlines()
