(** A permutation has only one canonical run.

    Where two reduced runs differ, they hold markings with the same effect and different first
    pushes. If both are canonical, their lowest rise-falls are chosen ones, so that cannot be. *)
From Forksat Require Export Sequences.Differences.

Notation sizes := (map (@length nat)).

Lemma total_sizes loads : total (sizes loads) = length (concat loads).
Proof. induction loads; simpl; rewrite ?app_length; lia. Qed.

Lemma rev_concat (loads : list (list nat)) : rev (concat loads) = concat (map (@rev _) (rev loads)).
Proof.
  induction loads as [|load loads IH]; [easy|]. simpl.
  rewrite rev_app_distr, IH, map_app, concat_app.
  simpl. now rewrite app_nil_r.
Qed.

Lemma concat_rev (loads : list (list nat)) : Permutation (concat (rev loads)) (concat loads).
Proof.
  induction loads as [|load loads IH]; [easy|]. simpl. rewrite concat_app, IH. simpl.
  rewrite app_nil_r. apply Permutation_app_comm.
Qed.

Lemma rise_as_word U run : holds_rise U run -> exists front inner down back,
  moves run = front ++ around (sizes U) inner down ++ back /\ goes 0 inner 0 /\ inner <> []
  /\ total (sizes U) = total down
  /\ let output := flip down (flip (sizes U) (concat U)) in
  ascending output /\ Permutation output (concat U).
Proof.
  intros (front & inner & V & back & -> & Hinner & Hfull & Hsame & _ & Hsorted).
  exists (moves front), (moves inner), (sizes (rev V)), (moves back). split; [|split; [easy|]].
  { rewrite around_app, <- map_rev, rev_involutive, !moves_app. unfold moves.
    now rewrite !map_map. }
  split; [now destruct inner|].
  split; [now rewrite !total_sizes, (concat_rev V), Hsame, concat_rev|].
  replace (flip _ _) with (concat (rev V));
    [split; [easy|]; now rewrite concat_rev, Hsame, concat_rev|].
  rewrite flip_blocks, <- (rev_involutive U), <- rev_concat, <- Hsame, rev_concat.
  rewrite <- (map_ext _ _ (@rev_length nat)), <- (map_map (@rev _) (@length _)), flip_blocks,
    map_map.
  now rewrite (map_ext _ _ (@rev_involutive nat)), map_id.
Qed.

