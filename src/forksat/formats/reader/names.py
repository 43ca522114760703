"""What the name of a column, or a key in JSON, says of the values under it."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import takewhile
from string import ascii_lowercase

INDEX = re.compile(r"|unnamed \d+|index|idx|i|id|no|nr|num|number|row|rank|item|position|line")
LENGTH = re.compile(r"(?:perm(?:utation)? )?len(?:gth)?(?: n)?")
FACT = re.compile(
    r"(?:is )?(?:(?:un)?sortable|minimal|flag|verdict|result|valid|ok|status|[nstk]|size|count"
    r"|total|push|pop|class|name|label|notes?|comments?|source|inverse|reverse|complement"
    r"|obstruction|witness|contains|moves|output|inversions|descents|time|seconds|in basis)"
    r"|.*\b(?:number|count|size|id|index|no|length|inverse)\b.*"
)
DATA = (
    re.compile(r"basis|perm|perms|permutations?"),
    re.compile(r".*\b(?:perm|permutation|basis|one line)s?\b.*"),
    re.compile(r"(?:pattern|member|element|word|input|value)s?|p|pi|sigma|π|\u03c3|data"),
)
"""Names for permutations, from the surest down."""

ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"]


def plain(name: str) -> str:
    """The name in small letters, with no fonts and no punctuation."""
    name = re.sub(r"\\(?:text|math|hline|[a-z]+rule|bf)[a-z]*", " ", name[:200])
    return " ".join(re.findall(r"[^\W_]+", name.lower()))


def is_fact(name: str) -> bool:
    """Whether a plain name is that of something known about a permutation, such as its length."""
    return any(kind.fullmatch(name) for kind in (INDEX, LENGTH, FACT))


def may_be_length(name: str) -> bool:
    return name in ("n", "size") or bool(LENGTH.fullmatch(name))


def may_lead(name: str) -> bool:
    """Whether a plain name is that of a number which comes first in a row, and no adjective."""
    return name in ("s", "t", "count", "name") or may_be_length(name) or bool(INDEX.fullmatch(name))


def data_names(names: Sequence[str]) -> list[int]:
    """The places of the plain names that most surely stand for whole permutations."""
    for kind in DATA:
        places = [at for at, name in enumerate(names) if kind.fullmatch(name) and not is_fact(name)]
        if places:
            return places
    return []


def entry_series(names: Sequence[str]) -> list[list[int]]:
    """The places of each series of plain names like ``p1, p2, p3``, in order of their numbers."""
    series: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for at, name in enumerate(names):
        if numbered := re.fullmatch(r"(\D*)([0-9]{1,8})(?:st|nd|rd|th)?(\D*)", name):
            series[f"{numbered[1]}#{numbered[3]}"].append((int(numbered[2]), at))
        elif name in ORDINALS:
            series["ordinals"].append((ORDINALS.index(name), at))
    letters = list(takewhile(names.__contains__, ascii_lowercase))
    if len(letters) > 2:
        series["letters"] = list(enumerate(map(names.index, letters)))
    whole = []
    for stem, members in series.items():
        numbers, places = zip(*sorted(members), strict=True)
        counts = numbers[0] < 2 and numbers == tuple(range(numbers[0], numbers[0] + len(numbers)))
        if counts and len(numbers) > 1 and not stem.startswith(("len", "unnamed")):
            whole.append(list(places))
    return whole
