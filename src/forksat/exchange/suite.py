"""Writes a seeded family of benchmarks for SAT solvers, with a table of what is known of each.

No status comes from solving the formula itself. CP-SAT finds the fewest moves, which settles
``steps``, and the greedy sorter settles ``cuts``.
"""

import csv
import hashlib
import io
from collections.abc import Iterator
from functools import partial
from itertools import chain, product
from pathlib import Path
from random import Random
from typing import NamedTuple

from forksat.arguments import in_range
from forksat.core.errors import EnginesDisagree
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import show
from forksat.deciding.engines import run_engine, shortest_run
from forksat.exchange.compression import write_by_ending
from forksat.exchange.export import dimacs_lines
from forksat.formats.evidence import brief
from forksat.planning.instance import Instance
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


class _Shape(NamedTuple):
    """What a satisfiable benchmark and its unsatisfiable partner have in common."""

    encoding: str
    length: int
    s: Capacity
    t: Capacity


class _Known(NamedTuple):
    instance: Instance
    status: str
    known_by: str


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
        _Shape("steps", n, *forks)
        for forks, most in STEPS_FORKS.items()
        for n in lengths
        if n <= most
    ]
    shapes += [_Shape("cuts", n, *forks) for n, forks in product(CUTS_LENGTHS, CUTS_FORKS)]
    folder = make_directory(directory).resolve()
    pairs = (workers or Workers(0)).map(partial(_write_pair, folder, seed), shapes, "pairs")
    rows = tuple(chain.from_iterable(pairs))
    write_lines(folder / TABLE, _table(rows))
    return rows


def _write_pair(folder: Path, seed: int, shape: _Shape) -> list[Benchmark]:
    draw = _steps_pair if shape.encoding == "steps" else _cuts_pair
    return [_write(folder, seed, shape, known) for known in draw(shape, seed)]


def _write(folder: Path, seed: int, shape: _Shape, known: _Known) -> Benchmark:
    (encoding, length, s, t), (instance, status, known_by) = shape, known
    horizon = "" if instance.horizon is None else f"-h{instance.horizon}"
    name = f"forkstack-{encoding}-n{length}-s{s}-t{t}{horizon}-seed{seed}-{status.lower()}.cnf.xz"
    write_by_ending(folder / name, dimacs_lines(instance))
    data = (folder / name).read_bytes()
    return Benchmark(
        name,
        status,
        known_by,
        encoding,
        length,
        s,
        t,
        horizon=instance.horizon,
        seed=seed,
        variables=instance.variables.count,
        clauses=instance.clause_count,
        bytes=len(data),
        sha256=hashlib.sha256(data).hexdigest(),
    )


def _steps_pair(shape: _Shape, seed: int) -> Iterator[_Known]:
    """One input, at its fewest moves and at one less."""
    _, length, s, t = shape
    perm = random_sortable(length, s, t, _generator(shape, seed))
    if (run := shortest_run(perm, s, t, ["cpsat"])) is None:
        raise EnginesDisagree(f"cpsat finds no run for {show(perm)}, which one was made to sort")
    within, fewest = partial(Instance, perm, s, t, "steps"), len(run)
    yield _Known(within(fewest), "SAT", f"CP-SAT's run replays ({fewest} moves)")
    yield _Known(within(fewest - 1), "UNSAT", f"CP-SAT finds no shorter run ({fewest} moves)")


def _cuts_pair(shape: _Shape, seed: int) -> Iterator[_Known]:
    """The unsortable input is one small change away from a sortable one."""
    _, length, s, t = shape
    perm = random_sortable(length, s, t, _generator(shape, seed))
    if run_engine("greedy", perm, s, t) is None:
        raise EnginesDisagree(f"greedy finds no run for {brief(perm)}, which one was made to sort")
    yield _Known(Instance(perm, s, t, "cuts"), "SAT", "greedy's run replays")
    generator = _generator(shape, seed)
    while run_engine("greedy", perm := near_boundary(length, s, t, generator), s, t) is not None:
        pass
    yield _Known(Instance(perm, s, t, "cuts"), "UNSAT", "greedy fails")


def _generator(shape: _Shape, seed: int) -> Random:
    return Random(" ".join(map(str, (seed, *shape))))


def _table(rows: tuple[Benchmark, ...]) -> list[str]:
    text = io.StringIO()
    csv.writer(text).writerows([Benchmark._fields, *rows])
    return text.getvalue().splitlines()
