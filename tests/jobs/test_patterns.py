"""The theorem on arc patterns: how it is found, what it says, and what follows from it."""

import gzip
import shutil
from collections import Counter
from functools import cache
from itertools import product
from pathlib import Path
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import forksat
from forksat.core.machine import INF
from forksat.core.permutations import deletions, extensions, inverse
from forksat.forkstack import theorem as shipping
from forksat.forkstack.prover import trees
from forksat.forkstack.sorters.sampling import near_boundary
from forksat.forkstack.sorters.search import search
from proofs.rebuild import CLASSES, list_path
from tests.known import ROOT, arc_occurrences, boundary_cases, records_of

theorem = cache(forksat.load_patterns)


def test_the_search_proves_the_shipped_list_and_resumes_a_released_checkpoint(cli):
    shutil.copy(ROOT / "tests/data/format-2/patterns-checkpoint.jsonl", "kept")
    outcome = cli("patterns", "--json", "--certificate", "c", "--checkpoint", "kept")
    assert (outcome.code, outcome.record) == (0, theorem().to_json())
    assert ("20 of its 20 lines" in outcome.err, Path("kept").exists()) == (True, False)
    assert records_of("c")[0] == {"format": 2, "patterns": outcome.record["patterns"]}
    claim = cli("verify", "c", "--json").record["claim"]
    assert "none of the 99 stated arc patterns" in claim
    assert "longer than 2s + 2t + 7" in claim


@pytest.mark.slow
def test_any_number_of_workers_writes_the_same_theorem(cli):
    forksat.find_patterns(certificate="here")
    assert cli("patterns", "--jobs", 3, "--certificate", "there").code == 0
    assert Path("here").read_bytes() == Path("there").read_bytes()


def test_a_time_limit_gives_no_theorem(cli):
    outcome = cli("patterns", "--timeout", 0.2, "--certificate", "c")
    assert (outcome.code, outcome.out, Path("c").exists()) == (3, "", False)


def test_the_list_has_its_known_shape():
    assert Counter(len(each.arcs()) for each in theorem()) == {0: 52, 1: 34, 2: 10, 3: 2, 4: 1}
    assert forksat.ArcPattern((2, 3, 1, 4), (), ((1, 2), (2, 3))) in theorem()
    mirrored = {(inverse(perm), pops, pushes) for perm, pushes, pops in theorem()}
    assert mirrored == set(theorem())


def test_the_list_prints_for_a_reader():
    assert "\n4561237 push(1,5) push(2,6) pop(1,5) pop(2,6)" in str(theorem())
    assert "213^{(1,2)}_{(1,2)},\\allowbreak" in theorem().format("latex")
    assert "(1,5)(2,6)" in theorem()._repr_html_()


