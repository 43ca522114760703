"""Every way of writing a permutation gives the clean form's result, or an error with its place."""

import io
import json
import math
import re
import sys
import warnings
from pathlib import Path

import numpy as np
import permuta
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy.combinatorics import Permutation

import forksat
from forksat.formats.capacities import as_capacity
from forksat.formats.lists import LIST_FORMATS
from forksat.formats.permutations import parse_permutations
from tests.known import BASES, COUNTS, any_perm

ONE = (3, 5, 1, 4, 2)
PAIR = [(2, 3, 1, 4), (3, 1, 2, 4)]
LONG = (10, 2, 3, 4, 5, 6, 7, 8, 9, 1, 12, 11)


def read(content):
    Path("list").write_bytes(content if isinstance(content, bytes) else content.encode())
    return forksat.read_permutations("list")


@pytest.mark.parametrize(
    "text",
    [
        *["35142", "3 5 1 4 2", "3,5,1,4,2", "3, 5, 1, 4, 2", "[3, 5, 1, 4, 2]", " 35142 "],
        *[r"3 \, 5 \, 1 \, 4 \, 2", r"$3\,5\,1\,4\,2$", r"3~5~1~4~2", r"\set{35142}"],
        *["24031", "2 4 0 3 1", "Perm((2, 4, 0, 3, 1))", "(2)(4)(0)(3)(1)", "Av(24031)"],
        *["{3, 5, 1, 4, 2}", "[ 3, 5, 1, 4, 2 ]", "PermList([3,5,1,4,2]);", "[3 5 1 4 2]"],
        *["Permutation([3, 5, 1, 4, 2])", "array([3, 5, 1, 4, 2])", "3;5;1;4;2", "3\t5\t1\t4\t2"],
        *["3\xa05\xa01\xa04\xa02", '"35142"', "'3 5 1 4 2'", '"3","5","1","4","2"'],
        *["\u201c35142\u201d", "\ufeff35142"],
    ],
)
def test_one_permutation_as_an_argument_a_file_and_a_string(cli, text):
    assert forksat.as_permutation(text) == ONE
    assert read(text) == [ONE]
    line = ["check", "--engine", "greedy", "--json", "--jobs", 1]
    assert cli(*line, text).record["permutation"] == list(ONE)


@pytest.mark.parametrize("text", ["3 5 1 4 2", "[3, 5, 1, 4, 2]", "3, 5, 1, 4, 2"])
def test_an_argument_that_the_shell_split(cli, text):
    assert cli("check", "--json", *text.split()).record["permutation"] == list(ONE)


@pytest.mark.parametrize(
    "text",
    [
        *["2314 3124", "2314, 3124", "2314;3124", "2314\t3124", "2314,\n3124,\n", "2314 3124."],
        *["2 3 1 4\n3 1 2 4", "2 3 1 4, 3 1 2 4", "2,3,1,4;3,1,2,4", "2,3,1,4\n3,1,2,4"],
        *[r"\set{2314, 3124}", r"$\{2314, 3124\}$", r"\[ \{2 \, 3 \, 1 \, 4, 3\,1\,2\,4\} \]"],
        "\\begin{array}{ll}\n2314 & 3124 \\\\\n\\end{array}",
        r"$\U(1,\infty) = \set{2314, 3124}$",
        *["Av(1203,2013)", "Av(1203, 2013)", "1203_2013", "U(1,2) = {2314, 3124}"],
        "Basis((Perm((1, 2, 0, 3)), Perm((2, 0, 1, 3))))",
        "[Perm((1, 2, 0, 3)),\n Perm((2, 0, 1, 3))]",
        "[[2, 3, 1, 4], [3, 1, 2, 4]]",
        "[ [ 2, 3, 1,\n      4 ], [ 3, 1, 2, 4 ] ]",
        "basis := [ [ 2, 3, 1, 4 ], [ 3, 1, 2, 4 ] ];;",
        "{{2, 3, 1, 4}, \n {3, 1, \n 2, 4}}",
        "Out[3]= {{2, 3, 1, 4}, {3, 1, 2, 4}}",
        json.dumps(PAIR, indent=2),
        json.dumps({"s": 1, "basis": PAIR}, indent=2),
        '["2314", "3124"]',
        '"2,3,1,4"\n"3,1,2,4"\n',
        "# mine\n\n2314  # first\n% note 123\n\n\n3124 // last\n",
        *["2314\r\n3124\r\n", "2314\r3124\r", "2314\r\r\n3124", "2314\u20283124", "2314\n3124\x1a"],
        "2314,,\n3124,,\n,,\n",
    ],
)
def test_a_list(text):
    assert read(text) == PAIR


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "latin-1"]
)
def test_any_encoding(encoding):
    assert read("# Bóna\r\n2\xa03\xa01\xa04\r\n3124\r\n".encode(encoding)) == PAIR


