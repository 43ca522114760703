"""Trouble with the checkpoint in the cache is a warning. The run goes on to its verdict."""

import subprocess
import sys
from pathlib import Path

import pytest

from forksat.certificates.checkpoint import cached_checkpoint
from tests.known import posix_only

CACHED = Path(".cache/forksat/U-3-2-all.checkpoint")
BASIS = ["basis", "-s3", "-t2", "--method", "direct"]


@pytest.mark.parametrize(
    "header", [b"\0" * 40, b'{"checkpoint":1,"s":3,"t":7,"complete_to":"all"}']
)
def test_a_damaged_header_costs_no_finished_case(cli, launch, true_bytes, header):
    launch("-s3", "-t2").kill()
    CACHED.parent.mkdir(parents=True)
    CACHED.write_bytes(b"\n".join([header, *Path("kept").read_bytes().split(b"\n")[1:11], b""]))
    outcome = cli(*BASIS, "--certificate", "c.gz")
    assert (outcome.code, "was damaged" in outcome.err, CACHED.exists()) == (0, True, False)
    assert "10 of its 10 lines" in outcome.err
    assert Path("c.gz").read_bytes() == true_bytes


def test_the_same_file_is_refused_and_left_alone_if_the_user_names_it(cli):
    CACHED.parent.mkdir(parents=True)
    CACHED.write_text("my thesis\n")
    outcome = cli(*BASIS, "--checkpoint", CACHED)
    assert (outcome.code, CACHED.read_text()) == (2, "my thesis\n")


@pytest.mark.parametrize("obstacle", [".cache", ".cache/forksat/U-1-1-all.checkpoint/file"])
def test_a_cache_that_cannot_be_used_is_done_without(cli, obstacle):
    Path(obstacle).parent.mkdir(parents=True, exist_ok=True)
    Path(obstacle).write_text("mine")
    outcome = cli("basis", "-s1", "-t1")
    assert (outcome.code, "keeps no checkpoint" in outcome.err) == (0, True)
    assert Path(obstacle).read_text() == "mine"


@pytest.mark.parametrize(
    ("room", "warning"), [(0, "keeps no checkpoint"), (500, "the run goes on")]
)
def test_a_full_cache_disk_gives_one_warning(cli, room, warning):
    resource = pytest.importorskip("resource")
    line = ["basis", "-s2", "-t3", "--method", "patterns"]
    run = subprocess.run(
        [sys.executable, "-B", "-m", "forksat", *line],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
        capture_output=True,
        text=True,
    )
    (said,) = run.stderr.splitlines()
    assert (run.returncode, warning in said, list(CACHED.parent.iterdir())) == (0, True, [])
    assert run.stdout == cli(*line).out


@posix_only
@pytest.mark.parametrize("content", [None, "my thesis\n", ""])
def test_a_link_in_the_cache_is_not_followed(cli, content):
    CACHED.parent.mkdir(parents=True)
    CACHED.symlink_to(Path("mine").absolute())
    if content is not None:
        Path("mine").write_text(content)
    outcome = cli(*BASIS)
    assert (outcome.code, "is a symbolic link" in outcome.err, CACHED.is_symlink()) == (0, 1, 1)
    assert (Path("mine").read_text() if Path("mine").exists() else None) == content


def test_the_cache_is_the_systems_own_unless_a_run_was_begun_in_the_home_folder(monkeypatch):
    monkeypatch.delenv("XDG_CACHE_HOME")
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(Path.cwd()))
    monkeypatch.setattr("platformdirs.user_cache_path", lambda name, **_: Path("Caches", name))
    monkeypatch.setattr(sys, "platform", "darwin")
    assert Path(cached_checkpoint("x")) == Path("Caches/forksat/x.checkpoint")
    CACHED.parent.mkdir(parents=True)
    CACHED.touch()
    assert Path(cached_checkpoint(CACHED.stem)) == CACHED.absolute()
