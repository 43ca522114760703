"""Accounts for every character of a text: as an entry, as structure, or as skipped.

Each step of the reader claims what it understands, and hides that from the later steps. No step can
drop anything, since whatever is left unclaimed at the end counts as skipped.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from forksat.core.machine import Capacity
from forksat.core.permutations import Perm

UNCLAIMED, ENTRY, STRUCTURE, SKIPPED, SKIPPED_COLUMN = ROLES = range(5)
HIDDEN = "\x01"
"""Stands in the view for what has been dealt with. It parts numbers, and is no word."""

PLAIN = "write one-line notation, such as 2314 or 2 3 1 4, and start a comment with #"
UNKNOWN = f"is not part of a permutation: {PLAIN}"
UNCLEAR = f"was not understood: {PLAIN}"
PUNCTUATION = " \t\n,;&|.:=\"'`()[]{}"
_TRIMMED_LINE = re.compile(r"\S(?:.*\S)?")
_CLAIMING = [bytes([role, *range(1, 256)]) for role in ROLES]


class NotationError(Exception):
    """Text that cannot be read, and the offset at which the trouble starts."""

    def __init__(self, reason: str, offset: int = 0) -> None:
        super().__init__(reason)
        self.offset = offset


def refusal(words: str, reason: str, offset: int) -> NotationError:
    return NotationError(f"{words.strip()[:40]!r} {reason}".replace("\\\\", "\\"), offset)


class Found(NamedTuple):
    """A permutation, whether it was written from 0 or from 1, and where."""

    perm: Perm
    base: int
    offset: int


class Scoped(NamedTuple):
    """Some text that says something of the members whose offsets are in ``scope``."""

    span: range
    scope: range
    says: str


class NamedCapacity(NamedTuple):
    """The text gives this value for "s" or for "t". It may say that the class equals the list."""

    name: str
    value: Capacity
    offset: int
    is_equated: bool = False


@dataclass
class Ledger:
    """``view`` is the text as the next step is to see it. The two always have the same length."""

    text: str
    view: str
    roles: bytearray
    found: list[Found] = field(default_factory=list)
    capacities: list[NamedCapacity] = field(default_factory=list)
    labels: list[Scoped] = field(default_factory=list)
    stated_lengths: list[Scoped] = field(default_factory=list)
    skipped_columns: dict[str, int] = field(default_factory=dict)
    doubts: list[tuple[str, int]] = field(default_factory=list)
    is_list: bool = False
    """A list was written out, so that having no member is no mistake."""

    def claim(self, start: int, end: int, role: int = STRUCTURE) -> None:
        """Give a role to what has none yet."""
        self.roles[start:end] = self.roles[start:end].translate(_CLAIMING[role])

    def skip(self, start: int, end: int, column: str = "") -> None:
        """The one way to pass over text. ``column`` is the name that the text stands under."""
        self.roles[start:end] = bytes([SKIPPED_COLUMN if column else SKIPPED]) * (end - start)
        if column:
            self.skipped_columns.setdefault(column, start)

    def rewrite(self, edits: Iterable[tuple[int, int, str]]) -> None:
        """Put other text in the view, in place of these spans. Spaces fill what is left of each."""
        pieces: list[str] = []
        done = 0
        for start, end, new in sorted(edits):
            pieces += self.view[done:start], new.ljust(end - start)
            done = end
        self.view = "".join([*pieces, self.view[done:]])

    def close(self) -> None:
        """Whatever no step has claimed is skipped, unless it is only punctuation."""
        for gap in list(re.finditer(b"\0+", self.roles)):
            if self.text[gap.start() : gap.end()].strip(PUNCTUATION):
                self.skip(*gap.span())
        self.claim(0, len(self.text))

    def spans(self, role: int) -> Iterator[range]:
        """The stretches of a line that have this role. Structure does not part them."""
        mark, between = re.escape(bytes([role])), bytes([STRUCTURE])
        for stretch in re.finditer(b"%s(?:%s{0,9}%s)*+" % (mark, between, mark), self.roles):
            for line in _TRIMMED_LINE.finditer(self.text, *stretch.span()):
                yield range(*line.span())
