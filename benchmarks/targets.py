"""Measures each kind of work beside its baseline, and prints the table.

Usage: python -m benchmarks.targets [NAME]..., where a name is that of a function below.
"""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.hard import HARD
from benchmarks.measure import Cost, forksat, measure, median, print_header, print_row

Row = tuple[object, ...]

FRESH = ("--no-checkpoint", "--certificate")


def workload(*arguments: object, repeats: int = 1) -> Cost:
    """The time is that of the work alone, without starting Python or importing."""
    line = [sys.executable, "-m", "benchmarks.workloads", *map(str, arguments)]
    runs = (measure(line, cores=1) for _ in range(repeats))
    return median([replace(run, seconds=float(run.output.split()[-1])) for run in runs])


def command(*arguments: object, cores: int = 1, repeats: int = 5) -> Cost:
    return median([measure(forksat(*arguments), cores) for _ in range(repeats)])


def ratio(larger: float, smaller: float) -> str:
    """To two figures, which is all that timings on a shared machine can give."""
    return f"{float(f'{larger / smaller:.2g}'):g}"


def faster(ours: Cost, theirs: Cost) -> str:
    return f"{ratio(theirs.seconds, ours.seconds)} times faster"


def proving(folder: Path) -> Iterator[Row]:
    """bisc starts from nothing, so the theorem that ships with forksat is not used."""
    made, checked = (
        command("basis", "--method", "direct", *FRESH, folder / "c.gz"),
        command("verify", folder / "c.gz"),
    )
    both = Cost(made.seconds + checked.seconds, max(made.megabytes, checked.megabytes))
    guessed = workload("bisc")
    work, rival = (
        "Find, prove and verify U(inf,inf), by `--method direct`",
        "Permuta's `bisc(sortable, 7, 8)`",
    )
    yield work, both, rival, guessed, faster(both, guessed)
    share = f"{checked.seconds / made.seconds:.2f} of the time"
    yield "`verify` U(inf,inf)", checked, "making it", made, share


def methods(folder: Path) -> Iterator[Row]:
    def basis(capacity: int, method: str, repeats: int) -> Cost:
        line = ["basis", "-s", capacity, "-t", capacity, "--method", method]
        return command(*line, *FRESH, folder / "c.gz", cores=2, repeats=repeats)

    ours, direct = basis(5, "patterns", 5), basis(5, "direct", 1)
    work = "`basis -s 5 -t 5`, two cores"
    yield work, ours, "`--method direct`", direct, faster(ours, direct)
    theorem = command("patterns", *FRESH, folder / "p.gz", cores=2)
    direct, rival = basis(4, "direct", 1), "`basis -s 4 -t 4 --method direct`"
    yield "`patterns`, two cores", theorem, rival, direct, faster(theorem, direct)
    checked = command("verify", folder / "p.gz", cores=2)
    share = f"{checked.seconds / theorem.seconds:.2f} of the time"
    yield "`verify` the patterns, two cores", checked, "making it", theorem, share


def crosscheck(_: Path) -> Iterator[Row]:
    ours, fresh = command("crosscheck", "--max-length", 8, repeats=1), workload("fresh_solvers", 8)
    rival = "a fresh formula and solver for each of length 8"
    yield "`crosscheck` to length 8", ours, rival, fresh, faster(ours, fresh)


def counting(_: Path) -> Iterator[Row]:
    line, rival = "count -n 11 --method exhaustive", "Permuta's `Av(basis).count(11)`"
    ours, theirs = command(*line.split()), workload("permuta_count", 11)
    yield f"`{line}`", ours, rival, theirs, faster(ours, theirs)


def growth(long: Cost, short: Cost) -> str:
    time, memory = ratio(long.seconds, short.seconds), ratio(long.megabytes, short.megabytes)
    return f"{time} times the time, {memory} the memory"


def one_line_input(folder: Path, length: int, verdict: str) -> Path:
    """Another process writes it, so that this one stays small."""
    path = folder / "input"
    workload("write_input", path, length, verdict, " ")
    return path


