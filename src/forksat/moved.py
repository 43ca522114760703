"""Lets the pickles of releases up to 0.3.0 find their classes.

Those pickles name a class by the module that then held it. If that module is gone, a stand-in gives
the class of the same name in ``forksat``. Later pickles name ``forksat`` itself, so this list is
closed.
"""

import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

RELEASED = {
    "audit": ("finding", "result"),
    "basis": ("judgement", "patterns", "result"),
    "certificates": ("verification", "verify"),
    "core": ("arcs", "errors", "machine"),
    "counting": ("automaton", "count", "equation", "risefall"),
    "crosschecking": ("panel", "report"),
    "deciding": ("decision", "explanation"),
    "equations": ("equation",),
    "exchange": ("decode", "suite"),
    "formats": ("permutations",),
    "pictures": ("picture", "scene"),
    "sequences": ("automaton", "risefall"),
    "sorters": ("obstruction",),
}
PACKAGES = {f"forksat.{package}" for package in RELEASED}
MODULES = {f"forksat.{package}.{name}" for package, names in RELEASED.items() for name in names}


class MovedModules:
    """A finder and loader for the end of ``sys.meta_path``. It answers for no other names."""

    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        if name not in PACKAGES | MODULES:
            return None
        return ModuleSpec(name, self, is_package=name in PACKAGES)  # type: ignore[arg-type]

    def create_module(self, _: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if module.__name__ in MODULES:
            vars(module)["__getattr__"] = sys.modules["forksat"].__getattr__
