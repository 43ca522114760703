"""Compares what a certificate proves with the list in someone's paper."""

import os
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, cast

from forksat.certificates.verification import Item, Verification
from forksat.core.arcs import ArcPattern
from forksat.core.permutations import inverse
from forksat.formats.arc_lists import has_arcs, read_arc_patterns
from forksat.formats.permutations import Listing, Members, as_listing, is_path, parse_listing
from forksat.formats.text import read_text
from forksat.runtime.files import FilePath, name_of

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
    if isinstance(listed, Listing) and proved.s is not None and proved.t is not None:
        listed.warn_of_other_class(proved.s, proved.t)
        if ours.keys() == theirs.keys():
            listed.require_no_other_equation(proved.s, proved.t)
    only_listed = Members(item for meaning, item in theirs.items() if meaning not in ours)
    only_proved = Members(item for meaning, item in ours.items() if meaning not in theirs)
    result = replace(proved, only_listed=only_listed, only_proved=only_proved)
    if not (only_listed or only_proved):
        return result
    reason = "its proof holds, but for another list than the one given"
    if proved.basis and _by_meaning(map(inverse, proved.basis)).keys() == theirs.keys():
        reason += f", which holds the inverses, and so is for ({proved.t},{proved.s})"
    return replace(result, valid=False, reason=reason)


def _by_meaning(items: Iterable[Item]) -> dict[ArcPattern, Item]:
    """A permutation means the same as the pattern with no arcs."""
    return {item if isinstance(item, ArcPattern) else ArcPattern(item): item for item in items}
