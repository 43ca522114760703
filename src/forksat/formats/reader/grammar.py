"""Divides the view into lines, and each line into words, runs of numbers, and groups in brackets.

Inside brackets, text may wrap. A bracket that holds words is only the punctuation of a sentence.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from forksat.formats.reader import words
from forksat.formats.reader.entries import DASH
from forksat.formats.reader.ledger import HIDDEN, UNKNOWN, NotationError, refusal
from forksat.formats.reader.markup import CALL

MAX_DEPTH = 32
CLOSERS = {"(": ")", CALL: ")", "[": "]", "{": "}"}

STOPS = rf"""\s,;&|"'`.:=()\[\]{{}}{CALL}{HIDDEN}"""
QUOTED = r"""(?:"[0-9]+(?:[,;&\t ]+[0-9]+)+"|'[0-9]+(?:[,;&\t ]+[0-9]+)+')"""
NUMBER = rf"(?:[0-9]|\([1-9][0-9]\)|(?<=[0-9])(?:_|{DASH}+)(?=[0-9]))++(?![^{STOPS}]|\.\w)"
KINDS = {
    "group": rf"\[[0-9][0-9,\s]*+\]|\{{[0-9][0-9,\s]*+\}}|{QUOTED}",
    "run": rf"""(?:[ \t,;&|]++|(?!{QUOTED})["'`]|{NUMBER})++""",
    "range": r"\[\s*1\s*\.\.\s*[0-9]{1,6}\s*\]",
    "open": rf"[(\[{{{CALL}]",
    "close": r"[)\]}]",
    "newline": r"\n(?:[\s,;]*\n)?",
    "empty": "ε",
    "mark": rf"(?!=>)[.:={HIDDEN}∅]",
    "word": rf"=>|\s|(?:[^{STOPS}]|\.(?=\w)|'(?=[a-z]))++",
}
TOKEN = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in KINDS.items()))
EDGE = rf"[ \t,;&|{HIDDEN}]*+"
ENTRIES_IN_BRACKETS = r"\[[0-9]{1,2}+(?:(?:, ?| )[0-9]{1,2}+){2,}+\]"
PLAIN_LINES = re.compile(rf"(?:{EDGE}(?:[0-9][0-9 \t,;]*+|{ENTRIES_IN_BRACKETS})?+{EDGE}\n)++")
MARKER = re.compile(
    r"[ \t]*(?:(?:[-*•\u2013]|\(?(?:[a-z]|[ivx]+)[.)])[ \t]+(?:\[ \] +(?=[^\s,]))?"
    r"|\(?(?P<item>[0-9]{1,6})[.)][ \t]+(?=\S)"
    r'|(?:\[\[[0-9]+\]\]\n)?\[(?P<index>[0-9]{1,6})\] +(?=[0-9"]))'
)
"""A bullet and its empty box, the number of an item, or the index that R prints."""


@dataclass(slots=True)
class Item:
    """A token, or a group with the items inside it."""

    kind: str
    start: int
    end: int
    inside: list["Item"] = field(default_factory=list)


def lines_of(view: str) -> Iterator[Item]:
    """Each line, with its items inside. A "marker" comes before its line.

    Lines with nothing but numbers come as one "plain" item.
    """
    offset = 0
    while offset < len(view):
        if marker := MARKER.match(view, offset):
            yield Item("marker", *marker.span())
            offset = marker.end()
        if plain := PLAIN_LINES.match(view, offset):
            yield Item("plain", *plain.span())
            offset = plain.end()
        else:
            line = Item("line", offset, offset)
            offset = _read_line(view, offset, line)
            yield line


def _read_line(view: str, offset: int, line: Item) -> int:
    """Add the items up to the line's end, and return the offset after it."""
    stack, is_prose = [line], False
    for token in TOKEN.finditer(view, offset):
        item, items = Item(token.lastgroup or "", *token.span()), stack[-1].inside
        if item.kind == "newline" and len(stack) == 1:
            return item.end
        if len(stack) > 1 and (item.kind == "newline" or token[0] == "."):
            item.kind = "run"
        if item.kind == "run" and items and items[-1].kind == "run" and items[-1].end == item.start:
            items[-1].end = item.end
        elif item.kind == "open":
            if len(stack) > MAX_DEPTH:
                raise NotationError(f"the limit for nested brackets is {MAX_DEPTH}", item.start)
            items.append(group := Item("group", item.start, item.end))
            stack.append(group)
        elif item.kind == "close" and len(stack) > 1 and CLOSERS[view[stack[-1].start]] == token[0]:
            stack.pop().end = item.end
        elif item.kind == "close" and (len(stack) > 1 or not is_prose):
            raise refusal(token[0], "closes no bracket", item.start)
        elif item.kind == "word" and not words.CONJUNCTION.fullmatch(token[0]):
            _as_prose(view, stack, item)
            is_prose = True
        elif item.kind != "close":
            items.append(item)
    if len(stack) > 1:
        raise NotationError("a bracket opens here and is never closed", stack[-1].start)
    return len(view)


def _as_prose(view: str, stack: list[Item], word: Item) -> None:
    """A word makes punctuation of the brackets that are open, unless they hold data already."""
    while len(stack) > 1:
        group = stack.pop()
        if view[group.start] != "(" and re.search("[0-9]", view[group.start : word.start]):
            raise refusal(view[word.start : word.end], UNKNOWN, word.start)
        stack[-1].inside[-1:] = group.inside
    stack[0].inside.append(word)
