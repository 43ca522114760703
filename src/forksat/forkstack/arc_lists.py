"""Writes a list of arc patterns as text, LaTeX or JSON, and reads each form back."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from forksat.checker import reading
from forksat.core.arcs import Arc, ArcPattern
from forksat.core.errors import InputError, Rejected
from forksat.core.permutations import is_permutation
from forksat.formats.lists import latex_entries, latex_set

TEXT_LEGEND = """\
# push(i,j): the entries that play positions i and j are at least s positions apart.
# pop(u,v): the entries that play values u and v differ by at least t.
# With an unlimited fork no two entries are that far apart, so its arcs never occur."""

LATEX_LEGEND = """\
% A superscript (i,j): the entries that play positions i and j are at least s positions apart.
% A subscript (u,v): the entries that play values u and v differ by at least t."""


def arcs_in_words(arcs: Sequence[Arc]) -> str:
    return "".join(f"({first},{last})" for first, last in arcs)


def as_text(patterns: Sequence[ArcPattern]) -> str:
    """One pattern a line, with a comment above each number of arcs."""

    def lines() -> Iterator[str]:
        yield TEXT_LEGEND
        for count, group in groupby(patterns, lambda pattern: len(pattern.arcs())):
            members = list(group)
            yield f"# {len(members)} with {count or 'no'} arc{'s' if count > 1 else ''}"
            yield from map(str, members)

    return "\n".join(lines())


def as_latex(patterns: Sequence[ArcPattern]) -> str:
    """A set for math mode, with push arcs above each pattern and pop arcs below."""
    return f"{LATEX_LEGEND}\n{latex_set(list(map(_in_latex, patterns)))}"


def _in_latex(pattern: ArcPattern) -> str:
    scripts = ("^", pattern.push_arcs), ("_", pattern.pop_arcs)
    marks = [f"{mark}{{{arcs_in_words(arcs)}}}" for mark, arcs in scripts if arcs]
    return latex_entries(pattern.permutation) + "".join(marks)


PATTERN_FORMATS = {"text": (as_text, "#"), "latex": (as_latex, "%")}
"""Each format's writer, and the mark that starts a comment in it."""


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


def pattern_json(pattern: ArcPattern) -> dict[str, Any]:
    return {
        "permutation": list(pattern.permutation),
        "push_arcs": list(map(list, pattern.push_arcs)),
        "pop_arcs": list(map(list, pattern.pop_arcs)),
    }


def patterns_json(patterns: Iterable[ArcPattern]) -> dict[str, Any]:
    return {"patterns": list(map(pattern_json, patterns))}
