"""A basis that the checker has accepted."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from forksat.arguments import require_one_of
from forksat.checker.claims import Reach
from forksat.core.errors import InputError
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm, show
from forksat.formats import html
from forksat.formats.capacities import capacities_json
from forksat.formats.lists import LIST_FORMATS


@dataclass(frozen=True)
class Basis:
    """The members of U(s,t), shortest first. ``complete_to`` is "all", or a length."""

    s: Capacity
    t: Capacity
    basis: tuple[Perm, ...]
    complete_to: Reach

    def __iter__(self) -> Iterator[Perm]:
        return iter(self.basis)

    def __len__(self) -> int:
        return len(self.basis)

    def headline(self) -> str:
        count = f"{len(self)} minimal unsortable permutation{'' if len(self) == 1 else 's'}"
        return f"U({self.s},{self.t}): {count}, {reach_in_words(self.complete_to)}."

    def format(self, style: str = "text") -> str:
        """The list as "text", "latex" or "permuta", under a comment that says what it is."""
        require_one_of(style, LIST_FORMATS, "formats")
        write, comment = LIST_FORMATS[style]
        return f"{comment} {self.headline()}\n{write(self.basis)}"

    def __str__(self) -> str:
        return self.format()

    def _repr_html_(self) -> str:
        groups = [(length, list(map(show, group))) for length, group in groupby(self, len)]
        rows = [(str(length), str(len(names)), ", ".join(names)) for length, names in groups]
        return html.paragraphs(self.headline()) + html.table(("length", "count", "members"), rows)

    def to_permuta(self) -> Any:
        """The permutations that avoid every member, as a ``permuta.Av``."""
        try:
            import permuta
        except ImportError:
            raise InputError("this needs Permuta: pip install permuta") from None
        if not self.basis:
            raise InputError("Permuta has no class with an empty basis")
        return permuta.Av(permuta.Basis(*(permuta.Perm(e - 1 for e in perm) for perm in self)))

    def to_json(self) -> dict[str, Any]:
        return {
            **capacities_json(self.s, self.t),
            "basis": list(map(list, self.basis)),
            "complete_to": self.complete_to,
        }


def reach_in_words(complete_to: Reach) -> str:
    if complete_to == "all":
        return "proved complete for all lengths"
    return f"checked to length {complete_to} only: longer members may exist"
