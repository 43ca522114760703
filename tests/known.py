"""Expected values, and small helpers that the tests share.

``data/classes.json`` holds counts and bases to length 12, from an exhaustive search that was
written apart from forksat.
"""

import json
import re
import shutil
import subprocess
import sys
import time
from itertools import combinations, permutations
from pathlib import Path
from random import Random

import psutil
import pytest
from hypothesis import strategies as st

from forksat.core.machine import INF
from forksat.core.permutations import standardise
from forksat.forkstack.sorters.sampling import near_boundary

ROOT = Path(__file__).parent.parent
CLASSES = {
    tuple(INF if row[key] == "inf" else row[key] for key in "st"): row
    for row in json.loads((ROOT / "tests/data/classes.json").read_text())
}
PAIRS = list(CLASSES)
COUNTS = {pair: row["counts"] for pair, row in CLASSES.items()}
BASES = {pair: tuple(map(tuple, row["basis"])) for pair, row in CLASSES.items()}

capacities = st.sampled_from([*range(1, 9), INF])


posix_only = pytest.mark.skipif(sys.platform == "win32", reason="it needs a POSIX system")
windows_only = pytest.mark.skipif(sys.platform != "win32", reason="it needs Windows")


def needs(*programs):
    """Skips a test where a program is missing. `.ci/run` installs those that must not be."""
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"it needs {' and '.join(missing)}")


def python(code, as_file=True, **options):
    """Runs a script, or a notebook's cell, and returns what it prints. A hang fails the test."""
    Path("script.py").write_text(code)
    line = [sys.executable, *(["script.py"] if as_file else ["-c", code])]
    result = subprocess.run(line, capture_output=True, text=True, timeout=300, **options)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout.splitlines()


def records_of(path):
    return [json.loads(line) for line in Path(path).read_text().splitlines()]


def eventually(condition):
    """Wait for the condition, for far longer than it should ever need."""
    deadline = time.monotonic() + 90
    while not (met := condition()) and time.monotonic() < deadline:
        time.sleep(0.02)
    return met


def are_gone(processes):
    def is_alive(process):
        try:
            return process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return eventually(lambda: not any(map(is_alive, processes)))


def running_with(argument):
    """The live processes that have this argument on their command line."""
    return [p for p in psutil.process_iter(["cmdline"]) if argument in (p.info["cmdline"] or ())]


def perms_up_to(length):
    return (perm for n in range(length + 1) for perm in permutations(range(1, n + 1)))


def contains(perm, pattern):
    return any(standardise(part) == pattern for part in combinations(perm, len(pattern)))


def any_perm(longest):
    return st.integers(0, longest).flatmap(lambda n: st.permutations(range(1, n + 1))).map(tuple)


@st.composite
def boundary_cases(draw, longest):
    """A permutation near the boundary, with its capacities."""
    s, t, seed = draw(capacities), draw(capacities), draw(st.integers(0, 2**32))
    return near_boundary(draw(st.integers(1, longest)), s, t, Random(seed)), s, t


def arc_occurrences(perm, pattern, s, t):
    """The entries of each occurrence of an arc pattern, straight from the definition."""
    for entries in combinations(perm, len(pattern.permutation)):
        if standardise(entries) == pattern.permutation:
            places, values = [0, *map(perm.index, entries)], [0, *sorted(entries)]
            pushes = all(places[j] - places[i] >= s for i, j in pattern.push_arcs)
            if pushes and all(values[v] - values[u] >= t for u, v in pattern.pop_arcs):
                yield entries


def write_shown_files(page, folder):
    """A block of a page whose first line has a title is a file that the page's commands use."""
    text = page.read_text(encoding="utf-8")
    for name, content in re.findall(r'```\w+ title="(.*?)"\n(.*?)```', text, re.DOTALL):
        (folder / name).write_text(content, encoding="utf-8")
