"""The one policy for what was skipped.

One warning quotes what matters. A *strict* reading, for a list that will be approved, refuses what
could change the list: what may be a member or a mistyped one, and a label that divides the data.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator

from forksat.formats.reader import words
from forksat.formats.reader.ledger import SKIPPED, SKIPPED_COLUMN, Found, Ledger, refusal

MAX_QUOTES = 12
YEAR = r"(?:19|20)\d\d\b"
YEAR_AMONG_WORDS = re.compile(rf"(?im)[a-z][.,]? \(?{YEAR}|^{YEAR} [a-z]")
IN_DOUBT = "may be a permutation or a mistyped one: write it as a member, or as a comment with #"
DIVIDES = (
    "sets some of the permutations apart, so which are the list? "
    "Remove the others, or make these words a comment with #"
)


def skips_in(ledger: Ledger, strict: bool, line_of: Callable[[int], int]) -> tuple[str, int] | None:
    """The warning and its offset, or None if nothing that matters was skipped."""
    skipped = [(span, ledger.text[span.start : span.stop]) for span in ledger.spans(SKIPPED)]
    grave = [(span, text) for span, text in skipped if _may_be_permutation(ledger, span, text)]
    if strict and grave:
        raise refusal(_excerpt(grave[0][1]), IN_DOUBT, grave[0][0].start)
    labels = set(_dividing_labels(ledger))
    dividing = [(span, text) for span, text in skipped if not labels.isdisjoint(span)]
    if strict and labels:
        raise refusal(dividing[0][1], DIVIDES, min(labels))

    for span in ledger.spans(SKIPPED_COLUMN):
        if words.permutation_in(cell := ledger.text[span.start : span.stop]):
            grave.append((span, cell))
    telling = [(span, text) for span, text in skipped if words.MATTERS.search(text)]
    quoted = list(dict([*grave, *dividing, *telling]).items())
    offsets = [span.start for span, _ in quoted[:MAX_QUOTES]] + [*ledger.skipped_columns.values()]
    if not offsets:
        return None
    parts = [
        repr(_excerpt(text)).replace("\\\\", "\\")
        + f" (line {line})" * (line != line_of(min(offsets)))
        for span, text in sorted(quoted[:MAX_QUOTES], key=lambda pair: pair[0].start)
        for line in [line_of(span.start)]
    ]
    parts += [f"{len(quoted) - MAX_QUOTES:,} more"] * (len(quoted) > MAX_QUOTES)
    if names := list(map(repr, ledger.skipped_columns)):
        parts.append(f"the column{'s' * (len(names) > 1)} {', '.join(names):.200}")
    return f"skipped {', '.join(parts)}", min(offsets)


def _excerpt(text: str) -> str:
    """The start of a long text, or the part of it that may be a permutation."""
    numbers = words.permutation_in(text)
    start = numbers.start() if numbers and numbers.end() > 60 else 0
    return text[start:][:60]


def _may_be_permutation(ledger: Ledger, span: range, text: str) -> bool:
    """A count is often 12 or 21, and so is a number in a title. Those pass, as its year does."""
    if words.permutation_in(ledger.view[span.start : span.stop]):
        return True  # Markup may hide it in the text.
    first = ledger.found[0] if ledger.found else Found((), 1, 0)
    is_above = ledger.text.find("\n", span.stop, first.offset) >= 0
    for setting in words.SETTING.finditer(text):
        number = setting["count"] or setting["value"] or ""
        is_member = words.may_be_one if setting["count"] and not is_above else words.permutation_in
        if number == str(len(ledger.found)) or not is_member(number):
            text = text.replace(setting[0], " ")
    if words.permutation_in(text):
        return True
    is_title = span.stop < first.offset and text[0].isalpha() and ":" not in text
    if is_above and YEAR_AMONG_WORDS.search(ledger.text, max(span.start - 3, 0), span.stop + 2):
        text = re.sub(rf"\b{YEAR}", " ", text)
    text = words.HEADING.sub(" ", text)
    as_long_as_member = rf"(?<![\w.])(?!{YEAR})\d{{{max(len(first.perm), 4)}}}\b"
    is_suspect = re.search(as_long_as_member, text) or words.permutation_in(text, 2)
    return words.may_be_one(text, first.base) or (bool(is_suspect) and not is_title)


def _dividing_labels(ledger: Ledger) -> Iterator[int]:
    """The offset of each word that speaks of some members, and is not said of them all."""
    offsets = [each.offset for each in ledger.found]
    scopes = defaultdict(list)
    for label in ledger.labels:
        first, last = (bisect_left(offsets, end) for end in (label.scope.start, label.scope.stop))
        if first < last:
            scopes[label.says].append((first, last, label.span.start))
    for uses in scopes.values():
        covered = 0
        for first, last, _ in sorted(uses):
            covered = max(covered, last) if first <= covered else covered
        if covered < len(offsets):
            yield uses[0][2]
