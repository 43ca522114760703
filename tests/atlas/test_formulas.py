"""Each formula is read back from its MathML, as a reader would see it."""

import re
from itertools import product
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from sympy import Mul, Symbol, expand, parse_expr
from sympy.abc import x
from sympy.parsing.sympy_parser import implicit_multiplication, standard_transformations

import forksat
from forksat.atlas import mathml
from forksat.core.machine import INF
from forksat.forkstack.counting.system import three_equations

LAYOUTS = {"msub": "{}{}", "msup": "{}**{}", "msubsup": "{}{}**{}", "mfrac": "(({})/({}))"}


def spelled(element):
    layout = LAYOUTS.get(element.tag.rpartition("}")[2])
    parts = list(map(spelled, element))
    return layout.format(*parts) if layout else " ".join(parts) or element.text


def sides(formula):
    text = spelled(ElementTree.fromstring(formula)).replace("\N{MINUS SIGN}", "-")
    names = {name: Symbol(name) for name in re.findall(r"[A-Za-z]\d*", text)}
    rules = (*standard_transformations, implicit_multiplication)
    return [parse_expr(side, names, rules) for side in text.split("=")]


def as_rows(coefficients):
    return {
        Symbol(f"p{k}"): sum(c * x**power for power, c in enumerate(row))
        for k, row in enumerate(coefficients)
        if row
    }


def read_back(formulas):
    return {left: expand(right) for left, right in map(sides, formulas)}


@pytest.mark.parametrize(("s", "t"), list(product((1, 2, 3, 8, INF), repeat=2))[:-1])
def test_a_class_shows_its_three_equations(s, t):
    assert read_back(mathml.class_equations(s, t)) == {
        Symbol(name): sum(c * x**power * Mul(*map(Symbol, names)) for c, power, names in terms)
        for name, terms in three_equations(s, t).items()
    }


def test_the_lines_for_unlimited_forks_give_the_quartic():
    (zero, _), (v, its_value), (d, spares) = map(sides, mathml.class_equations(INF, INF))
    quartic = parse_expr(forksat.generating_function().polynomial)
    ratio = (zero.subs(v, its_value).subs(d, spares) / quartic).cancel()
    assert ratio != 0
    assert ratio.free_symbols <= {x}


def test_each_page_shows_the_polynomial_of_its_class(atlas):
    for s, t in product((1, 2, INF), repeat=2):
        page = (atlas / f"F-{s}-{t}.html").read_text(encoding="utf-8")
        shown = read_back(re.findall("<math.*?</math>", page))
        rows = {left: right for left, right in shown.items() if str(left).startswith("p")}
        assert rows == as_rows(forksat.generating_function(s, t).coefficients)


def test_only_a_formula_that_is_a_theorem_has_the_mark_of_coq(atlas):
    """The marks are those of the equations, and of the polynomial."""
    theorems = {
        (INF, INF): ["Coq", "Coq"],
        (2, 2): ["derived", "Coq"],
        (1, INF): ["derived", "Coq"],
    }
    for s, t in product((1, 2, INF), repeat=2):
        page = (atlas / f"F-{s}-{t}.html").read_text(encoding="utf-8")
        section = page.partition("<h2>Equations")[2].partition("<h2>")[0]
        assert re.findall(r'#grounds">(\w+)', section) == theorems.get((s, t), ["derived"] * 2)
        assert ("forksat has written it out" in section) == ((s, t) != (INF, INF))


@given(st.lists(st.integers(-4, 4), max_size=4), st.sampled_from([-6, -2, -1, 1, 3]))
@example([1, 2], -1)
@example([-2], -2)
def test_a_factored_row_keeps_its_signs_and_brackets(lower, leading):
    function = SimpleNamespace(coefficients=[[*lower, leading]])
    assert read_back(mathml.polynomial(function)) == as_rows(function.coefficients)
