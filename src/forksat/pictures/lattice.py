"""A run as a lattice path: a push of k goes k up, and a pop of k goes k down."""

from itertools import accumulate

from forksat.core.machine import Run
from forksat.pictures import scene
from forksat.pictures.scene import Dot, Label, Line, Scene, Shape


def lattice_path(moves: Run) -> Scene:
    rises = [size if kind == "push" else -size for kind, size in moves]
    length, peak = sum(map(abs, rises)), max(accumulate(rises, initial=0))
    unit = max(2.5, min(20, 640 / max(length, 1)))
    width, height = length * unit, peak * unit
    shapes: list[Shape] = [Line(0, k * unit, width, 0, scene.FAINT, 0.3) for k in range(peak + 1)]
    shapes += [Line(k * unit, 0, 0, height, scene.FAINT, 0.3) for k in range(length + 1)]
    x = y = 0.0
    radius = min(2, unit / 5)
    shapes.append(Dot(x, y, radius, scene.INK))
    for (kind, size), rise in zip(moves, rises, strict=True):
        dx, dy, colour = size * unit, rise * unit, scene.MOVE_COLOURS[kind]
        shapes.append(Line(x, y, dx, dy, colour, min(1.6, unit / 5)))
        # As in the paper, a single move needs no label.
        if size > 1 and unit >= 6:
            aside = -4.5 if kind == "push" else 4.5
            shapes.append(Label(x + dx / 2 + aside, y + dy / 2 + 4.5, str(size), 7.5, colour))
        x, y = x + dx, y + dy
        shapes.append(Dot(x, y, radius, scene.INK))
    return Scene(width, height, shapes)
