"""What a claim is, and how its test reaches a verdict."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import wraps
from typing import Any, Literal, NamedTuple, ParamSpec

from forksat.core.errors import Undecided

Status = Literal["proved", "checked", "refuted"]
Printed = ParamSpec("Printed")

Cases = Iterable[str | None]
"""One item a case, smallest case first: None where the claim holds, and otherwise what fails."""


class Verdict(NamedTuple):
    status: Status
    evidence: str
    counterexample: str | None = None


@dataclass(frozen=True)
class Correction:
    """What holds if the claim does not, what that changes, and the claims that it leaves alone."""

    statement: str
    test: Callable[..., Verdict]
    printed: tuple[Any, ...] = ()
    effect: str = ""
    unaffected: tuple[str, ...] = ()


@dataclass(frozen=True)
class Claim:
    """A paraphrased statement, judged by ``test(*printed)``. ``reading`` settles any ambiguity."""

    name: str
    statement: str
    test: Callable[..., Verdict]
    printed: tuple[Any, ...] = ()
    reading: str | None = None
    correction: Correction | None = None


def refuted(counterexample: str) -> Verdict:
    return Verdict("refuted", f"Smallest counterexample: {counterexample}.", counterexample)


def survey(scope: str, cases: Cases) -> Verdict:
    """Refuted by the first case that fails, and otherwise checked. No cases is no verdict."""
    seen = 0
    for fault in cases:
        if fault is not None:
            return refuted(fault)
        seen += 1
    if not seen:
        raise Undecided(f"there was no case to check in this range: {scope}")
    return Verdict("checked", f"{scope} ({seen:,} cases)." if seen > 1 else f"{scope}.")


def over(scope: str) -> Callable[[Callable[Printed, Cases]], Callable[Printed, Verdict]]:
    """Make a test out of a generator of the cases in this range."""

    def decorate(cases: Callable[Printed, Cases]) -> Callable[Printed, Verdict]:
        @wraps(cases)
        def test(*args: Printed.args, **kwargs: Printed.kwargs) -> Verdict:
            return survey(scope, cases(*args, **kwargs))

        return test

    return decorate
