"""Whatever passes must be refuted once it is slightly altered: no test is a rubber stamp.

What passes is a claim, or the correction of a refuted one. An alteration changes what it asserts,
or a definition that it uses.
"""

from dataclasses import dataclass, replace
from functools import partial
from types import SimpleNamespace

import pytest
import sympy

from forksat.audit import algebra, proofs, stages
from forksat.audit.run import catalogue, judge
from forksat.audit.sections import (
    algorithms,
    bases,
    equations,
    introduction,
    markings,
    reductions,
    rise_falls,
    single_push,
)
from forksat.audit.sections.introduction import Row
from forksat.audit.sequences import by_output, fits, is_reduced, moves, sequences, sizes_of
from forksat.audit.stages import Stage
from forksat.audit.statements import survey
from forksat.core.errors import Rejected, Undecided
from forksat.core.machine import INF
from forksat.forkstack import theorem as shipping
from forksat.forkstack.prover import routes
from forksat.forkstack.sorters.paper import paper
from tests.known import COUNTS

STATEMENTS = {statement.name: statement for _, statement in catalogue()}


def passing(name):
    return STATEMENTS[name].correction or STATEMENTS[name]


@dataclass
class Alteration:
    """The arguments to change, a definition to replace, and what the counterexample must show."""

    name: str
    changes: dict
    shown: str
    definition: tuple = ()


def restated(name, *, shown, **changes):
    return Alteration(name, changes, shown)


def misprinted(name, old, new, shown):
    def misprint(value):
        if isinstance(value, list):
            return list(map(misprint, value))
        return value.replace(old, new) if isinstance(value, str) else value

    printed = passing(name).test.keywords
    return Alteration(name, {key: misprint(value) for key, value in printed.items()}, shown)


def redefined(name, module, attribute, value, shown):
    return Alteration(name, {}, shown, (module, attribute, value))


def unchanged(perm):
    return perm


def backwards(entries):
    return entries[::-1]


def is_increasing(entries, *_):
    return list(entries) == sorted(entries)


def push_first(a, b):
    return moves(a - b, *[1] * b, *[-1] * b) if a >= b else None


def pop_last(a, b):
    return moves(*[1] * a, *[-1] * a, a - b) if a < b else None


def entries_between(perm, smaller, larger):
    return reductions.places_apart(perm, smaller, larger) - 1


def unreduced_classes(_):
    return by_output(sequences(5))


def neighbours(run):
    return [{index - 1, index + 1} & set(range(len(run))) for index in range(len(run))]


def pops_as_it_pushes(run):
    return sizes_of(run, "push") == sizes_of(run, "pop")


def mirrored_row(i, j, m):
    return rise_falls.rotation_row(i, m - j, m)


def without_notepad(s, t):
    return SimpleNamespace(accepts=lambda run: is_reduced(run) and fits(run, s, t))


def one_too_many(s, t):
    return (*algebra.counts(s, t, 5)[:-1], algebra.counts(s, t, 5)[-1] + 1)


COLOURS = ("red", "amber", "green", "white")

