"""Reads the notations that people and their programs print, token by token.

    text    = line ...
    line    = title | heading | [marker] [label ...] item ...
    item    = numbers | key | opener item ... closer | JSON object | ε | and | or

Numbers and separators gather in a run, across fonts and spacing, and ``entries`` divides the run.
Inside brackets a run may wrap over lines; outside them each line stands alone. The open brackets
are a stack, so there is no recursion. A token with no place in the grammar is an error.
"""

import re
from bisect import bisect_right
from functools import cached_property
from itertools import accumulate

from forksat.formats.reader import brackets, prose
from forksat.formats.reader.brackets import Bracket, two_line
from forksat.formats.reader.entries import as_integer, from_entries, from_numbers
from forksat.formats.reader.found import Found, NotationError, Note, Reading
from forksat.formats.reader.records import read_record
from forksat.formats.reader.refusals import CYCLES, DAMAGE, known_sign, refuse, refuse_word
from forksat.formats.reader.tokens import first_visible, token_at

SPACING = {"layout": " ", "row": ";", "wide_space": "|"} | dict.fromkeys(
    ("comment", "verdict", "rule", "padding"), ""
)
"""What these kinds of token add to a run."""

LINES_OF_NUMBERS = re.compile(r"[0-9;,&\t\n ]*\n")
PYTHON_KEY = re.compile(r"\s*'")
MARKER = re.compile(
    r"[ \t]*(?:[-*•\u2013] +|\(?(?P<number>[0-9]{1,6})[.)][ \t]+(?=[^\s#%])"
    r'|(?:\[\[[0-9]+\]\]\n)?\[1\] +(?=[0-9"]))'
)
"""A bullet, the number of an item, or the index that R prints."""


def parse(text: str, titles: bool = False, listed: bool = False) -> Reading:
    """``titles`` allows words above the data. ``listed`` says that the text is in a list."""
    return Parser(text, titles, listed).read()


