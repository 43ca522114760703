(** Small bases with evidence that is written out here, to show what the checker takes, and that
    it both accepts and refuses.

    [one_stack c]   a stack of capacity [c]. Move 0 pushes, and move 1 pops *)
From Forksat Require Import Networks.Evidence.

Definition one_stack c := {|
  limits_of := fun i =>
    match i with
    | 1 => {| holds_at_most := c; must_avoid := [] |}
    | _ => {| holds_at_most := None; must_avoid := [] |}
    end;
  transfers := [
    {| source := 0; taken_by := First; target := Into 1 Front; while_empty := [] |};
    {| source := 1; taken_by := First; target := Output; while_empty := [] |}]
|}.

(** * By induction

    The push is blocked by the next entry, 0, and a smaller one in the stack, 1. The pop is blocked
    by an entry of the input, 2, that is smaller than the top of the stack, 3. Now 3 is not larger
    than 1, so 0, 2 and 3 form the second lost state. *)

Definition both_blocked : node_evidence :=
  ([Apart Value 1 3; Forbid 0 [1; 3]; Split Value 1 3 0; Asymmetry Value 3 0; Split Value 2 0 3;
    Apart Value 2 0; Forbid 1 [2; 3; 0]],
   [([NotLess Value 1 3], [0; 1]); ([], [7; 2; 3; 4; 5; 6])]).

Definition stack_evidence := {|
  ranks := [1; 0];
  states := [[[]; [2; 1]]; [[3; 1]; [2]]; [[2; 3; 1]; []]];
  lost_proofs := [[]; [(0, [2; 3])]; [(1, [1; 2; 3])]];
  member_proofs := [((2, [1; 2; 3]), [[0; 0; 1; 1]; [0; 0; 1; 1]; [0; 1; 0; 1]])];
  completeness_proof := ByInduction {|
    limit_proofs := [(Grown [] [], [])];
    excuses := [[None; Some (2, [1; 2; 3])]; [None; Some (0, [1; 2])]];
    cases := Branch 0 [Branch 1 [Empty; Empty]; Branch 1 [Empty; Refuted both_blocked]]
  |}
|}.

Example stack_basis : has_basis (sorted_by (one_stack None)) [[2; 3; 1]].
Proof. by_network_checker stack_evidence. Qed.

Example stack_evidence_as_text : stack_evidence = read_network [
  "(10)";
  "((()(21))((31)(2))((231)()))";
  "(()((023))((1123)))";
  "(((2123)((0011)(0011)(0101))))";
  "(1((()()))((()(2123))(()(012)))(10(11()())(11()";
  "(0((2113)(3013)(11130)(0130)(11203)(2120)(31230))((((1113))(01))(()(723456)))))))"]%text.
Proof. now vm_compute. Qed.

Example dropped_member : check_network (one_stack None) None [] stack_evidence = false.
Proof. now vm_compute. Qed.

Example changed_member : check_network (one_stack None) None [[3; 1; 2]] stack_evidence = false.
Proof. now vm_compute. Qed.

Example changed_limit : check_network (one_stack (Some 5)) None [[2; 3; 1]] stack_evidence = false.
Proof. now vm_compute. Qed.

(** * By enumeration *)

Definition one_place_evidence := {|
  ranks := [1; 0];
  states := [[[1]; [2]]; [[2; 1]; []]];
  lost_proofs := [[]; [(0, [1; 2])]];
  member_proofs := [((1, [1; 2]), [[0; 1]; [0; 1]])];
  completeness_proof :=
    ByEnumeration (Grown [] [Grown [0; 1] [Cited (0, [1; 2]); Grown [0; 1; 0; 1] []]])
|}.

Example one_place_basis : has_basis_to 2 (sorted_by (one_stack (Some 1))) [[2; 1]].
Proof. by_network_checker one_place_evidence. Qed.

Example raised_length :
  check_network (one_stack (Some 1)) (Some 3) [[2; 1]] one_place_evidence = false.
Proof. now vm_compute. Qed.
