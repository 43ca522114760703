"""Section 6: a rise-fall as marks on the input, and the words in L and R that stand for it.

A left mark is a slip of paper at which a push ends, and a right mark one at which a pop ends. A
slip travels with the entries around it. In a word, every gap of the input has one mark.
"""

from collections.abc import Callable, Collection, Iterator
from functools import partial
from itertools import accumulate, pairwise, product

from forksat.audit.sequences import (
    ANY_RISE_FALL,
    Sizes,
    count_of,
    quoted,
    rise_fall_classes,
    sizes_of,
)
from forksat.audit.statements import Cases, Correction, Statement, over
from forksat.core.permutations import Perm, show, standardise

MAX_N = 12
EVERY_WORD = f"Every such word with n ≤ {MAX_N}"

Placing = Callable[[int, Sizes], int]
"""Takes a partial sum t_j of the pops, and the partial sums of the pushes, to a right mark."""


def _cut(entries: Perm, marks: Collection[int]) -> Perm:
    """The stack made by lifts that end below each of the marked entries."""
    ends = [place for place, entry in enumerate(entries, 1) if entry in marks]
    lifts = [entries[start:end] for start, end in pairwise([0, *ends, len(entries)])]
    return tuple(entry for lift in reversed(lifts) for entry in lift)


def _output(n: int, left: Collection[int], right: Collection[int]) -> Perm:
    return _cut(_cut(tuple(range(1, n + 1)), left), right)


def made_by(word: str) -> Perm:
    """
    >>> made_by("LLR")
    (4, 2, 1, 3)
    """
    left, right = ({i for i, mark in enumerate(word, 1) if mark == side} for side in "LR")
    return _output(len(word) + 1, left, right)


def _words(ending: str = "", shortest: int = 1) -> Iterator[str]:
    for length in range(max(shortest, len(ending)), MAX_N):
        yield from ("".join(start) + ending for start in product("LR", repeat=length - len(ending)))


def _gives(word: str, expected: Perm) -> str | None:
    made = made_by(word)
    return None if made == expected else f"{word} gives {show(made)}, not {show(expected)}"


def _down(high: int, low: int) -> Perm:
    return tuple(range(high, low - 1, -1))


def at_the_sum(level: int, _: Sizes) -> int:
    return level


def reflected(level: int, sums: Sizes) -> int:
    return max(s for s in sums if s < level) + min(s for s in sums if s > level) - level


@over(ANY_RISE_FALL)
def slips(place: Placing) -> Cases:
    for perm, runs in rise_fall_classes().items():
        for run in runs:
            sums = tuple(accumulate(sizes_of(run, "push"), initial=0))
            levels = accumulate(sizes_of(run, "pop")[:0:-1])
            made = _output(len(perm), sums[1:-1], [place(level, sums) for level in levels])
            if made == perm:
                yield None
            else:
                yield f"{quoted(run)} gives {show(perm)}, but its slips give {show(made)}"


@over(ANY_RISE_FALL)
def blocks(of_each_kind: int) -> Cases:
    for perm, runs in rise_fall_classes().items():
        pieces = 1 + sum(second != first + 1 for first, second in pairwise(perm))
        for run in runs:
            # Two pushes and two pops leave two of their three blocks side by side.
            is_square = count_of(run, "push") == count_of(run, "pop") == of_each_kind
            yield None if pieces + is_square == len(run) - 1 else quoted(run)


@over(EVERY_WORD)
def final_right(deleted_below_n: int) -> Cases:
    for word in _words("R"):
        n, perm = len(word) + 1, made_by(word)
        tail = _down(n - 1, word.rfind("L") + 2)
        shorter = standardise([entry for entry in perm if entry != n - deleted_below_n])
        holds = perm[-len(tail) :] == tail and (n - 1, n) not in pairwise(perm)
        yield _gives(word[:-1], shorter) if holds else f"{word} gives {show(perm)}"


@over(EVERY_WORD)
def final_left(deleted_below_n: int) -> Cases:
    for word in _words("L"):
        n, perm = len(word) + 1, made_by(word)
        if stem := word.rstrip("L"):
            k, j = len(word) - len(stem) - 1, stem.rfind("L") + 2
            holds = perm[-k - 2 :] == (*_down(n, n - k), j) and j < n - k - 1
            shorter = standardise([entry for entry in perm if entry != n - deleted_below_n])
            yield _gives(word[:-1], shorter) if holds else f"{word} gives {show(perm)}"


def lefts_then_right(n: int) -> Perm:
    return (n, *_down(n - 2, 1), n - 1)


def rights_then_left(n: int) -> Perm:
    return (*_down(n - 1, 1), n)


def rights_then_left_corrected(n: int) -> Perm:
    return (*_down(n - 1, 2), n, 1)