class Parser:
    def __init__(self, text: str, titles: bool, listed: bool) -> None:
        self.text, self.titles, self.listed = text, titles, listed
        self.offset = 0
        self.reading = Reading()
        self.found = self.reading.found
        self.stack = [Bracket("", 0, 0)]
        self.run: list[str] = []
        self.run_offsets: list[int] = []
        self.item_number = 0
        self.keys: list[tuple[re.Match[str], int]] = []
        self.decimal_rows: list[re.Match[str]] = []
        self.has_integer_rows = False

    def read(self) -> Reading:
        self.start_line()
        while self.offset < len(self.text):
            token = token_at(self.text, self.offset)
            self.offset = token.end()
            if token.lastgroup in SPACING:
                self.add(SPACING[token.lastgroup], token.start())
            else:
                getattr(self, f"on_{token.lastgroup}")(token)
        if self.in_brackets or self.stack[0].fonts:
            raise NotationError("a bracket opens here and is never closed", self.stack[-1].start)
        self.end_run()
        self.check_members(self.stack[0])
        self.check_keys()
        if self.decimal_rows and self.has_integer_rows:
            reason = "is not part of a permutation, in a column of integers: write it as they are"
            raise refuse_word(self.text, self.decimal_rows[0].start(), reason)
        return self.reading

    @property
    def in_brackets(self) -> bool:
        return len(self.stack) > 1

    @property
    def may_have_title(self) -> bool:
        return self.titles and not (self.found or self.in_brackets)

    @cached_property
    def double_quoted(self) -> str:
        """The text with the quotation marks of JSON, for a dictionary that Python printed."""
        return self.text.replace("'", '"')

    # Runs of numbers

    def add(self, numbers: str, offset: int) -> None:
        self.run.append(numbers)
        self.run_offsets.append(offset)

    def end_run(self) -> None:
        pieces, offsets = self.run, self.run_offsets
        if not pieces:
            return
        self.run, self.run_offsets = [], []
        starts = [0, *accumulate(map(len, pieces[:-1]))]

        def in_text(at: int) -> int:
            piece = bisect_right(starts, at) - 1
            return offsets[piece] + at - starts[piece]

        try:
            for perm, base, at in from_numbers("".join(pieces), 0):
                self.found.append(Found(perm, base, in_text(at)))
                self.stack[-1].bare = True
        except NotationError as error:
            raise NotationError(str(error), in_text(error.offset)) from None

    def whole(self, entries: list[int], offset: int) -> None:
        """A permutation that is a token by itself."""
        self.end_run()
        self.found.append(from_entries(entries, offset))

    def on_numbers(self, token: re.Match[str]) -> None:
        self.add(token[0], token.start())

    def on_decimal(self, token: re.Match[str]) -> None:
        digits = as_integer(token[0])
        if digits is None:
            raise refuse_word(self.text, token.start())
        self.add(digits, token.start())

    def on_scalar(self, token: re.Match[str]) -> None:
        self.add(token[0].partition("(")[2][:-1], token.start())

    def on_large(self, token: re.Match[str]) -> None:
        entries = re.findall("[0-9]+", token[0])
        self.add("".join(f"({entry})" for entry in entries), token.start())

    def on_parenthesised(self, token: re.Match[str]) -> None:
        """Permuta's ``(1)(0)``, large entries, or cycles."""
        entries = re.findall("[0-9]+", token[0])
        if "0" in entries and len(entries) > 1:
            self.whole(list(map(int, entries)), token.start())
        elif len(entries) == 1 and self.stack[-1].opener in ("Perm(", "Basis("):
            self.add(entries[0], token.start())
        elif all(len(entry) == 2 and entry[0] != "0" for entry in entries):
            self.on_large(token)
        else:
            raise refuse(token[0], CYCLES, token.start())

    def on_range(self, token: re.Match[str]) -> None:
        top = int(re.findall("[0-9]+", token[0])[-1])
        self.whole(list(range(1, top + 1)), token.start())

    def on_empty(self, token: re.Match[str]) -> None:
        self.whole([], token.start())

    def on_quoted(self, token: re.Match[str]) -> None:
        self.end_run()
        self.found += from_numbers(token[0][1:-1].replace("\\,", "  "), token.start() + 1)

    def on_record(self, token: re.Match[str]) -> None:
        self.end_run()
        is_python = PYTHON_KEY.match(self.text, token.end())
        text = self.double_quoted if is_python else self.text
        found, self.offset = read_record(text, token.start(), _parse_member)
        self.found += found
        self.reading.is_list = True

    # Words and punctuation

    def on_no_members(self, token: re.Match[str]) -> None:
        self.end_run()
        self.reading.is_list = True

    def on_conjunction(self, token: re.Match[str]) -> None:
        self.end_run()

    on_unshaded = on_conjunction

    def on_stop(self, token: re.Match[str]) -> None:
        """The end of a sentence, or of NumPy's ``2.``."""
        after = first_visible(self.text, token.end())
        ends_number = self.in_brackets and self.text[token.start() - 1].isdigit()
        if after and after.lastgroup != "close" and not ends_number:
            raise refuse_word(self.text, token.start())
        self.add(" ", token.start())

    def on_word(self, token: re.Match[str]) -> None:
        raise refuse_word(self.text, token.start())

    def on_damage(self, token: re.Match[str]) -> None:
        raise refuse(token[0], DAMAGE, token.start())

    def on_key(self, token: re.Match[str]) -> None:
        self.end_run()
        self.keys.append((token, len(self.found)))

    def check_keys(self) -> None:
        """Keys must be the lengths of their members, or else count them."""
        numbers = [int(re.sub("[^0-9]", "", key[0])) for key, _ in self.keys]
        ends = [first for _, first in self.keys[1:]] + [len(self.found)]
        counting = numbers in (list(range(len(numbers))), list(range(1, len(numbers) + 1)))
        for (key, first), end, number in zip(self.keys, ends, numbers, strict=False):
            lengths = {len(each.perm) for each in self.found[first:end]}
            if lengths - {number} and not (counting and min(lengths) > 2):
                reason = "is not the length of the permutations after it: mend it, or remove it"
                raise refuse(key[0], reason, key.start())

    # Brackets

    def on_font(self, token: re.Match[str]) -> None:
        self.stack[-1].fonts += 1
        if not self.in_brackets:
            self.stack[0].start = token.start()

    def on_open(self, token: re.Match[str]) -> None:
        self.end_run()
        self.stack.append(Bracket(token[0], token.start(), len(self.found)))

    def on_close(self, token: re.Match[str]) -> None:
        bracket = self.stack[-1]
        if token[0] == "}" and bracket.fonts:
            bracket.fonts -= 1
            return
        if bracket.fonts or not bracket.is_closed_by(token[0]):
            raise refuse(token[0], "closes no bracket", token.start())
        bracket.end = token.end()
        self.end_last_run(bracket)
        self.stack.pop()
        brackets.check_contents(self.text, bracket)
        self.check_members(bracket)
        outer = self.stack[-1]
        outer.inner.append(bracket)
        outer.height = max(outer.height, bracket.height + 1)
        self.reading.is_list = True
        # Empty square brackets are the empty permutation. Empty braces are a list with no members.
        is_empty = bracket.opener == "[" and len(self.found) == bracket.first and not bracket.inner
        if is_empty and not self.keys:
            self.found.append(Found((), 1, bracket.start))

    def end_last_run(self, bracket: Bracket) -> None:
        may_have_rows = bracket.is_matrix or bracket.opener == "("
        is_one_run = len(self.found) == bracket.first
        if may_have_rows and is_one_run and (found := two_line("".join(self.run), bracket.start)):
            self.found.append(found)
            self.run, self.run_offsets = [], []
            return
        try:
            self.end_run()
        except NotationError as error:
            raise brackets.explained(self.text, self.stack, error) from None

    def check_members(self, bracket: Bracket) -> None:
        if not bracket.inner:
            return
        brackets.check_tuples(self.text, bracket, self.listed or bool(bracket.opener))
        brackets.check_citations(self.text, bracket)
        if bracket.opener == "[" and bracket.height == 3:
            # Beside lists of permutations, one for each length, ``[]`` is an empty list.
            lists = all(each.opener == "[" and not each.bare for each in bracket.inner)
            empties = {each.start for each in bracket.inner if lists and not each.inner}
            members = self.found[bracket.first :]
            self.found[bracket.first :] = [each for each in members if each.offset not in empties]

    # Lines

    def on_newline(self, token: re.Match[str]) -> None:
        if not self.in_brackets:
            self.end_run()
        elif lines := LINES_OF_NUMBERS.match(self.text, token.start()):
            self.add(lines[0], token.start())
            self.offset = lines.end()
        self.start_line()

    def start_line(self) -> None:
        """Pass over what stands in front of a line's data."""
        if not self.in_brackets:
            self.skip_marker()
        token = first_visible(self.text, self.offset)
        if token is None:
            return
        has_words = not prose.starts_with_data(self.text, token.start())
        if has_words or (token.lastgroup == "open" and token[0][0].isalpha()):
            self.skip_words(token, has_words)
        elif token.lastgroup == "decimal" and not self.in_brackets:
            self.decimal_rows.append(token)
        elif token.lastgroup == "numbers" and not self.in_brackets:
            self.has_integer_rows = True

    def skip_marker(self) -> None:
        marker = MARKER.match(self.text, self.offset)
        if marker and marker["number"]:
            if int(marker["number"]) not in (0, 1, self.item_number + 1):
                return
            self.item_number = int(marker["number"])
        if marker:
            self.offset = marker.end()

    def skip_words(self, token: re.Match[str], has_words: bool) -> None:
        """Pass over labels, a heading or a title. Other words are left to be refused."""
        start = self.offset
        if token.lastgroup == "close" or known_sign(self.text, token.start()):
            return
        end = self.text.find("\n", start)
        line = self.text[start : end if end >= 0 else None]
        words = re.split("#|%|//", line, maxsplit=1)[0]
        if has_words and prose.is_heading(words):
            self.offset += len(line)
        elif labels := prose.past_labels(self.text, start):
            self.offset, settings = labels
            for setting in settings:
                self.reading.notes.append(Note(f"skipped {setting!r:.60} as a setting", start))
        elif has_words and self.may_have_title and prose.is_title(words):
            self.reading.titles.append(Note(words.strip(), start))
            self.offset += len(line)


def _parse_member(text: str) -> list[Found]:
    return parse(text, listed=True).found
