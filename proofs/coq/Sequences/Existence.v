(** Every sortable permutation has a canonical run. First its peaks are reduced, and then its spare
    rise-falls are replaced, from the last to the first.

    [serves s t w w']     [w'] sorts from all the stacks from which [w] does
    [replaced s t w w']   one rise-fall is traded for an equivalent, or for single moves *)
From Coq Require Export Relations.
From Forksat Require Export Sequences.Words.

Definition singles k inner := around (repeat 1 k) inner (repeat 1 k).

Lemma singles_S k inner : singles (S k) inner = around [1] (singles k inner) [1].
Proof. apply (around_nested [1] _ _ [1]). Qed.

Lemma singles_0 inner : singles 0 inner = inner.
Proof. apply app_nil_r. Qed.

Lemma singles_balanced k inner : goes 0 inner 0 -> goes 0 (singles k inner) 0.
Proof. now apply around_balanced. Qed.

Lemma lifts_one c : usable c -> lifts c 1 = true.
Proof. now destruct c as [[|]|]. Qed.

Lemma fit_singles c k : usable c -> fit c (repeat 1 k).
Proof. intros Hc. apply Forall_forall. intros j ->%repeat_spec. now apply lifts_one. Qed.

Section Capacities.
  Variables s t : capacity.

  Definition serves w w' := forall input working output,
    run_sorts s t w input working output -> run_sorts s t w' input working output.

  Lemma serves_after u w w' : serves w w' -> serves (u ++ w) (u ++ w').
  Proof.
    intros Hserves. induction u as [|[k | k] u IH]; [easy | |]; intros ? ? ? [Hk Hrest%IH];
      now split.
  Qed.

  (** * A rise-fall does what its reflections say *)

  Lemma run_sorts_pushes up w output : Forall (legal s t) (map Push up) -> forall input working,
    run_sorts s t (map Push up ++ w) input working output <->
    exists load rest, input = load ++ rest /\ length load = total up
      /\ run_sorts s t w rest (rev (flip up load) ++ working) output.
  Proof.
    rewrite Forall_map. induction 1 as [|k up Hk _ IH]; intros input working.
    - split; [now exists [], input | now intros ([|] & rest & -> & Hlength & Hw)].
    - cbn [map app]. rewrite run_sorts_push. setoid_rewrite IH. split.
      + intros (first & ? & -> & <- & _ & load & rest & -> & Hlength & Hw).
        exists (first ++ load), rest.
        now rewrite flip_cons, rev_app_distr, rev_involutive, app_length, Hlength, <- !app_assoc.
      + intros (? & rest & -> & (first & load & -> & <- & Hlength)%split_at & Hw).
        rewrite flip_cons, rev_app_distr, rev_involutive, <- !app_assoc in *. eauto 10.
  Qed.

  Lemma run_sorts_pops down input output : positive down -> fit t down -> forall w pile working,
    length pile = total down ->
    run_sorts s t (map Pop (rev down) ++ w) input (rev pile ++ working) output <->
    run_sorts s t w input working (flip down pile ++ output).
  Proof.
    induction 1 as [|k down Hk _ IH]; [now intros _ w [|]|].
    intros [Hfits Hrest]%Forall_cons_iff w ? working (load & pile & -> & <- & Hlength)%split_at.
    rewrite flip_cons, rev_app_distr. cbn [rev]. rewrite map_app, <- !app_assoc, IH by easy.
    cbn [map app]. rewrite run_sorts_pop, <- (rev_length load) in *.
    split; [|now exists (rev load), working].
    intros (top & rest & Hsame & Hlength' & _ & Hw). now apply app_same_length in Hsame as [<- <-].
  Qed.

  Lemma alike_serves up down up' down' inner rest :
    total up = total down -> marking up' down' -> fit s up' -> fit t down' ->
    alike up down up' down' -> goes 0 inner 0 ->
    serves (around up inner down ++ rest) (around up' inner down' ++ rest).
  Proof.
    intros Htotal (Hup' & Hdown' & Htotal') Hs Ht Halike Hinner input working output Hrun.
    pose proof Hrun as ([(Hup & _ & Hdown & Hfit)%legal_around _]%Forall_app & _)%run_sorts_shape.
    rewrite around_app in *. rewrite run_sorts_pushes in * by now apply legal_pushes.
    destruct Hrun as (load & more & -> & Hlength & Hrun). pose proof (proj1 Halike) as Hsize.
    exists load, more. split; [easy|]. split; [lia|].
    apply (run_sorts_above _ _ _ []) in Hrun as (input & output' & Hrun & Hother); [|easy].
    apply Hother.
    rewrite run_sorts_pops in * by (rewrite ?flip_length; easy || lia).
    now rewrite <- (alike_flips up down).
  Qed.

  (** * Peaks *)

  Hypotheses (Hs : usable s) (Ht : usable t).

  Lemma run_sorts_singles load : forall w input working output,
    run_sorts s t w input working (load ++ output) ->
    run_sorts s t (singles (length load) [] ++ w) (load ++ input) working output.
  Proof.
    induction load as [|a load IH]; intros w input working output Hw; [easy|].
    cbn [length]. rewrite singles_S, around_app. apply run_sorts_push. exists [a], (load ++ input).
    do 3 (split; [simpl; auto using lifts_one|]).
    apply IH, run_sorts_pop. exists [a], working. simpl. auto 6 using lifts_one.
  Qed.

  Lemma reduced_singles k : forall w, reduced w -> reduced (singles k [] ++ w).
  Proof.
    induction k as [|k IH]; intros w Hw; [easy|]. rewrite singles_S, around_app.
    apply reduced_cons. split; [now apply IH, reduced_pop|].
    destruct k; now intros a b rest [= <-] [=].
  Qed.

  Lemma reduce_first_peak w : reduced w -> forall a, exists w', reduced w'
    /\ serves (Push a :: w) w'.
  Proof.
    induction w as [|[b | b] w IH]; intros Hw a;
      try (eexists (Push a :: _); split; [|exact (fun _ _ _ H => H)]; now apply reduced_cons).
    apply reduced_pop in Hw. destruct (Nat.lt_trichotomy b a) as [Hless | [-> | Hmore]].
    - destruct (IH Hw (a - b)) as (w' & Hw' & Hserves). exists (singles b [] ++ w').
      split; [now apply reduced_singles|].
      intros ? working output (load & input & ->
        & <- & [_ Ha] & (top & ? & Hsame & <- & _ & Hrun)%run_sorts_pop)%run_sorts_push.
      apply eq_sym, compare_prefixes in Hsame as [(more & -> & ->) | (more & _ & -> & _)];
        rewrite app_length in *; [|lia].
      rewrite <- app_assoc. apply run_sorts_singles, Hserves, run_sorts_push. exists more, input.
      repeat split; [lia.. | apply (lifts_less _ _ _ Ha); lia | easy].
    - exists (singles a [] ++ w). split; [now apply reduced_singles|].
      intros ? working output (load & input & ->
        & <- & _ & (top & ? & Hsame & Hlength & _ & Hrun)%run_sorts_pop)%run_sorts_push.
      apply app_same_length in Hsame as [<- <-]; [now apply run_sorts_singles | easy].
    - exists (Pop (b - a) :: singles a [] ++ w). split; [now apply reduced_pop, reduced_singles|].
      intros ? working output (load & input & ->
        & <- & _ & (top & rest & Hsame & <- & [_ Hb] & Hrun)%run_sorts_pop)%run_sorts_push.
      apply compare_prefixes in Hsame as [(more & -> & ->) | (more & _ & -> & _)];
        rewrite app_length in *; [|lia].
      rewrite <- app_assoc in Hrun. apply run_sorts_pop. exists more, rest.
      repeat split; [lia.. | apply (lifts_less _ _ _ Hb); lia | now apply run_sorts_singles].
  Qed.

  Theorem has_reduced w : exists w', reduced w' /\ serves w w'.
  Proof.
    induction w as [|[k | k] w (w' & Hw' & Hserves)];
      [now exists []; split; [apply reduced_nil|] | |].
    - destruct (reduce_first_peak w' Hw' k) as (w'' & Hw'' & Hserves'). exists w''. split; [easy|].
      intros input working output Hrun. now apply Hserves', (serves_after [Push k] w).
    - exists (Pop k :: w'). split; [now apply reduced_pop | now apply (serves_after [Pop k])].
  Qed.

  (** * Rise-falls *)

  Inductive replaced : list move -> list move -> Prop :=
  | replace front up down up' down' inner back :
      rise_fall up down -> fit s up' -> fit t down' -> alike up down up' down' ->
      goes 0 inner 0 -> inner <> [] ->
      rise_fall up' down' \/ flat_for_singles up down up' down' ->
      replaced (front ++ around up inner down ++ back) (front ++ around up' inner down' ++ back).

  Notation replaces := (clos_refl_trans _ replaced).

  Lemma replaces_serves w w' : replaces w w' -> serves w w'.
  Proof.
    induction 1 as [w w' [front up down up' down' inner back Hshape Hup Hdown Halike Hinner _ Hkind]
      | |];
      [|unfold serves; auto..].
    apply serves_after, alike_serves; try easy; [apply Hshape|].
    destruct Hkind as [[] | (m & _ & _ & -> & ->)]; [easy | split; auto using positive_singles].
  Qed.

  Lemma replaces_after m w w' : replaces w w' -> replaces (m :: w) (m :: w').
  Proof.
    induction 1 as [w w' [front] | |]; eauto using rt_refl, rt_trans.
    now apply rt_step, (replace (m :: front)).
  Qed.

  Lemma replaces_first_pop w w' b rest : replaces w w' -> w' = Pop b :: rest ->
    exists more, w = Pop b :: more.
  Proof.
    intros Hchain. revert rest.
    induction Hchain as [w w' [front up down up' down' inner back Hshape _ _ [Hsize _]] |
      | ? ? ? _ IH _ IH'];
      [|eauto | intros rest [more Hmore]%IH'; eauto].
    destruct front; [|intros rest [= -> _]; simpl; eauto]. destruct up'; [|easy].
    destruct Hshape as ((Hup & _) & Hsome & _). now apply total_zero in Hsize.
  Qed.

  Lemma canonical_singles inner : goes 0 inner 0 -> inner <> [] -> canonical s t inner ->
    forall k rest, canonical s t rest -> canonical s t (singles k inner ++ rest).
  Proof.
    intros Hinner Hfull Hcanonical. induction k as [|k IH]; intros rest Hrest.
    - rewrite singles_0. now apply (canonical_app _ _ _ _ 0).
    - rewrite singles_S. apply canonical_around; auto using singles_balanced.
      + now apply rise_fall_single; auto.
      + now apply around_nonempty.
      + split; [intros Hspare%spare_is_rise_fall; simpl in Hspare; lia|].
        rewrite <- (app_nil_r (singles _ _)). split; [now apply IH | easy].
  Qed.

  Theorem has_canonical w : reduced w -> exists w', canonical s t w' /\ replaces w w'.
  Proof.
    induction w as [|m w IH]; [exists []; now split; [|apply rt_refl]|].
    intros [(w' & Hw' & Hchain)%IH Hfirst]%reduced_cons.
    pose proof (replaces_after m _ _ Hchain) as Hlonger.
    destruct (faulty_dec s t (m :: w')) as [Hfaulty | Hsound]; [|now exists (m :: w')].
    apply faulty_cases in Hfaulty
      as [(a & b & rest & [= -> ->] & _ & _ & Hwide)
      | (up & inner & down & rest & Hsame & Hspare & Hinner & Hfull)].
    { destruct (replaces_first_pop _ _ b rest Hchain) as [more ->]; [easy|].
      destruct (Hfirst a b more); easy || lia. }
    pose proof (spare_is_rise_fall _ _ _ _ Hspare) as [Hshape _].
    change w' with (tl (m :: w')) in Hw'. rewrite Hsame in *.
    apply canonical_after_first in Hw' as [Hin Hrest]; [|easy..].
    apply spare_has_chosen in Hspare
      as [(k & -> & ->) | (up' & down' & Hshape' & Hup & Hdown & Hchosen & Halike)].
    - exists (singles k inner ++ rest). split; [now apply canonical_singles|].
      apply (rt_trans _ _ _ _ _ Hlonger), rt_step, (replace []); unfold flat_for_singles;
        eauto 7 using fit_singles, singles_are_alike.
    - exists (around up' inner down' ++ rest). split; [now apply canonical_around|].
      apply (rt_trans _ _ _ _ _ Hlonger), rt_step, (replace []); auto.
  Qed.

  Theorem sortable_has_canonical_run p : sortable s t p -> exists w, is_sorting_run s t p w
    /\ canonical s t w.
  Proof.
    intros [w Hw]%sorts_has_run. destruct (has_reduced w) as (w' & Hw' & Hserves).
    destruct (has_canonical w' Hw') as (w'' & Hw'' & Hserves'%replaces_serves). exists w''.
    now split; [apply Hserves', Hserves|].
  Qed.
End Capacities.
