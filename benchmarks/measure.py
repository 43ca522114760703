"""Times a command, and finds the peak memory of all its processes together. Linux only."""

import os
import statistics
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import psutil

SAMPLE_SECONDS = 0.1


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    output: str = ""

    def __str__(self) -> str:
        return f"{duration(self.seconds)}, {self.megabytes:,.0f} MB"


def duration(seconds: float) -> str:
    return f"{seconds:,.0f} s" if seconds >= 100 else f"{seconds:.3g} s"


def forksat(*arguments: object) -> list[str]:
    """The installed command, as a user would start it."""
    return [str(Path(sys.executable).with_name("forksat")), *map(str, arguments)]


def median(costs: Sequence[Cost]) -> Cost:
    """The middle time, with the highest peak and the first output."""
    seconds = statistics.median(cost.seconds for cost in costs)
    return Cost(seconds, max(cost.megabytes for cost in costs), costs[0].output)


def measure(command: Sequence[str], cores: int = 2) -> Cost:
    """Run the command once, confined to this many cores. It must exit 0."""
    allowed = ",".join(map(str, sorted(os.sched_getaffinity(0))[:cores]))
    command = ["taskset", "--cpu-list", allowed, *command]
    peak, ended = 0, threading.Event()

    def sample() -> None:
        nonlocal peak
        while not ended.wait(SAMPLE_SECONDS):
            with suppress(psutil.Error):
                family = psutil.Process().children(recursive=True)
                peak = max(peak, sum(member.memory_info().rss for member in family))

    sampler = threading.Thread(target=sample, daemon=True)
    sampler.start()
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        # A child's peak of memory starts at that of this process, so keep little of what it prints.
        output = "".join(deque(iter(partial(process.stdout.read, 4096), ""), maxlen=2))
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    ended.set()
    sampler.join()
    if status:
        raise SystemExit(f"failed: {' '.join(command):.200}")
    # Sampling can miss a short peak, which the kernel's own figure for one process does not.
    return Cost(seconds, max(peak, usage.ru_maxrss * 1024) / 1e6, output)


def print_row(cells: Iterable[object]) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*names: str) -> None:
    print_row(names)
    print_row("---" for _ in names)
