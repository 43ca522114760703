"""A run as boxes on three stacks, with one frame for each move."""

from forksat.core.machine import Move, Run
from forksat.core.permutations import Perm
from forksat.formats.evidence import snapshots
from forksat.pictures import scene
from forksat.pictures.scene import Box, Label, Line, Mark, Scene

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
