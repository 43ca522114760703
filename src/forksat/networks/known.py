"""Machines from the literature. Their bases are proved in ``proofs/networks``."""

import re
from typing import NamedTuple


class Known(NamedTuple):
    """A description, and the length to which its list is proved if its search does not close."""

    description: str
    max_length: int | None = None

    @property
    def file_name(self) -> str:
        return re.sub(r"\W+", "-", self.description)


KNOWN = (
    Known("stack"),
    Known("pop-stack or bypass"),
    Known("pop-stack or pop-stack"),
    Known("pop-stack or pop-stack or bypass"),
    Known("pop-stack or pop-stack or pop-stack"),
    Known("stack or queue"),
    Known("input-restricted-deque"),
    Known("output-restricted-deque"),
    Known("pop-stack then stack"),
    Known("decreasing-stack then stack"),
    Known("stack(2) then stack"),
    Known("stack then pop-stack"),
    Known("pop-stack then queue then stack"),
    Known("deque", 13),
    Known("stack or stack", 13),
    Known("increasing-stack then stack", 13),
    Known("stack then stack", 8),
)
