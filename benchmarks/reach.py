"""Proves every class in ``proofs/`` from nothing, and prints what each costs.

Usage: python -m benchmarks.reach [FOLDER], to keep the certificates in FOLDER.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measure import forksat, measure, print_header, print_row
from proofs.rebuild import PROVED, certificate_name


def main(folder: Path) -> None:
    print_header("(s,t)", "find, prove and check", "verify", "certificate")
    for s, t in PROVED:
        path = folder / certificate_name(s, t)
        line = ["basis", "-s", s, "-t", t, "--no-checkpoint", "--certificate", path]
        proving = measure(forksat(*line))
        verifying = measure(forksat("verify", path))
        print_row([f"({s},{t})", proving, verifying, f"{path.stat().st_size / 1e3:,.1f} KB"])


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if sys.argv[1:] else scratch))
