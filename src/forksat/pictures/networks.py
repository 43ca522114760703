"""A network as a diagram, and a run on it as rows of boxes.

The diagram flows from left to right. A container stands in the column after the last one that feeds
it, and an arrow that skips a column is given a place in it, so that it crosses no container.
"""

import math
import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence
from graphlib import TopologicalSorter
from itertools import pairwise
from typing import NamedTuple

from forksat.core.machine import INF
from forksat.core.network import ALL, BACK, INPUT, LAST, OUTPUT, Rules, Transfer
from forksat.core.permutations import Perm, show
from forksat.networks.descriptions import PARTS
from forksat.networks.network import Network
from forksat.pictures import scene
from forksat.pictures.scene import Box, Label, Line, Mark, Scene, text_width

TEXT, SMALL_TEXT, LEADING = 8, 7, 9.5
PADDING, ROW_GAP, COLUMN_GAP, ARROWHEAD = 4, 12, 30, 4.5
CELL, CELL_HEIGHT, ROW = 14, 11, 14

Arrow = tuple[int, int]
"""The source and the target of some moves."""
Stop = int | tuple[Arrow, int]
"""A container, or an arrow and a column that it passes."""


class Step(NamedTuple):
    """A state, as what each container and then the output holds, and the move that led to it."""

    rows: tuple[tuple[int, ...], ...]
    number: int = 0
    moved: frozenset[int] = frozenset()


def steps_of(rules: Rules, perm: Perm, run: Sequence[int]) -> list[Step]:
    steps: list[Step] = []
    for number, state in zip((0, *run), rules.play(perm, run), strict=True):
        rows = (*state, tuple(range(1, len(perm) - sum(map(len, state)) + 1)))
        source = rules.moves[number - 1].source
        moved = set(steps[-1].rows[source]) - set(rows[source]) if steps else ()
        steps.append(Step(rows, number, frozenset(moved)))
    return steps


def moves_in_words(network: Network) -> Iterator[str]:
    """What each move takes, and where it puts that."""
    name = network.name_of
    for source, take, target, put, while_empty in network.rules.moves:
        taken = (
            f"all of {name(source)}, one by one," if take == ALL else f"{take} of {name(source)}"
        )
        place = name(target) if target == OUTPUT else f"{put} of {name(target)}"
        conditions = "".join(f", while {name(each)} is empty" for each in while_empty)
        yield f"{taken} to {place}{conditions}"


def network_run(network: Network, perm: Perm, run: Sequence[int]) -> Scene:
    """The diagram and the moves, over the state at the start and after each move."""
    frames = [_frame(network, step, len(perm)) for step in steps_of(network.rules, perm, run)]
    widest = max(frame.width for frame in frames)
    frames = [frame._replace(width=widest) for frame in frames]
    key = [f"({number}) {words}" for number, words in enumerate(moves_in_words(network), 1)]
    key.append("Below, each container has its front on the left.")
    width = max(text_width(line, SMALL_TEXT) for line in key)
    words = Scene(width, len(key) * LEADING, _lines(key, width / 2, len(key) * LEADING))
    return scene.stacked([diagram(network), words, scene.tiled(frames, gap=14)], gap=10)


def _lines(lines: Sequence[str], x: float, top: float) -> list[Mark]:
    return [
        Label(x, top - (number + 0.5) * LEADING, line, SMALL_TEXT)
        for number, line in enumerate(lines)
    ]


def _frame(network: Network, step: Step, length: int) -> Scene:
    """A row for each container, with the entries that have just moved in colour."""
    names = ("input", *network.names, "output")
    left = max(text_width(name, SMALL_TEXT) for name in names) + PADDING
    heading = "start"
    if step.number:
        move = network.rules.moves[step.number - 1]
        heading = f"{_briefly(network, move)} ({step.number})"
    width, top = max(left + length * CELL, text_width(heading, TEXT)), len(names) * ROW
    marks: list[Mark] = [
        Label(width / 2, top + TEXT / 2, heading, TEXT, scene.WARM if step.number else scene.INK)
    ]
    for row, (name, held) in enumerate(zip(names, step.rows, strict=True), 1):
        y = top - row * ROW
        marks.append(Label((left - PADDING) / 2, y + CELL_HEIGHT / 2, name, SMALL_TEXT, scene.GREY))
        marks.append(Box(left, y, length * CELL, CELL_HEIGHT, scene.WHITE, scene.FAINT))
        for place, entry in enumerate(held):
            x = left + place * CELL
            fill, ink = (
                (scene.WARM, scene.WHITE) if entry in step.moved else (scene.PALE, scene.INK)
            )
            marks.append(Box(x, y, CELL, CELL_HEIGHT, fill, scene.INK))
            marks.append(Label(x + CELL / 2, y + CELL_HEIGHT / 2, str(entry), 7.5, ink))
    return Scene(width, top + TEXT, marks)


def _briefly(network: Network, move: Transfer) -> str:
    taken = {ALL: "all of ", LAST: "last of "}.get(move.take, "")
    end = "back of " if move.put == BACK else ""
    return f"{taken}{network.name_of(move.source)} to {end}{network.name_of(move.target)}"


