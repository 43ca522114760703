(** Theorem 11. Replacements lead from each reduced sequence to the one canonical sequence of its
    class. As printed they do not suffice, since a sequence of single moves allows none. *)
From Forksat Require Export Sequences.Existence Sequences.Uniqueness Sequences.Producing.

Lemma linked_are_equivalent may_replace w other :
  clos_refl_sym_trans _ (related_by may_replace) w other -> equivalent w other.
Proof.
  induction 1 as [w other (? & ? & ? & ? & ? & ? & ? & Hrelated) | | |]; unfold equivalent in *;
    intuition congruence.
Qed.

Theorem corrected_relation_suffices : statement_11_corrected.
Proof.
  intros w other [(Hp & _ & Hw)%sorted_by_sorts Hreduced] [Hother Hreduced'].
  split; [|apply linked_are_equivalent].
  set (p := sorted_by w) in *. clearbody p. intros Hsorts%(equivalent_sorts None None p); try easy.
  set (linked := clos_refl_sym_trans _ _).
  assert (Hlinks : forall a b, clos_refl_trans _ (replaced None None) a b ->
    is_sorting_run None None p a -> linked a b).
  { induction 1 as [a b Hstep | | a b c Hfirst IH _ IH']; intros Ha.
    - pose proof (replaces_serves _ _ _ _ (rt_step _ _ _ _ Hstep) _ _ _ Ha) as Hb.
      assert (equivalent a b) by (unfold equivalent; now rewrite !(produces_inverse None None p)).
      destruct Hstep as [front up down up' down' inner back]. apply rst_step.
      exists front, inner, back, up, down, up', down'. unfold both_rise_falls. tauto.
    - apply rst_refl.
    - apply (rst_trans _ _ _ b); [now apply IH | now apply IH', (replaces_serves _ _ _ _ Hfirst)]. }
  destruct (has_canonical None None) with (w := w) as (a & Ha & Hchain); try easy.
  destruct (has_canonical None None) with (w := other) as (b & Hb & Hchain'); try easy.
  assert (a = b) as <-.
  { apply (canonical_is_unique None None p); try easy;
      [now apply (replaces_serves _ _ w) | now apply (replaces_serves _ _ other)]. }
  apply (rst_trans _ _ _ a); [|apply rst_sym]; now apply Hlinks.
Qed.

(** * The counterexample *)

Notation only_singles := (Forall (legal (Some 1) (Some 1))).

Lemma single_rise_fall up down : rise_fall up down -> fit (Some 1) up -> fit (Some 1) down ->
  up = [1] /\ down = [1].
Proof.
  intros Hshape Hup Hdown. pose proof (rise_fall_swap _ _ Hshape) as (_ & Hsome & _).
  destruct Hup as [|a up Ha%Nat.leb_le _], Hdown as [|b down Hb%Nat.leb_le _];
    [easy.. | now destruct Hshape as (_ & [] & _) | easy|].
  apply first_lifts in Hshape as (? & ? & _ & Hflat).
  destruct Hflat as [-> ->]; [|split; f_equal]; lia.
Qed.

Lemma produces_length w : goes 0 w 0 -> length (produces w) = pushed w.
Proof.
  unfold produces, after.
  enough (Hall : forall input working output, goes (length working) w 0 ->
    length input = pushed w ->
    length (on_output (fold_left perform w (Build_contents input working output))) = pushed w +
    length working + length output).
  { intros Hw. rewrite Hall; rewrite ?seq_length; simpl; auto. lia. }
  induction w as [|[k | k] w IH]; simpl; intros input working output Hw Hinput; [lia | |];
    rewrite IH; rewrite ?app_length, ?skipn_length, ?firstn_length_le by lia; try (easy || lia).
  now rewrite Nat.add_comm.
Qed.

Lemma singles_are_alone w other : only_singles w -> goes 0 w 0 ->
  related_by both_rise_falls w other \/ related_by both_rise_falls other w -> other = w.
Proof.
  intros Hsingles Hgoes Hrelated.
  assert (related_by both_rise_falls w other) as (front & inner & back & up & down & up' & down' &
    [Hshape Hshape'] & Hinner & -> & -> & Hsame).
  { destruct Hrelated
      as [| (front & inner & back & up & down & up' & down' & [? ?] & ? & ? & ? & ?)]; [easy|].
    now exists front, inner, back, up', down', up, down. }
  apply Forall_app in Hsingles as [_ [([_ Hup] & _ & _ & Hdown)%legal_around _]%Forall_app].
  destruct (single_rise_fall _ _ Hshape Hup Hdown) as [-> ->].
  pose proof Hshape' as ((Hpositive & Hpositive' & Htotal) & _).
  apply (f_equal (@length _)) in Hsame.
  rewrite !produces_length, !pushed_app, !pushed_around in Hsame; [|revert Hgoes | easy].
  - destruct (single_rise_fall _ _ Hshape') as [-> ->]; [..|easy]; apply fit_parts, Nat.leb_le;
      simpl in Hsame; lia.
  - rewrite !(goes_app front). intros (h & Hfront & Hrest). exists h.
    now rewrite goes_balanced in * by now apply around_balanced.
Qed.

Theorem printed_relation_fails : ~ statement_11_as_printed.
Proof.
  intros Hprinted. set (w := singles 3 []). set (other := [Push 2; Push 1; Pop 1; Pop 2]).
  assert (Halone : forall a b, clos_refl_sym_trans _ (related_by both_rise_falls) a b -> a = w <->
    b = w).
  { induction 1 as [a b Hab | | |]; [|tauto..].
    split; intros ->; (apply singles_are_alone; [repeat constructor.. | auto]). }
  enough (other = w) by easy. apply (Halone w); [|easy].
  apply Hprinted; [..|easy]; (split; [now repeat constructor|]);
    repeat (apply reduced_cons; split; [|now intros ? ? ? [=] [=]]); apply reduced_nil.
Qed.
