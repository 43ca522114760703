"""Lists as papers, programs and spreadsheets write them: read right, or refused with the cause."""

import json
import warnings
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import forksat
from forksat.core.arcs import ArcPattern
from forksat.forkstack.arc_lists import as_latex
from forksat.formats.answers import parse_answer
from forksat.formats.permutations import parse_listing, parse_permutations
from tests.formats.samples import PAIR, SAMPLES
from tests.known import ROOT, any_perm

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

INPUTS = ROOT / "tests/data/inputs"
TRIO = [*PAIR, (3, 1, 4, 2)]
RAGGED = [(2, 1, 3), (3, 5, 1, 4, 2)]
TEN = (2, 4, 6, 8, 10, 1, 3, 5, 7, 9)
FILES = {
    **dict.fromkeys(["av_space.txt", "mathbf.tex", "quad.tex"], PAIR),
    **dict.fromkeys(["index_column_one_row.csv", "two_line.tex"], RAGGED[1:]),
    "capacity_lines.txt": [(2, 1, 3)],
    "ten_parens.tex": [TEN],
    "pandas_floats.csv": RAGGED,
    "second_heading.txt": [(3, 2, 1, 4), (2, 4, 3, 5, 1)],
    "error_cell_last.csv": "line 2: '#REF!' is not part",
    "blank_header_wrong.csv": [TRIO[0], (1, 2, 3, 4), *TRIO[1:]],
    "blank_header.tex": [(3, 2, 1, 4), (2, 4, 3, 5, 1), (3, 5, 1, 4, 2), (2, 4, 3, 5, 1, 6)],
    "wide_rows.csv": [(3, 2, 1, 4), (2, 4, 3, 5, 1)],
    "two_line_labels.txt": "line 1: this may be two-line notation",
    "sympy_cycles.txt": "line 1: .* is cycle notation",
    "all_dashes.txt": PAIR,
    "percent_separated.txt": PAIR[:1],
    "found_line.txt": [(2, 1), TRIO[2], RAGGED[1]],
    "typo_tab_bullet.txt": "line 4: 3 4 1 5 is not a permutation",
    "equation_number.txt": r"line 1: '\(7\)' was not understood",
    "progress_dots.txt": r"line 1: 'Trying length 4\.\.\.' was not understood",
    "continuation.m": "line 1: .* was not understood",
    "barred.tex": "line 1: .* barred pattern: only classical patterns",
}
"""The result for each file that does not hold TRIO."""


def read(text):
    return parse_permutations(text, "list")


@pytest.mark.parametrize("name", sorted(path.name for path in INPUTS.iterdir()))
def test_a_file(name):
    wanted = FILES.get(name, TRIO)
    if isinstance(wanted, str):
        with pytest.raises(forksat.InputError, match=wanted):
            forksat.read_permutations(INPUTS / name)
    else:
        perms = forksat.read_permutations(INPUTS / name)
        assert (perms, type(perms), {type(perm) for perm in perms}) == (wanted, list, {tuple})


