(** Algorithm 1 of Albert and Atkinson with its bounded variant, as in [forkstack/sorters/paper.py]. *)
From Coq Require Import Arith Bool List.
From Forksat Require Import Statement.
From Forksat.Sorters Require Import Blocks Loop.
Import ListNotations.

(** How many entries one pop can output, or 0. *)
Definition ready_on_stack t m stack :=
  match stack with
  | top :: _ =>
      let count := S m - top in
      if list_eq_dec Nat.eq_dec (firstn count stack) (seq top count) then
        if within t count then count else 0
      else 0
  | [] => 0
  end.

(** With gaps, one lift. Without, increasing if the forks allow it, and otherwise decreasing. *)
Definition paper_pushes s t stretch :=
  if negb (is_gap_free stretch) then [total stretch]
  else if within t (total stretch) && forallb (within s) (map size stretch) then map size stretch
  else match stretch with [b] => repeat 1 (size b) | _ => [total stretch] end.

Definition after_push (now : stage nat) count :=
  Stage (largest now) (skipn count (waiting now)) (firstn count (waiting now) ++ stacked now).

Definition paper_from_input s t : turn nat := fun '(Stage m input stack) =>
  let b := block_at input in
  if (high b =? m) && within s (size b) && within t (size b) then
    Some ([Push (size b); Pop (size b)], Stage (m - size b) (skipn (size b) input) stack)
  else
    let counts := paper_pushes s t (stretch_at input) in
    if forallb (within s) counts then
      Some (map Push counts, fold_left after_push counts (Stage m input stack))
    else None.

Definition paper_turn s t : turn nat := fun '(Stage m input stack) =>
  let count := ready_on_stack t m stack in
  if 0 <? count then Some ([Pop count], Stage (m - count) input (skipn count stack))
  else match input with [] => None | _ => paper_from_input s t (Stage m input stack) end.

Definition paper (s t : capacity) (p : list nat) : option (list move) :=
  sort_by (paper_turn s t) p.
