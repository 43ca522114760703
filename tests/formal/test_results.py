"""The words of Results.v mean what the audit means by them, and the two automata agree.

Coq lists the runs in the audit's order. Printing all its values would be slow, so each side folds
those of one run into a digest.
"""

import re
from functools import reduce
from itertools import pairwise

from forksat.audit.sections.reductions import maxima, peaks
from forksat.audit.sequences import is_reduced, partners, segments, sequences, supports
from forksat.audit.stages import has_13
from forksat.counting import apply_sequence, profile, rise_falls
from forksat.forkstack.sequences.automaton import Configuration, step
from tests.formal.coq import COQ, evaluate, needs_build

pytestmark = needs_build
RUNS = list(sequences(6))

PREAMBLE = """
From Coq Require Import Uint63 ZArith.
From Forksat Require Import Sequences.Decisions Sequences.Automaton.
Open Scope nat_scope.

Fixpoint extend fuel waiting height : list (list move) :=
  match fuel with
  | 0 => []
  | S fuel => (if waiting + height =? 0 then [[]] else [])
      ++ flat_map (fun k => map (cons (Push k)) (extend fuel (waiting - k) (height + k)))
           (seq 1 waiting)
      ++ flat_map (fun k => map (cons (Pop k)) (extend fuel waiting (height - k))) (seq 1 height)
  end.
Definition runs := flat_map (fun n => extend 13 n 0) (seq 1 6).

Definition digest (rows : list (list nat)) :=
  to_Z (fold_left (fun h n => h * 1000003 + of_Z (Z.of_nat n))%uint63
          (flat_map (fun row => length row :: row) rows) 1%uint63).

Definition rise_falls_in w := flat_map (fun '(front, later) =>
  flat_map (fun '(rise, later) => flat_map (fun '(inner, later) => flat_map (fun '(fall, _) =>
    let (up, down) := (sizes_of rise, rev (sizes_of fall)) in
    if word_eq_dec (around up inner down) (rise ++ inner ++ fall) then
      if is_rise_fall up down then [[length front; length rise; length inner; length fall]] else []
    else []) (if comes_down 0 inner then splits later else [])) (splits later)) (splits later))
  (splits w).

Definition values w :=
  let each {A} (f : nat -> A) := map f (seq 0 (length w)) in
  [[Nat.b2n (is_reduced w); Nat.b2n (comes_down 0 w); Nat.b2n (comes_down 0 (tl w))]; produces w;
   map Nat.b2n (profile w); maxima (produces w); peak_entries w; each (fun i => fst (segment w i));
   each (fun i => Nat.b2n (has_13 (on_working (after (firstn i w) (produces w)))))]
  ++ each (support w) ++ each (corresponding w) ++ rise_falls_in w.

Fixpoint moves_read M now stack w :=
  match w with
  | [] => 0
  | m :: rest => match transition M now m (firstn (reach M) stack) with
                 | Some (next, top) => S (moves_read M next (top ++ skipn (reach M) stack) rest)
                 | None => 0
                 end
  end.
"""


def digest(rows):
    numbers = (number for row in rows for number in (len(row), *row))
    return reduce(lambda h, n: (h * 1000003 + n) % 2**63, numbers, 1)


def working_stacks(run, waiting):
    stack = ()
    for kind, size in run:
        yield stack
        if kind == "push":
            stack, waiting = waiting[:size] + stack, waiting[size:]
        else:
            stack = stack[size:]


def values(run):
    made, lifted = apply_sequence(run), supports(run)
    return [
        [is_reduced(run), True, False],
        made,
        [low < high for low, high in pairwise(profile(run))],
        maxima(made)[::-1],
        [lifted[i][0] for i in peaks(run) if is_reduced(run[i : i + 2])],
        [start for start, _ in segments(run)],
        list(map(has_13, working_stacks(run, made))),
        *lifted,
        *map(sorted, partners(run)),
        *sorted(
            [up.start, len(up), down.start - up.stop, len(down)] for up, down in rise_falls(run)
        ),
    ]


def test_the_definitions_agree_with_the_audits_on_every_run_to_size_6():
    (in_coq,) = evaluate(PREAMBLE, "map (fun w => digest (values w)) runs")
    pairs = zip(RUNS, in_coq, strict=True)
    assert [run for run, theirs in pairs if digest(values(run)) != theirs][:3] == []


def moves_read(run, s, t):
    now = Configuration()
    for number, move in enumerate(run):
        if (now := step(now, move, s, t)) is None:
            return number
    return len(run)


def test_the_two_automata_fail_at_the_same_move():
    pairs = [(1, 3), (2, 2), (2, 4), (3, 2), (3, 3), (4, 4)]
    terms = [
        f"let M := watcher {s} {t} in map (moves_read M (initial M) []) runs" for s, t in pairs
    ]
    for pair, in_coq in zip(pairs, evaluate(PREAMBLE, *terms), strict=True):
        assert in_coq == [moves_read(run, *pair) for run in RUNS], pair


def test_each_definition_has_its_examples():
    """The rest are statements, or are parts of a definition that has its examples."""
    defined = re.findall(r"^(?:Definition|Fixpoint) (\w+)", (COQ / "Results.v").read_text(), re.M)
    examples = re.findall(r"^Example of_(\w+)", (COQ / "Examples.v").read_text(), re.M)
    others = {name for name in set(defined) - set(examples) if not name.startswith("statement_")}
    assert others == {
        *("classes_are_closed", "swapping_capacities_inverts_the_class"),
        *("generated_are_the_inverses", "theorem_11_for"),
        *("perform", "accepts_from", "both_rise_falls"),
    }
