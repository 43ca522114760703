"""Checks a certificate, and compares what it proves with the list in someone's paper.

The bytes of a first line can look like one list in a terminal and be another. So everything here is
printed from the parsed claim, and nothing is copied from the file.
"""

import os
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from typing import Any, Self, cast

from forksat.certificates.checking import check_with
from forksat.checker.certificate import (
    Certificate,
    Claim,
    open_certificate,
)
from forksat.checker.forkstack.claims import MAX_NAMED_LENGTH
from forksat.checker.reading import Reach, each_line
from forksat.core.arcs import ArcPattern
from forksat.core.errors import Rejected
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm, inverse, show
from forksat.core.portable import portable
from forksat.forkstack import arc_lists
from forksat.forkstack.arc_lists import has_arcs, pattern_json, read_arc_patterns
from forksat.formats import html, lists
from forksat.formats.permutations import Listing, Members, as_listing, is_path, parse_listing
from forksat.formats.text import read_text
from forksat.jobs.choosing import MachineLike, choose_machine, machine_of, network_in
from forksat.networks.network import Network
from forksat.runtime.files import FilePath, name_of, opened
from forksat.runtime.workers import Workers

Item = Perm | ArcPattern


@portable
@dataclass(frozen=True)
class Verification:
    """The checker's word on a file. ``claim`` is a theorem only if ``valid`` is true.

    The fields from ``format`` to ``patterns`` are the keys of the claim, or None where it has none.
    If the certificate was compared with a list, ``only_listed`` and ``only_proved`` are the
    differences. If Coq was asked too, ``coq`` is its version. The containers of a ``network`` are
    called A, B, C, ..., whatever their author called them.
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
    network: Network | None = None

    @classmethod
    def of(cls, file: str, claim: Claim | None, reason: str | None) -> Self:
        if claim is None:
            return cls(file, False, None, reason)
        names = {field.name for field in fields(cls)}
        keys = {name: value for name, value in vars(claim).items() if name in names}
        keys |= {"basis": Members(keys["basis"])} if "basis" in keys else {}
        keys["network"] = network_in(claim)
        return cls(file, reason is None, claim.sentence(), reason, claim.format, **keys)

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
        rules = [f"# {line}" for line in str(self.network or "").splitlines()]
        if self.basis is not None:
            return [*rules, lists.as_text(lists.shortest_first(self.basis)), *confirmed]
        if self.patterns is not None:
            return [arc_lists.as_text(self.patterns), *confirmed]
        is_named_in_claim = self.network or len(self.permutation or ()) <= MAX_NAMED_LENGTH
        return rules if is_named_in_claim else [*rules, show(self.permutation or ())]

    def __str__(self) -> str:
        return "\n".join([self.headline(), *self._details()])

    def _repr_html_(self) -> str:
        details = "\n".join(self._details())
        return html.paragraphs(self.headline()) + (details and html.preformatted(details))

    def to_json(self) -> dict[str, Any]:
        record = {field.name: getattr(self, field.name) for field in fields(self)}
        record = {key: _json(value) for key, value in record.items() if value is not None}
        if self.s or self.network:
            record |= machine_of(self).to_json()
        return {"file": self.file, "valid": self.valid, "claim": self.claim, **record}


def item_text(item: Item) -> str:
    return str(item) if isinstance(item, ArcPattern) else show(item)


def _json(value: object) -> object:
    if isinstance(value, ArcPattern):
        return pattern_json(value)
    return list(map(_json, value)) if isinstance(value, tuple) else value


Listed = str | os.PathLike[str] | Iterable[Any]
"""Permutations in any form that ``as_permutations`` takes, or arc patterns, or their text."""


def read_listed(path: FilePath, column: str | None) -> Listing | list[ArcPattern]:
    return _in_text(read_text(path), name_of(path), column)


def as_listed(listed: Listed, column: str | None) -> Listing | list[ArcPattern]:
    if is_path(listed):
        return read_listed(cast(FilePath, listed), column)
    if isinstance(listed, str):
        return _in_text(listed, "the list", column)
    items: Any = getattr(listed, "patterns", None) or listed
    if isinstance(items, list | tuple | set) and all(isinstance(x, ArcPattern) for x in items):
        return list(items)
    return as_listing(items, column=column)


def _in_text(text: str, source: str, column: str | None) -> Listing | list[ArcPattern]:
    if has_arcs(text):
        return read_arc_patterns(text, source)
    return parse_listing(text, source, column=column, strict=True)


def compared(proved: Verification, listed: Listing | list[ArcPattern]) -> Verification:
    """A valid certificate stays valid only if it proves this list. Order and repeats are free."""
    stated = proved.basis if proved.patterns is None else proved.patterns
    if stated is None:
        return replace(proved, valid=False, reason="it is about one permutation, and not a list")
    ours, theirs = _by_meaning(stated), _by_meaning(listed)
    if isinstance(listed, Listing) and proved.basis is not None:
        machine = machine_of(proved)
        listed.warn_of_other_class(machine.fields(), machine.basis_name())
        if ours.keys() == theirs.keys():
            listed.require_no_other_equation(machine.fields(), machine.basis_name())
    only_listed = Members(item for meaning, item in theirs.items() if meaning not in ours)
    only_proved = Members(item for meaning, item in ours.items() if meaning not in theirs)
    result = replace(proved, only_listed=only_listed, only_proved=only_proved)
    if not (only_listed or only_proved):
        return result
    reason = "its proof holds, but for another list than the one given"
    if proved.basis and _by_meaning(map(inverse, proved.basis)).keys() == theirs.keys():
        reason += ", which holds the inverses"
        reason += "" if proved.network else f", and so is for ({proved.t},{proved.s})"
    return replace(result, valid=False, reason=reason)


def _by_meaning(items: Iterable[Item]) -> dict[ArcPattern, Item]:
    """A permutation means the same as the pattern with no arcs."""
    return {item if isinstance(item, ArcPattern) else ArcPattern(item): item for item in items}


def verify(
    path: FilePath,
    *,
    listed: Listed | None = None,
    column: str | None = None,
    machine: MachineLike = None,
    workers: Workers | None = None,
) -> Verification:
    """Check a certificate. Raises ``InputError`` if the file cannot be read at all.

    With ``listed``, it is valid only if the basis or the arc patterns that it proves are these.
    The list and its ``column`` are as for ``certify``. With a ``machine``, it is valid only if it
    is about that network, whatever the names and the order of its containers and moves.

    >>> import forksat
    >>> _ = forksat.find_basis(1, 1, certificate="U.jsonl.gz")
    >>> verify("U.jsonl.gz").valid, verify("U.jsonl.gz", listed=["231"]).valid
    (True, False)
    """
    return verify_and_keep(path, listed, column, machine, workers or Workers(0))[0]


def verify_and_keep(
    path: FilePath,
    listed: Listed | None,
    column: str | None,
    machine: MachineLike,
    workers: Workers,
) -> tuple[Verification, Certificate | None]:
    """The verdict, and the certificate if the checker accepts it. The file is read only once."""
    expected = None if listed is None else as_listed(listed, column)
    wanted = None if machine is None else choose_machine(None, None, machine).fields()["network"]
    claim = None
    try:
        with opened(path) as stream:
            unchecked = open_certificate(each_line(stream))
            claim = unchecked.claim
            certificate = check_with(unchecked, workers)
    except Rejected as error:
        return Verification.of(name_of(path), claim, str(error)), None
    proved = Verification.of(name_of(path), claim, None)
    if wanted and not (proved.network and proved.network.is_like(wanted)):
        reason = f'its proof holds, but for another machine than "{wanted.title}"'
        return replace(proved, valid=False, reason=reason), certificate
    return proved if expected is None else compared(proved, expected), certificate
