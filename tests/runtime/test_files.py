"""Files as Windows has them: open in other programs, and with its line ends."""

import gzip
import threading
from pathlib import Path

import pytest

import forksat
from forksat.runtime import files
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
