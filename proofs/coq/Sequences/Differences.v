(** Where two reduced runs of one permutation differ, each has some pushes, then a balanced word,
    and then the pops of just those entries. The entries are the same in both runs.

    They are those that differences link to one another. Seen from the pushes they are consecutive
    in the input, and seen from the pops they are consecutive in value. None of them goes through a
    peak, so nothing comes between their pushes, or between their pops. *)
From Forksat Require Export Sequences.Partitions.

(** The run pushes the loads [U] in a row, and later pops their entries in a row. *)
Definition holds_rise U run := exists front inner V back,
  run = front ++ map Pushed U ++ inner ++ map Popped V ++ back
  /\ goes 0 (moves inner) 0 /\ inner <> [] /\ concat V = concat (rev U) /\ nonempty V
  /\ ascending (concat (rev V)).

Section OneRun.
  Variable K : list nat.
  Hypothesis no_gap : forall a b y, In a K -> In b K -> a < y < b -> In y K.

  Definition keeps_apart run := forall load a, In (Popped load) run -> In a load -> In a K ->
    incl load K.

  Lemma keeps_apart_suffix front run : keeps_apart (front ++ run) -> keeps_apart run.
  Proof. intros Hrun load a Hload. apply Hrun. auto using in_or_app. Qed.

  Definition outside l := forall a, In a l -> ~ In a K.

  Lemma takes_from_pile load pile working below : load ++ below = pile ++ working -> incl load K ->
    outside working ->
    exists more, pile = load ++ more /\ below = more ++ working.
  Proof.
    intros [Hwithin | ([|a more] & Hmore & -> & ->)]%compare_prefixes Hload Hworking; try easy.
    destruct (Hworking a (in_eq _ _)). apply Hload, in_elt.
  Qed.

  (** Once the input holds nothing larger, the pile is popped with no break. *)
  Lemma fall input working : outside working ->
    forall run pile, sorting run input (pile ++ working) ->
    reduced (moves run) -> keeps_apart run -> incl pile K ->
    (forall z a, In z input -> In a pile -> z < a) ->
    exists V back, run = map Popped V ++ back /\ concat V = pile /\ nonempty V
    /\ ascending (concat (rev V)).
  Proof.
    intros Hworking.
    induction run as [|[load | load] run IH];
      intros [|top pile] Hrun%first_load Hreduced Hwhole Hpile Hless;
      try easy; try (eexists [], _; repeat split; constructor).
    - destruct Hrun as (later & -> & Hload & Hrest).
      destruct (pushed_is_covered _ _ _ _ top (hd 0 load) Hload Hrest Hreduced)
        as (z & [_ Hz]%precedes_in & Htop);
        [apply in_elt | now apply hd_in|]. specialize (Hless z top Hz (in_eq _ _)). lia.
    - destruct Hrun as (below & Hsame%eq_sym & Hload & Hup & Hlargest & Hrest).
      destruct (takes_from_pile load (top :: pile) working below) as (more & Hmore & ->); try easy.
      { apply (Hwhole load top); auto using in_eq. destruct load; [easy|]. left.
        now injection Hsame. }
      rewrite Hmore in *. apply incl_app_inv in Hpile as [_ Hpile]. apply reduced_pop in Hreduced.
      destruct (IH more) as (V & back & -> & <- & HV & Hsorted);
        eauto using in_or_app, (keeps_apart_suffix [Popped load]).
      exists (load :: V), back. repeat split; auto. simpl. rewrite concat_app. simpl.
      rewrite app_nil_r.
      apply rising_app. repeat split; try easy. intros a b (l & Hl%in_rev & Ha)%in_concat.
      apply Hlargest.
      rewrite !in_app_iff, in_concat. eauto.
  Qed.

  Lemma above_pile pile working : pile <> [] -> incl pile K -> outside working ->
    forall run input top,
    sorting run input (top ++ pile ++ working) -> reduced (moves run) -> keeps_apart run ->
    outside input -> outside top ->
    exists inner V back, run = inner ++ map Popped V ++ back /\ goes (length top) (moves inner) 0
      /\ concat V = pile /\ nonempty V /\ ascending (concat (rev V)).
  Proof.
    intros Hsome Hpile Hworking.
    induction run as [|[load | load] run IH]; intros input top Hrun Hreduced Hwhole Hinput Htop.
    { apply first_load in Hrun. now destruct top, pile. }
    all: pose proof Hreduced as [Hlater _]%reduced_cons;
      pose proof (keeps_apart_suffix [_] _ Hwhole) as Hwhole'.
    { apply first_load in Hrun as (later & -> & Hload & Hrest).
      rewrite app_assoc in Hrest.
      apply IH in Hrest as (inner & V & back & -> & Hgoes & HV); try easy.
      - exists (Pushed load :: inner), V, back. now rewrite app_length, Nat.add_comm in Hgoes.
      - intros a Ha. auto using in_or_app.
      - intros a [Ha | Ha]%in_app_or; auto using in_or_app. }
    destruct (first_load _ _ _ Hrun) as (below & Hsame%eq_sym & Hload & _ & Hlargest & Hrest).
    apply compare_prefixes in Hsame as [(more & -> & ->) | ([|a more] & Hmore & -> & Hbelow)];
      [|easy|].
    - apply IH in Hrest as (inner & V & back & -> & Hgoes & HV); try easy;
        [|intros a Ha; auto using in_or_app].
      exists (Popped load :: inner), V, back. simpl. rewrite app_length, Nat.add_comm, Nat.add_sub.
      auto with arith.
    - assert (Ha : In a K) by (destruct pile; [easy|]; injection Hbelow as ->; auto using in_eq).
      destruct top as [|b top].
      2: { destruct (Htop b (in_eq _ _)). apply (Hwhole _ a (in_eq _ _)); auto using in_elt.
        now left. }
      edestruct (fall input working Hworking _ pile Hrun) as (V & back & Hfall & HV); try easy;
        [|now exists [], V, back].
      intros z b Hz Hb%Hpile. assert (z < a) by (apply Hlargest; simpl; auto using in_or_app).
      destruct (Nat.lt_trichotomy z b) as [| [-> | Hbetween]]; [easy | ..]; destruct (Hinput _ Hz);
        eauto.
  Qed.

  Lemma rise input : forall U run working, sorting run (concat U ++ input) working ->
    reduced (moves run) ->
    (exists load rest, run = Pushed load :: rest) -> (exists later, pushes run = U ++ later) ->
    (forall z, In z (concat U) -> ~ right_to_left_maximum (concat U ++ input) z) ->
    exists load rest, run = map Pushed U ++ Pushed load :: rest
      /\ sorting (Pushed load :: rest) input (concat (rev U) ++ working).
  Proof.
    induction U as [|first U IH];
      intros ? working Hrun Hreduced (load & run & ->) [later Hlater] Hlow; [now exists load, run|].
    injection Hlater as -> Hlater. simpl in Hrun, Hlow. rewrite <- app_assoc in Hrun, Hlow.
    apply first_load in Hrun as (? & <-%app_inv_head & Hload & Hrest).
    destruct (pushes_until_largest _ _ _ _ Hload Hrest Hreduced)
      as [(z & _ & -> & _ & Hz) | [Hnext _]].
    { destruct (Hlow z (in_eq _ _)). exists [], (concat U ++ input). auto using in_or_app. }
    apply reduced_cons in Hreduced as [Hreduced _].
    apply IH in Hrest as (load & rest & -> & Hrest); eauto.
    - exists load, rest. simpl. rewrite concat_app. simpl. now rewrite app_nil_r, <- app_assoc.
    - intros z Hz (front & back & Hsame & Hback). apply (Hlow z); [auto using in_or_app|].
      exists (first ++ front), back. now rewrite Hsame, <- app_assoc.
  Qed.