ALTERATIONS = [
    # Sections 1 and 2
    restated("knuth-231", pattern=(1, 3, 2), shown="213 is not listed"),
    restated("merging", lift=lambda low, high: len(low), shown="end as [1, 3, 2]"),
    restated("worked-example", table=introduction.TABLE[:-1], shown="does not sort 236415"),
    restated(
        "worked-example",
        table=(Row("21", "", ""), Row("", "12", ""), Row("", "", "12")),
        shown="not sort",
    ),
    restated(
        "worked-example",
        table=(Row("12", "", ""), Row("", "21", ""), Row("", "", "12")),
        shown="table has",
    ),
    restated("forced-pair", stage=Stage((2, 3), (4, 1, 5)), size=1, shown="cannot be finished"),
    restated("unsortable-example", perm=(3, 5, 1, 2, 4), shown="35124 contains no member"),
    restated(
        "allowed-sequences", is_allowed=is_increasing, shown="for n = 2, no run sorts by way of 1"
    ),
    restated("generating", symmetry=unchanged, shown="2413 is not made"),
    # Section 3
    redefined(
        "dreaded-13", algorithms, "has_13", lambda s: not is_increasing(s[::-1]), "2314 is sortable"
    ),
    redefined("near-decreasing", algorithms, "has_13", lambda stack: False, "the stack 132"),
    redefined("gaps-move-whole", algorithms, "is_gap_free", lambda _: False, "can be finished"),
    redefined("increasing-is-best", algorithms, "is_gap_free", lambda _: True, "input 314"),
    restated("early-output", moves_from=Stage.pushes, shown="becomes stack 13 with input 2"),
    restated("algorithm-1", sorter=lambda perm, s, t: (), shown="35142 is unsortable"),
    restated("bounded-13", pairs=stages.PAIRS, spare_entries=1, shown="213 is unsortable at (1,1)"),
    restated("two-arrangements", blocks_to_rotate=3, shown="312 landing as 231"),
    restated("bounded-algorithm", sorter=paper, shown="fails on 2314 at (2,2)"),
    # Section 4
    restated("closure", parts_of=lambda perm: [backwards(perm)], shown="and 213 is not"),
    restated(
        "finite-basis",
        per_push=0,
        per_pop=0,
        constant=4,
        shown="43215 is in U(1,3), and is longer than 0s + 0t + 4",
    ),
    restated("first-13", rise=3, shown="246135, at stack 42"),
    restated("ten-witnesses", bound=6, shown="is in U(inf,inf)"),
    restated("obstruction-size-unlimited", bound=6, shown="is in U(inf,inf)"),
    restated("reversible-orders", is_listed=is_increasing, shown="21 can land in decreasing order"),
    restated("obstruction-size-bounded", slope=1, constant=3, shown="the longest at t = 2"),
    restated("obstruction-32514", perm=(3, 5, 1, 4, 2), t=2, shown="35142 is not a new member"),
    restated("inversion", symmetry=unchanged, shown="2413 is unsortable at (2,1)"),
    restated("inverse-bases", symmetry=unchanged, shown="2413 at (1,2)"),
    restated(
        "basis-unlimited",
        member=(3, 5, 1, 4, 2),
        by_length={5: 1, 6: 44, 7: 6},
        shown="45 members of length",
    ),
    restated(
        "basis-unlimited",
        member=(3, 5, 1, 4, 2),
        by_length={5: 1, 6: 45},
        shown="6 members of length 7",
    ),
    restated(
        "basis-1-inf", listed={(2, 3, 1, 4), (3, 1, 2, 4)}, s=1, t=INF, shown="3142 is not listed"
    ),
    restated("basis-1-t", common={(2, 1, 3)}, shown="213 is listed, but is not in U(1,2)"),
    restated("basis-1-1", listed={(2, 3, 1)}, s=1, t=1, shown="213 is not listed"),
    # Section 5
    restated("no-choice", s=2, shown="213 is sortable at (2,1)"),
    restated("decomposition", t=2, shown="3214 is unsortable at (1,2)"),
    misprinted("two-cases", "(f - 1)", "f", "there are 0 of length 1 with u = 1"),
    misprinted("f-sum", "(u, 1,", "(u, 2,", "at t = inf the counts leave the term `-x^2`"),
    misprinted("f-rational", "- x^2", "+ x^2", "differ by"),
    misprinted("f-root", "5 x^2", "4 x^2", "differ by"),
    misprinted("f-root", "- sqrt", "+ sqrt", "would start with"),
    misprinted("f-reciprocal", "2/(1 + x", "2/(1 - x", "differ by"),
    restated(
        "f-terms", solution=single_push.RECIPROCAL, terms=(1, 1, 2, 6, 22), shown="the count is 21"
    ),
    misprinted("f-truncated", ", t)", ", t + 1)", "at t = 1 the counts leave the term `-x^3`"),
    restated("catalan", t=2, shown="there are 6 of length 3"),
    misprinted("g-equation", "(u, 2,", "(u, 1,", "at t = 1"),
    misprinted("g-multiplied", "(x - 2)", "(x - 3)", "at t = 1 the two differ by `g^2`"),
    misprinted("g-collected", "x (-g^(t+1)", "x (-g^(2 t)", "at t = 2"),
    restated("asymptotics", exponent=0.5, shown="at t = 1"),
    misprinted("end-radii", "1/5", "1/6", "F(1,inf) has radius 0.20000000"),
    restated("radii-converge", limit="1/5", factor=2, shown="from t = 2"),
    restated("first-radii", printed=(".2500", ".2115"), shown="F(1,2) has radius 0.2113"),
    misprinted("discriminant", "- g + x", "- g + 2 x", "F(1,1) has radius 0.25"),
    misprinted("a-equation", "- 2 a^2", "- 3 a^2", "at t = 1 the two differ by `a^2`"),
    misprinted("a-equation", ", t)", ", t + 1)", "at t = 1 the two differ by"),
    misprinted("derivative", "((t+2)", "((t+1)", "at t = 1 the two differ by `a^2`"),
    restated("eliminant", printed=single_push.ELIMINATED, shown="but leave 0.5 here"),
    misprinted("near-a-third", "2 e", "3 e", "differ by `-e`"),
    misprinted("root-converges", "1/3", "1/4", "at t = "),
    # Section 6: reductions and fixed moves
    restated(
        "two-runs-for-21",
        perm=(2, 1),
        runs=[moves(2, -2)],
        shown="`push 2, pop 2` does not sort 21",
    ),
    restated("singles-differ", largest=2, shown="2 of them give 123"),
    restated("path-for-512463", perm=(3, 5, 1, 4, 2), shown="no sequence gives 35142"),
    restated("reduction-larger-push", rule=push_first, shown="pop 1, pop 1` gives 12, not 21"),
    restated("reduction-larger-pop", rule=pop_last, shown="gives 12, not 21"),
    restated("reduced-form", rules=[reductions.larger_push], shown="gets no further"),
    restated(
        "two-reduced-forms", run=moves(3, -3), forms=[moves(2, 1, -1, -1, -1)], shown="213, not 123"
    ),
    redefined(
        "peaks-are-maxima", reductions, "reduced_classes", unreduced_classes, "push 2, pop 2"
    ),
    redefined("profile-theorem", reductions, "reduced_classes", unreduced_classes, "pop 2` and"),
    restated("profile-slopes", distance=entries_between, shown="which gives 21"),
    redefined("contours", reductions, "partners", neighbours, "push 1, push 1, pop 1, pop 1"),
    redefined(
        "fixed-pushes", reductions, "reduced_classes", unreduced_classes, "move 1 of `push 2, pop 1"
    ),
    redefined(
        "fixed-pops", reductions, "partners", neighbours, "move 3 of `push 1, push 1, push 1"
    ),
    redefined(
        "fixed-pops-dual",
        reductions,
        "reduced_classes",
        unreduced_classes,
        "move 4 of `push 2, pop 1",
    ),
    redefined("fixed-pushes-dual", reductions, "partners", neighbours, "move 4 of `push 1, push 1"),
    # Section 6: rise-falls and markings
    restated(
        "rise-fall-example", run=rise_falls.EXAMPLE, marked={(3, 4), (6, 7)}, shown="(1, 9, 10)"
    ),
    restated(
        "rise-fall-identity", families=[[moves(3, -2, -1), moves(1, 2, -3)]], shown="231, not 312"
    ),
    restated("rise-fall-theorem", split_identity=False, shown="nothing links"),
    restated(
        "minimality", criterion=lambda run: not pops_as_it_pushes(run), shown="`push 1, pop 1`"
    ),
    restated(
        "ambiguous-types", of_each_kind=3, shown="`push 1, push 2, pop 1, pop 2` has an equivalent"
    ),
    restated("reversal-pair", as_pops=backwards, shown="the sizes (1, 2)"),
    restated("rotation-family", row=mirrored_row, shown="for 231"),
    restated("identity-family", criterion=pops_as_it_pushes, shown="gives 312"),
    restated("single-pop-representative", pops=2, shown="the class of 321 has 0"),
    restated("slips", place=markings.at_the_sum, shown="but its slips give"),
    restated("marking-blocks", of_each_kind=3, shown="`push 1, push 2, pop 1, pop 2`"),
    restated("final-mark-right", deleted_below_n=0, shown="L gives 21, not 12"),
    restated("final-mark-left", deleted_below_n=1, shown="LR gives 312, not 132"),
    restated(
        "marking-lefts-then-right", output=markings.decreasing, kinds=["LR"], shown="4213, not 4321"
    ),
    restated(
        "marking-rights-then-left",
        output=markings.rights_then_left,
        kinds=["RL"],
        shown="3241, not 3214",
    ),
    restated(
        "marking-one-side",
        output=markings.lefts_then_right,
        kinds=["LL", "RR"],
        shown="4321, not 4213",
    ),
    restated(
        "markings-differ", is_exception=lambda word: False, shown="LLL and RRR both give 4321"
    ),
    restated("consecutive-pairs", exceptions={"LR": (3, 1, 2)}, shown="RL gives 231"),
    # Section 6: automata and equations
    restated("plate-automaton", repaint=False, shown="is reduced, but is rejected"),
    restated(
        "green-plates",
        begun_on=("red", "amber"),
        judged_on=("red", "green"),
        shown="are both accepted",
    ),
    restated(
        "green-plates",
        begun_on=("red",),
        judged_on=("red", "amber", "green"),
        shown="are both accepted",
    ),
    restated("green-plates", begun_on=("red", "amber"), judged_on=COLOURS, shown="both give 213"),
    restated("pushdown-theorem", automaton=without_notepad, shown="2 are accepted for 123"),
    restated("notepad-size", most_moves=3, shown="`push 1, push 2, pop 1, pop 2`"),
    restated("few-pops", beyond_s=-1, shown="at s = 2"),
    restated("long-pops", slope=2, constant=-2, shown="at s = 2"),
    restated("long-pop-symbol", end_mark="", shown="are spelt alike"),
    redefined("algebraic", equations, "counts", one_too_many, "at (1,1) the counts leave"),
    redefined(
        "algebraic-one-unlimited", equations, "counts", one_too_many, "at (1,inf) the counts"
    ),
    misprinted("equation-2-2", "x^4 f^4", "x^5 f^4", "leave the term `-x^4`"),
    misprinted("radius-polynomial-2-2", "3 x^8", "4 x^8", "F(2,2) has radius 0.1847"),
    misprinted("radius-2-2", "0.18476", "0.18477", "not 0.18477"),
    restated("two-small-forks", better=(1, 2), others=((1, INF),), shown="F(1,inf) has radius 0.2"),
]