@pytest.mark.parametrize("encoding", ["cp1251", "cp437", "mac-roman", "shift-jis"])
def test_prose_in_any_code_page(encoding):
    assert read("# базис é 基底 …\n2314\n3124\n".encode(encoding, "ignore")) == PAIR


@pytest.mark.parametrize("title", ["p1,p2,p3,p4", "Table 3, from 2003", "Their inverses"])
def test_a_title_with_digits_or_a_meaning_is_passed_over_aloud(title):
    with pytest.warns(UserWarning, match=f"list, line 1: skipped .*{title[:7]}"):
        assert read(f"{title}\n2314\n3124") == PAIR


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    [
        *[f"{title}\n2314\n3124" for title in ("My notes on F(1,2)", '"permutation"', "sage: B")],
        *["We avoid 2314 and 3124.", "id,perm,name\n1,2314,a\n2,3124,b", "2314\n3124\nThe end"],
        '{"title": "Mine", "basis": [2314, 3124]}',
    ],
)
def test_other_words_are_passed_over_in_silence(text):
    assert read(text) == PAIR


@pytest.mark.parametrize(
    ("row", "word"),
    [
        ("NaN,3,1,4", "NaN"),
        ("n/a 3 1 4", "n/a"),
        ("2.5,3,1,4", "2.5"),
        ("2 3 x 4", "x"),
    ],
)
def test_a_damaged_first_row_is_no_title_and_its_damage_is_named(row, word):
    with pytest.raises(forksat.InputError, match=f"line 1: '{re.escape(word)}' is not part of"):
        read(f"{row}\n3,1,2,4")


@pytest.mark.parametrize(
    "text",
    [
        " ".join(map(str, LONG)),
        "[10, 2, 3, 4, 5, 6,\n 7, 8, 9, 1, 12, 11]",
        "[10  2  3  4  5  6\n  7  8  9  1 12 11]",
        str(permuta.Perm.one_based(LONG)),
        repr(permuta.Perm.one_based(LONG)),
        repr(np.array(LONG)),
    ],
)
def test_a_long_permutation(text):
    assert read(text) == [LONG]


@pytest.mark.parametrize("text", ["", "[]", "ε", "()", "Perm(())", r"\epsilon"])
def test_the_empty_permutation(cli, text):
    assert forksat.as_permutation(text) == ()
    record = cli("check", text, "--json").record
    assert (record["permutation"], record["sortable"], record["moves"]) == ([], True, [])


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("21\n12345678910", 2, "ambiguous"),
        ("21\n\n(1 3 2)(4 5)", 3, "cycle notation"),
        ("(1,2,3)", 1, "cycle notation"),
        ("(1)(2)(3)", 1, "cycle notation"),
        ("Permutation(0, 2, 1)", 1, "cycle notation"),
        ("Cycles[{{1, 2, 3}}]", 1, "Cycles"),
        ("21\r\n1224", 2, "2 is repeated and 3 is missing"),
        ("1 2 4", 1, "3 is missing"),
        ("[[2, 1],\n [1, 3]]", 2, "2 is missing"),
        ("2,,1", 1, "an entry is missing"),
        ("2314\n2013", 2, "mixes zero-based and one-based"),
        ("1 2.5 3", 1, "'2.5' is not part"),
        ("21\n[2, 3, 1", 2, "never closed"),
        ("2, 1]", 1, "closes no bracket"),
        ('21\n{"basis": [[1, true]]}', 2, "'true' is not part"),
        ('{"basis": [[1, 2]', 1, "cannot be read as JSON"),
        ("only words", 1, "is not part of a permutation"),
    ],
)
def test_an_error_names_the_file_the_line_and_the_cause(cli, text, line, cause):
    Path("list").write_text(text, newline="")
    for command in (["certify", "list"], ["check", "--file", "list"]):
        outcome = cli(*command)
        assert (outcome.code, outcome.out) == (2, "")
        assert f"list, line {line}: " in outcome.err
        assert cause in outcome.err


@pytest.mark.parametrize("content", [b"", b"# nothing\n", b"\x89PNG\r\n\0\0\0\rIHDR", b"\xff\xfe2"])
def test_a_file_with_no_permutation_is_refused(content):
    with pytest.raises(forksat.InputError, match=r"^list "):
        read(content)