@pytest.mark.parametrize("text", SAMPLES)
def test_a_list(text):
    assert read(text) == PAIR


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        *[(rf"2468{ten}13579", [TEN]) for ten in ("[10]", "{10}", r"\underline{10}")],
        (r"2\,4\,6\,8\,(10)\,1\,3\,5\,7\,9, 213", [TEN, (2, 1, 3)]),
        ("2 4 6 8 [10] 1 3 5 7 9", [TEN]),
        ("(11)(10)987654321", [tuple(range(11, 0, -1))]),
        ('"","V1","V2","V3","V4","V5"\n"1",2,1,3,NA,NA\n"2",3,5,1,4,2', RAGGED),
        (",0,1,2,3,4\n0,2,1,3,,\n1,3,5,1,4.0,2.0", RAGGED),
        ("2.0e+00 1.0e+00 3.0e+00 nan nan\n3.0e+00 5.0e+00 1.0e+00 4.0e+00 2.0e+00", RAGGED),
        ("Length 3,Length 5\n213,35142", RAGGED),
        ("   0  1  2  3\n0  2  3  1  4", PAIR[:1]),
        ("2.0e+00\n3.0e+00\n1.0e+00\n4.0e+00\n", PAIR[:1]),
        ("[(1, 3, 2)]", [(1, 3, 2)]),
        ("Perm((21)), Perm((1))", [(2, 1), (1,)]),
        ("p = 21\nLength 2: 12", [(2, 1), (1, 2)]),
        (r"$\emptyset$", []),
        ("6-3-12-8-1-2-4-5-7-9-10-11", [(6, 3, 12, 8, 1, 2, 4, 5, 7, 9, 10, 11)]),
        ("2-1", [(2, 1)]),
        *[(f"2-3-1-4{gap}3--1--2--4", PAIR) for gap in (" ", ", ", "\n", " and ")],
        ("id,perm\n1,2-3-1-4\n2,3\u20131\u20132\u20134", PAIR),
        ("Lengths 1-2, ISBN 978-1-4398-5051-0\n2314\n3124", PAIR),
    ],
)
def test_other_lists(text, wanted):
    assert read(text) == wanted


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        *[(f"21\n3,1,2,{cell}", 2, cell) for cell in ("#N/A", "#DIV/0!", "Err:502")],
        ("p1,p2,p3,p4\n2,3,1,4\n3,1,2,#REF!", 3, "#REF!"),
        ("no,perm\n1,2314\n2,#VALUE!", 3, "#VALUE!"),
        ("length,p1,p2,p3,p4\n4,3,1,2,", 2, "gives the length 4"),
        ("top,upper,lower,bottom,mine\n2,3,1,4,0\n3,1,2,4,0", 1, "header row"),
        ("perm,mine\n2314,3124", 1, "which of the columns"),
        ("1,2,3,1,4\n2,3,1,2,4", 1, "1 is repeated"),
        ("2314\n2-4-1-1", 2, "1 is repeated"),
        ("21\n3,1,2,####", 2, "'#' is not part"),
        ("Length 4: 12\n2314", 1, "may give a count"),
        ("{4: 1, 5: 12}", 1, "not a permutation"),
        ('{"5": [2314]}', 1, "not the length"),
        ("(12)(34)", 1, "12 34 is not a permutation"),
        (r"2\underline{31}4", 1, "2 31 4 is not a permutation"),
        ("21\n2314[12]", 2, "2 3 1 4 12 is not a permutation"),
        *[
            (text, 1, "cycle notation")
            for text in ("[ (1,2,3), (1,3,2) ]", "(1 2)(3 4)", "(2, 3, 1)")
        ],
        *[(f"Permutation({text})", 1, "cycle") for text in ("[(1, 2, 3)]", "[[1]]")],
        (r"\begin{pmatrix} 2 & 1 & 3 \\ 3 & 1 & 2 \end{pmatrix}", 1, "two-line"),
        (r"\begin{array}{ccc} 1 & 2 & 3 \\ 3 & 1 & 2 \end{array}", 1, "two-line"),
        *[(text, 1, "vincular") for text in ("2-31", "21-3", r"2\underline{314}")],
        *[(text, 1, "barred") for text in (r"3\bar{5}241", r"\bar 1 32", "35̄241")],
        ("MeshPatt(Perm((0, 1)), [(0, 0)])\n21", 1, "mesh pattern"),
        *[(text, 1, "mesh") for text in ("(01, [(0, 0)])", "(132, {(1,2),(2,1)})")],
        ("{2: {Perm((0, 1)): [{(0, 1)}]}}", 1, "mesh pattern"),
        ("perm\n2,314", 2, "if it is 2314, remove the separators"),
        ("id\n0\n1\n2", 4, "1 is missing"),
        ("n,count\n1,2\n2,1", 1, "which of the columns"),
        ("p1,p2,p3,\n3,1,2,4", 1, "which of the columns"),
        ("Permutation([[0, 1], [2]])", 1, "cycle notation"),
        ("2314^{-1}", 1, "not part"),
    ],
)
def test_a_refusal_gives_the_line_and_the_cause(text, line, cause):
    with pytest.raises(forksat.InputError, match=f"^list, line {line}: ") as refusal:
        read(text)
    assert cause in str(refusal.value)


@pytest.mark.parametrize(
    "text",
    [
        *["(4)", "(1 3 2)", "Permutation(2)", "Permutation('(1,2)')", r"\binom{123}{312}"],
        *["Step 4...", "2314, 3124, ...", "2314_1", "B_{(1,2)}", "(2314, [3, 1, 2, 4])"],
    ],
)
def test_a_refusal_with_no_sure_cause_quotes_the_text_and_shows_the_plain_form(text):
    with pytest.raises(forksat.InputError) as refusal:
        read(f"213\n{text}")
    assert str(refusal.value) == (
        f"list, line 2: {text!r} was not understood: write one-line notation, "
        "such as 2314 or 2 3 1 4, and start a comment with #"
    ).replace("\\\\", "\\")


@pytest.mark.parametrize(
    "note", ["https://example.org/#a", "50% of them", "(* or /* or <!--", "a \u201cfork\u201d"]
)
@pytest.mark.parametrize("around", ["{}", '# {{"perm": 1234}}\nB = {} // mine'])
def test_nothing_is_stripped_from_a_string_in_json(note, around):
    record = {"source": note, "basis": [2314, 3124]}
    for text in (json.dumps(record, ensure_ascii=False), repr(record)):
        assert read(around.format(text)) == PAIR


def test_a_model_may_have_plus_signs():
    assert parse_answer("s SATISFIABLE\nv +1 -2\nv +3 0\n", "answer") == {1, -2, 3}


ARCS = [ArcPattern((3, 5, 1, 4, 2), (), ()), ArcPattern((2, 1, 3), ((1, 2),), ((1, 2),))]


