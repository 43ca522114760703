import html
import re
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest

import forksat
from forksat.atlas import pages
from forksat.core.machine import INF
from proofs.rebuild import list_path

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


def test_every_link_is_to_a_file_and_a_place_in_the_atlas(atlas):
    texts = {page.name: page.read_text(encoding="utf-8") for page in atlas.glob("*.html")}
    for name, text in texts.items():
        links = set(re.findall('(?:href|src)="([^"]*)"', text)) - {"data:,"}
        assert links
        for target, _, place in (link.partition("#") for link in links):
            assert (atlas / (target or name)).is_file(), target
            assert not place or f'id="{place}"' in texts[target or name]
    assert 'Inverse class: <a href="F-inf-2.html">' in texts["F-2-inf.html"]


def test_a_new_atlas_has_the_same_bytes_and_touches_only_an_old_ones_files(atlas, cli):
    Path("site").mkdir()
    for name, data in {**contents(atlas), "notes.txt": b"mine", "F-7-7.html": b"mine"}.items():
        Path("site", name).write_bytes(data)
    Path("site/.forksat-atlas").write_bytes(contents(atlas)[".forksat-atlas"] + b"../kept\n")
    Path("kept").touch()
    assert cli("atlas", "-o", "site", "--max-capacity", 1, "--jobs", 2).code == 0
    smaller = contents("site")
    assert smaller.pop("notes.txt") == smaller.pop("F-7-7.html") == b"mine"
    assert Path("kept").exists()
    assert smaller == contents(forksat.write_atlas("again", max_capacity=1).parent)


def test_someone_elses_page_is_not_replaced(cli):
    Path("index.html").write_text("mine")
    outcome = cli("atlas", "-o", ".")
    assert (outcome.code, "was not written by an atlas" in outcome.err) == (2, True)
    assert Path("index.html").read_text() == "mine"


def test_a_certificate_that_is_not_valid_is_not_published(monkeypatch):
    def cut_short(s, t, certificate):
        basis = forksat.find_basis(s, t, certificate=certificate)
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
