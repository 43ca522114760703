"""What every part of the reader gives back. Each place is an offset in the text."""

from dataclasses import dataclass, field
from typing import NamedTuple

from forksat.core.permutations import Perm


class NotationError(Exception):
    """Text that is not a permutation, and the offset at which the trouble starts."""

    def __init__(self, reason: str, offset: int = 0) -> None:
        super().__init__(reason)
        self.offset = offset


class Found(NamedTuple):
    """A permutation, whether it was written from 0 or from 1, and where."""

    perm: Perm
    base: int
    offset: int


class Note(NamedTuple):
    """A warning: something was passed over, or could have been read in another way."""

    words: str
    offset: int


@dataclass
class Reading:
    """``is_list`` says that a list was written out, so that having no member is no mistake."""

    found: list[Found] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    titles: list[Note] = field(default_factory=list)
    is_list: bool = False
