(** The series [spare_rise_falls] counts the spare rise-falls by size. *)
From Forksat Require Export Counting.Tally Sequences.Spares.

Lemma compositions_tally m :
  tally (fun sizes => positive sizes /\ total sizes = S m) (2 ^ Z.of_nat m).
Proof.
  eapply tally_ext; [|intros sizes; symmetry; apply in_compositions].
  induction m as [|m IH]; [apply (tally_one _ [1]); simpl; tauto|].
  rewrite Nat2Z.inj_succ, Z.pow_succ_r, <- Z.add_diag by lia.
  eapply tally_ext; [apply tally_union | intros sizes; apply in_app_iff].
  - apply (tally_image (cons 1) _ _ _ IH); [congruence | intros sizes; apply in_map_iff].
  - eapply (tally_image _ _ _ _ IH); [|intros sizes; apply in_map_iff].
    intros [|a l] [|b r] [_ Hl]%in_compositions [_ Hr]%in_compositions; simpl; congruence || easy.
  - intros ? (l & <- & _)%in_map_iff (r & [= Hfirst _] & [Hr Htotal]%in_compositions)%in_map_iff.
    destruct Hr; simpl in *; lia.
Qed.

Lemma tally_parts {A} (P Q : A -> Prop) test (all part : Z) : tally P all ->
  tally (fun a => P a /\ test a = false) part -> (forall a, Q a <-> P a /\ test a = true) ->
  tally Q (all - part).
Proof.
  intros Hall Hpart HQ. pose proof Hall as (l & Hl & _ & Hmembers).
  eassert (Hrest : tally Q _) by (apply (tally_filter _ l test Hl); intros a; now rewrite Hmembers).
  erewrite (tally_unique _ all _ Hall), Z.add_simpl_r; [exact Hrest|].
  eapply tally_ext; [apply (tally_union _ _ _ _ Hrest Hpart)|]; intros a; cbv beta; rewrite HQ;
    destruct (test a); now intuition.
Qed.

Lemma long_compositions_tally m : 1 <= m ->
  tally (fun sizes => In sizes (long_compositions m)) (2 ^ (Z.of_nat m - 1) - Z.of_nat m).
Proof.
  destruct m as [|m]; [easy|]. intros _. replace (Z.of_nat (S m) - 1)%Z with (Z.of_nat m) by lia.
  apply (tally_parts _ _ (fun sizes => 3 <=? length sizes) _ _ (compositions_tally m)).
  - apply (tally_image (halves (S m)) _ _ _ (tally_below (S m))); [apply halves_injective|].
    intros sizes. rewrite Nat.leb_gt. split.
    + intros [[Hsizes Htotal] Hshort]. rewrite <- Htotal.
      destruct (as_halves sizes) as (a & Ha & Hsame);
        [easy | destruct sizes; simpl in *; lia | eauto].
    + intros (a & <- & Ha). pose proof (halves_length (S m) a).
      auto using halves_positive, halves_total with arith.
  - intros sizes. unfold long_compositions. now rewrite filter_In, in_compositions.
Qed.

Lemma rotations_distinct s t m : NoDup (rotations s t m).
Proof. apply NoDup_filter, NoDup_pairs; apply NoDup_filter, seq_NoDup. Qed.

Lemma spare_rotations_unfold s t m : spare_rotations s t m =
  length (rotations s t m) - length (nodup Nat.eq_dec (map (shift m) (rotations s t m))).
Proof.
  unfold spare_rotations. cbv zeta.
  change (map _ (list_prod ?l ?r)) with (map (shift m) (list_prod l r)).
  replace (filter (Nat.ltb 0) _) with (map (shift m) (rotations s t m)); [now rewrite map_length|].
  unfold rotations. induction (list_prod _ _) as [|r rest IH]; [easy|]. simpl.
  destruct (0 <? shift m r); simpl; congruence.
Qed.

Lemma rank_injective s t m r r' : In r (rotations s t m) -> In r' (rotations s t m) ->
  shift m r = shift m r' -> rank m r = rank m r' -> r = r'.