def diagram(network: Network) -> Scene:
    """The containers, joined by arrows that bear the numbers of the moves."""
    numbers: defaultdict[Arrow, list[str]] = defaultdict(list)
    for number, move in enumerate(network.rules.moves, 1):
        numbers[move.source, move.target].append(str(number))
    labels = {arrow: ", ".join(listed) for arrow, listed in numbers.items()}
    depth = _depths(network.rules)
    routes: dict[Arrow, list[Stop]] = {}
    for arrow in labels:
        source, target = arrow
        passed = range(depth[source] + 1, depth[target])
        routes[arrow] = [source, *((arrow, column) for column in passed), target]

    columns: list[dict[Stop, Scene]] = [{} for _ in range(depth[OUTPUT] + 1)]
    for container in sorted(depth):
        columns[depth[container]][container] = _container(network, container)
    for (source, _), route in routes.items():
        for column, stop in enumerate(route[1:-1], depth[source] + 1):
            columns[column][stop] = Scene(0, PADDING, [])
    gap = max(COLUMN_GAP, *(text_width(label, SMALL_TEXT) + 16 for label in labels.values()))
    whole, places = _in_columns(columns, gap if max(map(len, columns)) == 1 else 1.5 * gap)
    for arrow, route in routes.items():
        whole.marks.extend(_arrow([places[stop] for stop in route], labels[arrow]))
    return whole


def _depths(rules: Rules) -> dict[int, int]:
    """Each container's column."""
    feeders = {each: {INPUT} for each in (*range(1, len(rules.limits)), OUTPUT)}
    for move in rules.moves:
        feeders[move.target].add(move.source)
    depth: dict[int, int] = {}
    for container in TopologicalSorter(feeders).static_order():
        depth[container] = 1 + max((depth[each] for each in feeders.get(container, ())), default=-1)
    return depth


def _container(network: Network, container: int) -> Scene:
    is_end = container in (INPUT, OUTPUT)
    name, notes = network.name_of(container), [] if is_end else _notes(network.rules, container)
    width = max([text_width(name, TEXT), *(text_width(note, SMALL_TEXT) for note in notes)])
    width, height = width + 2 * PADDING, (1 + len(notes)) * LEADING + 2 * PADDING
    fill, edge = (scene.WHITE, scene.GREY) if is_end else (scene.PALE, scene.INK)
    marks: list[Mark] = [
        Box(0, 0, width, height, fill, edge),
        Label(width / 2, height - PADDING - LEADING / 2, name, TEXT),
    ]
    return Scene(width, height, marks + _lines(notes, width / 2, height - PADDING - LEADING))


def _notes(rules: Rules, container: int) -> list[str]:
    """The kind of a container, if it behaves as one that has a name, and its other limits."""
    capacity, avoids = rules.limits[container]
    sides = {move.put for move in rules.moves if move.target == container}
    takings = {move.take for move in rules.moves if move.source == container}
    kinds = {
        part.avoids: name.replace("-", " ")
        for name, part in PARTS.items()
        if (set(part.sides), set(part.takings)) == (sides, takings)
    }
    notes = textwrap.wrap(kinds.get(avoids) or kinds.get((), ""), 10)
    notes += [] if avoids in kinds else [f"avoids {show(pattern)}" for pattern in avoids]
    return notes + ([] if capacity == INF else [f"holds {capacity}"])


class _Place(NamedTuple):
    """The sides of a stop and of its column, the height of its middle, and its own height."""

    left: float
    right: float
    column_left: float
    column_right: float
    y: float
    height: float


def _in_columns(columns: list[dict[Stop, Scene]], gap: float) -> tuple[Scene, dict[Stop, _Place]]:
    heights = [sum(part.height + ROW_GAP for part in column.values()) for column in columns]
    marks: list[Mark] = []
    places, x = {}, 0.0
    for column, height in zip(columns, heights, strict=True):
        width, top = max(part.width for part in column.values()), (max(heights) + height) / 2
        for stop, part in column.items():
            left, y = x + (width - part.width) / 2, top - (part.height + ROW_GAP) / 2
            places[stop] = _Place(left, left + part.width, x, x + width, y, part.height)
            marks += part.moved(left, y - part.height / 2)
            top -= part.height + ROW_GAP
        x += width + gap
    return Scene(x - gap, max(heights), marks), places


def _arrow(route: list[_Place], label: str) -> Iterator[Mark]:
    """It slopes only between columns. Its ends lean its way, which keeps arrowheads apart."""

    def level(place: _Place, towards: _Place) -> float:
        room = place.height / 2 - 2
        return place.y + max(-room, min(room, (towards.y - place.y) / 5))

    first, *passed, last = route
    start, end = level(first, route[1]), level(last, route[-2])
    points = [(first.right, start), (first.column_right, start)]
    points += [(x, place.y) for place in passed for x in (place.column_left, place.column_right)]
    points += [(last.column_left - ARROWHEAD - 1, end), (last.left, end)]
    points_of_head = [
        (last.left - ARROWHEAD, end + 2),
        points[-1],
        (last.left - ARROWHEAD, end - 2),
    ]
    for (x, y), (to_x, to_y) in (*pairwise(points), *pairwise(points_of_head)):
        if (x, y) != (to_x, to_y):
            yield Line(x, y, to_x - x, to_y - y, scene.COOL, 0.8)

    # The label stands above its arrow. On a slope it is short of the middle, where arrows cross.
    (x, y), (to_x, to_y) = points[2:4] if passed else points[1:3]
    slope = math.atan2(to_y - y, to_x - x)
    share, aside = 0.5 if abs(slope) < 0.25 else 0.35, 5
    x += share * (to_x - x) - aside * math.sin(slope) * (1 + len(label)) / 2
    y += share * (to_y - y) + aside * math.cos(slope)
    yield Label(x, y, label, SMALL_TEXT, scene.COOL)
