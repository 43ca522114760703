"""A basis in the forms that people paste elsewhere. The reader takes each of them back."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby

from forksat.core.permutations import Perm, show


def shortest_first(perms: Iterable[Perm]) -> tuple[Perm, ...]:
    """The permutations by length, and in dictionary order within a length."""
    return tuple(sorted(perms, key=lambda perm: (len(perm), perm)))


def as_text(basis: Sequence[Perm]) -> str:
    """One permutation a line, with a comment above each length."""

    def lines() -> Iterator[str]:
        for length, group in groupby(basis, len):
            members = list(group)
            yield f"# {len(members)} of length {length}"
            yield from map(show, members)

    return "\n".join(lines()) or "{}"


def as_latex(basis: Sequence[Perm]) -> str:
    return latex_set(list(map(latex_entries, basis)))


def latex_entries(perm: Perm) -> str:
    return show(perm).replace(" ", r"\,")


def latex_set(members: Sequence[str]) -> str:
    """A set for math mode, which may break after any comma."""
    rows = [r",\allowbreak ".join(members[at : at + 4]) for at in range(0, len(members), 4)]
    return "$\\{" + ",\\allowbreak\n".join(rows) + "\\}$"


def as_permuta(basis: Sequence[Perm]) -> str:
    """A Python expression for the class, zero-based as Permuta is."""
    members = [f"    Perm({tuple(entry - 1 for entry in perm)})," for perm in basis]
    return "\n".join(["Av(Basis(", *members, "))"])


LIST_FORMATS = {"text": (as_text, "#"), "latex": (as_latex, "%"), "permuta": (as_permuta, "#")}
"""Each format's writer, and the mark that starts a comment in it."""


def brief(perm: Perm) -> str:
    """The permutation, with its middle left out if it is long."""
    if len(perm) <= 100:
        return show(perm)
    return f"{show(perm[:10])} ... {show(perm[-10:])} (length {len(perm):,})"


def marked(perm: Perm, positions: Sequence[int], mark: Callable[[str], str] = "[{}]".format) -> str:
    """The input with these positions marked. Of a long input, only the marked entries.

    >>> marked((3, 2, 1, 4), (2, 3, 4))
    '3 [2] [1] [4]'
    """
    if len(perm) > 100:
        return ", ".join(f"{mark(str(perm[at - 1]))} at position {at}" for at in positions)
    return " ".join(mark(str(v)) if at in positions else str(v) for at, v in enumerate(perm, 1))
