(** The loop [while largest:], which both sorters share. *)
From Coq Require Import Arith List.
From Forksat Require Import Statement.
Import ListNotations.

(** Whether a fork can lift [k] entries. *)
Definition within (c : capacity) (k : nat) :=
  match c with Some limit => k <=? limit | None => true end.

(** The largest value not yet output, the input, and the working stack, each with its top first.
    One sorter keeps a stack of blocks, and the other a stack of entries. *)
Record stage (item : Type) := Stage { largest : nat; waiting : list nat; stacked : list item }.
Arguments Stage {item}.
Arguments largest {item}.
Arguments waiting {item}.
Arguments stacked {item}.

(** One turn of the loop makes some moves, or gives up. *)
Definition turn item := stage item -> option (list move * stage item).

Fixpoint loop {item} (step : turn item) (fuel : nat) (now : stage item) : option (list move) :=
  match largest now, fuel with
  | 0, _ => Some []
  | _, 0 => None
  | _, S fuel =>
      match step now with
      | Some (moves, next) => option_map (app moves) (loop step fuel next)
      | None => None
      end
  end.

(** Every entry moves twice, so the fuel does not run out. *)
Definition sort_by {item} (step : turn item) (p : list nat) :=
  loop step (2 * length p) (Stage (length p) p []).
