"""What a pair of brackets means, once all that it holds is known.

An innermost pair holds one permutation or a list of them. Parentheses need care, because they also
write cycles, two-line notation and mesh patterns.
"""

import re
from dataclasses import dataclass, field

from forksat.formats.reader.entries import from_entries
from forksat.formats.reader.found import Found, NotationError
from forksat.formats.reader.refusals import CITATION, CYCLES, MESH, refuse

CLOSERS = {"(": ")", "[": "]", "{": "}", "⟨": "⟩"}
SPELLINGS = {r"\lbrace": "{", r"\rbrace": "}", r"\langle": "⟨", r"\rangle": "⟩"}
PYTHON_TUPLE = re.compile(r"\(\d+(?:,|(?:,\s+\d+)+)\)")


@dataclass
class Bracket:
    """``first`` is the number of permutations that were found before it opened.

    ``bare`` says that it holds numbers outside any inner pair. ``fonts`` counts the font commands
    that are open in it, whose braces group nothing.
    """

    opener: str
    start: int
    first: int
    end: int = 0
    bare: bool = False
    fonts: int = 0
    height: int = 1
    inner: list["Bracket"] = field(default_factory=list)

    @property
    def is_matrix(self) -> bool:
        return self.opener.startswith(r"\begin")

    def is_closed_by(self, closer: str) -> bool:
        if self.is_matrix or closer.startswith(r"\end"):
            return closer == self.opener.replace("begin", "end")
        wanted = CLOSERS.get(SPELLINGS.get(self.opener, self.opener)[-1:])
        return wanted == SPELLINGS.get(closer, closer)[-1]


def two_line(numbers: str, offset: int) -> Found | None:
    """The permutation that two rows of entries give, or None if the numbers are something else."""
    lines = numbers.split(";" if ";" in numbers else "\n")
    rows = [row for line in lines if (row := re.findall(r"\d+", line))]
    if len(rows) != 2 or len(rows[0]) != len(rows[1]):
        return None
    if len(rows[0]) == 1:
        rows = [list(row[0]) for row in rows]
    top, bottom = rows
    if sorted(top) != sorted(bottom) or not {"0", "1"} & set(top):
        return None
    base = 0 if "0" in top else 1
    if top != list(map(str, range(base, base + len(top)))):
        raise NotationError("in two-line notation, put the upper line in increasing order", offset)
    return from_entries(list(map(int, bottom)), offset)


def check_contents(text: str, bracket: Bracket) -> None:
    """Refuse a closed pair whose shape is that of cycles or of a mesh pattern."""
    words = text[bracket.start : min(bracket.end, bracket.start + 40)]
    shapes = {(each.opener, each.height) for each in bracket.inner}
    if bracket.opener == "Permutation(" and (bracket.bare or shapes - {("[", 1)}):
        raise refuse(words, CYCLES, bracket.start)
    if bracket.opener.startswith("Perm") and (bracket.height > 2 or len(bracket.inner) > 1):
        raise refuse(words, CYCLES, bracket.start)
    if bracket.opener == "(" and shapes and bracket.bare + len(shapes) > 1:
        raise refuse(words, MESH, bracket.start)


def check_tuples(text: str, outer: Bracket, listed: bool) -> None:
    """Refuse the innermost parentheses in a pair, unless they are surely one-line notation.

    They must be members of a list, with commas. Programs start a cycle at its least entry, and
    do not space it as Python spaces a tuple.
    """
    if outer.opener.startswith("Perm"):
        return
    pairs = [each for each in outer.inner if each.opener == "(" and each.bare and not each.inner]
    tuples = {each.start: text[each.start : each.end] for each in pairs}
    tuples = {
        at: words for at, words in tuples.items() if not re.search(r"\d{3}.*\d{3}", words[:14])
    }
    for start, words in tuples.items():
        if "," not in words or start + len(words) in tuples or not (listed or len(tuples) > 1):
            raise refuse(words, CYCLES, start)
    if tuples and all(map(_starts_at_least_entry, tuples.values())):
        for start, words in tuples.items():
            if not PYTHON_TUPLE.fullmatch(words):
                raise refuse(words, CYCLES, start)


def _starts_at_least_entry(words: str) -> bool:
    numbers = re.findall(r"\d+", words)
    return numbers[:1] == ["0" if "0" in numbers else "1"]


def check_citations(text: str, outer: Bracket) -> None:
    """Refuse ``[12]`` or ``[1, 2]`` beside permutations that are written in another way."""
    squares = [each for each in outer.inner if each.opener == "[" and each.bare]
    if not outer.bare and all(each.opener == "[" and each.height == 1 for each in outer.inner):
        return
    for square in squares:
        if square.inner:
            continue
        words = text[square.start : square.end]
        before = text[max(square.start - 20, 0) : square.start].rstrip(" $.")
        is_short = re.fullmatch(r"\[\d{2,3}\]" if outer.opener else r"\[\d{1,3}\]", words)
        if is_short or re.search(r"[\d})]\Z", before):
            raise refuse(words, CITATION, square.start)


def explained(text: str, stack: list[Bracket], error: NotationError) -> NotationError:
    """The error for the innermost pair, which holds no permutation, with what it may hold."""
    bracket, outer = stack[-1], stack[-2]
    grandparent = stack[-3] if len(stack) > 2 else stack[0]
    words = text[bracket.start : bracket.end]
    if bracket.opener == "(" and grandparent.opener == "(":
        return refuse(words, MESH, bracket.start)
    is_tuple = bracket.opener == "(" and outer.opener != "Perm("
    if is_tuple or "Permutation(" in (bracket.opener, grandparent.opener):
        return refuse(words, f"{CYCLES}. As one-line notation, {error}", bracket.start)
    return error
