"""A basis that the checker has accepted."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, overload

from forksat.arguments import require_one_of
from forksat.checker.claims import Reach
from forksat.core.errors import InputError
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm, show
from forksat.formats import html
from forksat.formats.capacities import capacities_json
from forksat.formats.lists import LIST_FORMATS
from forksat.formats.permutations import Members


@dataclass(frozen=True)
class Basis(Sequence[Perm]):
    """The members of U(s,t), shortest first. ``complete_to`` is "all", or a length."""

    s: Capacity
    t: Capacity
    basis: tuple[Perm, ...]
    complete_to: Reach

    def __post_init__(self) -> None:
        object.__setattr__(self, "basis", Members(self.basis))

    def __setstate__(self, state: dict[str, Any]) -> None:
        """An earlier release pickled a plain tuple."""
        vars(self).update(state, basis=Members(state["basis"]))

    def __contains__(self, permutation: object) -> bool:
        return permutation in self.basis

    def count(self, permutation: object) -> int:
        return self.basis.count(permutation)

    def index(self, permutation: object, *bounds: int) -> int:
        return self.basis.index(permutation, *bounds)

    @overload
    def __getitem__(self, place: int) -> Perm: ...
    @overload
    def __getitem__(self, place: slice) -> tuple[Perm, ...]: ...
    def __getitem__(self, place: int | slice) -> Perm | tuple[Perm, ...]:
        return Members(self.basis[place]) if isinstance(place, slice) else self.basis[place]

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
