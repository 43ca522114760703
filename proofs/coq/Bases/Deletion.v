(** One-point deletions: remove a value, and close the gap that it leaves.

    An occurrence that misses the value survives, if its arcs are still far. So a permutation is
    minimal unsortable as soon as each of its one-point deletions is sortable. *)
From Forksat Require Export Machine.Erasure.

Definition close (gone v : nat) := if v <? gone then v else pred v.
Definition delete gone p := map (close gone) (filter (fun v => negb (v =? gone)) p).

Lemma close_cases gone v : v < gone /\ close gone v = v \/ gone <= v /\ close gone v = v - 1.
Proof. unfold close. destruct (Nat.ltb_spec v gone); lia. Qed.

Lemma filter_absent gone l : ~ In gone l -> filter (fun v => negb (v =? gone)) l = l.
Proof.
  induction l as [|u l IH]; simpl; intros Habsent; [reflexivity|].
  destruct (Nat.eqb_spec u gone); simpl; [|rewrite IH]; tauto.
Qed.

Section Deletion.
  Variables (p : list nat) (gone : nat).
  Hypotheses (Hp : is_perm p) (Hgone : In gone p).

  Lemma delete_cut : exists front back,
    p = front ++ gone :: back /\ ~ In gone (front ++ back)
    /\ delete gone p = map (close gone) (front ++ back).
  Proof.
    destruct (in_split _ _ Hgone) as (front & back & Hcut). exists front, back.
    pose proof (perm_distinct p Hp) as Hdistinct. rewrite Hcut in Hdistinct |- *.
    apply NoDup_remove_2 in Hdistinct. repeat split; [exact Hdistinct|].
    rewrite <- (filter_absent _ _ Hdistinct). unfold delete. rewrite !filter_app. simpl.
    now rewrite Nat.eqb_refl.
  Qed.

  Lemma delete_length : S (length (delete gone p)) = length p.
  Proof.
    destruct delete_cut as (front & back & Hcut & _ & ->).
    rewrite Hcut, map_length, !app_length. simpl. lia.
  Qed.

  Lemma in_delete v : In v p -> v <> gone -> In (close gone v) (delete gone p).
  Proof. intros Hv Hother%Nat.eqb_neq. apply in_map, filter_In. now rewrite Hother. Qed.

  Let reopen v := if v <? gone then v else S v.

  Lemma delete_is_perm : is_perm (delete gone p).
  Proof.
    apply perm_intro. intros v Hv. pose proof delete_length as Hlength.
    pose proof (close_cases gone (reopen v)) as Hclose. unfold reopen in Hclose.
    replace v with (close gone (reopen v)); unfold reopen.
    - apply in_delete; rewrite ?perm_in by exact Hp; destruct (Nat.ltb_spec v gone); lia.
    - destruct (Nat.ltb_spec v gone); lia.
  Qed.

  Lemma contains_deletion : contains p (delete gone p).
  Proof.
    apply (contains_as_has None None); auto using delete_is_perm.
    exists reopen. split; [intros []; simpl; auto | | easy].
    - unfold delete. rewrite map_map, (map_ext_in _ (fun v => v)), map_id; [apply filter_subseq|].
      intros v [_ Hother%negb_true_iff%Nat.eqb_neq]%filter_In. pose proof (close_cases gone v).
      unfold reopen. destruct (Nat.ltb_spec (close gone v) gone); lia.
    - apply rising_seq. intros a b _ Hab _. unfold reopen.
      destruct (Nat.ltb_spec a gone), (Nat.ltb_spec b gone); lia.
  Qed.

  (** A deletion closes one gap in each order. *)
  Lemma coordinate_after_deletion o v : In v p -> v <> gone ->
    coordinate (start (delete gone p)) o (close gone v)
    = close (coordinate (start p) o gone) (coordinate (start p) o v).
  Proof.
    intros Hv Hother. destruct o; [|reflexivity].
    cbn [coordinate all_entries start stack load input app].
    pose proof (perm_distinct p Hp) as Hdistinct.
    destruct delete_cut as (front & back & Hcut & Habsent & ->). rewrite Hcut in Hv, Hdistinct |- *.
    rewrite index_map.
    - rewrite (index_back gone) by auto using in_eq. cbn [index]. rewrite Nat.eqb_refl.
      apply in_app_or in Hv as [Hfront | [-> | Hback]]; [|easy|].
      + rewrite !index_front by exact Hfront. apply index_lt in Hfront.
        pose proof (close_cases (length front + 0) (index v front)). lia.
      + rewrite !index_back by eauto using in_cons, NoDup_remove_1. cbn [index].
        destruct (Nat.eqb_spec gone v); [congruence|].
        pose proof (close_cases (length front + 0) (length front + S (index v back))). lia.
    - intros u Hu. assert (u <> gone) by congruence.
      pose proof (close_cases gone u). pose proof (close_cases gone v). lia.
  Qed.

  Lemma occurrence_survives c g value :
    well_formed g -> occurs c (start p) (as_pattern g) value -> ~ In gone (map value (entries g)) ->
    (forall o a b, In (o, a, b) (arcs (as_pattern g)) ->
       let after v := close (coordinate (start p) o gone) (coordinate (start p) o v) in
       far (c o) (after (value a)) (after (value b))) ->
    has c (start (delete gone p)) (as_pattern g).
  Proof.
    intros Hg Hoccurs Hmissed Hstill_far. pose proof (occurs_at_start _ _ _ _ Hoccurs) as Hsub.
    assert (Hkept : forall a, In a (entries g) -> In (value a) p /\ value a <> gone).
    { intros a Ha%(in_map value). split; [eauto using subseq_in | congruence]. }
    exists (fun a => close gone (value a)). split.
    - intros []; simpl; auto. rewrite <- map_map, <- (filter_absent _ _ Hmissed).
      now apply subseq_map, subseq_filter.
    - apply (rising_change _ _ _ (values_match _ _ _ _ Hoccurs)).
      intros a b Ha Hb. apply (Permutation_in _ (Permutation_sym (proj1 Hg))), Hkept in Ha, Hb.
      pose proof (close_cases gone (value a)). pose proof (close_cases gone (value b)). lia.
    - intros o a b Harc. destruct (arc_ends _ _ _ _ Hg Harc) as [Ha%Hkept Hb%Hkept].
      unfold far_in. rewrite !coordinate_after_deletion by tauto. now apply Hstill_far.
  Qed.
