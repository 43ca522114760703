import re
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from decimal import Context, Decimal, localcontext
from functools import cache
from itertools import product

import pytest
import sympy
from flint import arb, ctx, fmpz_mpoly_ctx, fmpz_poly
from sympy import Poly, Rational
from sympy.abc import f, n, x

from forksat.core.errors import InputError, Rejected, Undecided
from forksat.core.machine import INF
from forksat.forkstack.equations.analysis import (
    can_eliminate,
    check_equation,
    check_expansion,
    radius_factor,
)
from forksat.forkstack.equations.pages import TWO_LINES
from forksat.forkstack.equations.singularity import precision
from forksat.jobs.count import count
from forksat.jobs.gf import MAX_GF_CAPACITY, generating_function
from tests.known import COUNTS, PAIRS

derived, counted = cache(generating_function), cache(count)
RING = fmpz_mpoly_ctx.get(("f", "x"), "lex")
FORKS = [*range(1, MAX_GF_CAPACITY + 1), INF]


def assert_same_up_to_sign(result, expected):
    assert sympy.cancel(sympy.sympify(result.polynomial) / expected) in (1, -1)


def assert_irreducible_and_satisfied(result, terms):
    counts, value = fmpz_poly(list(count(terms - 1, result.s, result.t))), fmpz_poly()
    for row in reversed(result.coefficients):
        value = value.mul_low(counts, terms) + fmpz_poly(list(row[:terms]))
    assert value == 0
    table = {(i, j): c for i, row in enumerate(result.coefficients) for j, c in enumerate(row)}
    assert [power for _, power in RING.from_dict(table).factor()[1]] == [1]


def relative_error(result, length):
    exact = counted(length, result.s, result.t)[length]
    with localcontext(prec=120):
        size = Decimal(length)
        series = sum(value / size**k for k, value in enumerate(result.expansion))
        return abs(series / result.radius**length / size / size.sqrt() / exact - 1)


@pytest.mark.parametrize("t", range(1, 9))
def test_the_papers_equation_for_single_pushes(t):
    g = x * f
    paper = g ** (t + 1) + (1 - x) * sum(g**k for k in range(2, t + 1)) - g + x
    assert_same_up_to_sign(derived(1, t), paper / x)


def test_the_papers_equation_for_single_pushes_and_unlimited_pops():
    assert_same_up_to_sign(derived(1, INF), (f - 1) * (1 - x * f) - x * f**2 + x**2 * f**2)
    assert derived(1, INF).radius_polynomial == (-1, 5)


def test_the_papers_equation_and_radius_for_two_and_two():
    result = derived(2, 2)
    assert_same_up_to_sign(
        result,
        x**4 * f**4
        - (x**4 + 2 * x**3 - x**2) * f**3
        + (x**3 + 2 * x**2 - 3 * x) * f**2
        - (x**2 - 2 * x - 1) * f
        - 1,
    )
    assert result.radius_polynomial == (-5, -8, 228, -264, 282, 136, 52, 8, 3)
    assert f"{result.radius:.5f}" == "0.18476"


def test_the_papers_radii_for_single_pushes():
    radii = [f"{derived(1, t).radius:.4f}" for t in range(1, 7)]
    assert radii == ["0.2500", "0.2114", "0.2033", "0.2010", "0.2003", "0.2001"]


@pytest.mark.parametrize("pair", [*PAIRS, (3, 4), (4, 4), (4, INF)], ids=str)
def test_the_equation_holds_past_the_length_that_gf_checks(pair):
    assert derived(*pair).method == "elimination"
    assert_irreducible_and_satisfied(derived(*pair), derived(*pair).checked_to + 100)


@pytest.mark.slow
@pytest.mark.parametrize(
    "pair", [pair for pair in product(FORKS, repeat=2) if can_eliminate(*pair)], ids=str
)
def test_every_equation_on_offer_can_be_derived(pair):
    assert_irreducible_and_satisfied(generating_function(*pair), 400)


@pytest.mark.slow
@pytest.mark.parametrize("pair", [(100, 100), (3, 40), (25, 6), (100, INF), (99, 100)], ids=str)
def test_the_widest_forks_get_a_radius(pair):
    assert relative_error(generating_function(*pair, terms=5), 500) < 1e-8


@pytest.mark.parametrize("pair", [(1, INF), (2, 3), (3, 5), (INF, INF)], ids=str)
def test_every_term_of_the_expansion_improves_the_estimate_of_a_far_count(pair):
    result = generating_function(*pair, digits=60, terms=12)
    errors = [
        relative_error(replace(result, expansion=result.expansion[:terms]), 500)
        for terms in range(1, 13)
    ]
    assert errors == sorted(errors, reverse=True)
    assert errors[-1] < 1e-18


