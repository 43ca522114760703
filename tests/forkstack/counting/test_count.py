import re
from itertools import pairwise, permutations, product
from math import comb

import pytest
from flint import fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st

from forksat.core.errors import InputError
from forksat.core.machine import INF
from forksat.counting import apply_sequence
from forksat.forkstack.counting.exhaustive import BITS, sortable_words
from forksat.forkstack.counting.methods import MAX_LENGTHS
from forksat.forkstack.counting.series import solve
from forksat.forkstack.counting.system import residuals, spare_rise_falls, three_equations
from forksat.forkstack.sorters.search import search
from forksat.jobs.count import Counts, count
from tests.known import COUNTS, PAIRS, ROOT, capacities

WIDE_PAIRS = [pair for pair in product([1, 2, 3, 4, 5, 6, INF], repeat=2) if pair not in PAIRS]


@pytest.mark.parametrize("pair", PAIRS, ids=str)
@pytest.mark.parametrize(
    ("method", "n"),
    [
        ("grammar", 12),
        ("automaton", 9),
        ("exhaustive", 10),
        pytest.param("automaton", 12, marks=pytest.mark.slow),
        pytest.param("exhaustive", 12, marks=pytest.mark.slow),
    ],
)
def test_each_method_gives_the_known_counts(pair, method, n):
    assert list(count(n, *pair, method=method)) == COUNTS[pair][: n + 1]


@pytest.mark.parametrize("pair", WIDE_PAIRS, ids=str)
@pytest.mark.parametrize(
    ("method", "n"),
    [("automaton", 9), ("exhaustive", 9), pytest.param("exhaustive", 11, marks=pytest.mark.slow)],
)
def test_the_methods_agree_for_wider_forks(pair, method, n):
    assert count(n, *pair, method=method).counts == count(n, *pair).counts


@pytest.mark.slow
def test_the_equations_for_unlimited_forks_agree_with_generation_at_its_limit():
    n = MAX_LENGTHS["exhaustive"]
    assert count(n, method="exhaustive").counts == count(n).counts


@pytest.mark.parametrize("method", MAX_LENGTHS)
@pytest.mark.parametrize("pair", [(1, 1), (2, 3), (INF, INF)], ids=str)
def test_the_shortest_lengths(method, pair):
    for n in range(5):
        assert list(count(n, *pair, method=method)) == COUNTS[pair][: n + 1]


@pytest.mark.parametrize("pair", [(1, 2), (2, 1), (3, 2), (INF, INF)], ids=str)
def test_generation_gives_each_sortable_permutation_once(pair):
    n, parts = 6, 5
    words = [int(w) for part in range(parts) for w in sortable_words(n, *pair, parts, part)[n]]
    found = [tuple(w >> BITS * (n - 1 - i) & (1 << BITS) - 1 for i in range(n)) for w in words]
    sortable = [perm for perm in permutations(range(1, n + 1)) if search(perm, *pair) is not None]
    assert sorted(found) == sortable


@settings(max_examples=60)
@given(capacities, capacities, st.integers(0, 70))
def test_the_series_satisfy_the_system_under_plain_multiplication(s, t, n):
    system = three_equations(s, t)
    values = {name: fmpz_poly(row) for name, row in solve(s, t, n).items()}
    values["x"] = fmpz_poly([0, 1])
    assert [error.truncate(n + 1) for error in residuals(system, values)] == [0] * len(system)


def test_the_worked_table_is_current():
    page = (ROOT / "docs/counting.md").read_text(encoding="utf-8")
    series = solve(2, 2, 5)
    for label, name in {"f": "f", "A(1)": "A1", "D f (f \N{MINUS SIGN} 1)": "W"}.items():
        assert f"| {label} | {' | '.join(map(str, series[name]))} |" in page


@settings(max_examples=30)
@given(capacities, capacities)
def test_swapping_the_forks_keeps_the_counts_and_widening_one_loses_nothing(s, t):
    counts = count(25, s, t).counts
    assert counts == count(25, t, s).counts
    assert all(a <= b for a, b in zip(counts, count(25, s + 1, t), strict=True))


def test_forks_as_wide_as_the_input_count_like_unlimited_ones():
    n = 16
    unlimited = solve(INF, INF, n)["f"]
    for pair in (n, n), (n, INF), (INF, n), (n, n + 1):
        assert solve(*pair, n)["f"] == unlimited
    assert list(count(n, 10**9, 10**9)) == unlimited


