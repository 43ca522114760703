(** The spare rise-falls of one size, as a list, and a chosen one to replace each of them. *)
From Forksat Require Export Sequences.Families.

(** The lists of positive sizes whose total is [S m]. *)
Fixpoint compositions m :=
  match m with
  | 0 => [[1]]
  | S m => map (cons 1) (compositions m) ++ map (fun l => S (hd 0 l) :: tl l) (compositions m)
  end.

Lemma in_compositions m : forall sizes, In sizes (compositions m) <->
  positive sizes /\ total sizes = S m.
Proof.
  induction m as [|m IH]; intros sizes; simpl.
  - split; [intros [<- | []]; auto|]. intros [[|k rest Hk Hrest] Htotal]; simpl in *; [easy|].
    left. rewrite (total_zero rest Hrest); [f_equal|]; lia.
  - rewrite in_app_iff, !in_map_iff. setoid_rewrite IH. split.
    + intros [(l & <- & Hl & Htotal) | (l & <- & [|k rest Hk Hrest] & Htotal)]; simpl in *;
        (split; [auto | lia]).
    + intros [[|[|[|k]] rest Hk Hrest] Htotal]; simpl in *; try lia.
      * left. exists rest. auto.
      * right. exists (S k :: rest). simpl. auto with arith.
Qed.

Definition has_better s t m r :=
  any (fun other => (shift m other =? shift m r) && (rank m other <? rank m r)) (rotations s t m).

Lemma has_better_true s t m r : has_better s t m r = true <->
  exists better, In better (rotations s t m) /\ shift m better = shift m r
  /\ rank m better < rank m r.
Proof.
  unfold has_better. rewrite any_true. setoid_rewrite andb_true_iff.
  setoid_rewrite Nat.eqb_eq. now setoid_rewrite Nat.ltb_lt.
Qed.

Definition long_compositions m := filter (fun sizes => 3 <=? length sizes) (compositions (pred m)).

Definition spares s t m :=
  (if fits_both s t m then map (pair [m]) ([m] :: long_compositions m) else [])
  ++ map (fun r =>
  (halves m (fst r), halves m (snd r))) (filter (has_better s t m) (rotations s t m)).

Lemma in_long_compositions m sizes : 1 <= m ->
  In sizes (long_compositions m) <-> positive sizes /\ total sizes = m /\ 3 <= length sizes.
Proof.
  intros Hm. unfold long_compositions. rewrite filter_In, in_compositions, Nat.leb_le.
  intuition lia.
Qed.

Lemma in_spares s t m up down : In (up, down) (spares s t m) <-> spare s t up down /\ total up = m.
Proof.
  unfold spares. rewrite in_app_iff, in_map_iff. setoid_rewrite filter_In.
  setoid_rewrite has_better_true.
  split.
  - intros [Hin | ([a b] & [= <- <-] & Hr & better & Hbetter & Hshift & Hrank)].
    + destruct (fits_both s t m) eqn:Hfits; [|easy]. pose proof Hfits as [Hm _]%fits_both_true.
      apply in_map_iff in Hin as (? & [= <- ->] & [<- | (Hdown & <- & Hlong)%in_long_compositions]);
        [..|lia]; (split; [now constructor | simpl; lia]).
    + split; [now apply (spare_rotation s t m (a, b) better) | now apply in_rotations, proj1,
        halves_total in Hr].
  - intros [[k Hfits | sizes Hfits Hsizes Hlong | k [a b] better Hr Hbetter Hshift Hrank] <-].
    + left. simpl. rewrite Nat.add_0_r, Hfits. apply in_eq.
    + left. simpl. rewrite Nat.add_0_r, Hfits. right. apply in_map, in_long_compositions; [|easy].
      apply fits_both_true in Hfits. lia.
    + right. exists (a, b). cbn [fst]. rewrite halves_total by now apply in_rotations in Hr.
      eauto 6.
Qed.

