import re
import subprocess
from collections import Counter
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import matplotlib
import pytest
from hypothesis import given, settings

import forksat
from forksat.forkstack.sorters.sampling import random_sortable
from forksat.pictures import picture, scene
from forksat.pictures.scene import COOL, WARM, Box, Dot, Label, Line
from tests.known import BASES, ROOT, boundary_cases, needs

HOSTILE = r"<b>&amp; $x^2$ \input{/x} 100% a_b #1 ~ -- }"


def shapes(drawn, kind):
    return [shape for shape in drawn._scene.marks if type(shape) is kind]


def svg_texts(data):
    return [node.text for node in ElementTree.fromstring(data).iterfind(".//{*}text")]


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.svg", b"<?xml"),
        ("a.pdf", b"%PDF"),
        ("a.PNG", b"\x89PNG"),
        ("a.tex", b"% Needs"),
        ("a.tikz", b"% Needs"),
    ],
)
@pytest.mark.parametrize("what", [["236415"], ["35142"], ["21", "--kind", "path"], [""]])
def test_each_format_is_written_and_is_the_same_every_time(cli, name, start, what):
    assert cli("draw", *what, "-o", name) == (0, "", "")
    first = Path(name).read_bytes()
    cli("draw", *what, "-o", name)
    assert first.startswith(start)
    assert Path(name).read_bytes() == first


@settings(max_examples=40)
@given(boundary_cases(40))
def test_a_picture_shows_the_evidence_and_nothing_leaves_the_page(case):
    perm, decision = case[0], forksat.check(*case)
    plot = forksat.draw(*case, kind="plot")
    dots = sorted(shapes(plot, Dot))
    heights = sorted(dot.y for dot in dots)
    assert tuple(heights.index(dot.y) + 1 for dot in dots) == perm
    marked = tuple(at for at, dot in enumerate(dots, 1) if dot.colour == scene.WARM)
    assert marked == (decision.obstruction.positions if decision.obstruction else ())

    drawn = [plot]
    if decision:
        drawn += [run := forksat.draw(*case, kind="run"), path := forksat.draw(*case, kind="path")]
        entries = [label for label in shapes(run, Label) if label.text.isdigit()]
        frames = len(decision.moves) + 1
        assert Counter(int(label.text) for label in entries) == dict.fromkeys(perm, frames)
        fills = Counter(box.fill for box in shapes(run, Box))
        assert fills[scene.WARM] == fills[scene.COOL] == len(perm)
        # The legend is at the foot.
        steps = [line for line in shapes(path, Line) if line.dx and line.dy and line.y > 15]
        unit = sum(line.dx for line in steps) / (2 * len(perm))
        signed = [size if kind == "push" else -size for kind, size in decision.moves]
        assert [round(line.dy / unit) for line in steps] == signed
    for width, height, parts in (each._scene for each in drawn):
        assert all(0 <= part.x <= width and 0 <= part.y <= height for part in parts)


def test_a_long_run_is_drawn_as_a_path_with_its_entries():
    perm = random_sortable(40, forksat.INF, forksat.INF, Random(1))
    drawn = forksat.draw(perm)
    assert drawn._scene == forksat.draw(perm, kind="path")._scene
    labels = sorted(shapes(drawn, Label))
    rows = sorted({label.y for label in labels})[1:3]
    popped, pushed = ([int(label.text) for label in labels if label.y == y] for y in rows)
    assert (tuple(pushed), sorted(popped)) == (perm, list(range(1, 41)))
    assert any("(∞,∞)" in label.text for label in labels)


def test_the_names_on_a_sheet_stay_under_their_plots():
    drawn = forksat.draw_basis(forksat.read_permutations(ROOT / "proofs/U-inf-5.txt"))
    names = [label for label in shapes(drawn, Label) if label.text.replace(" ", "").isdigit()]
    for box, label in zip(shapes(drawn, Box), names, strict=True):
        assert label.size >= 5
        assert scene.text_width(label.text, label.size) <= box.width + 1e-6


def test_a_run_reads_as_the_table_does():
    labels = shapes(forksat.draw("213", 2, 2, title=""), Label)
    names = [label for label in labels if re.fullmatch("start|p[a-z]+ [0-9]", label.text)]
    in_reading_order = [label.text for label in sorted(names, key=lambda at: (-at.y, at.x))]
    assert in_reading_order == ["start", *(f"{m} {k}" for m, k in forksat.check("213", 2, 2).moves)]
    first = [label for label in labels if label.text.isdigit() and label.x < 20]
    assert [label.text for label in sorted(first, key=lambda at: -at.y)][:3] == ["2", "1", "3"]