End OneRun.

Lemma moves_app front back : moves (front ++ back) = moves front ++ moves back.
Proof. apply map_app. Qed.

Lemma moves_length run : length (moves run) = length run.
Proof. apply map_length. Qed.

Lemma sorting_suffix front : forall run input working, sorting (front ++ run) input working ->
  exists working', sorting run (concat (pushes run)) working'.
Proof.
  induction front as [|first front IH]; intros run input working Hrun; [|inversion Hrun; eauto].
  exists working. simpl in Hrun. now rewrite (proj1 (sorting_pushes _ _ _ Hrun)).
Qed.

Lemma find_push run : forall P1 load P2, pushes run = P1 ++ load :: P2 ->
  exists front back, run = front ++ Pushed load :: back /\ pushes back = P2.
Proof.
  induction run as [|[first | first] run IH]; [now intros [|] | intros [|? P1] | intros P1];
    intros load P2 Hsame.
  - injection Hsame as -> Hsame. now exists [], run.
  - injection Hsame as _ (front & back & -> & Hback)%IH. now exists (Pushed first :: front), back.
  - apply IH in Hsame as (front & back & -> & Hback). now exists (Popped first :: front), back.
Qed.

Lemma in_pushes run load : In load (pushes run) <-> In (Pushed load) run.
Proof. induction run as [|[] run IH]; simpl; intuition congruence. Qed.

