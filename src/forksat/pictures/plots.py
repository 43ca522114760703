"""A permutation as dots in a square: position to the right, and value upwards."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise

from forksat.core.arcs import ArcPattern, Link
from forksat.core.permutations import POSITION, VALUE, Perm, inverse, show
from forksat.pictures import scene
from forksat.pictures.scene import Box, Dot, Label, Line, Mark, Scene

FOOT = 12
SHEET_SIDE, SMALLEST_NAME = 44, 5
ARC_HEIGHT, ARC_STEPS = 7, 12


def plot(perm: Perm, marked: Sequence[int] = (), far: Sequence[Link] = ()) -> Scene:
    """The plot with each value under its dot. Entries at the ``marked`` positions stand out.

    Each ``far`` pair, of positions or of values, gets an arc.
    """
    cell = max(2.5, min(20, 440 / max(len(perm), 1)))
    side = cell * max(len(perm), 1)
    size = min(9, cell * 0.65)
    marks: list[Mark] = [Box(0, FOOT, side, side, scene.WHITE, scene.GREY)]
    for place in range(1, len(perm)) if size >= 4 else ():
        marks.append(Line(place * cell, FOOT, 0, side, scene.FAINT, 0.3))
        marks.append(Line(0, FOOT + place * cell, side, 0, scene.FAINT, 0.3))
    for position, value in enumerate(perm, 1):
        x, y = (position - 0.5) * cell, FOOT + (value - 0.5) * cell
        colour = scene.WARM if position in marked else scene.INK
        radius = max(3, cell * 0.34) if position in marked else max(1, cell * 0.18)
        marks.append(Dot(x, y, radius, colour))
        if size >= 4:
            marks.append(Label(x, FOOT / 2 - 1, str(value), size, colour))
    whole = Scene(side, side + FOOT, marks)
    return _with_arcs(whole, perm, far) if far else whole


def sheet(perms: Sequence[Perm]) -> Scene:
    """A small plot of each permutation, over its name, and grouped by length."""
    side = max(map(_side_for, perms), default=SHEET_SIDE)
    groups = {}
    for length, group in groupby(sorted(perms, key=len), len):
        plots = [_thumbnail(perm, side) for perm in group]
        groups[f"{len(plots):,} of length {length}"] = plots
    return scene.in_groups(groups, gap=12)


def arc_sheet(patterns: Sequence[ArcPattern]) -> Scene:
    """The patterns with arcs, and then those without."""
    arcs = [arc_plot(pattern) for pattern in patterns if pattern.arcs()]
    plain = [arc_plot(pattern) for pattern in patterns if not pattern.arcs()]
    return scene.in_groups({f"{len(arcs)} with arcs": arcs, f"{len(plain)} without": plain}, gap=6)


def arc_plot(pattern: ArcPattern) -> Scene:
    perm = pattern.permutation
    links = [(order, *arc) for order, arc in pattern.arcs()]
    return _with_arcs(_thumbnail(perm, _side_for(perm)), perm, links)


def _with_arcs(square: Scene, perm: Perm, links: Sequence[Link]) -> Scene:
    """Push arcs stand over the columns of their ends, and pop arcs beside their rows."""
    side, height, marks = square
    cell = side / max(len(perm), 1)
    for order, *arc in links:
        first, last = ((end - 0.5) * cell for end in arc)
        # A guide leads from each end's dot to the edge, and the arc bulges out from there.
        dots = perm if order == POSITION else inverse(perm)
        start, finish = ((dots[end - 1] - 0.5) * cell for end in arc)
        points = [(first, start), *_bulge(first, last, side), (last, finish)]
        if order == VALUE:
            points = [(across, along) for along, across in points]
        colour = scene.WARM if order == POSITION else scene.COOL
        for number, ((x, y), (to_x, to_y)) in enumerate(pairwise(points)):
            is_guide = number in (0, len(points) - 2)
            marks.append(Line(x, FOOT + y, to_x - x, to_y - y, colour, 0.3 if is_guide else 0.9))
    return Scene(side + ARC_HEIGHT, height + ARC_HEIGHT, marks)


def _bulge(first: float, last: float, edge: float) -> list[tuple[float, float]]:
    """Half an ellipse that stands on the edge, as a chain of points."""
    angles = [math.pi * step / ARC_STEPS for step in range(ARC_STEPS + 1)]
    middle, radius = (first + last) / 2, (last - first) / 2
    rise = min(radius, ARC_HEIGHT)
    return [(middle - radius * math.cos(angle), edge + rise * math.sin(angle)) for angle in angles]


def _side_for(perm: Perm) -> float:
    """A plot is wide enough for its dots, and for its name to fit under it."""
    return max(SHEET_SIDE, 4.5 * len(perm), scene.text_width(show(perm), SMALLEST_NAME))


def _thumbnail(perm: Perm, side: float) -> Scene:
    cell = side / max(len(perm), 1)
    size = min(8, side / scene.text_width(show(perm), 1))
    marks: list[Mark] = [
        Box(0, FOOT, side, side, scene.WHITE, scene.GREY),
        Label(side / 2, FOOT / 2, show(perm), size),
    ]
    for position, value in enumerate(perm):
        marks.append(Dot((position + 0.5) * cell, FOOT + (value - 0.5) * cell, 1.7, scene.INK))
    return Scene(side, side + FOOT, marks)
