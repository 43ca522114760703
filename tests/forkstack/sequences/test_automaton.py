from collections import defaultdict
from itertools import product

import pytest
from hypothesis import given

from forksat.core.errors import InputError
from forksat.core.machine import INF, Move
from forksat.counting import Automaton, apply_sequence, canonical_sequence, equivalent
from forksat.forkstack.sequences.automaton import Configuration, count_accepted, read, step
from forksat.jobs.count import count
from tests.forkstack.sequences.words import every_sequence, sequences_with_forks, word


def assert_one_for_each_permutation(n, s, t):
    automaton, accepted = Automaton(s, t), defaultdict(list)
    for moves in every_sequence(n, s, t):
        accepted[apply_sequence(moves)] += [moves] * automaton.accepts(moves)
    for perm, found in accepted.items():
        assert found == [canonical_sequence(perm, s, t)]


@pytest.mark.parametrize(("s", "t"), [*product([1, 2, 3, 5], repeat=2)])
def test_exactly_the_canonical_sequence_of_each_permutation_is_accepted(s, t):
    for n in range(7 if s * t < 10 else 6):
        assert_one_for_each_permutation(n, s, t)


@pytest.mark.slow
@pytest.mark.parametrize(("s", "t"), [*product([1, 2, 3, 4, 7], repeat=2)])
def test_exactly_one_sequence_of_size_seven_is_accepted(s, t):
    assert_one_for_each_permutation(7, s, t)


@given(sequences_with_forks())
def test_a_long_sequence_is_accepted_only_if_it_is_canonical(case):
    moves, s, t = case
    canonical = canonical_sequence(apply_sequence(moves), s, t)
    assert Automaton(s, t).accepts(canonical)
    assert Automaton(s, t).accepts(moves) == (moves == canonical)


@given(sequences_with_forks())
def test_the_control_is_finite_and_a_step_reads_only_the_top_plates(case):
    moves, s, t = case
    now = Configuration()
    for move in canonical_sequence(apply_sequence(moves), s, t):
        hidden, top = now.plates[: -t - 1], now.plates[-t - 1 :]
        blind = step(now._replace(plates=top), move, s, t)
        now = step(now, move, s, t)
        assert now == blind._replace(plates=hidden + blind.plates)
        assert all(sum(sizes) <= 2 * min(s, t) for sizes in now.notepad or ())


@pytest.mark.parametrize(
    ("text", "accepted"),
    [
        pytest.param("2 1 -1 -1 1 -1 -1", True, id="a push on a white plate"),
        pytest.param("1 -1", True, id="a peak on the floor"),
        pytest.param("1 1 -1 1 -1 -1", True, id="a peak on an amber plate"),
        pytest.param("2 1 -1 -1 2 1 -1 -1 -1 -1", False, id="a rise-fall on a green plate"),
        pytest.param("2 1 -1 -1 -1", False, id="a rise-fall on the floor"),
        pytest.param("1 2 1 -1 1 -1 -1 -1 -1", False, id="a rise-fall from an amber plate"),
    ],
)
def test_the_cases_that_the_paper_leaves_out(text, accepted):
    moves = word(text)
    assert Automaton(2, 2).accepts(moves) == accepted
    assert (canonical_sequence(apply_sequence(moves), 2, 2) == moves) == accepted


def test_a_rotation_is_chosen_among_those_that_fit_the_forks():
    fitting, too_wide = word("1 2 1 -1 -1 -2"), word("2 1 1 -1 -3")
    assert equivalent(fitting, too_wide)
    assert Automaton(2, 2).accepts(fitting) and not Automaton(2, 2).accepts(too_wide)
    assert Automaton(2, 3).accepts(too_wide) and not Automaton(2, 3).accepts(fitting)


def test_rivals_may_both_have_a_pop_that_is_larger_than_any_push():
    first, second = word("3 2 1 -1 -5"), word("2 3 1 -1 -1 -4")
    assert equivalent(first, second)
    assert [Automaton(3, 6).accepts(moves) for moves in (first, second)] == [True, False]


@pytest.mark.parametrize("text", ["1", "-1", "1 -1 -1", "3 1 -1 -1 -2", "1 1 1 1 -1 -3"])
def test_unfinished_illegal_and_oversized_sequences_are_not_accepted(text):
    assert not Automaton(2, 2).accepts(word(text))


@pytest.mark.parametrize(("s", "t", "cause"), [("inf", "inf", "finite s or t"), (0, 2, "positive")])
def test_the_capacities_must_be_positive_and_one_finite(s, t, cause):
    with pytest.raises(InputError, match=cause):
        Automaton(s, t)


ONE_UNLIMITED = [(1, INF), (2, INF), (3, INF), (INF, 1), (INF, 2)]


@pytest.mark.parametrize("pair", ONE_UNLIMITED, ids=str)
def test_with_one_unlimited_fork_it_counts_as_the_equations_do(pair):
    assert count_accepted(10, *pair) == list(count(10, *pair))


@pytest.mark.parametrize("pair", ONE_UNLIMITED, ids=str)
def test_with_one_unlimited_fork_it_accepts_the_canonical_sequences_in_a_finite_alphabet(pair):
    automaton, forks = Automaton(*pair), [min(capacity, 6) for capacity in pair]
    for moves in every_sequence(6, *forks):
        assert set(automaton.spell(moves)) <= set(automaton.alphabet)
        assert automaton.accepts(moves) == (
            moves == canonical_sequence(apply_sequence(moves), *pair)
        )


@pytest.mark.parametrize("pair", [(1, INF), (INF, 1), (2, INF)], ids=str)
def test_each_permutation_has_one_accepted_word_in_the_whole_alphabet(pair):
    """No misspelling gets through: words of any symbols are counted, by the entries they push."""
    longest, alphabet = 7, Automaton(*pair).alphabet
    counts, waiting = [0] * (longest + 1), [(Configuration(), 0)]
    while waiting:
        now, pushed = waiting.pop()
        counts[pushed] += not (now.plates or now.spelt)
        assert now.spelt <= 2 * min(pair)
        for after in filter(None, (step(now, symbol, *pair) for symbol in alphabet)):
            if (size := pushed + max(0, len(after.plates) - len(now.plates))) <= longest:
                waiting.append((after, size))
    assert counts == list(count(longest, *pair))


def test_a_long_move_must_be_spelt_and_only_an_unlimited_fork_has_one():
    three = read(Configuration(), word("1 1 1 -1"), 1, INF)
    assert read(three, ["entry", "entry", "end"], 1, INF) == Configuration()
    assert step(three, Move("pop", 2), 1, INF) is step(three, "entry", 1, 2) is None
