"""Divides the lines of a table into cells: CSV and its kin, Markdown, LaTeX, or aligned text."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from forksat.formats.reader.found import NotationError
from forksat.formats.reader.tokens import KINDS, LAYOUT, first_visible

DELIMITERS = "&|\t;, "
PANDAS_FOOTER = re.compile(r"(?:Name: [^,]*, )?dtype: \w+|\[\d+ rows x \d+ columns\]")
ALIGNED_CELL = re.compile(r'"[^"]*"|\[[^][]*\]|\([^()]*\)|\{[^{}]*\}|\S+')
LONG_LINE = 100_000
"""The ``csv`` module has a limit on the size of a cell, and it is shared by the whole program."""


class Row(NamedTuple):
    cells: list[str]
    offset: int


def lines_from(text: str, offset: int = 0) -> Iterator[tuple[str, int]]:
    while offset < len(text):
        end = text.find("\n", offset)
        end = len(text) if end < 0 else end
        yield text[offset:end], offset
        offset = end + 1


def is_blank(line: str) -> bool:
    """Whether a line has only layout, a rule or a comment."""
    return first_visible(line) is None or bool(PANDAS_FOOTER.fullmatch(line))


def split(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        cells = [cell.strip('"') for cell in ALIGNED_CELL.findall(line.partition(" # ")[0])]
    elif delimiter == "&":
        line = re.split(r"(?<!\\)%", line)[0]
        cells = re.sub(f"{KINDS['row']}|{LAYOUT}", " ", line).split("&")
    elif delimiter == "|":
        cells = line.strip().removeprefix("|").removesuffix("|").split("|")
    elif len(line) > LONG_LINE:
        cells = re.findall(f'(?:^|{delimiter})("[^"]*"|[^{delimiter}]*)', line)
    else:
        line = line if '"' in line else line.partition(" # ")[0]
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    return [cell.strip() for cell in cells]


def rows_from(text: str, start: int, delimiter: str) -> Iterator[Row]:
    """The rows that hold something. A quoted cell may run over several lines."""
    lines = lines_from(text, start)
    for line, offset in lines:
        if is_blank(line):
            continue
        pieces = [line]
        if delimiter in ",;\t" and line.count('"') % 2:
            for more, _ in lines:
                pieces.append(more)
                if more.count('"') % 2:
                    break
            else:
                raise NotationError("a quotation mark opens here and is never closed", offset)
        try:
            yield Row(split(" ".join(pieces), delimiter), offset)
        except csv.Error as error:
            raise NotationError(f"this row is malformed: {error}", offset) from None
