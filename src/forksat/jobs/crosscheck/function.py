"""Loads and calls a sorter that is a Python function."""

import inspect
import os
import re
import runpy
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

from forksat.core.errors import InputError
from forksat.core.permutations import Perm
from forksat.jobs.crosscheck.protocol import Answer, Breakdown
from forksat.machines import Machine

SorterFunction = Callable[..., Any]

FILE_MODULE = "forksat_sorter"


def load(machine: Machine, name: str) -> SorterFunction:
    """The function for ``MODULE:FUNCTION`` or ``FILE:FUNCTION``, or a file's only public one."""
    # The colon of a Windows drive has a path after it.
    parts = re.fullmatch(r"(.*):([^/\\]*)", name)
    place, function = parts.groups() if parts else (name, "")
    is_file = place.endswith(".py") or "/" in place or os.sep in place
    sys.path.insert(0, str(Path(place).resolve().parent if is_file else Path.cwd()))
    try:
        if is_file:
            names = runpy.run_path(place, run_name=FILE_MODULE)
        else:
            names = vars(import_module(place))
    except (Exception, SystemExit) as error:
        raise InputError(f"{place} does not load: {_described(error)}") from None
    own = [
        key
        for key, value in names.items()
        if inspect.isfunction(value) and value.__module__ == names["__name__"] and key[0] != "_"
    ]
    function = function or (own[0] if len(own) == 1 else "")
    if not callable(names.get(function)):
        wanted = f"has no function {function!r}" if function else "needs :FUNCTION after it"
        raise InputError(f"{place} {wanted}; it defines {', '.join(own) or 'none'}")
    sorter: SorterFunction = names[function]
    require_signature(machine, sorter)
    return sorter


def require_signature(machine: Machine, sorter: SorterFunction) -> None:
    try:
        inspect.signature(sorter).bind((), *machine.sorter_arguments())
    except TypeError:
        raise InputError(f"a sorter is a function of {machine.sorter_signature}") from None
    except ValueError:
        pass  # A compiled function may have no signature.


def call(machine: Machine, sorter: SorterFunction, perm: Perm) -> Answer:
    """The function's answer. None means unsortable."""
    try:
        value = sorter(perm, *machine.sorter_arguments())
        value = list(value) if inspect.isgenerator(value) else value
    except (Exception, SystemExit) as error:
        raise Breakdown("crash", f"raised {_described(error)}") from None
    if value is None:
        return None
    # The type's name covers NumPy's booleans too.
    if type(value).__name__ in ("bool", "bool_"):
        return bool(value)
    try:
        moves = machine.as_moves(value)
    except InputError:
        moves = ()
    # A function is held to what a program could have said.
    if machine.parse_moves(machine.moves_in_words(moves)) != moves:
        raise Breakdown("malformed", f"returned {value!r:.80}, which is no verdict and no moves")
    return moves


def _described(error: BaseException) -> str:
    return f"{type(error).__name__}: {error!s:.200}".removesuffix(": ")
