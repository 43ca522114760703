(** Lemmas 5 and 12: in a state that avoids seven small patterns, the load fits on the forks, and a
    maximum on the stack can be popped.

    The entries above the maximum increase, and nothing else lies between them in value, or one of
    four patterns would occur. A lift over capacity has far ends, and that is one of the other
    three. *)
From Forksat Require Export Bases.Induction.

(** The pattern whose names are its values. *)
Definition small stack load input arcs :=
  Pattern (State stack load input) (seq 1 (length (stack ++ load ++ input))) arcs.

Definition obstacles :=
  [ (* 0: 13||2   *) small [1; 3] [] [2] [];
    (* 1: 13|2|   *) small [1; 3] [2] [] [];
    (* 2: 132||   *) small [1; 3; 2] [] [] [];
    (* 3: 213||   *) small [2; 1; 3] [] [] [];
    (* 4: |12|>12 *) small [] [1; 2] [] [(Position, 1, 2)];
    (* 5: |21|>21 *) small [] [2; 1] [] [(Position, 2, 1)];
    (* 6: 12||^12 *) small [1; 2] [] [] [(Value, 1, 2)] ].

Lemma rising_pairs (measure : nat -> nat) l :
  (forall a b, subseq [a; b] l -> measure a < measure b) -> rising measure l.
Proof. induction l; simpl; auto 7 using subseq_single. Qed.

(** The first and last entries of a list that does not fit. *)
Lemma ends_of_overload c lift : usable c -> check_fits c lift = false ->
  exists a b, subseq [a; b] lift /\
    forall measure, rising measure lift -> far c (measure a) (measure b).
Proof.
  destruct c as [k|]; [|easy]. intros Hk Hlong%Nat.leb_gt. assert (k <> 0) by congruence.
  destruct lift as [|a rest]; [easy|].
  destruct rest as [|b middle _] using rev_ind; [simpl in *; lia|].
  exists a, b. split; [auto using subseq_after|]. intros measure Hincreasing.
  enough (measure a + length middle < measure b)
    by (simpl in *; rewrite app_length in *; simpl in *; lia).
  clear Hlong. revert a Hincreasing. induction middle as [|next middle IH]; intros a [Ha Hrest].
  - specialize (Ha b (in_eq _ _)). simpl. lia.
  - specialize (Ha next (in_eq _ _)). specialize (IH next Hrest). simpl. lia.
Qed.

