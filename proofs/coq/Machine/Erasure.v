(** Lemmas 1 and 11: erase all but an occurrence from a sorting run.

    What is left sorts the pattern, and each of its lifts is part of a lift of the first run. So no
    lift has grown (Lemma 1), and none holds both ends of an arc (Lemma 11). An arc pattern is
    short, so the search can show that it has no such run. *)
From Forksat Require Export Machine.Runs Machine.Containment.

Section Erasure.
  Variable value : nat -> nat.

  Definition part_of_lift (allowed : list nat -> Prop) (names : list nat) :=
    exists lift, allowed lift /\ subseq (map value names) lift.

  Definition left_of '((input', working', output') : stacks) '((input, working, output) : stacks) :=
    subseq (map value input') input
    /\ subseq (map value working') working /\ subseq (map value output') output.

  Lemma erase may_push may_pop first last : run may_push may_pop first last ->
    forall first', left_of first' first ->
    exists last', left_of last' last
      /\ run (part_of_lift may_push) (part_of_lift may_pop) first' last'.
  Proof.
    induction 1 as [here | lift i w o last Hmay _ IH | lift i w o last Hmay _ IH].
    - eauto using run_stop.
    - intros [[i' w'] o'] ((lifted & rest & -> & Hlifted & Hrest)%subseq_cut & Hw & Ho).
      destruct (IH (rest, lifted ++ w', o')) as (last' & Hleft & Hrun).
      { simpl. rewrite map_app. auto using subseq_app. }
      exists last'. split; [exact Hleft|]. apply run_push; [now exists lift | exact Hrun].
    - intros [[i' w'] o'] (Hi & (lifted & rest & -> & Hlifted & Hrest)%subseq_cut & Ho).
      destruct (IH (i', rest, lifted ++ o')) as (last' & Hleft & Hrun).
      { simpl. rewrite map_app. auto using subseq_app. }
      exists last'. split; [exact Hleft|]. apply run_pop; [now exists lift | exact Hrun].
  Qed.

  Lemma erase_all_but_occurrence c may_push may_pop p g :
    is_perm (entries g) -> occurs c (start p) (as_pattern g) value ->
    run may_push may_pop (p, [], []) ([], [], identity p) ->
    run (part_of_lift may_push) (part_of_lift may_pop)
      (entries g, [], []) ([], [], identity (entries g)).
  Proof.
    intros Hg Hoccurs Hrun.
    destruct (erase _ _ _ _ Hrun (entries g, [], [])) as ([[i w] final] & Hleft & Herased).
    { simpl. eauto using occurs_at_start. }
    destruct Hleft as (->%subseq_of_nil%map_eq_nil & ->%subseq_of_nil%map_eq_nil & Hfinal).
    replace (identity (entries g)) with final; [exact Herased|].
    apply (rising_unique value).
    - apply (rising_map value (fun v => v)), (rising_subseq _ _ _ Hfinal), ascending_seq.
    - apply Hoccurs.
    - now rewrite <- (run_permutes _ _ _ _ Herased).
  Qed.
End Erasure.

Lemma lemma_1_closure s t p q :
  is_perm p -> is_perm q -> contains p q -> sortable s t p -> sortable s t q.
Proof.
  intros Hp Hq [value Hoccurs]%(contains_as_has s t); [|assumption..].
  rewrite !sortable_as_run by assumption.
  intros Hrun%(erase_all_but_occurrence value _ _ _ _ (no_arcs q) Hq Hoccurs). revert Hrun.
  assert (Hsmaller : forall c names, part_of_lift value (fits c) names -> fits c names).
  { intros c names (lift & Hfits & Hlength%subseq_length). rewrite map_length in Hlength.
    destruct c; simpl in *; lia. }
  apply run_weaken; apply Hsmaller.
Qed.

(** * A lift within capacity holds no far pair *)

Definition no_far_pair c whole (lift : list nat) :=
  forall u v, In u lift -> In v lift ->
    In u whole /\ In v whole /\ ~ far c (index u whole) (index v whole).

Lemma neighbours_are_not_far c front lift back :
  NoDup (front ++ lift ++ back) -> fits c lift -> no_far_pair c (front ++ lift ++ back) lift.
Proof.
  intros Hdistinct Hfits u v Hu Hv. repeat split; auto using in_or_app.
  rewrite !(index_back _ front), !index_front by auto using in_or_app.
  apply index_lt in Hv. destruct c; simpl in *; lia.
Qed.

Lemma lifts_hold_no_far_pair s t p first last :
  run (fits s) (fits t) first last -> NoDup p -> NoDup (snd last) ->
  (exists pushed, p = pushed ++ fst (fst first)) ->
  run (no_far_pair s p) (no_far_pair t (snd last)) first last.
Proof.
  induction 1 as [here | lift i w o last Hfits Hrun IH | lift i w o last Hfits Hrun IH];
    intros Hp Hfinal [pushed Hpushed]; simpl in *.
  - apply run_stop.
  - apply run_push.
    + subst p. now apply neighbours_are_not_far.
    + apply IH; auto. exists (pushed ++ lift). now rewrite <- app_assoc.
  - apply run_pop; [|eauto].
    destruct (run_keeps_output _ _ _ _ Hrun) as [above Habove]. rewrite Habove in *.
    now apply neighbours_are_not_far.
Qed.

(** * Arc patterns are unsortable *)

Definition holds_no_arc (g : arc_pattern) o lift :=
  negb (any (fun '(its_order, a, b) => same_order its_order o &&& mem a lift &&& mem b lift)
            (arcs (as_pattern g))).

(** No run sorts the pattern while keeping the ends of each arc in different lifts. *)
Definition check_unsortable g :=
  negb (can_sort (holds_no_arc g Position) (holds_no_arc g Value) (entries g)).

Lemma lemma_11_unsortable s t p g :
  is_perm p -> is_perm (entries g) -> check_unsortable g = true ->
  has (forks s t) (start p) (as_pattern g) -> ~ sortable s t p.
Proof.
  intros Hp Hg Hsearch%negb_true_iff%not_true_iff_false [value Hoccurs].
  intros Hrun%(sortable_as_run _ _ _ Hp).
  apply Hsearch, can_sort_true.
  apply (lifts_hold_no_far_pair s t p) in Hrun;
    [| now apply perm_distinct | apply seq_NoDup | now exists []].
  apply (erase_all_but_occurrence value _ _ _ _ _ Hg Hoccurs) in Hrun. revert Hrun.
  set (lined_up o := match o with Position => p | Value => identity p end).
  assert (Harcs : forall o names,
    part_of_lift value (no_far_pair (forks s t o) (lined_up o)) names ->
    holds_no_arc g o names = true).
  { intros o names (lift & Hnear & Hnames). apply negb_true_iff, not_true_iff_false.
    intros ([[its_order a] b] & Harc & Hheld)%any_true.
    apply both_true in Hheld as [[->%same_order_true Ha%mem_true]%both_true Hb%mem_true].
    destruct (Hnear (value a) (value b)) as (Hfirst & Hlast & []); eauto using subseq_in, in_map.
    apply (arcs_are_far _ _ _ _ Hoccurs) in Harc. destruct o; [exact Harc|].
    unfold lined_up, identity in *. rewrite !index_seq by assumption. apply in_seq in Hfirst.
    unfold far_in in Harc. destruct t; simpl in *; lia. }
  apply run_weaken; [apply (Harcs Position) | apply (Harcs Value)].
Qed.
