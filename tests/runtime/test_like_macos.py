"""Linux, with macOS's way of starting workers and its limit of 256 C streams in a process."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.known import needs, python

pytestmark = [pytest.mark.skipif(sys.platform != "linux", reason="it needs Linux"), needs("cc")]

LIMITED_STREAMS = """
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>

extern FILE *_IO_list_all;

FILE *fdopen(int descriptor, const char *mode) {
    int open = 0;
    for (FILE *stream = _IO_list_all; stream; stream = stream->_chain) open++;
    if (open >= 256) return errno = EMFILE, NULL;
    return ((FILE *(*)(int, const char *)) dlsym(RTLD_NEXT, "fdopen"))(descriptor, mode);
}
"""
LIKE_MACOS = """
import multiprocessing, os, resource, sys
resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256))
multiprocessing.set_start_method("spawn")
os.register_at_fork(before=lambda: print("it forked", file=sys.stderr))
"""


@pytest.fixture
def like_macos():
    Path("streams.c").write_text(LIMITED_STREAMS)
    subprocess.run(["cc", "-shared", "-fPIC", "-o", "streams.so", "streams.c", "-ldl"], check=True)
    environment = os.environ | {"LD_PRELOAD": str(Path("streams.so").absolute())}
    return lambda code: python(LIKE_MACOS + code, env=environment)


def test_the_limit_stops_a_library_that_leaks_streams(like_macos):
    code = """
import ctypes
fdopen = ctypes.CDLL(None).fdopen
print(any(not fdopen(2, b"w") for _ in range(300)))
"""
    assert like_macos(code) == ["True"]


def test_the_main_job_passes(like_macos):
    code = """
from forksat.cli.main import run
for line in ("patterns --jobs 2 --certificate p", "basis --certificate u", "verify p u"):
    assert run(line.split()) == 0
"""
    valid = [line.partition(":")[0] for line in like_macos(code) if ": valid. " in line]
    assert valid == ["p", "u"]


def test_one_process_makes_any_number_of_proofs(like_macos):
    code = """
from forksat.forkstack.encodings.solving import refute
print(len({str(refute((2, 1, 3), 1, 1)) for _ in range(1000)}))
"""
    assert like_macos(code) == ["1"]
