(** Sorting runs. With [Statement.v], this is all that a reader of [Correct.v] has to trust. *)
From Coq Require Import List Sorted.
From Forksat Require Import Statement.
Import ListNotations.

Inductive move := Push (k : nat) | Pop (k : nat).

Definition can_lift (c : capacity) (k : nat) (stack : list nat) :=
  1 <= k <= length stack /\ fits c (firstn k stack).

(** From these three stacks, every move of the run is legal, and it ends with all in order. *)
Fixpoint run_sorts (s t : capacity) (run : list move) (input working output : list nat) :=
  match run with
  | [] => input = [] /\ working = [] /\ Sorted lt output
  | Push k :: rest => can_lift s k input
      /\ run_sorts s t rest (skipn k input) (firstn k input ++ working) output
  | Pop k :: rest => can_lift t k working
      /\ run_sorts s t rest input (skipn k working) (firstn k working ++ output)
  end.

Definition is_sorting_run s t p run := run_sorts s t run p [] [].