def against_order(folder: Path) -> Iterator[Row]:
    line = ["check", "--file", one_line_input(folder, 1000, "sortable")]
    ours, order = command(*line), command(*line, "--encoding", "order", repeats=1)
    result = f"{faster(ours, order)}, {ours.megabytes / order.megabytes:.2g} of the memory"
    yield "`check`, length 1,000", ours, "`--encoding order`", order, result
    line = ["crosscheck", "--random", 80, "--length", 200]
    ours, order = command(*line, repeats=1), workload("order_near_boundary", 80, 200)
    work, rival = f"`{' '.join(map(str, line))}`", "`--encoding order` on the same inputs"
    yield work, ours, rival, order, faster(ours, order)


def long_sat(folder: Path) -> Iterator[Row]:
    for verdict in ("sortable", "unsortable"):
        short, long = (
            command(
                "check", "--engine", "sat", "--file", one_line_input(folder, n, verdict), repeats=k
            )
            for n, k in ((10**4, 3), (10**5, 1))
        )
        work = f"`sat`, length 10⁵, {verdict}"
        yield work, long, "length 10⁴", short, growth(long, short)


def longest_sat(folder: Path) -> Iterator[Row]:
    short, long = (
        command(
            "check", "--engine", "sat", "--file", one_line_input(folder, n, "sortable"), repeats=1
        )
        for n in (10**5, 10**6)
    )
    yield "`sat`, length 10⁶, sortable", long, "length 10⁵", short, growth(long, short)


def exporting(folder: Path) -> Iterator[Row]:
    line = ["export", "--file", one_line_input(folder, 1000, "sortable"), "--encoding"]
    ours = command(*line, "cuts", "-o", folder / "cuts.cnf")
    order = command(*line, "order", "-o", folder / "order.cnf", repeats=1)
    sizes = ((folder / name).stat().st_size for name in ("order.cnf", "cuts.cnf"))
    result = f"{faster(ours, order)}, and {ratio(*sizes)} times smaller"
    yield "`export --encoding cuts`, length 1,000", ours, "`--encoding order`", order, result


def hard_sat(_: Path) -> Iterator[Row]:
    for family in HARD:
        short, long = (workload("hard_input", family, n) for n in (10**4, 10**5))
        work = f"**cuts**, length 10⁵, {family.replace('_', ' ')}"
        yield work, long, "length 10⁴", short, growth(long, short)


def long_greedy(folder: Path) -> Iterator[Row]:
    for verdict in ("sortable", "unsortable"):
        costs = []
        for length in (10**5, 10**6):
            workload("write_input", folder / "input", length, verdict)
            timed = workload("greedy_with_evidence", folder / "input", repeats=5)
            allocated = int(workload("greedy_allocation", folder / "input").output.split()[0])
            costs.append(Cost(timed.seconds, allocated / 1e6))
        short, long = costs
        work = f"`greedy`, length 10⁶, {verdict}"
        yield work, long, "length 10⁵", short, growth(long, short)


def start_up(_: Path) -> Iterator[Row]:
    lines = forksat("check", 35142), [sys.executable, "-c", "import pysat.solvers"]
    ours, bare = map(median, zip(*([*map(measure, lines)] for _ in range(21)), strict=True))
    result = f"{ratio(ours.seconds, bare.seconds)} times the time"
    yield "`check 35142`", ours, "`import pysat.solvers`", bare, result


def two_cores(folder: Path) -> Iterator[Row]:
    line = forksat("basis", "-s", 3, "-t", 3, "--method", "direct", *FRESH, folder / "c.gz")
    one, two = map(
        median, zip(*([measure(line, n) for n in (1, 2)] for _ in range(7)), strict=True)
    )
    yield (
        "`basis -s 3 -t 3 --method direct`, two cores",
        two,
        "one core",
        one,
        faster(two, one),
    )


BENCHMARKS = {
    benchmark.__name__: benchmark
    for benchmark in (
        proving,
        methods,
        crosscheck,
        counting,
        against_order,
        exporting,
        long_sat,
        longest_sat,
        hard_sat,
        long_greedy,
        start_up,
        two_cores,
    )
}

if __name__ == "__main__":
    print_header("work", "cost", "against", "cost", "result")
    with TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or BENCHMARKS:
            for row in BENCHMARKS[name](Path(scratch)):
                print_row(row)
