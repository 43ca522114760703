"""Counts the permutations that a machine sorts, by length."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from forksat.arguments import require_one_of
from forksat.core.machine import INF, Capacity
from forksat.core.portable import portable
from forksat.formats import html
from forksat.formats.capacities import CapacityLike
from forksat.formats.text import capitalised
from forksat.jobs.choosing import MachineLike, choose_machine, machine_of
from forksat.networks.network import Network
from forksat.runtime.workers import Workers

COUNT_FORMATS = ("text", "bfile")


@portable
@dataclass(frozen=True)
class Counts:
    """How many permutations of each length, from 0 up, the forkstack or a ``network`` sorts."""

    s: Capacity | None
    t: Capacity | None
    method: str
    counts: tuple[int, ...]
    network: Network | None = None

    def __iter__(self) -> Iterator[int]:
        return iter(self.counts)

    def __len__(self) -> int:
        return len(self.counts)

    def __getitem__(self, length: int) -> int:
        return self.counts[length]

    def headline(self) -> str:
        name = capitalised(machine_of(self).class_name())
        means = "counting equations" if self.method == "grammar" else f"{self.method} method"
        return f"{name}, lengths 0 to {len(self) - 1}, by the {means}."

    def format(self, style: str = "text") -> str:
        """The counts as an aligned "text" table, or as an OEIS "bfile"."""
        require_one_of(style, COUNT_FORMATS, "formats")
        if style == "bfile":
            return "\n".join(f"{length} {number}" for length, number in enumerate(self))
        width = len(str(len(self) - 1))
        rows = (f"{length:>{width}}  {number}" for length, number in enumerate(self))
        return "\n".join([f"# {self.headline()}", *rows])

    def __str__(self) -> str:
        return self.format()

    def _repr_html_(self) -> str:
        rows = [(str(length), str(number)) for length, number in enumerate(self)]
        return html.paragraphs(self.headline()) + html.table(("length", "count"), rows, "right")

    def to_json(self) -> dict[str, Any]:
        return {**machine_of(self).to_json(), "method": self.method, "counts": list(self)}


def count(
    n: int,
    s: CapacityLike = INF,
    t: CapacityLike = INF,
    *,
    machine: MachineLike = None,
    method: str | None = None,
    workers: Workers | None = None,
) -> Counts:
    """Count the permutations of each length from 0 to ``n`` that the (s,t) forkstack sorts.

    The default ``method``, "grammar", solves the three equations. "automaton" counts the
    same canonical sequences one state at a time. "exhaustive" is independent of both: it generates
    every one of the permutations from the machine's rules. It is the only method for a
    ``machine``, and raises ``Undecided`` if that has more states than fit in 2 GB.

    >>> count(6).counts, count(6, 1, 1, method="exhaustive")[6]
    ((1, 1, 2, 6, 24, 119, 649), 132)
    >>> count(6, machine="deque")[6]
    634
    """
    chosen = choose_machine(s, t, machine)
    used, counts = chosen.count(n, method, workers or Workers(0))
    return Counts(method=used, counts=tuple(counts), **chosen.fields())
