from collections import Counter
from itertools import combinations
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import pytest

import forksat
from forksat.networks.descriptions import as_network
from forksat.networks.sampling import random_sortable
from forksat.pictures.networks import diagram
from forksat.pictures.scene import COOL, WARM, WHITE, Box, Dot, Label
from tests.networks.plain import random_network

ODD_FILE = "&infinite $x_1$.toml"
ODD_NETWORK = """
containers = {a_b = {capacity = 2, avoids = [[1, 2, 3]]}}
moves = [{from = "input", to = "a_b"}, {from = "a_b", to = "output", while_empty = ["input"]}]
"""


def marks(drawn, kind):
    return [mark for mark in drawn.marks if type(mark) is kind]


def svg_texts(name):
    return [node.text for node in ElementTree.parse(name).iterfind(".//{*}text")]


@pytest.mark.parametrize("seed", range(40))
def test_a_picture_has_every_container_move_and_state(seed):
    rng = Random(seed)
    network = as_network(random_network(rng))
    plan = diagram(network)
    boxes = marks(plan, Box)
    assert len(boxes) == len(network.names) + 2
    for a, b in combinations(boxes, 2):
        assert a.x + a.width < b.x or b.y + b.height < a.y
    labels = ", ".join(label.text for label in marks(plan, Label) if label.colour == COOL)
    assert sorted(map(int, labels.split(", "))) == list(range(1, len(network.rules.moves) + 1))

    perm = random_sortable(network.rules, 5, rng)
    run = forksat.check(perm, machine=network).moves
    drawn = forksat.draw(perm, machine=network)._scene
    entries = [x for x in marks(drawn, Label) if x.text.isdigit() and x.colour != COOL]
    assert Counter(int(label.text) for label in entries) == dict.fromkeys(perm, len(run) + 1)
    assert sum(label.colour == WHITE for label in entries) >= len(run)
    assert all(0 <= x.x <= drawn.width and 0 <= x.y <= drawn.height for x in drawn.marks)


def test_an_obstruction_is_marked_and_a_long_input_is_a_plot():
    dots = marks(forksat.draw("13425", machine="stack")._scene, Dot)
    assert [dot.colour == WARM for dot in dots] == [False, True, True, True, False]
    assert len(marks(forksat.draw(range(1, 22), machine="stack")._scene, Dot)) == 21


@pytest.mark.parametrize("name", ["a.svg", "a.pdf", "a.png", "a.tex"])
@pytest.mark.parametrize("what", ["312", "231", "--basis"])
def test_each_format_is_written(cli, name, what):
    assert cli("draw", what, "-m", "stack", "-o", name) == (0, "", "")
    assert Path(name).stat().st_size


def test_a_users_names_stay_text(cli):
    Path(ODD_FILE).write_text(ODD_NETWORK)
    for name in ("a.svg", "a.tex"):
        assert cli("draw", 21, "-m", ODD_FILE, "-o", name).code == 0
    texts = svg_texts("a.svg")
    assert {
        "a_b",
        "holds 2",
        "avoids 123",
        "(2) first of a_b to output, while input is empty",
    } < set(texts)
    assert any(ODD_FILE in text for text in texts)
    tikz = Path("a.tex").read_text()
    assert (r"{a\_b}" in tikz, r"\&infinite \$x\_1\$" in tikz, "a_b" in tikz) == (True, True, False)


def test_the_caption_of_a_sheet_says_how_far_it_is_the_basis(cli):
    def caption(*arguments):
        assert cli("draw", "--basis", *arguments, "-o", "a.svg").code == 0
        return " ".join(reversed(svg_texts("a.svg")))

    Path("list.txt").write_text("231")
    assert "checked to length 5 only" in caption("-m", "deque", "--max-length", 5)
    assert "proved complete" in caption("list.txt", "-m", "stack")
    assert 'is not the basis of "queue"' in caption("list.txt", "-m", "queue")


@pytest.mark.parametrize("option", ["--kind path", "--explain", "--fewest-moves", "--patterns"])
def test_the_forkstacks_options_are_refused_by_name(cli, option):
    outcome = cli("draw", 21, "-m", "stack", *option.split(), "-o", "a.svg")
    assert (outcome.code, f"only the forkstack has {option}" in outcome.err) == (2, True)