def test_the_rational_series_of_spare_rise_falls_is_the_limit_of_the_bounded_ones():
    n = 30
    numerator, denominator = map(fmpz_poly, spare_rise_falls(INF, INF))
    bounded = fmpz_poly(spare_rise_falls(n, n)[0])
    assert bounded.mul_low(denominator, n + 1) == numerator


@pytest.mark.parametrize("pair", [(1, 4), (2, 2), (3, 2), (3, 4), (4, 4), (4, INF)], ids=str)
def test_the_spares_are_the_rise_falls_that_fit_less_the_permutations_that_they_give(pair):
    spares = spare_rise_falls(*pair)[0] + [0] * 8
    for size in range(2, 9):
        fitting = []
        for marks in product("-LR", repeat=size - 1):
            pushes, pops = (
                [b - a for a, b in pairwise([0, *cuts, size])]
                for cuts in ([i for i, m in enumerate(marks, 1) if m == side] for side in "LR")
            )
            if max(pushes) <= pair[0] and max(pops) <= pair[1]:
                moves = [("push", k) for k in pushes] + [("pop", k) for k in reversed(pops)]
                fitting.append(apply_sequence(moves))
        # The identity is left to single moves, which are not one rise-fall.
        assert spares[size] == len(fitting) - len(set(fitting) - {tuple(range(1, size + 1))})


def test_single_forks_give_the_catalan_numbers():
    assert list(count(500, 1, 1)) == [comb(2 * n, n) // (n + 1) for n in range(501)]


def test_the_command_prints_json_a_table_and_a_b_file(cli):
    record = cli("count", "-n", 7, "-s", 2, "--method", "exhaustive", "--json", "--jobs", 1).record
    assert record == {"s": 2, "t": "inf", "method": "exhaustive", "counts": COUNTS[2, INF][:8]}
    assert cli("count", "-n", 3, "--format", "bfile").out == "0 1\n1 1\n2 2\n3 6\n"
    heading, *rows = cli("count", "-n", 12).out.splitlines()
    assert "F(inf,inf)" in heading
    assert [int(row.split()[1]) for row in rows] == COUNTS[INF, INF]


def test_the_parts_of_a_generation_add_up_across_processes(cli):
    outcome = cli("count", "-n", 11, "-s", 2, "-t", 2, "--method", "exhaustive", "--jobs", 2)
    assert [int(row.split()[1]) for row in outcome.out.splitlines()[1:]] == COUNTS[2, 2][:12]


@pytest.mark.parametrize("method", MAX_LENGTHS)
def test_a_timeout_is_undecided_and_prints_no_counts(cli, method):
    n = MAX_LENGTHS[method]
    outcome = cli("count", "-n", n, "--method", method, "--timeout", 0.1, "--jobs", 1)
    assert (outcome.code, outcome.out) == (3, "")
    assert "time limit" in outcome.err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("-n -1", "from 0"),
        ("-n 5001", "limit of 5,000"),
        ("-n 14 --method automaton", "limit of 13"),
        ("-n 15 --method exhaustive", "limit of 14"),
        ("-n 1000 -s 20 -t 300", "limit for max(s,t)*n^2"),
        ("-n 5 -s 0", "positive integer"),
        ("-n 5 --method guess", "grammar"),
        ("-n five", "integer"),
    ],
)
def test_the_command_names_the_cause_or_the_limit(cli, arguments, cause):
    outcome = cli("count", *arguments.split())
    assert (outcome.code, outcome.out) == (2, "")
    assert cause in outcome.err


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: count(2.0), "whole number"),
        (lambda: count(True), "whole number"),
        (lambda: count(10**5000), "limit"),
        (lambda: count(3, method=["grammar"]), "the methods are"),
        (lambda: count(3).format("csv"), "the formats are"),
    ],
)
def test_the_function_names_the_cause_or_the_limit(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_a_notebook_gets_an_escaped_table():
    html = Counts(1, INF, "<b>", (1, 1, 2))._repr_html_()
    assert re.findall(">([0-9]+)</td>", html) == list("011122")
    assert "&lt;b&gt;" in html and "<b>" not in html
