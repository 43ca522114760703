"""Section 3: the dreaded 13, the lemmas behind Algorithm 1, and its bounded variant."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial, reduce

from forksat.audit.sequences import quoted
from forksat.audit.stages import (
    ALL_PAIRS,
    ANY_STRETCH,
    LONGEST,
    PAIRS,
    UNLIMITED,
    Pairs,
    Stage,
    gap_free_stretches,
    has_13,
    is_gap_free,
    landings,
    length_of,
    perms,
    sortable,
    stages,
    top_stretch,
    verdict_on,
    winning,
)
from forksat.audit.statements import Cases, Correction, Statement, Verdict, over, survey
from forksat.core.machine import INF, Capacity, Run
from forksat.core.permutations import Perm, show
from forksat.forkstack.sorters.greedy import greedy
from forksat.forkstack.sorters.paper import paper
from forksat.forkstack.sorters.search import search

Sorter = Callable[[Perm, Capacity, Capacity], Run | None]

MAX_SEARCHED = 6
ANY_STAGE = f"Every such stage with up to {LONGEST} entries"


def _avoids_trouble(s: Capacity, t: Capacity, spare: int) -> Callable[[Stage], bool]:
    """Whether allowed moves empty the input, with no 13 and no block over t + spare on the way."""

    @cache
    def escapes(stage: Stage) -> bool:
        if has_13(stage.stack) or any(len(block) > t + spare for block in top_stretch(stage.stack)):
            return False
        return not stage.waiting or any(map(escapes, stage.pops(t) + stage.pushes(s)))

    return escapes


def criterion(pairs: Pairs, spare_entries: int) -> Verdict:
    tests = {pair: _avoids_trouble(*pair, spare_entries) for pair in pairs}
    forks = "" if pairs == UNLIMITED else f", for {ALL_PAIRS}"
    cases = (
        None if escapes(Stage((), perm)) == (perm in sortable(s, t)) else verdict_on(perm, s, t)
        for perm in perms(MAX_SEARCHED)
        for (s, t), escapes in tests.items()
    )
    return survey(f"Every permutation to length {MAX_SEARCHED}{forks}", cases)


@over(f"Every stack to height {LONGEST}")
def near_decreasing() -> Cases:
    for stack in perms(LONGEST):
        is_stretch = length_of(top_stretch(stack)) == len(stack)
        empties = Stage(stack, ()) in winning(INF, INF)
        yield None if (not has_13(stack)) == is_stretch == empties else f"the stack {show(stack)}"


def _facing_a_stretch(gap_free: bool) -> Iterator[Stage]:
    """The stages with no 13 and no direct output, whose next stretch is of this kind."""
    for stage in stages(LONGEST):
        must_push = stage.waiting and not has_13(stage.stack) and not stage.direct_outputs()
        if must_push and is_gap_free(stage.next_stretch) == gap_free:
            yield stage


@over(ANY_STAGE)
def gaps_move_whole() -> Cases:
    for stage in _facing_a_stretch(gap_free=False):
        whole = stage.push(length_of(stage.next_stretch))
        others = (set(stage.pushes()) - {whole}) & winning(INF, INF)
        yield f"from {stage}, {min(others)} can be finished" if others else None


@over(ANY_STAGE)
def increasing_is_best() -> Cases:
    for stage in _facing_a_stretch(gap_free=True):
        length = length_of(stage.next_stretch)
        after = reduce(Stage.push, map(len, stage.next_stretch), stage)
        is_increasing = list(after.stack[:length]) == sorted(stage.waiting[:length])
        loses = stage in winning(INF, INF) and after not in winning(INF, INF)
        yield str(stage) if loses or not is_increasing else None


@over(ANY_STAGE)
def lose_nothing(moves_from: Callable[[Stage], list[Stage]]) -> Cases:
    for stage in stages(LONGEST):
        if stage in winning(INF, INF):
            for after in moves_from(stage):
                yield None if after in winning(INF, INF) else f"{stage} becomes {after}"


def _decides(sorter: Sorter, pairs: Pairs, inputs: Iterable[Perm]) -> Cases:
    for perm in inputs:
        for s, t in pairs:
            if (sorter(perm, s, t) is not None) == (perm in sortable(s, t)):
                yield None
            elif run := search(perm, s, t):
                yield f"the rule fails on {show(perm)} at ({s},{t}), which {quoted(run)} sorts"
            else:
                yield f"the rule succeeds, but {verdict_on(perm, s, t)}"


@over(f"Every permutation to length {LONGEST}")
def decides_unlimited(sorter: Sorter) -> Cases:
    return _decides(sorter, UNLIMITED, perms(LONGEST))


def decides_bounded(sorter: Sorter) -> Verdict:
    """The inputs that end with n come first, as no sense of direct output can help with those."""
    inputs = sorted(perms(LONGEST), key=lambda perm: perm[-1] != len(perm))
    scope = f"Every permutation to length {LONGEST}, for {ALL_PAIRS}"
    return survey(scope, _decides(sorter, PAIRS, inputs))


@over(ANY_STRETCH)
def two_arrangements() -> Cases:
    for entries in gap_free_stretches():
        rising = tuple(sorted(entries))
        for stack in sorted(landings(entries)):
            holds = has_13(stack) or stack in (rising, rising[::-1], entries)
            fault = f"the stretch {show(entries)} can land as {show(stack)}, with no 13"
            yield None if holds else fault


@over(ANY_STRETCH)
def four_arrangements(blocks_to_rotate: int) -> Cases:
    for entries in gap_free_stretches():
        blocks = len(top_stretch(entries))
        named = {entries, tuple(sorted(entries))}
        if blocks == blocks_to_rotate:
            named |= {entries[cut:] + entries[:cut] for cut in range(len(entries))}
        for stack in sorted(landings(entries)):
            is_named = blocks == 1 or stack in named
            yield None if is_named != has_13(stack) else f"{show(entries)} landing as {show(stack)}"


STATEMENTS = (
    Statement(
        "dreaded-13",
        "With unlimited forks, a permutation is unsortable exactly when no allowed sequence "
        "empties the input without a 13: an entry resting on one that is larger by 2 or more.",
        partial(criterion, pairs=UNLIMITED, spare_entries=0),
    ),
    Statement(
        "near-decreasing",
        "The stacks with no 13 are the near-decreasing ones, and they can be emptied in order.",
        near_decreasing,
    ),
    Statement(
        "gaps-move-whole",
        "If no direct output is possible and the next near-decreasing stretch has a gap in its "
        "values, every push but that of the whole stretch loses.",
        gaps_move_whole,
    ),
    Statement(
        "increasing-is-best",
        "If instead the stretch has no gap, it can land in increasing order, and that loses "
        "nothing.",
        increasing_is_best,
    ),
    Statement(
        "early-output",
        "Making a direct output at once loses nothing.",
        partial(lose_nothing, moves_from=Stage.direct_outputs),
    ),
    Statement(
        "algorithm-1",
        "With unlimited forks, Algorithm 1 succeeds on exactly the sortable permutations.",
        partial(decides_unlimited, sorter=paper),
    ),
    Statement(
        "bounded-13",
        "With bounded forks the 13 criterion stands, once an increasing sequence of more than t "
        "entries on the stack also counts as failure.",
        partial(criterion, pairs=PAIRS, spare_entries=0),
    ),
    Statement(
        "two-arrangements",
        "A gap-free stretch can land without a 13 in just two ways: increasing, or decreasing.",
        two_arrangements,
        reading="A stretch that is pushed whole also counts as decreasing. The word cannot cover "
        "every near-decreasing order, since the text speaks of one choice.",
        correction=Correction(
            "There are two more: a stretch of one block may be cut anywhere, and a stretch of two "
            "blocks may be cut once anywhere, which rotates it.",
            partial(four_arrangements, blocks_to_rotate=2),
            severity="error",
            place="last paragraph",
            effect="Only the rotation matters: at (2,2), the stretch 231 of 2314 must land as 312. "
            "With unlimited forks the increasing order is always open, so nothing changes.",
            unaffected=("increasing-is-best", "algorithm-1", "bounded-13"),
            counted_under="bounded-algorithm",
        ),
    ),
    Statement(
        "bounded-algorithm",
        "With bounded forks, the algorithm still succeeds on exactly the sortable permutations, if "
        "it makes a gap-free stretch decreasing whenever it cannot make it increasing.",
        partial(decides_bounded, sorter=paper),
        reading="The rule is forksat's `paper` engine, in which a direct output from the input is "
        "one push and one pop. A wider sense would rescue some inputs, such as 231 at (1,1). So "
        "the counterexample is sought among inputs that end with their largest entry, where no "
        "output of any kind is possible before the last push.",
        correction=Correction(
            "The rule is right if it also tries rotating a stretch of two blocks, and outputs by "
            "single moves a block that is due but too long for a fork. That is the `greedy` "
            "engine.",
            partial(decides_bounded, sorter=greedy),
            severity="error",
            place="last paragraph",
            effect="The rule for bounded forks rejects some sortable inputs. The bases and the "
            "counts that the paper lists pass their tests all the same.",
            unaffected=(
                "algorithm-1",
                "bounded-13",
                "basis-unlimited",
                "basis-1-t",
                "equation-2-2",
            ),
        ),
    ),
)
