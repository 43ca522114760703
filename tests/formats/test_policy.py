"""What is skipped is said, and a list is approved only if nothing skipped could change it."""

import json
from collections.abc import Sequence
from pathlib import Path

import permuta
import pytest

import forksat
from forksat.formats.reader import ledger as accounts
from forksat.formats.reader.document import read_document
from tests.formats.samples import PAIR, SAMPLES
from tests.known import ROOT

INPUTS = ROOT / "tests/data/inputs"
TRIO = "2314\n3124\n3142\n"
QUICKLY = ["--jobs", 1, "--no-checkpoint"]


def written(text, name="list"):
    Path(name).write_text(text, encoding="utf-8")
    return name


@pytest.mark.parametrize("text", SAMPLES)
def test_entries_structure_and_skips_add_up_to_the_text(text):
    ledger = read_document(text)
    assert len(ledger.roles) == len(ledger.view) == len(text) + 1
    assert accounts.UNCLAIMED not in ledger.roles
    # The members start where the ledger has entries, or markup that spells them.
    assert {ledger.roles[each.offset] for each in ledger.found} <= {
        accounts.ENTRY,
        accounts.STRUCTURE,
    }


@pytest.mark.parametrize("text", ["Mine: 2314 {)}", "Mine: [2, 1)]"])
def test_a_stray_closer_inside_brackets_is_refused_in_a_sentence_too(text):
    with pytest.raises(forksat.InputError, match="closes no bracket"):
        forksat.as_permutations(text)


@pytest.mark.parametrize("marker", ["- ", "2. ", "(b) "])
def test_an_item_of_a_list_is_no_page_number(marker):
    with pytest.raises(forksat.InputError, match="line 2: 4 7 is not a permutation"):
        forksat.as_permutations(f"2314\n{marker}47")


@pytest.mark.parametrize("member", ["2314", "231456"])
def test_an_empty_list_among_lists_of_one_member_is_no_member(member):
    assert forksat.as_permutations(f"[]\n[{member}]") == [forksat.as_permutation(member)]


def test_what_no_step_claims_is_skipped(monkeypatch):
    monkeypatch.setattr("forksat.formats.reader.finding.Finder._read_line", lambda *_: None)
    with pytest.warns(UserWarning, match="line 2: skipped 'x 3124'"):
        assert forksat.as_permutations("2314\nx 3124") == PAIR[:1]


@pytest.mark.parametrize(
    ("text", "quoted"),
    [
        (f"Results of run 12\n{TRIO}", "'Results of run 12'"),
        (f"Date: 2024-03-12\n{TRIO}47\nThe end", "'Date: 2024-03-12', '47' (line 5)"),
        (f"{TRIO}Total: 12", "'Total: 12'"),
        *[
            (f"{title}\n{TRIO}", "2014")
            for title in ("Results 2014", "Albert (2014)", "2014 notes")
        ],
        (f"OEIS A022558, run 4711\n{TRIO}", "4711"),
        (f"{TRIO}Source: Albert 2002", "2002"),
        ("id,perm,inverse\n7,2314,3124\n8,3124,2314\n9,3142,2413", "the columns 'id', 'inverse'"),
        (f"Length 5\n{TRIO}", "'Length 5'"),
        ('{"basis": [2314, 3124, 3142], "notes": "and 1234"}', "and 1234"),
        ('{"basis": [2314, 3124, 3142], "obstruction": [1, 2, 4, 3]}', "[1, 2, 4, 3]"),
    ],
)
def test_harmless_text_is_quoted_in_one_warning(cli, text, quoted):
    outcome = cli("certify", written(text), "-s1", *QUICKLY)
    (warning,) = outcome.err.splitlines()
    assert (outcome.code, quoted in warning) == (0, True), warning


