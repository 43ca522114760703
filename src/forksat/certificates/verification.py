"""What ``verify`` found, with the claim as the checker read it.

The bytes of a first line can look like one list in a terminal and be another. So everything here is
printed from the parsed claim, and nothing is copied from the file.
"""

from dataclasses import dataclass, fields
from typing import Any, Self

from forksat.certificates.writing import format_of, pattern_json
from forksat.checker.claims import Claim, Reach
from forksat.core.arcs import ArcPattern
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm, show
from forksat.formats import arcs, html, lists
from forksat.formats.capacities import capacities_json
from forksat.formats.permutations import Members

Item = Perm | ArcPattern


@dataclass(frozen=True)
class Verification:
    """The checker's word on a file. ``claim`` is a theorem only if ``valid`` is true.

    The fields from ``format`` to ``patterns`` are the keys of the claim, or None where it has none.
    If the certificate was compared with a list, ``only_listed`` and ``only_proved`` are the
    differences. If Coq was asked too, ``coq`` is its version.
    """

    file: str
    valid: bool
    claim: str | None
    reason: str | None = None
    format: int | None = None
    s: Capacity | None = None
    t: Capacity | None = None
    permutation: Perm | None = None
    sortable: bool | None = None
    basis: tuple[Perm, ...] | None = None
    complete_to: Reach | None = None
    patterns: tuple[ArcPattern, ...] | None = None
    only_listed: tuple[Item, ...] | None = None
    only_proved: tuple[Item, ...] | None = None
    coq: str | None = None

    @classmethod
    def of(cls, file: str, claim: Claim | None, reason: str | None) -> Self:
        if claim is None:
            return cls(file, False, None, reason)
        names = {field.name for field in fields(cls)}
        keys = {name: value for name, value in vars(claim).items() if name in names}
        keys |= {"basis": Members(keys["basis"])} if "basis" in keys else {}
        return cls(file, reason is None, claim.sentence(), reason, format_of(claim), **keys)

    def __bool__(self) -> bool:
        return self.valid

    def headline(self) -> str:
        if self.valid:
            return f"{self.file}: valid. {self.claim}" + (" Coq agrees." if self.coq else "")
        return f"{self.file}: REJECTED: {self.reason}"

    def _details(self) -> list[str]:
        """What was proved, or how it differs from the list."""
        if not self.valid:
            listed = [f"  listed, but not proved: {item_text(x)}" for x in self.only_listed or ()]
            proved = [f"  proved, but not listed: {item_text(x)}" for x in self.only_proved or ()]
            return listed + proved
        confirmed = [] if self.only_listed is None else ["# This is the list that was given."]
        confirmed += [f"# Coq proves it too, with no axiom: {self.coq}."] if self.coq else []
        if self.basis is not None:
            return [lists.as_text(lists.shortest_first(self.basis)), *confirmed]
        if self.patterns is not None:
            return [arcs.as_text(self.patterns), *confirmed]
        # The sentence names a short permutation, and only describes a long one.
        name = show(self.permutation or ())
        return [] if str(self.claim).startswith(f"{name} is") else [name]

    def __str__(self) -> str:
        return "\n".join([self.headline(), *self._details()])

    def _repr_html_(self) -> str:
        details = "\n".join(self._details())
        return html.paragraphs(self.headline()) + (details and html.preformatted(details))

    def to_json(self) -> dict[str, Any]:
        record = {field.name: getattr(self, field.name) for field in fields(self)}
        record = {key: _json(value) for key, value in record.items() if value is not None}
        if self.s is not None and self.t is not None:
            record |= capacities_json(self.s, self.t)
        return {"file": self.file, "valid": self.valid, "claim": self.claim, **record}


def item_text(item: Item) -> str:
    return str(item) if isinstance(item, ArcPattern) else show(item)


def _json(value: object) -> object:
    if isinstance(value, ArcPattern):
        return pattern_json(value)
    return list(map(_json, value)) if isinstance(value, tuple) else value