def test_a_sheet_names_every_member(cli):
    Path("list").write_text(str(forksat.Basis(2, 2, BASES[2, 2], "all")))
    outcome = cli("draw", "--basis", "list", "--format", "svg", "-o", "-")
    names = filter(str.isdigit, svg_texts(outcome.out))
    assert sorted(names) == sorted("".join(map(str, p)) for p in BASES[2, 2])
    assert len(shapes(forksat.draw_basis(BASES[2, 2]), Dot)) == sum(map(len, BASES[2, 2]))
    assert forksat.draw_basis([]).render("png").startswith(b"\x89PNG")


def test_a_title_stays_text_whatever_matplotlib_is_set_to():
    with matplotlib.rc_context({"text.usetex": True}):
        svg = forksat.draw("21", title=HOSTILE + "\0\x1b\udc80")._repr_svg_()
    assert set(HOSTILE.split()) <= set(" ".join(svg_texts(svg)).split())
    tikz = forksat.draw("21", title=HOSTILE).render("tikz").decode()
    assert r"\input" not in tikz
    assert r"\$x\textasciicircum{}2\$ \textbackslash{}input\{/x\}" in tikz


@needs("pdflatex")
def test_latex_accepts_the_pictures_and_the_lists():
    pictures = [forksat.draw("236415", kind=kind, title=HOSTILE) for kind in ("run", "path")]
    pictures += [forksat.draw("35142"), forksat.draw_basis(BASES[2, 2], title="U(∞,∞)")]
    body = [each.render("tikz").decode() for each in pictures]
    body.append(forksat.Basis(3, 3, BASES[3, 3], "all").format("latex"))
    preamble = r"\documentclass{article}\usepackage{tikz}\begin{document}"
    Path("page.tex").write_text("\n\n".join([preamble, *body, r"\end{document}"]))
    result = subprocess.run(["pdflatex", "-halt-on-error", "page"], capture_output=True, input=b"")
    assert result.returncode == 0, result.stdout[-500:]


def test_tikz_needs_no_matplotlib(cli, monkeypatch):
    monkeypatch.setattr(picture, "find_spec", lambda _: None)
    outcome = cli("draw", "21", "-o", "a.svg")
    assert (outcome.code, "pip install matplotlib" in outcome.err, Path("a.svg").exists()) == (
        2,
        True,
        False,
    )
    assert cli("draw", "21", "-o", "a.tex").code == 0
    assert forksat.draw("21")._repr_svg_() is None


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("35142 --kind run -o a.svg", "unsortable at (inf,inf), so it has no run"),
        ("35142 --kind path -o a.svg", "has no path"),
        ("21 -o a.gif", "end it with .svg"),
        ("21 -o nowhere/a.svg", "cannot write"),
        ("21 -o - --format png", "standard output"),
        ("21 312 -o a.svg", "one permutation, not 2"),
        ("-o a.svg", "one permutation, not 0"),
        ("21", "--output"),
        ("--basis missing -o a.svg", "cannot read missing"),
        ("--basis list --kind plot -o a.svg", "--basis takes only"),
        (",".join(map(str, range(1, 62))) + " --kind run -o a.svg", "run is 60"),
        (",".join(map(str, range(1, 202))) + " -o a.svg", "is 200"),
    ],
)
def test_bad_requests_leave_the_old_file(cli, line, cause):
    Path("a.svg").write_text("old")
    outcome = cli("draw", *line.split())
    assert (outcome.code, Path("a.svg").read_text()) == (2, "old")
    assert cause in outcome.err


def words_in(picture):
    return [label.text for label in shapes(picture, Label)]


def test_the_path_has_a_legend_and_lists_each_lift_from_its_top():
    labels = shapes(forksat.draw("236415", kind="path", title=""), Label)
    assert {"push", "pop"} <= {label.text for label in labels}
    row = next(label.y for label in labels if label.text == "6" and label.colour == COOL)
    assert "".join(label.text for label in labels if label.y == row) == "654123"


def test_sheets_have_a_caption_and_groups(cli):
    words = words_in(forksat.draw_basis(forksat.find_basis(2, 2)))
    assert {"1 of length 4", "8 of length 5"} <= set(words)
    assert any(word.startswith("U(2,2): 9 minimal") for word in words)
    assert {"47 with arcs", "52 without"} <= set(
        words_in(forksat.draw_patterns(forksat.load_patterns()))
    )

    def tikz(*arguments):
        return cli("draw", "--basis", *arguments, "--format", "tikz", "-o", "-").out

    Path("list").write_text("213")
    assert tikz("-s", 1, "-t", 1) == tikz("list", "-s", 1, "-t", 1)
    assert "is not U(1{,}2)" in tikz("list", "-s", 1, "-t", 2)
    assert "1 permutation" in tikz("list")


def test_explain_marks_the_arc_pattern_and_its_arcs():
    plain, explained = (forksat.draw("43215", 2, 3, explain=flag) for flag in (False, True))
    assert sum(dot.colour == WARM for dot in shapes(explained, Dot)) < sum(
        dot.colour == WARM for dot in shapes(plain, Dot)
    )
    assert {WARM, COOL} <= {line.colour for line in shapes(explained, Line)}
