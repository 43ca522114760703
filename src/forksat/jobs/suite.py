"""Writes a seeded family of benchmarks for SAT solvers, with a table of what is known of each.

No status rests on a solver's word about the formula itself. CP-SAT finds the fewest moves, which
settles ``steps``, and the greedy sorter settles ``cuts``. In ``events``, an input has a run that
has been replayed, or contains a permutation that is known to be unsortable.
"""

import csv
import hashlib
import io
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, product
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from forksat.arguments import in_range
from forksat.checker.variables import Clause
from forksat.core.errors import EnginesDisagree, InputError
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import show
from forksat.core.portable import portable
from forksat.forkstack.encodings.exported import dimacs_lines
from forksat.forkstack.encodings.instance import Instance
from forksat.forkstack.engines import run_engine, shortest_run
from forksat.forkstack.sorters.sampling import near_boundary, random_sortable
from forksat.formats.lists import brief
from forksat.formats.text import read_text
from forksat.networks import deciding, exported
from forksat.networks.descriptions import as_network
from forksat.runtime.compression import bytes_by_ending
from forksat.runtime.files import FilePath, atomic, make_directory, require_writable
from forksat.runtime.workers import Workers

STEPS_LENGTHS = (8, 12, 16, 20, 24, 32, 40, 48)
STEPS_FORKS = {(3, 3): 48, (INF, INF): 40}
"""The longest input for each. Unlimited forks give far harder formulas."""

CUTS_LENGTHS = (1_000, 10_000, 100_000)
CUTS_FORKS = ((3, 3), (INF, INF))

EVENTS_LENGTHS = (32, 40, 48)
THREE_STACKS = "stack then stack then stack"
PANTONE_VATTER = (6, 3, 12, 8, 17, 5, 2, 11, 7, 19, 14, 10, 4, 18, 13, 21, 16, 9, 20, 15, 1)
"""Three stacks in series do not sort this."""

TABLE = "suite.csv"


@portable
class Benchmark(NamedTuple):
    """A row of ``suite.csv``. ``bytes`` and ``sha256`` are those of the compressed file.

    It is a tuple that programs unpack, so the table's later columns are not among its fields.
    ``s`` and ``t`` are None for three stacks in series.
    """

    file: str
    status: str
    known_by: str
    encoding: str
    length: int
    s: Capacity | None
    t: Capacity | None
    horizon: int | None
    seed: int
    variables: int
    clauses: int
    bytes: int
    sha256: str


COLUMNS = (*Benchmark._fields, "falls_to_propagation", "machine")


class _Made(NamedTuple):
    """``falls`` is None unless the encoding is ``cuts``. The others have millions of clauses."""

    benchmark: Benchmark
    falls: bool | None
    machine: str
    data: bytes


class _Shape(NamedTuple):
    """What a satisfiable benchmark and its unsatisfiable partner have in common."""

    encoding: str
    length: int
    s: Capacity = INF
    t: Capacity = INF


class _Known(NamedTuple):
    instance: Instance | exported.NetworkInstance
    status: str
    known_by: str


