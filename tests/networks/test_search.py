from itertools import permutations
from random import Random

import pytest

from forksat.networks import search as searching
from forksat.networks.search import OutOfSteps, Search, pack, part_of, unpack, values_in
from tests.networks.plain import plainly_sortable, plainly_wins, random_network, rules_of


def random_state(rng, rules, length):
    parts = [[] for _ in rules.limits]
    for value in rng.sample(range(1, length + 1), length):
        rng.choice([parts[0], *parts]).append(value)
    return tuple(map(tuple, parts))


@pytest.mark.parametrize("seed", range(40))
def test_a_loss_is_minimal_by_the_plain_search(monkeypatch, seed):
    monkeypatch.setattr(searching, "SMALL", 3)  # So the short cuts for large states are taken.
    rng = Random(seed)
    rules = rules_of(random_network(rng))
    for state in (random_state(rng, rules, rng.randint(1, 8)) for _ in range(40)):
        loss = Search(rules).minimal_loss(pack(state))
        assert (not loss) == plainly_wins(rules, state)
        if loss:
            assert not plainly_wins(rules, unpack(part_of(pack(state), loss)))
            for value in values_in(loss):
                assert plainly_wins(rules, unpack(part_of(pack(state), loss ^ 1 << value)))


@pytest.mark.parametrize("seed", range(20))
def test_a_run_replays_and_exists_exactly_when_the_plain_search_finishes(seed):
    rules = rules_of(random_network(Random(seed)))
    for perm in permutations(range(1, 6)):
        run = Search(rules).run(perm)
        assert (run is not None) == plainly_sortable(rules, perm)
        if run:
            rules.check_run(perm, run)


def test_the_steps_do_not_depend_on_what_was_searched_before():
    rules, perm = rules_of("stack then stack"), tuple(Random(1).sample(range(1, 15), 14))
    searching._small_cores.cache_clear()
    first, second = Search(rules), Search(rules)
    assert (first.obstruction(perm), first.steps) == (second.obstruction(perm), second.steps)
    with pytest.raises(OutOfSteps):
        Search(rules, first.steps - 1).obstruction(perm)
