"""The errors that forksat raises on purpose."""

from forksat.core.portable import portable


@portable
class ForksatError(Exception):
    """The base of every error below. Its message is written for the user."""


@portable
class InputError(ForksatError, ValueError):
    """Bad usage or input, a limit exceeded, or a file that cannot be read or written."""


@portable
class Rejected(ForksatError):
    """Evidence does not show what it claims: an illegal run, or a broken certificate."""


@portable
class EnginesDisagree(Rejected):
    """Two engines gave different answers to one question."""

    def __str__(self) -> str:
        return f"engines disagree: {super().__str__()}"


@portable
class Damaged(Rejected):
    """Evidence that ships with forksat is rejected. That says nothing about the user's claim."""


@portable
class Undecided(ForksatError):
    """The work stopped without an answer. ``found`` holds any basis members found by then."""

    found: tuple[tuple[int, ...], ...] = ()
