"""A statement of the paper with its test, and how the test reaches a verdict."""

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass
from functools import wraps
from typing import Literal, NamedTuple, ParamSpec

from forksat.core.errors import Undecided

SECTIONS = {
    1: "the introduction",
    2: "definitions",
    3: "sorting algorithms",
    4: "finite bases",
    5: "counting with single pushes",
    6: "counting with operation sequences",
}

Status = Literal["proved", "checked", "refuted"]
Severity = Literal["error", "gap", "slip"]
Printed = ParamSpec("Printed")

Cases = Iterable[str | None]
"""One item a case, smallest case first: None where the claim holds, and otherwise what fails."""


class Verdict(NamedTuple):
    status: Status
    evidence: str
    counterexample: str | None = None


@dataclass(frozen=True)
class Correction:
    """What holds if a statement does not, and how grave the fault is.

    ``place`` is the fault's place within its section, and ``effect`` is what it changes.
    ``counted_under`` names another statement that fails by the same fault.
    """

    claim: str
    test: Callable[[], Verdict]
    _: KW_ONLY
    severity: Severity
    place: str
    effect: str
    unaffected: tuple[str, ...]
    counted_under: str | None = None


@dataclass(frozen=True)
class Statement:
    """A paraphrased ``claim``, judged by ``test()``. ``reading`` settles any ambiguity."""

    name: str
    claim: str
    test: Callable[[], Verdict]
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
