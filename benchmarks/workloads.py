"""Work that has no command of its own. Each runs in a fresh process, and prints its own time.

Usage: python -m benchmarks.workloads NAME [ARGUMENT]...
"""

import signal
import sys
import time
import tracemalloc
from collections.abc import Callable
from contextlib import suppress
from itertools import permutations
from pathlib import Path

import forksat
from forksat.forkstack.sorters.greedy import greedy

Work = Callable[[], object]


def bisc() -> Work:
    from permuta.bisc import bisc

    def sortable(perm: tuple[int, ...]) -> bool:
        return greedy(tuple(entry + 1 for entry in perm), forksat.INF, forksat.INF) is not None

    return lambda: bisc(sortable, 7, 8)


def bisc_on_network(machine: str, seconds: str) -> Work:
    """bisc gets forksat's own search as its sorter, and is stopped after so many seconds."""
    from permuta.bisc import bisc

    from forksat.networks.descriptions import as_network
    from forksat.networks.search import Search

    search = Search(as_network(machine).rules)

    def sortable(perm: tuple[int, ...]) -> bool:
        return not search.core(search.start(tuple(entry + 1 for entry in perm)))

    def work() -> None:
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.alarm(int(seconds))
        with suppress(KeyboardInterrupt):
            bisc(sortable, 8, 9)

    return work


def network_verdict(machine: str, length: str, seed: str) -> Work:
    from benchmarks.hard import shuffled
    from forksat.jobs.choosing import choose_machine

    chosen, perm = choose_machine(None, None, machine), shuffled(int(length), int(seed))
    return lambda: chosen.run_engine("sat", perm)


def permuta_count(length: str) -> Work:
    from proofs.rebuild import claimed

    avoiders = claimed(forksat.INF, forksat.INF).to_permuta()
    return lambda: avoiders.count(int(length))


def fresh_solvers(length: str) -> Work:
    from forksat.forkstack.encodings import solving
    from forksat.forkstack.encodings.instance import Instance

    def work() -> None:
        for perm in permutations(range(1, int(length) + 1)):
            moves = solving.solve(Instance(perm, forksat.INF, forksat.INF))
            assert (moves is None) == (greedy(perm, forksat.INF, forksat.INF) is None)

    return work


def order_near_boundary(count: str, length: str) -> Work:
    """The inputs of ``crosscheck --random``, put to the order encoding alone."""
    from random import Random

    from forksat.forkstack.sorters.sampling import near_boundary

    check, inf = forksat.check, forksat.INF
    perms = [near_boundary(int(length), inf, inf, Random(f"0 {k}")) for k in range(int(count))]
    return lambda: [check(perm, encoding="order") for perm in perms]


def hard_input(family: str, length: str) -> Work:
    from benchmarks.hard import HARD
    from forksat.forkstack.encodings import cuts

    perm = HARD[family](int(length))
    return lambda: cuts.solve(perm, forksat.INF, forksat.INF)


def greedy_with_evidence(path: str) -> Work:
    check = forksat.check
    with Path(path).open() as lines:
        perm = tuple(map(int, lines))
    return lambda: check(perm, engine="greedy")


def greedy_allocation(path: str) -> Work:
    """Prints the peak of the bytes allocated. At length 10^5 a resident size is mostly Python's."""
    forksat.check("35142", engine="greedy")

    def work() -> None:
        tracemalloc.start()
        greedy_with_evidence(path)()
        print(tracemalloc.get_traced_memory()[1])

    return work


def write_input(path: str, length: str, verdict: str, separator: str = "\n") -> Work:
    """A seeded sortable permutation, or one in which two entries of it have changed places."""
    from random import Random

    from forksat.forkstack.sorters.sampling import random_sortable
    from forksat.runtime.files import write_lines

    n = int(length)
    entries = list(random_sortable(n, forksat.INF, forksat.INF, Random(1)))
    place = n // 2
    while verdict == "unsortable" and forksat.is_sortable(entries):
        place += 1
        entries[place], entries[place + n // 4] = entries[place + n // 4], entries[place]
    return lambda: write_lines(path, [separator.join(map(str, entries))])


if __name__ == "__main__":
    prepared = globals()[sys.argv[1]](*sys.argv[2:])
    start = time.perf_counter()
    prepared()
    print(time.perf_counter() - start)
