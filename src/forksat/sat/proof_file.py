"""The temporary file to which a solver writes its proof.

python-sat opens a C stream on the file, and never closes it. Windows allows a process 512 streams,
and macOS 256, which is fewer than one theorem needs. So the stream is closed here, by the C library
that opened it. It gets a descriptor of its own, so that Python and C each close theirs once.

The solver ignores any error in writing. A proof that was cut short says nothing about the formula,
so that is ``Undecided``.
"""

import ctypes
import os
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress

from forksat.core.errors import Undecided

_C_LIBRARY = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
_address_in = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


class ProofFile:
    """``trace`` has the solver write to a descriptor, and returns its stream in a capsule."""

    def __init__(self, trace: Callable[[int], object]) -> None:
        try:
            self._file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
            self._descriptor = os.dup(self._file.fileno())
        except OSError as error:
            raise proof_lost(error.strerror) from None
        try:
            self._stream = ctypes.c_void_p(_address_in(trace(self._descriptor), None))
        except Exception:
            os.close(self._descriptor)
            raise

    def lines(self) -> list[str]:
        try:
            _C_LIBRARY.fflush(self._stream)
            self._file.seek(0)
            proof = self._file.read()
            # If the file has no room now, then it may have lost lines.
            self._file.write(b"\n")
        except OSError as error:
            raise proof_lost(error.strerror) from None
        return proof.decode("ascii").splitlines()

    def close(self) -> None:
        """Call this once the solver is deleted."""
        stream, self._stream = self._stream, ctypes.c_void_p()
        # A later python-sat may close the stream itself, and to do so twice would be a crash.
        with self._file, suppress(OSError):
            if stream and os.path.sameopenfile(self._descriptor, self._file.fileno()):
                _C_LIBRARY.fclose(stream)


def proof_lost(cause: str | None) -> Undecided:
    folder = f"the temporary folder {tempfile.tempdir or ''}".rstrip()
    return Undecided(
        f"the solver could not write its whole proof in {folder} ({cause}); "
        "make room there, or set TMPDIR to another folder"
    )
