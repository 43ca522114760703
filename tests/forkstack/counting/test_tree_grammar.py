"""A second derivation of the counts, which shares only the series D with the three equations.

A profile is a plane forest. C counts the subtrees at whose foot both the push and the pop are cut,
and O(p,q) the others than a leaf that hold p entries of the push through their foot and q of the
pop. L(p) counts first children that bring their parent's push to p entries, and R(q) last children.
"""

from itertools import product

import pytest
from flint import fmpz_poly

import forksat
from forksat.counting import equivalent

X = fmpz_poly([0, 1])


def heights(m, capacity):
    return [h for h in range(m) if max(h, m - h) <= capacity]


def spares(m, s, t):
    rotations = [(a - b) % m for a, b in product(heights(m, s), heights(m, t)) if a != b]
    return (m <= min(s, t)) * (2 ** (m - 1) - m + 1) + len(rotations) - len(set(rotations))


def series(s, t, length):
    D = sum(spares(m, s, t) * X**m for m in range(2, 2 * min(s, t) + 1))
    ps, qs, zero = range(1, s + 1), range(1, t + 1), 0 * X
    C, f, open_ = zero, zero + 1, {}

    def o(p, q):
        return open_.get((p, q), zero)

    for _ in range(2 * length):
        L = {p: (p == 1) * C + sum(o(p - 1, q) for q in qs) for p in ps}
        R = {q: (q == 1) * C + sum(o(p, q - 1) for p in ps) for q in qs}
        one_child = {
            (p, q): o(p - 1, q - 1) + (p == 1) * R[q] + (q == 1) * L[p] - (p == q == 1) * C
            for p, q in product(ps, qs)
        }
        open_ = {(p, q): X * (L[p] * f * R[q] + one) for (p, q), one in one_child.items()}
        open_ = {key: value.truncate(length + 1) for key, value in open_.items()}
        C = (X + sum(open_.values()) - D * (f - 1)).truncate(length + 1)
        f = (1 + C * f).truncate(length + 1)
    return f.coeffs()


@pytest.mark.parametrize(("s", "t"), [*product((1, 2, 3), repeat=2), (2, 5), (6, 4), (5, 5)])
def test_the_tree_grammar_and_the_three_equations_give_the_same_counts(s, t):
    assert series(s, t, 30) == list(forksat.count(30, s, t))


@pytest.mark.parametrize("m", range(2, 6))
def test_rotations_are_equivalent_when_their_shifts_agree(m):
    def rotation(a, b):
        sizes = [("push", a), ("push", m - a), ("push", 1), ("pop", 1), ("pop", m - b), ("pop", b)]
        return [move for move in sizes if move[1]]

    cuts = [(a, b) for a, b in product(range(m), repeat=2) if a != b]
    for (a, b), (c, d) in product(cuts, repeat=2):
        assert equivalent(rotation(a, b), rotation(c, d)) == ((a - b) % m == (c - d) % m)