def test_every_claim_has_an_alteration():
    assert {alteration.name for alteration in ALTERATIONS} == set(STATEMENTS)


@pytest.mark.parametrize("alteration", ALTERATIONS, ids=lambda alteration: alteration.name)
def test_an_alteration_is_refuted(monkeypatch, alteration):
    """That each passes when it is left alone is part of the full audit, which is slow."""
    if alteration.definition:
        monkeypatch.setattr(*alteration.definition)
    verdict = passing(alteration.name).test(**alteration.changes)
    assert verdict.status == "refuted"
    assert alteration.shown in verdict.counterexample


@pytest.mark.parametrize(
    "name", ["finite-basis", "a-equation", "f-root", "g-equation", "derivative", "basis-1-1"]
)
def test_a_claim_that_is_left_alone_is_proved(name):
    assert judge((0, STATEMENTS[name])).status == "proved"


@pytest.mark.slow
def test_a_bound_on_every_basis_that_is_too_small_by_one():
    assert "is in U(inf,inf)" in bases.finite(2, 2, 6).counterexample


def test_a_repaired_claim_loses_its_erratum():
    finding = judge((5, replace(STATEMENTS["eliminant"], test=passing("eliminant").test)))
    assert finding.status == "proved"
    assert finding.correction is finding.effect is finding.severity is None


