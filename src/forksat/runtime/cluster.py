"""Runs tasks on a Dask distributed scheduler, which retries those of a worker that dies."""

import asyncio
import logging
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from typing import Any

from forksat.core.errors import ForksatError, InputError, Undecided

CONNECT_SECONDS = 10
PROBE_SECONDS = 2
IDLE_SECONDS = 60


class Cluster:
    """The Dask ``Backend``."""

    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                'a scheduler needs Dask: in the checkout, run pip install ".[cluster]"'
            ) from None
        # Dask logs tracebacks for the failures that are reported below in one line.
        for name in ("distributed.client", "distributed.batched", "distributed.comm"):
            logging.getLogger(name).setLevel(logging.CRITICAL + 1)
        self._dask: Any = distributed
        self._address = address
        try:
            self._client = self._dask.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, RuntimeError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
        self._fetches: dict[Any, Future[Any]] = {}
        self.window = 64
        self._probed = self._staffed = time.monotonic()

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        if self._client.status != "running":
            raise self._lost()
        return self._client.submit(function, *arguments, pure=False)

    def result(self, future: Any, patience: float) -> Any:
        # Dask's own time limit would cancel the transfer, so a slow one could never finish.
        if future not in self._fetches:
            loop = self._client.loop.asyncio_loop
            if loop.is_closed():
                raise self._lost()
            self._fetches[future] = asyncio.run_coroutine_threadsafe(_fetch(future), loop)
        fetch = self._fetches[future]
        if not wait([fetch], patience).done and not fetch.cancelled():
            self._probe()
            return None
        del self._fetches[future]
        try:
            result = fetch.result()
        except ForksatError:
            raise
        except self._dask.KilledWorker:
            raise Undecided("one task killed every Dask worker that tried it") from None
        except Exception as error:
            if future.status != "error":
                raise self._lost() from None
            raise Undecided(
                f"a Dask worker failed with {error!r}; it needs the same release of forksat"
            ) from None
        self._staffed = time.monotonic()
        return result

    def _probe(self) -> None:
        """Make sure, now and then, that there is still a scheduler, and a worker on it."""
        if time.monotonic() < self._probed + PROBE_SECONDS:
            return
        try:
            threads = self._client.nthreads(callback_timeout=CONNECT_SECONDS)
        except (OSError, AttributeError, RuntimeError):
            raise self._lost() from None
        self._probed = time.monotonic()
        self.window = max(64, 8 * sum(threads.values()))
        if threads:
            self._staffed = self._probed
        elif self._probed > self._staffed + IDLE_SECONDS:
            raise Undecided(f"the scheduler at {self._address} had no worker for {IDLE_SECONDS} s")

    def _lost(self) -> Undecided:
        return Undecided(f"the connection to the scheduler at {self._address} was lost")

    def abandon(self, future: Any) -> None:
        if fetch := self._fetches.pop(future, None):
            fetch.cancel()

    def close(self) -> None:
        for fetch in self._fetches.values():
            fetch.cancel()
        with suppress(OSError):
            self._client.close(timeout=0.5)


async def _fetch(future: Any) -> Any:
    return await future
