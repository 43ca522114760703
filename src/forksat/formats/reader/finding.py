"""Finds the permutations among the items of each line. Whatever else is there is skipped.

Where data is expected, what is no permutation is an error. Among other words, it is just a number.
Parentheses need care, because they also write cycles, two-line notation and mesh patterns.
"""

import re
from functools import cached_property
from itertools import starmap

from forksat.formats.reader import words
from forksat.formats.reader.entries import from_entries, from_numbers, two_line
from forksat.formats.reader.grammar import MARKER, Item, lines_of
from forksat.formats.reader.ledger import (
    ENTRY,
    HIDDEN,
    UNCLEAR,
    UNKNOWN,
    Found,
    Ledger,
    NotationError,
    Scoped,
    refusal,
)
from forksat.formats.reader.markup import CALL, CYCLES

AS_SPACES = str.maketrans("\"'`.", "    ")
LINE_OF_NUMBERS = re.compile(r"[0-9](?:[0-9 \t,;]*[0-9])?")
PAGE_NUMBER = re.compile(r"\d\d?|(?=.*[5-9])\d{3}")
PYTHON_TUPLE = re.compile(r"\(\d+(?:,|(?:,\s+\d+)+)\)")
WHOLE_PERMUTATIONS = re.compile(r"\D*\d{3}.*\d{3}")
SMALL_GROUP = re.compile(r"[\[(]\d{1,3}(, ?\d{1,3})?[\])]")
EMPTY_LIST = re.compile(r"\[\s*\]")
WRAPPED_LIST = re.compile(r"(?:(?:,|\s?and|\s?or)\s*|[\d \[\]{}])*+\.")
TWO_READINGS = "reads as cycle notation too: give one-line notation, bare or in square brackets"
LABEL_ENDS = (":", "=", "<-", "is", "are")
DIGIT = re.compile("[0-9]")


