(** The theorems. Statement.v, Enumeration.v, Results.v and Network.v define their words.
    Data/ holds their lists. It is required and never imported, so it can shadow no name here.
    [make formal] fails unless [Print Assumptions] finds each of them closed. *)
From Forksat Require Import Bases.Bounds Machine.Inversion Bases.Characterisation Bases.Checked.
From Forksat Require Import Sequences.Fixed Sequences.Related Sequences.Automaton Counting.Classes.
From Forksat Require Import Sorters.Thirteen Bases.SinglePush Enumeration Results.
From Forksat Require Sorters.Correct Data.ArcPatterns Data.Bases Data.BasisEvidence Data.Quartic.
From Forksat Require Networks.PopQueueStack Networks.Checker Data.NetworkBases Data.NetworkEvidence.
From Forksat Require Export Statement.
From Forksat Require Export Sorters.Greedy Sorters.Paper.

(** * Every class *)

Notation arc_patterns := Forksat.Data.ArcPatterns.arc_patterns.

Theorem the_arc_patterns : describes_every_class arc_patterns.
Proof. exact arc_patterns_describe_every_class. Qed.

Theorem characterisation : exists patterns, describes_every_class patterns.
Proof. exists arc_patterns. exact the_arc_patterns. Qed.

Theorem length_bound : members_are_short.
Proof. apply (short_members arc_patterns); [apply arc_patterns_proved.. | by_computation]. Qed.

Theorem sharper_length_bound : members_are_shorter_with_unlimited_push.
Proof. apply (shorter_members arc_patterns); [apply arc_patterns_proved.. | by_computation]. Qed.

Theorem finite_basis : every_basis_is_finite.
Proof. exact (finite_bases length_bound). Qed.

Theorem inverse_basis : swapping_capacities_inverts_the_basis.
Proof. exact lemma_2_inversion. Qed.

(** * The classes with capacities 1, 2, 3 and unlimited *)

Notation U_inf_inf := Forksat.Data.Bases.U_inf_inf.
Theorem basis_inf_inf : is_basis None None U_inf_inf.
Proof. check_basis_with BasisEvidence.evidence_inf_inf. Qed.

Notation U_inf_1 := Forksat.Data.Bases.U_inf_1.
Theorem basis_inf_1 : is_basis None (Some 1) U_inf_1.
Proof. check_basis_with BasisEvidence.evidence_inf_1. Qed.

Notation U_inf_2 := Forksat.Data.Bases.U_inf_2.
Theorem basis_inf_2 : is_basis None (Some 2) U_inf_2.
Proof. check_basis_with BasisEvidence.evidence_inf_2. Qed.

Notation U_inf_3 := Forksat.Data.Bases.U_inf_3.
Theorem basis_inf_3 : is_basis None (Some 3) U_inf_3.
Proof. check_basis_with BasisEvidence.evidence_inf_3. Qed.

Notation U_1_inf := Forksat.Data.Bases.U_1_inf.
Theorem basis_1_inf : is_basis (Some 1) None U_1_inf.
Proof. check_basis_with BasisEvidence.evidence_1_inf. Qed.

Notation U_1_1 := Forksat.Data.Bases.U_1_1.
Theorem basis_1_1 : is_basis (Some 1) (Some 1) U_1_1.
Proof. check_basis_with BasisEvidence.evidence_1_1. Qed.

Notation U_1_2 := Forksat.Data.Bases.U_1_2.
Theorem basis_1_2 : is_basis (Some 1) (Some 2) U_1_2.
Proof. check_basis_with BasisEvidence.evidence_1_2. Qed.

Notation U_1_3 := Forksat.Data.Bases.U_1_3.
Theorem basis_1_3 : is_basis (Some 1) (Some 3) U_1_3.
Proof. check_basis_with BasisEvidence.evidence_1_3. Qed.

Notation U_2_inf := Forksat.Data.Bases.U_2_inf.
Theorem basis_2_inf : is_basis (Some 2) None U_2_inf.
Proof. check_basis_with BasisEvidence.evidence_2_inf. Qed.

Notation U_2_1 := Forksat.Data.Bases.U_2_1.
Theorem basis_2_1 : is_basis (Some 2) (Some 1) U_2_1.
Proof. check_basis_with BasisEvidence.evidence_2_1. Qed.

Notation U_2_2 := Forksat.Data.Bases.U_2_2.
Theorem basis_2_2 : is_basis (Some 2) (Some 2) U_2_2.
Proof. check_basis_with BasisEvidence.evidence_2_2. Qed.

Notation U_2_3 := Forksat.Data.Bases.U_2_3.
Theorem basis_2_3 : is_basis (Some 2) (Some 3) U_2_3.
Proof. check_basis_with BasisEvidence.evidence_2_3. Qed.

