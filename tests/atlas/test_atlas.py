import html
import re
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest

import forksat
from forksat.atlas import pages
from forksat.core.machine import INF
from forksat.networks.known import KNOWN
from proofs.rebuild import list_path
from tests.known import ROOT
from tests.networks.plain import BASES, REFERENCE

CLASSES = list(product((1, 2, INF), repeat=2))


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_the_published_lists_and_counts_are_those_of_the_proofs_and_of_exhaustive_counting(atlas):
    for s, t in CLASSES:
        page = (atlas / f"F-{s}-{t}.html").read_text(encoding="utf-8")
        proved = forksat.read_permutations(list_path(s, t))
        copies = re.findall(r"<textarea[^>]*>(.*?)</textarea>", page, re.DOTALL)
        assert [forksat.as_permutations(html.unescape(text)) for text in copies] == [proved] * 3
        assert list(map(forksat.as_permutation, re.findall(r"</svg>([\d ]+)</li>", page))) == proved
        assert forksat.verify(atlas / f"U-{s}-{t}.jsonl.gz", listed=proved)

        counts = list(map(str, forksat.count(9, s, t, method="exhaustive")))
        assert re.search('id="counts">([^<]*)', page)[1].split(", ")[:10] == counts
        b_file = (atlas / f"b-{s}-{t}.txt").read_text().splitlines()
        assert b_file[:10] == [f"{length} {number}" for length, number in enumerate(counts)]


@pytest.mark.parametrize(
    ("machine", "marks"),
    [
        ("stack or queue", {"certificate", "Coq"}),
        ("pop-stack or bypass", {"certificate"}),
        ("increasing-stack then stack", {"certified to length 13"}),
    ],
)
def test_a_networks_page_has_its_list_and_counts_and_claims_no_more(atlas, machine, marks):
    (known,) = (known for known in KNOWN if known.description == machine)
    name, certificate, b_file = pages.network_files(known)
    page = (atlas / name).read_text(encoding="utf-8")
    plotted = re.findall(r"</svg>([\d ]+)</li>", page)
    assert tuple(map(forksat.as_permutation, plotted)) == BASES[machine]
    assert forksat.verify(atlas / certificate, listed=BASES[machine], machine=machine)
    counts = list(map(str, REFERENCE[machine]["counts"]))
    assert re.search('id="counts">([^<]*)', page)[1].split(", ")[:9] == counts
    assert (atlas / b_file).read_text().split()[1:18:2] == counts
    assert set(re.findall('#grounds">([^<]*)', page)) == {*marks, "enumerated"}
    assert ("complete only to that length" in page) == (known.max_length is not None)

    front = (atlas / "index.html").read_text(encoding="utf-8")
    row = front.partition(f'href="{name}"')[2].partition("</tr>")[0]
    assert set(re.findall('#grounds">([^<]*)', row)) == marks


def test_the_known_machines_are_those_of_the_reference_and_of_coq():
    stated = {known.description: (known.oeis, known.max_length or "all") for known in KNOWN}
    assert stated == {
        name: (REFERENCE[name]["oeis"], REFERENCE[name]["complete_to"]) for name in BASES
    }
    theorems = (ROOT / "proofs/coq/Theorems.v").read_text(encoding="utf-8")
    assert sum(known.in_coq for known in KNOWN) == theorems.count("by_network_checker")


def test_every_link_is_to_a_file_and_a_place_in_the_atlas(atlas):
    texts = {page.name: page.read_text(encoding="utf-8") for page in atlas.glob("*.html")}
    for name, text in texts.items():
        links = set(re.findall('(?:href|src)="([^"]*)"', text)) - {"data:,"}
        links -= set(re.findall(r'<a href="(https://oeis.org/A\d{6})"', text))
        assert links
        for target, _, place in (link.partition("#") for link in links):
            assert (atlas / (target or name)).is_file(), target
            assert not place or f'id="{place}"' in texts[target or name]
    assert 'Inverse class: <a href="F-inf-2.html">' in texts["F-2-inf.html"]


def test_a_new_atlas_has_the_same_bytes_and_touches_only_an_old_ones_files(atlas, cli):
    Path("site").mkdir()
    mine = dict.fromkeys(["notes.txt", "F-7-7.html", "network-deque.html"], b"mine")
    for name, data in (contents(atlas) | mine).items():
        Path("site", name).write_bytes(data)
    Path("site/.forksat-atlas").write_bytes(contents(atlas)[".forksat-atlas"] + b"../kept\n")
    Path("kept").touch()
    assert cli("atlas", "-o", "site", "--max-capacity", 1, "--jobs", 2).code == 0
    smaller = contents("site")
    assert {name: smaller.pop(name) for name in mine} == mine
    assert ("network-stack.html" in smaller, "network-stack-or-queue.html" in smaller) == (
        True,
        False,
    )
    assert Path("kept").exists()
    assert smaller == contents(forksat.write_atlas("again", max_capacity=1).parent)


def test_someone_elses_page_is_not_replaced(cli):
    Path("index.html").write_text("mine")
    outcome = cli("atlas", "-o", ".")
    assert (outcome.code, "was not written by an atlas" in outcome.err) == (2, True)
    assert Path("index.html").read_text() == "mine"


@pytest.mark.parametrize("of_network", [False, True])
def test_a_certificate_that_is_not_valid_is_not_published(monkeypatch, of_network):
    def cut_short(*forks, certificate, **options):
        basis = forksat.find_basis(*forks, certificate=certificate, **options)
        if (basis.network is not None) == of_network:
            certificate.write_bytes(certificate.read_bytes()[:-20])
        return basis

    monkeypatch.setattr(pages, "find_basis", cut_short)
    with pytest.raises(forksat.Rejected, match="is not valid"):
        forksat.write_atlas("site", max_capacity=1)
    assert list(contents("site")) == [".forksat-atlas"]


def test_a_time_limit_is_undecided_and_publishes_nothing(cli):
    assert cli("atlas", "-o", "site", "--timeout", 0.5).code == 3
    assert not Path("site/index.html").exists()


def test_text_is_escaped():
    known = pages.gather((1, 1))
    known = replace(known, function=replace(known.function, growth_rate="<script>"))
    assert "&lt;script&gt;" in pages.class_page((1, 1), known, [1, INF])