class Finder:
    def __init__(self, ledger: Ledger, is_table: bool) -> None:
        self._ledger, self._view = ledger, ledger.view
        self._tuples: list[Item] = []
        self._tuples_are_listed = is_table
        self._has_list = False
        self._empties: set[Found] = set()
        self._open_labels: list[Scoped] = []
        self._item_number = 0

    def read(self) -> None:
        for part in lines_of(self._view):
            if part.kind == "marker":
                self._read_marker(part)
            elif part.kind == "plain":
                self._read_plain(part)
            else:
                self._read_line(part.inside)
        self._ledger.labels += self._open_labels
        self._refuse_cycles()
        if self._has_list:
            self._ledger.found[:] = [x for x in self._ledger.found if x not in self._empties]

    @cached_property
    def _has_data(self) -> bool:
        return bool(words.permutation_in(self._view))

    def _text(self, item: Item) -> str:
        return self._view[item.start : item.end]

    def _read_plain(self, lines: Item) -> None:
        found = self._ledger.found
        for line in LINE_OF_NUMBERS.finditer(self._view, lines.start, lines.end):
            try:
                found += from_numbers(line[0], line.start())
            except NotationError:
                if not self._may_be_page_number(line):
                    raise
                self._ledger.skip(*line.span())
        self._ledger.claim(lines.start, lines.end, ENTRY)

    def _may_be_page_number(self, line: re.Match[str]) -> bool:
        is_item = MARKER.match(self._view, self._view.rfind("\n", 0, line.start()) + 1)
        return bool(PAGE_NUMBER.fullmatch(line[0])) and not is_item and self._has_data

    def _read_line(self, items: list[Item]) -> None:
        data = list(filter(self._may_be_data, items))
        if len(data) < len(items):
            return self._read_sentence(items, data)
        for item in data:
            self._take(item, self._read_item(item, data, is_expected=True, is_labelled=False))

    def _read_sentence(self, items: list[Item], data: list[Item]) -> None:
        """A *telling* word is one that could set some members apart from the others."""
        ledger, first = self._ledger, len(self._ledger.found)
        said = [item for item in items if item.kind == "word"]
        said = [word for word in said if not words.CONJUNCTION.fullmatch(self._text(word))]
        telling = [word for word in said if not words.is_neutral(self._text(word))]
        marks = {self._text(item) for item in items if item.kind == "mark"}
        self._refuse_damaged_row(items, telling, data)
        label = next(
            (x for x in items if x.end - x.start < 4 and self._text(x) in LABEL_ENDS), None
        )
        for item in data:
            is_labelled = label is not None and label.start < item.start
            is_expected = not said or (is_labelled and not telling)
            self._take(item, self._read_item(item, data, is_expected, is_labelled))
        ledger.is_list |= "∅" in marks
        if not telling and (data or marks & {HIDDEN, "∅"} or not said):
            for item in items:
                if item.kind == "word" or self._text(item) == "∅":
                    ledger.claim(item.start, item.end)
        for word in telling:
            if words.permutation_in(self._text(word)):
                ledger.skip(word.start, word.end)  # Markup may have claimed a part of it.
        if said and HIDDEN not in marks:
            self._end_open_labels(items[0].start)
        self._note_labels(items, telling, ledger.found[first:])

    def _take(self, item: Item, found: list[Found] | None) -> None:
        if found is None:
            self._ledger.skip(item.start, item.end)
        else:
            self._ledger.found += found
            self._ledger.claim(item.start, item.end, ENTRY)

    def _may_be_data(self, item: Item) -> bool:
        is_run = item.kind == "run" and DIGIT.search(self._view, item.start, item.end)
        return bool(is_run) or item.kind in ("group", "range", "empty")

    def _refuse_damaged_row(self, items: list[Item], telling: list[Item], data: list[Item]) -> None:
        """One stray word among entries has taken the place of an entry."""
        if len(telling) == 1 and not any(self._text(item) in (":", "=", "=>") for item in items):
            runs = " ".join(self._text(item) for item in data if item.kind == "run")
            if len(re.findall(r"\b\d\d?\b", runs)) > 1:
                raise refusal(self._text(telling[0]), UNKNOWN, telling[0].start)

    def _read_marker(self, item: Item) -> None:
        marker = MARKER.match(self._view, item.start)
        number = int(marker["item"] or marker["index"] or 0) if marker else 0
        if number in (0, 1, self._item_number + 1, len(self._ledger.found) + 1):
            self._item_number = number
            self._ledger.claim(item.start, item.end)

    def _note_labels(self, items: list[Item], telling: list[Item], members: list[Found]) -> None:
        """A word speaks of the members after it in its sentence, or before it, or else below."""
        wrapped = WRAPPED_LIST.match(self._view, members[-1].offset) if members else None
        end = max(items[-1].end, wrapped.end() if wrapped else 0)
        for word in telling:
            span, says = range(word.start, word.end), re.sub(r"\d", "", self._text(word).lower())
            if members:
                start = word.end if members[-1].offset > word.start else items[0].start
                self._ledger.labels.append(Scoped(span, range(start, end), says))
            else:
                self._open_labels.append(Scoped(span, range(word.end, len(self._view)), says))

    def _end_open_labels(self, end: int) -> None:
        """What a line of words says of the lines below holds up to the next words."""
        while self._open_labels:
            label = self._open_labels.pop()
            self._ledger.labels.append(label._replace(scope=range(label.scope.start, end)))

    def _read_item(
        self, item: Item, line: list[Item], is_expected: bool, is_labelled: bool
    ) -> list[Found] | None:
        """The members of an item of a line, or None if it is no data."""
        is_parenthesis = self._view[item.start] == "(" and item.kind == "group"
        if self._is_citation(item, line) or (is_parenthesis and not (is_expected or is_labelled)):
            return None
        tuples = len(self._tuples)
        try:
            found = self._members(item, None)
        except NotationError:
            if is_expected or words.permutation_in(self._text(item)):
                raise
            found = []
        if not is_expected and all(len(each.perm) < 3 for each in found):
            is_list = item.kind == "group" and is_labelled and self._view[item.start] != "("
            if not (is_list and (found or not DIGIT.search(self._text(item)))):
                del self._tuples[tuples:]
                return None
        if item.kind == "group":
            self._ledger.is_list = True
            self._has_list |= self._is_list(item, found)
            self._empties.update(found if self._is_empty_list(item) else ())
        return found

    def _is_citation(self, item: Item, siblings: list[Item]) -> bool:
        """``[12]`` beside anything, or ``[1, 2]`` beside bare permutations, refers to something."""
        if item.kind != "group" or not (
            small := SMALL_GROUP.fullmatch(self._view, item.start, item.end)
        ):
            return False
        if any(each.kind == "run" and self._may_be_data(each) for each in siblings[:99]):
            return True
        return not small[1] and item.end - item.start > 3 and small[0] != self._view.strip()

    def _members(self, item: Item, outer: Item | None) -> list[Found]:
        text = self._text(item)
        if item.kind == "run":
            return from_numbers(text.translate(AS_SPACES), item.start)
        if item.kind == "range":
            return [from_entries(range(1, int(re.findall("[0-9]+", text)[1]) + 1), item.start)]
        if item.kind == "empty" or self._is_empty_list(item):
            return [Found((), 1, item.start)]
        if not item.inside:
            return from_numbers(text[1:-1], item.start + 1)
        data = [each for each in item.inside if self._may_be_data(each)]
        kinds = {each.kind for each in data}
        if text[0] in f"({CALL}" and kinds == {"run"} and (found := two_line(text, item.start)):
            return [found]
        if text[0] == "(" and {"run", "group"} <= kinds:
            raise refusal(text, UNCLEAR, item.start)
        if text[0] == "(" and kinds == {"run"}:
            return self._in_parentheses(item, data, outer)
        parts = []
        for each in data:
            if "run" in kinds and self._is_citation(each, data):
                self._ledger.skip(each.start, each.end)
            else:
                parts.append((each, self._members(each, item)))
        if any(self._is_empty_list(each) for each in data) and any(starmap(self._is_list, parts)):
            parts = [part for part in parts if not self._is_empty_list(part[0])]
        return [member for _, members in parts for member in members]

    def _in_parentheses(self, item: Item, runs: list[Item], outer: Item | None) -> list[Found]:
        text = self._text(item)
        is_sure = WHOLE_PERMUTATIONS.match(text[:14])
        is_product = self._view.startswith("(", item.end)
        if not is_sure and (is_product or "," not in text):
            raise refusal(text, CYCLES if is_product else UNCLEAR, item.start)
        found = [each for run in runs for each in self._members(run, item)]
        self._tuples += [] if is_sure else [item]
        self._tuples_are_listed |= outer is not None
        return found

    def _refuse_cycles(self) -> None:
        """A tuple must be in a list. And programs start a cycle at its least entry, unspaced."""
        texts = {item.start: self._text(item) for item in self._tuples}
        suspects = list(texts) if len(texts) == 1 and not self._tuples_are_listed else []
        if all(re.match(r"\( *(?:0|1(?!.*\b0\b))\b", text) for text in texts.values()):
            suspects += [at for at, text in texts.items() if not PYTHON_TUPLE.fullmatch(text)]
        if suspects:
            raise refusal(texts[suspects[0]], TWO_READINGS, suspects[0])

    def _is_list(self, item: Item, found: list[Found]) -> bool:
        """Whether a group holds whole permutations, and not the entries of one."""
        if item.kind != "group" or not found or self._view[item.start] not in "[{":
            return False
        start = found[0].offset
        is_nested = any(each.kind == "group" for each in item.inside)
        return len(found) > 1 or is_nested or self._view[start : start + 3].isdigit()

    def _is_empty_list(self, item: Item) -> bool:
        """``[]`` is the empty permutation, but among lists it is a list with no member."""
        return bool(EMPTY_LIST.fullmatch(self._view, item.start, item.end))
