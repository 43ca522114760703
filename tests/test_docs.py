"""The manual is run, and compared with the product that it describes."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import click
import pytest
import sympy

import forksat
import forksat.counting
from forksat.cli import main
from forksat.limits import LIMITS
from tests.known import ROOT, write_shown_files

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("*/*.md"))]
PAGES = [page for page in PAGES if not page.parent.name.startswith(".")]
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
LONG_EXAMPLES = ("forksat audit", "patterns --certificate patterns.jsonl.gz", "--max-length 12")
"""The ends of the examples that take long, and have tests of their own."""


def text_of(name):
    return (ROOT / "docs" / name).read_text()


def pages_with(language):
    pages = [page for page in PAGES if f"```{language}" in page.read_text()]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture
def shell(monkeypatch):
    """Runs a line in an empty folder, and returns its exit code and all that it prints."""
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)

    def run(line):
        for tool in ("cadical", "perl"):
            if tool in line and not shutil.which(tool):
                pytest.skip(f"{tool} is not installed")
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        result = subprocess.run(line, shell=True, **pipes)
        return result.returncode, result.stdout

    return run


@pages_with("console")
def test_the_command_lines_print_what_is_shown(page, shell):
    """A line exits 0, unless a comment on it gives its code."""
    write_shown_files(page, Path())
    for block in re.findall("```console\n(.*?)```", page.read_text(), re.DOTALL):
        for line, shown in re.findall(r"^\$ (.*)\n((?:[^$\n].*\n|\$\S.*\n)*)", block, re.MULTILINE):
            code, printed = shell(line)
            stated = re.search(r"# exit (\d+)$", line)
            assert code == (int(stated[1]) if stated else 0), (line, printed)
            assert doctest.OutputChecker().check_output(shown, printed, LOOSELY), (line, printed)


@pages_with("pycon")
def test_the_python_sessions_run(page, shell):
    write_shown_files(page, Path())
    results = doctest.testfile(str(page), module_relative=False, optionflags=LOOSELY)
    assert (results.failed, results.attempted > 0) == (0, True)


@pytest.mark.parametrize("command", [name for name in main.COMMANDS if name != "decode"])
def test_the_examples_in_the_help_run(cli, shell, command):
    def examples(name):
        text = cli(name, "--help").out.partition("Example:")[2].partition("Options:")[0]
        return [line.strip() for line in text.splitlines() if line.strip()]

    lines = examples(command) + (examples("decode") if command == "export" else [])
    assert lines
    for line in lines:
        if not line.endswith(LONG_EXAMPLES):
            code, printed = shell(line)
            assert code == ("DISAGREEMENT" in printed), (line, printed)


def test_the_help_cuts_no_summary_and_a_mistyped_command_gets_a_suggestion(cli):
    text = cli("--help").out
    assert "A forkstack has" in text
    assert "...\n" not in text.partition("Commands:")[2]
    outcome = cli("cretify", "list")
    assert (outcome.code, "Did you mean 'certify'?" in outcome.err) == (2, True)


def test_verify_on_a_list_points_to_certify(cli):
    outcome = cli("verify", ROOT / "proofs/U-1-1.txt")
    assert (outcome.code, "Try: forksat certify" in outcome.err) == (1, True)


def test_the_table_of_limits_is_current():
    table = text_of("commands.md").partition("## Limits")[2]
    rows = [f"| {work} | {quantity} | {most:,} |" for most, quantity, work in LIMITS.values()]
    assert re.findall(r"^\|.*", table.replace("`", ""), re.M)[2:] == rows


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_leads_somewhere(page):
    prose = re.sub("```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
    links = re.findall(r"\]\((?!https:)([^)#]*)(?:#([^)]*))?\)", prose)
    for name, anchor in links:
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def options_of(command):
    """The spellings of each option."""
    parameters = main.forksat.get_command(None, command).params
    return [set(each.opts) for each in parameters if isinstance(each, click.Option)]


def flags_in(text):
    quoted = " ".join(re.findall("`([^`]+)`", text))
    return set(re.findall(r"(?<!\S)--?[a-z][a-z-]*", quoted))


def commands_in(text):
    return [name for name in re.findall(r"`(\w+)[^`]*`", text) if name in main.COMMANDS]


def documented_flags(page):
    """Each flag, with the commands that it is given for: by its row, or else by its heading."""
    for section in re.sub("```.*?```", "", page, flags=re.DOTALL).split("\n## ")[1:]:
        in_heading = commands_in(section.partition("\n")[0])
        for passage in re.split(r"\n(?=[|\n])", section):
            first_cell_or_for = re.findall(r"(?:^\| |\| for )(`[^`]+`)", passage)
            in_row = commands_in(" ".join(first_cell_or_for))
            yield from ((flag, in_row or in_heading) for flag in sorted(flags_in(passage)))


def misplaced_flags(page):
    """Flags given for commands that lack them. One under no command must belong to three."""
    for flag, commands in documented_flags(page):
        takers = {name for name in main.COMMANDS if flag in set().union(*options_of(name))}
        if not (takers & set(commands) if commands else len(takers) >= 3):
            yield flag, commands


def test_each_flag_is_documented_under_a_command_that_has_it():
    assert list(misplaced_flags(text_of("commands.md"))) == []


@pytest.mark.parametrize(
    ("after", "line", "misplaced"),
    [
        ("## `patterns`", "It takes `--coq`.", ("--coq", ["patterns"])),
        ("## `check PERM...`", "| `--digits N` | digits |", ("--digits", ["check"])),
        ("## `count -n N`, `gf`", "| `count` | `--terms N` | terms |", ("--terms", ["count"])),
        (
            "## `basis`, `certify FILE`",
            "| `--format` | for `certify`: |",
            ("--format", ["certify"]),
        ),
        ("## Shared options", "| `--explain` | why |", ("--explain", [])),
    ],
)
def test_a_flag_under_the_wrong_command_is_noticed(after, line, misplaced):
    page = text_of("commands.md").replace(after, f"{after}\n\n{line}")
    assert list(misplaced_flags(page)) == [misplaced]


def test_the_references_name_every_page_option_and_public_name():
    readme = (ROOT / "README.md").read_text()
    assert [page for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in readme] == []
    flags = {flag for name in main.COMMANDS for option in options_of(name) for flag in option}
    assert flags <= {flag for flag, _ in documented_flags(text_of("commands.md"))}
    assert set(forksat.__all__) <= set(re.findall(r"\w+", text_of("api.md")))
    assert set(forksat.counting.__all__) <= set(re.findall(r"\w+", text_of("counting.md")))


def test_the_table_of_counts_is_current():
    rows = re.findall(r"^\| ([0-9]|inf) \| ([0-9]|inf) \| (.*) \|$", text_of("counting.md"), re.M)
    assert len(rows) >= 10
    for s, t, cells in rows:
        counts, gf = forksat.count(12, s, t), forksat.generating_function(s, t, digits=6)
        figures = [*(f"{counts[n]:,}" for n in (5, 6, 7, 8, 10, 12)), len(gf.coefficients) - 1]
        assert cells.split(" | ") == list(map(str, [*figures, gf.radius, gf.growth_rate]))


def test_the_equation_for_unlimited_forks_is_current():
    f = sympy.Symbol("f")
    rows = re.findall("^([0-9]):  (.*)", text_of("counting.md"), re.MULTILINE)
    printed = sum(f ** int(k) * sympy.parse_expr(row, transformations="all") for k, row in rows)
    assert sympy.expand(printed - forksat.generating_function().to_sympy()) == 0


def test_the_pictures_in_the_manual_are_current():
    def words(svg):
        return re.findall(">([^<>\n]+)</text>", svg)

    assert words(text_of("run.svg")) == words(forksat.draw("236415").render().decode()) != []
    arcs = forksat.draw_patterns(each for each in forksat.load_patterns() if each.arcs())
    assert words(text_of("arcs.svg")) == words(arcs.render().decode())


def test_the_citation_is_for_this_version():
    assert f"\nversion: {forksat.__version__}\n" in (ROOT / "CITATION.cff").read_text()
