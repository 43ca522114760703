"""Makes a result's pickle independent of the module that holds its class."""

from typing import TypeVar

Class = TypeVar("Class", bound=type)


def portable(cls: Class) -> Class:
    """Pickles will look for this class in ``forksat``, so ``__init__.pyi`` must list it."""
    cls.__module__ = "forksat"
    return cls
