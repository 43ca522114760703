"""The lemmas on arcs in docs/proof.md, against real permutations and real capacities.

A state here keeps the values of its permutation, so that farness is read off that permutation.
Containment is written afresh from its definition.
"""

from functools import cache
from itertools import combinations, pairwise, permutations, product
from random import Random

import pytest

from forksat.checker.forkstack.induction import FAR_LIFTS, NOTHING, Case, cases
from forksat.checker.forkstack.nodes import root
from forksat.checker.forkstack.order import arc_formula
from forksat.checker.forkstack.states import DIGITS, Avoidance, before_drop, before_load
from forksat.checker.forkstack.witnesses import Witnesses
from forksat.core.arcs import ArcPattern
from forksat.core.errors import Rejected
from forksat.core.permutations import standardise
from forksat.forkstack.sorters.search import search
from forksat.sat.solver import refute_clauses
from tests.checker.forkstack.test_lemmas import moves, restricted, states_up_to, text
from tests.known import arc_occurrences, perms_up_to


def all_arcs(state):
    _, load, source = state
    pushes = [(">", *pair) for pair in combinations(load + source, 2)]
    return pushes + [("^", *pair) for pair in combinations(sorted(sum(state, ())), 2)]


def written(state, arcs):
    return text(state) + "".join(sorted(m + DIGITS[a - 1] + DIGITS[b - 1] for m, a, b in arcs))


def random_states(rng, count, lengths, most_arcs=2):
    """States with arcs, by their text."""
    pool = [state for state in states_up_to(max(lengths)) if sum(map(len, state)) in lengths]
    chosen = {}
    for state in rng.sample(pool, count):
        arcs = all_arcs(state)
        arcs = sorted(rng.sample(arcs, min(len(arcs), rng.randint(0, most_arcs))))
        chosen[written(state, arcs)] = state, arcs
    return chosen


def far_by_capacity(state, s, t):
    line = state[1] + state[2]
    return {
        (mark, a, b)
        for mark, a, b in all_arcs(state)
        if (line.index(b) - line.index(a) >= s if mark == ">" else b - a >= t)
    }


def far_by_arcs(state, arcs):
    lines = {">": state[1] + state[2], "^": sorted(sum(state, ()))}

    def span(mark, a, b):
        return set(lines[mark][lines[mark].index(a) : lines[mark].index(b) + 1])

    return {x for x in all_arcs(state) if any(x[0] == y[0] and span(*y) <= span(*x) for y in arcs)}


@cache
def subsets(state):
    entries, found = sum(state, ()), {}
    for size in range(len(entries) + 1):
        for chosen in combinations(entries, size):
            found.setdefault(restricted(state, chosen), []).append(chosen)
    return found


def occurrences(state, far, pattern):
    """The entries of each occurrence, in order of position."""
    body, arcs = pattern
    for chosen in subsets(state).get(body, ()):
        ranked = [None, *sorted(chosen)]
        if all((mark, ranked[a], ranked[b]) in far for mark, a, b in arcs):
            yield chosen


def avoids(state, far, patterns):
    return not any(next(occurrences(state, far, each), None) for each in patterns)


def parsed(written_state):
    body, *_ = written_state.replace("^", ">").split(">")
    parts = tuple(tuple(DIGITS.index(c) + 1 for c in part) for part in body.split("|"))
    rest = written_state[len(body) :]
    return parts, [(rest[i], int(rest[i + 1]), int(rest[i + 2])) for i in range(0, len(rest), 3)]


@pytest.mark.parametrize("seed", range(4))
def test_avoidance_is_having_no_occurrence_with_its_arcs_on_far_pairs(seed):
    rng = Random(seed)
    patterns = random_states(rng, 25, (3, 4)) | random_states(rng, 2, (2,))
    checker, answers = Avoidance(patterns), set()
    for name, (state, arcs) in random_states(rng, 1000, (3, 4, 5), 3).items():
        assert checker(name) == avoids(state, far_by_arcs(state, arcs), patterns.values()), name
        answers.add(checker(name))
    assert answers == {True, False}


@cache
def is_refuted(pattern):
    try:
        return bool(refute_clauses(arc_formula(pattern)[1], "it"))
    except Rejected:
        return False


@pytest.mark.parametrize(("s", "t"), [(1, 2), (2, 1), (2, 2), (3, 2), (2, 3)])
def test_lemma_11_no_sortable_permutation_contains_a_refuted_pattern(s, t):
    for perm in perms_up_to(5):
        pairs = list(combinations(range(1, len(perm) + 1), 2))
        arcs = (tuple((a, b) for a, b in pairs if b - a >= capacity) for capacity in (s, t))
        assert is_refuted(ArcPattern(perm, *arcs)) == (search(perm, s, t) is None)