@pytest.mark.parametrize(
    ("text", "line", "quoted", "cause"),
    [
        ("2314\n3124\nNot in the basis: 3142", 3, "Not in the basis:", "apart"),
        ("Not in the basis: 3142\n2314\n3124", 1, "Not in the basis:", "apart"),
        ("Sortable:\n3142\nUnsortable:\n2314\n3124", 1, "Sortable:", "apart"),
        ("2314\n3124\n3142 (wrong)", 3, "(wrong)", "apart"),
        ("2314, 3124, but not 3142", 1, "but not", "apart"),
        (r"2314, 3124, \sout{3142}", 1, r"\sout", "apart"),
        (f"{TRIO}~~1234~~", 4, "~~1234~~", "may be a permutation"),
        (f"{TRIO}1234^{{-1}}", 4, "1234^", "may be a permutation"),
        (f"Mine: 12\n{TRIO}", 1, "Mine: 12", "may be a permutation"),
        ("length,perm\n4,2314\n4,3124\n4,3142\n4,1234x", 5, "1234x", "may be a permutation"),
        ("length,perm\n4,2314\n4,3124\n4,not 3142", 4, "not", "apart"),
        ("Length 4: 2314, 3124, 3142, -1234", 1, "-1234", "may be a permutation"),
        ("B = 2314, 3124, 3142, p1234", 1, "p1234", "may be a permutation"),
        ("Those of least size 1234, 2314, 3124, 3142", 1, "1234", "may be a permutation"),
        ("2314, 3124, 3142, <1234.0", 1, "1234", "may be a permutation"),
        (r"2314, 3124, 3142, \mathrm{x}1234", 1, "123", "may be a permutation"),
        ('[{"perm": 2314}, {"perm": 3124}, {"perm": 3142, "1234?": 0}]', 1, "1234", "may be a"),
        (f"Sorted by length 1 2 4 3\n{TRIO}", 1, "1 2 4 3", "may be a permutation"),
        *[
            (f"{TRIO}{typo}", 4, typo, "mistyped")
            for typo in ("also 2411", "also 2014", "also 2244", "also 241", "also 23144", "24355:")
        ],
        (f"{TRIO}also [2,4,1,1]", 4, "[2,4,1,1]", "mistyped"),
        (f"Also 2411\n{TRIO}", 1, "2411", "mistyped"),
        ("mine: 2014\nmine: 2314\nmine: 3124\nmine: 3142", 1, "2014", "mistyped"),
        ("We need the 2314, 3124, 3142 and 2411 patterns", 1, "2411", "mistyped"),
        (r"2314, 3124, 3142\footnote{And 2411.}", 1, "2411", "mistyped"),
        ('{"basis": [2314, 3124, 3142], "more": [2411]}', 1, "2411", "mistyped"),
        ("Not these: 3142,\n2314,\n3124,", 1, "Not these:", "apart"),
        ("2314, 3124, 3142 [12]", 1, "[12]", "may be a permutation"),
        (r"2314, 3124, 3142\footnote{And 1234.}", 1, "1234", "may be a permutation"),
        (r"2314, 3124, 3142 \tag{1234}", 1, "1234", "may be a permutation"),
        ("basis,mine\n2314,1234\n3124,x\n3142,x", 2, "1234", "may be a permutation"),
        ('{"basis": [2314, 3124, 3142], "more": [1234]}', 1, "1234", "may be a permutation"),
    ],
)
def test_text_that_could_change_the_list_warns_a_reader_and_stops_an_approval(
    cli, text, line, quoted, cause
):
    checked = cli("check", "--file", written(text))
    assert (checked.code, quoted in checked.err) == (0, True), checked.err
    certificate = ROOT / "proofs/U-inf-1.jsonl.gz"
    for command in (["certify", "list", "-s1"], ["verify", certificate, "--list", "list"]):
        outcome = cli(*command)
        assert (outcome.code, outcome.out) == (2, "")
        assert all(part in outcome.err for part in (f"line {line}:", quoted, cause, "with #"))