def test_a_wrong_correction_is_refuted_too():
    fix = passing("long-pops")
    wrong = replace(fix, test=partial(fix.test, constant=-2))
    finding = judge((6, replace(STATEMENTS["long-pops"], correction=wrong)))
    assert finding.correction.status == "refuted"


def test_nothing_is_proved_if_the_checker_objects(monkeypatch):
    monkeypatch.setattr(proofs, "check_run", lambda *_: None)
    with pytest.raises(Rejected):
        proofs.runs_sort((2, 1), [moves(2, -2)])


def test_finiteness_is_not_proved_by_a_damaged_certificate(monkeypatch):
    theorem, lines = shipping.shipped()
    monkeypatch.setattr(shipping, "shipped", lambda: (theorem, lines[:-1]))
    with pytest.raises(Rejected):
        judge((4, STATEMENTS["finite-basis"]))


def test_a_bound_that_is_neither_proved_nor_broken_is_no_verdict(monkeypatch):
    monkeypatch.setattr(bases, "PAIRS", [(1, 1)])
    with pytest.raises(Undecided):
        bases.finite(1, 1, 7)


def test_no_basis_comes_from_the_method_that_inverts(monkeypatch):
    monkeypatch.delattr(routes, "DirectRoute")
    assert (3, 1, 4, 2) in proofs.basis.__wrapped__(1, 2)


def test_an_empty_range_is_no_verdict():
    with pytest.raises(Undecided):
        survey("nothing", [])


def test_an_identity_that_holds_only_for_the_sampled_t_is_no_verdict():
    vanishing = sympy.prod(algebra.t - fork for fork in algebra.SAMPLE_FORKS)
    with pytest.raises(Undecided):
        algebra.identity(vanishing, sympy.S.Zero)


@pytest.mark.parametrize("pair", stages.PAIRS)
def test_the_audit_holds_claims_to_the_known_classes(pair):
    lengths = [len(perm) for perm in stages.sortable(*pair)]
    found = [lengths.count(length) for length in range(1, stages.LONGEST + 1)]
    assert found == COUNTS[pair][1 : stages.LONGEST + 1]
