"""The lemmas of docs/network-proof.md, on seeded random networks, against the plain search."""

from itertools import chain, combinations, combinations_with_replacement, permutations, product
from random import Random
from types import SimpleNamespace

import pytest

from forksat.checker.networks import induction
from forksat.checker.networks.claims import NetworkBasisClaim
from forksat.checker.networks.evidence import successors
from forksat.checker.networks.states import avoiders, entries_of, part_of
from forksat.checker.networks.witnesses import NodeWitnesses
from forksat.checker.witness_orders import ORDER_AXIOMS, order_axiom
from forksat.core.errors import Rejected
from tests.networks.plain import (
    keeps_limits,
    pattern_of,
    plain_results,
    plainly_wins,
    random_network,
    rules_of,
)

seeds = pytest.mark.parametrize("seed", range(25))


def setting(seed):
    rng = Random(seed)
    return rng, rules_of(random_network(rng))


def states(rules, most):
    for n in range(1, most + 1):
        all_cuts = combinations_with_replacement(range(n + 1), len(rules.limits) - 1)
        for cuts, perm in product(all_cuts, permutations(range(1, n + 1))):
            yield tuple(perm[a:b] for a, b in zip((0, *cuts), (*cuts, n), strict=True))


def occurrences(host, state):
    """The values of each occurrence, by position."""
    chosen = combinations(entries_of(host), len(entries_of(state)))
    return [values for values in chosen if part_of(host, values) == state]


def parts(host):
    entries = entries_of(host)
    subsets = chain(*(combinations(entries, size) for size in range(1, len(entries) + 1)))
    return {part_of(host, values) for values in subsets}


def random_invariant(rng, rules):
    """Any states will do, if they rule out what breaks a limit."""
    small = list(states(rules, 4))
    broken = {x for x in small if not keeps_limits(rules, x) and sum(map(bool, x)) == 1}
    return broken | set(rng.sample([x for x in small if len(entries_of(x)) > 1], 12))


def fitting(rules, host, choice):
    """The occurrences of the choice's blocker that it allows."""
    move = rules.moves[choice.move - 1]
    if choice.blocker is None:
        return [] if host[move.source] else [()]
    end = host[move.source][-1:] if move.take == "last" else host[move.source][:1]
    found = occurrences(host, choice.blocker)
    return [values for values in found if not choice.anchored or set(end) & set(values)]


@seeds
def test_the_rules_are_those_of_the_plain_search(seed):
    _, rules = setting(seed)
    for state in states(rules, 4):
        expected = plain_results(rules, state).values() if keeps_limits(rules, state) else ()
        assert successors(rules, state) == list(expected)


@seeds
def test_lemma_n1_what_can_finish_is_closed_under_patterns(seed):
    _, rules = setting(seed)
    for state in states(rules, 4):
        if plainly_wins(rules, state):
            assert all(plainly_wins(rules, part) for part in parts(state))


@seeds
def test_lemma_n2_a_state_is_lost_if_each_move_leads_into_a_lost_one(seed):
    _, rules = setting(seed)
    for state in states(rules, 4):
        results = successors(rules, state)
        is_doomed = all(any(not plainly_wins(rules, x) for x in parts(each)) for each in results)
        assert is_doomed == (not plainly_wins(rules, state))


@seeds
def test_lemma_n3_the_levels_are_the_avoiders(seed):
    rng = Random(seed)
    listed = {tuple(rng.sample(range(1, n + 1), n)) for n in (3, 4, 4, 5)}
    for n, level in zip(range(7), avoiders(listed.__contains__), strict=False):
        assert level == {
            perm
            for perm in permutations(range(1, n + 1))
            if all(pattern_of(x) != q for q in listed for x in combinations(perm, len(q)))
        }


@seeds
def test_lemma_n4_the_limits_pass_exactly_when_every_breach_is_ruled_out(seed):
    rng, rules = setting(seed)
    alone = [state for state in states(rules, 4) if sum(map(bool, state)) == 1]
    for container, keep in product(range(len(rules.limits)), (0.02, 0.3, 0.8)):
        listed = SimpleNamespace(numbers={state for state in alone if rng.random() < keep})
        breaches = [x for x in alone if x[container] and not keeps_limits(rules, x)]
        try:
            induction._check_limits(NetworkBasisClaim(rules, (), "all"), listed, container)
        except Rejected:
            assert not all(parts(state) & listed.numbers for state in breaches)
        else:
            assert all(parts(state) & listed.numbers for state in breaches)


@seeds
def test_lemma_n5_a_move_fails_exactly_when_one_of_its_choices_fits(seed):
    rng, rules = setting(seed)
    invariant = random_invariant(rng, rules)
    hosts = [state for state in states(rules, 4) if not parts(state) & invariant]
    for number, move in enumerate(rules.moves, 1):
        found = induction.candidates(rules, move, invariant)
        choices = induction.choices_for(
            rules, number, (x for x in found if not parts(x) & invariant)
        )
        for host in rng.sample(hosts, min(len(hosts), 60)):
            result = plain_results(rules, host).get(number)
            fails = result is None or bool(parts(result) & invariant)
            assert fails == any(fitting(rules, host, choice) for choice in choices)


def random_node(rng, rules, host):
    """Choices that fit the host, and the value of each witness."""
    node, values = [], []
    for number in rng.sample(range(1, len(rules.moves) + 1), len(rules.moves)):
        source = rules.moves[number - 1].source
        choices = induction.choices_for(rules, number, sorted(x for x in parts(host) if x[source]))
        pairs = [(choice, each) for choice in choices for each in fitting(rules, host, choice)]
        choice, chosen = rng.choice(pairs or [(None, ())])
        node += [choice] if choice else []
        values += chosen
    return tuple(node), values


@seeds
def test_lemmas_n6_and_n7_what_is_said_of_a_node_is_true_of_a_state_that_fits_it(seed):
    rng, rules = setting(seed)
    small = list(states(rules, 3))
    for host in rng.sample(list(states(rules, 5)), 12):
        node, values = random_node(rng, rules, host)
        assert not induction.is_impossible(rules, node)
        witnesses = NodeWitnesses(rules, node)
        ranks = [entries_of(host).index(value) for value in values], values
        true = {
            variable if rank[a] < rank[b] else -variable
            for less, rank in zip(witnesses.orders.less, ranks, strict=True)
            for a, row in less.items()
            for b, variable in row.items()
        }
        assert witnesses.facts <= true
        everyone = rng.sample(range(len(values)), min(len(values), 6))
        for (name, arity), order in product(ORDER_AXIOMS.items(), (0, 1)):
            for chosen in permutations(everyone, arity):
                assert true.intersection(order_axiom(witnesses.orders, name, (order, *chosen)))
        for state in set(small) - parts(host):
            colours = [container for container, held in enumerate(state) for _ in held]
            for chosen in permutations(everyone, len(colours)):
                if [witnesses.colours[each] for each in chosen] == colours:
                    assert true.intersection(witnesses.avoids(state, chosen))
        for chosen in permutations(everyone, len(entries_of(host)) + 1):
            assert true.intersection(witnesses.is_not_so_long(chosen))
