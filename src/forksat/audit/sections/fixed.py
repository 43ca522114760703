"""Section 6: corresponding operations, and the operations that equivalence cannot change."""

from collections.abc import Iterator

from forksat.audit.sequences import (
    ANY_SEQUENCE,
    MAX_ANY,
    partners,
    quoted,
    reduced_classes,
    segments,
    sequences,
)
from forksat.audit.statements import Cases, Statement, over
from forksat.core.machine import Run
from forksat.counting import profile

EVERY_MOVE = f"Every such move of every reduced sequence to size {MAX_ANY}"


@over(ANY_SEQUENCE)
def contours() -> Cases:
    for run in sequences(MAX_ANY):
        path = profile(run)
        owner = [index for index, move in enumerate(run) for _ in range(move.size)]
        joined: list[set[int]] = [set() for _ in run]
        for step, index in enumerate(owner):
            if run[index].kind == "push":
                across = owner[path.index(path[step], step + 1) - 1]
                joined[index].add(across)
                joined[across].add(index)
        yield None if joined == partners(run) else quoted(run)


def _moves_of(kinds: tuple[str, ...]) -> Iterator[tuple[Run, list[bool], int, set[int]]]:
    """A sequence, which of its moves are fixed, and one move with those that correspond to it."""
    for runs in reduced_classes(MAX_ANY).values():
        spans = [list(zip(segments(run), run, strict=True)) for run in runs]
        everywhere = set(spans[0]).intersection(*spans)
        for run, own in zip(runs, spans, strict=True):
            is_fixed = [span in everywhere for span in own]
            for index, others in enumerate(partners(run)):
                if run[index].kind in kinds:
                    yield run, is_fixed, index, others


@over(EVERY_MOVE)
def scattered_are_fixed(*kinds: str) -> Cases:
    for run, is_fixed, index, others in _moves_of(kinds):
        if max(others) - min(others) >= len(others):
            yield None if is_fixed[index] else f"move {index + 1} of {quoted(run)}"


@over(EVERY_MOVE)
def fixing_spreads(*kinds: str) -> Cases:
    for run, is_fixed, index, others in _moves_of(kinds):
        if is_fixed[index]:
            spreads = all(is_fixed[other] for other in others)
            yield None if spreads else f"move {index + 1} of {quoted(run)}"


STATEMENTS = (
    Statement(
        "contours",
        "A push and a pop correspond (share an entry) exactly when a level line under the profile "
        "joins them.",
        contours,
    ),
    Statement(
        "fixed-pushes",
        "A push whose pops are not consecutive moves is fixed: every equivalent reduced sequence "
        "has it in the same place.",
        scattered_are_fixed,
        ("push",),
        reading="The sequence is reduced, as in the definition of a fixed move.",
    ),
    Statement(
        "fixed-pops",
        "The pops that correspond to a fixed push are fixed.",
        fixing_spreads,
        ("push",),
    ),
    Statement(
        "fixed-pops-dual",
        "Likewise, a pop whose pushes are not consecutive moves is fixed.",
        scattered_are_fixed,
        ("pop",),
    ),
    Statement(
        "fixed-pushes-dual",
        "Likewise, the pushes that correspond to a fixed pop are fixed.",
        fixing_spreads,
        ("pop",),
    ),
)
