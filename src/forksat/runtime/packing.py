"""Pickles the tasks and results that pass between processes.

Pickle sends a function by its name. A lambda has none, and a name in the user's script or notebook
may mean nothing in a worker, or something older. So cloudpickle sends those by value.
"""

import io
import pickle
import sys
from functools import lru_cache
from typing import Any

from forksat.core.errors import InputError

SCRIPT_MODULES = ("__main__", "__mp_main__")
FIXED_PACKAGES = {"forksat", *sys.stdlib_module_names} - {*SCRIPT_MODULES}
"""The code that a user does not edit between two calls."""


def pack(value: object) -> tuple[bytes, bool]:
    """The pickle of this value, and whether it holds or names any of the user's code."""
    # The last resort is for a function of the script that uses, say, a lock or a C library.
    for pickler in (_FixedCodePickler, _value_pickler, pickle.Pickler):
        stream = io.BytesIO()
        try:
            pickler(stream, pickle.HIGHEST_PROTOCOL).dump(value)
        except (pickle.PicklingError, AttributeError, TypeError, ValueError) as error:
            if pickler is _value_pickler:
                cause = error
        else:
            return stream.getvalue(), pickler is not _FixedCodePickler
    raise unsendable(cause)


def unsendable(cause: BaseException) -> InputError:
    return InputError(
        f"a function or a value cannot be sent between processes: {cause!s:.200}; "
        "define the function at the top of a module, or leave out the workers"
    )


class _FixedCodePickler(pickle.Pickler):
    """Refuses the user's code. It spares forksat's own tasks the slow import of cloudpickle."""

    def reducer_override(self, value: object) -> Any:
        module = getattr(value, "__module__", None) or "builtins"
        if str(module).partition(".")[0] not in FIXED_PACKAGES:
            raise pickle.PicklingError
        return NotImplemented


def _value_pickler(stream: io.BytesIO, protocol: int) -> Any:
    import cloudpickle

    cached_function = type(lru_cache(abs))

    class ValuePickler(cloudpickle.Pickler):  # type: ignore[misc]
        def reducer_override(self, value: Any) -> Any:
            # Cloudpickle alone would send a function under ``@cache`` by its name.
            if isinstance(value, cached_function) and value.__module__ in SCRIPT_MODULES:
                return _cached, (value.__wrapped__, value.cache_parameters())
            return super().reducer_override(value)

    return ValuePickler(stream, protocol)


def _cached(function: Any, parameters: dict[str, Any]) -> Any:
    return lru_cache(**parameters)(function)
