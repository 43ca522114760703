(** The canonical words from each height down to 0, counted by the entries that they push.

    A move followed by a canonical word either is canonical, or begins with exactly one fault. *)
From Forksat Require Export Counting.Ladders Counting.SpareCount Sequences.Words.

Definition moves_to n := map Push (seq 1 n) ++ map Pop (seq 1 n).

Lemma word_is_small s t w : Forall (legal s t) w -> forall h, goes h w 0 ->
  length w <= h + 2 * pushed w /\ forall n, h + pushed w <= n -> incl w (moves_to n).
Proof.
  induction 1 as [|[k | k] w [Hk _] _ IH]; intros h; simpl;
    [now split; [lia|] | intros Hw | intros [Hless Hw]];
    apply IH in Hw as [Hlength Hall]; (split; [lia|]); intros n Hn;
    (apply incl_cons; [|apply Hall; lia]);
    apply in_or_app; [left | right]; apply in_map, in_seq; lia.
Qed.

Section Capacities.
  Variables s t : capacity.

  Definition canonical_from h w := Forall (legal s t) w /\ goes h w 0 /\ canonical s t w.

  Lemma canonical_from_dec h w : {canonical_from h w} + {~ canonical_from h w}.
  Proof.
    unfold canonical_from.
    destruct (Forall_dec _ (legal_dec s t) w), (goes_dec w h 0), (canonical_dec s t w); tauto.
  Qed.

  Definition G h : series := fun n =>
    let all := nodup (list_eq_dec move_eq_dec) (words (moves_to (h + n)) (h + 2 * n)) in
    Z.of_nat (length (filter (fun w => if canonical_from_dec h w then pushed w =? n
    else false) all)).

  Lemma G_generates h : generates pushed (canonical_from h) (G h).
  Proof.
    intros n. apply tally_filter; [apply NoDup_nodup|]. intros w. rewrite nodup_In.
    destruct (canonical_from_dec h w) as [Hw|]; [|easy]. rewrite Nat.eqb_eq. split; [|easy].
    intros [_ <-]. split; [|easy].
    destruct Hw as (Hlegal & [Hlength Hall]%(word_is_small s t _ Hlegal) & _). apply in_words; auto.
  Qed.

  (** The words that are canonical but for their start. *)
  Definition nearly h w := Forall (legal s t) w /\ goes h w 0 /\ canonical s t (tl w).

  (** The lifts of [j] entries by [other] that a lift of [k + j] by [c] can meet at a peak. *)
  Definition meets c other k j := (1 <=? j) && lifts c (k + j) && lifts other j.
  Definition overlaps c other k : series := fun j => if meets c other k j then 1%Z else 0%Z.

  Lemma weight_split c other k : weight c other k == when (lifts c k) - overlaps c other k.
  Proof.
    intros [|j]; unfold weight, minus, overlaps, meets; simpl.
    - rewrite Nat.add_0_r, lifts_nothing. now destruct (lifts c k).
    - now destruct (_ && _).
  Qed.

  Lemma meets_true c other k j : meets c other k j = true <-> 1 <= j /\ lifts c (k + j) = true
    /\ lifts other j = true.
  Proof. unfold meets. rewrite !andb_true_iff, Nat.leb_le. tauto. Qed.

  Variable h : nat.

  (** * Those words by their first move *)

  Lemma by_first_move : generates pushed (nearly h)
    (when (h =? 0) * #1 + (by_powers (fun k => when (lifts s k) * G (h + k)) + sum_to h (fun k =>
    when (lifts t k) * G (h - k))))%series.
  Proof.
    pose proof (generates_when _ (h =? 0) _ _ (generates_only pushed [] eq_refl)) as Hempty.
    pose proof (generates_by_powers _ _ _ (fun k =>
      generates_when _ (lifts s k) _ _ (G_generates (h + k)))) as Hpush.
    pose proof (generates_sum_to _ h _ _ (fun k =>
      generates_when _ (lifts t k) _ _ (G_generates (h - k)))) as Hpop.
    apply (generates_image _ pushed (fun '(k, w) => Push k :: w)) in Hpush;
      [|now intros [] | intros [] []; congruence].
    apply (generates_image _ pushed (fun '(k, w) => Pop k :: w)) in Hpop;
      [|now intros [] | intros [] []; congruence].
    eapply generates_ext;
      [eapply (generates_union _ _ _ _ _ Hempty); [apply (generates_union _ _ _ _ _ Hpush Hpop)|]|].
    - now intros ? ([] & <- & _) ([] & [=] & _).
    - now intros ? [_ <-] [([] & [=] & _) | ([] & [=] & _)].
    - intros w. unfold nearly, image, canonical_from. rewrite Nat.eqb_eq. split.
      + intros ([|[k | k] rest Hk Hrest] & Hgoes & Hw); [now left | right; left | right; right];
          exists (k, rest); simpl in *; tauto.
      + intros [[-> <-] | [([k rest] & <- & Hrest) | ([k rest] & <- & Hrest)]];
          rewrite ?Forall_cons_iff; simpl; now intuition.
  Qed.

  (** * The same words by their fault *)

  Definition at_peak w := exists a b rest, w = Push a :: Pop b :: rest
    /\ legal s t (Push a) /\ legal s t (Pop b) /\ 2 < a + b /\ b <= h + a
    /\ canonical_from (h + a - b) rest.

  Lemma peaks_are_counted : generates pushed at_peak
    (by_powers (fun k => overlaps s t k * G (h + k))
     + (flat_peaks s t * G h + sum_to h (fun k => overlaps t s k * G (h - k))))%series.
  Proof.
    pose proof (fun test k => generates_pairs _ _ _ _ _ _ (generates_numbers test) (G_generates k))
      as Hpeak.
    pose proof (generates_by_powers _ _ _ (fun k => Hpeak (meets s t k) (h + k))) as Hup.
    pose proof (Hpeak (fits_both s t) h) as Hflat.
    pose proof (generates_sum_to _ h _ _ (fun k => Hpeak (meets t s k) (h - k))) as Hdown.
    apply (generates_image _ pushed (fun '(k, (j, w)) => Push (k + j) :: Pop j :: w)) in Hup;
      [|intros (k & j & w); simpl; lia | intros (k & j & w) (k' & j' & w') _ _ [= Hk -> ->];
      f_equal; lia].
    apply (generates_image _ pushed (fun '(j, w) => Push j :: Pop j :: w)) in Hflat;
      [|now intros [] | intros [] []; congruence].
    apply (generates_image _ pushed (fun '(k, (j, w)) => Push j :: Pop (k + j) :: w)) in Hdown;
      [|now intros (k & j & w) | intros (k & j & w) (k' & j' & w') _ _ [= -> Hk ->]; f_equal; lia].
    eapply generates_ext;
      [eapply (generates_union _ _ _ _ _ Hup); [apply (generates_union _ _ _ _ _ Hflat Hdown)|]|].
    - intros ? ([j w] & <- & _) ((k & j' & w') & [= -> Hk _] & Hpositive & _). lia.
    - intros ? ((k & j & w) & <- & Hk & _) [([] & [= ? ? _] & _)
        | ((k' & j' & w') & [= ? ? _] & _)]; lia.
    - intros w. split.
      + intros (a & b & rest & -> & [Ha Hs] & [Hb Ht] & Hwide & Hroom & Hrest).
        destruct (Nat.lt_trichotomy b a) as [Hless | [-> | Hmore]];
          [left | right; left | right; right].
        * exists (a - b, (b, rest)). rewrite meets_true, Nat.sub_add, Nat.add_sub_assoc by lia.
          intuition lia.
        * exists (a, rest). rewrite fits_both_true, Nat.add_sub in *. intuition lia.
        * exists (b - a, (a, rest)). rewrite meets_true, Nat.sub_add by lia.
          replace (h - (b - a)) with (h + a - b) by lia. intuition lia.
      + intros [((k & j & rest) & <- & Hk & Hj%meets_true & Hrest)
          | [([j rest] & <- & Hj%fits_both_true & Hrest)
          | ((k & j & rest) & <- & Hk & Hj%meets_true & Hrest)]]; do 3 eexists; (split;
            [reflexivity|]); simpl;
          do 4 (split; [intuition lia|]); (eapply eq_ind with (P := fun k => canonical_from k rest);
          [exact Hrest | lia]).
  Qed.

  Definition at_spare w := exists up inner down rest, w = around up inner down ++ rest
    /\ spare s t up down /\ canonical_from 0 inner /\ inner <> [] /\ canonical_from h rest.

  Lemma spares_around_are_counted :
    generates pushed at_spare (spare_rise_falls s t * (G 0 - #1) * G h).
  Proof.
    assert (Hinner : generates pushed (fun w => canonical_from 0 w /\ [] <> w) (G 0 - #1)).
    { apply generates_others;
        [apply G_generates | now repeat split | easy | apply list_eq_dec, move_eq_dec]. }
    pose proof (generates_pairs _ _ _ _ _ _ (generates_pairs _ _ _ _ _ _ (spares_are_counted s t)
      Hinner) (G_generates h)) as Hall.
    apply (generates_image _ pushed (fun '(up, down, inner, rest) => around up inner down ++ rest))
      in Hall.
    - apply (generates_ext _ _ _ _ Hall). intros w. split.
      + intros (up & inner & down & rest & -> & Hparts). exists (up, down, inner, rest). intuition.
      + intros ([[[up down] inner] rest] & <- & Hparts). exists up, inner, down, rest. intuition.
    - intros [[[up down] inner] rest] _. now rewrite pushed_app, pushed_around.
    - intros [[[up down] inner] rest] [[[up' down'] inner'] rest'] (([Hshape _]%spare_is_rise_fall &
        (_ & ? & _) & ?) & _).
      intros (([Hshape' _]%spare_is_rise_fall & (_ & ? & _) & ?) & _) (-> & -> & ->
        & ->)%around_parses_once; auto.
  Qed.

  Lemma nearly_at_peak a b rest : nearly h (Push a :: Pop b :: rest) <->
    legal s t (Push a) /\ legal s t (Pop b) /\ b <= h + a /\ canonical_from (h + a - b) rest.
  Proof.
    unfold nearly, canonical_from. cbn [tl goes]. rewrite !Forall_cons_iff, canonical_pop. tauto.
  Qed.

  Lemma nearly_at_spare up inner down rest : spare s t up down -> goes 0 inner 0 -> inner <> [] ->
    nearly h (around up inner down ++ rest) <-> canonical_from 0 inner /\ canonical_from h rest.
  Proof.
    intros (Hshape & Hs & Ht & _)%spare_is_rise_fall Hinner Hfull.
    pose proof Hshape as ((Hup & Hdown & Htotal) & _).
    unfold nearly, canonical_from.
    rewrite Forall_app, legal_around, goes_balanced, canonical_after_first by auto
      using around_balanced.
    tauto.
  Qed.

  Lemma by_fault w : nearly h w <-> canonical_from h w \/ at_peak w \/ at_spare w.
  Proof.
    split.
    - intros Hw. destruct (faulty_dec s t w) as [[Hpeak | Hspare]%faulty_cases | Hsound];
        [right; left | right; right | left].
      + destruct Hpeak as (a & b & rest & -> & Hwide). apply nearly_at_peak in Hw.
        exists a, b, rest. tauto.
      + destruct Hspare as (up & inner & down & rest & -> & Hspare & Hinner & Hfull).
        apply nearly_at_spare in Hw; [|easy..]. exists up, inner, down, rest. tauto.
      + unfold nearly, canonical_from in *. destruct w; simpl in *; tauto.
    - intros [Hw | [(a & b & rest & -> & Hparts) | (up & inner & down & rest & ->
        & Hspare & Hinner & Hfull & Hrest)]].
      + unfold nearly, canonical_from in *. destruct w; simpl in *; tauto.
      + apply nearly_at_peak. tauto.
      + apply nearly_at_spare; try easy. apply Hinner.
  Qed.

  Lemma both_counts_agree :
    G h + (by_powers (fun k => overlaps s t k * G (h + k))
           + (flat_peaks s t * G h + sum_to h (fun k => overlaps t s k * G (h - k)))
           + spare_rise_falls s t * (G 0 - #1) * G h)
    == when (h =? 0) * #1
       + (by_powers (fun k => when (lifts s k) * G (h + k)) + sum_to h (fun k =>
       when (lifts t k) * G (h - k))).
  Proof.
    symmetry. eapply (generates_unique _ _ _ _ _ by_first_move); [|exact by_fault].
    apply (generates_union _ _ _ _ _ (G_generates h)).
    - apply (generates_union _ _ _ _ _ peaks_are_counted spares_around_are_counted).
      intros ? (a & b & rest & -> & _ & [Hb _] & _) (up & inner & down & more & Hsame%eq_sym &
        Hspare & (_ & Hinner & _) & Hfull & _).
      apply around_is_no_peak in Hsame; [|easy..].
      now apply spare_is_rise_fall in Hspare as ((_ & [] & _) & _).
    - intros w (_ & _ & Hw) Hfault. assert (Hfaulty : faulty s t w).
      { apply faulty_cases.
        destruct Hfault
          as [(a & b & rest & Hparts) | (up & inner & down & rest & ? & ? & (_ & ? & _) & ? & _)];
          [left; exists a, b, rest; tauto | eauto 10]. }
      destruct w; [|now destruct Hw].
      destruct Hfaulty as (f & rest & [|up inner down _ _ Hfull] & Hempty); [easy|].
      now apply eq_sym, app_eq_nil, proj1, around_nonempty in Hempty.
  Qed.
End Capacities.

Theorem canonical_words_recur s t : recurrence s t (G s t).
Proof.
  intros h. apply (subtracting #1 (both_counts_agree s t h)). unfold level.
  rewrite (by_powers_linear (#0 - #1) (fun k => weight s t k * _)%series (fun k =>
    overlaps s t k * G s t (h + k))%series
    (fun k => when (lifts s k) * G s t (h + k))%series) by (intros k _; rewrite weight_split; ring).
  enough (Hdown : descents (weight t s) (G s t) 0 h
    == sum_to h (fun k => when (lifts t k) * G s t (h - k))
    - sum_to h (fun k => overlaps t s k * G s t (h - k))) by (rewrite Hdown; ring).
  intros n. unfold descents, sum_to, minus. rewrite <- sum_minus. apply sum_ext. intros k _.
  rewrite Nat.add_0_r.
  enough (Hterm : weight t s k * G s t (h - k)
    == when (lifts t k) * G s t (h - k) - overlaps t s k * G s t (h - k)) by apply Hterm.
  rewrite weight_split. ring.
Qed.
