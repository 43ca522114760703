from random import Random

import pytest

from forksat.checker.refutation import Refutation, check_refutation
from forksat.checker.variables import Variables
from forksat.core.errors import Rejected
from forksat.sat.long_proofs import add_hints_to_long_proof
from forksat.sat.solver import Solver


def check(clauses, steps):
    variables = Variables()
    variables.table("x", [(0, range(40))])
    check_refutation(Refutation(variables, frozenset(), clauses, steps))


def test_the_checker_accepts_the_hints_for_random_formulas():
    rng, refuted = Random(0), 0
    for _ in range(300):
        count = rng.randint(3, 40)
        sizes = rng.choices((1, 2, 3), (1, 10, 200), k=5 * count)
        clauses = [[rng.choice((v, -v)) for v in rng.sample(range(1, count + 1), k)] for k in sizes]
        with Solver(clauses, with_proof=True) as solver:
            if solver.solve() is None:
                check(clauses, solver.refutation(clauses, is_long=True))
                refuted += 1
    assert refuted > 100


@pytest.mark.parametrize("clauses", [[[]], [[1], [-1]], [[1, 1], [-1, 2], [-2, -1]]])
def test_what_falls_to_propagation_needs_no_lemma(clauses):
    check(clauses, add_hints_to_long_proof(clauses, []))


@pytest.mark.parametrize("drup", [[], ["1 0"]])
def test_an_incomplete_proof_is_rejected(drup):
    with pytest.raises(Rejected, match="incomplete"):
        add_hints_to_long_proof([[-1, 2], [-1, -2], [1, 3, 4]], drup)
