"""The longest input that each engine takes. Past these, time or memory grows out of hand."""

from forksat.checker.reading import MAX_REFUTED_LENGTH
from forksat.core.errors import InputError

LIMITS = {
    "greedy": (2_000_000, "greedy"),
    "paper": (2_000_000, "paper"),
    "search": (24, "search"),
    "cuts": (1_000_000, "sat"),
    "order": (1000, "sat with the order encoding"),
    "steps": (16, "sat with the steps encoding"),
    "steps, exported": (48, "an export of the steps encoding"),
    "cpsat": (200, "cpsat"),
    "fewest": (200, "a plan in the fewest moves"),
    "refutation": (MAX_REFUTED_LENGTH, "the obstruction in a certificate"),
}


def max_length(work: str) -> int:
    return LIMITS[work][0]


def require_length(work: str, length: int) -> None:
    """Refuse a length over the limit for this kind of work."""
    limit, name = LIMITS[work]
    if length > limit:
        raise InputError(f"length {length:,} is over the limit of {limit:,} for {name}")
