"""Turns tasks and results into messages between processes.

Pickle sends a function by its name. A lambda has none, and a name in the user's script or notebook
may mean nothing in a worker, or something older. So cloudpickle sends those by value. It is slow to
import, and forksat's own tasks never need it.
"""

import io
import pickle
import struct
from functools import lru_cache
from typing import Any

from forksat.core.errors import InputError

LENGTH = struct.Struct("!Q")
"""A message is its length, and then a pickle."""

SCRIPT_MODULES = ("__main__", "__mp_main__")


def pack(value: object) -> bytes:
    """The message for this value."""
    # The last resort is for a function of the script that uses, say, a lock or a C library.
    for pickler in (_LibraryPickler, _value_pickler, pickle.Pickler):
        stream = io.BytesIO()
        try:
            pickler(stream, pickle.HIGHEST_PROTOCOL).dump(value)
        except (pickle.PicklingError, AttributeError, TypeError, ValueError) as error:
            if pickler is _value_pickler:
                cause = error
        else:
            return LENGTH.pack(stream.tell()) + stream.getbuffer()
    raise unsendable(cause)


def unsendable(cause: BaseException) -> InputError:
    return InputError(
        f"a function or a value cannot be sent between processes: {cause!s:.200}; "
        "define the function at the top of a module, or leave out the workers"
    )


def _is_of_script(value: object) -> bool:
    return getattr(value, "__module__", None) in SCRIPT_MODULES


class _LibraryPickler(pickle.Pickler):
    """Refuses whatever the script or notebook defines."""

    def reducer_override(self, value: object) -> Any:
        if _is_of_script(value):
            raise pickle.PicklingError
        return NotImplemented


def _value_pickler(stream: io.BytesIO, protocol: int) -> Any:
    import cloudpickle

    cached_function = type(lru_cache(abs))

    class ValuePickler(cloudpickle.Pickler):  # type: ignore[misc]
        def reducer_override(self, value: Any) -> Any:
            # Cloudpickle alone would send a function under ``@cache`` by its name.
            if isinstance(value, cached_function) and _is_of_script(value):
                return _cached, (value.__wrapped__, value.cache_parameters())
            return super().reducer_override(value)

    return ValuePickler(stream, protocol)


def _cached(function: Any, parameters: dict[str, Any]) -> Any:
    return lru_cache(**parameters)(function)
