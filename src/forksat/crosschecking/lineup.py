"""Works out who is compared with whom, and makes sure that each of them can be started."""

import os
from collections.abc import Iterable, Sequence

from forksat.arguments import as_seconds
from forksat.core.errors import InputError
from forksat.core.machine import Capacity
from forksat.crosschecking.function import SorterFunction, require_three_arguments
from forksat.crosschecking.panel import Entrant, Lineup, Panel
from forksat.deciding.engines import ENGINES, SOLVERS, engine_names
from forksat.formats.shell import join_command, split_command
from forksat.runtime.files import FilePath

MAX_PATIENCE = 10**6


def line_up(
    s: Capacity,
    t: Capacity,
    engine: str | Iterable[str],
    sorter: FilePath | SorterFunction | None,
    command: FilePath | Sequence[str] | None,
    patience: float,
) -> Lineup:
    """The judge is ``sat`` unless only ``cpsat`` is named. With no sorter named, ``greedy`` is."""
    patience = as_seconds(patience, "a sorter's time limit", MAX_PATIENCE)
    engines = engine_names(engine)
    judge = next((name for name in SOLVERS if name in engines), "sat")
    entrants = [Entrant(name, "engine") for name in engines if name != judge]
    if isinstance(sorter, os.PathLike):
        sorter = os.fspath(sorter)
    if isinstance(command, os.PathLike):
        command = [os.path.abspath(command)]  # noqa: PTH100
    if sorter is not None:
        entrants.append(_python_sorter(sorter))
    if command is not None:
        entrants.append(_program(command))
    lineup = Lineup(s, t, tuple(entrants or [Entrant("greedy", "engine")]), judge, patience)
    with Panel(lineup) as panel:
        for program in panel.programs:
            program.start()
    return lineup


def _python_sorter(sorter: str | SorterFunction) -> Entrant:
    if isinstance(sorter, str):
        if sorter in ENGINES:
            raise InputError(f"{sorter} is an engine; a sorter is given as MODULE:FUNCTION")
        return Entrant(sorter, "hosted")
    require_three_arguments(sorter)
    return Entrant(f"{getattr(sorter, '__name__', 'sorter')}()", "function", sorter)


def _program(command: str | Sequence[str]) -> Entrant:
    words = split_command(command) if isinstance(command, str) else list(map(str, command))
    if not words:
        raise InputError("the command is empty")
    return Entrant(f"`{join_command(words)}`", "command", tuple(words))
