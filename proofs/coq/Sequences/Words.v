(** Reduced and canonical words.

    [fault s t f]      [f] is a peak that is not single both ways, or a spare rise-fall around a
                       non-empty word
    [canonical s t w]  no factor of [w] is a fault

    No two faults overlap: either one lies within the other's [inner], or they are apart. *)
From Forksat Require Export Sequences.Spares.

Inductive fault s t : list move -> Prop :=
| wide_peak a b : legal s t (Push a) -> legal s t (Pop b) -> 2 < a + b -> fault s t [Push a; Pop b]
| spare_around up inner down : spare s t up down -> goes 0 inner 0 -> inner <> [] ->
    fault s t (around up inner down).

Definition faulty s t w := exists f rest, fault s t f /\ w = f ++ rest.

Fixpoint canonical s t w :=
  match w with [] => True | _ :: rest => ~ faulty s t w /\ canonical s t rest end.

(** * Words around others *)

Lemma around_app up inner down rest :
  around up inner down ++ rest = map Push up ++ inner ++ map Pop (rev down) ++ rest.
Proof. unfold around. now rewrite <- !app_assoc. Qed.

Lemma around_nested up up' inner down down' :
  around (up ++ up') inner (down ++ down') = around up (around up' inner down') down.
Proof. unfold around. now rewrite rev_app_distr, !map_app, <- !app_assoc. Qed.

Lemma around_nonempty up inner down : inner <> [] -> around up inner down <> [].
Proof. now intros Hinner [_ [Hempty _]%app_eq_nil]%app_eq_nil. Qed.

Lemma goes_pushes up w last : forall h, goes h (map Push up ++ w) last <->
  goes (h + total up) w last.
Proof.
  induction up as [|k up IH]; intros h; simpl;
    [now rewrite Nat.add_0_r | now rewrite IH, Nat.add_assoc].
Qed.

Lemma goes_pops pops w last : forall h,
  goes h (map Pop pops ++ w) last <-> total pops <= h /\ goes (h - total pops) w last.
Proof.
  induction pops as [|k pops IH]; intros h; simpl; rewrite ?IH, ?Nat.sub_0_r, ?Nat.sub_add_distr;
    intuition lia.
Qed.

Lemma around_balanced up inner down : total up = total down -> goes 0 inner 0 ->
  goes 0 (around up inner down) 0.
Proof.
  intros Htotal Hinner. rewrite <- (app_nil_r (around _ _ _)), around_app.
  rewrite goes_pushes, goes_balanced, goes_pops, total_rev by easy. simpl. lia.
Qed.

Lemma pushed_around up inner down : pushed (around up inner down) = total up + pushed inner.
Proof.
  unfold around. rewrite !pushed_app.
  assert (pushed (map Push up) = total up) by (induction up; simpl; lia).
  assert (pushed (map Pop (rev down)) = 0) by now induction (rev down). lia.
Qed.

Lemma legal_pushes s t up : Forall (legal s t) (map Push up) <-> positive up /\ fit s up.
Proof. unfold fit. rewrite Forall_map, !Forall_forall. simpl. firstorder. Qed.

Lemma legal_around s t up inner down : Forall (legal s t) (around up inner down) <->
  (positive up /\ fit s up) /\ Forall (legal s t) inner /\ positive down /\ fit t down.
Proof.
  unfold around. rewrite !Forall_app, legal_pushes, Forall_map. do 2 apply and_iff_compat_l.
  unfold fit. rewrite !Forall_forall. setoid_rewrite <- in_rev. simpl. firstorder.
Qed.

(** * Where a word first comes down to 0 *)

Lemma passes_balanced inner tail u v h : goes 0 inner 0 -> 1 <= h -> goes h u 0 ->
  inner ++ tail = u ++ v -> exists more, u = inner ++ more /\ tail = more ++ v /\ goes h more 0.
Proof.
  intros Hinner Hh Hu [(more & -> & ->) | (more & _ & -> & _)]%compare_prefixes.
  - exists more. now apply goes_balanced in Hu.
  - apply goes_app in Hinner as (middle & Hmiddle%(goes_rise _ _ _ _ _ Hu) & _). lia.
Qed.

Lemma passes_rise inner tail v up : goes 0 inner 0 -> forall u h, 1 <= h -> goes h u 0 ->
  map Push up ++ inner ++ tail = u ++ v ->
  exists more, u = map Push up ++ inner ++ more /\ tail = more ++ v /\ goes (h + total up) more 0.
Proof.
  intros Hinner. induction up as [|k up IH]; intros u h Hh Hu Hsame; simpl in *.
  - rewrite Nat.add_0_r. now apply passes_balanced.
  - destruct u as [|m u]; [simpl in Hu; lia|]. injection Hsame as <- Hsame.
    apply (IH u (h + k)) in Hsame as (more & -> & Hmore); [|lia | easy].
    exists more. now rewrite Nat.add_assoc.
Qed.

Lemma ends_in_fall rest v pops : positive pops -> forall u h, goes h u 0 ->
  map Pop pops ++ rest = u ++ v ->
  (total pops <= h -> exists more, u = map Pop pops ++ more) /\ (h <= total pops -> cut pops h).
Proof.
  induction 1 as [|k pops Hk _ IH]; intros u h Hu Hsame; simpl in *.
  - rewrite cut_nil. split; [eauto | lia].
  - rewrite cut_cons. destruct u as [|m u]; [simpl in Hu; lia|]. injection Hsame as <- Hsame.
    destruct Hu as [Hless Hu], (IH _ _ Hu Hsame) as [Hall Hcut]. split; intros Hh.
    + destruct Hall as [more ->]; [lia | eauto].
    + right. split; [|apply Hcut]; lia.
Qed.

(** A word that comes down to 0, and begins with a rise-fall, holds all of it. *)
Lemma around_is_prime up inner down rest u v h : rise_fall up down -> goes 0 inner 0 ->
  goes h u 0 -> u <> [] -> around up inner down ++ rest = u ++ v ->
  exists more, u = around up inner down ++ more.
Proof.
  intros (([|k up' Hk _] & Hdown%Forall_rev & Htotal) & Hsome & _) Hinner Hu Hfirst; [easy|].
  destruct u as [|m u]; [easy|]. rewrite around_app. intros [= <- Hsame].
  apply (passes_rise _ _ _ _ Hinner u (h + k)) in Hsame as (more & -> & Hfall & Hmore);
    [|lia | easy].
  destruct (ends_in_fall _ _ _ Hdown _ _ Hmore Hfall) as [[extra ->] _];
    [rewrite total_rev; simpl in *; lia|].
  exists extra. now rewrite around_app.
Qed.

(** No balanced word begins inside the rise of a rise-fall. *)
Lemma inside_rise below above inner down rest u v : rise_fall (below ++ above) down ->
  below <> [] -> above <> [] -> goes 0 inner 0 -> goes 0 u 0 ->
  around above inner down ++ rest = u ++ v -> u = [].
Proof.
  intros (([Hbelow Habove]%Forall_app & Hdown%Forall_rev & Htotal) & _ &
    Hminimal) Hlow Hhigh Hinner Hu.
  apply (total_positive _ Hbelow) in Hlow. rewrite list_sum_app in *.
  destruct Habove as [|k above Hk _], u as [|m u]; try easy. rewrite around_app.
  intros [= <- Hsame].
  apply (passes_rise _ _ _ _ Hinner u k) in Hsame as (more & _ & Hfall & Hmore); [|easy..].
  destruct (ends_in_fall _ _ _ Hdown _ _ Hmore Hfall) as [_ (early & late & Hsplit & Hearly)];
    [rewrite total_rev; simpl in *; lia|].
  apply (f_equal (@rev _)) in Hsplit. rewrite rev_involutive, rev_app_distr in Hsplit. subst down.
  rewrite list_sum_app, !total_rev in Htotal. simpl in *.
  destruct (Hminimal (total below)); [now exists below, (k :: above) | | lia..].
  exists (rev late), (rev early). rewrite total_rev. split; [easy | lia].
Qed.

Lemma same_pops pops : positive pops -> forall pops' rest rest', positive pops' ->
  total pops = total pops' -> map Pop pops ++ rest = map Pop pops' ++ rest' ->
  pops = pops' /\ rest = rest'.
Proof.
  induction 1 as [|k pops Hk _ IH]; intros pops' rest rest' [|k' more Hk' Hmore]; simpl;
    try (easy || lia).
  intros Htotal [= <- [-> ->]%IH]; [easy.. | lia].
Qed.

Lemma around_parses_once up inner down rest up' inner' down' rest' :
  rise_fall up down -> goes 0 inner 0 -> inner <> [] ->
  rise_fall up' down' -> goes 0 inner' 0 -> inner' <> [] ->
  around up inner down ++ rest = around up' inner' down' ++ rest' ->
  up = up' /\ inner = inner' /\ down = down' /\ rest = rest'.
Proof.
  assert (Hrise : forall up inner down rest up' inner' down' rest' more,
    rise_fall up down -> goes 0 inner 0 -> inner <> [] -> rise_fall up' down' -> goes 0 inner' 0 ->
    map Push up' = map Push up ++ more ->
    around up inner down ++ rest = around up' inner' down' ++ rest' -> up = up').
  { clear. intros * (_ & Hsome & _) Hinner Hfull Hshape Hinner'.
    intros (below & above & -> & Hbelow & _)%map_eq_app.
    assert (below = up) as ->
      by (apply (f_equal (map (fun m => match m with Push k | Pop k => k end))) in Hbelow;
      now rewrite !map_map, !map_id in Hbelow).
    destruct above as [|k above]; [now rewrite app_nil_r|].
    rewrite !around_app, map_app, <- app_assoc, <- (around_app (k :: above)).
    now intros Hsame%app_inv_head%eq_sym%(inside_rise up). }
  assert (Hinside : forall up down inner more rest tail, rise_fall up down -> goes 0 inner 0 ->
    goes 0 (inner ++ more) 0 -> map Pop (rev down) ++ rest = more ++ tail -> more = []).
  { clear. intros * ((Hdown%Forall_rev & _) & Hsome & _)%rise_fall_swap Hinner Hmore.
    apply goes_balanced in Hmore; [|easy]. apply length_nonempty in Hsome.
    rewrite <- rev_length in Hsome.
    destruct more, Hdown; [easy.. | simpl in Hsome; lia|]. intros [= <- _]. simpl in Hmore. lia. }
  intros Hshape Hinner Hfull Hshape' Hinner' Hfull' Hsame.
  assert (up = up') as <-.
  { pose proof Hsame as Hwords. rewrite !around_app in Hwords.
    apply app_eq_app in Hwords as (more & [[Hmore _] | [Hmore _]]); [symmetry in Hsame |- *|];
      eauto. }
  rewrite !around_app in Hsame. apply app_inv_head in Hsame.
  assert (inner = inner') as <-.
  { apply app_eq_app in Hsame as (more & [[-> Hmore] | [-> Hmore]]).
    - now rewrite (Hinside _ _ _ _ _ _ Hshape' Hinner' Hinner Hmore), app_nil_r.
    - now rewrite (Hinside _ _ _ _ _ _ Hshape Hinner Hinner' Hmore), app_nil_r. }
  destruct Hshape as ((_ & Hdown & Htotal) & _), Hshape' as ((_ & Hdown' & Htotal') & _).
  apply app_inv_head, same_pops in Hsame as [Hpops%(f_equal (@rev _)) ->]; auto using Forall_rev.
  - now rewrite !rev_involutive in Hpops.
  - rewrite !total_rev. lia.
Qed.

(** * Faults do not overlap *)

Section Capacities.
  Variables s t : capacity.
  Notation faulty := (faulty s t).
  Notation canonical := (canonical s t).

  Lemma faulty_cases w : faulty w <->
    (exists a b rest, w = Push a :: Pop b :: rest /\ legal s t (Push a) /\ legal s t (Pop b)
    /\ 2 < a + b)
    \/ exists up inner down rest,
         w = around up inner down ++ rest /\ spare s t up down /\ goes 0 inner 0 /\ inner <> [].
  Proof.
    split.
    - intros (f & rest & [] & ->); [left | right]; simpl; eauto 9.
    - intros [(a & b & rest & -> & Ha & Hb & Hwide) | (up & inner & down & rest & ->
        & Hspare & Hinner & Hfull)].
      + exists [Push a; Pop b], rest. auto using wide_peak.
      + exists (around up inner down), rest. auto using spare_around.
  Qed.

  Lemma pop_is_not_faulty k w : ~ faulty (Pop k :: w).
  Proof.
    intros [(a & b & rest & [=] & _)
      | ([|a up] & inner & down & rest & Hsame & Hspare & _)]%faulty_cases;
      [|easy]. now apply spare_is_rise_fall in Hspare as ((_ & [] & _) & _).
  Qed.

  Lemma canonical_pop k w : canonical (Pop k :: w) <-> canonical w.
  Proof. pose proof (pop_is_not_faulty k w). simpl. tauto. Qed.

  Lemma canonical_pops pops w : canonical (map Pop pops ++ w) <-> canonical w.
  Proof. induction pops as [|k pops IH]; [easy|]. cbn [map app]. now rewrite canonical_pop. Qed.

  Lemma canonical_suffix u v : canonical (u ++ v) -> canonical v.
  Proof. induction u; simpl; tauto. Qed.

  Lemma faulty_app u v h : goes h u 0 -> u <> [] -> faulty (u ++ v) <-> faulty u.
  Proof.
    intros Hu Hfull.
    split; [|intros (f & rest & Hf & ->); exists f, (rest ++ v); now rewrite app_assoc].
    intros (f & rest & Hf & Hsame). exists f. enough (exists more, u = f ++ more) by firstorder.
    destruct Hf as [a b [Ha _] _ _ | up inner down [Hshape _]%spare_is_rise_fall Hinner _].
    - destruct u as [|first [|second u]]; [easy | |]; inversion Hsame; subst; simpl in *;
        [lia | eauto].
    - eauto using around_is_prime.
  Qed.

  Lemma canonical_app u v : forall h, goes h u 0 -> canonical (u ++ v) <->
    canonical u /\ canonical v.
  Proof.
    induction u as [|m u IH]; intros h Hu; [simpl; tauto|].
    pose proof (faulty_app _ v h Hu ltac:(easy)) as Hstart. simpl in Hstart |- *.
    apply (goes_app [m]) in Hu as (middle & _ & Hu). rewrite Hstart, (IH _ Hu). tauto.
  Qed.

  Lemma around_is_no_peak up inner down rest a b more : goes 0 inner 0 -> inner <> [] -> 1 <= b ->
    around up inner down ++ rest = Push a :: Pop b :: more -> up = [].
  Proof.
    intros Hinner Hfull Hb. destruct up as [|k [|]], inner as [|m inner]; try easy.
    intros [= _ -> _]. simpl in Hinner. lia.
  Qed.

  Lemma faulty_around up inner down rest : rise_fall up down -> goes 0 inner 0 -> inner <> [] ->
    faulty (around up inner down ++ rest) <-> spare s t up down.
  Proof.
    intros Hshape Hinner Hfull. rewrite faulty_cases. split; [|eauto 10].
    intros [(a & b & more & Hsame & _ & [Hb _] & _)
      | (up' & inner' & down' & rest' & Hsame & Hspare & Hinner' & Hfull')].
    - apply around_is_no_peak in Hsame; [now destruct Hshape as (_ & [] & _) | easy..].
    - apply around_parses_once in Hsame as (-> & _ & -> & _); try easy.
      now apply spare_is_rise_fall in Hspare.
  Qed.

  (** After the first push of a rise-fall, the only faults are inside it or after it. *)
  Lemma canonical_after_first up inner down rest : rise_fall up down -> goes 0 inner 0 ->
    inner <> [] ->
    canonical (tl (around up inner down ++ rest)) <-> canonical inner /\ canonical rest.
  Proof.
    intros Hshape Hinner Hfull.
    enough (Habove : forall above below, up = below ++ above -> below <> [] ->
      canonical (around above inner down ++ rest) <-> canonical inner /\ canonical rest).
    { destruct up as [|k up]; [now destruct Hshape as (_ & [] & _) | now apply (Habove up [k])]. }
    induction above as [|k above IH]; intros below Hup Hbelow.
    { rewrite around_app. simpl. now rewrite (canonical_app _ _ 0), canonical_pops. }
    rewrite <- (IH (below ++ [k])); [|now rewrite <- app_assoc | now apply app_nonempty].
    enough (~ faulty (around (k :: above) inner down ++ rest)) by (unfold around in *; simpl in *;
      tauto).
    intros [(a & b & more & Hsame & _ & [Hb _] & _)
      | (up' & inner' & down' & rest' & Hsame & Hspare & Hinner' & Hfull')]%faulty_cases.
    - now apply around_is_no_peak in Hsame.
    - apply spare_is_rise_fall in Hspare as (((_ & _ & Htotal) & _) & _). subst up.
      apply (inside_rise below) in Hsame; auto using around_balanced; [|easy].
      now apply around_nonempty in Hsame.
  Qed.

  Lemma canonical_unfold w : w <> [] -> canonical w <-> ~ faulty w /\ canonical (tl w).
  Proof. now destruct w. Qed.

  Lemma canonical_around up inner down rest : rise_fall up down -> goes 0 inner 0 -> inner <> [] ->
    canonical (around up inner down ++ rest) <-> ~ spare s t up down /\ canonical inner
    /\ canonical rest.
  Proof.
    intros Hshape Hinner Hfull. rewrite canonical_unfold by now apply app_nonempty, around_nonempty.
    now rewrite faulty_around, canonical_after_first.
  Qed.

  Lemma canonical_is_reduced w : Forall (legal s t) w -> canonical w -> reduced w.
  Proof.
    intros Hlegal Hw u a b v ->. apply canonical_suffix in Hw as [Hw _].
    apply Forall_app in Hlegal as [_ [Ha [Hb _]%Forall_cons_iff]%Forall_cons_iff].
    destruct (le_lt_dec (a + b) 2); [simpl in *; lia|]. destruct Hw. apply faulty_cases. eauto 9.
  Qed.

  (** * These are decidable *)

  Lemma goes_dec w : forall h last, {goes h w last} + {~ goes h w last}.
  Proof.
    induction w as [|[k | k] w IH]; intros h last; simpl; [apply Nat.eq_dec | apply IH|].
    destruct (le_dec k h), (IH (h - k) last); tauto.
  Qed.

  Lemma legal_dec m : {legal s t m} + {~ legal s t m}.
  Proof.
    destruct m as [k | k]; simpl; destruct (le_dec 1 k), (bool_dec (lifts s k) true),
      (bool_dec (lifts t k) true); tauto.
  Qed.

  Lemma split_dec {A} (P : list A -> list A -> Prop) l : (forall u v, {P u v} + {~ P u v}) ->
    {exists u v, l = u ++ v /\ P u v} + {~ exists u v, l = u ++ v /\ P u v}.
  Proof.
    intros Hdec. destruct (Exists_dec (fun p => P (fst p) (snd p)) (splits l)) as [Hyes | Hno];
      [easy | left | right].
    - apply Exists_exists in Hyes as ([u v] & Hl%in_splits & Hp). eauto.
    - intros (u & v & Hl%in_splits & Hp). apply Hno, Exists_exists. now exists (u, v).
  Qed.

  Definition sizes_of := map (fun m => match m with Push k | Pop k => k end).

  Lemma fault_dec f : {fault s t f} + {~ fault s t f}.
  Proof.
    set (peak := exists a b, f = [Push a; Pop b] /\ legal s t (Push a) /\ legal s t (Pop b)
      /\ 2 < a + b).
    assert (Hpeak : {peak} + {~ peak}).
    { unfold peak. destruct f as [|[a|] [|[|b] [|]]]; try (right; now intros (? & ? & [=] & _)).
      destruct (legal_dec (Push a)), (legal_dec (Pop b)), (lt_dec 2 (a + b));
        solve [left; eauto 6 | right; intros (? & ? & [= <- <-] & ?); tauto]. }
    destruct Hpeak as [Hpeak | Hnone]; [left; destruct Hpeak as (a & b & -> & ? & ? & ?);
      now constructor|].
    edestruct (split_dec (fun rise later => exists inner fall, later = inner ++ fall
      /\ f = around (sizes_of rise) inner (rev (sizes_of fall))
      /\ spare s t (sizes_of rise) (rev (sizes_of fall)) /\ goes 0 inner 0 /\ inner <> []) f)
      as [Hyes | Hno].
    - intros rise later. apply split_dec. intros inner fall.
      destruct (list_eq_dec move_eq_dec f (around (sizes_of rise) inner (rev (sizes_of fall)))),
        (spare_dec s t (sizes_of rise) (rev (sizes_of fall))), (goes_dec inner 0 0),
        (list_eq_dec move_eq_dec inner []); tauto.
    - left. destruct Hyes as (? & ? & _ & ? & ? & _ & -> & ? & ? & ?). now constructor.
    - right. subst peak. intros Hf. destruct Hf as [a b | up inner down]; [eauto 7|]. apply Hno.
      exists (map Push up), (inner ++ map Pop (rev down)). split; [easy|].
      exists inner, (map Pop (rev down)).
      unfold sizes_of. now rewrite !map_map, !map_id, rev_involutive.
  Qed.

  Lemma faulty_dec w : {faulty w} + {~ faulty w}.
  Proof.
    destruct (split_dec (fun f _ => fault s t f) w) as [Hyes | Hno];
      [auto using fault_dec | left | right];
      firstorder.
  Qed.

  Lemma canonical_dec w : {canonical w} + {~ canonical w}.
  Proof. induction w as [|m w IH]; simpl; [auto | destruct (faulty_dec (m :: w)); tauto]. Qed.
End Capacities.

(** * Reduced words *)

Lemma reduced_nil : reduced [].
Proof. now intros []. Qed.

Lemma reduced_cons m w : reduced (m :: w) <->
  reduced w /\ forall a b rest, m = Push a -> w = Pop b :: rest -> a = 1 /\ b = 1.
Proof.
  split.
  - intros Hw. split; [intros u a b v ->; now apply (Hw (m :: u) a b v)|].
    intros a b rest -> ->. now apply (Hw [] a b rest).
  - intros [Hw Hfirst] [|first u] a b v [= -> ->]; eauto.
Qed.

Lemma reduced_pop k w : reduced (Pop k :: w) <-> reduced w.
Proof. now rewrite reduced_cons. Qed.

Lemma reduced_suffix u v : reduced (u ++ v) -> reduced v.
Proof. induction u as [|m u IH]; [easy|]. now intros [Hrest%IH _]%reduced_cons. Qed.