Lemma in_pops run load : In (rev load) (pops run) <-> In (Popped load) run.
Proof.
  induction run as [|[|other] run IH]; simpl; rewrite ?IH; [easy | intuition congruence|].
  apply or_iff_compat_r.
  split; [intros Hsame%(f_equal (@rev _)); rewrite !rev_involutive in Hsame|]; congruence.
Qed.

Lemma in_concat_rev {A} (a : A) loads : In a (concat (rev loads)) <-> In a (concat loads).
Proof. rewrite !in_concat. now setoid_rewrite <- in_rev. Qed.

(** Some consecutive pushes and some consecutive pops with the same entries, and no peak among them.
    *)
Lemma same_entries_are_a_rise p run P1 U P2 Q1 V Q2 : is_perm p -> sorting run p [] ->
  reduced (moves run) ->
  pushes run = P1 ++ U ++ P2 -> pops run = Q1 ++ V ++ Q2 -> concat U <> [] ->
  (forall a, In a (concat U) <-> In a (concat V)) ->
  (forall z, In z (concat U) -> ~ right_to_left_maximum p z) ->
  holds_rise U run.
Proof.
  intros Hp Hrun Hreduced Hpushes Hpops Hsome Hentries Hlow.
  destruct (sorting_pushes _ _ _ Hrun) as [Hinput _], (sorting_pops _ _ _ Hrun)
    as (Hall & Hsorted & _).
  rewrite app_nil_r in Hall. pose proof (pops_distinct _ _ _ Hrun) as Hdistinct.
  assert (Hgapless : forall a b y, In a (concat U) -> In b (concat U) -> a < y < b ->
    In y (concat U)).
  { intros a b y. rewrite !Hentries. intros Ha Hb Hy.
    pose proof (fun v => perm_in p v Hp) as Hvalues.
    setoid_rewrite <- Hall at 1 in Hvalues. rewrite Hpops, !concat_app in *.
    setoid_rewrite in_app_iff in Hvalues.
    pose proof (proj1 (Hvalues a)). pose proof (proj1 (Hvalues b)).
    rewrite !rev_app_distr, !rising_app in Hsorted.
    destruct Hsorted as ((_ & _ & Hbelow) & _ & Habove).
    destruct (proj2 (Hvalues y)) as [Hlarge | [| Hsmall]%in_app_or];
      [rewrite !in_app_iff in *; intuition lia | | easy |].
    - enough (b < y) by lia. apply Habove; rewrite ?in_app_iff, <- !in_rev; auto.
    - enough (y < a) by lia. apply Hbelow; now rewrite <- in_rev. }
  assert (Hwhole : keeps_apart (concat U) run).
  { intros load a Hload%in_pops Ha%in_rev Hin%Hentries b Hb%in_rev. apply Hentries.
    apply (together_in _ _ a b Hdistinct Hload Ha) in Hb. rewrite Hpops in *.
    now apply (together_stays Q1 V Q2 a). }
  assert (exists front load back, run = front ++ Pushed load :: back
    /\ pushes (Pushed load :: back) = U ++ P2)
    as (front & first & later & -> & Hlater).
  { destruct U as [|load U]; [easy|].
    destruct (find_push _ _ _ _ Hpushes) as (front & back & -> & Hback).
    exists front, load, back. simpl. now rewrite Hback. }
  apply sorting_suffix in Hrun as [working Hrun]. rewrite Hlater, concat_app in Hrun.
  rewrite moves_app in Hreduced. apply reduced_suffix in Hreduced.
  apply keeps_apart_suffix in Hwhole.
  apply rise in Hrun as (load & rest & Hrise & Hrun); eauto.
  2: { intros z Hz (early & late & Hsame & Hback). apply (Hlow z Hz).
    exists (concat P1 ++ early), late.
    now rewrite <- Hinput, Hpushes, !concat_app, Hsame, <- app_assoc. }
  rewrite Hrise in *. rewrite moves_app in Hreduced. apply reduced_suffix in Hreduced.
  apply keeps_apart_suffix in Hwhole.
  pose proof (sorting_distinct _ _ _ Hrun)
    as (_ & (_ & _ & Hbelow)%NoDup_app_parts & Hahead)%NoDup_app_parts.
  assert (Hpile : concat (rev U) <> []).
  { intros Hempty. apply (hd_in 0), in_concat_rev in Hsome. now rewrite Hempty in Hsome. }
  apply (above_pile (concat U) Hgapless _ working Hpile) with (top := []) in Hrun
    as (inner & W & back & Hfall & Hgoes & HW); try easy.
  - exists front, inner, W, back. rewrite Hfall. repeat split; try easy. intros ->.
    destruct W; [now destruct HW as [Hempty%eq_sym _] | easy].
  - intros a. apply in_concat_rev.
  - intros a Ha Hin%in_concat_rev. now apply (Hbelow a).
  - intros a Ha%Hahead Hin%in_concat_rev. auto using in_or_app.
