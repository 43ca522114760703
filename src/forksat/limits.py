"""The limits on what a user may ask for. Past these, time or memory grows out of hand.

A test compares this table with the one in ``docs/commands.md``. The checker is trusted, so it keeps
its own limits, and those that bound a request are taken from it.
"""

from typing import NamedTuple

from forksat.checker import sizes
from forksat.core.errors import InputError


class Limit(NamedTuple):
    """The most that a ``quantity`` may be, for some ``work``."""

    most: int
    quantity: str
    work: str


LIMITS = {
    "greedy": Limit(2_000_000, "length", "greedy"),
    "paper": Limit(2_000_000, "length", "paper"),
    "search": Limit(24, "length", "search"),
    "cuts": Limit(1_000_000, "length", "sat"),
    "order": Limit(1000, "length", "sat with the order encoding"),
    "steps": Limit(16, "length", "sat with the steps encoding"),
    "steps, exported": Limit(48, "length", "an export of the steps encoding"),
    "horizon": Limit(96, "horizon", "the steps encoding"),
    "cpsat": Limit(200, "length", "cpsat"),
    "fewest": Limit(200, "length", "a plan in the fewest moves"),
    "refutation": Limit(sizes.MAX_REFUTED_LENGTH, "length", "the obstruction in a certificate"),
    "occurrence": Limit(60, "length", "Patterns.occurrence"),
    "bounded basis": Limit(sizes.MAX_COMPLETE_TO, "length", "a basis with --max-length"),
    "proved capacity": Limit(
        sizes.MAX_PROVED_CAPACITY, "finite capacity", "a basis at all lengths"
    ),
    "exhaustive inputs": Limit(10, "length", "crosscheck --max-length"),
    "random length": Limit(10_000, "length", "crosscheck --random"),
    "random inputs": Limit(10**6, "inputs", "crosscheck --random"),
    "grammar": Limit(5000, "length", "count"),
    "grammar work": Limit(250_000_000, "max(s,t) n², with inf taken as 1", "count"),
    "automaton": Limit(13, "length", "count --method automaton"),
    "exhaustive": Limit(14, "length", "count --method exhaustive"),
    "gf capacity": Limit(100, "finite capacity", "gf"),
    "digits": Limit(10_000, "digits", "gf"),
    "terms": Limit(20, "terms", "gf"),
    "containers": Limit(sizes.MAX_CONTAINERS, "containers", "a network"),
    "moves": Limit(sizes.MAX_MOVES, "moves", "a network"),
    "avoided patterns": Limit(sizes.MAX_AVOIDED, "avoided patterns", "a container"),
    "avoided length": Limit(sizes.MAX_AVOIDED_LENGTH, "entries", "an avoided pattern"),
    "network basis": Limit(sizes.MAX_ENTRIES, "length", "a member of a network's basis"),
    "network search": Limit(30, "length", "search on a network"),
    "network count": Limit(14, "length", "count on a network"),
    "network sat": Limit(sizes.MAX_DECIDED_LENGTH, "length", "sat on a network"),
    "network formula": Limit(8_000_000, "formula size", "sat or an export on a network"),
    "network refutation": Limit(sizes.MAX_FORMULA_SIZE, "formula size", "a network's certificate"),
    "effort": Limit(10_000, "effort", "the search for a network's basis"),
    "input bytes": Limit(512 * 2**20, "bytes, unpacked", "an input file"),
}


def limit(name: str) -> int:
    return LIMITS[name].most


def require_length(name: str, length: int) -> None:
    most, _, work = LIMITS[name]
    if length > most:
        raise InputError(f"length {length:,} is over the limit of {most:,} for {work}")