Proof.
  destruct r as [a b], r' as [a' b'].
  intros (Ha & Hb & _)%in_rotations (Ha' & Hb' & _)%in_rotations Hshift Hrank.
  pose proof (shift_cases m a b Ha Hb). pose proof (shift_cases m a' b' Ha' Hb').
  assert (a = a'); [|f_equal; lia]. simpl in Hrank.
  destruct (Nat.eqb_spec a 0), (Nat.eqb_spec a' 0), (b =? 0), (b' =? 0); lia.
Qed.

Lemma spare_rotations_tally s t m :
  tally (fun r =>
  In r (filter (has_better s t m) (rotations s t m))) (Z.of_nat (spare_rotations s t m)).
Proof.
  pose proof (rotations_distinct s t m) as Hdistinct.
  eassert (Hbest : tally (fun r => In r (rotations s t m) /\ has_better s t m r = false) _).
  { apply (tally_filter _ _ (fun r => negb (has_better s t m r)) Hdistinct). intros r.
    now rewrite negb_true_iff. }
  rewrite spare_rotations_unfold. set (shifts := nodup _ _).
  enough (Hshifts :
    Z.of_nat (length shifts) = Z.of_nat
    (length (filter (fun r => negb (has_better s t m r)) (rotations s t m)))).
  { rewrite Nat2Z.inj_sub, Hshifts by (apply Nat2Z.inj in Hshifts as ->; apply filter_shorter).
    apply (tally_parts _ _ _ _ _ (tally_list _ Hdistinct) Hbest). intros r. apply filter_In. }
  apply (tally_unique _ _ _ (tally_list shifts (NoDup_nodup _ _))),
    (tally_image (shift m) _ _ _ Hbest).
  - intros r r' [Hr Hnone%not_true_iff_false] [Hr' Hnone'%not_true_iff_false] Hsame.
    apply (rank_injective s t m); try easy. rewrite has_better_true in *.
    apply Nat.le_antisymm; apply Nat.nlt_ge; eauto 6.
  - intros d. unfold shifts. rewrite nodup_In, in_map_iff.
    split; [|intros (r & Hd & Hr & _); eauto].
    intros (r & <- & (best & Hin & Hshift & Hnone)%best_rotation). eauto.
Qed.

Theorem spares_are_counted s t :
  generates (fun '(up, _) => total up) (fun '(up, down) =>
  spare s t up down) (spare_rise_falls s t).
Proof.
  intros m.
  apply (tally_ext (fun pair => In pair (spares s t m)));
    [|intros [up down]; now rewrite in_spares].
  eapply tally_ext; [apply tally_union | intros pair; apply in_app_iff]; unfold flat_peaks.
  - destruct (fits_both s t m) eqn:Hfits; [|now apply tally_none].
    apply fits_both_true in Hfits as [Hm _].
    rewrite Z.mul_1_l, Z.add_comm.
    eapply (tally_image (pair [m])); [| congruence | intros both; apply in_map_iff].
    apply (tally_union (eq [m])); [now apply (tally_one _ [m]) | apply long_compositions_tally;
      lia|].
    intros ? <- Hlong%in_long_compositions; simpl in *; lia.
  - eapply (tally_image _ _ _ _ (spare_rotations_tally s t m)); [|intros pair; apply in_map_iff].
    intros [a b] [a' b'] [Hr%in_rotations _]%filter_In [Hr'%in_rotations _]%filter_In [= Hup Hdown].
    f_equal; now apply (halves_injective m).
  - destruct (fits_both s t m); [|easy].
    intros ? (down & <- & Hdown)%in_map_iff ([a b] & [= Hup <-] &
      [(Ha & Hb & Hother & _)%in_rotations _]%filter_In)%in_map_iff.
    destruct Hdown as [Hflat | Hlong%in_long_compositions];
      [|pose proof (halves_length m b); lia | lia].
    apply Hother, (halves_injective m); congruence.
Qed.

(** * Where a fork is finite, and where neither is *)

Lemma no_spares_past s t most m : s = Some most \/ t = Some most -> 2 * most < m ->
  spare_rise_falls s t m = 0%Z.
Proof.
  intros Hfinite Hlarge. apply (tally_unique _ _ _ (spares_are_counted s t m)), tally_none.
  assert (Hshort : forall sizes, fit (Some most) sizes -> length sizes <= 2 -> total sizes <> m).
  { intros ? [|a ? Ha%Nat.leb_le [|b [|] Hb%Nat.leb_le _]]; simpl; lia. }
  intros [up down] [Hspare Hm].
  pose proof (spare_is_rise_fall _ _ _ _ Hspare) as (((_ & _ & Htotal) & _) & Hup & Hdown & _).
  destruct Hspare as [k Hfits%fits_both_true | sizes Hfits%fits_both_true _ _ | k r].
  1, 2: destruct Hfinite; subst s || subst t; simpl in *; rewrite Nat.leb_le in Hfits; lia.
  destruct Hfinite; subst s || subst t; [apply (Hshort _ Hup) | apply (Hshort _ Hdown)];
    auto using halves_length. lia.
Qed.

Lemma unlimited_rotations m : spare_rotations None None m = (m - 1) * (m - 1).
Proof.
  assert (Hall : forall a b, In (a, b) (rotations None None m) <-> a < m /\ b < m /\ a <> b).
  { intros a b. rewrite in_rotations. pose proof (fit_parts None). intuition. }
  assert (Hcount : Z.of_nat (length (rotations None None m)) = (Z.of_nat m * Z.of_nat (m - 1))%Z).
  { apply (tally_unique _ _ _ (tally_list _ (rotations_distinct _ _ _))).
    apply (tally_image (fun '(a, b) => (a, if lt_dec b a then b else S b)) _ _ _
      (tally_pairs _ _ _ _ (tally_below m) (tally_below (m - 1)))).
    - intros [a b] [a' b'] _ _ [= <- Hsame]. f_equal. destruct (lt_dec b a), (lt_dec b' a); lia.
    - intros [a b]. rewrite Hall.
      split; [|intros ([a' b'] & [= <- <-] & Hless); simpl in *; destruct lt_dec; lia].
      intros Hab.
      destruct (lt_dec b a); [exists (a, b) | exists (a, b - 1)]; simpl; destruct lt_dec;
        (split; [f_equal|]); lia. }
  assert (Hshifts : Z.of_nat (length (nodup Nat.eq_dec (map (shift m) (rotations None None m)))) =
    Z.of_nat (m - 1)).
  { apply (tally_unique _ _ _ (tally_list _ (NoDup_nodup _ _))),
      (tally_image S _ _ _ (tally_below (m - 1))); [lia|].
    intros d. rewrite nodup_In, in_map_iff. split.
    - intros ([a b] & <- & Hab%Hall). pose proof (shift_cases m a b). exists (shift m (a, b) - 1).
      lia.
    - intros (i & <- & Hi). exists (S i, 0). rewrite Hall. pose proof (shift_cases m (S i) 0).
      lia. }
  rewrite spare_rotations_unfold. nia.
Qed.