Section Capacities.
  Variables s t : capacity.

  Lemma lowest_is_chosen front up inner down back : let w := front ++ around up inner down
    ++ back in
    Forall (legal s t) w -> canonical s t w -> total up = total down -> up <> [] ->
    goes 0 inner 0 -> inner <> [] ->
    exists up1 up2 down1 down2, up = up1 ++ up2 /\ down = down1 ++ down2 /\ total up2 = total down2
      /\ rise_fall up1 down1 /\ fit s up1 /\ fit t down1 /\ ~ spare s t up1 down1.
  Proof.
    intros w [_ [([Hup Hs] & _ & Hdown & Ht)%legal_around _]%Forall_app]%Forall_app
      Hw%canonical_suffix Htotal Hsome Hinner Hfull.
    destruct (lowest_rise_fall up down) as (up1 & up2 & down1 & down2 & -> & ->
      & Hshape & _ & _ & Hrest); [easy..|].
    exists up1, up2, down1, down2. apply Forall_app in Hs as [Hs _], Ht as [Ht _].
    rewrite around_nested in Hw.
    apply canonical_around in Hw as [Hchosen _]; auto 8 using around_balanced, around_nonempty.
  Qed.

  Lemma same_first_push run run' U U' :
    Forall (legal s t) (moves run) -> canonical s t (moves run) -> holds_rise U run ->
    Forall (legal s t) (moves run') -> canonical s t (moves run') -> holds_rise U' run' ->
    concat U = concat U' -> concat U <> [] -> hd 0 (sizes U) = hd 0 (sizes U').
  Proof.
    intros Hlegal Hw (front & inner & down & back & Hword & Hinner & Hfull & Htotal & Hsorted &
      Hall)%rise_as_word.
    intros Hlegal' Hw' (front' & inner' & down' & back' & Hword' & Hinner' & Hfull' & Htotal' &
      Hsorted' & Hall')%rise_as_word.
    intros Hsame Hsome. rewrite Hword in Hlegal, Hw. rewrite Hword' in Hlegal', Hw'.
    assert (Halike : alike (sizes U) down (sizes U') down').
    { rewrite <- Hsame in *.
      apply (flips_alike _ _ _ _ (concat U)); rewrite ?total_sizes in *; try congruence.
      - rewrite <- Hall. now apply ascending_distinct.
      - apply (rising_unique (fun v => v)); [easy.. | now rewrite Hall, Hall']. }
    apply lowest_is_chosen in Hw as (up1 & up2 & down1 & down2 & Hup & ->
      & Hrest & Hshape & Hs & Ht & Hchosen);
      try easy; [|now destruct U].
    apply lowest_is_chosen in Hw' as (up1' & up2' & down1' & down2' & Hup' & ->
      & Hrest' & Hshape' & Hs' & Ht' & Hchosen');
      try easy; [|rewrite Hsame in Hsome; now destruct U'].
    rewrite Hup, Hup' in *.
    clear - Halike Hrest Hshape Hs Ht Hchosen Hrest' Hshape' Hs' Ht' Hchosen'.
    pose proof Hshape as ((Hpositive & _ & Htotal) & Hsome & _).
    pose proof Hshape' as ((Hpositive' & _ & Htotal') & Hsome' & _).
    assert (Hsize : total up1 = total up1').
    { apply Nat.le_antisymm; [apply alike_sym in Halike|]; revert Halike;
        apply (lowest_is_no_larger s t); auto using total_positive. }
    assert (Hlowest : alike up1 down1 up1' down1').
    { split; [easy|]. intros i Hi.
      rewrite <- (effect_app up1 up2 down1 down2), <- (effect_app up1' up2' down1' down2') by lia.
      apply Halike. rewrite list_sum_app. lia. }
    rewrite !hd_app by easy. apply Nat.le_antisymm; [|apply alike_sym in Hlowest]; revert Hlowest;
      now apply (chosen_first_push s t).
  Qed.

  Lemma reduced_pushes_first load run input working top below :
    sorting (Pushed load :: run) input working ->
    reduced (moves (Pushed load :: run)) -> working = top ++ below -> top <> [] ->
    ~ forall a b, In a (input ++ below) -> In b top -> a < b.
  Proof.
    intros (later & -> & Hload & Hrun)%first_load Hreduced -> Htop%(hd_in 0) Hlargest.
    destruct (pushed_is_covered _ _ _ _ (hd 0 top) (hd 0 load) Hload Hrun Hreduced)
      as (z & [_ Hz]%precedes_in & Hless);
      auto using in_or_app, hd_in. enough (z < hd 0 top) by lia. auto using in_or_app.
  Qed.

  (** The pushes of a reduced run determine it. *)
  Lemma same_pushes run input working : sorting run input working ->
    forall run', sorting run' input working ->
    reduced (moves run) -> reduced (moves run') -> pushes run = pushes run' -> run = run'.
  Proof.
    intros Hrun. pose proof Hrun as Hwhole.
    induction Hrun
      as [| load run input working Hload Hrun IH | load run input working Hload Hup Hless Hrun IH];
      intros [|[load' | load'] rest] Hrun' Hreduced Hreduced' Hsame;
      pose proof (first_load _ _ _ Hrun') as Hfirst;
      [easy | easy | destruct Hfirst as (? & ? & ? & _); now destruct load' | easy | |
      | now destruct load | |].
    - injection Hsame as <- Hsame. destruct Hfirst as (? & <-%app_inv_head & _ & Hrest).
      apply reduced_cons in Hreduced as [? _], Hreduced' as [? _].
      f_equal. now apply IH.
    - destruct Hfirst as (below & -> & Hload' & _ & Hless & _).
      now destruct (reduced_pushes_first _ _ _ _ _ _ Hwhole Hreduced eq_refl Hload').
    - now destruct (reduced_pushes_first _ _ _ _ _ _ Hrun' Hreduced' eq_refl Hload).
    - destruct Hfirst as (below & Hworking & Hload' & Hup' & Hless' & Hrest).
      assert (Hlonger : forall (short more under : list nat), short <> [] ->
        ascending (short ++ more) ->
        (forall a b, In a (input ++ more ++ under) -> In b short -> a < b) -> more = []).
      { intros short [|a more] under Hb%(hd_in 0) (_ & _ & Hrises)%rising_app Hfalls; [easy|].
        specialize (Hrises _ a Hb (in_eq _ _)). specialize (Hfalls a _ (in_elt _ _ _) Hb). lia. }
      assert (load' = load) as ->.
      { apply app_eq_app in Hworking as (more & [[-> ->] | [-> ->]]);
          [rewrite (Hlonger load' more working) | rewrite (Hlonger load more below)];
          now rewrite ?app_nil_r. }
      apply app_inv_head in Hworking as ->. apply reduced_pop in Hreduced, Hreduced'. f_equal.
      now apply IH.
  Qed.

  Lemma rise_starts U run : holds_rise U run -> U <> [] -> In (Pushed (hd [] U)) run.
  Proof. intros (front & inner & V & back & -> & _) Hsome. destruct U; [easy | apply in_elt]. Qed.

  Theorem canonical_is_unique p w w' : is_perm p ->
    is_sorting_run s t p w -> canonical s t w -> is_sorting_run s t p w' -> canonical s t w' ->
    w = w'.
  Proof.
    intros Hp Hsorts Hw Hsorts' Hw'.
    pose proof Hsorts as [Hlegal _]%run_sorts_shape.
    pose proof Hsorts' as [Hlegal' _]%run_sorts_shape.
    pose proof (canonical_is_reduced _ _ _ Hlegal Hw) as Hreduced.
    pose proof (canonical_is_reduced _ _ _ Hlegal' Hw') as Hreduced'.
    apply run_has_loads in Hsorts as [(run & <- & Hrun) _], Hsorts' as [(run' & <- & Hrun') _].
    f_equal. apply (same_pushes _ _ _ Hrun); try easy.
    destruct (sorting_pushes _ _ _ Hrun) as [Hinput Hfull], (sorting_pushes _ _ _ Hrun')
      as [Hinput' Hfull'].
    apply same_loads; rewrite ?Hinput'; auto using perm_distinct. rewrite Forall_forall in Hfull.
    intros load Hload.
    pose proof (hd_in 0 _ (Hfull _ Hload)) as Hu.
    apply in_pushes, (shared_push p run run' Hp Hrun Hrun' load (hd 0 load));
      [now apply in_pushes | easy|].
    intros y Hy Hdiffer.
    apply (difference_is_a_rise p) in Hdiffer as (U & U' & HU & HU' & Hsame & Hin & Hall); try easy.
    2: { rewrite <- Hinput. apply in_concat. eauto. }
    assert (Hsome : concat U <> []) by (intros Hempty; now rewrite Hempty in Hin).
    pose proof (same_first_push _ _ _ _ Hlegal Hw HU Hlegal' Hw' HU' Hsame Hsome) as Hsize.
    destruct U as [|first U], U' as [|first' U']; [easy.. | now rewrite Hsame in Hsome|].
    apply rise_starts in HU, HU'; [|easy..]. simpl in *.
    apply app_same_length in Hsame as [<- _]; [|easy].
    pose proof (hd_in 0 _ (Hfull _ (proj2 (in_pushes _ _) HU))) as Ha.
    destruct (Hall (hd 0 first)) as (b & Hb & Hdiffer); [auto using in_or_app|].
    revert b Hb Hdiffer. now apply (shared_push p run run' Hp Hrun Hrun' first).
  Qed.
End Capacities.
