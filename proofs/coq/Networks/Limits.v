(** A state that avoids the invariant is within limits.

    [longest]         a bound on the number of entries. It is [None] in a claim for all lengths
    [proper x]        the entries of [x] are distinct, inside the containers, and within that bound
    [check_limits]    in one container, each permutation that is too long for it contains a listed
                      state, and so does each pattern that it must avoid *)
From Forksat Require Export Networks.Growth Networks.Playing.

Record proper width (longest : capacity) (x : state) := {
  proper_inside : inside width x;
  proper_distinct : NoDup (entries_of width x);
  proper_short : fits longest (entries_of width x)
}.

Lemma after_proper N width rank longest m x taken rest : flows N width rank ->
  can_take N m x taken rest ->
  proper width longest x -> proper width longest (after m taken rest x).
Proof.
  intros Hflows Hcan [Hinside Hdistinct Hshort].
  destruct (after_entries _ _ _ Hflows _ _ _ _ Hcan) as [gone Hsame]. split.
  - apply (after_inside _ _ _ Hflows); [apply Hcan | exact Hinside].
  - rewrite Hsame in Hdistinct. now apply NoDup_right in Hdistinct.
  - destruct longest; simpl in *; [rewrite Hsame, app_length in Hshort; lia | easy].
Qed.

Definition limit_evidence := (growth * list citation)%type.

Section Limits.
  Variables (N : network) (width : nat) (longest : capacity) (listed : list state).

  Definition too_long n := match longest with Some most => most <? n | None => false end.

  Definition check_limits i '((filling, cited) : limit_evidence) :=
    match holds_at_most (limits_of N i) with
    | Some most =>
        too_long (S most)
        ||| check_growth width listed i (fun p _ => length p <=? most) (S most) [] filling
    | None => true
    end &&&
    each_with (fun q citing =>
      too_long (length q) ||| (check_perm q &&& cites width listed (alone i q) citing))
      (must_avoid (limits_of N i)) cited.

  Lemma too_long_true n l : too_long n = true -> fits longest l -> length l < n.
  Proof. unfold too_long. destruct longest; [rewrite Nat.ltb_lt; simpl; lia | easy]. Qed.

  Lemma check_limits_true i evidence x : all_inside width listed -> i < width ->
    check_limits i evidence = true -> proper width longest x -> avoids x listed ->
    allows (limits_of N i) (x i).
  Proof.
    destruct evidence as [filling cited].
    intros Hlisted Hi [Hcapacity Hpatterns]%both_true [_ Hdistinct Hshort] Hx.
    apply (container_subseq _ x) in Hi.
    assert (Hlong : forall n, too_long n = true -> length (x i) < n).
    { intros n Hn. apply subseq_length in Hi. pose proof (too_long_true _ _ Hn Hshort). lia. }
    assert (Hpart : forall q, is_perm q -> contains (x i) q -> avoids (alone i q) listed).
    { intros q Hq Hcontains. now apply (avoids_pattern x), has_alone. }
    split.
    - destruct (holds_at_most _) as [most|]; [|easy]. apply Nat.nlt_ge. intros Hfull.
      apply either_true in Hcapacity as [Hless%Hlong | Hgrowth]; [lia|].
      destruct (contains_some_perm _ _ (subseq_distinct _ _ Hi Hdistinct) Hfull)
        as (q & Hq & Hlength & Hcontains).
      destruct (check_growth_true _ _ _ _ Hlisted _ _ q Hgrowth) as [_ Hfits%Nat.leb_le]; auto; lia.
    - intros q [citing Hq]%(each_with_true _ _ _ Hpatterns) Hcontains.
      apply either_true in Hq as [Hless%Hlong | [Hq%check_perm_true Hcites]%both_true].
      + apply contains_shorter in Hcontains. lia.
      + apply (cites_true _ _ _ _ Hlisted Hcites). auto.
  Qed.
End Limits.
