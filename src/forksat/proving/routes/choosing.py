"""Chooses the route to a basis, and the checkpoint that goes with it."""

import warnings

from forksat.arguments import in_range, require_one_of
from forksat.checker.claims import MAX_COMPLETE_TO, MAX_PROVED_CAPACITY
from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacity
from forksat.proving.checkpoint import CachePath, basis_header, cached_checkpoint, has_header
from forksat.proving.routes.route import Route
from forksat.runtime.files import FilePath

METHODS = ("patterns", "direct")


def faster_method(s: Capacity, t: Capacity) -> str:
    """The direct induction wins only where it takes less time than a check of the theorem."""
    small = min(s, t) == 1 or (min(s, t), max(s, t)) in ((2, 2), (2, INF))
    return "direct" if small else "patterns"


def choose_route(
    s: Capacity,
    t: Capacity,
    method: str | None,
    max_length: int | None,
    checkpoint: FilePath | None,
) -> Route:
    """Each route is imported only if it is taken, since some need a solver and some do not."""
    if method is not None:
        require_one_of(method, METHODS, "methods")
    if max_length is not None:
        from forksat.proving.routes.bounded import BoundedRoute

        if method is not None:
            warnings.warn("a search to a maximum length takes no method", stacklevel=3)
        return BoundedRoute(s, t, _reach(max_length))
    if any(MAX_PROVED_CAPACITY < capacity < INF for capacity in (s, t)):
        raise InputError(
            f"the limit for a finite capacity at all lengths is {MAX_PROVED_CAPACITY}; "
            "give a maximum length to go above it"
        )
    if (method or _default_method(s, t, checkpoint)) == "direct":
        from forksat.proving.routes.direct import DirectRoute

        return DirectRoute(s, t)
    from forksat.proving.routes.patterns import PatternsRoute

    return PatternsRoute(s, t)


def default_checkpoint(
    s: Capacity, t: Capacity, method: str | None, max_length: int | None
) -> CachePath:
    """The place in the user's cache. With no method given, a run that has begun is taken up."""
    if max_length is not None:
        return cached_checkpoint(f"U-{s}-{t}-{max_length}")
    paths = {
        "patterns": cached_checkpoint(f"U-{s}-{t}-patterns"),
        "direct": cached_checkpoint(f"U-{s}-{t}-all"),
    }
    begun = [name for name, path in paths.items() if _began(name, s, t, path)]
    if method is None and len(begun) == 1:
        return paths[begun[0]]
    return paths[method or faster_method(s, t)]


def _default_method(s: Capacity, t: Capacity, checkpoint: FilePath | None) -> str:
    faster = faster_method(s, t)
    for method in METHODS:
        if method != faster and checkpoint is not None and _began(method, s, t, checkpoint):
            warnings.warn(
                f"{checkpoint} was begun by the method {method}, so this run keeps to it; "
                f"the method {faster} is faster for this class, and needs a checkpoint of its own",
                stacklevel=4,
            )
            return method
    return faster


def _began(method: str, s: Capacity, t: Capacity, checkpoint: FilePath) -> bool:
    return has_header(checkpoint, basis_header(s, t, "all", method))


def _reach(max_length: int) -> int:
    try:
        return in_range(max_length, 0, MAX_COMPLETE_TO, "the maximum length")
    except InputError as error:
        raise InputError(f"{error}; leave it out for a proof at all lengths") from None