def test_standard_input(cli, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO("213".encode("utf-16"))))
    assert cli("certify", "-", "-s1", "-t1", "--json").record["certified"] is True
    monkeypatch.setattr(sys, "stdin", None)
    assert "cannot read standard input" in cli("certify", "-").err


@pytest.mark.parametrize("form", [["--format", style] for style in LIST_FORMATS] + [["--json"]])
@pytest.mark.parametrize("pair", [(1, 1), (2, 2)])
def test_certify_reads_back_what_basis_prints(cli, form, pair):
    forks = ["-s", pair[0], "-t", pair[1], "--max-length", 7]
    Path("list").write_text(cli("basis", *forks, *form).out)
    assert cli("certify", "list", *forks)[::2] == (0, "")


@pytest.mark.parametrize("form", [[], ["--json"]])
def test_check_reads_back_what_check_prints(cli, form):
    perms = ["236415", "35142", " ".join(map(str, LONG)), "461253"]
    first = cli("check", *perms, *form)
    Path("list").write_text(first.out)
    assert cli("check", "--file", "list", *form) == first


@pytest.mark.filterwarnings("ignore::UserWarning")
@given(st.lists(any_perm(13).filter(len), max_size=6), st.sampled_from(list(LIST_FORMATS)))
def test_any_list_survives_any_format(perms, style):
    text = forksat.Basis(1, 1, tuple(perms), 3).format(style)
    assert parse_permutations(text, "list") == perms


@pytest.mark.filterwarnings("ignore::UserWarning")
@given(
    st.lists(any_perm(13).filter(len), min_size=1, max_size=5),
    st.sampled_from([" ", ",", ", ", "\t", ";", r"\,", "\xa0"]),
    st.sampled_from(["{}", "[{}]", "{{{}}}", '"{}"']),
    st.sampled_from([0, 1]),
)
def test_one_permutation_a_line_in_any_style(perms, gap, wrapper, base):
    lines = (wrapper.format(gap.join(str(entry - 1 + base) for entry in perm)) for perm in perms)
    assert parse_permutations("\n".join(lines), "list") == perms


PIECES = [*"0123456789 \n\t,;_&[]{}()\"'$#%\\.:=-x\0é", "Av(", "Perm((", "2314", r"\set", "[1..3]"]


@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=25).map("".join) | st.binary())
def test_any_file_gives_permutations_or_a_clear_error(content):
    with warnings.catch_warnings(action="ignore"):
        try:
            perms = read(content)
        except forksat.InputError as error:
            assert str(error).startswith("list")
        else:
            assert all(sorted(perm) == list(range(1, len(perm) + 1)) for perm in perms)


@pytest.mark.parametrize(
    "value",
    [
        *[35142, list(ONE), ONE, iter(ONE), [2, 4, 0, 3, 1], permuta.Perm((2, 4, 0, 3, 1))],
        *[Permutation([2, 4, 0, 3, 1]), np.array(ONE), np.array(ONE, np.uint8) - 1],
        [sympy.Integer(entry) for entry in ONE],
    ],
)
def test_python_objects(value):
    assert forksat.check(value, engine="greedy").permutation == ONE


@pytest.mark.parametrize(
    "value",
    [None, 1.5, True, -21, 10**50, [1.0, 2.0], [True], {1, 2}, {1: 2}, b"\1\2", [[1]], np.eye(2)],
    ids=lambda value: type(value).__name__,
)
def test_other_objects_are_refused(value):
    with pytest.raises(forksat.InputError):
        forksat.as_permutation(value)


def test_lists_of_python_objects():
    av = permuta.Av([permuta.Perm.one_based(perm) for perm in PAIR])
    for value in (av, av.basis, str(av), repr(av), np.array(PAIR), ["2314", 3124]):
        assert forksat.as_permutations(value) == PAIR


def test_a_basis_as_a_permuta_class():
    basis = forksat.Basis(2, 2, BASES[2, 2], "all")
    assert basis.to_permuta().enumeration(7) == COUNTS[2, 2][:8]
    assert eval(basis.format("permuta"), vars(permuta).copy()) == basis.to_permuta()


@pytest.mark.parametrize("word", ["inf", "Inf", "INF", "infinity", "Infinity", "oo", "∞"])
def test_unlimited_capacities(cli, word):
    assert cli("check", "21", "-s", word, "--pop", word, "--json").record["t"] == "inf"


def test_capacities_as_python_objects():
    assert {as_capacity(value) for value in (math.inf, np.inf, sympy.oo)} == {forksat.INF}
    assert as_capacity(np.int64(3)) == as_capacity(sympy.Integer(3)) == 3
