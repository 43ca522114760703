"""Random permutations near the boundary between those that a network sorts and the rest.

A uniformly random long permutation is almost never sortable. So undo random moves from the sorted
output, which gives a sortable one, and then disturb it a little.

Undoing may come to a dead end, and a network may sort nothing of the length at all. What has
reached the input by then is still sortable, so the longest of a few tries is filled up instead.
"""

from random import Random

from forksat.core.network import INPUT, OUTPUT, Rules, State
from forksat.core.permutations import Perm, standardise
from forksat.networks.backwards import before

TRIES = 20
FROM_OUTPUT = (1, 2, 4)
"""How much likelier than the others a move from the output is undone. Full containers make inputs
that are hard to sort."""
EXCHANGES = (0, 1, 1, 2, 3)


def near_boundary(rules: Rules, length: int, generator: Random) -> Perm:
    """A sortable permutation, left alone or with up to three pairs of entries exchanged."""
    entries = list(random_sortable(rules, length, generator))
    entries += range(len(entries) + 1, length + 1)
    for _ in range(generator.choice(EXCHANGES) if length > 1 else 0):
        i, j = generator.sample(range(length), 2)
        entries[i], entries[j] = entries[j], entries[i]
    return tuple(entries)


def random_sortable(rules: Rules, length: int, generator: Random) -> Perm:
    """A sortable permutation, of this length if one is found. It is not uniformly distributed."""
    longest: Perm = ()
    for _ in range(TRIES):
        longest = max(longest, _undo_at_random(rules, length, generator)[INPUT], key=len)
        if len(longest) == length:
            break
    return standardise(longest)


def _undo_at_random(rules: Rules, length: int, generator: Random) -> State:
    """Go on until no move can be undone. That comes, since the moves form no cycle."""
    state, eagerness = rules.holding(INPUT, ()), generator.choice(FROM_OUTPUT)
    while True:
        sent = length - sum(map(len, state))
        choices, weights = [], []
        for move in rules.moves:
            allow = rules.limits[move.source].allow
            legal = [each for each in before(rules, state, sent, move) if allow(each[move.source])]
            if legal:
                # A move of all the entries is undone on a few more often than on many.
                choices.append(legal[int(generator.expovariate(0.5)) % len(legal)])
                weights.append(eagerness if move.target == OUTPUT else 1)
        if not choices:
            return state
        (state,) = generator.choices(choices, weights)
