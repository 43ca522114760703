"""Lists as papers, programs and spreadsheets write them: read right, or refused with the cause."""

import json
import warnings
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import forksat
from forksat.core.arcs import ArcPattern
from forksat.formats.arcs import as_latex
from forksat.formats.permutations import parse_listing, parse_permutations
from tests.known import ROOT, any_perm

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

INPUTS = ROOT / "tests/data/inputs"
PAIR = [(2, 3, 1, 4), (3, 1, 2, 4)]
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
    "citation.txt": r"line 1: '\[12\]' may be a citation",
    "sympy_cycles.txt": "line 1: .* may be cycle notation",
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


LATEX = [
    *[r"\mathrm{Av}(2314,3124)", r"\text{Av}\left(2314, 3124\right)", r"{\rm Av}(2314,3124)"],
    *[r"\Av{2314,3124}", r"\av\bigl(2314,3124\bigr)", r"\Av_n(2314, 3124)", r"S_n(2314,3124)"],
    *[r"\operatorname{Av}\{2314,3124\}", r"\mathsf{Av}\,(2314,3124)", r"Av($2314$, $3124$)"],
    *[r"$\mathcal{C} = \Av(2314, 3124)$.", r"\[ B = \{2314, 3124\}. \]", r"\Av(\{2314,3124\})"],
    *[r"2314 \text{ and } 3124", "2314 or 3124", r"$2314$~and~$3124$.", "2314 and\n3124"],
    *[r"\texttt{2314}, \textit{3124}", r"\{{\bf 2314}, {\tt 3124}\}", r"\mathbf{2}314, 31\bm{24}"],
    *[r"\{2314\} \cup \{3124\}", r"\lbrace 2314, 3124 \rbrace", r"2314, 3124~\cite[p.~12]{a21}"],
    *[r"\{2314, 3124\} \tag{12}", r"2314\footnote{See 21.}, 3124", r"2314 \hspace{12pt} 3124"],
    *["The basis is $2314$ and $3124$.", r"$2\,3\,1\,4$, \qquad $3\,1\,2\,4$", "(2314, 3124)"],
    r"$2\,3\,1\,4$ $3\,1\,2\,4$",
    "\\begin{align*}\nB_4 &= \\{2314, \\\\\n &\\qquad 3124\\}\n\\end{align*}",
    "\\begin{itemize}\n\\item $2314$\n\\item $3124$\n\\end{itemize}",
    "\\textbf{Length 4:} 2314, 3124",
    "\\begin{table}[ht]\n\\centering\n\\caption{The 12 of $\\Av(21)$}"
    "\n\\begin{tabular}{@{}lp{3cm}@{}}"
    "\n\\toprule\nLength & Permutations \\\\\n\\midrule\n4 & $2314$, $3124$ \\\\\n\\bottomrule\n"
    "\\end{tabular}\n\\end{table}",
    "\\begin{tabular}{ccl}\n$n$ & Count & Basis elements \\\\ \\hline\n3 & 0 & -- \\\\\n"
    "4 & 2 & 2314, 3124 \\\\\n\\end{tabular}",
    "\\begin{tabular}{cl}\n4 & 2314, 3124 \\\\\n\\end{tabular}",
    "\\begin{tabular}{cc}\n\\multicolumn{2}{c}{Length 4} \\\\ \\cline{1-2}\n"
    "2314 & 3124\n\\end{tabular}",
    r"\begin{pmatrix}1&2&3&4\\2&3&1&4\end{pmatrix}, \begin{bmatrix}1&2&3&4\\3&1&2&4\end{bmatrix}",
    "\\left(\\begin{array}{cccc}\n1&2&3&4\\\\\n2&3&1&4\n\\end{array}\\right)\n(1 2 3 4\n 3 1 2 4)",
]
PROGRAMS = [
    *[repr(PAIR), repr(tuple(PAIR)), repr(set(PAIR[:1])) + "\n3124", "(2, 3, 1, 4)\n(3, 1, 2, 4)"],
    *["[(2,3,1,4),(3,1,2,4)]", "[(1, 2, 0, 3), (2, 0, 1, 3)]", "list(c(2,3,1,4), c(3,1,2,4))"],
    *[repr(np.array(PAIR, kind)) for kind in (float, np.int8)],
    *[str(np.array(PAIR, float)), repr([list(row) for row in np.array(PAIR)])],
    *["{3: [], 4: [[2, 3, 1, 4], [3, 1, 2, 4]]}", "{'4': ['2314', '3124']}", "4: 2314, 3124"],
    *["[[], [], [[2, 3, 1, 4], [3, 1, 2, 4]]]", "{4: [(2, 3, 1, 4),\n     (3, 1, 2, 4)], 5: []}"],
    "{1: {}, 4: {Perm((1, 2, 0, 3)): [set()],\n     Perm((2, 0, 1, 3)): [set()]}}",
    "{'s': 1, 'basis': [[2, 3, 1, 4], [3, 1, 2, 4]]}",
    "defaultdict(<class 'list'>, {4: [(2, 3, 1, 4), (3, 1, 2, 4)]})",
    *['{"4": ["2314", "3124"]}', '{"basis": {"4": [2314, 3124]}}', '[1] "2314" "3124"'],
    '[{"perm":[2,3,1,4],"n":4},{"perm":[3,1,2,4],"n":4}]',
    '{"perm":{"0":"2314","1":"3124"},"n":{"0":4,"1":4}}',
    '{"0":{"0":2,"1":3},"1":{"0":3,"1":1},"2":{"0":1,"1":2},"3":{"0":4,"1":4}}',
    '{"columns":[0,1,2,3],"index":[0,1],"data":[[2,3,1,4],[3,1,2,4]]}',
    "[[1]]\n[1] 2 3 1 4\n\n[[2]]\n[1] 3 1 2 4\n",
    "2.314000000000000000e+03\n3.124000000000000000e+03\n",
]
WORDS = [
    *["s = 1, t = 1\n2314\n3124", "s=1\nt=inf\nn = 12\n2314 3124", "s: 1\nt: 1\n2314\n3124"],
    *["Basis size: 12\n2314\n3124", "Count = 21\n2314\n3124", "2314\n3124\nTotal: 21"],
    *["12 permutations\n2314\n3124", "U(1,2): 21 elements\n2314\n3124", "Total: 132\n2314 3124"],
    *["Length 3: none\nLength 4 (2 permutations):\n2314\n3124", "n = 4: 2314, 3124"],
    *["2314\n\n## Length 4\n\n3124", "2314\n**Length 4**\n3124", "2314\n1 of length 4\n3124"],
    *["2314\n--- length 4 ---\n3124", "Basis\n=====\n2314\n3124", "Length 4 - 2314, 3124"],
    *["1. 2314\n2. 3124", "(1) 2314\n(2) 3124", "- 2314\n- 3124", "1: 2314\n2: 3124"],
    *["Basis, corrected\n2314, 3124", "Sortable permutations\n2314 3124", "s = 2314\nt = 3124"],
    *["Results, sorted by length\n2314, 3124", "sep=,\n2314,3124", 'B = "2,3,1,4"\n"3,1,2,4"'],
    *["|B| = 12\n2314\n3124", "s, t = 1, 2\n2314\n3124", "$(s,t) = (1,2)$: 2314, 3124"],
    "# basis, minimal\n[2,3,1,4] [3,1,2,4]",
    *["Minimal permutations\n2 3 1 4\n3 1 2 4", "Basis of the class\n2 3 1 4\n3 1 2 4"],
    *["Basis permutations\n2314 3124", "# basis length 4\n2314 3124", "Page 12\n2314\n3124"],
]
TABLES = [
    *[",0\n0,2314\n1,3124", "0\n2314\n3124", "0    2314\n1    3124\ndtype: int64"],
    *[',perm,n\n0,"[2, 3, 1, 4]",4\n7,"(3, 1, 2, 4)",4', "Unnamed: 0,basis\n0,2314\n1,3124"],
    *["   0  1  2  3\n0  2  3  1  4\n1  3  1  2  4", "   perm\n0  2314\n1  3124"],
    "           perm  length\n0  [2, 3, 1, 4]  4\n1  [3, 1, 2, 4]  4",
    '"","V1","V2","V3","V4"\n"1",2,3,1,4\n"2",3,1,2,4',
    '"V1" "V2" "V3" "V4"\n"1" 2 3 1 4\n"2" 3 1 2 4',
    *['"";"x"\n"1";2314\n"2";3124', '"x"\n"1" "2314"\n"2" "3124"'],
    "     [,1] [,2] [,3] [,4]\n[1,]    2    3    1    4\n[2,]    3    1    2    4",
    "# p1,p2,p3,p4,sortable\n2,3,1,4,0\n3,1,2,4,0",
    "# p1 p2 p3 p4 sortable\n2 3 1 4 0\n3 1 2 4 0",
    "p1 p2 p3 p4 mine\n2 3 1 4 0\n3 1 2 4 0",
    "My results\n\np1;p2;p3;p4;mine\n2;3;1;4;0\n;;;;\n3;1;2;4;0",
    *["a,b,c,d,sortable\n2,3,1,4,0\n3,1,2,4,0", "a,b,c,d,mine\n2,3,1,4,0\n3,1,2,4,0"],
    *["0,1,2,3,sortable\n2,3,1,4,0\n3,1,2,4,0", "id,1,2,3,4\n0,2,3,1,4\n1,3,1,2,4"],
    *[
        "p4,p3,p2,p1\n4,1,3,2\n4,2,1,3",
        "perm1,perm2\n2314,3124",
        "first,second,third,fourth\n2,3,1,4\n3,1,2,4",
    ],
    *["name,permutation,inverse\nfirst,2314,3124\nsecond,3124,2314", "#,perm\n1,2314\n2,3124"],
    *["length permutation\n4 2 3 1 4\n4 3 1 2 4", 'length,members\n4,"2314,\n3124"'],
    *["| n | permutation |\n|---|---|\n| 4 | 2314 |\n| 4 | 3124 |", "s\tt\tbasis\n1\t1\t2314 3124"],
    *["length 4,length 5\n2314,\n3124,", "perm,sortable\n2314,False\nperm,sortable\n3124,False"],
    *["perm,notes\n2314\n3124,12", "no,perm\n1,2314  # mine\n2,3124", "1,2314\n2,3124"],
    *["p1,p2,p3,p4\n2,3,1,4 # mine\n3,1,2,4", "permutation,sortable\n2314,0\n3124,0\n# the end"],
]


