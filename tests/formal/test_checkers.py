"""Coq accepts the evidence as it is, and refuses it when a pattern, arc, case or member is wrong.

Removing an item would shift the numbers that the evidence cites, and fail for that reason alone. So
most tests here put a copy of another item in its place, which leaves every citation in order.
"""

import re
import subprocess
from pathlib import Path

import pytest

import forksat
from forksat.core.arcs import ArcPattern
from forksat.forkstack.arc_lists import read_arc_patterns
from forksat.formats.permutations import parse_permutations
from proofs.coq_data import CLASSES
from proofs.rebuild import FOLDER, list_path
from tests.formal.coq import COQ, evaluate, needs_build

pytestmark = needs_build

ALTERATIONS = """
From Forksat Require Import Decoding Data.ArcPatterns Data.Bases.
From Forksat Require Import Data.TheoremEvidence Data.BasisEvidence.

Definition without {A} i (l : list A) := firstn i l ++ skipn (S i) l.
Definition overwritten {A} i (l : list A) := firstn i l ++ firstn 1 (without i l) ++ skipn (S i) l.
Definition indices {A} (l : list A) := seq 0 (length l).

Definition with_refutations listed :=
  let '(Build_theorem_evidence states inputs obstacles drops loads _) := evidence in
  Build_theorem_evidence states inputs obstacles drops loads listed.
"""


def verdicts(*terms):
    return evaluate(ALTERATIONS, *terms)


def test_the_members_in_coq_are_the_members_in_the_proofs_folder():
    names = [f"U_{s}_{t}" for s, t in CLASSES]
    in_coq = evaluate("From Forksat Require Import Theorems.", *names)
    for (s, t), members in zip(CLASSES, in_coq, strict=True):
        listed = parse_permutations(list_path(s, t).read_text(), "the list")
        assert list(map(tuple, members)) == sorted(listed, key=lambda perm: (len(perm), perm))


def test_the_arc_patterns_in_coq_are_those_in_the_proofs_folder():
    (in_coq,) = evaluate(
        "From Forksat Require Import Theorems.",
        "map (fun g => (entries g, push_arcs g, pop_arcs g)) arc_patterns",
    )
    patterns = [
        ArcPattern(
            tuple(entries),
            tuple((i + 1, j + 1) for i, j in pushes),
            tuple((entries[i], entries[j]) for i, j in pops),
        )
        for entries, pushes, pops in in_coq
    ]
    assert patterns == list(read_arc_patterns((FOLDER / "patterns.txt").read_text(), "the list"))


def test_the_theorems_have_the_promised_names_and_types():
    capacity = {forksat.INF: "None", 1: "(Some 1)", 2: "(Some 2)", 3: "(Some 3)"}
    types = {
        "characterisation": "exists patterns, describes_every_class patterns",
        "finite_basis": "every_basis_is_finite",
        "length_bound": "members_are_short",
        "sharper_length_bound": "members_are_shorter_with_unlimited_push",
        "inverse_basis": "swapping_capacities_inverts_the_basis",
        "three_equations_hold": "three_equations_count_every_class",
        "algebraic_classes": "every_class_is_algebraic",
        "unlimited_forks": "unlimited_forks_equation",
        "two_by_two": "two_by_two_equation",
        "single_push": "single_push_equation",
        "single_push_unlimited_pop": "single_push_unlimited_pop_equation",
        "quartic": "forall f, counts None None f -> is_root quartic_rows f",
        "basis_1_t": "forall t, 2 <= t -> is_basis (Some 1) (Some t) "
        "[[2;3;1;4]; [3;1;2;4]; [3;1;4;2]; rev (seq 1 (t + 1)) ++ [t + 2]]",
        "greedy": "capacity -> capacity -> list nat -> option (list move)",
        "paper": "capacity -> capacity -> list nat -> option (list move)",
    }
    for s, t in CLASSES:
        types[f"basis_{s}_{t}"] = f"is_basis {capacity[s]} {capacity[t]} U_{s}_{t}"
    checks = [f"Definition has_{name} : {kind} := {name}." for name, kind in types.items()]
    imports = "From Forksat Require Import Theorems Enumeration. Import List ListNotations."
    preamble = "\n".join([imports, *checks])
    assert evaluate(preamble, "length U_inf_inf", "inverse [2; 3; 1]") == [52, [3, 1, 2]]


def test_no_pattern_can_be_removed():
    intact, altered = verdicts(
        "check_start arc_patterns evidence",
        "let e := evidence in "
        "map (fun i => check_start (overwritten i arc_patterns) e) (indices arc_patterns)",
    )
    assert (intact, altered) == (True, [False] * 99)


