"""Section 6: the pushdown automata, and their extension to an unlimited pop."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise, product

from forksat.audit.sequences import (
    ANY_SEQUENCE,
    MAX_ANY,
    MAX_REDUCED,
    MAX_RISE_FALL,
    ambiguous_classes,
    by_output,
    count_of,
    fits,
    is_reduced,
    quoted,
    reduced_classes,
    rise_and_fall,
    rise_fall_classes,
    sequences,
    sizes_of,
)
from forksat.audit.statements import Cases, Correction, Statement, over
from forksat.core.machine import INF, Capacity, Run
from forksat.core.permutations import show
from forksat.counting import Automaton, apply_sequence

Colours = tuple[str, ...]

FINITE = range(1, 5)
IN_THEOREM_12 = range(1, 4)
RIVALS = f"Every class of rise-falls to size {MAX_RISE_FALL}, for s = 1 to {FINITE[-1]}"


def _plates_accept(run: Run, repaint: bool) -> bool:
    plates, after_push = "", False
    for kind, size in run:
        if kind == "push":
            plates = plates[:-1] + "R" if repaint and plates else plates
            plates += "W" * (size - 1) + "R"
        else:
            plates = plates[:-size]
            if after_push and (size > 1 or plates.endswith("W")):
                return False
        after_push = kind == "push"
    return not plates


@over(ANY_SEQUENCE)
def red_and_white(repaint: bool) -> Cases:
    for run in sequences(MAX_ANY):
        fault = "is reduced, but is rejected" if is_reduced(run) else "is accepted, but not reduced"
        yield (
            None if _plates_accept(run, repaint) == is_reduced(run) else f"{quoted(run)} {fault}"
        )


def _is_representative(rise_fall: Run) -> bool:
    """The paper's choice: single moves for the identity, and otherwise the member with one pop."""
    if len(rise_fall) == 2:
        return fits(rise_fall, 1, 1)
    is_alone = len(rise_fall_classes()[apply_sequence(rise_fall)]) == 1
    return is_alone or count_of(rise_fall, "pop") == 1


def _noted(pops: list[list[str]]) -> Run:
    """The rise-fall that these pops finish, given the plates that each lifted, top first."""
    plates = [plate for lifted in pops for plate in lifted]
    tops = [place for place, plate in enumerate(plates) if plate != "white"]
    pushes = [low - high for high, low in pairwise([*tops, len(plates)])]
    return rise_and_fall(reversed(pushes), map(len, pops))


def _notepad_accepts(run: Run, begun_on: Colours, judged_on: Colours) -> bool:
    """Follow the plates and the notepad through a reduced sequence. The floor is a red plate."""
    plates, after_pop = ["red"], False
    notepad: list[list[str]] = []
    for kind, size in run:
        if kind == "push":
            if after_pop:
                plates[0] = {"white": "green", "red": "amber"}.get(plates[0], plates[0])
            plates[:0], notepad = ["red"] + ["white"] * (size - 1), []
        else:
            lifted, plates = plates[:size], plates[size:]
            is_recording = bool(notepad) or lifted[0] in begun_on
            is_broken = {"green", "amber"}.intersection(lifted if notepad else lifted[1:])
            notepad = [*notepad, lifted] if is_recording and not is_broken else []
            if notepad and plates[0] in judged_on:
                if not _is_representative(_noted(notepad)):
                    return False
                notepad = []
        after_pop = kind == "pop"
    return True


@over(f"Every class of reduced sequences to size {MAX_REDUCED}, with unlimited forks")
def with_a_notepad(begun_on: Colours, judged_on: Colours) -> Cases:
    for perm, runs in reduced_classes().items():
        accepted = [run for run in runs if _notepad_accepts(run, begun_on, judged_on)]
        if len(accepted) > 1:
            both = " and ".join(map(quoted, accepted[:2]))
            yield f"{both} are both accepted, and both give {show(perm)}"
        else:
            yield None if accepted else f"no sequence is accepted for {show(perm)}"


@over(f"forksat's automaton, on every class to size 5, for forks of 1 to {IN_THEOREM_12[-1]}")
def one_for_each_class(automaton: Callable[[int, int], Automaton]) -> Cases:
    for perm, runs in by_output(sequences(5)).items():
        for s, t in product(IN_THEOREM_12, repeat=2):
            fitting = [run for run in runs if fits(run, s, t)]
            accepted = list(filter(automaton(s, t).accepts, runs))
            is_one = len(accepted) == 1 and accepted[0] in fitting and is_reduced(accepted[0])
            holds = is_one if fitting else not accepted
            yield None if holds else f"{len(accepted)} are accepted for {show(perm)} at ({s},{t})"


def _rivals(runs: list[Run], s: int, t: Capacity = INF) -> list[Run]:
    """The members of a class that fit these forks, if two or more do."""
    fitting = [run for run in runs if fits(run, s, t)]
    return fitting if len(fitting) > 1 else []


@over(f"Every class of rise-falls to size {MAX_RISE_FALL}, for all finite forks")
def notepad(most_moves: int) -> Cases:
    forks = range(1, MAX_RISE_FALL + 1)
    for runs, s, t in product(ambiguous_classes().values(), forks, forks):
        for run in _rivals(runs, s, t):
            pushes, pops = sizes_of(run, "push"), sizes_of(run, "pop")
            if len(run) > most_moves and len(pops) > 1:
                holds = len(pushes) == 1 and sum(pops) <= t and len(run) <= t + 1
                yield None if holds else f"{quoted(run)} at ({s},{t})"


