"""A true claim, slightly altered, must be refuted: the tests are not rubber stamps."""

from dataclasses import replace

import pytest
import sympy

from forksat.audit import algebra, proofs, states
from forksat.audit.claims import survey
from forksat.audit.run import catalogue, judge
from forksat.audit.sections import (
    algorithms,
    fixed,
    introduction,
    markings,
    reductions,
    single_push,
)
from forksat.audit.sequences import by_output, moves, sequences
from forksat.core.errors import Rejected, Undecided
from forksat.core.machine import INF
from tests.known import COUNTS

CLAIMS = {claim.name: claim for _, claim in catalogue()}


def altered(name, *printed):
    return judge((0, replace(CLAIMS[name], printed=printed)))


@pytest.mark.parametrize(
    ("name", "old", "new", "counterexample"),
    [
        ("two-cases", "(f - 1)", "f", "there are 0 of length 1 with u = 1"),
        ("f-sum", "(u, 1,", "(u, 2,", "at t = inf the counts leave the term `-x^2`"),
        ("f-rational", "- x^2", "+ x^2", "differ by"),
        ("f-root", "5 x^2", "4 x^2", "differ by"),
        ("f-root", "- sqrt", "+ sqrt", "would start with"),
        ("f-reciprocal", "2/(1 + x", "2/(1 - x", "differ by"),
        ("f-truncated", ", t)", ", t + 1)", "at t = 1 the counts leave the term `-x^3`"),
        ("g-equation", "(u, 2,", "(u, 1,", "at t = 1"),
        ("g-multiplied", "(x - 2)", "(x - 3)", "at t = 1 the two differ by `g^2`"),
        ("g-collected", "x (-g^(t+1)", "x (-g^(2 t)", "at t = 2"),
        ("derivative", "((t+2)", "((t+1)", "at t = 1 the two differ by `a^2`"),
        ("near-a-third", "2 e", "3 e", "differ by `-e`"),
        ("end-radii", "1/5", "1/6", "F(1,inf) has radius 0.20000000"),
        ("discriminant", "- g + x", "- g + 2 x", "F(1,1) has radius 0.25"),
        ("root-converges", "1/3", "1/4", "at t = "),
        ("equation-2-2", "x^4 f^4", "x^5 f^4", "leave the term `-x^4`"),
        ("radius-polynomial-2-2", "3 x^8", "4 x^8", "F(2,2) has radius 0.1847"),
        ("radius-2-2", "0.18476", "0.18477", "not 0.18477"),
    ],
)
def test_a_misprint_in_a_formula(name, old, new, counterexample):
    printed = CLAIMS[name].printed
    misprinted = [part.replace(old, new) if isinstance(part, str) else part for part in printed]
    assert altered(name, *printed).status != "refuted"
    assert counterexample in altered(name, *misprinted).counterexample


def swapped_rule(a, b):
    return moves(a - b, *[1] * b, *[-1] * b) if a >= b else None