@pytest.mark.parametrize(
    ("name", "code"),
    [
        *[(name, 2) for name in ("typo_after_and.txt", "typo_tab_bullet.txt", "typo_labelled.tex")],
        ("rule_line.md", 2),
        *[(name, 0) for name in ("wrapped_sentence.txt", "number_of_avoiding.txt")],
    ],
)
def test_a_file_is_certified_only_if_it_holds_the_list_and_no_more(cli, name, code):
    assert cli("certify", INPUTS / name, "-s1", *QUICKLY).code == code


def test_a_member_under_a_blank_header_is_read(cli):
    outcome = cli("certify", INPUTS / "blank_header_wrong.csv", "-s1", *QUICKLY)
    assert (outcome.code, "sortable: 1234" in outcome.out) == (1, True)


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("mine,perm\n2314,1234\n3124,1243\n3142,1324", "mine"),
        ("w,x,y,z,mine\n2,3,1,4,0\n3,1,2,4,0\n3,1,4,2,0", "w,x,y,z"),
        ('{"mine": [2314, 3124, 3142], "perms": [1234]}', "mine"),
    ],
)
def test_column_settles_a_table_with_two_readings(cli, text, column):
    assert cli("certify", written(text), "-s1", *QUICKLY).code == 2
    assert cli("certify", "list", "-s1", "--column", column, *QUICKLY).code == 0
    assert len(cli("check", "--file", "list", "--column", column, "--json").records) == 3
    assert "no column named 'absent'" in cli("certify", "list", "--column", "absent").err


NAMES = [
    *["U(1,inf) = ", r"$\mathcal{U}(1,\infty)$: ", "U_{1,oo} =", "U_1_inf = ", "# U(1,inf): 3\n"],
    *["Basis of F(1, ∞)\n", "s = 1, t = inf\n", "(s,t) = (1,inf)\n", "s = 1\n"],
    r"$U^{1,\infty}$ = ",
]


@pytest.mark.parametrize("name", NAMES)
def test_a_list_is_judged_for_the_class_that_it_names_unless_another_is_given(cli, name):
    outcome = cli("certify", written(f"{name}2314, 3124, 3142"), *QUICKLY)
    assert (outcome.code, "names U(1,inf)" in outcome.err) == (0, True)
    for command in (
        ["certify", "list", "-t1", *QUICKLY],
        ["verify", ROOT / "proofs/U-inf-1.jsonl.gz", "--list", "list"],
    ):
        outcome = cli(*command)
        label = "s = 1" if name == "s = 1\n" else "U(1,inf)"
        warning = f"line 1: the list names {label}, but is judged for U(inf,1)"
        assert (outcome.code, outcome.err.count(warning)) == (1, 1), outcome.err


def test_the_functions_let_capacities_win_over_a_label():
    text, warning = "# U(2,1)\n2314\n3124\n3142", r"names U\(2,1\), but is judged for"
    with pytest.warns(UserWarning, match=warning):
        assert forksat.certify(text, 1, certificate="c").certified
    with pytest.warns(UserWarning, match=warning):
        assert forksat.verify("c", listed=text).valid
    with pytest.warns(UserWarning, match=warning):
        problems = forksat.certify(text, 1, 1).problems
    assert [each.kind for each in problems] == [*["not-minimal"] * 3, "missing"]
    with pytest.warns(UserWarning, match=warning):
        assert not forksat.verify(ROOT / "proofs/U-1-1.jsonl.gz", listed=text).valid


def test_an_equation_for_another_class_is_never_approved(cli):
    path = INPUTS / "other_class.txt"
    forksat.find_basis(1, "inf", certificate="proved")
    for command in (
        ["certify", path, "-s1", "--certificate", "c", *QUICKLY],
        ["verify", "proved", "--list", path],
    ):
        outcome = cli(*command)
        assert (outcome.code, outcome.out, "mend the equation" in outcome.err) == (2, "", True)
    assert not Path("c").exists()


