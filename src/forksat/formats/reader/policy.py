"""The one policy for what was skipped.

One warning quotes it all. A *strict* reading, which is for a list that will be approved, refuses
what could change the list: text that may be a permutation, and a label that divides the data.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator

from forksat.formats.reader import words
from forksat.formats.reader.ledger import SKIPPED, SKIPPED_COLUMN, Ledger, NotationError, refusal

MAX_QUOTES = 12
IN_DOUBT = (
    "may be a permutation, and was not read as a member: "
    "write it as the members are written, or make it a comment with #"
)
DIVIDES = (
    "sets some of the permutations apart, so which are the list? "
    "Remove the others, or make these words a comment with #"
)


def skips_in(ledger: Ledger, strict: bool, line_of: Callable[[int], int]) -> tuple[str, int] | None:
    """The warning and its offset, or None if nothing was skipped."""
    skipped = [(span, ledger.text[span.start : span.stop]) for span in ledger.spans(SKIPPED)]
    grave = [(span, text) for span, text in skipped if _may_be_permutation(ledger, span, text)]
    if strict and grave:
        raise refusal(_excerpt(grave[0][1]), IN_DOUBT, grave[0][0].start)
    for offset in _dividing_labels(ledger) if strict else ():
        raise refusal(next(text for span, text in skipped if offset in span), DIVIDES, offset)

    for span in ledger.spans(SKIPPED_COLUMN):
        if words.permutation_in(cell := ledger.text[span.start : span.stop]):
            grave.append((span, cell))
    quoted = list(dict([*grave, *skipped]).items())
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


def nothing_found(ledger: Ledger) -> NotationError | None:
    """The error for a text that has words and no list."""
    for span in ledger.spans(SKIPPED):
        return refusal(
            ledger.text[span.start : span.stop], "is not part of a permutation", span.start
        )
    return None


def _excerpt(text: str) -> str:
    """The start of a long text, or the part of it that may be a permutation."""
    numbers = words.permutation_in(text)
    start = numbers.start() if numbers and numbers.end() > 60 else 0
    return text[start:][:60]


def _may_be_permutation(ledger: Ledger, span: range, text: str) -> bool:
    """A count is often 12 or 21, and so is a number in a title. Those are let pass."""
    if words.permutation_in(ledger.view[span.start : span.stop]):
        return True  # Markup may hide it in the text.
    harmless = (str(len(ledger.found)), None)
    for setting in words.SETTING.finditer(text):
        number = setting["count"] or setting["value"]
        if number in harmless or not words.permutation_in(number):
            text = text.replace(setting[0], " ")
    if words.permutation_in(text):
        return True
    text = words.HEADING.sub(" ", text)
    is_title = bool(ledger.found) and span.stop < ledger.found[0].offset and ":" not in text
    return not (is_title and text[0].isalpha()) and bool(words.permutation_in(text, 2))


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
