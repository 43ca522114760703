"""Reading files, and files as Windows has them: open in other programs, and with its line ends."""

import gzip
import io
import lzma
import sys
import threading
import tracemalloc
from pathlib import Path

import pytest

import forksat
from forksat.runtime import files
from forksat.runtime.compression import read_unpacked
from tests.known import ROOT, windows_only


@windows_only
def test_a_file_that_is_open_for_a_moment_is_still_replaced():
    Path("file").write_text("old")
    threading.Timer(0.1, Path("file").open().close).start()  # noqa: SIM115
    files.write_lines("file", ["new"])
    assert Path("file").read_bytes() == b"new\n"


@windows_only
def test_a_file_that_stays_open_is_named_and_kept():
    Path("file").write_text("old")
    with Path("file").open(), pytest.raises(forksat.InputError, match=r"file: .* another program"):
        files.write_lines("file", ["new"])
    assert [path.read_text() for path in Path().iterdir()] == ["old"]


@pytest.mark.parametrize("name", ["format-1/inverted.jsonl.gz", "format-2/derived.jsonl.gz"])
def test_a_certificate_with_windows_line_ends_verifies(name):
    data = gzip.decompress((ROOT / "tests/data" / name).read_bytes())
    Path("c").write_bytes(b"\xef\xbb\xbf" + data.replace(b"\n", b"\r\n"))
    assert forksat.verify("c")


def test_a_checkpoint_with_windows_line_ends_resumes_to_the_same_bytes(cli, launch, true_bytes):
    (run := launch("-s3", "-t2")).kill()
    run.wait()
    Path("kept").write_bytes(Path("kept").read_bytes().replace(b"\n", b"\r\n"))
    outcome = cli("basis", "-s3", "-t2", "--checkpoint", "kept", "--certificate", "c.gz")
    assert ("resuming" in outcome.err, Path("c.gz").read_bytes()) == (True, true_bytes)


def test_exported_names_suit_every_file_system():
    names = forksat.export_refutations(ROOT / "tests/data/format-2/derived.jsonl.gz", "folder")
    assert len({name.lower() for name in names}) == len(names) > 100
    assert set("".join(names)).isdisjoint('<>:"/\\|?*')


@pytest.mark.parametrize("pack", [bytes, gzip.compress, lambda data: lzma.compress(data, preset=0)])
@pytest.mark.parametrize("name", ["file", "-"])
def test_a_short_file_is_read_in_little_memory(monkeypatch, pack, name):
    Path("file").write_bytes(pack(b"213\n"))
    with Path("file").open() as stream:
        monkeypatch.setattr(sys, "stdin", stream)
        tracemalloc.start()
        try:
            data = read_unpacked(name)
            _, peak = tracemalloc.get_traced_memory()
        finally:
            tracemalloc.stop()
    assert (data, peak < 2**21) == (b"213\n", True)


def test_the_size_limit_is_exact(monkeypatch):
    monkeypatch.setattr(files, "MAX_INPUT_BYTES", 200_000)
    assert files.bounded(io.BytesIO(bytes(200_000)), "f") == bytes(200_000)
    with pytest.raises(forksat.InputError, match="over the size limit of 200,000 bytes"):
        files.bounded(io.BytesIO(bytes(200_001)), "f")
