"""The sorters that Coq proves right make the same moves as the sorters that forksat runs.

Coq evaluates its functions and prints their moves, and Python compares them with its own.
"""

import inspect
import re
import shutil
from itertools import product
from pathlib import Path
from random import Random

import pytest

import forksat.forkstack.sorters.greedy
from forksat.core.machine import INF, Move
from forksat.forkstack.sorters.greedy import greedy
from forksat.forkstack.sorters.paper import paper
from forksat.forkstack.sorters.sampling import near_boundary
from tests.formal.coq import COQ, coqc, needs_build
from tests.known import perms_up_to

pytestmark = needs_build

PREAMBLE = """
From Coq Require Import List.
From Forksat.Sorters Require Import Greedy Paper.
Import ListNotations.
Set Printing Depth 1000000.
"""


def short_cases():
    capacities = [1, 2, 3, 4, INF]
    return [(list(perms_up_to(6)), s, t) for s, t in product(capacities, repeat=2)]


def cases_near_the_boundary():
    rng = Random(0)
    capacities = [*range(1, 9), INF]
    return [
        ([near_boundary(rng.randint(7, 60), s, t, rng) for _ in range(12)], s, t)
        for s, t in product(capacities, repeat=2)
    ]


def coq_list(items):
    return "[" + "; ".join(map(str, items)) + "]"


def coq_capacity(capacity):
    return "None" if capacity == INF else f"(Some {capacity})"


def read_run(text):
    if text == "None":
        return None
    return tuple(Move(kind.lower(), int(k)) for kind, k in re.findall(r"(Push|Pop)\s+(\d+)", text))


def evaluate(sorter, groups, folder, library=COQ):
    """Coq's result for each (permutation, s, t). A group is permutations with their s and t."""
    names, lines = {}, [PREAMBLE]
    for perms, s, t in groups:
        literal = coq_list(map(coq_list, perms))
        if literal not in names:
            names[literal] = f"inputs_{len(names)}"
            lines.append(f"Definition {names[literal]} := {literal}.")
        function = f"{sorter} {coq_capacity(s)} {coq_capacity(t)}"
        lines.append(f"Eval vm_compute in map ({function}) {names[literal]}.")
    source = folder / "Evaluate.v"
    source.write_text("\n".join(lines))
    result = coqc(source, library)
    assert result.returncode == 0, result.stderr
    runs = map(read_run, re.findall(r"None|Some\s+\[[^]]*\]", result.stdout))
    cases = [(perm, s, t) for perms, s, t in groups for perm in perms]
    return dict(zip(cases, runs, strict=True))


def differences(sorter, runs_in_coq):
    return [case for case, run in runs_in_coq.items() if sorter(*case) != run]


@pytest.mark.parametrize("cases", [short_cases, cases_near_the_boundary])
@pytest.mark.parametrize("sorter", [greedy, paper])
def test_coq_and_python_make_the_same_moves(sorter, cases, tmp_path):
    runs = evaluate(sorter.__name__, cases(), tmp_path)
    assert differences(sorter, runs) == []
    failures = sum(run is None for run in runs.values())
    assert 0.1 < failures / len(runs) < 0.9


def replace_once(text, old, new):
    assert text.count(old) == 1
    return text.replace(old, new)


def test_the_comparison_fails_when_python_does_not_rotate(tmp_path):
    source = inspect.getsource(forksat.forkstack.sorters.greedy)
    altered = {"__name__": "altered"}
    exec(replace_once(source, "for first in range(1, total):", "for first in []:"), altered)
    runs = evaluate("greedy", [(list(perms_up_to(4)), 2, 2)], tmp_path)
    assert differences(greedy, runs) == []
    assert ((2, 3, 1, 4), 2, 2) in differences(altered["greedy"], runs)


def test_the_proof_fails_when_coq_does_not_rotate(tmp_path):
    library = tmp_path / "coq"
    shutil.copytree(COQ / "Sorters", library / "Sorters")
    shutil.copytree(COQ / "Machine", library / "Machine")
    for compiled in COQ.glob("*.vo"):
        shutil.copy(compiled, library)
    sorter = library / "Sorters/Greedy.v"
    sorter.write_text(
        replace_once(sorter.read_text(), "(seq 1 (size b + size c - 1))", "(seq 1 0)")
    )

    # Its moves are still legal, but it no longer sorts all that can be sorted.
    for name in ("Greedy", "Arrangements", "Landing", "GreedyLegal"):
        result = coqc(library / f"Sorters/{name}.v", library)
        assert result.returncode == 0, result.stderr
    proof = library / "Sorters/GreedyWins.v"
    assert failing_lemma(proof, coqc(proof, library)) == "rotation_is_found"
    assert list(evaluate("greedy", [([(2, 3, 1, 4)], 2, 2)], tmp_path, library).values()) == [None]


def failing_lemma(source, result):
    assert result.returncode != 0
    line = int(re.search(r"line (\d+)", result.stderr)[1])
    checked = "\n".join(source.read_text().splitlines()[:line])
    return re.findall(r"Lemma (\w+)", checked)[-1]


def test_the_theorems_rest_on_no_axiom():
    theorems = re.findall(r"^Theorem (\w+)", (COQ / "Sorters/Correct.v").read_text(), re.MULTILINE)
    assert {"greedy_is_right", "algorithm_1_is_right"} <= set(theorems)
    queries = "".join(f"Print Assumptions {theorem}.\n" for theorem in theorems)
    source = Path("Assumptions.v")
    source.write_text("From Forksat.Sorters Require Import Correct.\n" + queries)
    assert coqc(source).stdout.splitlines() == ["Closed under the global context"] * len(theorems)