End Deletion.

Lemma shorter_list_misses (p kept : list nat) :
  NoDup p -> length kept < length p -> exists v, In v p /\ ~ In v kept.
Proof.
  intros Hp Hshorter. apply Exists_exists, neg_Forall_Exists_neg.
  - intros v. apply in_dec, Nat.eq_dec.
  - intros Hall%incl_Forall_in_iff%(NoDup_incl_length Hp). lia.
Qed.

Lemma minimal_by_deletions s t p :
  minimal_unsortable s t p <->
  is_perm p /\ ~ sortable s t p /\ forall v, In v p -> sortable s t (delete v p).
Proof.
  split; intros (Hp & Hunsortable & Hminimal); repeat split; auto.
  - intros v Hv. apply Hminimal; auto using delete_is_perm, contains_deletion.
    rewrite <- (delete_length p v); auto.
  - intros q Hq Hshorter [value Hoccurs]%(contains_as_has s t); [|assumption..].
    destruct (shorter_list_misses p (map value q)) as (v & Hv & Hmissed);
      rewrite ?map_length; auto using perm_distinct.
    apply (lemma_1_closure s t (delete v p)); auto using delete_is_perm.
    apply (contains_as_has s t); auto using delete_is_perm.
    now apply (occurrence_survives p v Hp Hv _ _ value (no_arcs_well_formed q Hq)).
Qed.