def test_two_labels_choose_no_class_and_a_remark_names_none(cli):
    outcome = cli("certify", written("U(1,1) = 213\nU(1,2) = 213"), "--max-length", 3, *QUICKLY)
    assert (outcome.code, "names U(1,1), but is judged for U(inf,inf)" in outcome.err) == (1, True)
    assert cli("certify", written("# compare U(1,2)\n213"), "-s1", "-t1", *QUICKLY)[::2] == (0, "")


def test_certify_takes_the_class_of_a_shipped_list_and_says_what_it_read(cli):
    outcome = cli("certify", ROOT / "proofs/U-2-2.txt", *QUICKLY)
    assert outcome.out.splitlines()[1:] == ["The list as read: 1 of length 4, 8 of length 5."]
    assert forksat.certify(["213"], 1, 1).to_json()["lengths"] == {"3": 1}


@pytest.mark.parametrize("form", [[], ["--json"]])
def test_what_verify_prints_is_read_back(cli, form):
    for name in ("U-2-1", "patterns"):
        certificate = ROOT / f"proofs/{name}.jsonl.gz"
        written(cli("verify", certificate, *form).out)
        assert cli("verify", certificate, "--list", "list")[::2] == (0, "")


def test_the_patterns_json_is_read_back_and_compared(cli):
    record, certificate = forksat.load_patterns().to_json(), ROOT / "proofs/patterns.jsonl.gz"
    assert cli("verify", certificate, "--list", written(json.dumps(record))).code == 0
    record["patterns"].pop()
    assert cli("verify", certificate, "--list", written(json.dumps(record))).code == 1


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("check list.txt", "forksat check --file list.txt"),
        ("draw list.txt -o a.tex", "forksat draw --basis list.txt"),
        ("check --file 35142", "forksat check 35142"),
        ("verify 35142", "forksat check 35142"),
        ("certify 2314 3124", "3124' | forksat certify -"),
        ("draw --basis 35142 -o a.tex", "forksat draw 35142"),
    ],
)
def test_a_file_for_a_permutation_or_the_reverse_shows_the_right_command(cli, line, right):
    written(TRIO, "list.txt")
    outcome = cli(*line.split())
    assert (outcome.code, right in outcome.err) == (2, True), outcome.err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[" * 3_000_000, "nested"),
        ("[" * 100_000 + "1" + "]" * 100_000, "nested"),
        ("[1..999999]\n" * 420, "ranges"),
        ("(*" * 100_000, "never closed"),
    ],
    ids=["open", "deep", "ranges", "comments"],
)
def test_a_huge_text_is_refused_before_it_is_unfolded(text, cause):
    with pytest.raises(forksat.InputError, match=cause):
        forksat.as_permutations(text)


def test_any_notation_is_looked_up_in_a_result():
    basis = forksat.find_basis(2, 2, certificate="c")
    for holder in (basis, basis.basis, basis[:2], forksat.verify("c").basis):
        for member in ("3214", 3214, [3, 2, 1, 4], "2103", permuta.Perm((2, 1, 0, 3))):
            assert (member in holder, holder.index(member), holder.count(member)) == (True, 0, 1)
        assert not any(other in holder for other in ("1234", "banana", None, 1.5))
    assert (basis[-1], next(reversed(basis)), isinstance(basis, Sequence)) == (
        basis.basis[-1],
        basis[8],
        True,
    )
    patterns = forksat.load_patterns()
    asked = ("35142", "213 push(1,2) pop(1,2)", "213", "213 push(1,3)")
    assert [each in patterns for each in asked] == [True, True, False, False]


@pytest.mark.parametrize("kind", [str, Path])
def test_a_path_is_a_path_unless_it_is_a_list(kind):
    path = kind(written("213", "my 2314 list.txt"))
    assert forksat.certify(path, 1, 1, certificate="c").certified
    assert forksat.verify("c", listed=path).valid
    assert forksat.as_permutations(path) == [(2, 1, 3)]
    assert forksat.as_permutations(kind(written("213", "21"))) == [
        (2, 1) if kind is str else (2, 1, 3)
    ]
