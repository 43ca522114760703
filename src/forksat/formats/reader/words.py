"""What words say: nothing, a number that is no data, a class, or the nature of a column."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import takewhile
from string import ascii_lowercase

from forksat.formats.capacities import as_capacity
from forksat.formats.reader.entries import DASH, are_entries, is_word
from forksat.formats.reader.ledger import NamedCapacity

ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"]
NOUNS = r"(?:permutations?|perms?|members?|elements?|patterns?|rows|results)"
CONJUNCTION = re.compile(r"and|or|\\cup|\\&|\u222a", re.I)
NEUTRAL = re.compile(
    rf"(?:{CONJUNCTION.pattern}|{NOUNS}|{'|'.join(ORDINALS)}|basis|minimal|unsortable|class|list"
    r"|the|of|for|with|in|out|is|are|there|has|have|consists|avoid(?:s|ing)?|found|total|none"
    r"|\\?(?:pi|sigma|tau)|[bcpuwπ\u03c3τ]|<-|>>>|[-\u2013\u2014]+)"
    r"(?:_?\d{1,3})?(?:_\d{0,3})?",
    re.I,
)


def is_neutral(word: str) -> bool:
    """Whether a word sets no members apart from the others, and has none as its subscript."""
    return bool(NEUTRAL.fullmatch(word)) and not permutation_in(word)


MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
SETTING = re.compile(
    r"\b(?=\w)(?:\d{4}-\d\d-\d\d(?:T[\d:.]+Z?)?|\d\d?([./-])\d\d?\1\d{2,4}\b|\d\d?:\d\d\b(?::\d\d)?"
    rf"|(?:\d\d? )?{MONTH} (?:\d\d?, )?(?:19|20)\d\d\b|(?:from|since|year:?) (?:19|20)\d\d\b"
    rf"|(?<!\d,)(?<!\b\d )(?P<count>\d+) "
    rf"(?:(?:minimal|unsortable|basis|more) )*(?:{NOUNS}|in total)\b(?: x \d+ \w+)?"
    r"|\d+(?= of (?:length|size))"
    r"|(?:(?:count|total|number|cardinality|page|seed|version|time)\b[a-z ]{0,40}?"
    r"(?:[\t:=&|,][ \t:=&|,]*| +(?!\d{3,}(?:[, ]|and)+\d{3}))"
    r"|(?:basis size|size|[km])[ \t]*[:=][ \t]*|\w+ *\| *= *)(?P<value>\d+)\b(?![ ,]+\d\b))",
    re.I,
)
"""A date, or a number that words name as a count or a parameter, and that starts no list."""

HEADING = re.compile(r"\b(?:(?:length|size|len)[ =:]*|n ?= ?)(\d{1,7})\b(?: \(\d+\))?", re.I)

CAPACITY = r"(?:[1-9]\d?\b|\\?(?i:inf(?:ty|inity)?)\b|oo\b|∞)"
PAIR = rf"({CAPACITY}) *, *({CAPACITY})"
CLASS_NAME = re.compile(
    rf"(?:\\?\b[UF] *[_^]? *[({{\[]|(?:\(? *\bs *, *t *\)?|\b[Cc]apacities) *[:=] *[(\[]?)"
    rf" *{PAIR}(?!, ?\d)(?: *[)}}\]])?|\({PAIR}\)[ -]+forkstack|\b[UF]_(\d\d?|inf)_({CAPACITY})"
    rf"|\b(?P<one>s|t|push|pop) *[:=] *({CAPACITY})(?![ ,]+\d)"
)


def capacities_in(name: re.Match[str], offset: int, is_equated: bool) -> Iterator[NamedCapacity]:
    """What a match of ``CLASS_NAME`` gives."""
    values = [value for value in name.groups() if value and value != name["one"]]
    forks = "st" if not name["one"] else "s" if name["one"] in ("s", "push") else "t"
    for fork, value in zip(forks, values, strict=True):
        yield NamedCapacity(fork, as_capacity(value.lstrip("\\")), offset, is_equated)


DIGITS = re.compile(r"\d+")
NUMBERS = re.compile(rf"\d+(?:(?:[ ,;&|\t\\()]+|[-\u2013{DASH}]+)\d+)*")
MATTERS = re.compile(
    r"(?i)\d|n't|\b(?:no[nt]?|except|exclud\w*|without|false|wrong|removed|etc|others|cycles?"
    r"|inver[st]\w*|revers\w*|complement\w*|symmetr\w*|nan|n/?a|null|inf(?:inity)?)\b"
)
"""Skipped text is worth a warning if it has a digit, or a word that changes what a list means."""


def permutation_in(words: str, shortest: int = 3) -> re.Match[str] | None:
    """The first thing in some words that may be meant as a permutation of at least this length."""
    if len(words) <= 9 and not ("1" in words and "2" in words):
        return None  # Most cells of a table end here.
    pairs = ("12", "21") if shortest < 3 else ()  # 01 and 10 are too often something else.
    for numbers in NUMBERS.finditer(words):
        cells = set(DIGITS.findall(numbers[0]))
        if "1" in cells and "2" in cells and (shortest < 3 or "0" in cells or "3" in cells):
            return numbers
        for cell in cells:
            if len(cell) > 9 or (is_word(cell) if len(cell) > 2 else cell in pairs):
                return numbers
    return None


def may_be_one(words: str, base: int | None = None) -> bool:
    """Whether some words hold a permutation, or one with an entry changed, added or left out."""
    for numbers in NUMBERS.findall(words):
        cells = DIGITS.findall(numbers)
        for entries in (each for each in (cells, *cells) if len(each) > 2):
            for first in (0, 1) if base is None else (base,):
                if len({*map(str, range(first, first + len(entries)))}.difference(entries)) < 2:
                    return True
    return bool(permutation_in(words))


# The names of columns, and the keys of JSON

INDEX = re.compile(r"|unnamed \d+|index|idx|i|id|no|nr|num|number|row|rank|item|position|line")
LENGTH = re.compile(r"(?:perm(?:utation)? )?len(?:gth)?(?: n)?")
LEADING = re.compile(rf"{INDEX.pattern}|{LENGTH.pattern}|[nst]|size|count|name")
"""Names that may stand before the data, and that no title would start with."""

REMARK = re.compile(
    r"name|class|label|notes?|comments?|source|reverse|complement|obstruction|witness|contains"
    r"|moves|output|inversions|descents|columns|index|.*\binverse\b.*"
)
"""Names under which any text may stand, even another permutation."""

FACT = re.compile(
    rf"{LEADING.pattern}|{REMARK.pattern}|(?:is )?(?:(?:un)?sortable|minimal|flag|verdict|result"
    r"|valid|ok|status|k|total|push|pop|time|seconds|year|date|in basis)"
    r"|.*\b(?:number|count|size|id|index|no|length(?! \d))\b.*"
)
"""Names for something that is known about a permutation."""

DATA = (
    re.compile(r"basis|perm|perms|permutations?"),
    re.compile(r".*\b(?:perm|permutation|basis|one line)s?\b.*"),
    re.compile(r"(?:pattern|member|element|word|input|value)s?|p|pi|sigma|π|\u03c3|data"),
)
"""Names for permutations, from the surest down."""


def plain(name: str) -> str:
    """The name in small letters, with no punctuation."""
    return " ".join(re.findall(r"[^\W_]+", name[:200].lower()))


def data_names(names: Sequence[str]) -> list[int]:
    """The places of the plain names that most surely stand for whole permutations."""
    for kind in DATA:
        places = [at for at, name in enumerate(names) if kind.fullmatch(name)]
        if places := [at for at in places if not FACT.fullmatch(names[at])]:
            return places
    return []


def series_in(names: Sequence[str]) -> list[list[int]]:
    """The places of each series of plain names like ``p1, p2, p3``, in order of their numbers."""
    stems: dict[str, dict[int, int]] = defaultdict(dict)
    for at, name in enumerate(names):
        if numbered := re.fullmatch(r"(\D*)([0-9]{1,8})(?:st|nd|rd|th)?(\D*)", name):
            stems[f"{numbered[1]}#{numbered[3]}"][int(numbered[2])] = at
    for stem in (ORDINALS, ascii_lowercase):
        stems[stem[0]] = dict(enumerate(map(names.index, takewhile(names.__contains__, stem))))
    return [
        [places[number] for number in sorted(places)]
        for stem, places in stems.items()
        if len(places) > 1 + (stem == "a") and not stem.startswith(("len", "unnamed"))
        if are_entries(list(map(str, places)))
    ]
