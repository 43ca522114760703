(** Which rise-falls have the same effect, and the one that is chosen from each class.

    Only three kinds have an equivalent: a single push with a single pop, a single push with its
    mirror image, and the rotations, which have at most two lifts on each side. For any other, the
    effect shows the first push: it is the length of a run of consecutive values. *)
From Forksat Require Export Sequences.Markings.

(** The lifts of [m] entries with one cut at the height [a], or with none if that is 0. *)
Definition halves m a := if a =? 0 then [m] else [a; m - a].
Definition shift m '(a, b) := (a + m - b) mod m.
Definition rotations s t m := filter (fun r => 0 <? shift m r) (list_prod (cuts s m) (cuts t m)).

(** The chosen rotation has the fewest pops, and then the smallest first push. *)
Definition rank m '(a, b) := (if b =? 0 then 0 else S m) + (if a =? 0 then m else a).

(** The rise-falls that fit the forks, and are not the one chosen for their class. *)
Inductive spare s t : list nat -> list nat -> Prop :=
| spare_flat m : fits_both s t m = true -> spare s t [m] [m]
| spare_mirror down : fits_both s t (total down) = true -> positive down -> 3 <= length down ->
    spare s t [total down] down
| spare_rotation m r better : In r (rotations s t m) -> In better (rotations s t m) ->
    shift m better = shift m r -> rank m better < rank m r ->
    spare s t (halves m (fst r)) (halves m (snd r)).

Definition fit c := Forall (fun k => lifts c k = true).

Lemma fits_both_true s t m : fits_both s t m = true <-> 2 <= m /\ lifts s m = true
  /\ lifts t m = true.
Proof. unfold fits_both. rewrite !andb_true_iff, Nat.leb_le. tauto. Qed.

Lemma fit_parts c sizes : lifts c (total sizes) = true -> fit c sizes.
Proof. intros Hall. apply Forall_forall. intros k Hk%total_in. eauto using lifts_less. Qed.

(** * Rotations *)

Lemma shift_cases m a b : a < m -> b < m ->
  b <= a /\ shift m (a, b) = a - b \/ a < b /\ shift m (a, b) = a + m - b.
Proof.
  intros Ha Hb. simpl. destruct (le_lt_dec b a); [left | right]; (split; [easy|]).
  - symmetry. apply (Nat.mod_unique _ _ 1); lia.
  - apply Nat.mod_small. lia.
Qed.

Lemma in_cuts c m a : In a (cuts c m) <-> a < m /\ fit c (halves m a).
Proof.
  unfold cuts, halves, fit. rewrite filter_In, in_seq, andb_true_iff.
  destruct (Nat.eqb_spec a 0) as [->|]; rewrite !Forall_cons_iff, ?Nat.sub_0_r, ?lifts_nothing;
    intuition (auto; lia).
Qed.

Lemma in_rotations s t m a b : In (a, b) (rotations s t m) <->
  a < m /\ b < m /\ a <> b /\ fit s (halves m a) /\ fit t (halves m b).
Proof.
  unfold rotations. rewrite filter_In, in_prod_iff, !in_cuts, Nat.ltb_lt.
  pose proof (shift_cases m a b). intuition lia.
Qed.

Lemma halves_total m a : a < m -> total (halves m a) = m.
Proof. unfold halves. destruct (a =? 0); simpl; lia. Qed.

Lemma halves_positive m a : a < m -> positive (halves m a).
Proof.
  intros Ha. unfold halves. destruct (Nat.eqb_spec a 0); repeat (apply Forall_cons; [lia|]); easy.
Qed.

Lemma halves_cut m a h : a < m -> cut (halves m a) h -> h = 0 \/ h = a \/ h = m.
Proof. unfold halves. destruct (a =? 0); rewrite !cut_cons, cut_nil; lia. Qed.

Lemma halves_injective m a b : a < m -> b < m -> halves m a = halves m b -> a = b.
Proof. unfold halves. destruct (Nat.eqb_spec a 0), (Nat.eqb_spec b 0); intros ? ? [=]; lia. Qed.

