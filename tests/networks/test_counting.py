from itertools import permutations
from random import Random

import pytest

import forksat
from forksat.core.machine import INF
from forksat.networks import counting
from tests.networks.plain import (
    BASES,
    REFERENCE,
    forkstack_network,
    plainly_sortable,
    random_network,
    rules_of,
)


@pytest.mark.parametrize("machine", BASES)
def test_the_counts_are_those_of_the_reference(machine):
    assert list(forksat.count(8, machine=machine)) == REFERENCE[machine]["counts"]


@pytest.mark.parametrize("seed", range(150))
def test_a_random_network_sorts_as_many_as_a_plain_search_finds(seed):
    machine = random_network(Random(seed))
    rules = rules_of(machine)
    expected = [
        sum(plainly_sortable(rules, perm) for perm in permutations(range(1, n + 1)))
        for n in range(6)
    ]
    assert list(forksat.count(5, machine=machine)) == expected


@pytest.mark.parametrize("forks", [(1, 2), (2, 3), (INF, INF)])
def test_the_forkstack_as_a_network_has_the_counts_of_its_equations(forks):
    assert list(forksat.count(8, machine=forkstack_network(*forks))) == list(
        forksat.count(8, *forks)
    )


def test_the_longest_state_fits_in_a_word():
    assert forksat.count(14, machine="pop-stack")[14] == 2**13


@pytest.mark.slow
def test_a_stack_and_a_pop_stack_give_oeis_a214611():
    assert forksat.count(10, machine="stack then pop-stack").counts[9:] == (159829, 997870)


def test_too_many_states_are_undecided_and_the_counts_so_far_are_given(monkeypatch):
    monkeypatch.setattr(counting, "MAX_WORDS", 5000)
    with pytest.raises(forksat.Undecided, match=r"too many states .* are 1, 1, 2, 6, 24"):
        forksat.count(10, machine="stack then stack")


def test_the_command(cli):
    assert cli("count", "-m", "stack", "-n", 3, "--format", "bfile").out == "0 1\n1 1\n2 2\n3 5\n"
    record = cli("count", "-m", "stack", "-n", 0, "--json").record
    assert (record["counts"], "network" in record, "s" in record) == ([1], True, False)
    for options, words in (["-n", 15], "14"), (["-n", 3, "--method", "grammar"], "--method"):
        outcome = cli("count", "-m", "stack", *options)
        assert (outcome.code, words in outcome.err) == (2, True)
