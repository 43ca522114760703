"""Compares what a certificate proves with the list in someone's paper."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from forksat.certificates.verification import Item, Verification
from forksat.core.arcs import ArcPattern
from forksat.core.permutations import inverse
from forksat.formats.arc_lists import has_arcs, read_arc_patterns
from forksat.formats.text import read_text
from forksat.runtime.files import FilePath, name_of

Listed = str | Iterable[Any]
"""Permutations in any form that ``as_permutations`` takes, or arc patterns, or their text."""


def read_listed(path: FilePath) -> list[Item]:
    return _in_text(read_text(path), name_of(path))


def as_listed(listed: Listed) -> list[Item]:
    if isinstance(listed, str):
        return _in_text(listed, "the list")
    items: Any = getattr(listed, "patterns", listed)
    if isinstance(items, list | tuple | set) and all(isinstance(x, ArcPattern) for x in items):
        return list(items)
    from forksat.formats.permutations import as_permutations

    return list(as_permutations(items))


def _in_text(text: str, source: str) -> list[Item]:
    if has_arcs(text):
        return list(read_arc_patterns(text, source))
    from forksat.formats.permutations import parse_permutations

    return list(parse_permutations(text, source))


def compared(proved: Verification, listed: list[Item]) -> Verification:
    """A valid certificate stays valid only if it proves this list. Order and repeats are free."""
    stated = proved.basis if proved.patterns is None else proved.patterns
    if stated is None:
        return replace(proved, valid=False, reason="it is about one permutation, and not a list")
    ours, theirs = _by_meaning(stated), _by_meaning(listed)
    only_listed = tuple(item for meaning, item in theirs.items() if meaning not in ours)
    only_proved = tuple(item for meaning, item in ours.items() if meaning not in theirs)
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
