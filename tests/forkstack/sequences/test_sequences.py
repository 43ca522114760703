from itertools import combinations, pairwise

import pytest
from hypothesis import given

from forksat.core.errors import InputError
from forksat.core.machine import INF, check_run
from forksat.core.permutations import inverse
from forksat.counting import (
    RiseFall,
    apply_sequence,
    canonical_sequence,
    equivalent,
    profile,
    reduce_sequence,
    rise_falls,
)
from forksat.forkstack.sequences.reduction import MAX_SIZE
from tests.forkstack.sequences.words import every_sequence, sequences_with_forks, word
from tests.known import BASES, PAIRS


def rise_falls_by_definition(moves):
    """Minimal pairs of a stretch of pushes and a stretch of pops that lift the same entries."""
    stack, lifted = [], []
    for index, (kind, size) in enumerate(moves):
        if kind == "push":
            stack += [(index, place) for place in range(size)]
        lifted.append(stack[-size:])
        if kind == "pop":
            del stack[-size:]
    stretches = {"push": {}, "pop": {}}
    for start, stop in combinations(range(len(moves) + 1), 2):
        if len({kind for kind, _ in moves[start:stop]}) == 1:
            entries = frozenset().union(*lifted[start:stop])
            stretches[moves[start].kind][entries] = range(start, stop)
    pushes, pops = stretches.values()
    pairs = pushes.keys() & pops.keys()
    return {
        RiseFall(pushes[entries], pops[entries])
        for entries in pairs
        if not any(other < entries for other in pairs)
    }


@given(sequences_with_forks())
def test_a_sequence_sorts_the_inverse_of_what_it_generates(case):
    moves, s, t = case
    perm = apply_sequence(moves)
    assert sorted(perm) == list(range(1, sum(n for kind, n in moves if kind == "push") + 1))
    check_run(inverse(perm), moves, s, t)


@given(sequences_with_forks())
def test_reducing_keeps_the_permutation_fits_the_forks_and_makes_every_peak_single(case):
    moves, s, t = case
    reduced = reduce_sequence(moves)
    check_run(inverse(apply_sequence(moves)), reduced, s, t)
    assert equivalent(moves, reduced)
    assert reduce_sequence(reduced) == reduced
    peaks = {(a, b) for a, b in pairwise(reduced) if (a.kind, b.kind) == ("push", "pop")}
    assert peaks <= {word("1 -1")}


@given(sequences_with_forks())
def test_the_canonical_sequence_fits_the_forks_and_has_the_profile_of_any_reduced_one(case):
    moves, s, t = case
    perm = apply_sequence(moves)
    canonical = canonical_sequence(perm, s, t)
    check_run(inverse(perm), canonical, s, t)
    assert profile(canonical) == profile(reduce_sequence(moves))


@given(sequences_with_forks())
def test_rise_falls_of_long_sequences_meet_the_definition(case):
    for moves in case[0], reduce_sequence(case[0]):
        assert set(rise_falls(moves)) == rise_falls_by_definition(moves)


def test_rise_falls_of_all_short_sequences_meet_the_definition():
    for moves in every_sequence(5, INF, INF):
        assert set(rise_falls(moves)) == rise_falls_by_definition(moves), moves


def test_the_papers_example_has_three_rise_falls_and_two_rivals():
    middle = "2 1 -1 -1 1 -1 -1"
    moves = word(f"3 {middle} -2 -1")
    found = [(list(pushes), list(pops)) for pushes, pops in rise_falls(moves)]
    assert found == [([2], [3]), ([5], [6]), ([0], [8, 9])]
    assert equivalent(moves, word(f"1 2 {middle} -1 -2"))
    assert equivalent(moves, word(f"2 1 {middle} -3"))
    assert not equivalent(moves, word(f"1 2 {middle} -3"))


@pytest.mark.parametrize("pair", PAIRS, ids=str)
def test_the_inverse_of_a_basis_member_has_no_canonical_sequence(pair):
    assert {canonical_sequence(inverse(perm), *pair) for perm in BASES[pair]} == {None}


def test_the_empty_sequence():
    assert apply_sequence([]) == reduce_sequence([]) == rise_falls([]) == ()
    assert canonical_sequence([]) == ()
    assert profile([]) == (0,)
    assert not equivalent([], word("1 -1"))


def test_a_long_sequence_needs_no_recursion():
    n = 20_000
    assert canonical_sequence(range(1, n + 1)) == word("1 " * n + "-1 " * n)
    assert reduce_sequence(word(f"{n} -{n}")) == word("1 " * n + "-1 " * n)


@pytest.mark.parametrize("function", [apply_sequence, profile, reduce_sequence, rise_falls])
@pytest.mark.parametrize(
    ("sequence", "cause"),
    [
        ("push 1", "a list of moves"),
        (None, "a list of moves"),
        ([("push", 1), ("drop", 1)], "move 2 is not"),
        ([("push", 0)], "move 1 is not"),
        ([("push", 1.0)], "move 1 is not"),
        ([("push", True)], "move 1 is not"),
        ([3], "move 1 is not"),
        (word("1 -2"), "move 2, pop 2, finds only 1"),
        (word("3 -1"), "leaves 2"),
        (word(f"{MAX_SIZE + 1} -{MAX_SIZE + 1}"), "limit"),
    ],
)
def test_a_malformed_sequence_is_refused(function, sequence, cause):
    with pytest.raises(InputError, match=cause):
        function(sequence)
