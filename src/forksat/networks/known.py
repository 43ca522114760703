"""Machines from the literature. Their bases are proved in ``proofs/networks``."""

import re
from typing import NamedTuple


class Known(NamedTuple):
    """A machine, and what is published about it.

    ``max_length`` is the length to which its list is proved, if its search does not close.
    ``in_coq`` says whether its basis is one of the theorems in ``proofs/coq/Theorems.v``.
    """

    description: str
    name: str = ""
    published: str = ""
    oeis: str | None = None
    max_length: int | None = None
    in_coq: bool = False

    @property
    def file_name(self) -> str:
        return re.sub(r"\W+", "-", self.description)


SMITH_AND_VATTER = "Smith and Vatter (arXiv:1303.1395)"
ATKINSON_AND_SACK = (
    "Atkinson and Sack showed that the basis is finite for any number of pop stacks in parallel."
)
KNUTH_UNSEEN = "The result is attributed to Knuth. We have not opened a source for it."

KNOWN = (
    Known("stack", "One stack", "Knuth found the basis, 231.", in_coq=True),
    Known(
        "pop-stack or bypass",
        "A pop stack with a bypass",
        "Cioni, Ferrari and Smith (arXiv:2406.16399) give the basis, 231 and 4213.",
    ),
    Known(
        "pop-stack or pop-stack",
        "Two pop stacks in parallel",
        ATKINSON_AND_SACK,
        "A164870",
        in_coq=True,
    ),
    Known(
        "pop-stack or pop-stack or bypass",
        "Two pop stacks in parallel, with a bypass",
        "These nine members are reported to be in arXiv:2503.08285, which we have seen only at "
        "second hand.",
        "A374165",
    ),
    Known(
        "pop-stack or pop-stack or pop-stack",
        "Three pop stacks in parallel",
        f"{ATKINSON_AND_SACK} We found no published list for three, though there may be one.",
        "A164871",
    ),
    Known(
        "stack or queue",
        "A stack and a queue in parallel",
        "We found nothing published on this basis, though there may be something.",
        in_coq=True,
    ),
    Known("input-restricted-deque", "An input-restricted deque", KNUTH_UNSEEN, "A006318"),
    Known("output-restricted-deque", "An output-restricted deque", KNUTH_UNSEEN, "A006318"),
    Known(
        "pop-stack then stack",
        "A pop stack, then a stack",
        f"{SMITH_AND_VATTER} give the basis, 2431, 3142 and 3241.",
        "A033321",
    ),
    Known(
        "decreasing-stack then stack",
        "A decreasing stack, then a stack",
        "Smith (Ann. Comb. 18, 2014) gives the basis, 3142 and 3241.",
        "A006318",
    ),
    Known(
        "stack(2) then stack",
        "A stack of depth two, then a stack",
        "Elder (Electron. J. Combin. 13, 2006, R68) gives the 20 members, of lengths 5 to 8. He "
        "studies what the machine generates, so his list has the inverses of these.",
        "A245233",
        in_coq=True,
    ),
    Known(
        "stack then pop-stack",
        "A stack, then a pop stack",
        f"{SMITH_AND_VATTER} say that this machine is not essentially different from a pop stack, "
        "a queue and a stack in series, on which they give only conjectures.",
        "A214611",
    ),
    Known(
        "pop-stack then queue then stack",
        "A pop stack, a queue and a stack in series",
        f"{SMITH_AND_VATTER} give only conjectures on this machine. One is reported to be that the "
        "basis is finite, but we have not seen their wording. We found no earlier proof, though "
        "there may be one.",
        "A214611",
        in_coq=True,
    ),
    Known(
        "deque",
        "A deque",
        "That the basis is infinite is attributed to Pratt. We have not opened a source for it.",
        "A182216",
        max_length=13,
    ),
    Known(
        "stack or stack",
        "Two stacks in parallel",
        "The basis is reported to be infinite. We have not opened a source for that.",
        "A216040",
        max_length=13,
    ),
    Known(
        "increasing-stack then stack",
        "An increasing stack, then a stack",
        "That the basis is infinite is attributed to Atkinson, Murphy and Ruškuc. We have not "
        "opened a source for it.",
        "A022558",
        max_length=13,
    ),
    Known(
        "stack then stack",
        "Two stacks in series",
        "OEIS A111576 counts the members of the basis: 22, 51, 146 and 604, of lengths 7 to 10. "
        "The basis is reported to be infinite.",
        "A263929",
        max_length=8,
    ),
)
