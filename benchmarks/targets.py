"""Measures each kind of work beside its baseline, and prints the table.

Usage: python -m benchmarks.targets [NAME]..., where a name is that of a function below.
"""

import sys
from collections.abc import Iterator
from dataclasses import replace
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.hard import HARD, shuffled
from benchmarks.measure import Cost, forksat, measure, median, print_header, print_row

Row = tuple[object, ...]

FRESH = ("--no-checkpoint", "--certificate")
BISC_SECONDS = 60
PANTONE_AND_VATTER = "6,3,12,8,17,5,2,11,7,19,14,10,4,18,13,21,16,9,20,15,1"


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
        if verdict == "sortable":
            path = one_line_input(folder, 10**6, verdict)
            longest = command("check", "--engine", "sat", "--file", path, repeats=1)
            yield "`sat`, length 10⁶, sortable", longest, "length 10⁵", long, growth(longest, long)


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


def against_target(work: str, ours: Cost, seconds: int, megabytes: int | None = None) -> Row:
    is_met = ours.seconds <= seconds and ours.megabytes <= (megabytes or inf)
    target = f"{seconds} s" + (f", {megabytes:,} MB" if megabytes else "")
    return work, ours, "the target", target, "met" if is_met else "**missed**"


def network_bases(folder: Path) -> Iterator[Row]:
    """Each run checks its certificate before it writes it."""

    def basis(machine: str, seconds: int, megabytes: int, length: int | None = None) -> Row:
        reach = ["--max-length", length] if length else []
        line = ["basis", "-m", machine, *reach, *FRESH, folder / "c.gz"]
        ours = command(*line, cores=2, repeats=3 if seconds < 10 else 1)
        work = f"The basis of `{machine}`" + (f" to length {length}" if length else "")
        return against_target(work, ours, seconds, megabytes)

    work, ours, *_ = row = basis("stack(2) then stack", 1, 100)
    yield row
    guessed = workload("bisc_on_network", "stack(2) then stack", BISC_SECONDS)
    result = "bisc was stopped" if guessed.seconds >= BISC_SECONDS else "bisc ended"
    yield work, ours, "Permuta's `bisc(sortable, 8, 9)`", guessed, result
    yield basis("stack then pop-stack", 3, 200)
    yield basis("pop-stack then queue then stack", 20, 500)
    yield basis("pop-stack or pop-stack or pop-stack", 20, 500)
    yield basis("deque", 30, 1000, 13)
    yield basis("stack then stack", 30, 1000, 8)


def network_jobs(folder: Path) -> Iterator[Row]:
    two, three = "stack then stack", "stack then stack then stack"

    def once(*line: object) -> Cost:
        return command(*line, cores=2, repeats=1)

    ours = once("check", PANTONE_AND_VATTER, "-m", three, "--certificate", folder / "c.gz")
    yield against_target("Refute, shrink and certify length 21 on three stacks", ours, 30)
    for machine, length in (three, 40), (two, 60):
        subject = f"a random input of length {length} on `{machine}`"
        runs = [workload("network_verdict", machine, length, seed) for seed in range(3)]
        slowest = max(runs, key=lambda run: run.seconds)
        yield against_target(f"Decide {subject}, the slowest of 3", slowest, 10, 1000)
        perm = ",".join(map(str, shuffled(length, runs.index(slowest))))
        yield against_target("The same, with its evidence", once("check", perm, "-m", machine), 60)
    ours = once("crosscheck", "-m", two, "--max-length", 8)
    yield against_target(f"`crosscheck` of `{two}` to length 8", ours, 30)
    ours = once("count", "-n", 10, "-m", "stack then pop-stack")
    yield against_target("`count` of `stack then pop-stack` to length 10", ours, 60, 2000)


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
        hard_sat,
        long_greedy,
        start_up,
        two_cores,
        network_bases,
        network_jobs,
    )
}

if __name__ == "__main__":
    print_header("work", "cost", "against", "cost", "result")
    with TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or BENCHMARKS:
            for row in BENCHMARKS[name](Path(scratch)):
                print_row(row)