def test_the_expansion_of_the_catalan_numbers():
    result = generating_function(1, 1, digits=40, terms=4)
    known = [1, Rational(-9, 8), Rational(145, 128), Rational(-1155, 1024)]
    expected = [str((value / sympy.sqrt(sympy.pi)).n(60)) for value in known]
    assert list(result.expansion) == list(map(Context(40).create_decimal, expected))
    assert (result.radius, result.growth_rate) == (Decimal("0.25"), 4)


@pytest.mark.parametrize("pair", [(2, 2), (INF, INF)], ids=str)
def test_every_digit_of_the_radius_is_right(pair):
    digits = 500
    result = generating_function(*pair, digits=digits)
    assert len(result.radius.as_tuple().digits) == digits
    radius, half = Rational(str(result.radius)), Rational(1, 2 * 10**digits)
    polynomial = Poly(reversed(result.radius_polynomial), x)
    assert polynomial(radius - half) * polynomial(radius + half) < 0


def test_low_precision_rounds_the_figures_of_high_precision():
    fine = generating_function(2, 3, digits=60, terms=20)
    for digits in 1, 15:
        coarse = generating_function(2, 3, digits=digits, terms=20)
        with localcontext(prec=digits):
            assert (coarse.radius, coarse.growth_rate) == (+fine.radius, +fine.growth_rate)
            assert coarse.expansion == tuple(+value for value in fine.expansion)


@pytest.mark.parametrize("pair", [(2, 3), (3, 3)], ids=str)
def test_the_radius_need_not_be_the_least_positive_root_of_the_discriminant(pair):
    result = derived(*pair)
    table = {(i, j): c for i, row in enumerate(result.coefficients) for j, c in enumerate(row)}
    terms = RING.from_dict(table).discriminant("f").to_dict()
    discriminant = fmpz_poly([terms.get((0, j), 0) for j in range(max(terms)[1] + 1)])
    roots = [float(z.real) for z, _ in discriminant.complex_roots() if z.imag == 0 and z.real > 0]
    assert min(roots) < float(result.radius) - 1e-3
    assert pytest.approx(float(result.radius)) in roots


def test_the_checks_reject_a_wrong_equation_radius_or_expansion():
    ff, xx = RING.gens()
    catalan, counts = xx * ff**2 - ff + 1, list(count(300, 1, 1))
    check_equation(catalan, counts)
    for wrong in catalan + xx**300, 0 * catalan:
        with pytest.raises(Rejected, match="do not satisfy"):
            check_equation(wrong, counts)
    expansion = [arb(str(value)) for value in derived(1, 1, terms=5).expansion]
    check_expansion(arb(0.25), expansion, counts)
    for radius, terms in (0.2500001, 5), (0.25, 1):
        with pytest.raises(Rejected, match="does not predict"):
            check_expansion(arb(radius), expansion[:terms], counts)
    with pytest.raises(Rejected, match="not a root"):
        radius_factor(catalan, arb(0.24), 30)


def test_flints_precision_is_left_as_it_was():
    before = ctx.prec, ctx.cap
    generating_function(1, 2, digits=100)
    assert (ctx.prec, ctx.cap) == before


def test_beyond_elimination_the_system_is_given_and_it_generates_the_counts(cli):
    record = cli("gf", "-s", 3, "-t", 5, "--json").record
    assert (record["method"], record["polynomial"]) == ("numerical", None)
    assert derived(3, INF).radius < record["radius"] < derived(3, 4).radius
    values = dict.fromkeys(record["system"], fmpz_poly()) | {"x": fmpz_poly([0, 1])}
    for _ in range(12):
        for name, text in record["system"].items():
            values[name] = eval(text, {}, values).truncate(10)
    assert values["f"].coeffs() == list(count(9, 3, 5, method="exhaustive"))


def test_the_json_holds_what_the_interface_promises(cli):
    record = cli("gf", "-s", 2, "--digits", 30, "--json").record
    assert (record["s"], record["t"], record["method"]) == (2, "inf", "elimination")
    series = Poly(reversed(COUNTS[2, INF]), x)
    residue = Poly(sympy.sympify(record["polynomial"]), f).eval(series.as_expr())
    assert Poly(residue, x).monoms()[-1] >= (len(COUNTS[2, INF]),)
    assert record["radius"] * record["growth_rate"] == pytest.approx(1)
    assert len(record["digits"]["radius"]) == len("0.") + 30


