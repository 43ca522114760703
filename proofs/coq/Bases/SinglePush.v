(** U(1,t) for every t, from U(1,2) and U(1,inf).

    With single pushes, a pop of more than t entries reverses a decreasing sequence. In a reduced
    run a larger entry follows that sequence, which makes the pattern [descent t]. *)
From Forksat Require Export Machine.Erasure Sequences.Existence Sorters.Thirteen.

Definition descent t := rev (seq 1 (t + 1)) ++ [t + 2].

Lemma descent_length t : length (descent t) = t + 2.
Proof. unfold descent. rewrite app_length, rev_length, seq_length. simpl. lia. Qed.

Lemma descent_is_perm t : is_perm (descent t).
Proof.
  apply perm_intro. intros v. rewrite descent_length. unfold descent.
  rewrite in_app_iff, <- in_rev, in_seq. simpl. lia.
Qed.

Lemma wider_pop s t t' p : (forall load, fits t load -> fits t' load) -> sortable s t p ->
  sortable s t' p.
Proof.
  intros Hwider. enough (forall a b c, sorts s t a b c -> sorts s t' a b c) by (red; auto).
  induction 1; auto using sorts.
Qed.

Lemma descent_is_unsortable t : ~ sortable (Some 1) (Some t) (descent t).
Proof.
  assert (Hforced : forall l working w, (forall y, In y (l ++ working) -> y < t + 2) ->
    run_sorts (Some 1) (Some t) w (l ++ [t + 2]) working [] ->
    exists w', run_sorts (Some 1) (Some t) w' [t + 2] (rev l ++ working) []).
  { induction l as [|a l IH]; intros working w Hless; [eauto|].
    destruct w as [|[k | k] w]; [now intros [[=] _] | |].
    - intros ([|? [|]] & rest & Hsame & <- & [? ?] & Hw)%run_sorts_push; try easy.
      injection Hsame as <- <-.
      simpl. rewrite <- app_assoc. apply (IH _ w); [|easy].
      now setoid_rewrite <- Permutation_middle.
    - intros ([|b load] & rest & -> & <- & [? _] & (_ & _ & Hlargest)%run_has_loads)%run_sorts_pop;
        [easy|].
      enough (b < t + 2 /\ t + 2 < b) by lia.
      split; [apply Hless, in_elt | apply Hlargest; auto using in_or_app, in_eq]. }
  intros [w (w' & (rest & _ & _ & Hblocks)%leaves_whole)%Hforced]%sorts_has_run.
  - rewrite rev_involutive in Hblocks.
    destruct (Hblocks (seq 1 (t + 1))) as [Hfits _]; [now exists [], [] | apply ascending_seq|].
    simpl in Hfits. rewrite seq_length in Hfits. lia.
  - intros y. rewrite app_nil_r, <- in_rev, in_seq. lia.
Qed.

Lemma descent_is_sortable t : sortable (Some 1) None (descent t).
Proof.
  assert (Hpushes : forall l input working, sorts (Some 1) None input (rev l ++ working) [] ->
    sorts (Some 1) None (l ++ input) working []).
  { induction l as [|a l IH]; intros input working; [easy|]. simpl. rewrite <- app_assoc.
    intros Hrest%IH. now apply (push _ _ [a]); simpl. }
  apply Hpushes, (push _ _ [t + 2] []), pop, pop, finished; simpl; auto.
  rewrite rev_involutive. change [t + 2] with (seq (t + 2) 1).
  rewrite (seq_join _ _ _ _ (t + 2)) by lia. apply seq_sorted.
Qed.

Lemma long_pop_is_a_descent load run input working : sorting run input working ->
  2 <= length load ->
  In (Popped load) run -> Forall (legal (Some 1) None) (moves run) -> reduced (moves run) ->
  forall seen,
  (forall k rest, moves run = Pop k :: rest -> k = 1)
  \/ (exists z, In z seen /\ forall y, In y working -> y < z) ->
  exists z, ascending (load ++ [z]) /\ subseq (rev load ++ [z]) (rev working ++ seen ++ input).
Proof.
  intros Hrun Hlong.
  induction Hrun as [| first run input working _ _ IH
    | first run input working Hfirst Hup Hless _ IH]; [easy | |];
    intros Hin [Hlegal Hlater]%Forall_cons_iff [Hreduced Hpeak]%reduced_cons seen Hseen.
  - destruct Hin as [| Hin]; [easy|].
    destruct (IH Hin Hlater Hreduced []) as (z & Hz & Hsub);
      [left; intros k rest Hk; apply (Hpeak _ _ _ eq_refl Hk)|].
    exists z. split; [easy|]. destruct first as [|a [|]], Hlegal; try easy. simpl in Hsub.
    rewrite <- app_assoc in Hsub.
    apply (subseq_trans _ _ _ Hsub). auto using subseq_app, subseq_after.
  - rewrite rev_app_distr, <- app_assoc. destruct Hin as [[= ->] | Hin].
    + destruct Hseen as [Hsingle | (z & Hz & Hlarger)]; [specialize (Hsingle _ _ eq_refl); lia|].
      exists z. split.
      * apply rising_app. repeat split; try easy. intros a b Ha [<- | []]. auto using in_or_app.
      * apply subseq_after, subseq_app; auto using subseq_single, in_or_app.
    + rewrite (app_assoc (rev first)). apply IH; try easy. right. exists (hd 0 first).
      apply (hd_in 0) in Hfirst.
      rewrite in_app_iff, <- in_rev. auto using in_or_app.
Qed.

Lemma contains_descent p load z t : is_perm p -> ascending (load ++ [z]) ->
  subseq (rev load ++ [z]) p -> t < length load ->
  contains p (descent t).
Proof.
  intros Hp Hup Hsub Hlong. apply (contains_as_has None None); auto using descent_is_perm.
  set (value v := if v <=? t + 1 then nth (v - 1) load 0 else z).
  assert (Hfirst : map value (seq 1 (t + 1)) = firstn (t + 1) load).
  { apply (nth_ext _ _ (value 0) 0); rewrite map_length, seq_length; [rewrite firstn_length; lia|].
    intros i Hi.
    rewrite map_nth, seq_nth by easy. unfold value.
    rewrite (proj2 (Nat.leb_le _ _)), <- (firstn_skipn (t + 1) load) at 1 by lia.
    rewrite app_nth1 by (rewrite firstn_length; lia). f_equal. lia. }
  assert (Hlast : value (t + 2) = z) by (unfold value; now rewrite (proj2 (Nat.leb_gt _ _)) by lia).
  clearbody value. rewrite <- (firstn_skipn (t + 1) load), <- Hfirst in Hup, Hsub. exists value.
  split; [| |easy].
  - intros []; simpl; auto. unfold descent. rewrite map_app, map_rev. simpl. rewrite Hlast.
    revert Hsub. apply subseq_trans.
    rewrite rev_app_distr. auto using subseq_app, subseq_after.
  - simpl. rewrite descent_length, <- (seq_join 1 (t + 1) (t + 2) 1) by lia.
    apply (rising_map value (fun v => v)).
    revert Hup. apply rising_subseq. rewrite map_app, <- app_assoc. simpl. rewrite Hlast.
    auto using subseq_app, subseq_after.
Qed.

Lemma other_forks s t s' t' w input working output : run_sorts s t w input working output ->
  Forall (legal s' t') w -> run_sorts s' t' w input working output.
Proof.
  revert w input working output.
  apply (run_sorts_induction s t (fun w _ _ _ => Forall _ w -> run_sorts s' t' w _ _ _)).
  - now intros output Hsorted%ascending_sorted.
  - intros load w input working output _ IH [Hm Hw%IH]%Forall_cons_iff. apply run_sorts_push.
    now exists load, input.
  - intros load w input working output _ IH [Hm Hw%IH]%Forall_cons_iff. apply run_sorts_pop.
    now exists load, working.
Qed.

Lemma sortable_or_descent t p : 1 <= t -> is_perm p -> sortable (Some 1) None p ->
  sortable (Some 1) (Some t) p \/ contains p (descent t).
Proof.
  intros Ht Hp [first Hfirst]%sorts_has_run.
  destruct (has_reduced (Some 1) None) with (w := first) as (w & Hreduced & Hserves); try easy.
  apply Hserves in Hfirst as Hw.
  destruct (Forall_Exists_dec _ (legal_dec (Some 1) (Some t)) w) as [Hfits | Hlong].
  { left. now apply (run_sorts_sorts _ _ w), (other_forks (Some 1) None). }
  right. pose proof (run_sorts_shape _ _ _ _ _ _ Hw) as [Hlegal _].
  apply run_has_loads in Hw as [(run & <- & Hrun) _].
  apply Exists_exists in Hlong as (m & Hm & Hlong).
  pose proof (proj1 (Forall_forall _ _) Hlegal _ Hm) as Hok.
  apply in_map_iff in Hm as ([load | load] & <- & Hin); [easy|]. simpl in Hlong, Hok.
  rewrite Nat.leb_le in Hlong.
  destruct (long_pop_is_a_descent load _ _ _ Hrun) with (seen := @nil nat) as (z & Hup & Hsub);
    try (easy || lia).
  - left. intros k rest Hsame. apply first_load in Hrun. destruct run as [|[|top] run]; try easy.
    destruct Hrun as (? & ? & ? & _). now destruct top.
  - apply (contains_descent p load z); easy || lia.
Qed.

Theorem single_push_bases common : is_basis (Some 1) None common ->
  Forall (minimal_unsortable (Some 1) (Some 2)) common ->
  forall t, 2 <= t -> is_basis (Some 1) (Some t) (common ++ [descent t]).
Proof.
  intros Hunlimited Htwo t Ht p. rewrite Forall_forall in Htwo. rewrite in_app_iff.
  assert (Hwider : forall q, sortable (Some 1) (Some t) q -> sortable (Some 1) None q)
    by (intros q; now apply wider_pop).
  pose proof (descent_is_perm t) as Hdescent. split.
  - intros (Hp & Hunsortable & Hsmaller).
    destruct (bool_dec (can_sort (check_fits (Some 1)) (check_fits None) p) true)
      as [Hsorts | Hfails];
      rewrite sortable_by_search in * by easy; [right; left | left; apply Hunlimited; repeat split;
      auto].
    apply (sortable_or_descent t) in Hsorts as [| Hcontains]; [easy | | lia | easy]. symmetry.
    apply (has_whole (forks None None)); [easy.. | now apply contains_as_has|].
    apply Nat.nlt_ge. intros Hshorter. now apply (descent_is_unsortable t), Hsmaller.
  - intros [Hin | [<- | []]].
    + destruct (Htwo _ Hin) as (Hp & _ & Hsmaller).
      apply Hunlimited in Hin as (_ & Hunsortable & _). repeat split; auto.
      intros q Hq Hshorter Hsorts%Hsmaller; [|easy..]. revert Hsorts. apply wider_pop. simpl. lia.
    + repeat split; [easy | apply descent_is_unsortable|]. intros q Hq Hshorter Hcontains.
      destruct (sortable_or_descent t q) as [| (value & [Hparts _ _])%(contains_as_has None None)];
        try (easy || lia).
      * exact (lemma_1_closure _ _ _ _ Hdescent Hq Hcontains (descent_is_sortable t)).
      * specialize (Hparts Input). apply subseq_length in Hparts. simpl in Hparts.
        rewrite map_length in Hparts. lia.
Qed.