Qed.

Section TwoRuns.
  Variables (p : list nat) (run run' : list labelled).
  Hypotheses (Hp : is_perm p) (Hrun : sorting run p []) (Hreduced : reduced (moves run)).
  Hypotheses (Hrun' : sorting run' p []) (Hreduced' : reduced (moves run')).

  Lemma same_input : concat (pushes run) = p /\ concat (pushes run') = p.
  Proof. split; eapply sorting_pushes; eassumption. Qed.

  Lemma same_output : concat (pops run) = concat (pops run')
    /\ forall a, In a (concat (pops run)) <-> In a p.
  Proof.
    destruct (sorting_pops _ _ _ Hrun) as (Hall & Hsorted & _), (sorting_pops _ _ _ Hrun')
      as (Hall' & Hsorted' & _).
    rewrite app_nil_r in *. split; [|intros a; now rewrite Hall].
    rewrite <- (rev_involutive (concat (pops run))), <- (rev_involutive (concat (pops run'))).
    f_equal.
    apply (rising_unique (fun v => v)); [easy..|]. now rewrite <- !Permutation_rev, Hall, Hall'.
  Qed.

  Lemma differ_alike u v : In u p -> In v p ->
    differ (pushes run) (pushes run') u v <-> differ (pops run) (pops run') u v.
  Proof. intros Hu Hv. apply not_iff_compat. now apply (pushes_and_pops_differ_alike p). Qed.

  Lemma shared_push load u : In (Pushed load) run -> In u load ->
    In (Pushed load) run' <-> forall v, In v p -> ~ differ (pushes run) (pushes run') u v.
  Proof.
    destruct same_input as [Hinput Hinput']. rewrite <- !in_pushes, <- Hinput.
    apply shared_load; rewrite Hinput; auto using perm_distinct.
  Qed.

  Theorem difference_is_a_rise u y : In u p -> In y p -> differ (pushes run) (pushes run') u y ->
    exists U U', holds_rise U run /\ holds_rise U' run' /\ concat U = concat U' /\ In u (concat U)
      /\ forall a, In a (concat U) -> exists b, In b p /\ differ (pushes run) (pushes run') a b.
  Proof.
    intros Hu Hy Hdiffer.
    destruct same_input as [Hinput Hinput'], same_output as [Houtput Hentries].
    destruct (component (pushes run) (pushes run') u y)
      as (P1 & U & P2 & P1' & U' & P2' & HP & HP' & HK & HuK & HKclosed & HKleast);
      rewrite ?Hinput in *; auto using perm_distinct; [eapply sorting_pushes, Hrun|].
    destruct (component (pops run) (pops run') u y)
      as (Q1 & V & Q2 & Q1' & V' & Q2' & HQ & HQ' & HL & HuL & HLclosed & HLleast);
      rewrite ?Hentries, <- ?differ_alike; eauto using pops_distinct; [eapply sorting_pops, Hrun|].
    assert (HKinL : forall a, In a (concat U) -> In a (concat V) /\ exists b, In b p
      /\ differ (pushes run) (pushes run') a b).
    { apply HKleast; [easy|]. intros a b Ha Hb Hab%differ_alike; eauto. }
    assert (Hsame : forall a, In a (concat U) <-> In a (concat V)).
    { split; [apply HKinL|]. apply (HLleast (fun a => In a (concat U))); [easy|].
      intros b c Hb%Hentries Hc%Hentries Hbc%differ_alike; eauto. }
    assert (Hlow : forall z, In z (concat U) -> ~ right_to_left_maximum p z).
    { intros z (_ & b & Hb & Hzb)%HKinL Hmaximum. revert b Hb Hzb.
      apply (shared_push [z]); [| apply in_eq|].
      - destruct (maximum_is_peak _ _ _ z Hrun) as (front & back & ->); auto using in_elt.
      - destruct (maximum_is_peak _ _ _ z Hrun') as (front & back & ->); auto using in_elt. }
    assert (Hsome : concat U <> []) by (intros Hempty; now rewrite Hempty in HuK).
    exists U, U'. split; [now apply (same_entries_are_a_rise p run P1 U P2 Q1 V Q2)|].
    split; [apply (same_entries_are_a_rise p run' P1' U' P2' Q1' V' Q2');
      now rewrite <- ?HK, <- ?HL|].
    do 2 (split; [easy|]). apply HKinL.
  Qed.
End TwoRuns.
