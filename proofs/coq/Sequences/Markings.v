(** Some pushes, and pops that lift the same entries, are two reflections.

    A marking gives the sizes [up] of the pushes and [down] of the pops, each from the bottom of the
    working stack upwards. Heights, positions and values count from 0.

    [reflect sizes]   reverses each lift's heights
    [effect up down]  takes an entry's position in the input to its place in the output *)
From Forksat Require Export Machine.Moves.

Fixpoint reflect (sizes : list nat) (i : nat) :=
  match sizes with
  | [] => i
  | k :: rest => if i <? k then k - 1 - i else k + reflect rest (i - k)
  end.

Definition effect up down i := reflect down (reflect up i).

Definition alike up down up' down' :=
  total up = total up' /\ forall i, i < total up -> effect up down i = effect up' down' i.

Lemma total_cons k sizes : total (k :: sizes) = k + total sizes.
Proof. reflexivity. Qed.

Lemma total_rev sizes : total (rev sizes) = total sizes.
Proof. induction sizes; simpl; rewrite ?list_sum_app; simpl; lia. Qed.

Lemma total_positive sizes : positive sizes -> sizes <> [] -> 1 <= total sizes.
Proof. intros []; simpl; [easy | lia]. Qed.

Lemma total_zero sizes : positive sizes -> total sizes = 0 -> sizes = [].
Proof. intros []; simpl; [easy | lia]. Qed.

Lemma total_in k sizes : In k sizes -> k <= total sizes.
Proof. intros (front & back & ->)%in_split. rewrite list_sum_app. simpl. lia. Qed.

(** * Cuts *)

Lemma cut_bottom sizes : cut sizes 0.
Proof. now exists [], sizes. Qed.

Lemma cut_top sizes : cut sizes (total sizes).
Proof. exists sizes, []. now rewrite app_nil_r. Qed.

Lemma cut_within sizes h : cut sizes h -> h <= total sizes.
Proof. intros (below & above & -> & <-). rewrite list_sum_app. lia. Qed.

Lemma cut_nil h : cut [] h <-> h = 0.
Proof. split; [intros Hh%cut_within; simpl in Hh; lia | intros ->; apply cut_bottom]. Qed.

Lemma cut_cons k sizes h : cut (k :: sizes) h <-> h = 0 \/ k <= h /\ cut sizes (h - k).
Proof.
  split.
  - intros ([|first below] & above & Hsplit & <-); [now left|]. injection Hsplit as <- ->.
    right. simpl. split; [lia|]. exists below, above. split; [easy | lia].
  - intros [-> | [Hk (below & above & -> & Htotal)]]; [apply cut_bottom|].
    exists (k :: below), above. simpl. split; [easy | lia].
Qed.

Lemma cut_first k sizes : cut (k :: sizes) k.
Proof. apply cut_cons. rewrite Nat.sub_diag. auto using cut_bottom. Qed.

Lemma cut_dec sizes : forall h, cut sizes h \/ ~ cut sizes h.
Proof.
  induction sizes as [|k sizes IH]; intros h; [rewrite cut_nil; lia|].
  rewrite cut_cons. destruct (IH (h - k)), (Nat.eq_dec h 0), (le_dec k h); tauto.
Qed.

(** * Reflections *)

Lemma reflect_first k sizes i : i < k -> reflect (k :: sizes) i = k - 1 - i.
Proof. simpl. now intros ->%Nat.ltb_lt. Qed.

Lemma reflect_later k sizes i : k <= i -> reflect (k :: sizes) i = k + reflect sizes (i - k).
Proof. simpl. now intros ->%Nat.ltb_ge. Qed.

(** The lift that holds the height [i]. *)
Lemma lift_at sizes : forall i, i < total sizes -> exists low high,
  low <= i < high /\ cut sizes low /\ cut sizes high
  /\ (forall j, low <= j < high -> reflect sizes j + j + 1 = low + high)
  /\ forall j, cut sizes j -> j <= low \/ high <= j.
Proof.
  induction sizes as [|k sizes IH]; intros i Hi; [easy|]. rewrite total_cons in Hi.
  destruct (lt_dec i k) as [Hfirst | Hlater].
  - exists 0, k. split; [lia|]. split; [apply cut_bottom|]. split; [apply cut_first|]. split.
    + intros j Hj. rewrite reflect_first; lia.
    + intros j Hj%cut_cons. lia.
  - destruct (IH (i - k)) as (low & high & Hin & Hlow & Hhigh & Hreflect & Hwhole); [lia|].
    exists (k + low), (k + high). rewrite !cut_cons, !(Nat.add_comm k), !Nat.add_sub.
    split; [lia|]. split; [auto with arith|]. split; [auto with arith|]. split.
    + intros j Hj. rewrite reflect_later by lia. specialize (Hreflect (j - k)). lia.
    + intros j [-> | [Hk Hj%Hwhole]]%cut_cons; lia.
Qed.

Lemma reflect_below sizes h i : cut sizes h -> i < total sizes -> reflect sizes i < h <-> i < h.
Proof.
  intros Hcut (low & high & Hin & _ & _ & Hreflect & Hwhole)%lift_at.
  specialize (Hreflect i Hin). specialize (Hwhole h Hcut). lia.
Qed.

Lemma reflect_range sizes i : i < total sizes -> reflect sizes i < total sizes.
Proof. intros Hi. apply reflect_below; auto using cut_top. Qed.

Lemma reflect_twice sizes i : i < total sizes -> reflect sizes (reflect sizes i) = i.
Proof.
  intros (low & high & Hin & _ & _ & Hreflect & _)%lift_at.
  pose proof (Hreflect i Hin). specialize (Hreflect (reflect sizes i)). lia.
Qed.

Lemma reflect_app below above : forall i, reflect (below ++ above) i =
  if i <? total below then reflect below i else total below + reflect above (i - total below).
Proof.
  induction below as [|k below IH]; intros i; simpl; [now rewrite Nat.sub_0_r|].
  rewrite IH, Nat.sub_add_distr.
  destruct (Nat.ltb_spec i k), (Nat.ltb_spec (i - k) (total below)),
    (Nat.ltb_spec i (k + total below)); lia.
Qed.

Lemma reflect_rev sizes : forall i, i < total sizes ->
  reflect (rev sizes) i + reflect sizes (total sizes - 1 - i) + 1 = total sizes.
Proof.
  induction sizes as [|k sizes IH]; intros i Hi; [easy|]. rewrite total_cons in *.
  cbn [rev]. rewrite reflect_app, total_rev. destruct (Nat.ltb_spec i (total sizes)) as [Hless|].
  - rewrite reflect_later by lia. specialize (IH i Hless).
    replace (k + total sizes - 1 - i - k) with (total sizes - 1 - i); lia.
  - rewrite !reflect_first; lia.
Qed.

Lemma reflect_singles m : forall i, reflect (repeat 1 m) i = i.
Proof. induction m as [|m IH]; intros [|i]; simpl; rewrite ?IH; lia. Qed.

Lemma total_singles m : total (repeat 1 m) = m.
Proof. induction m; simpl; lia. Qed.

Lemma positive_singles m : positive (repeat 1 m).
Proof. apply Forall_forall. intros k ->%repeat_spec. lia. Qed.

(** * Effects *)

Lemma effect_range up down i : total up = total down -> i < total up -> effect up down i < total up.
Proof. intros Htotal Hi%reflect_range. rewrite Htotal in *. now apply reflect_range. Qed.

Lemma effect_inverse up down i : total up = total down -> i < total up ->
  effect down up (effect up down i) = i.
Proof.
  intros Htotal Hi. unfold effect. rewrite !reflect_twice; [easy.. | rewrite <- Htotal].
  now apply reflect_range.
Qed.

Lemma alike_sym up down up' down' : alike up down up' down' -> alike up' down' up down.
Proof. intros [Htotal Hsame]. split; [easy|]. intros i Hi. rewrite Hsame; lia. Qed.

Lemma alike_swap up down up' down' : total up = total down -> total up' = total down' ->
  alike up down up' down' -> alike down up down' up'.
Proof.
  intros Htotal Htotal' [Hsize Hsame]. split; [lia|]. intros i Hi.
  pose proof (effect_range down up i (eq_sym Htotal) Hi) as Hrange.
  rewrite <- (effect_inverse down up i) at 2 by easy. rewrite Hsame, effect_inverse; lia.
Qed.

Lemma effect_app up up' down down' i : total up = total down -> i < total up ->
  effect (up ++ up') (down ++ down') i = effect up down i.
Proof.
  intros Htotal Hi. unfold effect. rewrite !reflect_app, (proj2 (Nat.ltb_lt _ _) Hi), <- Htotal.
  now rewrite (proj2 (Nat.ltb_lt _ _) (reflect_range _ _ Hi)).
Qed.

(** * Rise-falls *)

Lemma rise_fall_swap up down : rise_fall up down -> rise_fall down up.
Proof.
  intros ((Hup & Hdown & Htotal) & Hsome & Hminimal). split; [easy|]. split.
  - intros ->. now apply Hsome, total_zero.
  - intros h Hd Hu. rewrite <- Htotal. auto.
Qed.

Lemma rise_fall_single k down : 1 <= k -> positive down -> total down = k -> rise_fall [k] down.
Proof.
  intros Hk Hdown Htotal. repeat split; simpl; auto; try lia; [easy|].
  intros h [-> | [Hless Hh%cut_nil]]%cut_cons _; lia.
Qed.

(** The lowest rise-fall of a marking. *)
Lemma lowest_rise_fall up down : marking up down -> up <> [] -> exists up1 up2 down1 down2,
  up = up1 ++ up2 /\ down = down1 ++ down2 /\ rise_fall up1 down1 /\ marking up2 down2.
Proof.
  intros (Hup & Hdown & Htotal) Hsome.
  destruct (dec_inh_nat_subset_has_unique_least_element (fun h => 1 <= h /\ cut up h /\ cut down h))
    as (h & ((Hh & (up1 & up2 & -> & Hup1) & (down1 & down2 & -> & Hdown1)) & Hleast) & _).
  - intros h. destruct (cut_dec up h), (cut_dec down h), (le_dec 1 h); tauto.
  - exists (total up). split; [now apply total_positive|]. split; [|rewrite Htotal]; apply cut_top.
  - exists up1, up2, down1, down2. apply Forall_app in Hup, Hdown. rewrite !list_sum_app in Htotal.
    repeat split; try tauto; try lia; [intros ->; simpl in *; lia|].
    assert (Hlonger : forall front back j, cut front j -> cut (front ++ back) j).
    { intros front back j (below & above & -> & Hj). exists below, (above ++ back).
      now rewrite app_assoc. }
    intros [|j] Hu Hd; [now left|]. pose proof (cut_within _ _ Hu).
    enough (h <= S j) by lia. apply Hleast. auto with arith.
Qed.

(** * What the reflections do to a list *)

Fixpoint flip (sizes : list nat) (l : list nat) :=
  match sizes with [] => l | k :: rest => rev (firstn k l) ++ flip rest (skipn k l) end.

Lemma flip_length sizes : forall l, length (flip sizes l) = length l.
Proof.
  induction sizes as [|k sizes IH]; intros l; [easy|]. simpl.
  now rewrite app_length, rev_length, IH, <- app_length, firstn_skipn.
Qed.

Lemma flip_cons load sizes l : flip (length load :: sizes) (load ++ l) = rev load ++ flip sizes l.
Proof. simpl. now rewrite firstn_length_app, skipn_length_app. Qed.

Lemma split_at (l : list nat) j k : length l = j + k ->
  exists front back, l = front ++ back /\ length front = j /\ length back = k.
Proof.
  intros Hlength. exists (firstn j l), (skipn j l).
  rewrite firstn_skipn, firstn_length, skipn_length.
  split; [easy | lia].
Qed.

Lemma flip_nth sizes : forall l i, length l = total sizes ->
  nth i (flip sizes l) 0 = nth (reflect sizes i) l 0.
Proof.
  induction sizes as [|k sizes IH]; intros l i Hlength; [easy|].
  apply split_at in Hlength as (load & rest & -> & <- & Hrest). rewrite flip_cons.
  destruct (lt_dec i (length load)).
  - rewrite reflect_first, !app_nth1, rev_nth by (rewrite ?rev_length; lia). f_equal. lia.
  - rewrite reflect_later, app_nth2_plus, app_nth2, rev_length by (rewrite ?rev_length; lia). auto.
Qed.

Lemma flip_blocks blocks :
  flip (map (@length _) blocks) (concat blocks) = concat (map (@rev _) blocks).
Proof.
  induction blocks as [|load blocks IH]; [easy|]. cbn [map concat]. now rewrite flip_cons, IH.
Qed.

Lemma flip_twice_nth up down l i : total up = total down -> length l = total up ->
  nth i (flip down (flip up l)) 0 = nth (effect down up i) l 0.
Proof. intros Htotal Hlength. rewrite !flip_nth; rewrite ?flip_length; easy || lia. Qed.

Lemma alike_flips up down up' down' l : total up = total down -> total up' = total down' ->
  length l = total up -> alike up down up' down' -> flip down (flip up l) = flip down' (flip up' l).
Proof.
  intros Htotal Htotal' Hlength [Hsize Hsame]%alike_swap; [|easy..].
  apply (nth_ext _ _ 0 0); rewrite !flip_length; [easy|]. intros i Hi.
  rewrite !flip_twice_nth, Hsame; lia.
Qed.

Lemma flips_alike up down up' down' l : total up = total down -> total up' = total down' ->
  length l = total up -> length l = total up' -> NoDup l ->
  flip down (flip up l) = flip down' (flip up' l) -> alike up down up' down'.
Proof.
  intros Htotal Htotal' Hlength Hlength' Hdistinct Hsame. apply alike_swap; [lia..|].
  split; [lia|]. intros i Hi. pose proof (effect_range down up i).
  pose proof (effect_range down' up' i).
  apply (proj1 (NoDup_nth l 0) Hdistinct); [lia..|]. now rewrite <- !flip_twice_nth, Hsame.
Qed.