def test_no_arc_can_be_removed():
    intact, altered = verdicts(
        "check_patterns arc_patterns",
        """flat_map (fun '(Build_arc_pattern q pushes pops) =>
             map (fun i => check_patterns [Build_arc_pattern q (without i pushes) pops])
                 (indices pushes)
             ++ map (fun i => check_patterns [Build_arc_pattern q pushes (without i pops)])
                    (indices pops)) arc_patterns""",
    )
    assert (intact, altered) == (True, [False] * (34 + 2 * 10 + 3 * 2 + 4))


def test_no_case_can_go_without_its_refutation():
    intact, last_removed, first_overwritten, with_no_forbidden_state = verdicts(
        "check_invariant (with_refutations (refutations evidence))",
        "check_invariant (with_refutations (removelast (refutations evidence)))",
        "check_invariant (with_refutations (overwritten 0 (refutations evidence)))",
        """map (fun '(k, proof) => check_case [] k proof)
               (combine (required_cases evidence) (refutations evidence))""",
    )
    assert (intact, last_removed, first_overwritten) == (True, False, False)
    # A case whose facts contradict each other needs no forbidden state, but most do.
    assert len(with_no_forbidden_state) == 1187 > 2 * sum(with_no_forbidden_state)


@pytest.mark.parametrize(
    ("name", "capacities", "size"),
    [("inf_inf", "None None", 52), ("2_3", "(Some 2) (Some 3)", 26)],
)
def test_no_member_can_be_removed(name, capacities, size):
    check = f"check_basis arc_patterns {capacities}"
    intact, altered = verdicts(
        f"{check} U_{name} evidence_{name}",
        f"""let e := evidence_{name} in
            map (fun i => {check} (overwritten i U_{name})
                   (Build_basis_evidence (trees e) (overwritten i (member_proofs e))))
                (indices U_{name})""",
    )
    assert (intact, altered) == (True, [False] * size)


def test_a_member_of_one_class_is_refused_by_a_class_that_sorts_it():
    """213 has a pattern at (1,1), and its deletions sort. At (2,2), its arcs are not far."""
    check = "[2; 1; 3] (hd (0, [], []) (member_proofs evidence_1_1))"
    assert verdicts(
        f"check_member (Some 1) (Some 1) (map as_pattern arc_patterns) {check}",
        f"check_member (Some 2) (Some 2) (map as_pattern arc_patterns) {check}",
        """check_basis arc_patterns (Some 2) (Some 2) (U_2_2 ++ U_1_1)
             (Build_basis_evidence (trees evidence_2_2)
                (member_proofs evidence_2_2 ++ member_proofs evidence_1_1))""",
    ) == [True, False, False]


def test_a_member_that_is_not_minimal_is_refused():
    """3214 is unsortable at (1,1) too, but there its deletion 213 does not sort."""
    members = parse_permutations(list_path(2, 2).read_text(), "the list")
    proof = f"nth {members.index((3, 2, 1, 4))} (member_proofs evidence_2_2) (0, [], [])"
    checks = [
        f"check_member (Some {c}) (Some {c}) (map as_pattern arc_patterns) [3; 2; 1; 4] ({proof})"
        for c in (2, 1)
    ]
    assert verdicts(*checks) == [True, False]


@pytest.mark.parametrize(
    ("proof", "closed"),
    [
        ("Theorem b : True. Proof. exact I. Qed.", True),
        ("Theorem b : False. Admitted.", False),
        ("Axiom wish : False.\nTheorem b : False. Proof. exact wish. Qed.", False),
    ],
)
def test_a_theorem_with_an_assumption_fails_the_build(proof, closed):
    Path("Sample.v").write_text(f"Theorem a : True. Proof. exact I. Qed.\n{proof}\n")
    subprocess.run(["coqc", "-Q", ".", "Forksat", "Sample.v"], check=True)
    result = subprocess.run([COQ / "closed.sh", "Sample"], capture_output=True, text=True)
    assert result.stdout.startswith("a: Closed under the global context\nb: ")
    assert (result.returncode == 0) == closed


def test_no_source_assumes_anything_or_turns_off_a_check():
    forbidden = re.compile(
        r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Unset \w+ Checking)\b"
    )
    sources = sorted(COQ.rglob("*.v"))
    assert COQ / "Theorems.v" in sources
    assert [path.name for path in sources if forbidden.search(path.read_text())] == []
