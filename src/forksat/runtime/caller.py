"""Makes a new interpreter import what the calling process would, and nothing else."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location

from forksat.core.errors import InputError

_loading_script = False


class Caller:
    """The caller's search path, the file of each module that it has loaded, and its script."""

    def __init__(self) -> None:
        self._path = list(map(str, sys.path))
        self._variables = {name: os.environ.get(name) for name in ("PYTHONPATH", "PYTHONSAFEPATH")}
        specs = {name: getattr(module, "__spec__", None) for name, module in [*sys.modules.items()]}
        self._files = {
            name: spec.origin
            for name, spec in specs.items()
            if spec and isinstance(spec.loader, SourceFileLoader) and "." not in name == spec.name
        }
        script = getattr(sys.modules["__main__"], "__file__", "<none>")
        self._script = {} if script.startswith("<") else {"init_main_from_path": script}
        if main := specs["__main__"]:
            self._script = {"init_main_from_name": main.name}

    @contextmanager
    def starting_python(self) -> Iterator[None]:
        """Python would first import from the current folder, which may hold a stranger's files."""
        # Nor does it start with a relative path, if that folder is gone.
        path = filter(None if current_folder() else os.path.isabs, self._path)
        _set_variables({"PYTHONPATH": os.pathsep.join(path), "PYTHONSAFEPATH": "1"})
        try:
            with _stand_ins():
                yield
        finally:
            _set_variables(self._variables)

    def imitate(self) -> None:
        _set_variables(self._variables)
        sys.path[:] = self._path
        sys.meta_path.insert(0, self)

    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        """After ``os.chdir``, the path may lead to another module of the same name."""
        return spec_from_file_location(name, self._files[name]) if name in self._files else None

    def load_script(self) -> None:
        """This is only for a task that could not be sent by value."""
        global _loading_script
        from multiprocessing.spawn import prepare

        _loading_script = True
        try:
            prepare(self._script)
        finally:
            _loading_script = False


def require_guarded_script() -> None:
    """A script that starts workers while a worker loads it would do so without end."""
    if _loading_script:
        raise InputError(
            "a worker had to load this script, for a function that cannot be sent by value; "
            'put the script\'s work under if __name__ == "__main__":'
        )


def current_folder() -> str | None:
    """None if it has been deleted."""
    try:
        return os.getcwd()  # noqa: PTH109
    except OSError:
        return None


@contextmanager
def _stand_ins() -> Iterator[None]:
    """Loky flushes both standard streams, and asks for the current folder. A caller may lack them.

    Only what would fail is replaced, so other threads lose nothing meanwhile.
    """
    with ExitStack() as stack:

        def replace(module: object, name: str, stand_in: object) -> None:
            stack.callback(setattr, module, name, getattr(module, name))
            setattr(module, name, stand_in)

        for name in ("stdout", "stderr"):
            try:
                getattr(sys, name).flush()
            except (AttributeError, OSError, ValueError):
                replace(sys, name, io.StringIO())
        if current_folder() is None:
            replace(os, "getcwd", lambda: os.curdir)  # The worker stays in the deleted folder too.
        yield


def _set_variables(values: dict[str, str | None]) -> None:
    for name, value in values.items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value
