"""Section 3: the dreaded 13, the lemmas behind Algorithm 1, and its bounded variant."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache, reduce
from itertools import accumulate

from forksat.audit.claims import Cases, Claim, Correction, Verdict, over, refuted, survey
from forksat.audit.sequences import compositions, in_words
from forksat.audit.states import (
    ALL_PAIRS,
    LONGEST,
    PAIRS,
    UNLIMITED,
    Pairs,
    State,
    has_13,
    perms,
    sortable,
    states,
    verdict_on,
    winning,
)
from forksat.core.machine import INF, Capacity, Run
from forksat.core.permutations import Perm, show
from forksat.sorters.blocks import is_gap_free, run_at, size
from forksat.sorters.greedy import greedy
from forksat.sorters.paper import paper
from forksat.sorters.search import search

Sorter = Callable[[Perm, Capacity, Capacity], Run | None]

MAX_SEARCHED = 6
MAX_RUN = 8
ANY_STATE = f"Every such state with up to {LONGEST} entries"
ANY_RUN = f"Every cutting of every gap-free run to length {MAX_RUN}"


def _avoids_trouble(s: Capacity, t: Capacity) -> Callable[[State], bool]:
    """Whether allowed moves empty the input, with never a 13 nor a block over t on the stack."""

    @cache
    def escapes(state: State) -> bool:
        if has_13(state.stack) or any(size(block) > t for block in run_at(state.stack, 0)):
            return False
        return not state.waiting or any(map(escapes, state.pops(t) + state.pushes(s)))

    return escapes


def _criterion(pairs: Pairs, longest: int) -> Cases:
    tests = {pair: _avoids_trouble(*pair) for pair in pairs}
    for perm in perms(longest):
        for (s, t), escapes in tests.items():
            agree = escapes(State((), perm)) == (perm in sortable(s, t))
            yield None if agree else verdict_on(perm, s, t)


@over(f"Every permutation to length {LONGEST}")
def dreaded_13() -> Cases:
    return _criterion(UNLIMITED, LONGEST)


@over(f"Every permutation to length {MAX_SEARCHED}, for {ALL_PAIRS}")
def bounded_13() -> Cases:
    return _criterion(PAIRS, MAX_SEARCHED)


@over(f"Every stack to height {LONGEST}")
def near_decreasing() -> Cases:
    for stack in perms(LONGEST):
        is_one_run = sum(map(size, run_at(stack, 0))) == len(stack)
        empties = State(stack, ()) in winning(INF, INF)
        yield None if (not has_13(stack)) == is_one_run == empties else f"the stack {show(stack)}"


def _facing_a_run(gap_free: bool) -> Iterator[tuple[State, int]]:
    """The states with no 13 and no direct output, each with the length of its next run."""
    for state in states(LONGEST):
        if state.waiting and not has_13(state.stack) and not state.direct_outputs():
            run = run_at(state.waiting, 0)
            if is_gap_free(run) == gap_free:
                yield state, sum(map(size, run))


@over(ANY_STATE)
def gaps_move_whole() -> Cases:
    for state, length in _facing_a_run(gap_free=False):
        others = (set(state.pushes()) - {state.push(length)}) & winning(INF, INF)
        yield f"from {state}, {min(others)} can be finished" if others else None


@over(ANY_STATE)
def increasing_is_best() -> Cases:
    for state, length in _facing_a_run(gap_free=True):
        after = reduce(State.push, map(size, run_at(state.waiting, 0)), state)
        is_increasing = list(after.stack[:length]) == sorted(state.waiting[:length])
        loses = state in winning(INF, INF) and after not in winning(INF, INF)
        yield str(state) if loses or not is_increasing else None


@over(ANY_STATE)
def early_output() -> Cases:
    for state in states(LONGEST):
        if state in winning(INF, INF):
            for after in state.direct_outputs():
                yield None if after in winning(INF, INF) else f"{state} becomes {after}"


def _decides(sorter: Sorter, pairs: Pairs, inputs: Iterable[Perm]) -> Cases:
    for perm in inputs:
        for s, t in pairs:
            if (sorter(perm, s, t) is not None) == (perm in sortable(s, t)):
                yield None
            elif run := search(perm, s, t):
                yield f"the rule fails on {show(perm)} at ({s},{t}), which {in_words(run)} sorts"
            else:
                yield f"the rule succeeds, but {verdict_on(perm, s, t)}"


@over(f"Every permutation to length {LONGEST}")
def decides_unlimited(sorter: Sorter) -> Cases:
    return _decides(sorter, UNLIMITED, perms(LONGEST))


def decides_bounded(sorter: Sorter) -> Verdict:
    scope = f"Every permutation to length {LONGEST}, for {ALL_PAIRS}"
    verdict = survey(scope, _decides(sorter, PAIRS, perms(LONGEST)))
    if not verdict.counterexample:
        return verdict
    # These inputs allow no output until the last push, however direct output is understood.
    largest_last = (perm for perm in perms(LONGEST) if perm[-1] == len(perm))
    if firm := survey(scope, _decides(sorter, PAIRS, largest_last)).counterexample:
        return refuted(f"{verdict.counterexample}. Among inputs that end with n, {firm}")
    return verdict


def gap_free_runs(longest: int) -> Iterator[tuple[Perm, set[Perm]]]:
    """Each near-decreasing order of 1, ..., n, and all the stacks that pushes can make of it."""
    for length in range(1, longest + 1):
        for blocks in sorted(compositions(length), key=len):
            tops = accumulate(blocks, int.__sub__, initial=length)
            run = tuple(
                value
                for top, block in zip(tops, blocks, strict=False)
                for value in range(top - block + 1, top + 1)
            )
            start = State((), run)
            yield run, {reduce(State.push, cut, start).stack for cut in compositions(length)}


@over(ANY_RUN)
def two_arrangements() -> Cases:
    for run, stacks in gap_free_runs(MAX_RUN):
        rising = tuple(sorted(run))
        for stack in sorted(stacks):
            holds = has_13(stack) or stack in (rising, rising[::-1], run)
            yield None if holds else f"the run {show(run)} can land as {show(stack)}, with no 13"


@over(ANY_RUN)
def four_arrangements() -> Cases:
    for run, stacks in gap_free_runs(MAX_RUN):
        blocks = len(run_at(run, 0))
        rotations = {run[cut:] + run[:cut] for cut in range(len(run))} if blocks == 2 else set()
        for stack in sorted(stacks):
            is_named = blocks == 1 or stack in (tuple(sorted(run)), run) or stack in rotations
            yield None if is_named != has_13(stack) else f"{show(run)} landing as {show(stack)}"


CLAIMS = (
    Claim(
        "dreaded-13",
        "With unlimited forks, a permutation is unsortable exactly when no allowed sequence "
        "empties the input without a 13: an entry resting on one that is larger by 2 or more.",
        dreaded_13,
    ),
    Claim(
        "near-decreasing",
        "The stacks with no 13 are the near-decreasing ones, and they can be emptied in order.",
        near_decreasing,
    ),
    Claim(
        "gaps-move-whole",
        "If no direct output is possible and the next near-decreasing run has a gap in its values, "
        "every push but that of the whole run loses.",
        gaps_move_whole,
    ),
    Claim(
        "increasing-is-best",
        "If instead the run has no gap, it can land in increasing order, and that loses nothing.",
        increasing_is_best,
    ),
    Claim("early-output", "Making a direct output at once loses nothing.", early_output),
    Claim(
        "algorithm-1",
        "With unlimited forks, Algorithm 1 succeeds on exactly the sortable permutations.",
        decides_unlimited,
        (paper,),
    ),
    Claim(
        "bounded-13",
        "With bounded forks the 13 criterion stands, once an increasing stretch of more than t "
        "entries on the stack also counts as failure.",
        bounded_13,
    ),
    Claim(
        "two-arrangements",
        "A gap-free run can land without a 13 in just two ways: increasing, or decreasing.",
        two_arrangements,
        reading="A run that is pushed whole also counts as decreasing. The word cannot cover every "
        "near-decreasing order, since the text speaks of one choice.",
        correction=Correction(
            "There are two more: a run of one block may be cut anywhere, and a run of two blocks "
            "may be cut once anywhere, which rotates it.",
            four_arrangements,
            (),
            "The bounded algorithm never tries the rotation. With unlimited forks the increasing "
            "order is always open, so nothing changes.",
            ("increasing-is-best", "algorithm-1", "bounded-13"),
        ),
    ),
    Claim(
        "bounded-algorithm",
        "With bounded forks, the algorithm still succeeds on exactly the sortable permutations, if "
        "it makes a gap-free run decreasing whenever it cannot make it increasing.",
        decides_bounded,
        (paper,),
        reading="The rule is forksat's `paper` engine, in which a direct output from the input is "
        "one push and one pop. A wider sense of direct output would rescue some inputs, but none "
        "that ends with its largest entry n.",
        correction=Correction(
            "The rule is right if it also tries rotating a run of two blocks, and outputs by "
            "single moves a block that is due but too long for a fork. That is the `greedy` "
            "engine.",
            decides_bounded,
            (greedy,),
            "The published rule rejects some sortable inputs. The bases and the counts that the "
            "paper lists pass their tests all the same.",
            ("algorithm-1", "bounded-13", "basis-unlimited", "basis-1-t", "equation-2-2"),
        ),
    ),
)
