"""Renders a scene with Matplotlib, as SVG, PDF or PNG. The same scene gives the same bytes."""

import io
import math
from typing import Any

import matplotlib.style
from matplotlib.collections import LineCollection, PatchCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Rectangle

from forksat.pictures.scene import Box, Colour, Dot, Label, Line, Scene

POINTS_PER_INCH = 72
DOTS_PER_INCH = 200
MAX_PIXELS = 40_000_000

STYLE = {"svg.fonttype": "none", "svg.hashsalt": "forksat", "pdf.fonttype": 42}
UNDATED: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None},
    "png": {"Software": None},
}


def render(scene: Scene, format: str) -> bytes:
    inches = scene.width / POINTS_PER_INCH, scene.height / POINTS_PER_INCH
    dpi = min(DOTS_PER_INCH, math.sqrt(MAX_PIXELS / math.prod(inches)))
    # The user's own settings, such as text.usetex, must not change what a caption means.
    with matplotlib.style.context(["default", STYLE]):
        figure = Figure(inches)
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(0, scene.height))
        axes.set_axis_off()
        _fill(axes, scene)
        data = io.BytesIO()
        figure.savefig(data, format=format, dpi=dpi, metadata=UNDATED[format])
    return data.getvalue()


def _fill(axes: Any, scene: Scene) -> None:
    boxes, lines, dots = [], [], []
    for mark in scene.marks:
        match mark:
            case Box(x, y, width, height, fill, edge):
                boxes.append(Rectangle((x, y), width, height, fc=_rgb(fill), ec=_rgb(edge), lw=0.4))
            case Line():
                lines.append(mark)
            case Dot(x, y, radius, colour):
                dots.append(Circle((x, y), radius, fc=_rgb(colour), lw=0))
            case Label(x, y, text, size, colour):
                centred = {"ha": "center", "va": "center_baseline"}
                axes.text(x, y, text, size=size, color=_rgb(colour), parse_math=False, **centred)
    strokes = LineCollection(
        [[(line.x, line.y), (line.x + line.dx, line.y + line.dy)] for line in lines],
        colors=[_rgb(line.colour) for line in lines],
        linewidths=[line.thickness for line in lines],
        zorder=1,
    )
    for layer in (PatchCollection(boxes, match_original=True), strokes):
        axes.add_collection(layer, autolim=False)
    axes.add_collection(PatchCollection(dots, match_original=True), autolim=False)


def _rgb(colour: Colour) -> str:
    return "#" + bytes(colour).hex()