@pytest.mark.parametrize("pair", [(1, 1), (INF, INF), (3, 5)], ids=str)
def test_the_sympy_script_runs_and_agrees_with_the_result(pair):
    result, script = derived(*pair), {}
    exec(result.format("sympy"), script)
    expected = result.to_sympy() if result.polynomial is None else [result.to_sympy()]
    for equation, polynomial in zip(script["equations"], expected, strict=True):
        assert (equation.lhs - equation.rhs - polynomial).expand() == 0
    assert float(script["radius"]) == pytest.approx(float(result.radius))
    estimate = script["asymptotic"].subs(n, 200)
    assert float(estimate / count(200, *pair)[200]) == pytest.approx(1, abs=1e-4)


def test_latex(cli):
    out = cli("gf", "-s", 1, "-t", 1, "--digits", 3, "--terms", 2, "--format", "latex").out
    assert derived(1, 1, digits=3, terms=2)._repr_latex_() in out
    assert "p_{2} = x \\\\\np_{1} = -1 \\\\\np_{0} = 1" in out
    assert r"\left(0.564 - \frac{0.635}{n} + \cdots\right)" in out
    assert "B_{5} = f" in derived(3, 5).format("latex")


def test_the_text_says_which_lines_coq_proves():
    def proved(*pair):
        return re.findall(r"^(\w+).*proved in Coq by (\w+)", str(derived(*pair)), re.MULTILINE)

    assert proved(INF, INF) == [("equations", "unlimited_forks"), ("a", "quartic")]
    assert proved(2, 3) == proved(3, 5) == proved(6, INF) == []
    assert proved(2, 2) == [("a", "two_by_two")]
    assert proved(7, 8) == [("equations", "three_equations_hold")]
    assert "equations, for all s and t, proved in Coq" in str(derived(7, 8))
    assert "derived by resultants, and checked to length 300" in str(derived(2, 3))
    assert "out of reach" in str(derived(3, 5))
    assert "too large to show" in str(derived(3, 4))
    for style in ("text", "latex", "sympy"):
        assert "numerical" in derived(3, 5).format(style)


def test_every_format_credits_a_finite_system_to_python():
    result = derived(3, 5)
    assert "equations, specialised by Python from the general ones that Coq proves" in str(result)
    for text in (result.format("latex"), result.format("sympy"), result.to_json()["caveat"]):
        assert "Python specialises them to a class's finite system, and Coq does not" in text


@pytest.mark.parametrize("pair", [(1, 1), (2, 3), (2, INF), (INF, INF)], ids=str)
def test_the_factored_rows_are_the_polynomial(pair):
    rows = re.findall(r"^  (f\*\*\d+) +(.*)$", str(derived(*pair)), re.MULTILINE)
    total = sum(sympy.sympify(f"{power} * ({row})") for power, row in rows)
    assert (total - derived(*pair).to_sympy()).expand() == 0


def test_the_two_lines_are_the_quartic():
    equation, v, d = (sympy.sympify(f"Eq({line.text.replace('=', ',')})") for line in TWO_LINES)
    left = equation.lhs.subs(*v.args).subs(*d.args)
    assert not sympy.cancel(left / derived(INF, INF).to_sympy()).has(f)


def test_wide_forks_are_shown_with_sums():
    assert "sum of x**j*A(k + j)*B(j)" in str(derived(7, 8))


def test_a_timeout_is_undecided(cli):
    outcome = cli("gf", "--digits", 10_000, "--terms", 20, "--timeout", 0.1, "--jobs", 1)
    assert (outcome.code, outcome.out) == (3, "")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("-s 101", "100 for a finite capacity"),
        ("--digits 0", "from 1"),
        ("--digits 10001", "limit of 10,000"),
        ("--terms 21", "limit of 20"),
    ],
)
def test_the_command_names_the_limit(cli, arguments, cause):
    outcome = cli("gf", *arguments.split())
    assert (outcome.code, outcome.out) == (2, "")
    assert cause in outcome.err


def test_an_unknown_format_is_refused():
    with pytest.raises(InputError, match="the formats are"):
        derived(1, 1).format("maple")


def test_threads_get_the_digits_that_one_thread_gets():
    def figures(digits):
        result = generating_function(2, 1, digits=digits)
        return result.radius, result.expansion

    precisions = [300, 3, 5, 200, 4, 3] * 3
    before, interval = (ctx.prec, ctx.cap), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(3) as threads:
            together = list(threads.map(figures, precisions))
    finally:
        sys.setswitchinterval(interval)
    assert together == list(map(cache(figures), precisions))
    assert (ctx.prec, ctx.cap) == before


def test_a_precision_that_someone_else_has_changed_gives_no_digits():
    with pytest.raises(Undecided, match="another thread"), precision(100, 4):
        ctx.prec = 53
