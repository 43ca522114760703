"""Derives every class up to the limit on capacities, and prints what the costliest ones cost.

Usage: python -m benchmarks.reach
"""

from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measure import forksat, measure, print_header, print_row
from forksat.checker.sizes import MAX_PROVED_CAPACITY


def main(path: Path) -> None:
    """A row for each capacity: the slowest of the classes in which it is the smaller one."""
    print_header("smaller capacity", "slowest class", "find, prove and check", "verify", "size")
    capacities = [*range(1, MAX_PROVED_CAPACITY + 1), "inf"]
    for place, smaller in enumerate(capacities):
        larger = capacities[place:]
        pairs = dict.fromkeys([*product([smaller], larger), *product(larger, [smaller])])
        rows = []
        for s, t in pairs:
            line = ["basis", "-s", s, "-t", t, "--no-checkpoint", "--certificate", path]
            proving, verifying = measure(forksat(*line)), measure(forksat("verify", path))
            rows.append((f"({s},{t})", proving, verifying, f"{path.stat().st_size / 1e3:,.0f} KB"))
        print_row([smaller, *max(rows, key=lambda row: row[1].seconds)])


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(Path(scratch, "certificate.jsonl.gz"))
