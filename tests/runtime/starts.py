"""The two ways in which a worker starts.

With a second thread it is a new interpreter, as it always is on macOS and Windows. With none, on
Linux, it is a fork.
"""

import sys

import pytest

A_SECOND_THREAD = """
import threading
threading.Thread(target=threading.Event().wait, daemon=True).start()
"""
STARTS = {"new": A_SECOND_THREAD} | ({"fork": ""} if sys.platform == "linux" else {})
both_starts = pytest.mark.parametrize("preamble", STARTS.values(), ids=list(STARTS))