def decreasing(n: int) -> Perm:
    return _down(n, 1)


@over(f"n = 4 to {MAX_N}")
def formula(output: Callable[[int], Perm], kinds: list[str]) -> Cases:
    """Each kind is the mark that repeats, and then the last mark."""
    for n in range(4, MAX_N + 1):
        yield from (_gives(kind[0] * (n - 2) + kind[1], output(n)) for kind in kinds)


def is_one_sided(word: str) -> bool:
    return len(set(word)) == 1


@over(EVERY_WORD)
def words_differ(is_exception: Callable[[str], bool]) -> Cases:
    first: dict[Perm, str] = {}
    for word in _words(shortest=3):
        perm = made_by(word)
        other = first.setdefault(perm, word)
        holds = other == word or (is_exception(word) and is_exception(other))
        yield None if holds else f"{other} and {word} both give {show(perm)}"


@over(f"Every word with n ≤ {MAX_N}")
def consecutive_pairs(exceptions: dict[str, Perm]) -> Cases:
    for word in _words():
        perm = made_by(word)
        has_pair = any(second == first + 1 for first, second in pairwise(perm))
        if has_pair != (word in exceptions):
            yield f"{word} gives {show(perm)}"
        else:
            yield _gives(word, exceptions[word]) if has_pair else None


STATEMENTS = (
    Statement(
        "slips",
        "Take a rise-fall with pushes `a_1 … a_k` and pops `b_l … b_1`. Put red slips in the input "
        "after `s_i = a_1 + … + a_i` entries, and blue ones after `t_j = b_1 + … + b_j`. Pushing "
        "to the red slips and popping to the blue ones carries out the rise-fall.",
        partial(slips, place=at_the_sum),
        reading="The slips lie between the boxes and travel with them, as the paper describes.",
        correction=Correction(
            "`t_j` is a height in the working stack, and a push keeps the order of its entries. "
            "So if `s_(i-1) < t_j < s_i`, the blue slip goes after `s_(i-1) + s_i - t_j` entries.",
            partial(slips, place=reflected),
            severity="slip",
            place="after the proof of Theorem 11, where the marks are introduced",
            effect="The marks are mirrored within each push. That changes no word in L and R, so "
            "the argument that follows stands.",
            unaffected=("marking-blocks", "markings-differ", "ambiguous-types", "rotation-family"),
        ),
    ),
    Statement(
        "marking-blocks",
        "The marks cut the input into n = k + l - 1 blocks, which stay whole, and which can be "
        "read from the output unless k = l = 2.",
        partial(blocks, of_each_kind=2),
    ),
    Statement(
        "final-mark-right",
        "If the last mark is R and the last push is j … n, the output ends `(n-1) (n-2) … j`, and "
        "n never directly follows n-1. Deleting n-1 gives the output of the shorter word.",
        partial(final_right, deleted_below_n=1),
    ),
    Statement(
        "final-mark-left",
        "If the last mark is L and some mark is R, the output ends `n (n-1) … (n-k) r` with "
        "r < n-k-1, where k = 0 after a block of several entries. Deleting n gives the output of "
        "the shorter word.",
        partial(final_left, deleted_below_n=0),
    ),
    Statement(
        "marking-lefts-then-right",
        "For n > 3, the marking LL…LR gives `n (n-2) (n-3) … 2 1 (n-1)`.",
        partial(formula, output=lefts_then_right, kinds=["LR"]),
    ),
    Statement(
        "marking-rights-then-left",
        "For n > 3, the marking RR…RL gives `(n-1) (n-2) (n-3) … 2 1 n`.",
        partial(formula, output=rights_then_left, kinds=["RL"]),
        correction=Correction(
            "The last two entries change places: it gives `(n-1) (n-2) … 2 n 1`.",
            partial(formula, output=rights_then_left_corrected, kinds=["RL"]),
            severity="slip",
            place="between Theorems 11 and 12, where all marks but the last are on one side",
            effect="The argument needs only that no other marking gives the same output, and none "
            "was found.",
            unaffected=("final-mark-left", "markings-differ", "ambiguous-types"),
        ),
    ),
    Statement(
        "marking-one-side",
        "LL…L and RR…R both give `n (n-1) … 2 1`.",
        partial(formula, output=decreasing, kinds=["LL", "RR"]),
    ),
    Statement(
        "markings-differ",
        "For n > 3, no other two markings give one output.",
        partial(words_differ, is_exception=is_one_sided),
    ),
    Statement(
        "consecutive-pairs",
        "The only markings whose output has i directly before i+1 are LR, which gives 312, and "
        "RL, which gives 231.",
        partial(consecutive_pairs, exceptions={"LR": (3, 1, 2), "RL": (2, 3, 1)}),
    ),
)
