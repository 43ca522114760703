(** The greedy sorter, as in [forkstack/sorters/greedy.py]. Here the top of the stack is its first block. *)
From Coq Require Import Arith Bool List.
From Forksat Require Import Statement.
From Forksat.Sorters Require Import Blocks Loop.
Import ListNotations.

(** The sizes of the pushes that move a stretch, and the blocks that they leave, lowest first. *)
Record arrangement := Arrangement { push_sizes : list nat; blocks_left : list block }.

Definition increasing stretch :=
  Arrangement (map size stretch) [Block (lowest stretch) (highest stretch)].

Definition decreasing b :=
  Arrangement (repeat 1 (size b)) (map (fun value => Block value value) (seq (low b) (size b))).

Definition unchanged stretch := Arrangement [total stretch] (rev stretch).

(** The size of the lower block that is left when [b] and [c] are cut after [first] entries. *)
Definition lower_size b c first := (first + size c) mod (size b + size c).

Definition rotated b c first :=
  let middle := low c + lower_size b c first in
  Arrangement [first; size b + size c - first] [Block (low c) (middle - 1); Block middle (high b)].

Definition blocks_fit t blocks := forallb (within t) (map size blocks).

Definition rotation_fits s t b c first :=
  (0 <? lower_size b c first)
  && forallb (within s) (push_sizes (rotated b c first))
  && blocks_fit t (blocks_left (rotated b c first)).

Definition first_rotation s t b c :=
  match find (rotation_fits s t b c) (seq 1 (size b + size c - 1)) with
  | Some first => [rotated b c first]
  | None => []
  end.

(** The ways to move a stretch, best first. *)
Definition arrangements s t stretch :=
  (if is_gap_free stretch then [increasing stretch] else [])
  ++ match stretch with
     | [b] => [decreasing b]
     | [b; c] => unchanged stretch :: if is_gap_free stretch then first_rotation s t b c else []
     | _ => [unchanged stretch]
     end.

Definition put_on t blocks (stack : list block) :=
  if blocks_fit t blocks then Some (rev blocks ++ stack) else None.

(** The stack with the blocks on it, if that is a good stack. *)
Definition land t blocks stack :=
  match blocks, stack with
  | bottom :: upper, top :: below =>
      if S (high bottom) =? low top then put_on t (Block (low bottom) (high top) :: upper) below
      else if high bottom <? low top then None
      else put_on t blocks stack
  | _, _ => put_on t blocks stack
  end.

Definition try_arrangement s t stack a :=
  if forallb (within s) (push_sizes a) then land t (blocks_left a) stack else None.

Fixpoint first_to_land s t stack candidates :=
  match candidates with
  | a :: others =>
      match try_arrangement s t stack a with
      | Some landed => Some (a, landed)
      | None => first_to_land s t stack others
      end
  | [] => None
  end.

Definition direct_output s t count :=
  if within s count && within t count then [Push count; Pop count]
  else repeat (Push 1) count ++ repeat (Pop 1) count.

(** Steps 2 and 3. *)
Definition greedy_from_input s t : turn block := fun '(Stage m input stack) =>
  let b := block_at input in
  if high b =? m then
    Some (direct_output s t (size b), Stage (m - size b) (skipn (size b) input) stack)
  else
    let stretch := stretch_at input in
    match first_to_land s t stack (arrangements s t stretch) with
    | Some (a, landed) =>
        Some (map Push (push_sizes a), Stage m (skipn (total stretch) input) landed)
    | None => None
    end.

(** Step 1, or else the others. *)
Definition greedy_turn s t : turn block := fun '(Stage m input stack) =>
  match stack with
  | top :: below =>
      if high top =? m then Some ([Pop (size top)], Stage (m - size top) input below)
      else greedy_from_input s t (Stage m input stack)
  | [] => greedy_from_input s t (Stage m input stack)
  end.

Definition greedy (s t : capacity) (p : list nat) : option (list move) :=
  sort_by (greedy_turn s t) p.
