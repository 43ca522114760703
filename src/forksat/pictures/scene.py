"""A picture as plain marks, so that Matplotlib and TikZ draw the same thing.

Lengths are in points. x runs to the right and y runs up, from the bottom left corner.
"""

import math
import textwrap
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from forksat.core.portable import portable

Colour = tuple[int, int, int]

# The two accents stay apart for colour-blind readers, and from the grey when printed in black.
INK, GREY, FAINT, PALE = (30, 30, 30), (130, 130, 130), (215, 215, 215), (244, 244, 244)
WARM, COOL, WHITE = (213, 94, 0), (0, 114, 178), (255, 255, 255)
MOVE_COLOURS = {"push": WARM, "pop": COOL}

MARGIN = 6
CAPTION_SIZE, HEADING_SIZE = 9, 8
LETTER_WIDTH = 0.62
"""Enough for a digit or an average letter, as a share of the font size."""


@portable
class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    fill: Colour
    edge: Colour


@portable
class Line(NamedTuple):
    x: float
    y: float
    dx: float
    dy: float
    colour: Colour
    thickness: float


@portable
class Dot(NamedTuple):
    x: float
    y: float
    radius: float
    colour: Colour


@portable
class Label(NamedTuple):
    """Text, centred on its point."""

    x: float
    y: float
    text: str
    size: float
    colour: Colour = INK


Mark = Box | Line | Dot | Label


@portable
class Scene(NamedTuple):
    """Boxes are drawn first, then lines, dots and labels."""

    width: float
    height: float
    marks: list[Mark]

    def moved(self, right: float, up: float) -> list[Mark]:
        return [mark._replace(x=mark.x + right, y=mark.y + up) for mark in self.marks]


def text_width(text: str, size: float) -> float:
    return LETTER_WIDTH * size * len(text)


def columns_for(scenes: Sequence[Scene], gap: float) -> int:
    """How many to put in a row, for the whole to be somewhat wider than it is high."""
    step = max(scene.width for scene in scenes) + gap
    rise = max(scene.height for scene in scenes) + gap
    return math.ceil(len(scenes) / max(1, round(math.sqrt(len(scenes) * step / rise / 1.4))))


def tiled(scenes: Sequence[Scene], gap: float, columns: int | None = None) -> Scene:
    """The scenes in reading order."""
    if not scenes:
        return Scene(0, 0, [])
    step = max(scene.width for scene in scenes) + gap
    columns = columns or columns_for(scenes, gap)
    marks: list[Mark] = []
    floor = 0.0
    for start in reversed(range(0, len(scenes), columns)):
        row = scenes[start : start + columns]
        for column, scene in enumerate(row):
            marks += scene.moved(column * step + (step - gap - scene.width) / 2, floor)
        floor += max(scene.height for scene in row) + gap
    return Scene(columns * step - gap, floor - gap, marks)


def stacked(scenes: Sequence[Scene], gap: float) -> Scene:
    """The scenes from the top down, each centred."""
    return tiled(scenes, gap, 1)


def in_groups(groups: Mapping[str, Sequence[Scene]], gap: float) -> Scene:
    """Each group of scenes in rows of one width, under its heading."""
    groups = {heading: scenes for heading, scenes in groups.items() if scenes}
    if not groups:
        return Scene(0, 0, [])
    columns = columns_for([scene for scenes in groups.values() for scene in scenes], gap)
    parts = []
    for heading, scenes in groups.items():
        rows, words = tiled(scenes, gap, columns), text_width(heading, HEADING_SIZE)
        width, height = max(rows.width, words), rows.height + 2 * HEADING_SIZE
        rule = Line(0, height, width, 0, FAINT, 0.6)
        label = Label(width / 2, height - 0.9 * HEADING_SIZE, heading, HEADING_SIZE, GREY)
        parts.append(Scene(width, height, [*rows.marks, rule, label]))
    return stacked(parts, gap)


def framed(scene: Scene, caption: str) -> Scene:
    """The scene with a margin, under a caption that wraps to fit it."""
    printable = "".join(letter if letter.isprintable() else " " for letter in caption)
    lines = textwrap.wrap(printable, max(36, int(scene.width / text_width("0", CAPTION_SIZE))))
    width = max([scene.width, *(text_width(line, CAPTION_SIZE) for line in lines)]) + 2 * MARGIN
    marks = scene.moved((width - scene.width) / 2, MARGIN)
    top = scene.height + MARGIN
    for line in reversed(lines):
        top += 1.35 * CAPTION_SIZE
        marks.append(Label(width / 2, top, line, CAPTION_SIZE))
    return Scene(width, top + MARGIN + bool(lines) * CAPTION_SIZE / 2, marks)