Lemma as_halves sizes : positive sizes -> 1 <= length sizes <= 2 ->
  exists a, a < total sizes /\ sizes = halves (total sizes) a.
Proof.
  intros [|a ? Ha [|b [|] Hb _]] Hlength; simpl in *; try lia.
  - exists 0. now rewrite Nat.add_0_r.
  - exists a. split; [lia|]. unfold halves. destruct (Nat.eqb_spec a 0); repeat f_equal; lia.
Qed.

Lemma halves_reflect m a i : a < m -> i < m ->
  i < a /\ reflect (halves m a) i + i + 1 = a \/ a <= i /\ reflect (halves m a) i + i + 1 = a + m.
Proof.
  intros Ha Hi. unfold halves. destruct (Nat.eqb_spec a 0); [rewrite reflect_first; lia|].
  destruct (lt_dec i a); [rewrite reflect_first | rewrite reflect_later, reflect_first]; lia.
Qed.

Definition rotates m d (p : nat -> nat) := forall i, i < m ->
  p i < m /\ (p i + d = i \/ p i + d = i + m).

Lemma halves_rotate m a b : a < m -> b < m ->
  rotates m (shift m (a, b)) (effect (halves m a) (halves m b)).
Proof.
  intros Ha Hb i Hi. unfold effect. pose proof (shift_cases m a b Ha Hb).
  pose proof (halves_reflect m a i Ha Hi).
  pose proof (halves_reflect m b (reflect (halves m a) i) Hb). lia.
Qed.

Lemma rotation_is_rise_fall s t m r : In r (rotations s t m) ->
  rise_fall (halves m (fst r)) (halves m (snd r)).
Proof.
  destruct r as [a b]. intros (Ha & Hb & Hother & _)%in_rotations. simpl.
  repeat split; auto using halves_positive; rewrite ?halves_total by easy; [easy | |].
  - unfold halves. now destruct (a =? 0).
  - intros h Hup%halves_cut Hdown%halves_cut; lia.
Qed.

Lemma rotations_alike s t m r r' : In r (rotations s t m) -> In r' (rotations s t m) ->
  shift m r = shift m r' <->
  alike (halves m (fst r)) (halves m (snd r)) (halves m (fst r')) (halves m (snd r')).
