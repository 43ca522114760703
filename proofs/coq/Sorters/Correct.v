(** The theorems about the two sorters. [docs/sorters.md] tells the proof in prose.

    The statements need only [Statement.v]. [Greedy.v] and [Paper.v] define the
    functions, and [tests/formal/test_sorters.py] compares them with the Python, move for move. *)
From Coq Require Import List Permutation.
From Forksat Require Export Statement.
From Forksat Require Machine.Moves.
From Forksat.Sorters Require Export Greedy Paper.
From Forksat.Sorters Require Import Piles Turns Landing GreedyLegal GreedyWins PaperLegal PaperWins.
Import ListNotations.
Set Default Goal Selector "!".

(** A sorting run is a witness of what [Statement.v] calls sortable. *)
Theorem sorting_run_sorts : forall s t p run, is_sorting_run s t p run -> sortable s t p.
Proof. intros s t p run. apply Moves.run_sorts_sorts. Qed.

Theorem greedy_moves_sort : forall s t p run, usable s -> usable t -> is_perm p ->
  greedy s t p = Some run -> is_sorting_run s t p run.
Proof.
  intros s t p run Hs Ht.
  apply (sort_by_sorts s t _ all_held (good_pile t)); [easy | now apply greedy_turns_are_legal].
Qed.

Theorem greedy_is_right : forall s t p, usable s -> usable t -> is_perm p ->
  (greedy s t p <> None <-> sortable s t p).
Proof.
  intros s t p Hs Ht. apply (sort_by_is_right s t _ all_held (good_pile t)).
  - easy.
  - now apply greedy_turns_are_legal.
  - now apply greedy_turns_keep_winning.
Qed.

Theorem paper_moves_sort : forall s t p run, is_perm p ->
  paper s t p = Some run -> is_sorting_run s t p run.
Proof.
  intros s t. apply (sort_by_sorts s t _ as_it_is any_stack); [easy | apply paper_turns_are_legal].
Qed.

Theorem algorithm_1_is_right : forall p, is_perm p ->
  (paper None None p <> None <-> sortable None None p).
Proof.
  apply (sort_by_is_right None None _ as_it_is any_stack).
  - easy.
  - apply paper_turns_are_legal.
  - apply paper_turns_keep_winning.
Qed.

Theorem bounded_rule_is_wrong :
  sortable (Some 2) (Some 2) [2; 3; 1; 4] /\ paper (Some 2) (Some 2) [2; 3; 1; 4] = None.
Proof.
  split; [| reflexivity].
  apply sorting_run_sorts with (run := [Push 1; Push 2; Push 1; Pop 1; Pop 1; Pop 2]).
  repeat constructor.
Qed.
