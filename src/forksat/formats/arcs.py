"""A list of arc patterns, for a person to read or to paste into a paper."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from forksat.core.arcs import Arc, ArcPattern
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
