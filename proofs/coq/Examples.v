(** For each definition of Results.v, a case that holds and a case that fails. *)
From Forksat Require Import Sequences.Decisions Sequences.Fixed Sequences.Related
  Sequences.Automaton.
From Forksat Require Import Sorters.Thirteen.

(** The run of the paper's introduction, which sorts 236415. *)
Definition worked := [Push 2; Push 1; Pop 1; Push 2; Push 1; Pop 1; Pop 1; Pop 3].

(** The paper's two reduced forms of [Push 3; Pop 3]. *)
Definition by_singles := [Push 1; Push 1; Push 1; Pop 1; Pop 1; Pop 1].
Definition by_a_pair := [Push 2; Push 1; Pop 1; Pop 2].

(** * Operation sequences *)

Example of_legal : legal (Some 2) (Some 1) (Push 2) /\ ~ legal (Some 2) (Some 1) (Pop 2).
Proof. simpl. split; [auto | easy]. Qed.

Example of_goes : goes 0 [Push 3; Pop 1] 2 /\ ~ goes 0 [Pop 1; Push 3] 2.
Proof. simpl. lia. Qed.

Example of_operation_sequence : operation_sequence (Some 2) (Some 3) worked
  /\ ~ operation_sequence None None [Push 2; Pop 1].
Proof. split; [repeat constructor | now intros [_ [_ Hheight]]]. Qed.

Example of_pushed : pushed worked = 6 /\ pushed worked <> length worked.
Proof. easy. Qed.

Example of_after : after [Push 2; Push 1; Pop 1] [2; 3; 6; 4; 1; 5] = Build_contents [4; 1; 5] [2;
  3] [6]
  /\ on_working (after [Push 2] [2; 3]) <> [3; 2].
Proof. easy. Qed.

Example of_produces : produces worked = [5; 1; 2; 4; 6; 3] /\ produces worked <> [2; 3; 6; 4; 1; 5].
Proof. easy. Qed.

Example of_equivalent : equivalent by_singles by_a_pair /\ ~ equivalent [Push 2; Pop 2] [Push 2;
  Pop 1; Pop 1].
Proof. easy. Qed.

Example of_generated : generated (Some 2) (Some 3) [5; 1; 2; 4; 6; 3] /\ ~ generated None None [2].
Proof.
  split; [exists worked; now split; [apply of_operation_sequence|]|].
  now intros [Hperm%check_perm_true _]%generated_inverses.
Qed.

(** * The dreaded 13 *)

Example of_dreaded_13 : dreaded_13 [4; 1; 3] /\ ~ dreaded_13 [1; 2].
Proof.
  split; [exists [4], 1, 3, []; auto|]. intros ([|? [|? [|]]] & a & b & below & [=] & Hgap); lia.
Qed.

Example of_too_long : too_long (Some 1) [3; 1; 2] /\ ~ too_long (Some 2) [1; 2].
Proof.
  split; [exists [3], [1; 2], []; repeat constructor; simpl; lia|].
  intros (above & block & below & Hsplit%(f_equal (@length _)) & _ & Hlong).
  rewrite !app_length in Hsplit. simpl in *. lia.
Qed.

Example of_allowed_and_empties : allowed_and_empties None None [2; 1] [Push 1; Pop 1; Push 1]
  /\ ~ allowed_and_empties None None [1; 2] [Push 1; Pop 1; Push 1].
Proof.
  split; [|now intros (_ & _ & _ & [|? [|? [|]]] & [=])].
  split; [repeat constructor|]. split; [exists 1; simpl; auto|]. split; [easy | now exists [1]].
Qed.

Example of_at_some_point : at_some_point (eq [1]) [1] [Push 1; Pop 1]
  /\ ~ at_some_point (eq [1]) [1] [].
Proof. split; [now exists [Push 1], [Pop 1] | now intros ([|] & later & [=] & [=])]. Qed.

(** * Peaks and profiles *)

Example of_reduced : reduced worked /\ ~ reduced [Push 2; Pop 1; Pop 1].
Proof. now rewrite <- !is_reduced_true. Qed.

Example of_reduced_sequence : reduced_sequence by_a_pair /\ ~ reduced_sequence [Push 1].
Proof.
  split; [split; [repeat constructor | now apply is_reduced_true] | now intros [[_ Hheight] _]].
Qed.

Example of_produced_at_peak : produced_at_peak worked 3 /\ ~ produced_at_peak worked 4.
Proof. rewrite <- !in_peak_entries. simpl. lia. Qed.

Example of_right_to_left_maximum :
  right_to_left_maximum [5; 1; 2; 4; 6; 3] 3 /\ ~ right_to_left_maximum [5; 1; 2; 4; 6; 3] 5.
Proof. rewrite <- !in_maxima. simpl. lia. Qed.

Example of_profile : profile by_a_pair = [true; true; true; false; false; false]
  /\ profile [Push 1; Pop 1; Push 1; Pop 1] <> profile [Push 2; Pop 2].
Proof. easy. Qed.

(** * Fixed operations *)

Example of_segment : segment by_a_pair 1 = segment by_singles 2
  /\ segment by_a_pair 1 <> segment by_singles 1.
Proof. easy. Qed.

Example of_support : support worked 7 = [5; 1; 2] /\ support worked 0 <> [2; 1].
Proof. easy. Qed.

Example of_corresponding : corresponding worked 3 = [6; 7] /\ ~ In 2 (corresponding worked 0).
Proof. split; [easy | cbv; lia]. Qed.

Example of_is_subword : is_subword (corresponding worked 3)
  /\ ~ is_subword (corresponding worked 7).
Proof. easy. Qed.

Example of_fixed : fixed worked 7 /\ ~ fixed by_a_pair 0.
Proof.
  split.
  - apply fixed_operations; [split; [repeat constructor | apply of_reduced] | simpl; lia | easy].
  - intros Hfixed. destruct (Hfixed by_singles) as [[|[|[|[|[|[|[|]]]]]]] [=]]; [|easy].
    split; [repeat constructor | now apply is_reduced_true].
Qed.

(** * Rise-falls *)

Example of_around : around [1; 2] [Push 1; Pop 1] [2; 1] = [Push 1; Push 2; Push 1; Pop 1; Pop 1;
  Pop 2]
  /\ around [3] [] [2; 1] <> [Push 3; Pop 2; Pop 1].
Proof. easy. Qed.

Example of_cut : cut [2; 3] 2 /\ ~ cut [2; 3] 3.
Proof. rewrite <- !in_cut_heights. simpl. lia. Qed.

Example of_marking : marking [1; 2] [1; 2] /\ ~ marking [1; 2] [2].
Proof. split; [repeat constructor | now intros (_ & _ & [=])]. Qed.

Example of_rise_fall : rise_fall [1; 2] [2; 1] /\ ~ rise_fall [1; 2] [1; 2].
Proof. now rewrite <- !is_rise_fall_true. Qed.

Example of_related_by :
  related_by both_rise_falls [Push 3; Push 1; Pop 1; Pop 2; Pop 1] [Push 2; Push 1; Push 1; Pop 1;
  Pop 3]
  /\ ~ related_by both_rise_falls by_singles by_a_pair.
Proof.
  split.
  - exists [], [Push 1; Pop 1], [], [3], [1; 2], [2; 1], [3].
    split; [split; now apply is_rise_fall_true | simpl; now auto].
  - intros Hrelated. enough (by_a_pair = by_singles) by easy.
    apply singles_are_alone; [repeat constructor.. | auto].
Qed.

Example of_flat_for_singles : flat_for_singles [2] [2] [1; 1] [1; 1]
  /\ ~ flat_for_singles [2] [1; 1] [1; 1] [2].
Proof. split; [now exists 2 | now intros (m & _ & [=] & _)]. Qed.

(** * Automata *)

Example of_accepts : accepts (watcher 2 2) by_singles /\ ~ accepts (watcher 2 2) by_a_pair.
Proof. easy. Qed.

(** It counts its moves, and so needs a state for each number. *)
Definition counter := {| plate := unit; initial := 0; reach := 0; transition n _ top :=
  Some (S n, top) |}.

Example of_is_finite : is_finite (watcher 2 2) /\ ~ is_finite counter.
Proof.
  split; [apply watcher_is_finite|]. intros (states & plates & Hfirst & Hclosed).
  assert (Hall : forall n, In n states)
    by (induction n as [|n IH]; [easy | now apply (Hclosed n (Push 1) [] _ [])]).
  specialize (Hall (S (total states))). apply total_in in Hall. lia.
Qed.
