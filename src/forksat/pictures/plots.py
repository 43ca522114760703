"""A permutation as dots in a square: position to the right, and value upwards."""

from collections.abc import Sequence

from forksat.core.permutations import Perm, show
from forksat.pictures import scene
from forksat.pictures.scene import Box, Dot, Label, Line, Scene, Shape

FOOT = 12
SHEET_SIDE = 44


def plot(perm: Perm, marked: Sequence[int] = ()) -> Scene:
    """The plot with each value under its dot. Entries at the ``marked`` positions stand out."""
    cell = max(2.5, min(20, 440 / max(len(perm), 1)))
    side = cell * max(len(perm), 1)
    size = min(9, cell * 0.65)
    shapes: list[Shape] = [Box(0, FOOT, side, side, scene.WHITE, scene.GREY)]
    for place in range(1, len(perm)) if size >= 4 else ():
        shapes.append(Line(place * cell, FOOT, 0, side, scene.FAINT, 0.3))
        shapes.append(Line(0, FOOT + place * cell, side, 0, scene.FAINT, 0.3))
    for position, value in enumerate(perm, 1):
        x, y = (position - 0.5) * cell, FOOT + (value - 0.5) * cell
        colour = scene.WARM if position in marked else scene.INK
        radius = max(3, cell * 0.34) if position in marked else max(1, cell * 0.18)
        shapes.append(Dot(x, y, radius, colour))
        if size >= 4:
            shapes.append(Label(x, FOOT / 2 - 1, str(value), size, colour))
    return Scene(side, side + FOOT, shapes)


def sheet(perms: Sequence[Perm]) -> Scene:
    """A small plot of each permutation, over its name."""
    return scene.tiled(list(map(_thumbnail, perms)), gap=8)


def _thumbnail(perm: Perm) -> Scene:
    side = max(SHEET_SIDE, 4.5 * len(perm))
    cell = side / max(len(perm), 1)
    size = min(7, side / scene.text_width(show(perm), 1) * 1.15)
    shapes: list[Shape] = [
        Box(0, FOOT, side, side, scene.WHITE, scene.GREY),
        Label(side / 2, FOOT / 2, show(perm), size),
    ]
    for position, value in enumerate(perm):
        shapes.append(Dot((position + 0.5) * cell, FOOT + (value - 0.5) * cell, 1.7, scene.INK))
    return Scene(side, side + FOOT, shapes)
