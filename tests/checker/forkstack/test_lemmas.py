"""The lemmas of docs/proof.md, against exhaustive search on small states.

A state here is three tuples, and its moves and patterns are written afresh from their definitions.
"""

from functools import cache
from itertools import combinations, combinations_with_replacement, permutations, product
from random import Random

import pytest

from forksat.checker.forkstack.induction import NOTHING, Case, blocked_pops, cases, overloads
from forksat.checker.forkstack.states import DIGITS, Avoidance, before_drop, before_load
from forksat.checker.forkstack.witnesses import Witnesses
from forksat.checker.witness_orders import ORDER_AXIOMS
from forksat.core.machine import INF
from forksat.core.permutations import deletions, inverse
from forksat.forkstack.sorters.search import search
from tests.known import perms_up_to

MACHINES = [(1, 1), (1, 2), (2, 1), (2, 2), (3, 2), (INF, 2), (2, INF), (INF, INF)]


@cache
def states_up_to(length):
    return [
        (perm[:i], perm[i:j], perm[j:])
        for perm in perms_up_to(length)
        for i, j in combinations_with_replacement(range(len(perm) + 1), 2)
    ]


def text(state):
    return "|".join("".join(DIGITS[value - 1] for value in part) for part in state)


def restricted(state, values):
    rank = {value: place for place, value in enumerate(sorted(values), 1)}
    return tuple(tuple(rank[value] for value in part if value in rank) for part in state)


@cache
def occurrences(state):
    """Each pattern of the state, with the entries of each occurrence in order of position."""
    entries, found = sum(state, ()), {}
    for size in range(len(entries) + 1):
        for chosen in combinations(entries, size):
            found.setdefault(text(restricted(state, chosen)), []).append(chosen)
    return found


def moves(state, t):
    stack, load, source = state
    if source:
        yield "LOAD", (stack, (*load, source[0]), source[1:])
    if load:
        yield "DROP", (load + stack, (), source)
    left = sum(map(len, state))
    for size in range(1, int(min(t, len(stack))) + 1):
        if stack[:size] == tuple(range(left - size + 1, left + 1)):
            yield "POP", (stack[size:], load, source)


@cache
def can_be_emptied(state, s, t):
    if len(state[1]) > s:
        return False
    return not any(state) or any(can_be_emptied(after, s, t) for _, after in moves(state, t))


def random_patterns(seed):
    """Any set of patterns at all: the lemmas may not depend on its being a good one."""
    pool = [text(state) for state in states_up_to(4) if sum(map(len, state)) > 1]
    small = [pattern for pattern in pool if len(pattern) <= 5]
    rng = Random(seed)
    return frozenset(rng.sample(small, 6) + rng.sample(pool, 25))


def situations(patterns, length):
    """Each stuck state with its maximum off the stack, and the required cases that it is in."""
    avoids = Avoidance(patterns)
    drops = [d for pattern in patterns for d in before_drop(pattern) if avoids(d)]
    loads = [x for pattern in patterns for x in before_load(pattern) if avoids(x)]
    required = set(cases(drops, loads))
    for state in states_up_to(length):
        stack, load, source = state
        top = sum(map(len, state))
        if not top or top in stack or not avoids(text(state)):
            continue
        if any(avoids(text(after)) for _, after in moves(state, INF)):
            continue
        found = occurrences(state)
        place = "load" if top in load else "input"
        fits = []
        for drop, lift in product(
            found.keys() & {*drops, NOTHING}, found.keys() & {*loads, NOTHING}
        ):
            if Case(drop, lift, place) in required:
                for first, second in product(found[drop], found[lift]):
                    if lift == NOTHING or source[0] in second:
                        fits.append((Case(drop, lift, place), (*first, *second, top)))
        yield state, sorted(fits)


@pytest.mark.parametrize(("s", "t"), MACHINES)
def test_lemmas_1_to_3_closure_inversion_and_single_steps(s, t):
    sortable = {perm for perm in perms_up_to(6) if search(perm, s, t) is not None}
    for perm in perms_up_to(6):
        assert perm not in sortable or sortable.issuperset(deletions(perm))
        assert (search(inverse(perm), t, s) is not None) == (perm in sortable)
        assert can_be_emptied(((), (), perm), s, t) == (perm in sortable)


@pytest.mark.parametrize("seed", range(5))
def test_avoidance_is_having_no_occurrence(seed):
    patterns = random_patterns(seed)
    avoids = Avoidance(patterns)
    for state in states_up_to(5):
        assert avoids(text(state)) == patterns.isdisjoint(occurrences(state))


@pytest.mark.parametrize(("seed", "s"), list(product(range(5), range(1, 5))))
def test_lemma_4_finds_every_overload(seed, s):
    patterns = random_patterns(seed)
    loads = [((), load, ()) for load in permutations(range(1, s + 2))]
    allowed = {text(state) for state in loads if patterns.isdisjoint(occurrences(state))}
    assert set(overloads(s, Avoidance(patterns))) == allowed


@pytest.mark.parametrize("t", [1, 2, 3, INF])
def test_lemma_5_a_maximum_on_the_stack_can_be_popped_and_each_pattern_is_needed(t):
    sole_reasons = set()
    for state in states_up_to(5):
        if sum(map(len, state)) in state[0]:
            popped = [after for name, after in moves(state, t) if name == "POP"]
            reasons = occurrences(state).keys() & blocked_pops(t)
            assert popped or reasons
            assert all(text(after) in occurrences(state) for after in popped)
            sole_reasons |= reasons if len(reasons) == 1 and not popped else set()
    assert t == 1 or sole_reasons == set(blocked_pops(t))


@pytest.mark.parametrize("seed", range(4, 16))
def test_lemma_6_every_stuck_state_is_in_a_required_case(seed):
    stuck = list(situations(random_patterns(seed), 5))
    assert stuck
    assert [state for state, fits in stuck if not fits] == []


@pytest.mark.parametrize("seed", range(4, 16))
def test_lemma_7_the_witnesses_of_a_stuck_state_satisfy_every_fact_and_axiom(seed):
    patterns = random_patterns(seed)
    pairs = [(state, fit) for state, fits in situations(patterns, 5) for fit in fits]
    for state, (case, entries) in Random(seed).choices(pairs, k=25):
        witnesses, everyone = Witnesses(case), range(len(entries))
        keys = [sum(state, ()).index(entry) for entry in entries], entries
        true = {
            variable if key[a] < key[b] else -variable
            for key, less in zip(keys, witnesses.orders.less, strict=True)
            for a in everyone
            for b, variable in less[a].items()
        }
        assert witnesses.facts <= true
        instances = [
            [name, order, *chosen]
            for name, arity in ORDER_AXIOMS.items()
            for order, chosen in product((0, 1), permutations(everyone, arity))
        ]
        for pattern in patterns:
            parts = [part for part, word in enumerate(pattern.split("|")) for _ in word]
            choices = [[w for w in everyone if entries[w] in state[part]] for part in parts]
            instances += [[pattern, *c] for c in product(*choices) if len(set(c)) == len(c)]
        for name, *numbers in instances:
            assert true.intersection(witnesses.axiom((name, tuple(numbers)), patterns))