Lemma spare_dec s t up down : {spare s t up down} + {~ spare s t up down}.
Proof.
  destruct (in_dec (A := list nat * list nat) ltac:(repeat decide equality) (up,
    down) (spares s t (total up)))
    as [Hin | Hout]; rewrite in_spares in *; tauto.
Qed.

Lemma halves_length m a : length (halves m a) <= 2.
Proof. unfold halves. destruct (a =? 0); simpl; lia. Qed.

(** Each rotation has the shift of one that has no better. *)
Lemma best_rotation s t m r : In r (rotations s t m) ->
  exists best, In best (rotations s t m) /\ shift m best = shift m r
  /\ has_better s t m best = false.
Proof.
  induction r as [r IH] using (induction_ltof1 _ (rank m)). intros Hr.
  destruct (has_better s t m r) eqn:Hbetter; [|now exists r].
  apply has_better_true in Hbetter as (better & Hbetter & <- & Hrank). auto.
Qed.

Lemma best_is_chosen s t m r : In r (rotations s t m) -> has_better s t m r = false ->
  ~ spare s t (halves m (fst r)) (halves m (snd r)).
Proof.
  destruct r as [a b]. intros (Ha & Hb & Hother & _)%in_rotations Hbest Hspare.
  cbn [fst snd] in Hspare.
  pose proof (proj2 (in_spares s t m _ _) (conj Hspare (halves_total m a Ha)))
    as [Hin | Hin]%in_app_or.
  - destruct (fits_both s t m); [|easy].
    apply in_map_iff in Hin as (down & [= Hup ->] & [Hdown | Hlong%in_long_compositions]); [| |lia].
    + apply Hother, (halves_injective m); congruence.
    + pose proof (halves_length m b). lia.
  - apply in_map_iff in Hin as ([a' b'] & [= Hup Hdown] & [Hr%in_rotations Hbetter]%filter_In).
    apply halves_injective in Hup, Hdown; [congruence | easy..].
Qed.

Lemma mirror_is_alike sizes : alike [total sizes] sizes (rev sizes) [total sizes].
Proof.
  split; [rewrite total_rev; simpl; lia|]. intros i Hi. simpl in Hi. unfold effect.
  pose proof (reflect_rev sizes i). rewrite !reflect_first; lia.
Qed.

Lemma singles_are_alike m : alike [m] [m] (repeat 1 m) (repeat 1 m).
Proof.
  split; [rewrite total_singles; simpl; lia|]. intros i Hi. simpl in Hi. unfold effect.
  rewrite !reflect_singles, (reflect_first m [] i), reflect_first; lia.
Qed.

Lemma spare_has_chosen s t up down : spare s t up down ->
  (exists m, up = [m] /\ down = [m])
  \/ exists up' down', rise_fall up' down' /\ fit s up' /\ fit t down' /\ ~ spare s t up' down'
       /\ alike up down up' down'.
Proof.
  intros [m _ | sizes (Hm & Hs & Ht)%fits_both_true Hsizes Hlong | m r _ Hr _ _ _];
    [eauto | right..].
  - exists (rev sizes), [total sizes]. split; [|split; [|split; [|split]]].
    + apply rise_fall_swap, rise_fall_single; [lia | now apply Forall_rev | apply total_rev].
    + apply fit_parts. now rewrite total_rev.
    + now constructor.
    + rewrite <- rev_length in Hlong. intros Hspare. revert Hlong.
      destruct Hspare as [| | m r]; [| | pose proof (halves_length m (fst r))]; simpl; lia.
    + apply mirror_is_alike.
  - destruct (best_rotation _ _ _ _ Hr) as (best & Hbest & Hshift & Hnone).
    exists (halves m (fst best)), (halves m (snd best)).
    split; [now apply (rotation_is_rise_fall s t)|].
    apply eq_sym, (rotations_alike s t) in Hshift; [|easy..].
    apply best_is_chosen in Hnone; [|easy].
    destruct best. now apply in_rotations in Hbest.
Qed.