@pytest.mark.parametrize("length", [6, pytest.param(8, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("s", "t"), list(product([1, 2, 3, 4, INF], repeat=2)))
def test_containing_a_pattern_is_being_unsortable_by_exhaustive_search(s, t, length):
    level = [()]
    for _ in range(length):
        level = [perm for base in level for perm in extensions(base)]
        for perm in level:
            assert (theorem().occurrence(perm, s, t) is None) == (search(perm, s, t) is not None)


@pytest.mark.parametrize("count", [300, pytest.param(20_000, marks=pytest.mark.slow)])
def test_the_same_holds_near_the_boundary_for_larger_forks(count):
    rng, verdicts = Random(1), Counter()
    for _ in range(count):
        s, t = rng.choices([*range(1, 13), INF], k=2)
        # Made for slightly larger forks, an input is often unsortable for its arcs alone.
        perm = near_boundary(rng.randint(8, 22), s + rng.randrange(3), t + rng.randrange(3), rng)
        found = theorem().occurrence(perm, s, t)
        assert (found is None) == (search(perm, s, t) is not None), (perm, s, t)
        verdicts[found and bool(found[0].arcs())] += 1
    assert min(verdicts[None], verdicts[True], verdicts[False]) > count / 20


@given(boundary_cases(8), st.integers(1, 3), st.integers(1, 3))
def test_an_occurrence_is_the_first_by_the_definition(case, s, t):
    perm = case[0]
    held = [each for each in theorem() if any(arc_occurrences(perm, each, s, t))]
    found = theorem().occurrence(perm, s, t)
    assert (found and found[0]) == (held[0] if held else None)
    if found:
        assert tuple(perm[at - 1] for at in found[1]) in arc_occurrences(perm, held[0], s, t)


def test_the_bound_on_length_holds_and_is_met_with_an_unlimited_push():
    for s, t in CLASSES:
        longest = len(forksat.read_permutations(list_path(s, t))[-1])
        assert longest <= theorem().length_bound(s, t) <= 7 + sum(2 * c for c in (s, t) if c != INF)
        if s == INF and 3 <= t < INF:
            assert longest == theorem().length_bound(s, t) == 2 * t + 2


@pytest.mark.parametrize("capacity", [3, "inf"])
@pytest.mark.parametrize("line", [0, 1, 1000, -1])
def test_a_damaged_theorem_derives_nothing(cli, monkeypatch, capacity, line):
    lines = gzip.decompress(shipping.SHIPPED.read_bytes()).splitlines(keepends=True)
    del lines[line]
    Path("damaged").write_bytes(b"".join(lines))
    monkeypatch.setattr(shipping, "SHIPPED", Path("damaged").resolve())
    outcome = cli("basis", "-s", capacity, "--method", "patterns", "-t3", "--certificate", "c")
    assert (outcome.code, outcome.out, Path("c").exists()) == (3, "", False)


def test_a_derivation_that_misjudges_the_machine_proves_nothing(monkeypatch):
    monkeypatch.setattr(trees, "_is_sortable", lambda p, s, t: search(p, s, t - 1) is not None)
    with pytest.raises(forksat.Rejected):
        forksat.find_basis(3, 3, method="patterns", certificate="c")
    assert not Path("c").exists()


@pytest.mark.parametrize(("method", "version"), [("direct", 1), ("patterns", 2)])
def test_certify_takes_either_method(cli, method, version):
    line = ["certify", "list", "-s1", "--method", method, "--json", "--certificate", "c"]
    Path("list").write_text("2314 3124 3142")
    assert (cli(*line).record["certified"], records_of("c")[0]["format"]) == (True, version)
    Path("list").write_text("2314 3124")
    (problem,) = cli(*line).record["problems"]
    assert (problem["kind"], problem["permutation"]) == ("missing", [3, 1, 4, 2])
    for pattern, moves in zip(deletions((3, 1, 4, 2)), problem["deletions"], strict=True):
        forksat.replay(pattern, moves, 1)


def test_an_unknown_method_is_refused():
    with pytest.raises(forksat.InputError, match="the methods are patterns, direct"):
        forksat.find_basis(method="guess")


def test_the_sheet_draws_each_arc(cli):
    one = forksat.draw_patterns([forksat.ArcPattern((2, 1, 3), ((1, 2),))]).render("tikz").decode()
    assert ("{213,94,0}" in one, "{0,114,178}" in one) == (True, False)
    sheet = cli("draw", "--patterns", "--format", "tikz", "-o", "-").out
    arcs = sum(len(each.arcs()) for each in theorem())
    assert sheet.count("line width=0.9pt") == arcs * one.count("line width=0.9pt") > 0


def test_the_refutations_of_the_theorem_are_exported():
    names = forksat.export_refutations(ROOT / "tests/data/format-2/derived.jsonl.gz", "out")
    assert Counter(name.split("-")[0] for name in names) == {"case": 367, "pattern": 71}
    assert len(list(Path("out").iterdir())) == 3 * len(set(names)) == 3 * len(names)
    assert "pop(1,3), at (inf,inf)" in Path("out/pattern-54.cnf").read_text()
