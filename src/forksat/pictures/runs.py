"""A run of the forkstack: as boxes on three stacks, or as a lattice path.

In the path, a push of k goes k up, and a pop of k goes k down. Under each unit step stands its
entry, and each lift is listed from its top entry down.
"""

from collections.abc import Iterator
from itertools import accumulate

from forksat.core.machine import Move, Run
from forksat.core.permutations import Perm
from forksat.forkstack.runs import snapshots
from forksat.pictures import scene
from forksat.pictures.scene import Box, Dot, Label, Line, Mark, Scene

WIDTH, HEIGHT, PITCH, FLOOR = 17, 11, 21, 21
NAMES = ("in", "work", "out")
TARGETS = {"push": 1, "pop": 2}


def run_frames(perm: Perm, moves: Run) -> Scene:
    steps = zip([None, *moves], snapshots(perm, moves), strict=True)
    return scene.tiled([_frame(name, stacks, move) for move, (name, stacks) in steps], gap=14)


def _frame(name: str, stacks: list[list[int]], move: Move | None) -> Scene:
    """The boxes just lifted are in colour, and empty outlines show where they stood."""
    width = 2 * PITCH + WIDTH
    colour = scene.MOVE_COLOURS[move.kind] if move else scene.INK
    target, lifted = (TARGETS[move.kind], move.size) if move else (0, 0)
    marks: list[Mark] = [
        Line(-2, FLOOR, width + 4, 0, scene.INK, 0.8),
        Label(width / 2, 4, name, 8, colour),
    ]
    top = 0
    for place, stack in enumerate(stacks):
        x = place * PITCH
        marks.append(Label(x + WIDTH / 2, FLOOR - 5, NAMES[place], 6, scene.GREY))
        outlines = lifted if place == target - 1 else 0
        for level in range(len(stack), len(stack) + outlines):
            marks.append(Box(x, FLOOR + level * HEIGHT, WIDTH, HEIGHT, scene.WHITE, scene.FAINT))
        for depth, entry in enumerate(stack):
            y = FLOOR + (len(stack) - 1 - depth) * HEIGHT
            is_lifted = place == target and depth < lifted
            fill, ink = (colour, scene.WHITE) if is_lifted else (scene.PALE, scene.INK)
            marks.append(Box(x, y, WIDTH, HEIGHT, fill, scene.INK))
            marks.append(Label(x + WIDTH / 2, y + HEIGHT / 2, str(entry), 7.5, ink))
        top = max(top, len(stack) + outlines)
    return Scene(width, FLOOR + top * HEIGHT, marks)


SMALLEST_TEXT = 4.5


def lattice_path(perm: Perm, moves: Run) -> Scene:
    rises = [size if kind == "push" else -size for kind, size in moves]
    length, peak = sum(map(abs, rises)), max(accumulate(rises, initial=0))
    unit = max(2.5, min(20, 640 / max(length, 1)))
    width, height = length * unit, peak * unit
    marks: list[Mark] = [Line(0, k * unit, width, 0, scene.FAINT, 0.3) for k in range(peak + 1)]
    marks += [Line(k * unit, 0, 0, height, scene.FAINT, 0.3) for k in range(length + 1)]
    x = y = 0.0
    radius = min(2, unit / 5)
    marks.append(Dot(x, y, radius, scene.INK))
    for (kind, size), rise in zip(moves, rises, strict=True):
        dx, dy, colour = size * unit, rise * unit, scene.MOVE_COLOURS[kind]
        marks.append(Line(x, y, dx, dy, colour, min(1.6, unit / 5)))
        # As in the paper, a single move needs no label.
        if size > 1 and unit >= 6:
            aside = -4.5 if kind == "push" else 4.5
            marks.append(Label(x + dx / 2 + aside, y + dy / 2 + 4.5, str(size), 7.5, colour))
        x, y = x + dx, y + dy
        marks.append(Dot(x, y, radius, scene.INK))
    path = _over_entries(Scene(width, height, marks), perm, moves, unit)
    return scene.stacked([path, _legend()], gap=6)


def _legend() -> Scene:
    marks: list[Mark] = []
    for left, kind, rise in (0, "push", 8), (44, "pop", -8):
        colour = scene.MOVE_COLOURS[kind]
        marks += [
            Line(left, 4 - rise / 2, 8, rise, colour, 1.6),
            Label(left + 23, 4, kind, 8, colour),
        ]
    return Scene(78, 8, marks)


def _over_entries(path: Scene, perm: Perm, moves: Run, unit: float) -> Scene:
    """The path over a row of the entries pushed and a row of those popped, if they can be read."""
    size = min(8, 0.8 * unit / scene.text_width(str(len(perm)), 1))
    if size < SMALLEST_TEXT:
        return path
    rows, foot = {"push": 1.7 * size, "pop": 0.5 * size}, 2 * size + 7
    labels = [
        Label((step + 0.5) * unit, rows[kind], str(entry), size, scene.MOVE_COLOURS[kind])
        for step, (kind, entry) in enumerate(_steps(perm, moves))
    ]
    return Scene(path.width, path.height + foot, [*path.moved(0, foot), *labels])


def _steps(perm: Perm, moves: Run) -> Iterator[tuple[str, int]]:
    """Each unit step with its entry. A pop takes the largest entries left, in increasing order."""
    waiting, largest = iter(perm), len(perm)
    for kind, size in moves:
        if kind == "push":
            yield from ((kind, next(waiting)) for _ in range(size))
        else:
            yield from ((kind, entry) for entry in range(largest - size + 1, largest + 1))
            largest -= size
