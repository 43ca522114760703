"""Shared ``Move`` objects, so that a run of two million moves costs a pointer for each."""

from functools import lru_cache

from forksat.core.machine import Move


@lru_cache(maxsize=1024)
def push(size: int) -> Move:
    return Move("push", size)


@lru_cache(maxsize=1024)
def pop(size: int) -> Move:
    return Move("pop", size)
