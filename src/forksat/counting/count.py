"""Counts F(s,t) from the three equations, with the automaton, or exhaustively."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from forksat.arguments import in_range, require_one_of
from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacity
from forksat.counting.system import rungs
from forksat.formats import html
from forksat.formats.capacities import CapacityLike, as_capacity, capacities_json
from forksat.limits import limit
from forksat.runtime.workers import Workers
from forksat.sequences.automaton import count_accepted

MAX_LENGTHS = {method: limit(method) for method in ("grammar", "automaton", "exhaustive")}
MAX_GRAMMAR_WORK = limit("grammar work")

COUNT_FORMATS = ("text", "bfile")


@dataclass(frozen=True)
class Counts:
    """How many permutations of each length, from 0 up, the (s,t) forkstack sorts."""

    s: Capacity
    t: Capacity
    method: str
    counts: tuple[int, ...]

    def __iter__(self) -> Iterator[int]:
        return iter(self.counts)

    def __len__(self) -> int:
        return len(self.counts)

    def __getitem__(self, length: int) -> int:
        return self.counts[length]

    def headline(self) -> str:
        return f"F({self.s},{self.t}), lengths 0 to {len(self) - 1}, by the {self.method} method."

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
        return {**capacities_json(self.s, self.t), "method": self.method, "counts": list(self)}


def count(
    n: int,
    s: CapacityLike = INF,
    t: CapacityLike = INF,
    *,
    method: str = "grammar",
    workers: Workers | None = None,
) -> Counts:
    """Count the permutations of each length from 0 to ``n`` that the (s,t) forkstack sorts.

    The ``method`` "grammar" solves the three equations, in polynomial time. "automaton" counts the
    same canonical sequences one state at a time. "exhaustive" is independent of both: it generates
    every one of the permutations from the machine's rules.

    >>> count(6).counts, count(6, 1, 1, method="exhaustive")[6]
    ((1, 1, 2, 6, 24, 119, 649), 132)
    """
    s, t, workers = as_capacity(s), as_capacity(t), workers or Workers(0)
    require_one_of(method, MAX_LENGTHS, "methods")
    n = in_range(n, 0, MAX_LENGTHS[method], f"the length for the {method} method")
    # A fork that can lift the whole input is as good as unlimited.
    forks = (INF if s >= n else s), (INF if t >= n else t)
    if method == "exhaustive":
        from forksat.counting.exhaustive import count_generated

        counts = count_generated(n, *forks, workers)
    else:
        if max(map(rungs, forks)) * n**2 > MAX_GRAMMAR_WORK:
            raise InputError(
                f"the limit for max(s,t)*n^2, with inf taken as 1, is {MAX_GRAMMAR_WORK:,}; "
                f"({s},{t}) to length {n} is over it"
            )
        (counts,) = workers.map(partial(_count_whole, method, *forks), [n])
    return Counts(s, t, method, tuple(counts))


def _count_whole(method: str, s: Capacity, t: Capacity, n: int) -> list[int]:
    if method == "automaton":
        return count_accepted(n, s, t)
    from forksat.counting.series import solve

    return list(map(int, solve(s, t, n)["f"]))
