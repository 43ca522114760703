(** Decodes the evidence for the arc patterns, and for a basis, from the text of Reading.v.
    Nothing here is proved: a fault can only make a checker return [false]. *)
From Forksat Require Export Bases.Basis Bases.Reading.

(** * The theorem *)

Definition arc_of d : arc := (order_of (field 0 d), number (field 1 d), number (field 2 d)).

Definition pattern_of d :=
  small (numbers (field 0 d)) (numbers (field 1 d)) (numbers (field 2 d))
        (list_of arc_of (field 3 d)).

Definition excuse_of d := if is_empty (items d) then None else Some (citation_of d).

(** 0 is the maximum. A name is doubled, and has 1 added if it is of the LOAD pattern. *)
Definition witness_of d :=
  match number d with
  | 0 => Maximum
  | n => if Nat.even n then OfDrop (Nat.div2 n) else OfLoad (Nat.div2 n)
  end.

Definition literal_of d :=
  let compare := match field 0 d with Number 0 => Less | _ => NotLess end in
  compare (order_of (field 1 d)) (witness_of (field 2 d)) (witness_of (field 3 d)).

Definition axiom_of d :=
  let o := order_of (field 1 d) in
  let w n := witness_of (field n d) in
  match field 0 d with
  | Number 0 => Asymmetry o (w 2) (w 3)
  | Number 1 => Split o (w 2) (w 3) (w 4)
  | Number 2 => Apart o (w 2) (w 3)
  | _ => Forbid (number (field 1 d)) (list_of witness_of (field 2 d)) (numbers (field 3 d))
  end.

Definition inference_of d : inference := (list_of literal_of (field 0 d), numbers (field 1 d)).
Definition case_of d : case_evidence :=
  (list_of axiom_of (field 0 d), list_of inference_of (field 1 d)).

Definition read_theorem (outline cases : list text) :=
  let parts := Group (read outline) in
  {| invariant := list_of pattern_of (field 0 parts);
     input_citations := list_of citation_of (field 1 parts);
     obstacle_citations := list_of citation_of (field 2 parts);
     drop_excuses := list_of excuse_of (field 3 parts);
     load_excuses := list_of excuse_of (field 4 parts);
     refutations := map case_of (read cases) |}.

(** * A basis *)

Fixpoint tree_of d :=
  match d with
  | Group (Number 0 :: cited) => Member (citation_of (Group cited))
  | Group (Number 1 :: cited) => Earlier (citation_of (Group cited))
  | Group (_ :: o :: gap :: subtrees) => Branch (order_of o) (number gap) (map tree_of subtrees)
  | _ => Short
  end.

(** A count is doubled, and has 1 added for a pop. *)
Definition lift_of d :=
  let n := number d in if Nat.even n then Pushing (Nat.div2 n) else Popping (Nat.div2 n).

Definition member_of d : member_evidence :=
  (citation_of (field 0 d), list_of (list_of lift_of) (field 1 d)).

Definition read_basis (forest members : list text) :=
  {| trees := map tree_of (read forest); member_proofs := map member_of (read members) |}.