Notation U_3_inf := Forksat.Data.Bases.U_3_inf.
Theorem basis_3_inf : is_basis (Some 3) None U_3_inf.
Proof. check_basis_with BasisEvidence.evidence_3_inf. Qed.

Notation U_3_1 := Forksat.Data.Bases.U_3_1.
Theorem basis_3_1 : is_basis (Some 3) (Some 1) U_3_1.
Proof. check_basis_with BasisEvidence.evidence_3_1. Qed.

Notation U_3_2 := Forksat.Data.Bases.U_3_2.
Theorem basis_3_2 : is_basis (Some 3) (Some 2) U_3_2.
Proof. check_basis_with BasisEvidence.evidence_3_2. Qed.

Notation U_3_3 := Forksat.Data.Bases.U_3_3.
Theorem basis_3_3 : is_basis (Some 3) (Some 3) U_3_3.
Proof. check_basis_with BasisEvidence.evidence_3_3. Qed.

(** * Single pushes *)

Theorem basis_1_t : forall t, 2 <= t ->
  is_basis (Some 1) (Some t) [[2; 3; 1; 4]; [3; 1; 2; 4]; [3; 1; 4; 2]; rev (seq 1 (t + 1))
  ++ [t + 2]].
Proof.
  apply (single_push_bases _ basis_1_inf).
  repeat (apply Forall_cons; [apply basis_1_2; simpl; auto|]). easy.
Qed.

(** * The sorters, which Sorters/Greedy.v and Sorters/Paper.v define *)

Theorem greedy_is_right : forall s t p, usable s -> usable t -> is_perm p ->
  (greedy s t p <> None <-> sortable s t p).
Proof. exact Correct.greedy_is_right. Qed.

Theorem greedy_moves_sort : forall s t p run, usable s -> usable t -> is_perm p ->
  greedy s t p = Some run -> is_sorting_run s t p run.
Proof. exact Correct.greedy_moves_sort. Qed.

Theorem algorithm_1_is_right : forall p, is_perm p ->
  (paper None None p <> None <-> sortable None None p).
Proof. exact Correct.algorithm_1_is_right. Qed.

Theorem paper_moves_sort : forall s t p run, is_perm p ->
  paper s t p = Some run -> is_sorting_run s t p run.
Proof. exact Correct.paper_moves_sort. Qed.

Theorem bounded_rule_is_wrong :
  sortable (Some 2) (Some 2) [2; 3; 1; 4] /\ paper (Some 2) (Some 2) [2; 3; 1; 4] = None.
Proof. exact Correct.bounded_rule_is_wrong. Qed.

(** * Counting. Sequences/Words.v defines [canonical]. *)

Theorem one_canonical_run : forall s t p, usable s -> usable t -> is_perm p -> sortable s t p ->
  exists! run, is_sorting_run s t p run /\ canonical s t run.
