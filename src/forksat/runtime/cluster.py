"""Runs tasks on a Dask distributed scheduler, which retries those of a worker that dies."""

import asyncio
import logging
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from typing import Any

from forksat.core.errors import ForksatError, InputError, Undecided
from forksat.runtime.serving import unsendable

CONNECT_SECONDS = 10
CLOSE_SECONDS = 0.5
PROBE_SECONDS = 2
IDLE_SECONDS = 60

FAILURES = (Exception, asyncio.CancelledError)
"""Dask raises errors of every type, and one of them is no ``Exception``."""

SAME_RELEASES = "every machine needs the same releases of forksat, Dask and Python"


class Cluster:
    """The Dask ``Backend``. It waits for no reply past ``deadline``, on the monotonic clock."""

    def __init__(self, address: str, deadline: float) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError('a scheduler needs Dask: pip install "dask[distributed]"') from None
        # Dask logs tracebacks for the failures that are reported below in one line.
        for name in ("distributed.client", "distributed.batched", "distributed.comm"):
            logging.getLogger(name).setLevel(logging.CRITICAL + 1)
        self._dask: Any = distributed
        self._address, self._deadline = address, deadline
        try:
            self._client = _connect(distributed, address, self._patience())
        except ForksatError:
            raise
        except FAILURES as error:
            cause = _why_unreachable(address, error)
            raise InputError(f"cannot reach a Dask scheduler at {address}: {cause}") from None
        self._fetches: dict[Any, Future[Any]] = {}
        self.window = 64
        self._probed = self._staffed = time.monotonic()

    def renew(self) -> None:
        """Dask's workers are not forksat's to restart."""

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        if self._client.status != "running":
            raise self._lost()
        try:
            return self._client.submit(function, *arguments, pure=False)
        except ForksatError:
            raise
        except FAILURES as error:
            is_connected = self._client.status == "running"
            raise unsendable(error.__cause__ or error) if is_connected else self._lost() from None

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
        except FAILURES as error:
            if future.status != "error":
                raise self._lost() from None
            raise Undecided(f"a Dask worker failed with {error!r:.200}; {SAME_RELEASES}") from None
        self._staffed = time.monotonic()
        return result

    def abandon(self, future: Any) -> None:
        if fetch := self._fetches.pop(future, None):
            with suppress(RuntimeError):  # The client's event loop has closed.
                fetch.cancel()

    def close(self) -> None:
        for future in list(self._fetches):
            self.abandon(future)
        _disconnect(self._client)

    def _probe(self) -> None:
        """Make sure, now and then, that there is still a scheduler, and a worker on it."""
        if time.monotonic() < self._probed + PROBE_SECONDS:
            return
        try:
            threads = self._client.nthreads(callback_timeout=self._patience())
        except ForksatError:
            raise
        except FAILURES:
            if time.monotonic() > self._deadline:
                return
            raise self._lost() from None
        self._probed = time.monotonic()
        self.window = max(64, 8 * sum(threads.values()))
        if threads:
            self._staffed = self._probed
        elif self._probed > self._staffed + IDLE_SECONDS:
            raise Undecided(f"the scheduler at {self._address} had no worker for {IDLE_SECONDS} s")

    def _patience(self) -> float:
        return min(CONNECT_SECONDS, max(self._deadline - time.monotonic(), 0) + 0.01)

    def _lost(self) -> Undecided:
        return Undecided(
            f"the connection to the scheduler at {self._address} was lost; "
            f"if it still runs, check that it has Dask {self._dask.__version__} too"
        )


def _connect(distributed: Any, address: str, patience: float) -> Any:
    class Client(distributed.Client):  # type: ignore[misc]
        def start(self, **settings: Any) -> None:
            # Dask's ``timeout`` leaves out the handshake, which an HTTP port never answers.
            try:
                super().start(callback_timeout=patience + CLOSE_SECONDS, **settings)
            except BaseException:
                _disconnect(self)
                raise

    return Client(address, timeout=patience, set_as_default=False)


def _disconnect(client: Any) -> None:
    try:
        client.close(timeout=CLOSE_SECONDS)
    except FAILURES:
        client.status = "closed"  # Or Dask would try again as Python exits, with a traceback.


def _why_unreachable(address: str, error: BaseException) -> str:
    scheme = address.rpartition("://")[0]
    if scheme == "tls" and "ssl_context" in str(error):
        return "tls:// needs keys, under distributed.comm.tls in Dask's configuration"
    if scheme not in ("", "tcp", "tls"):
        return f"{error!s:.200}; an address usually starts with tcp://"
    if isinstance(error, TimeoutError):
        return "it does not answer as a scheduler; give the scheduler's port, not its dashboard's"
    if isinstance(error, OSError | ValueError):
        return f"{error!s:.200}"
    return f"{error!r:.200}; if it is a scheduler, {SAME_RELEASES}"


async def _fetch(future: Any) -> Any:
    return await future
