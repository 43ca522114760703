"""Tells the words at the start of a line from the data, and makes sure that they hide none.

A *label* stands in front of data: ``U(2,2) =``. A *setting* gives a number: ``s = 1``. A *heading*
gives a length or a count: ``Length 4``. Any other line of words is a *title*.
"""

import re

from forksat.formats.reader.entries import is_word
from forksat.formats.reader.refusals import refuse
from forksat.formats.reader.tokens import first_visible

MAX_LABEL = 300
NOUNS = r"(?:permutations?|perms?|members?|elements?|patterns|rows|results)"
COUNT = re.compile(
    rf"\d+ (?:(?:minimal|unsortable|basis|more) )*(?:{NOUNS}\b|of length\b|in total\b)", re.I
)
LENGTH = re.compile(r"(?:\b(?:length|size|len)[ $=:]*|\bn ?= ?)(\d{1,7})\b", re.I)
HEADING_WORDS = re.compile(
    rf"\\[a-z]+|\b(?:{NOUNS}|of|the|with|has|have|and|for|minimal|unsortable|basis|found|in|total"
    r"|none|no|there|are|is|n)\b|[\W_]",
    re.I,
)
LABEL = re.compile(
    r"(?P<name>(?:[^\n:=()#%]|\([^\n()]*\))+?)"
    r"(?::=|[:=]|<-|\b(?:is|are|consists of|avoids?|avoiding)\b:?)(?:[ \t&}]|\*\*)*"
)
LENGTH_LABEL = re.compile(
    r"(?P<name>(?:length|size) \d{1,7})(?:[ \t]*[&\t][ \t]*|[-,. \u2013\u2014]+(?=\d{3}|[\[{]))",
    re.I,
)
LONE_NUMBER = re.compile(
    r"(?P<number>\d{1,9}|\\?inf(?:ty|inity)?|oo|∞)[ \t$})]*"
    r"(?::(?:[ \t}]|\*\*)*|&(?=\D*\d{3})|[,;]?[ \t$]*(?=[^\W\d_])(?!and|or)|[.,;\t \\]*(?=$|[#%]))",
    re.MULTILINE,
)
CAPACITIES = re.compile(
    r"(?:\(?s, ?t\)?|[Cc]apacities)[ $]*[:=][ $]*[(\[]?\\?\w+, ?\\?\w+[)\]]?(?!, ?\d)[ $.:]*"
)
NAMES_A_COUNT = re.compile(
    r"\b(?:count|total|number|num|cardinality|size|page)\b(?![ $]*\d)|\|[^|]+\|\W*$|\\[lr]vert",
    re.I,
)
NAMES_A_PARAMETER = re.compile(
    r"(?<![\w\\])(?:[stnkm]|push|pop|capacity|length|len|version|seed|year|time)\W*$", re.I
)
NAMES_DATA = re.compile(
    r"(?:^\W*(?:[pqwBU]|pi|sigma|tau|[πστ]|perms?|permutations?|patterns?|basis)"
    r"[ \d]*(?:\{[^{}]*\})?(?:\([^()]*\))?|(?:In|Out) ?\[\d+\])\W*$",
    re.I,
)


def holds_permutation(words: str) -> bool:
    """Whether prose has something in it that could be meant as data."""
    words = COUNT.sub("some", words)
    cells = re.findall(r"""[^\s,;"']+""", words)
    if 2 * sum(map(str.isdigit, cells)) > len(cells):
        return True
    candidates = re.findall("[0-9]{3,}", words)
    for spaced in re.findall(r"(?<![0-9])[0-9]+(?:[ ,;&\t\\]+[0-9]+){2,}", words):
        candidates.append(re.sub("[^0-9]", "", spaced))
    return any(len(digits) > 9 or is_word(digits) for digits in candidates)


def is_title(line: str) -> bool:
    return any(map(str.isalpha, line)) and not holds_permutation(line)


def is_heading(line: str) -> bool:
    """Whether a line gives only a length or a count."""
    if len(line) > MAX_LABEL or "[" in line or line.count("{") != line.count("}"):
        return False
    rest, counts = COUNT.subn(lambda count: count[0].lstrip("0123456789"), line)
    rest, lengths = LENGTH.subn(" ", re.sub(r"(?<=\d) \(\d+\)", " ", rest))
    return counts + lengths > 0 and not HEADING_WORDS.sub("", rest)


def starts_with_data(text: str, offset: int) -> bool:
    token = first_visible(text, offset)
    if token is None or CAPACITIES.match(text, token.start()):
        return False
    if COUNT.match(text, token.end() if token[0] == "(" else token.start()):
        return False
    return token.lastgroup not in ("word", "stop", "close", "conjunction")


def past_labels(text: str, start: int) -> tuple[int, list[str]] | None:
    """The offset after the labels and settings that start a line, and the settings.

    None if the line has none, or if words follow them.
    """
    offset, settings, limit = start, [], start + MAX_LABEL
    first = first_visible(text, start)
    if first and (pair := CAPACITIES.match(text, first.start())):
        offset, settings = pair.end(), [pair[0].strip()]
        if first_visible(text, offset) is None or starts_with_data(text, offset):
            return offset, settings
    while label := LENGTH_LABEL.match(text, offset, limit) or LABEL.match(text, offset, limit):
        name = label["name"].replace("_", " ")
        if holds_permutation(name):
            return None
        offset = label.end()
        value = first_visible(text, offset)
        lone = value and LONE_NUMBER.match(text, value.start())
        if lone and _is_setting(name, lone["number"]):
            offset = lone.end()
            settings.append(text[label.start() : lone.end("number")].strip())
            if first_visible(text, offset) is None:
                return offset, settings
        elif lone and starts_with_data(text, offset):
            _require_meant_as_data(text[start:offset], name, lone["number"], start)
        if starts_with_data(text, offset):
            return offset, settings
    return None


def _is_setting(name: str, number: str) -> bool:
    could_be_data = len(number) > 2 and is_word(number)
    if NAMES_A_PARAMETER.search(name):
        return not could_be_data
    return bool(NAMES_A_COUNT.search(name)) and not (could_be_data and LENGTH.search(name))


def _require_meant_as_data(label: str, name: str, number: str, offset: int) -> None:
    """A count is often 1, 12 or 21, so such a number needs a label that shows it to be none."""
    length = LENGTH.search(label)
    if length and int(length[1]) == len(number):
        return
    if len(number) < 3 and not NAMES_DATA.search(name):
        reason = "may give a count or a permutation: start a comment with #, or use square brackets"
        raise refuse(label + number, reason, offset)