Section Lifts.
  Variables (s t : capacity) (x : state).
  Hypotheses (Hs : usable s) (Ht : usable t) (Hdistinct : distinct x).
  Hypothesis Havoids : avoids (forks s t) x obstacles.

  (** These values, from the least up, do not form the obstacle with this number. *)
  Lemma no_obstacle number values q :
    nth_error obstacles number = Some q ->
    subseq (map (playing 0 values) (stack (shape q))) (stack x) ->
    subseq (map (playing 0 values) (load (shape q))) (load x) ->
    subseq (map (playing 0 values) (input (shape q))) (input x) ->
    Sorted lt (map (playing 0 values) (by_value q)) ->
    Forall (fun '(o, a, b) => far_in (forks s t) x o (playing 0 values a) (playing 0 values b))
      (arcs q) ->
    False.
  Proof.
    intros Hq%nth_error_In Hstack Hload Hinput Hvalues%ascending_sorted%rising_map Harcs.
    apply (Havoids q Hq). exists (playing 0 values). split; [now intros [] | exact Hvalues |].
    intros o a b. apply (proj1 (Forall_forall _ _) Harcs (o, a, b)).
  Qed.

  Local Ltac form_obstacle number values :=
    exfalso; apply (no_obstacle number values _ eq_refl); cbn; auto 7 using subseq_single.

  Lemma pair_differs a b : subseq [a; b] (all_entries x) -> a < b \/ b < a.
  Proof.
    intros Hpair.
    destruct (rising_subseq _ _ _ Hpair (index_rising _ Hdistinct)) as [Hab _].
    specialize (Hab b (in_eq _ _)). destruct (Nat.eq_dec a b); subst; lia.
  Qed.

  Lemma lemma_12_load_fits : fits s (load x).
  Proof.
    apply check_fits_true, not_false_iff_true.
    intros (a & b & Hpair & Hfar)%(ends_of_overload _ _ Hs).
    pose proof (index_rising _ Hdistinct) as Hpositions.
    specialize (Hfar _ (rising_subseq _ _ _ (part_subseq x Load) Hpositions)).
    destruct (pair_differs a b (subseq_trans _ _ _ Hpair (part_subseq x Load))).
    - form_obstacle 4 [a; b].
    - form_obstacle 5 [b; a].
  Qed.

  Lemma lemma_12_block_fits block : subseq block (stack x) -> ascending block -> fits t block.
  Proof.
    intros Hblock Hascending. apply check_fits_true, not_false_iff_true.
    intros (a & b & Hpair & Hfar)%(ends_of_overload _ _ Ht). specialize (Hfar _ Hascending).
    assert (a < b) by (apply (rising_subseq _ _ _ Hpair Hascending), in_eq).
    pose proof (subseq_trans _ _ _ Hpair Hblock). form_obstacle 6 [a; b].
  Qed.

  Variables (above below : list nat) (maximum : nat).
  Hypothesis Hstack : stack x = (above ++ [maximum]) ++ below.
  Hypothesis Hmaximum : forall v, In v (all_entries x) -> v <= maximum.

  Lemma entries_from_block : all_entries x = (above ++ [maximum]) ++ below ++ waiting x.
  Proof. unfold all_entries. now rewrite Hstack, <- app_assoc. Qed.

  Lemma on_stack upper lower :
    subseq upper above -> subseq lower below -> subseq ((upper ++ [maximum]) ++ lower) (stack x).
  Proof. rewrite Hstack. auto using subseq_app. Qed.

  Lemma above_is_less a : In a above -> a < maximum.
  Proof.
    intros Ha%subseq_single.
    pose proof (subseq_trans _ _ _ (on_stack [a] [] Ha (subseq_nil _)) (part_subseq x Stack))
      as Hpair.
    pose proof (Hmaximum a (subseq_in _ _ _ Hpair (in_eq _ _))). apply pair_differs in Hpair. lia.
  Qed.

  Lemma block_ascends : ascending (above ++ [maximum]).
  Proof.
    apply rising_app. repeat split; try easy.
    - apply rising_pairs. intros a b Hpair.
      pose proof (on_stack _ [] Hpair (subseq_nil _)) as Htriple. simpl in Htriple.
      assert (a < maximum) by eauto using above_is_less, subseq_in, in_eq.
      destruct (pair_differs a b); [|assumption | form_obstacle 3 [b; a; maximum]].
      apply (subseq_trans _ [a; b; maximum]), (subseq_trans _ _ _ Htriple (part_subseq x Stack)).
      auto.
    - intros a b Ha [<- | []]. now apply above_is_less.
  Qed.

  Lemma block_above_is_largest b a : In b (below ++ waiting x) -> In a (above ++ [maximum]) ->
    b < a.
  Proof.
    intros Hb Ha.
    assert (Hdiffers : forall v, In v (above ++ [maximum]) -> v < b \/ b < v).
    { intros v Hv. apply pair_differs. rewrite entries_from_block.
      apply (subseq_app [v] [b]); now apply subseq_single. }
    assert (Hless : b < maximum).
    { destruct (Hdiffers maximum (in_elt _ _ _)); [|assumption].
      enough (b <= maximum) by lia. apply Hmaximum. rewrite entries_from_block.
      auto using in_or_app. }
    destruct (Hdiffers a Ha) as [Hab | Hba]; [|exact Hba].
    apply in_app_or in Ha as [Ha%subseq_single | [<- | []]]; [|exact Hless].
    pose proof (on_stack [a] [] Ha (subseq_nil _)) as Hpair. simpl in Hpair.
    apply in_app_or in Hb as [Hb%subseq_single | [Hb | Hb]%in_app_or].
    - pose proof (on_stack [a] [b] Ha Hb) as Htriple. form_obstacle 2 [a; b; maximum].
    - form_obstacle 1 [a; b; maximum].
    - form_obstacle 0 [a; b; maximum].
  Qed.

  Lemma maximum_can_be_popped : step t x (above ++ [maximum]) (State below (load x) (input x)).
  Proof.
    replace x with (State ((above ++ [maximum]) ++ below) (load x) (input x)) at 1
      by (rewrite <- Hstack; now destruct x).
    apply POP.
    - now destruct above.
    - apply lemma_12_block_fits, block_ascends. rewrite <- (app_nil_r (_ ++ _)).
      auto using on_stack.
    - apply block_ascends.
    - apply block_above_is_largest.
  Qed.
End Lifts.

(** What a POP leaves is part of the state before it, with the same far pairs. *)
Lemma lemma_5_popping s t invariant x maximum :
  usable t -> forallb push_arcs_wait invariant = true -> distinct x ->
  avoids (forks s t) x obstacles -> avoids (forks s t) x invariant ->
  In maximum (stack x) -> (forall v, In v (all_entries x) -> v <= maximum) ->
  ~ stuck s t invariant x.
Proof.
  rewrite forallb_forall.
  intros Ht Hwait Hdistinct Hobstacles Hsafe (above & below & Hstack)%in_split Hmaximum Hstuck.
  assert (Hmove : step t x (above ++ [maximum]) (State below (load x) (input x))).
  { apply (maximum_can_be_popped s); auto. now rewrite <- app_assoc. }
  apply (Hstuck _ _ Hmove). intros q Hq [value Hoccurs]. apply (Hsafe q Hq). exists value. split.
  - intros w. apply (subseq_trans _ _ _ (parts_match _ _ _ _ Hoccurs w)).
    destruct w; simpl; rewrite ?Hstack; auto using subseq_after.
  - apply Hoccurs.
  - apply (far_before_move _ _ _ _ _ _ _ Hmove); auto.
Qed.
