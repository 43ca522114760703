"""forksat's series solve the equations that Coq has, and a change to one of those is noticed."""

import re
import shutil
from pathlib import Path

import pytest

import forksat
from forksat.coq.text import capacity_term, list_term
from forksat.core.machine import INF
from forksat.forkstack.counting.series import solve
from forksat.forkstack.equations.pages import POLYNOMIALS_IN_COQ
from tests.formal.coq import COQ, coqc, evaluate, needs_build

pytestmark = needs_build
LENGTH = 14

# The two sides of each equation are taken from the definition itself.
HOLDS = f"""
From Coq Require Import List ZArith.
From Forksat Require Import Statement Enumeration.
Import ListNotations.
Definition close (a b : series) := forallb (fun n => Z.eqb (a n) (b n)) (seq 0 {LENGTH + 1}).
Definition holds (s t : capacity) (f : series) (A B : nat -> series) : list bool := ltac:(
  match eval cbv [three_equations] in (three_equations s t f A B) with
  | (forall k, _ -> same (@?a k) (@?a' k)) /\\ (forall k, _ -> same (@?b k) (@?b' k))
    /\\ same ?c ?c' =>
      exact [forallb (fun k => close (a k) (a' k)) (seq 1 9);
             forallb (fun k => close (b k) (b' k)) (seq 1 9); close c c']
  end).
"""


def holds(s, t, series):
    def term(name):
        return f"(fun n => nth n {list_term(series.get(name, []))}%Z 0%Z)"

    def ladder(letter, capacity):
        if capacity == INF:
            return f"(fun _ => {term(letter)})"
        rungs = (term(f"{letter}{k}") for k in range(capacity + 1))
        return f"(fun k => nth k {list_term(rungs)} (constant 0))"

    unknowns = f"{term('f')} {ladder('A', s)} {ladder('A' if s == t else 'B', t)}"
    return f"holds {capacity_term(s)} {capacity_term(t)} {unknowns}"


def test_forksats_series_solve_the_three_equations():
    """The sizes in D fall below, between and above the forks and their doubles, in each order."""
    finite = [(1, 1), (1, 4), (2, 2), (2, 3), (3, 2), (2, 5), (4, 3), (4, 4), (3, 7), (7, 5)]
    pairs = [*finite, (1, INF), (INF, 1), (3, INF), (INF, 4), (INF, INF)]
    terms = [holds(s, t, solve(s, t, LENGTH)) for s, t in pairs]
    assert evaluate(HOLDS, *terms) == [[True] * 3] * len(pairs)


def test_a_wrong_coefficient_breaks_its_equation():
    terms = []
    for name in ("A1", "B2", "f"):
        series = solve(2, 3, LENGTH)
        series[name][-1] += 1
        terms.append(holds(2, 3, series))
    assert evaluate(HOLDS, *terms) == [[False, True, True], [True, False, True], [False] * 3]


def has_rows(s, t, rows):
    Path("Rows.v").write_text(f"""
From Forksat Require Import Theorems Counting.Classes.
Goal forall f, counts {capacity_term(s)} {capacity_term(t)} f ->
  is_root {list_term(map(list_term, rows))}%Z f.
  intros f Hf. apply (subtracting #1 ({POLYNOMIALS_IN_COQ[s, t]} f Hf)).
  cbv - [same plus minus times constant x]. ring.
Qed.
""")
    return coqc("Rows.v")


@pytest.mark.parametrize("pair", POLYNOMIALS_IN_COQ, ids=str)
def test_a_polynomial_said_to_be_proved_is_the_one_in_its_theorem(pair):
    *rows, last = forksat.generating_function(*pair).coefficients
    assert has_rows(*pair, [*rows, last]).returncode == 0
    assert (
        "not a valid ring equation" in has_rows(*pair, [*rows, [*last[:-1], last[-1] + 1]]).stderr
    )


def altered(name, old, new):
    library = Path("coq")
    shutil.copytree(COQ, library, ignore=shutil.ignore_patterns("*.glob"))
    source = (library / name).read_text()
    assert source.count(old) == 1
    (library / name).write_text(source.replace(old, new))
    assert coqc(library / name, library).returncode == 0
    return library


def test_a_wrong_coefficient_of_the_quartic_fails_the_build():
    library = altered("Data/Quartic.v", "-445", "-446")
    theorem = re.search(r"Theorem quartic .*?Qed\.", (COQ / "Theorems.v").read_text(), re.DOTALL)[0]
    Path("Quartic.v").write_text(
        f"From Forksat Require Import Counting.Classes Data.Quartic.\n{theorem}"
    )
    assert coqc("Quartic.v").returncode == 0
    assert "not a valid ring equation" in coqc("Quartic.v", library).stderr


@pytest.mark.parametrize(
    ("old", "new"),
    [("- Z.of_nat m + 1)", "- Z.of_nat m)"), ("+ Z.of_nat (spare_rotations s t m)", "")],
)
def test_a_wrong_term_of_d_fails_the_proof_that_d_counts_the_spares(old, new):
    """Only the proof that meets the term is checked again, with the changed term in scope."""
    definition = re.search(
        r"Definition spare_rise_falls.*?%Z\.", (COQ / "Enumeration.v").read_text(), re.DOTALL
    )[0]
    proof = re.search(
        r"Theorem spares_are_counted.*?Qed\.",
        (COQ / "Counting/SpareCount.v").read_text(),
        re.DOTALL,
    )[0]
    assert old in definition
    for term, code in (definition, 0), (definition.replace(old, new), 1):
        Path("Spares.v").write_text(
            f"From Forksat Require Import Counting.SpareCount.\n{term}\n{proof}"
        )
        assert coqc("Spares.v").returncode == code


def test_the_project_lists_every_source():
    listed = (COQ / "_CoqProject").read_text().splitlines()[1:]
    assert sorted(listed) == sorted(path.relative_to(COQ).as_posix() for path in COQ.rglob("*.v"))
