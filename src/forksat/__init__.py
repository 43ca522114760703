"""Decide what a forkstack, or a network of stacks, queues and deques, can sort, and prove it.

The names in ``__all__`` are the public interface, and they keep working in later releases. They are
listed once, in ``__init__.pyi``. Each is imported when it is first used, so that checking a
certificate loads no solver.

This is the scheme of ``lazy_loader.attach_stub``. That library is not used, because this file runs
before the checker does, and the checker must need nothing but the standard library.
"""

import re
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

from forksat.moved import MovedModules

__version__ = "0.4.0"

sys.meta_path.append(MovedModules())

_STUB = Path(__file__).with_suffix(".pyi").read_text(encoding="utf-8")
_IMPORTS = re.findall(r"(?m)^from (\S+) import (.+?)( as \w+)?$", _STUB)
_HOMES = {name: module for module, names, _ in _IMPORTS for name in names.split(", ")}

__all__ = sorted(name for _, name, is_public in _IMPORTS if is_public)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'forksat' has no attribute {name!r}")
    globals()[name] = getattr(import_module(_HOMES[name]), name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
