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
from tests.known import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("*/*.md"))]
PAGES = [page for page in PAGES if not page.parent.name.startswith(".")]
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text_of(name):
    return (ROOT / "docs" / name).read_text()


def pages_with(language):
    pages = [page for page in PAGES if f"```{language}" in page.read_text()]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture
def shell(monkeypatch):
    """Runs a line as if in the checkout, and returns its exit code and all that it prints."""
    for folder in ("proofs", "examples"):
        Path(folder).symlink_to(ROOT / folder)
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
    for block in re.findall("```console\n(.*?)```", page.read_text(), re.DOTALL):
        for line, shown in re.findall(r"^\$ (.*)\n((?:[^$\n].*\n|\$\S.*\n)*)", block, re.MULTILINE):
            printed = shell(line)[1]
            assert doctest.OutputChecker().check_output(shown, printed, LOOSELY), (line, printed)


@pages_with("pycon")
def test_the_python_sessions_run(page, shell):
    results = doctest.testfile(str(page), module_relative=False, optionflags=LOOSELY)
    assert (results.failed, results.attempted > 0) == (0, True)


def test_the_examples_in_the_help_run(cli, shell):
    helps = [cli(command, "--help").out.partition("Example:")[2] for command in main.COMMANDS]
    examples = "\n".join(text.partition("Options:")[0] for text in helps)
    lines = [line.strip() for line in examples.splitlines() if line.strip()]
    # These two are long, and have tests of their own.
    lines.remove("forksat audit")
    lines.remove("forksat patterns --certificate patterns.jsonl.gz")
    for line in lines:
        code, printed = shell(line)
        assert code == ("DISAGREEMENT" in printed), (line, printed)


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


def test_the_references_name_every_page_option_and_public_name():
    readme = (ROOT / "README.md").read_text()
    assert [page for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in readme] == []
    commands = [main.forksat.get_command(None, name) for name in main.COMMANDS]
    options = [p for command in commands for p in command.params if isinstance(p, click.Option)]
    flags = {flag for option in options for flag in option.opts}
    assert flags <= set(re.findall("-[a-z-]+", text_of("commands.md")))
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


def test_the_picture_in_the_readme_is_current():
    def words(svg):
        return re.findall(">([^<>\n]+)</text>", svg)

    assert words(text_of("run.svg")) == words(forksat.draw("236415").render().decode()) != []


def test_the_citation_is_for_this_version():
    assert f"\nversion: {forksat.__version__}\n" in (ROOT / "CITATION.cff").read_text()