def write_suite(
    directory: FilePath,
    *,
    seed: int = 0,
    max_length: int = STEPS_LENGTHS[-1],
    workers: Workers | None = None,
) -> tuple[Benchmark, ...]:
    """Write the benchmarks as .cnf.xz files, add their rows to ``suite.csv``, and return those.

    ``max_length`` bounds the instances of the steps and events encodings. Other files are left
    alone, and so are their rows.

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
    shapes += [_Shape("events", n) for n in EVENTS_LENGTHS if n <= longest]
    shapes += [_Shape("cuts", n, *forks) for n, forks in product(CUTS_LENGTHS, CUTS_FORKS)]
    folder = make_directory(directory).resolve()
    require_writable(folder / TABLE)
    _read_table(folder)  # Someone else's table is refused before the work.
    pairs = (workers or Workers(0)).map(partial(_make_pair, seed), shapes, "pairs")
    rows = {}
    for benchmark, falls, machine, data in chain.from_iterable(pairs):
        with atomic(folder / benchmark.file) as stream:
            stream.write(data)
        rows[benchmark] = dict(zip(COLUMNS, (*benchmark, falls, machine), strict=True))
    _add_to_table(folder, rows.values())
    return tuple(rows)


def _make_pair(seed: int, shape: _Shape) -> list[_Made]:
    draw = {"steps": _steps_pair, "events": _events_pair, "cuts": _cuts_pair}[shape.encoding]
    return [_make(seed, shape, known) for known in draw(shape, seed)]


def _make(seed: int, shape: _Shape, known: _Known) -> _Made:
    """A row and its file. The caller writes that, since a worker may be killed halfway."""
    (encoding, length, _, _), (instance, status, known_by) = shape, known
    if isinstance(instance, Instance):
        machine, s, t, lines = "forkstack", instance.s, instance.t, dimacs_lines(instance)
        horizon = "" if instance.horizon is None else f"-h{instance.horizon}"
        stem = f"forkstack-{encoding}-n{length}-s{s}-t{t}{horizon}"
    else:
        machine, s, t, lines = THREE_STACKS, None, None, exported.dimacs_lines(instance)
        stem = f"three-stacks-{encoding}-n{length}"
    name = f"{stem}-seed{seed}-{status.lower()}.cnf.xz"
    data = bytes_by_ending(name, lines)
    falls = None
    if encoding == "cuts":
        falls = status == "UNSAT" and _falls_to_propagation(instance.clauses())
    row = Benchmark(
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
    return _Made(row, falls, machine, data)


def _falls_to_propagation(clauses: Iterable[Clause]) -> bool:
    """Whether unit propagation alone makes some clause false."""
    true: set[int] = set()
    watching: defaultdict[int, list[Clause]] = defaultdict(list)
    for new in clauses:
        unsettled = [new]
        while unsettled:
            if not true.isdisjoint(clause := unsettled.pop()):
                continue
            match [literal for literal in clause if -literal not in true]:
                case []:
                    return True
                case [forced]:
                    true.add(forced)
                    unsettled += watching.pop(-forced, ())
                case [first, second, *_]:
                    watching[first].append(clause)
                    watching[second].append(clause)
    return False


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


def _events_pair(shape: _Shape, seed: int) -> Iterator[_Known]:
    """A random input that is sortable, and an unsortable one with random entries put in.

    To shuffle by a random run would need no solver, but gives inputs that need almost no search.
    """
    network, generator, length = as_network(THREE_STACKS), _generator(shape, seed), shape.length
    run = None
    while run is None:
        perm = tuple(generator.sample(range(1, length + 1), length))
        run = deciding.run_engine(network.rules, "sat", perm)
    yield _Known(exported.NetworkInstance(network, perm), "SAT", "the run that sat found replays")
    entries = generator.sample(range(1, length + 1), length)
    places = sorted(generator.sample(range(length), len(PANTONE_VATTER)))
    values = sorted(entries[place] for place in places)
    for place, rank in zip(places, PANTONE_VATTER, strict=True):
        entries[place] = values[rank - 1]
    known_by = "it contains Pantone and Vatter's unsortable permutation of length 21"
    yield _Known(exported.NetworkInstance(network, tuple(entries)), "UNSAT", known_by)


def _generator(shape: _Shape, seed: int) -> Random:
    return Random(" ".join(map(str, (seed, *shape))))


def _read_table(folder: Path) -> list[dict[str, str]]:
    """The rows that earlier runs wrote, for the files that are still there."""
    path = folder / TABLE
    if not path.is_file():
        return []
    table = csv.DictReader(io.StringIO(read_text(path)), restval="")
    try:
        rows = list(table)
        has_columns = set(Benchmark._fields).issubset(table.fieldnames or COLUMNS)
    except csv.Error:
        has_columns = False
    # DictReader puts any cells beyond the last column under None.
    if not has_columns or any(None in row for row in rows):
        raise InputError(f"{path} is not the table of a suite: move it, or choose another folder")
    present = {file.name for file in folder.iterdir()}
    return [row for row in rows if row["file"] in present]


def _add_to_table(folder: Path, new_rows: Iterable[dict[str, Any]]) -> None:
    """Each file has one row. Columns that the user has added are kept."""
    rows = {row["file"]: row for row in _read_table(folder)}
    for row in new_rows:
        rows.setdefault(row["file"], {}).update(row)
    columns = dict.fromkeys(chain(COLUMNS, *rows.values()))
    text = io.StringIO()
    table = csv.DictWriter(text, list(columns), lineterminator="\n")
    table.writeheader()
    table.writerows(rows.values())
    with atomic(folder / TABLE) as stream:
        stream.write(text.getvalue().encode())
