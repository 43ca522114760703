"""Chooses what to draw. A picture shows only evidence that ``check`` stands behind."""

import re
from collections.abc import Iterable

from forksat.arguments import require_one_of
from forksat.core.arcs import ArcPattern
from forksat.core.errors import EnginesDisagree, InputError
from forksat.core.machine import INF
from forksat.core.permutations import show
from forksat.formats.capacities import CapacityLike
from forksat.formats.permutations import ListLike, PermLike, as_permutation, as_permutations
from forksat.jobs.basis import Basis
from forksat.jobs.check import Decision, check
from forksat.jobs.choosing import MachineLike, machine_of
from forksat.pictures.picture import Picture
from forksat.pictures.plots import arc_sheet, plot, sheet
from forksat.pictures.runs import lattice_path, run_frames
from forksat.pictures.scene import Scene, framed

MAX_LENGTHS = {"run": 60, "plot": 200, "path": 200}
MAX_FRAMES, MAX_FRAMED_LENGTH = 20, 12
"""A longer run is drawn as a path by default, since its frames would be too small to read."""

MAX_NETWORK_RUN = 20
"""A longer permutation is drawn as a plot by default, since a network has no path."""

MAX_SHEET, MAX_SHEET_LENGTH = 5000, 30
MAX_TITLE = 1000
MAX_NAMED_LENGTH = 12
ARC_LEGEND = (
    "An arc above a plot joins entries at least s positions apart. "
    "An arc to its right joins entries whose values differ by at least t."
)


def draw(
    permutation: PermLike,
    s: CapacityLike = INF,
    t: CapacityLike = INF,
    *,
    machine: MachineLike = None,
    kind: str | None = None,
    fewest_moves: bool = False,
    explain: bool = False,
    title: str | None = None,
) -> Picture:
    """Draw a sorting run as boxes ("run") or as a lattice "path", or draw the "plot".

    The plot of an unsortable permutation marks an obstruction, and is its default. The default for
    a sortable one is the run, or the path if it is long. With ``explain``, the plot marks an
    arc pattern instead. ``title`` is plain text, and replaces the verdict as the caption.

    A run on a ``machine`` stands under a diagram of it. Only the forkstack has a "path",
    ``fewest_moves`` and ``explain``.

    >>> b"35142 is unsortable" in draw("35142").render("tikz")
    True
    """
    perm = as_permutation(permutation)
    if kind is not None:
        require_one_of(kind, MAX_LENGTHS, "kinds of picture")
    if machine is not None and kind == "path":
        raise InputError("only the forkstack has --kind path, so leave it out for a network")
    draw_run = _forkstack_run if machine is None else _network_run
    _require_within(f"the length of a {kind or 'picture'}", len(perm), MAX_LENGTHS[kind or "plot"])
    _require_within("the length of a title", len(title or ""), MAX_TITLE)
    decision = check(perm, s, t, machine=machine, fewest_moves=fewest_moves, explain=explain)
    if not decision.agreed:
        raise EnginesDisagree(decision.headline())

    name = show(perm) if len(perm) <= MAX_NAMED_LENGTH else f"A permutation of length {len(perm)}"
    judged = f"{name} is {'' if decision else 'un'}sortable {machine_of(decision).where()}"
    verdict = with_infinity(judged)
    why = decision.explanation
    if why and why.arc_pattern and kind in (None, "plot"):
        scene = plot(perm, why.positions, why.far_pairs(perm))
        verdict += f": it contains {why.arc_pattern}"
    elif decision.obstruction and kind in (None, "plot"):
        pattern, positions = decision.obstruction
        scene = plot(perm, positions)
        verdict += ", and minimal" if pattern == perm else f": it contains {show(pattern)}"
    elif decision.moves is None:
        raise InputError(f"{judged}, so it has no {kind}; its plot shows the obstruction")
    elif kind == "plot":
        scene = plot(perm)
    else:
        scene = draw_run(decision, kind)
    return Picture(framed(scene, verdict if title is None else title))


def _forkstack_run(decision: Decision, kind: str | None) -> Scene:
    perm, moves = decision.permutation, decision.moves or ()
    is_long = len(moves) >= MAX_FRAMES or len(perm) > MAX_FRAMED_LENGTH
    if kind == "path" or (kind is None and is_long):
        return lattice_path(perm, moves)
    return run_frames(perm, moves)


def _network_run(decision: Decision, kind: str | None) -> Scene:
    from forksat.pictures.networks import network_run

    perm, network = decision.permutation, decision.network
    if network is None or (kind is None and len(perm) > MAX_NETWORK_RUN):
        return plot(perm)
    return network_run(network, perm, decision.moves or ())


def draw_basis(permutations: ListLike, *, title: str | None = None) -> Picture:
    """Draw a sheet with the plot of every permutation in a basis, or in any other list.

    The default ``title`` says what a ``Basis`` is, or else how long the list is.

    >>> b"of length 4" in draw_basis(["2314", "3124", "3142"]).render("tikz")
    True
    """
    perms = as_permutations(permutations)
    _require_within("the number of plots on a sheet", len(perms), MAX_SHEET)
    _require_within("a length on a sheet", max(map(len, perms), default=0), MAX_SHEET_LENGTH)
    if title is None and isinstance(permutations, Basis):
        title = with_infinity(permutations.headline())
    elif title is None:
        title = f"{len(perms):,} permutation{'' if len(perms) == 1 else 's'}"
    _require_within("the length of a title", len(title), MAX_TITLE)
    return Picture(framed(sheet(perms), title))


def draw_patterns(patterns: Iterable[ArcPattern], *, title: str | None = None) -> Picture:
    """Draw a sheet of arc patterns. The default ``title`` says how to read the arcs.

    >>> import forksat
    >>> draw_patterns(forksat.load_patterns()).save("patterns.tex")
    """
    listed = list(patterns)
    _require_within("the number of plots on a sheet", len(listed), MAX_SHEET)
    longest = max((len(pattern.permutation) for pattern in listed), default=0)
    _require_within("a length on a sheet", longest, MAX_SHEET_LENGTH)
    _require_within("the length of a title", len(title or ""), MAX_TITLE)
    return Picture(framed(arc_sheet(listed), ARC_LEGEND if title is None else title))


def with_infinity(caption: str) -> str:
    """Write an unlimited capacity as its sign, and leave alone the name of a user's file."""
    return re.sub(r"(?<=[(,])inf(?=[,)])", "∞", caption)


def _require_within(what: str, number: int, limit: int) -> None:
    if number > limit:
        raise InputError(f"the limit for {what} is {limit:,}, and this is {number:,}")