@pytest.mark.parametrize(
    "text",
    [
        pytest.param((ROOT / "proofs/patterns.txt").read_text(), id="proofs"),
        as_latex(ARCS),
        json.dumps({"patterns": [{"permutation": [2, 1], "push_arcs": [], "pop_arcs": []}]}),
    ],
)
def test_arc_patterns_are_not_read_as_permutations(cli, text):
    Path("list").write_text(text)
    outcome = cli("certify", "list")
    assert (outcome.code, outcome.out) == (2, "")
    assert "is an arc pattern" in outcome.err


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("0,1,2,3\n1,2,0,3\n2,0,1,3", "line 1: read this line as a permutation.*header row"),
        ("0,1,2,3\n2,3,1,4", "line 1: skipped '0,1,2,3' as a header row"),
        ("1 2 3\n3 1 2", "line 1: .* two-line notation"),
        ("2,3,1,4,0\n3,1,2,4,0", "line 1: .* last column"),
        ("V1,V2,V3,V4\n2,3,1,0\n3,1,2,0", "line 2: read the last column as entries"),
        ("0\n1203\n2013", "line 1: read a lone number .* a header"),
        ("2314\n1\n3124", "line 2: .* page number"),
        ("Patterns found: 21\n3142", "line 1: read a lone number .* a count"),
        ("2 3 1 4 % 3 1 2 4", "line 1: skipped '% 3 1 2 4' as a comment"),
        ("no,perm\n1,NaN\n2,3124", "line 2: skipped .*NaN"),
        ("213\nTotal: 1", "line 2: skipped 'Total: 1'"),
        ("perm,sortable\n213,0", "line 1: skipped the column 'sortable'"),
    ],
)
def test_a_doubt_is_said_aloud(text, warning):
    with pytest.warns(UserWarning, match=warning):
        read(text)


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("# mine\n2314\n\n3124", [2, 4]),
        ("\\{\\mathbf{2314},\n% 21\n 3124\\}", [1, 3]),
        ("Title\nno,perm\n1,2314\n\n2,3124", [3, 5]),
        ('{"basis": [\n[2, 3, 1, 4],\n"3124"]}', [2, 3]),
    ],
)
def test_each_permutation_has_its_line(text, lines):
    assert parse_listing(text, "list").lines == lines


def test_each_problem_gives_its_line(cli):
    text = "2314\n3124\n\n12\n31425\n12\n"
    Path("list").write_text(text)
    command = ["certify", "list", "-s1", "--jobs", 1]
    assert [each.get("line") for each in cli(*command, "--json").record["problems"]] == [4, 5, None]
    sortable, longer = cli(*command).out.splitlines()[1:3]
    assert sortable.endswith("(line 4)")
    assert longer.endswith("(line 5)")
    for given_list, lines in [(text, [4, 5]), (Path("list"), [4, 5]), (text.split(), [None] * 2)]:
        assert [each.line for each in forksat.certify(given_list, 1).problems[:2]] == lines


LISTS = st.lists(any_perm(12).filter(lambda perm: len(perm) > 2), min_size=1, max_size=5)
FACTS = {
    "id": lambda at, perm: at,
    "length": lambda at, perm: len(perm),
    "sortable": lambda at, perm: 0,
    "mine": lambda at, perm: len(perm) + 1,
}


@given(
    LISTS, st.permutations([*FACTS, "data"]), st.integers(1, 4), st.sampled_from(",;\t"), st.data()
)
def test_other_columns_never_join_the_entries(perms, order, count, delimiter, data):
    order = order[:count] if "data" in order[:count] else [*order[:count], "data"]
    wide, base = data.draw(st.booleans()), data.draw(st.integers(0, 1))
    width = max(map(len, perms))

    def cells(name, at, perm):
        if name != "data":
            return [name if perm is None else FACTS[name](at, perm)]
        if perm is None:
            return [f"p{place}" for place in range(width)] if wide else ["permutation"]
        entries = [entry - 1 + base for entry in perm]
        return entries + [""] * (width - len(perm)) if wide else [f'"{entries}"']

    rows = (
        delimiter.join(str(cell) for name in order for cell in cells(name, at, perm))
        for at, perm in enumerate([None, *perms])
    )
    assert read("\n".join(rows)) == perms


@given(LISTS, st.sampled_from([repr, json.dumps, lambda value: json.dumps(value, indent=1)]))
def test_any_list_keyed_by_length(perms, write):
    perms.sort(key=len)
    assert read(write({n: [p for p in perms if len(p) == n] for n in range(13)})) == perms
    assert read(write(perms)) == perms


@given(st.sampled_from(SAMPLES), st.data())
def test_a_damaged_text_never_crashes(text, data):
    start = data.draw(st.integers(0, len(text)))
    patch = data.draw(st.text('019,;&|"\n\\{}[]():.# x²', max_size=3))
    damaged = text[:start] + patch + text[start + data.draw(st.integers(0, 4)) :]
    with warnings.catch_warnings(action="ignore"):
        try:
            perms = read(damaged)
        except forksat.InputError as error:
            assert str(error).startswith("list")
        else:
            assert all(sorted(perm) == list(range(1, len(perm) + 1)) for perm in perms)
