"""Reads back a list of arc patterns that ``forksat patterns`` wrote, as text, LaTeX or JSON."""

import re

from forksat.checker import reading
from forksat.core.arcs import Arc, ArcPattern
from forksat.core.errors import InputError, Rejected
from forksat.core.permutations import is_permutation

PAIRS = r"(?:\( ?[0-9] ?, ?[0-9] ?\) ?)+"
ARCS = rf"(?:push|pop) ?{PAIRS}|[_^]\{{{PAIRS}\}}"
PATTERN = rf"(?P<entries>[0-9]+)(?P<arcs>(?:\s*(?:{ARCS}))*)"
SEPARATOR = r"\\allowbreak|\\[{}]|[\s,;$]"


def has_arcs(text: str) -> bool:
    return bool(re.search(f'{ARCS}|"push_arcs"', _without_comments(text)))


def read_arc_patterns(text: str, source: str) -> list[ArcPattern]:
    if '"push_arcs"' in text:
        return _from_json(text, source)
    patterns = []
    for number, line in enumerate(_without_comments(text).split("\n"), 1):
        place = f"{source}, line {number}"
        if stray := re.sub(SEPARATOR, "", re.sub(PATTERN, "", line)):
            raise InputError(f"{place}: {stray!r:.40} is not part of an arc pattern")
        patterns += [_pattern_in(found, place) for found in re.finditer(PATTERN, line)]
    return patterns


def _from_json(text: str, source: str) -> list[ArcPattern]:
    try:
        listed = reading.record(text.encode()).get("patterns")
        return list(map(reading.arc_pattern, reading.items(listed)))
    except Rejected as error:
        raise InputError(
            f"{source} is not what `forksat patterns --json` prints: {error}"
        ) from None


def _pattern_in(found: re.Match[str], place: str) -> ArcPattern:
    perm = tuple(map(int, found["entries"]))
    push_arcs, pop_arcs = set[Arc](), set[Arc]()
    for group in re.findall(ARCS, found["arcs"]):
        ends = list(map(int, re.findall("[0-9]", group)))
        arcs = push_arcs if group.startswith(("push", "^")) else pop_arcs
        arcs.update(zip(ends[::2], ends[1::2], strict=True))
    in_range = all(1 <= first < last <= len(perm) for first, last in push_arcs | pop_arcs)
    if not (is_permutation(perm) and in_range):
        raise InputError(f"{place}: {found[0]!r:.40} is not an arc pattern")
    return ArcPattern(perm, tuple(sorted(push_arcs)), tuple(sorted(pop_arcs)))


def _without_comments(text: str) -> str:
    """The line that ``verify`` prints above the list counts as one."""
    return re.sub(r"(?m)[#%].*|\A.*: valid\. For all s and t, .*\.$", "", text)