@pytest.mark.parametrize(("s", "t"), [(1, 1), (2, 3), (3, 2)])
def test_lemma_12_a_lift_over_capacity_contains_a_far_lift(s, t):
    for state in states_up_to(5):
        top = sum(map(len, state))
        too_tall = state[0][: t + 1] == tuple(range(top - t, top + 1))
        if len(state[1]) > s or too_tall:
            assert not avoids(state, far_by_capacity(state, s, t), map(parsed, FAR_LIFTS))


@pytest.mark.parametrize("seed", range(6))
def test_lemmas_6_and_13_a_stuck_state_is_in_a_case_and_satisfies_its_axioms(seed):
    rng = Random(seed)
    s, t = rng.choice([1, 2, 3]), rng.choice([1, 2, 3])
    patterns = random_states(rng, 30, (3, 4)) | random_states(rng, 8, (2,), 1)
    checker = Avoidance(patterns)
    drops = [d for pattern in patterns for d in before_drop(pattern) if checker(d)]
    loads = [x for pattern in patterns for x in before_load(pattern) if checker(x)]
    required, stuck = set(cases(drops, loads)), []

    def is_allowed(state):
        return avoids(state, far_by_capacity(state, s, t), patterns.values())

    for state in states_up_to(5):
        top = sum(map(len, state))
        if not top or top in state[0] or not is_allowed(state):
            continue
        if any(is_allowed(after) for _, after in moves(state, t)):
            continue
        far, place = far_by_capacity(state, s, t), "load" if top in state[1] else "input"
        fits = [
            (Case(drop, load, place), (*first, *second, top))
            for drop in [*drops, NOTHING]
            for first in occurrences(state, far, parsed(drop))
            for load in [*loads, NOTHING]
            for second in occurrences(state, far, parsed(load))
            if Case(drop, load, place) in required and (load == NOTHING or state[2][0] in second)
        ]
        assert fits, state
        stuck += [(state, *fit) for fit in fits]
    for state, case, entries in rng.choices(stuck, k=40):
        assert_axioms_hold(state, Witnesses(case), entries, patterns)


def assert_axioms_hold(state, witnesses, entries, patterns):
    everyone = range(len(entries))
    keys = [sum(state, ()).index(entry) for entry in entries], entries
    true = {
        variable if key[a] < key[b] else -variable
        for key, less in zip(keys, witnesses.orders.less, strict=True)
        for a, b in permutations(everyone, 2)
        for variable in [less[a][b]]
    }
    assert witnesses.facts <= true
    for name, (body, arcs) in patterns.items():
        seats = [[w for w in everyone if entries[w] in state[k]] for k in range(3) for _ in body[k]]
        ends = [[link[1:] for link in witnesses.far if ">^"[link[0]] == mark] for mark, *_ in arcs]
        for chosen, cited in product(product(*seats), list(product(*ends))):
            if len(set(chosen)) == len(chosen):
                clause = witnesses.axiom((name, sum(cited, chosen)), frozenset(patterns))
                assert true.intersection(clause), (name, chosen, cited)


def fits(node, entries, perm):
    """Whether these entries of the permutation, by name, are all that the node says."""
    keys = [{n: perm.index(e) for n, e in entries.items()}, entries]
    for order, line in enumerate(node.lines):
        if list(line) != sorted(entries, key=keys[order].get):
            return False
        for name, after in pairwise(line):
            if (order, name) in node.empty and keys[order][after] - keys[order][name] > 1:
                return False
    return True


@pytest.mark.parametrize("seed", range(30))
def test_lemma_15_a_permutation_that_fits_a_node_fits_a_child_and_bears_out_its_claims(seed):
    rng = Random(seed)
    perm, capacities = tuple(rng.sample(range(1, 10), 9)), (rng.randint(2, 4), rng.randint(2, 4))
    values = [perm[place] for place in sorted(rng.sample(range(9), 4))]
    keys = [perm.index(value) for value in values], sorted(values)
    arcs = [
        tuple((a + 1, b + 1) for a, b in combinations(range(4), 2) if key[b] - key[a] >= capacity)
        for key, capacity in zip(keys, capacities, strict=True)
    ]
    pattern = ArcPattern(standardise(values), *(each[:2] for each in arcs))
    assert tuple(values) in arc_occurrences(perm, pattern, *capacities)
    node, entries = root(pattern), dict(enumerate(values, 1))
    assert fits(node, entries, perm)
    while short := list(node.short_arcs(capacities)):
        assert [] not in short
        options = [entries] + [
            entries | {len(entries) + 1: e} for e in perm if e not in entries.values()
        ]
        children = node.children(rng.choice(rng.choice(short)))
        ((node, entries),) = [
            (child, named)
            for child, named in product(children, options)
            if len(named) == len(child.lines[0]) and fits(child, named, perm)
        ]
        for order, line in enumerate(node.lines):
            for first, last in combinations(line, 2):
                ends = [entries[n] if order else perm.index(entries[n]) for n in (first, last)]
                is_far = ends[1] - ends[0] >= capacities[order]
                assert is_far or not node.is_far(order, first, last, capacities)
