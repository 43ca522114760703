import os
import re
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path

import pytest

import forksat
from forksat.cli.main import COMMANDS
from tests.known import posix_only

FORKSAT = [sys.executable, "-m", "forksat"]


def on_a_terminal(*arguments, **variables):
    reader, writer = os.openpty()
    environment = os.environ | {"TERM": "xterm", "NO_COLOR": ""} | variables
    subprocess.run([*FORKSAT, *arguments], stdout=writer, env=environment)
    output = os.read(reader, 10_000)
    os.close(reader)
    os.close(writer)
    return output


@posix_only
def test_colour_is_for_terminals_that_want_it(cli):
    assert b"\x1b[" in on_a_terminal("check", "35142")
    assert b"\x1b" not in on_a_terminal("check", "35142", NO_COLOR="1")
    assert b"\x1b" not in on_a_terminal("check", "35142", TERM="dumb")
    assert b"\x1b" not in on_a_terminal("check", "35142", "--json")
    assert "\x1b" not in cli("check", "35142").out


@posix_only
@pytest.mark.parametrize(
    ("line", "colour"),
    [
        ("check 21", b"32"),
        ("check 35142", b"31"),
        ("check 2314 -s2 -t2 --engine paper", b"31"),
        ("verify valid", b"32"),
        ("verify valid --list wrong", b"31"),
        ("certify wrong -s1 -t1", b"31"),
        ("basis -s1 -t1", b"32"),
        ("basis -s1 -t1 --max-length 3", None),
        ("crosscheck --max-length 2", b"32"),
    ],
)
def test_only_the_headline_has_a_colour_and_it_is_the_verdicts(line, colour):
    """The words "valid" and "proved" stand in what these print, whatever the verdict."""
    forksat.find_basis(1, 1, certificate="valid")
    Path("wrong").write_text("231")
    colours = re.findall(rb"\x1b\[(3[0-9])m", on_a_terminal(*line.split()))
    assert colours == ([colour] if colour else [])


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("check 35142", 0),
        ("export 236415 --encoding steps", 0),
        ("count -n 300", 0),
        ("check 2314 -s2 -t2 --engine paper", 1),
        ("--help", 0),
        ("check --help", 0),
        ("--version", 0),
    ],
)
def test_a_closed_pipe_changes_no_exit_code(line, code):
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([*FORKSAT, *line.split()], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (code, b"")


@pytest.mark.parametrize(("listed", "code"), [("213", 0), ("231", 1), ("233", 2)])
def test_nor_does_a_closed_pipe_for_warnings(listed, code):
    Path("list").write_text(f"A title\n{listed}")
    reader, writer = os.pipe()
    os.close(reader)
    line = [*FORKSAT, "certify", "list", "-s1", "-t1"]
    assert subprocess.run(line, stdout=writer, stderr=writer).returncode == code
    os.close(writer)


@pytest.mark.parametrize("command", COMMANDS)
def test_help_gives_an_example(cli, command):
    assert f"forksat {command}" in cli(command, "--help").out.partition("Example:")[2]
    assert f"\n  {command} " in cli("--help").out


def shown(result):
    pieces = []
    parser = HTMLParser()
    parser.handle_data = pieces.append
    parser.feed(result._repr_html_())
    return pieces


def test_results_in_a_notebook():
    assert shown(forksat.check("21"))[:7] == [
        "21 is sortable at (inf,inf), by greedy and sat.",
        *["move", "input", "working", "output", "start", "21"],
    ]
    assert "[3] [5] [1] [4] [2]" in shown(forksat.check("35142"))[1]
    assert shown(forksat.find_basis(1, "inf"))[-3:] == ["4", "3", "2314, 3124, 3142"]
    assert shown(forksat.certify(["231"], 1, 1))[-2].startswith("sortable: 231")
    assert "2314 is sortable" in str(shown(forksat.crosscheck(2, 2, max_length=4, engine="paper")))
    Path("&amp;").write_text("{}")
    assert shown(forksat.verify("&amp;"))[0].startswith("&amp;: REJECTED")


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii", "utf-8"])
def test_a_redirected_document_has_the_bytes_of_the_file_in_any_code_page(cli, encoding):
    def printed(*line):
        environment = os.environ | {"PYTHONIOENCODING": encoding}
        return subprocess.check_output([*FORKSAT, *line], env=environment)

    for line in (["export", "213"], ["draw", "21", "--format", "svg", "--title", "π ≠ é"]):
        cli(*line, "-o", "file")
        assert printed(*line, "-o", "-") == Path("file").read_bytes()
    cli("check", "21", "--certificate", "π.jsonl")
    assert b".jsonl: valid" in printed("verify", "π.jsonl")
