"""Operation sequences for the tests: every one of a size, random ones, and a short notation."""

from hypothesis import strategies as st

from forksat.core.machine import Move


def word(text):
    """The moves written as signed sizes, so "2 -1 -1" is push 2, pop 1, pop 1."""
    return tuple(Move("push" if n > 0 else "pop", abs(n)) for n in map(int, text.split()))


def legal_moves(waiting, height, s, t):
    return [*range(1, int(min(s, waiting)) + 1), *range(-1, -int(min(t, height)) - 1, -1)]


def every_sequence(waiting, s, t, height=0):
    if not waiting and not height:
        yield ()
    for n in legal_moves(waiting, height, s, t):
        first = word(str(n))
        for rest in every_sequence(waiting - max(n, 0), s, t, height + n):
            yield first + rest


@st.composite
def sequences(draw, s, t, largest=24):
    """Pushes tend to follow pushes, and pops to follow pops, so that rise-falls are common."""
    waiting, height, sizes = draw(st.integers(0, largest)), 0, []
    while waiting or height:
        choices = legal_moves(waiting, height, s, t)
        alike = [n for n in choices if sizes and n * sizes[-1] > 0]
        sizes.append(draw(st.sampled_from(choices + 2 * alike)))
        waiting, height = waiting - max(sizes[-1], 0), height + sizes[-1]
    return word(" ".join(map(str, sizes)))


@st.composite
def sequences_with_forks(draw):
    s, t = draw(st.integers(1, 6)), draw(st.integers(1, 6))
    return draw(sequences(s, t)), s, t
