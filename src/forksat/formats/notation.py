"""Parses the notations that people and their programs print, down to bare numbers.

Brackets of every kind nest, and may wrap over lines. An innermost pair holds one permutation or a
list of them; outside brackets, each line stands alone. Anything that is not understood is an error,
except a title above the data, which is reported.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from forksat.formats.entries import Found, NotationError, from_entries, from_numbers

LOOKALIKES = str.maketrans(
    dict.fromkeys("\xa0\u2002\u2003\u2007\u2009\u200a\u202f\u3000~", " ")
    | dict.fromkeys("\u200b\u2060\ufeff", " ")
    | dict.fromkeys("\u201c\u201d\u201e", '"')
    | dict.fromkeys("\u2018\u2019", "'")
)
VERDICT = re.compile(r"(?<=[0-9\]]) is (?:un)?sortable at \(.*(?:\n  [a-z].*)*")
"""What ``forksat check`` prints after a permutation."""

COMMENT = re.compile(r"(?:#|%|//).*")
LATEX_LAYOUT = re.compile(
    r"\\(?:begin|end)\{[a-z]+\*?\}(?:\{[lcr|]+\})?"
    r"|\\(?:left|right|[bB]igg?[lr]?|allowbreak|set|q?quad)(?![a-z])"
    r"|\\[][(),;: !\n]|\\(?=[{}])|\$"
)
LABEL = re.compile(r"^[ \t]*\\?[^\W\d_](?:[^\n:=()]|\([^\n()]*\))*&?(?::=|[:=])&?", re.MULTILINE)
WRAPPERS = "Av|Basis|Perm|PermList|Permutation|array|frozenset|set|Set"
TOKEN = re.compile(
    rf"""(?P<numbers>[0-9;_,&\t\n ]+)
    | (?P<permuta>(?:\([0-9]{{1,9}}\)){{2,}})
    | (?P<range>\[\s*1\s*\.\.\s*(?P<top>[0-9]{{1,6}})\s*\])
    | (?P<empty>ε|\\(?:var)?epsilon|Perm\(\(\)\)|\(\))
    | (?P<cycle>Permutation\([0-9][0-9, ]*\)?)
    | (?P<open>(?:Perm|Basis)\(\(|(?:{WRAPPERS})\(|[\[{{])
    | (?P<close>[\]}})])
    | (?P<stop>\.(?=\s*$))
    | (?P<junk>\([0-9, ]+\)|[^\s,;]{{1,30}}|.)""",
    re.VERBOSE | re.MULTILINE,
)
QUOTED_ENTRIES = re.compile(r"""(["'])([0-9][0-9,;\t ]*)\1""")
TITLE = re.compile(rf"""[\s"']*(?!(?:{WRAPPERS})\(|ε)[^\W\d_].*""")
CLOSERS = {"[": "]", "{": "}", "(": ")"}


@dataclass
class _Group:
    closer: str
    offset: int
    pieces: list[tuple[str, int]] = field(default_factory=list)
    nested: bool = False


def parse(text: str, titles: bool) -> tuple[list[Found], list[tuple[int, str]]]:
    """The permutations in the text, and the offset and words of each title that was passed over."""
    text, from_json = _take_json_records(text.translate(LOOKALIKES))
    text = COMMENT.sub(_blank, VERDICT.sub(_blank, text))
    text = LATEX_LAYOUT.sub(_blank, text.replace("\\\\", "; "))
    text = LABEL.sub(_blank_label, text)
    text, skipped = _take_titles(text) if titles else (text, [])
    text = QUOTED_ENTRIES.sub(_bracket_entries, text).replace('"', " ").replace("'", " ")
    return sorted([*from_json, *_read_groups(text)], key=lambda found: found.offset), skipped


def _blank(match: re.Match[str]) -> str:
    """Spaces in place of the match, so that offsets still lead to the right line."""
    return re.sub(".", " ", match[0])


def _blank_label(match: re.Match[str]) -> str:
    """Pass over the ``U(2,2) =`` in front of a list, unless it may be hiding a permutation."""
    has_data = re.search(r"[0-9\[{]", match.string[match.end() :].lstrip(" \t")[:1])
    has_data = has_data or re.match(rf"\s*(?:{WRAPPERS})\(", match.string[match.end() :])
    return _blank(match) if has_data and not _holds_permutation(match[0]) else match[0]


def _bracket_entries(match: re.Match[str]) -> str:
    return match[0] if match[2].strip().isdigit() else f"[{match[2]}]"


def _holds_permutation(words: str) -> bool:
    """Whether prose has something in it that could be meant as data."""
    cells = re.findall(r"""[^\s,;"']+""", words)
    if 2 * sum(map(str.isdigit, cells)) > len(cells):
        return True
    candidates = re.findall("[0-9]{3,}", words)
    for spaced in re.findall("[0-9]+(?:[ ,;\t]+[0-9]+){2,}", words):
        candidates.append(re.sub("[^0-9]", "", spaced))
    return any(len(digits) > 9 or _is_word(digits) for digits in candidates)


def _is_word(digits: str) -> bool:
    return "".join(sorted(digits)) in ("0123456789"[: len(digits)], "123456789"[: len(digits)])


def _take_titles(text: str) -> tuple[str, list[tuple[int, str]]]:
    """Blank the lines of prose above the first line of data."""
    skipped, offset = [], 0
    for line in text.split("\n"):
        if TITLE.fullmatch(line) and not _holds_permutation(line):
            skipped.append((offset, line.strip()))
        elif line.strip(" \t,;"):
            break
        offset += len(line) + 1
    return re.sub(".", " ", text[:offset]) + text[offset:], skipped


def _take_json_records(text: str) -> tuple[str, list[Found]]:
    """Read and blank the JSON objects that forksat prints, with their permutation or basis."""
    found, kept, done = [], [], 0
    for start in re.finditer(r'^[ \t]*(?=\{\s*"\w+"\s*:)', text, re.MULTILINE):
        if start.end() < done:
            continue
        try:
            record, end = json.JSONDecoder().raw_decode(text, start.end())
        except (ValueError, RecursionError) as error:
            raise NotationError(f"this JSON is malformed: {error}", start.end()) from None
        perms = record["basis"] if "basis" in record else [record.get("permutation")]
        if not isinstance(perms, list) or not all(
            isinstance(perm, list) and all(type(entry) is int for entry in perm) for perm in perms
        ):
            raise NotationError(
                'a JSON object needs a "permutation" or a "basis" of integer lists', start.end()
            )
        found += [from_entries(perm, start.end()) for perm in perms]
        kept += [text[done : start.end()], re.sub(".", " ", text[start.end() : end])]
        done = end
    return "".join([*kept, text[done:]]), found


def _tokens(text: str) -> list[re.Match[str]]:
    """Junk is reported first, or the numbers in front of it would be blamed as too few."""
    tokens = list(TOKEN.finditer(text))
    for token in tokens:
        if token.lastgroup in ("cycle", "junk"):
            before = text[max(token.start() - 20, 0) : token.start()]
            digits = before[len(before.rstrip("0123456789")) :]
            raise NotationError(_complaint(digits + token[0]), token.start())
    return tokens


def _read_groups(text: str) -> Iterator[Found]:
    groups: list[_Group] = []
    for token in _tokens(text):
        word, offset, kind = token[0], token.start(), token.lastgroup
        if kind == "numbers" and groups:
            groups[-1].pieces.append((word, offset))
        elif kind == "numbers":
            for line in re.finditer(".+", word):
                yield from from_numbers(line[0], offset + line.start())
        elif kind == "close":
            if not groups or groups[-1].closer != word:
                raise NotationError(f"{word!r} closes no bracket", offset)
            yield from _contents(groups.pop())
        elif kind != "stop":
            if groups:
                groups[-1].nested = True
            if kind != "open":
                yield _whole_token(token)
                continue
            for bracket in re.findall(r"[\[{(]", word):
                if groups:
                    groups[-1].nested = True
                groups.append(_Group(CLOSERS[bracket], offset))
    if groups:
        raise NotationError("a bracket opens here and is never closed", groups[-1].offset)


def _contents(group: _Group) -> Iterator[Found]:
    found = [item for text, offset in group.pieces for item in from_numbers(text, offset)]
    # Empty square brackets are the empty permutation. Empty braces are a list with no members.
    if not found and not group.nested and group.closer == "]":
        found.append(Found((), 1, group.offset))
    yield from found


def _whole_token(token: re.Match[str]) -> Found:
    """A permutation that is a token by itself."""
    if token["range"]:
        return from_entries(range(1, int(token["top"]) + 1), token.start())
    entries = list(map(int, re.findall("[0-9]+", token[0])))
    if entries and 0 not in entries:
        raise NotationError(_complaint(token[0]), token.start())
    return from_entries(entries, token.start())


def _complaint(word: str) -> str:
    if re.match(r"(Permutation)?\([0-9]", word):
        return (
            f"{word:.40} may be cycle notation, which is not read: give one-line notation, "
            "bare or in square brackets"
        )
    return f"{word!r} is not part of a permutation (start a comment with #)"