Proof.
  intros s t p Hs Ht Hp (run & Hsorts & Hrun)%(sortable_has_canonical_run s t Hs Ht).
  exists run. split; [easy|]. intros other [Hsorts' Hother]. now apply (canonical_is_unique s t p).
Qed.

Theorem three_equations_hold : three_equations_count_every_class.
Proof. exact three_equations_count. Qed.

Theorem unlimited_forks : unlimited_forks_equation.
Proof. exact unlimited_forks_solve. Qed.

Notation quartic_rows := Forksat.Data.Quartic.quartic_rows.

Theorem quartic : forall f, counts None None f -> is_root quartic_rows f.
Proof. is_the_quartic. Qed.

Theorem algebraic_classes : every_class_is_algebraic.
Proof. now apply (all_classes_are_algebraic _ quartic). Qed.

Theorem single_push : single_push_equation.
Proof. exact single_push_solves. Qed.

Theorem single_push_unlimited_pop : single_push_unlimited_pop_equation.
Proof. exact single_push_unlimited_pop_solves. Qed.

Theorem two_by_two : two_by_two_equation.
Proof. exact two_by_two_solves. Qed.

(** * The paper's numbered results. Its Theorem 4 is [finite_basis]. *)

Theorem proposition_2 : statement_2.
Proof. exact thirteen. Qed.

Theorem proposition_2_bounded : statement_2_bounded.
Proof. exact thirteen_with_bounded_forks. Qed.

Theorem closure : classes_are_closed.
Proof. exact lemma_1_closure. Qed.

Theorem inversion : swapping_capacities_inverts_the_class.
Proof. exact inverse_class. Qed.

Theorem generating : generated_are_the_inverses.
Proof. exact generated_inverses. Qed.

Theorem lemma_5 : statement_5.
Proof. exact peaks_are_maxima. Qed.

Theorem theorem_6 : statement_6.
Proof. exact profile_is_invariant. Qed.

Theorem proposition_7 : statement_7.
Proof. exact scattered_push_is_fixed. Qed.

Theorem proposition_8 : statement_8.
Proof. exact fixed_push_fixes_pops. Qed.

Theorem theorem_9 : statement_9.
Proof. exact fixed_operations. Qed.

Theorem theorem_11_as_printed_is_false : ~ statement_11_as_printed.
Proof. exact printed_relation_fails. Qed.

Theorem theorem_11_corrected : statement_11_corrected.
Proof. exact corrected_relation_suffices. Qed.

Theorem theorem_12 : statement_12.
Proof. exact automaton_exists. Qed.

Theorem corollary_13 : statement_13.
Proof. exact (generated_are_algebraic algebraic_classes). Qed.

(** * Other machines. Container 0 is the input. *)

From Forksat Require Import Network.

Theorem network_closure : forall N p q, is_perm q -> contains p q -> sorted_by N p -> sorted_by N q.
Proof. exact Closure.sorting_is_closed. Qed.

(** ** A pop stack, a queue and a stack in series *)

Notation pqs_members := Forksat.Data.NetworkBases.pqs.

Theorem the_pqs_members : has_basis pqs_sortable pqs_members.
Proof.
  apply (Minimal.same_class_same_basis _ _ _ PopQueueStack.pop_queue_stack_sorts).
  Checker.by_network_checker NetworkEvidence.pqs.
Qed.

Theorem pqs_basis : pqs_has_108_members.
Proof. apply (PopQueueStack.pqs_from_members _ the_pqs_members). by_computation. Qed.

(** ** A stack *)

Definition single_stack : network := {|
  limits_of := fun _ => {| holds_at_most := None; must_avoid := [] |};
  transfers := [
    {| source := 0; taken_by := First; target := Into 1 Front; while_empty := [] |};
    {| source := 1; taken_by := First; target := Output; while_empty := [] |}]
|}.

Notation single_stack_members := Forksat.Data.NetworkBases.single_stack.
Theorem single_stack_basis : has_basis (sorted_by single_stack) single_stack_members.
Proof. Checker.by_network_checker NetworkEvidence.single_stack. Qed.

(** ** A stack of capacity 2, and then a stack *)

Definition short_stack_then_stack : network := {|
  limits_of := fun i => {| holds_at_most := if i =? 1 then Some 2 else None; must_avoid := [] |};
  transfers := [
    {| source := 0; taken_by := First; target := Into 1 Front; while_empty := [] |};
    {| source := 1; taken_by := First; target := Into 2 Front; while_empty := [] |};
    {| source := 2; taken_by := First; target := Output; while_empty := [] |}]
|}.

Notation short_stack_then_stack_members := Forksat.Data.NetworkBases.short_stack_then_stack.
Theorem short_stack_then_stack_basis :
  has_basis (sorted_by short_stack_then_stack) short_stack_then_stack_members.
Proof. Checker.by_network_checker NetworkEvidence.short_stack_then_stack. Qed.

(** ** A stack and a queue in parallel *)

Definition stack_or_queue : network := {|
  limits_of := fun _ => {| holds_at_most := None; must_avoid := [] |};
  transfers := [
    {| source := 0; taken_by := First; target := Into 1 Front; while_empty := [] |};
    {| source := 0; taken_by := First; target := Into 2 Back; while_empty := [] |};
    {| source := 1; taken_by := First; target := Output; while_empty := [] |};
    {| source := 2; taken_by := First; target := Output; while_empty := [] |}]
|}.

Notation stack_or_queue_members := Forksat.Data.NetworkBases.stack_or_queue.
Theorem stack_or_queue_basis : has_basis (sorted_by stack_or_queue) stack_or_queue_members.
Proof. Checker.by_network_checker NetworkEvidence.stack_or_queue. Qed.

(** ** Two pop stacks in parallel *)

Definition two_pop_stacks : network := {|
  limits_of := fun _ => {| holds_at_most := None; must_avoid := [] |};
  transfers := [
    {| source := 0; taken_by := First; target := Into 1 Front; while_empty := [] |};
    {| source := 0; taken_by := First; target := Into 2 Front; while_empty := [] |};
    {| source := 1; taken_by := All; target := Output; while_empty := [] |};
    {| source := 2; taken_by := All; target := Output; while_empty := [] |}]
|}.

Notation two_pop_stacks_members := Forksat.Data.NetworkBases.two_pop_stacks.
Theorem two_pop_stacks_basis : has_basis (sorted_by two_pop_stacks) two_pop_stacks_members.
Proof. Checker.by_network_checker NetworkEvidence.two_pop_stacks. Qed.
