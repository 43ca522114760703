"""The exit codes, and the report of a failure. It needs no library, since any may be broken."""

import os
import sys

REFUTED, BAD_INPUT, UNDECIDED, INTERRUPTED = 1, 2, 3, 130


def report_failure(error: BaseException) -> int:
    """Name in one line an error that is no fault of the user's, and return its exit code."""
    if os.environ.get("FORKSAT_TRACEBACK"):
        import traceback

        traceback.print_exception(error)
    kind = f"{type(error).__module__}.{type(error).__name__}".removeprefix("builtins.")
    cause = " ".join(f"{kind}: {error!s:.300}".split()).removesuffix(":")
    advice = "set FORKSAT_TRACEBACK=1 to see where"
    print(f"forksat: failed, with no verdict: {cause}; {advice}", file=sys.stderr, flush=True)
    return UNDECIDED
