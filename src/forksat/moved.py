"""Lets the pickles of earlier releases find the classes that have moved since.

A pickle names each class by its module. When a module that holds a public result moves or goes,
add its old name here. An import of that name then gives the new module.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "forksat.counting.automaton": "forksat.sequences.automaton",
    "forksat.counting.equation": "forksat.equations.equation",
    "forksat.counting.risefall": "forksat.sequences.risefall",
}


class MovedModules:
    """A finder and loader for ``sys.meta_path``. It answers for the names above, and no others."""

    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, _: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])
