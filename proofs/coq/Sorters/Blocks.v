(** Blocks and stretches of the input, as in [forkstack/sorters/blocks.py].

    Where Python has an index into the permutation, Coq has the entries from that index on. *)
From Coq Require Import Arith List.
Import ListNotations.

(** The values from [low] up to [high]. *)
Record block := Block { low : nat; high : nat }.

Definition size (b : block) := S (high b - low b).

Fixpoint block_end (previous : nat) (input : list nat) :=
  match input with
  | x :: rest => if x =? S previous then block_end x rest else previous
  | [] => previous
  end.

Definition block_at (input : list nat) := Block (hd 0 input) (block_end (hd 0 input) (tl input)).

Fixpoint stretch_below (fuel bound : nat) (input : list nat) : list block :=
  match fuel, input with
  | S fuel, x :: _ =>
      if x <? bound then
        let b := block_at input in b :: stretch_below fuel (low b) (skipn (size b) input)
      else []
  | _, _ => []
  end.

(** The blocks of the longest near-decreasing stretch at the top of the input. *)
Definition stretch_at (input : list nat) := stretch_below (length input) (S (hd 0 input)) input.

Definition total (stretch : list block) := list_sum (map size stretch).
Definition highest (stretch : list block) := high (hd (Block 0 0) stretch).
Definition lowest (stretch : list block) := low (last stretch (Block 0 0)).

Definition is_gap_free (stretch : list block) :=
  S (highest stretch - lowest stretch) =? total stretch.