@pytest.mark.parametrize("text", [*LATEX, *PROGRAMS, *WORDS, *TABLES])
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
    ],
)
def test_other_lists(text, wanted):
    assert read(text) == wanted


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        *[(f"21\n3,1,2,{cell}", 2, cell) for cell in ("#N/A", "#DIV/0!", "####", "Err:502")],
        ("p1,p2,p3,p4\n2,3,1,4\n3,1,2,#REF!", 3, "#REF!"),
        ("no,perm\n1,2314\n2,#VALUE!", 3, "#VALUE!"),
        ("length,p1,p2,p3,p4\n4,3,1,2,", 2, "gives the length 4"),
        ("top,upper,lower,bottom,mine\n2,3,1,4,0\n3,1,2,4,0", 1, "header row"),
        ("perm,mine\n2314,3124", 1, "which of the columns"),
        ("1,2,3,1,4\n2,3,1,2,4", 1, "header row"),
        ("Mine: 12\n2314", 1, "may give a count"),
        ("Length 4: 12\n2314", 1, "may give a count"),
        ("{4: 1, 5: 12}", 1, "not the length"),
        ('{"4": 1, "5": 12}', 1, "keys must be lengths"),
        *[(f"2314{gap}[{cited}]", 1, "citation") for gap, cited in [(" ", 1), (" ", "1, 2")]],
        *[(text, 2, "citation") for text in ("2314\n[21]", "21\n2314[12]", "21\n[2,1] [12]")],
        ("2314\n3124 (1)", 2, "cycle notation"),
        *[
            (text, 1, "cycle notation")
            for text in ("[ (1,2,3), (1,3,2) ]", "(12)(34)", "(2, 3, 1)")
        ],
        *[
            (f"Permutation({text})", 1, "cycle")
            for text in ("[(1, 2, 3)]", "2", "'(1,2)'", "[[1]]")
        ],
        (r"\begin{pmatrix} 2 & 1 & 3 \\ 3 & 1 & 2 \end{pmatrix}", 1, "two-line"),
        (r"\begin{array}{ccc} 1 & 2 & 3 \\ 3 & 1 & 2 \end{array}", 1, "two-line"),
        (r"\binom{123}{312}", 1, "two-line"),
        *[
            (text, 1, "vincular")
            for text in ("2-31", "21-3", r"2\underline{31}4", r"\underline{12}3")
        ],
        *[(text, 1, "barred") for text in (r"3\bar{5}241", r"\bar 1 32", "35̄241")],
        ("MeshPatt(Perm((0, 1)), [(0, 0)])\n21", 1, "mesh pattern"),
        *[(text, 1, "mesh") for text in ("(01, [(0, 0)])", "(132, {(1,2),(2,1)})")],
        ("{2: {Perm((0, 1)): [{(0, 1)}]}}", 1, "mesh pattern"),
        ("2314, 3124, ...", 1, "cut short"),
        ("perm\n2,314", 2, "if it is 2314, remove the separators"),
        ("id\n0\n1\n2", 4, "1 is missing"),
        ("n,count\n1,2\n2,1", 1, "which of the columns"),
        ("p1,p2,p3,\n3,1,2,4", 1, "which of the columns"),
        ("Permutation([[0, 1], [2]])", 1, "cycle notation"),
        ("2314_1", 1, "subscript"),
        ("2314^{-1}", 1, "not part"),
    ],
)
def test_a_refusal_gives_the_line_and_the_cause(text, line, cause):
    with pytest.raises(forksat.InputError, match=f"^list, line {line}: ") as refusal:
        read(text)
    assert cause in str(refusal.value)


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
        ("V1,V2,V3,V4\n2,3,1,0\n3,1,2,0", "line 1: read the column 'V4' as entries"),
        ("0\n1203\n2013", "line 1: read a lone digit .* a header"),
        ("2314\n1\n3124", "line 2: .* page number"),
        ("213\ns = 1", "line 2: skipped 's = 1' as a setting"),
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


@given(st.sampled_from([*LATEX, *PROGRAMS, *WORDS, *TABLES]), st.data())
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