@pytest.mark.parametrize(
    ("name", "printed", "counterexample"),
    [
        ("knuth-231", [(1, 3, 2)], "213 is not listed"),
        ("worked-example", [introduction.TABLE[:-1]], "does not sort 236415"),
        ("worked-example", [(("21", "", ""), ("", "12", ""), ("", "", "12"))], "does not sort"),
        ("worked-example", [(("12", "", ""), ("", "21", ""), ("", "", "12"))], "table has"),
        ("forced-pair", [states.State((2, 3), (4, 1, 5)), 1], "cannot be finished"),
        ("unsortable-example", [(3, 5, 1, 2, 4)], "35124 contains no member"),
        ("algorithm-1", [lambda perm, s, t: ()], "35142 is unsortable"),
        ("obstruction-size-unlimited", [6], "is in U(inf,inf)"),
        ("obstruction-32514", [(3, 5, 1, 4, 2), 2], "35142 is not a new member"),
        ("basis-unlimited", [(3, 5, 1, 4, 2), {5: 1, 6: 44, 7: 6}], "45 members of length 6"),
        ("basis-unlimited", [(3, 5, 1, 4, 2), {5: 1, 6: 45}], "6 members of length 7"),
        ("basis-1-inf", [{(2, 3, 1, 4), (3, 1, 2, 4)}, 1, INF], "3142 is not listed"),
        ("basis-1-t", [{(2, 1, 3)}], "213 is listed, but is not in U(1,2)"),
        ("f-terms", [single_push.RECIPROCAL, (1, 1, 2, 6, 22)], "at length 4 the count is 21"),
        ("catalan", [2], "there are 6 of length 3"),
        ("asymptotics", [0.5], "at t = 1"),
        ("first-radii", [(".2500", ".2115")], "F(1,2) has radius 0.2113"),
        ("radii-converge", ["1/5", 2], "from t = 2"),
        ("path-for-512463", [(3, 5, 1, 4, 2)], "no sequence gives 35142"),
        (
            "reduction-larger-push",
            [swapped_rule],
            "`push 1, push 1, pop 1, pop 1` gives 12, not 21",
        ),
        ("reduced-form", [reductions.larger_push], "gets no further"),
        ("two-reduced-forms", [moves(3, -3), moves(2, 1, -1, -1, -1)], "gives 213, not 123"),
        ("rise-fall-identity", [(moves(3, -2, -1), moves(1, 2, -3))], "gives 231, not 312"),
        ("rise-fall-theorem", [False], "nothing links"),
        ("ambiguous-types", [(3, 3)], "`push 1, push 2, pop 1, pop 2` has an equivalent"),
        ("marking-lefts-then-right", [markings.decreasing, "LR"], "LLR gives 4213, not 4321"),
        ("consecutive-pairs", [{"LR": (3, 1, 2)}], "RL gives 231"),
        ("notepad-size", [3], "`push 1, push 2, pop 1, pop 2`"),
        ("two-small-forks", [(1, 2), (1, INF)], "F(1,inf) has radius 0.2"),
    ],
)
def test_an_altered_claim(name, printed, counterexample):
    finding = altered(name, *printed)
    assert finding.status == "refuted"
    assert counterexample in finding.counterexample


@pytest.mark.parametrize(
    ("module", "attribute", "value", "name"),
    [
        (algorithms, "has_13", lambda stack: list(stack) != sorted(stack)[::-1], "dreaded-13"),
        (algorithms, "has_13", lambda stack: False, "near-decreasing"),
        (algorithms, "is_gap_free", lambda run: False, "gaps-move-whole"),
        (algorithms, "is_gap_free", lambda run: True, "increasing-is-best"),
        (reductions, "reduced_classes", lambda: by_output(sequences(3)), "profile-theorem"),
        (reductions, "reduced_classes", lambda: by_output(sequences(3)), "peaks-are-maxima"),
        (fixed, "reduced_classes", lambda: by_output(sequences(5)), "fixed-pushes"),
    ],
)
def test_an_altered_definition(monkeypatch, module, attribute, value, name):
    monkeypatch.setattr(module, attribute, value)
    assert altered(name, *CLAIMS[name].printed).status == "refuted"


def test_a_repaired_claim_loses_its_erratum():
    finding = altered("eliminant", *CLAIMS["eliminant"].correction.printed)
    assert (finding.status, finding.correction, finding.effect) == ("proved", None, None)


def test_a_wrong_correction_is_refuted_too():
    claim = CLAIMS["long-pops"]
    wrong = replace(claim, correction=replace(claim.correction, printed=(2, -2)))
    assert judge((6, wrong)).correction.status == "refuted"


def test_nothing_is_proved_if_the_checker_objects(monkeypatch):
    monkeypatch.setattr(proofs, "check_run", lambda *_: None)
    with pytest.raises(Rejected):
        proofs.runs_sort((2, 1), moves(2, -2))


def test_an_empty_range_is_no_verdict():
    with pytest.raises(Undecided):
        survey("nothing", [])


def test_an_identity_that_holds_only_for_the_sampled_t_is_no_verdict():
    vanishing = sympy.prod(algebra.t - fork for fork in algebra.SAMPLE_FORKS)
    with pytest.raises(Undecided):
        algebra.identity(vanishing, sympy.S.Zero)


@pytest.mark.parametrize("pair", states.PAIRS)
def test_the_audit_holds_claims_to_the_known_classes(pair):
    lengths = [len(perm) for perm in states.sortable(*pair)]
    found = [lengths.count(length) for length in range(1, states.LONGEST + 1)]
    assert found == COUNTS[pair][1 : states.LONGEST + 1]
