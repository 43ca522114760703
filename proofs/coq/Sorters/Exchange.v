(** Lemma G5: unless an interval lies on the stack with its least value on top, any good
    arrangement of it does as well.

    Whatever lands on the interval is higher, so no pop takes an entry of the interval together
    with one from above. When its turn comes it holds the largest values, and a good arrangement
    of those can be popped, one block after another. *)
From Coq Require Import Arith Lia List Permutation.
From Forksat Require Import Statement Machine.Appending.
From Forksat.Sorters Require Import Blocks Loop Piles Winning.
Import ListNotations.
Set Default Goal Selector "!".

Section Capacities.
  Variables s t : capacity.

  Lemma pop_block_by_block m input stack blocks : forall n,
    pile blocks -> forallb (within t) (map size blocks) = true ->
    Permutation (all_held blocks) (seq (S m) n) ->
    winning s t m input stack -> winning s t (m + n) input (all_held blocks ++ stack).
  Proof.
    induction blocks as [|b below IH]; intros n Hpile Hfit Hlargest Hwins.
    { apply Permutation_nil in Hlargest. destruct n; [now rewrite Nat.add_0_r | easy]. }
    pose proof Hpile as (Hb & _ & Hbelow). apply andb_prop in Hfit as [Hfits Hfit].
    assert (Hrange : forall x, low b <= x <= high b -> S m <= x < S m + n).
    { intros x Hx. apply (in_shuffled_seq _ _ _ _ Hlargest), in_or_app. left. now apply in_values. }
    pose proof (Hrange (low b)) as Hlow. pose proof (Hrange (high b)) as Hhigh.
    assert (Htop : m + n <= high b).
    { apply (pile_highest _ _ _ Hpile), (in_shuffled_seq _ _ _ _ Hlargest). measure. }
    assert (exists k, n = k + size b /\ low b = S (m + k)) as (k & -> & Hstart).
    { exists (n - size b). measure. }
    rewrite contents_cons in *. unfold values in *. rewrite Hstart in *.
    rewrite <- app_assoc, Nat.add_assoc. apply by_any_pop; [easy |]. apply IH; try easy.
    rewrite seq_app, Permutation_app_comm in Hlargest. now apply Permutation_app_inv_r in Hlargest.
  Qed.

  Variables (least n : nat) (old : list nat) (new : list block) (below : list nat).
  Hypothesis old_is_interval : Permutation old (seq least n).
  Hypothesis old_nonempty : old <> [].
  Hypothesis least_is_buried : hd 0 old <> least.

  Let in_old x := in_shuffled_seq _ _ _ x old_is_interval.

  Lemma top_of_old : least < hd 0 old < least + n.
  Proof. pose proof (proj1 (in_old _) (hd_in 0 old old_nonempty)). lia. Qed.

  (** A pop that reaches the interval starts at its top, and ends with its greatest value. *)
  Lemma pop_reaches_interval m k input above taken stack :
    holds (m + k) input (above ++ old ++ below) -> taken <> [] ->
    seq (S m) k = above ++ taken -> old ++ below = taken ++ stack ->
    above = [] /\ exists m', least = S m' /\ m + k = m' + n.
  Proof.
    intros Hholds Htaken Hload Hold. pose proof top_of_old as Htop.
    symmetry in Hload. apply seq_split in Hload as (Habove & Htaken_seq & Hk).
    pose proof (length_nonempty _ Htaken) as Hlength.
    assert (Hstart : hd 0 old = S m + length above).
    { now rewrite <- (hd_app 0 old below), Hold, hd_app, Htaken_seq, hd_seq. }
    assert (above = []) as ->.
    { apply length_zero_iff_nil. destruct (Nat.eq_0_gt_0_cases (length above)); [easy | exfalso].
      apply holds_distinct, NoDup_right in Hholds. apply (NoDup_apart (hd 0 old - 1) _ _ Hholds).
      - rewrite Habove. apply in_seq. lia.
      - apply in_or_app. left. apply in_old. lia. }
    split; [easy |]. simpl in *.
    assert (Hbounds : forall x, least <= x < least + n -> 1 <= x <= m + k).
    { intros x Hx%in_old. apply (holds_in _ _ _ _ Hholds). auto using in_or_app. }
    enough (m + k < least + n).
    { pose proof (Hbounds least). pose proof (Hbounds (least + n - 1)). exists (least - 1). lia. }
    apply compare_prefixes in Hold as [(more & Hall & _) | (more & _ & Hpart & _)].
    - assert (Hin : In least taken) by (rewrite Hall; apply in_or_app; left; apply in_old; lia).
      rewrite Htaken_seq in Hin. apply in_seq in Hin. lia.
    - apply in_old. rewrite Hpart, Htaken_seq. apply in_or_app. left. apply in_seq. lia.
  Qed.

  Hypothesis new_is_interval : Permutation (all_held new) (seq least n).
  Hypothesis new_is_pile : pile new.
  Hypothesis new_fits : forallb (within t) (map size new) = true.

  Lemma exchange_under m input stack : winning s t m input stack ->
    forall above, stack = above ++ old ++ below ->
    winning s t m input (above ++ all_held new ++ below).
  Proof.
    induction 1 as [| m load input stack Hload Hfits _ IH | m k input stack Hk Hfits Hwins IH];
      intros above Hstack.
    - symmetry in Hstack. apply app_eq_nil in Hstack as [_ Hempty].
      now apply app_nonempty in Hempty.
    - apply by_push; [easy | easy |]. rewrite app_assoc. apply IH. now rewrite Hstack, app_assoc.
    - (* The pop stays above the interval, or its turn has come. *)
      pose proof (by_pop _ _ _ _ _ _ Hk Hfits Hwins) as Hnow. rewrite Hstack in Hnow.
      apply compare_prefixes in Hstack as [(more & -> & Hstack) | (taken & Htaken & Hload & Hold)].
      + rewrite <- app_assoc. apply by_pop; auto.
      + destruct (pop_reaches_interval m k input above taken stack) as (-> & m' & Hleast & Hm);
          eauto using winning_holds.
        rewrite Hm in *. apply pop_block_by_block; [easy | easy | now rewrite <- Hleast |].
        apply (output_loses_nothing _ _ _ n [] old); [now rewrite <- Hleast | easy].
  Qed.

  Lemma exchange m input :
    winning s t m input (old ++ below) -> winning s t m input (all_held new ++ below).
  Proof. intros Hwins. exact (exchange_under _ _ _ Hwins [] eq_refl). Qed.
End Capacities.