Proof.
  destruct r as [a b], r' as [a' b'].
  intros (Ha & Hb & _)%in_rotations (Ha' & Hb' & _)%in_rotations.
  pose proof (halves_rotate m a b Ha Hb) as Hp. pose proof (halves_rotate m a' b' Ha' Hb') as Hp'.
  unfold alike. cbn [fst snd]. rewrite !halves_total by easy. split.
  - intros Hsame. split; [easy|]. intros i Hi. specialize (Hp i Hi). specialize (Hp' i Hi). lia.
  - intros [_ Hsame]. specialize (Hp 0). specialize (Hp' 0). specialize (Hsame 0).
    pose proof (shift_cases m a b). pose proof (shift_cases m a' b'). lia.
Qed.

Lemma spare_is_rise_fall s t up down : spare s t up down ->
  rise_fall up down /\ fit s up /\ fit t down /\ 2 <= total up.
Proof.
  intros [m (Hm & Hs & Ht)%fits_both_true | sizes (Hm & Hs & Ht)%fits_both_true Hsizes _
    | m [a b] _ Hr _ _ _].
  - split; [apply rise_fall_single; repeat constructor; simpl; lia|]. unfold fit. simpl.
    auto with arith.
  - split; [apply rise_fall_single; auto; lia|]. split; [now constructor|]. simpl.
    auto using fit_parts with arith.
  - split; [now apply (rotation_is_rise_fall s t)|]. apply in_rotations in Hr. simpl.
    rewrite halves_total; intuition lia.
Qed.

(** * What the effect shows *)

Definition is_rotation (up down : list nat) := length up <= 2 /\ length down <= 2.

(** If the first push is the shorter, it gives a run of consecutive values, which then stops. *)
Lemma first_run a up b down : rise_fall (a :: up) (b :: down) -> a < b ->
  let p := effect (a :: up) (b :: down) in
  (forall i, i < a -> p i + a = b + i)
  /\ (p a = b \/ p a = 0 /\ down = [] -> is_rotation (a :: up) (b :: down)).
Proof.
  intros ((Hup & Hdown & Htotal) & _ & Hminimal) Hless p. unfold p, effect. split.
  { intros i Hi. rewrite (reflect_first a), reflect_first; lia. }
  apply Forall_inv_tail in Hup, Hdown. rewrite !total_cons in *.
  destruct Hup as [|c up Hc Hup]; [simpl in *; lia|]. rewrite total_cons in *.
  rewrite (reflect_later a), (reflect_first c) by lia. unfold is_rotation.
  destruct (le_lt_dec (a + c) b) as [Hinside | Hbeyond].
  - rewrite reflect_first by lia. intros [Hnext | [Hnext ->]]; [lia|].
    rewrite (total_zero up Hup); simpl in *; lia.
  - rewrite reflect_later by lia. intros [Hnext | [Hnext _]]; [|lia].
    destruct Hdown as [|d down Hd Hdown]; [simpl in *; lia|]. rewrite total_cons in *.
    assert (Hmeet : a + c = b + d).
    { destruct (lt_dec (a + (c - 1 - (a - a)) - b) d);
        [rewrite reflect_first in Hnext | rewrite reflect_later in Hnext]; lia. }
    destruct (Hminimal (a + c)) as [|Htop]; [| |lia|].
    + exists [a; c], up. simpl. split; [easy | lia].
    + exists [b; d], down. simpl. split; [easy | lia].
    + rewrite (total_zero up Hup), (total_zero down Hdown); simpl; lia.
Qed.

Lemma first_lifts a up b down : rise_fall (a :: up) (b :: down) ->
  1 <= a <= total (a :: up) /\ 1 <= b <= total (a :: up) /\ total (b :: down) = total (a :: up)
  /\ (a = b -> up = [] /\ down = []).
Proof.
  intros (([Ha Hup]%Forall_cons_iff & [Hb Hdown]%Forall_cons_iff & Htotal) & _ & Hminimal).
  rewrite !total_cons in *. do 3 (split; [lia|]). intros <-.
  specialize (Hminimal a (cut_first _ _) (cut_first _ _)). split; apply total_zero; auto; lia.
Qed.

Lemma rotation_shows a up b down d : rise_fall (a :: up) (b :: down) -> a < b ->
  d <= total (a :: up) -> rotates (total (a :: up)) d (effect (a :: up) (b :: down)) ->
  is_rotation (a :: up) (b :: down).
Proof.
  intros Hshape Hless Hd Hrotates. destruct (first_lifts _ _ _ _ Hshape) as (Ha & Hb & Htotal & _).
  destruct (first_run _ _ _ _ Hshape Hless) as [Hrun Hstops]. apply Hstops.
  specialize (Hrun 0). pose proof (Hrotates 0). specialize (Hrotates a).
  destruct (Nat.eq_dec b (total (a :: up))); [right | lia]. split; [lia|].
  apply total_zero; [eapply Forall_inv_tail, Hshape | rewrite (total_cons b) in Htotal; lia].
Qed.

Lemma rotation_is_alone up down up' down' : rise_fall up down -> rise_fall up' down' ->
  alike up down up' down' -> is_rotation up down -> is_rotation up' down'.
Proof.
  assert (Hhalf : forall up down a up' b down', rise_fall up down ->
    rise_fall (a :: up') (b :: down') ->
    alike up down (a :: up') (b :: down') -> is_rotation up down -> a < b ->
    is_rotation (a :: up') (b :: down')).
  { clear. intros up down a up' b down' Hshape Hshape' [Hsize Hsame] [Hups Hdowns] Hless.
    pose proof (rise_fall_swap _ _ Hshape) as (_ & Hdown%length_nonempty & _).
    destruct Hshape as ((Hpositive & Hpositive' & Htotal) & Hup%length_nonempty & _).
    destruct (as_halves up) as (c & Hc & Hc'), (as_halves down) as (e & He & He'); auto.
    rewrite <- Htotal in He, He'. pose proof (halves_rotate _ _ _ Hc He) as Hrotates.
    rewrite <- Hc', <- He' in Hrotates. pose proof (shift_cases _ _ _ Hc He).
    apply (rotation_shows _ _ _ _ (shift (total up) (c, e))); [easy.. | lia |].
    rewrite <- Hsize. intros i Hi. rewrite <- Hsame; auto. }
  intros Hshape Hshape' Halike Hrotation. pose proof (rise_fall_swap _ _ Hshape') as Hswapped.
  destruct up' as [|a up']; [now destruct Hshape' as (_ & [] & _)|].
  destruct down' as [|b down']; [now destruct Hswapped as (_ & [] & _)|].
  destruct (Nat.lt_trichotomy a b) as [Hless | [Hequal | Hmore]]; [now apply (Hhalf up down) | |].
  - apply (first_lifts _ _ _ _ Hshape') in Hequal as [-> ->]. split; simpl; lia.
  - apply and_comm, (Hhalf down up);
      [now apply rise_fall_swap | easy | | now apply and_comm | easy].
    apply alike_swap; [apply Hshape | apply Hshape' | easy].
Qed.

(** Two rise-falls whose first pushes are the shorter have the same first push. *)
Lemma same_side a up b down a' up' b' down' :
  rise_fall (a :: up) (b :: down) -> rise_fall (a' :: up') (b' :: down') ->
  alike (a :: up) (b :: down) (a' :: up') (b' :: down') -> a < b -> a' < b' ->
  ~ is_rotation (a :: up) (b :: down) -> a' <= a /\ b + a' = b' + a.
Proof.
  intros Hshape Hshape' [Hsize Hsame] Hless Hless' Hother.
  destruct (first_lifts _ _ _ _ Hshape) as (Ha & Hb & _), (first_lifts _ _ _ _ Hshape')
    as (Ha' & _).
  destruct (first_run _ _ _ _ Hshape Hless) as [Hrun Hstops], (first_run _ _ _ _ Hshape' Hless')
    as [Hrun' _].
  specialize (Hrun 0). pose proof (Hrun' 0). specialize (Hrun' a). rewrite <- Hsame in * by lia.
  destruct (le_lt_dec a' a); [lia|]. destruct Hother. apply Hstops. lia.
Qed.

(** If the shorter first lift is the push in one and the pop in the other, the first has one pop. *)
Lemma other_side a up b down a' up' b' down' :
  rise_fall (a :: up) (b :: down) -> rise_fall (a' :: up') (b' :: down') ->
  alike (a :: up) (b :: down) (a' :: up') (b' :: down') -> a < b -> b' < a' ->
  ~ is_rotation (a :: up) (b :: down) -> down = [].
Proof.
  intros Hshape Hshape' Halike Hless Hmore Hother.
  destruct (first_lifts _ _ _ _ Hshape) as (Ha & Hb & Htotal & _).
  destruct (first_lifts _ _ _ _ Hshape') as (Ha' & Hb' & Htotal' & _).
  destruct (first_run _ _ _ _ Hshape Hless) as [Hrun Hstops]. specialize (Hrun 0).
  destruct (alike_swap _ _ _ _ (eq_sym Htotal) (eq_sym Htotal') Halike) as [_ Hinverse], Halike
    as [Hsize Hsame].
  destruct (Nat.eq_dec b (total (a :: up))) as [Htop | Hinside].
  { apply total_zero; [eapply Forall_inv_tail, Hshape | rewrite (total_cons b) in Htotal; lia]. }
  destruct Hother. apply Hstops. left.
  (* The push across the first cut of the pops starts at [low], within the other's first push. *)
  destruct (lift_at (a :: up) b)
    as (low & high & Hin & Hlow & Hhigh%cut_within & Hreflect & Hwhole); [lia|].
  assert (Hacross : a <= low < b).
  { specialize (Hwhole a (cut_first _ _)). destruct (Nat.eq_dec low b) as [->|]; [|lia].
    destruct Hshape as (_ & _ & Hminimal). specialize (Hminimal b Hlow (cut_first _ _)). lia. }
  assert (Hwithin : low < a').
  { specialize (Hinverse 0). unfold effect in Hinverse.
    rewrite (reflect_first b), (reflect_first b'), (reflect_first a') in Hinverse by lia.
    specialize (Hreflect (b - 1 - 0)). lia. }
  assert (Hlarge : b <= effect (a :: up) (b :: down) low).
  { specialize (Hreflect low). apply Nat.nlt_ge. unfold effect.
    rewrite reflect_below; [lia | apply cut_first | lia]. }
  (* That entry is larger than the first, and below it in the other, so they share a pop there. *)
  rewrite !Hsame in * by lia. unfold effect in *. rewrite !(reflect_first a') in * by lia.
  destruct (lift_at (b' :: down') (a' - 1 - 0))
    as (low' & high' & Hin' & Hlow' & _ & Hreflect' & _); [lia|].
  pose proof (reflect_below _ _ (a' - 1 - low) Hlow').
  pose proof (Hreflect' (a' - 1 - 0)). pose proof (Hreflect' (a' - 1 - a)). lia.
Qed.

Lemma chosen_rotation s t up down : rise_fall up down -> fit s up -> fit t down ->
  ~ spare s t up down ->
  is_rotation up down -> 2 <= total up ->
  exists r, In r (rotations s t (total up)) /\ up = halves (total up) (fst r)
  /\ down = halves (total up) (snd r).
Proof.
  intros Hshape Hs Ht Hchosen [Hups Hdowns] Hsize.
  pose proof (rise_fall_swap _ _ Hshape) as (_ & Hdown%length_nonempty & _).
  pose proof Hshape as ((Hpositive & Hpositive' & Htotal) & Hup%length_nonempty & _).
  destruct (as_halves up) as (a & Ha & Ha'), (as_halves down) as (b & Hb & Hb'); auto.
  rewrite <- Htotal in Hb, Hb'. exists (a, b). split; [|easy]. apply in_rotations.
  rewrite <- Ha', <- Hb'.
  repeat split; auto. intros <-. set (m := total up) in *. clearbody m. subst up down.
  unfold halves in *. destruct (a =? 0).
  - apply Hchosen, spare_flat, fits_both_true. apply Forall_inv in Hs, Ht. auto.
  - now apply first_lifts in Hshape as (_ & _ & _ & [[=] _]).
Qed.

(** Each class has one chosen rise-fall. Its first push is all that is needed of that. *)
Theorem chosen_first_push s t up down up' down' :
  rise_fall up down -> fit s up -> fit t down -> ~ spare s t up down ->
  rise_fall up' down' -> fit s up' -> fit t down' -> ~ spare s t up' down' ->
  alike up down up' down' -> hd 0 up <= hd 0 up'.
Proof.
  intros Hshape Hs Ht Hchosen Hshape' Hs' Ht' Hchosen' Halike.
  pose proof (alike_sym _ _ _ _ Halike) as Halike'. pose proof (proj1 Halike) as Hsize.
  pose proof (rise_fall_swap _ _ Hshape) as Hswap.
  pose proof (rise_fall_swap _ _ Hshape') as Hswap'.
  destruct up as [|a up], up' as [|a' up'], down as [|b down], down' as [|b' down'];
    try (exfalso; now apply Hshape + apply Hshape' + apply Hswap + apply Hswap').
  destruct (first_lifts _ _ _ _ Hshape) as (Ha & Hb & Htotal & Hflat).
  destruct (first_lifts _ _ _ _ Hshape') as (Ha' & Hb' & Htotal' & Hflat').
  destruct (le_lt_dec (total (a :: up)) 1) as [|Hlarge]; [cbn [hd]; lia|].
  pose proof (rotation_is_alone _ _ _ _ Hshape Hshape' Halike) as Hboth.
  pose proof (rotation_is_alone _ _ _ _ Hshape' Hshape Halike') as Hboth'.
  assert (Hkind : is_rotation (a :: up) (b :: down) \/ ~ is_rotation (a :: up) (b :: down))
    by (unfold is_rotation; lia).
  destruct Hkind as [Hrotation | Hother].
  { destruct (chosen_rotation s t _ _ Hshape) as (r & Hr & Hup & Hdown); auto.
    destruct (chosen_rotation s t _ _ Hshape') as (r' & Hr' & Hup' & Hdown'); auto; [lia|].
    rewrite <- Hsize in *. set (m := total (a :: up)) in *. clearbody m.
    rewrite Hup, Hdown, Hup', Hdown' in *.
    apply (rotations_alike s t) in Halike; [|easy..].
    destruct (Nat.lt_trichotomy (rank m r) (rank m r')) as [Hless | [Hequal | Hmore]].
    - destruct Hchosen'. now apply (spare_rotation _ _ _ _ r).
    - destruct r as [c e], r' as [c' e']. apply in_rotations in Hr as (Hc & _), Hr' as (Hc' & _).
      clear - Hc Hc' Hequal. unfold halves. simpl in *.
      destruct (Nat.eqb_spec c 0), (Nat.eqb_spec c' 0), (e =? 0), (e' =? 0); simpl; lia.
    - destruct Hchosen. now apply (spare_rotation _ _ _ _ r'). }
  assert (Hother' : ~ is_rotation (a' :: up') (b' :: down')) by tauto.
  assert (Hturned : forall u d, ~ is_rotation u d -> ~ is_rotation d u)
    by (unfold is_rotation; tauto).
  pose proof (alike_swap _ _ _ _ (eq_sym Htotal) (eq_sym Htotal') Halike) as Hinverse.
  pose proof (alike_sym _ _ _ _ Hinverse) as Hinverse'. cbn [hd].
  destruct (Nat.lt_trichotomy a b) as [Hless | [[-> ->]%Hflat | Hmore]];
    [| destruct Hother; split; simpl; lia |];
    (destruct (Nat.lt_trichotomy a' b') as [Hless' | [[-> ->]%Hflat' | Hmore']];
    [| destruct Hother'; split; simpl; lia |]).
  - now apply (same_side a' up' b' down' a up b down).
  - rewrite (other_side b' down' a' up' b down a up) in Hsize; auto. simpl in *. lia.
  - destruct Hchosen.
    assert (up = []) as -> by (apply (other_side b down a up b' down' a' up'); auto).
    assert (down' = []) as -> by (apply (other_side a' up' b' down' a [] b down); auto).
    apply Forall_inv in Hs, Ht'. replace a with (total (b :: down)) in Hs |- * by (simpl in *; lia).
    replace b' with (total (b :: down)) in Ht' by (simpl in *; lia).
    apply spare_mirror; [apply fits_both_true; split; [lia | easy] | apply Hshape|].
    unfold is_rotation in Hother. simpl in *. lia.
  - enough (b <= b' /\ a' + b = a + b') by lia. apply (same_side b' down' a' up' b down a up); auto.
Qed.

(** * A rise-fall's effect does not split *)

Lemma spans_the_split up down h low high low' high' : total up = total down -> high <= total up ->
  (forall i, i < h -> effect up down i < h) -> low < h < high -> low' <= h < high' ->
  cut down low' -> cut down high' ->
  (forall j, low <= j < high -> reflect up j + j + 1 = low + high) ->
  (forall j, low' <= j < high' -> reflect down j + j + 1 = low' + high') ->
  low' < h /\ high <= high' /\ (high = high' -> low' <= low).
Proof.
  unfold effect. intros Htotal Hhigh Hkeeps Hin Hin' Hlow' Hhigh' Hup Hdown.
  pose proof (Hup low). pose proof (Hkeeps low).
  pose proof (reflect_below _ _ (reflect up low) Hlow').
  pose proof (reflect_below _ _ (reflect up low) Hhigh').
  split; [lia|]. split; [lia|]. intros <-. destruct (le_lt_dec low' low); [easy|].
  set (j := min (h - 1) (low + high - 1 - low')).
  specialize (Hkeeps j). specialize (Hup j). specialize (Hdown (reflect up j)). lia.
Qed.

Lemma splits_only_if_flat up down h : rise_fall up down -> 0 < h < total up ->
  (forall i, i < h -> effect up down i < h) -> (forall i, i < h -> effect down up i < h) ->
  up = [total up] /\ down = [total up].
Proof.
  intros Hshape Hh Hkeeps Hkeeps'. pose proof Hshape as ((_ & _ & Htotal) & Hsome & Hminimal).
  destruct (lift_at up h) as (low & high & Hin & Hlow & Hhigh & Hup & Hwhole); [lia|].
  destruct (lift_at down h) as (low' & high' & Hin' & Hlow' & Hhigh' & Hdown & Hwhole'); [lia|].
  pose proof (cut_within _ _ Hhigh) as Htop. pose proof (cut_within _ _ Hhigh') as Htop'.
  pose proof (fun H =>
    spans_the_split _ _ _ _ _ _ _ Htotal Htop Hkeeps H Hin' Hlow' Hhigh' Hup Hdown) as Hone.
  pose proof (fun H =>
    spans_the_split _ _ _ _ _ _ _ (eq_sym Htotal) Htop' Hkeeps' H Hin Hlow Hhigh Hdown Hup) as Htwo.
  assert (low' = low) as -> by lia. pose proof (Hminimal low Hlow Hlow').
  assert (high' = high) as -> by lia. pose proof (Hminimal high Hhigh Hhigh').
  destruct up as [|a up], down as [|b down]; [easy.. | simpl in *; lia|].
  specialize (Hwhole a (cut_first _ _)). specialize (Hwhole' b (cut_first _ _)).
  destruct (first_lifts _ _ _ _ Hshape) as (Ha & Hb & _ & [-> ->]); [lia|]. simpl in *.
  split; f_equal; lia.
Qed.

(** Markings with the same effect have lowest rise-falls of one size, unless the larger is flat. *)
Lemma lowest_is_no_larger s t up down up2 down2 up' down' up2' down2' :
  total up = total down -> total up2 = total down2 -> total up2' = total down2' -> 1 <= total up ->
  rise_fall up' down' -> fit s up' -> fit t down' -> ~ spare s t up' down' ->
  alike (up ++ up2) (down ++ down2) (up' ++ up2') (down' ++ down2') -> total up' <= total up.
Proof.
  intros Htotal Hrest Hrest' Hsome Hshape' Hs Ht Hchosen Halike.
  pose proof Hshape' as ((_ & _ & Htotal') & _). apply Nat.nlt_ge. intros Hlarger.
  pose proof Halike as [_ Hinverse]%alike_swap; [|rewrite !list_sum_app; lia..].
  destruct Halike as [_ Hsame]. rewrite list_sum_app in Hsame, Hinverse.
  destruct (splits_only_if_flat up' down' (total up)) as [Hup Hdown]; auto.
  - intros i Hi. rewrite <- (effect_app up' up2' down' down2'), <- Hsame, effect_app by lia.
    now apply effect_range.
  - intros i Hi.
    rewrite <- (effect_app down' down2' up' up2'), <- Hinverse, effect_app, Htotal by lia.
    apply effect_range; lia.
  - apply Hchosen. set (m := total up') in *. clearbody m. subst up' down'.
    apply Forall_inv in Hs, Ht.
    apply spare_flat, fits_both_true. split; [lia | easy].
Qed.