@over(RIVALS)
def long_pops(slope: int, constant: int) -> Cases:
    """No class has two members that each hold a pop of more than ``slope * s + constant``."""
    for (perm, runs), s in product(ambiguous_classes().items(), FINITE):
        unrecorded = [r for r in runs if fits(r, s) and not fits(r, s, slope * s + constant)]
        if len(unrecorded) < 2:
            yield None
        else:
            both = " and ".join(map(quoted, unrecorded[:2]))
            yield f"at s = {s}, {both} each have such a pop, and both give {show(perm)}"


@over(RIVALS)
def rivals_are_small(slope: int, constant: int) -> Cases:
    for runs, s in product(ambiguous_classes().values(), FINITE):
        for run in _rivals(runs, s):
            yield None if fits(run, s, slope * s + constant) else f"{quoted(run)} at s = {s}"


@over(RIVALS)
def few_pops(beyond_s: int) -> Cases:
    for runs, s in product(ambiguous_classes().values(), FINITE):
        for run in _rivals(runs, s):
            yield None if count_of(run, "pop") <= s + beyond_s else f"{quoted(run)} at s = {s}"


@over(f"Every reduced sequence to size {MAX_REDUCED}, for s = 1 and 2")
def spelling(end_mark: str) -> Cases:
    first_spelt: dict[int, dict[str, Run]] = {1: {}, 2: {}}
    for perm, runs in reduced_classes().items():
        for run, s in product(runs, first_spelt):
            if fits(run, s):
                word = "".join(
                    "g" * size + end_mark if kind == "pop" and size > s else f"({kind} {size})"
                    for kind, size in run
                )
                other = first_spelt[s].setdefault(word, run)
                if (made := apply_sequence(other)) == perm:
                    yield None
                else:
                    yield (
                        f"at s = {s}, {quoted(other)} and {quoted(run)} are spelt alike, but "
                        f"give {show(made)} and {show(perm)}"
                    )


STATEMENTS = (
    Statement(
        "plate-automaton",
        "An automaton accepts exactly the reduced sequences if a push stacks white plates under a "
        "red one, and a pop that follows a push must lift one plate and uncover a red one.",
        partial(red_and_white, repaint=False),
        reading="An empty stack counts as red, and a push may land on a white plate, as it does "
        "later in the proof. Forbidding that would only reject more.",
        correction=Correction(
            "It does so if each push first repaints the plate that it lands on, so that this "
            "counts as red at a peak.",
            partial(red_and_white, repaint=True),
            severity="slip",
            place="proof of Theorem 12, first paragraph",
            effect="The full automaton already repaints those plates green or amber. Its test at a "
            "peak must fail on white only, and not on every colour but red.",
            unaffected=("pushdown-theorem", "algebraic", "equation-2-2"),
        ),
    ),
    Statement(
        "green-plates",
        "Let a push that follows a pop repaint the top plate, green for white and amber for red. "
        "A record begins at a pop with red or amber on top, and is dropped at a push, or when a "
        "green or an amber plate is popped. One reduced sequence of each class is accepted if the "
        "record is compared with the chosen rise-fall whenever a pop uncovers red or amber.",
        partial(with_a_notepad, begun_on=("red", "amber"), judged_on=("red", "amber")),
        reading="An empty stack counts as red. The amber plate at which a record begins does not "
        "end it. The text has rules for both, and the other reading loses such records at once.",
        correction=Correction(
            "That holds if the record is also compared when a pop uncovers green.",
            partial(with_a_notepad, begun_on=("red", "amber"), judged_on=("red", "amber", "green")),
            severity="slip",
            place="proof of Theorem 12, third paragraph",
            effect="A push can begin on a green plate, so a rise-fall can end on one. The "
            "automaton needs this colour as well as the reading of amber above.",
            unaffected=("pushdown-theorem", "algebraic", "equation-2-2"),
        ),
    ),
    Statement(
        "pushdown-theorem",
        "For finite s and t, a deterministic pushdown automaton accepts one reduced sequence for "
        "each permutation that can be generated, and nothing else.",
        partial(one_for_each_class, automaton=Automaton),
    ),
    Statement(
        "notepad-size",
        "A rise-fall of more than four moves needs to be rejected only if it has one push and at "
        "most t entries, and so at most t + 1 moves.",
        partial(notepad, most_moves=4),
    ),
    Statement(
        "few-pops",
        "With t = inf, a rise-fall that has an equivalent has at most s pops.",
        partial(few_pops, beyond_s=0),
    ),
    Statement(
        "long-pops",
        "With t = inf, the automaton can ignore any rise-fall with a pop of more than s entries.",
        partial(long_pops, slope=1, constant=0),
        reading="The text says that such a pop is in no rise-fall, which `push 1, push 1, pop 2` "
        "contradicts at s = 1. The proof needs only that no class has two members with one, since "
        "the automaton would accept both.",
        correction=Correction(
            "A rise-fall that has an equivalent has no pop of more than 2s - 1 entries, so pops "
            "of 2s or more can be ignored.",
            partial(rivals_are_small, slope=2, constant=-1),
            severity="slip",
            place="last paragraph, before Question 1",
            effect="The notepad must be larger, but is still finite, which is all that the proof "
            "needs.",
            unaffected=("pushdown-theorem", "few-pops", "algebraic-one-unlimited"),
        ),
    ),
    Statement(
        "long-pop-symbol",
        "With t = inf, one more symbol makes the alphabet finite: a pop of more than s entries is "
        "spelt by that symbol, once for each entry.",
        partial(spelling, end_mark=""),
        reading="The text has nothing to separate two such pops in a row.",
        correction=Correction(
            "The spelling determines the permutation if a second symbol ends each long pop.",
            partial(spelling, end_mark="."),
            severity="slip",
            place="last paragraph, before Question 1",
            effect="The alphabet is still finite, which is all that the proof needs.",
            unaffected=("pushdown-theorem", "algebraic-one-unlimited"),
        ),
    ),
)
