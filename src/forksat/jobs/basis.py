"""Finds a basis, and has the checker accept it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, overload

from forksat.arguments import require_one_of
from forksat.certificates.route import searched
from forksat.checker.reading import Reach
from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, show
from forksat.core.portable import portable
from forksat.formats import html
from forksat.formats.capacities import CapacityLike
from forksat.formats.lists import LIST_FORMATS
from forksat.formats.permutations import Members
from forksat.formats.text import capitalised, counted
from forksat.jobs.choosing import MachineLike, choose_machine, machine_of
from forksat.networks.network import Network
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers


@portable
@dataclass(frozen=True)
class Basis(Sequence[Perm]):
    """The members of U(s,t), or of a ``network``'s basis, shortest first.

    ``complete_to`` is "all", or a length.
    """

    s: Capacity | None
    t: Capacity | None
    basis: tuple[Perm, ...]
    complete_to: Reach
    network: Network | None = None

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
        count = counted(len(self), "minimal unsortable permutation")
        name = capitalised(machine_of(self).basis_name())
        return f"{name}: {count}, {reach_in_words(self.complete_to)}."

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
            **machine_of(self).to_json(),
            "basis": list(map(list, self.basis)),
            "complete_to": self.complete_to,
        }


def reach_in_words(complete_to: Reach) -> str:
    if complete_to == "all":
        return "proved complete for all lengths"
    return f"checked to length {complete_to} only: longer members may exist"


def find_basis(
    s: CapacityLike = INF,
    t: CapacityLike = INF,
    *,
    machine: MachineLike = None,
    method: str | None = None,
    max_length: int | None = None,
    effort: int | None = None,
    certificate: FilePath | None = None,
    checkpoint: FilePath | None = None,
    workers: Workers | None = None,
) -> Basis:
    """Find the minimal unsortable permutations of the (s,t) forkstack, and prove the list complete.

    The ``method`` "patterns" derives the list from the theorem on arc patterns, and "direct" runs
    an induction for this class alone. The default is the faster, or the one that a checkpoint
    began. With ``max_length``, a separate search checks the list only to that length.

    With a ``machine``, the basis is that network's. It may be infinite, so the search raises
    ``Undecided`` after about ``effort`` minutes' work, which is one by default.

    The checker always accepts the evidence first, and ``certificate`` is a file to write it to.
    ``checkpoint`` is a file that keeps finished work, for a later call to resume from; it is
    deleted at the end.

    >>> print(find_basis(1, "inf"))
    # U(1,inf): 3 minimal unsortable permutations, proved complete for all lengths.
    # 3 of length 4
    2314
    3124
    3142
    >>> find_basis(machine="pop-stack or bypass").basis
    ((2, 3, 1), (4, 2, 1, 3))
    """
    chosen = choose_machine(s, t, machine)
    route = chosen.route(method, max_length, effort, checkpoint)
    with searched(route, certificate, checkpoint, workers or Workers(0)) as proof:
        return Basis(basis=proof.conclude(certificate), complete_to=route.reach, **chosen.fields())
