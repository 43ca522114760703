(** Lemma G4: there are four ways to cut a stretch and leave a near-decreasing stack.

    Two successive pieces are near-decreasing in both orders: as they lay in the input, and as they
    lie on the stack. So one of them follows the other, which means that it starts with the
    successor of the other's last entry. If each follows the other, they rotate two blocks, and
    there is no third piece. Otherwise both are blocks, and all pieces follow in one direction:
    upwards through one block, or downwards through a stretch with no gaps. *)
From Coq Require Import Arith Lia List Permutation.
From Forksat Require Import Machine.Appending.
From Forksat.Sorters Require Import Blocks Piles Stretches Pushes.
Import ListNotations.
Set Default Goal Selector "!".

Definition ends (X : list nat) := Block (hd 0 X) (last X 0).
Definition is_block X := proper (ends X) /\ values (ends X) = X.
Definition follows (Y X : list nat) := hd 0 Y = S (last X 0).

Lemma ends_values b : proper b -> ends (values b) = b.
Proof. intros Hb. unfold ends. rewrite last_values by easy. now destruct b. Qed.

Lemma is_block_values b : proper b -> is_block (values b).
Proof. intros Hb. unfold is_block. now rewrite ends_values. Qed.

Lemma is_block_seq a n : 0 < n -> is_block (seq a n).
Proof.
  intros Hn. replace (seq a n) with (values (Block a (a + n - 1))).
  - apply is_block_values. measure.
  - unfold values. f_equal. measure.
Qed.

Lemma is_block_app X Y : is_block X -> is_block Y -> follows Y X -> is_block (X ++ Y).
Proof.
  intros [HX <-] [HY <-]. unfold follows. rewrite last_values by easy. intros Hfollows.
  change (low (ends Y) = S (high (ends X))) in Hfollows.
  rewrite values_join by easy. apply is_block_values. unfold proper in *. cbn [low high]. lia.
Qed.

Lemma last_of_pile b c below : pile (b :: c :: below) ->
  last (all_held (b :: c :: below)) 0 = last (all_held (c :: below)) 0
  /\ last (all_held (c :: below)) 0 < low b.
Proof.
  intros (_ & Hlower & _). split.
  - rewrite (contents_cons b). now apply last_app.
  - now apply Hlower, last_in.
Qed.

(** Near-decreasing entries that end no lower than they start are one block. *)
Lemma rising_is_one_block X Y : X <> [] -> Y <> [] -> NoDup (X ++ Y) -> near_decreasing (X ++ Y) ->
  hd 0 X <= last Y 0 -> is_block X /\ is_block Y /\ follows Y X.
Proof.
  intros HX HY Hdistinct Hnear Hrising.
  destruct (near_decreasing_pile (X ++ Y)) as (b & below & Hpile & Heq); auto using app_nonempty.
  rewrite <- (hd_app 0 X Y), <- (last_app 0 X Y), Heq in Hrising by easy.
  destruct below as [|c below].
  - rewrite contents_one in Heq. apply seq_split in Heq as (HeqX & HeqY & _).
    apply length_nonempty in HX, HY. unfold follows. rewrite HeqY, HeqX at 1.
    split; [now apply is_block_seq |]. split; [now apply is_block_seq |].
    rewrite HeqY, hd_seq by easy. rewrite HeqX at 2. now rewrite last_seq.
  - destruct (last_of_pile _ _ _ Hpile) as [Hlast Hlower].
    rewrite Hlast in Hrising.
    change (hd 0 (all_held (b :: c :: below))) with (low b) in Hrising. lia.
Qed.

(** A pile that ends just under its start is two blocks with no gap. *)
Lemma closed_is_two_blocks stretch :
  pile stretch -> follows (all_held stretch) (all_held stretch) ->
  exists b c, stretch = [b; c] /\ S (high c) = low b.
Proof.
  intros Hpile Hclosed. destruct stretch as [|b [|c below]]; [easy | |];
    unfold follows in Hclosed; change (hd 0 (all_held (b :: _))) with (low b) in Hclosed.
  - destruct Hpile as [Hb _]. rewrite contents_one, last_values in Hclosed by easy. measure.
  - pose proof (pile_next _ _ _ Hpile) as Hnext.
    destruct (last_of_pile _ _ _ Hpile) as [Hlast _]. rewrite Hlast in Hclosed.
    destruct Hpile as (_ & _ & Hpile). pose proof Hpile as [Hc _]. destruct below as [|d below].
    + exists b, c. now rewrite contents_one, last_values in Hclosed.
    + destruct (last_of_pile _ _ _ Hpile). measure.
Qed.

(** * Two and three successive pieces *)

Record feasible pieces : Prop := {
  feasible_nonempty : none_empty pieces;
  feasible_distinct : NoDup (concat pieces);
  feasible_input : near_decreasing (concat pieces);
  feasible_stack : near_decreasing (arrives pieces) }.

Lemma feasible_tail X later : feasible (X :: later) -> feasible later.
Proof.
  intros [Hpieces%Forall_inv_tail Hdistinct%NoDup_right
          Hinput%near_decreasing_right Hstack%near_decreasing_left].
  now split.
Qed.

Lemma feasible_head X later : feasible (X :: later) -> X <> [].
Proof. now intros [H%Forall_inv _ _ _]. Qed.

Lemma two_pieces X Y later : feasible (X :: Y :: later) ->
  (is_block X /\ is_block Y /\ follows Y X)
  \/ (is_block Y /\ is_block X /\ follows X Y)
  \/ (follows Y X /\ follows X Y).
Proof.
  intros Hfeasible. pose proof (feasible_head _ _ Hfeasible) as HX.
  pose proof (feasible_head _ _ (feasible_tail _ _ Hfeasible)) as HY.
  destruct Hfeasible as [_ Hdistinct Hinput Hstack]. simpl in *.
  rewrite app_assoc in Hdistinct, Hinput. rewrite <- app_assoc in Hstack.
  apply NoDup_left in Hdistinct. apply near_decreasing_left in Hinput.
  apply near_decreasing_right in Hstack.
  destruct (Nat.le_gt_cases (hd 0 X) (last Y 0)) as [Hup | Hnot_up].
  { left. now apply rising_is_one_block. }
  destruct (Nat.le_gt_cases (hd 0 Y) (last X 0)) as [Hdown | Hnot_down].
  { right. left. apply rising_is_one_block; auto using NoDup_swap. }
  right. right. apply near_decreasing_app in Hinput, Hstack; try easy. unfold follows. lia.
Qed.

(** A change of direction would repeat an entry. *)
Lemma three_pieces X Y Z later : feasible (X :: Y :: Z :: later) ->
  ~ (follows Y X /\ follows Y Z) /\ ~ (follows X Y /\ follows Z Y).
Proof.
  intros Hfeasible. pose proof (feasible_head _ _ Hfeasible) as HX.
  pose proof (feasible_head _ _ (feasible_tail _ _ (feasible_tail _ _ Hfeasible))) as HZ.
  assert (Hapart : forall x z, In x X -> In z Z -> x <> z).
  { intros x z Hx Hz <-. apply (NoDup_apart x X _ (feasible_distinct _ Hfeasible) Hx).
    simpl. rewrite !in_app_iff. auto. }
  pose proof (Hapart _ _ (hd_in 0 X HX) (hd_in 0 Z HZ)).
  pose proof (Hapart _ _ (last_in 0 X HX) (last_in 0 Z HZ)).
  unfold follows. lia.
Qed.

(** * All the pieces *)

Lemma upwards later : forall X Y, feasible (X :: Y :: later) ->
  is_block X -> is_block Y -> follows Y X -> is_block (concat (X :: Y :: later)).
Proof.
  induction later as [|Z later IH]; intros X Y Hfeasible HX HY Hfollows.
  - simpl. rewrite app_nil_r. now apply is_block_app.
  - pose proof (three_pieces _ _ _ _ Hfeasible) as Hno_turn. apply feasible_tail in Hfeasible.
    destruct (two_pieces _ _ _ Hfeasible) as [(_ & HZ & Hnext) | Hturn]; [| tauto].
    apply (is_block_app X); [easy | now apply IH |].
    unfold follows. simpl. rewrite hd_app; [easy | now apply feasible_head in Hfeasible].
Qed.

Lemma downwards later : forall X Y, feasible (X :: Y :: later) ->
  is_block X -> is_block Y -> follows X Y ->
  let blocks := map ends (X :: Y :: later) in
  pile blocks /\ is_gap_free blocks = true /\ map values blocks = X :: Y :: later.
Proof.
  assert (Hextend : forall X Y later, is_block X -> follows X Y ->
            (let blocks := map ends (Y :: later) in
             pile blocks /\ is_gap_free blocks = true /\ map values blocks = Y :: later) ->
            let blocks := map ends (X :: Y :: later) in
            pile blocks /\ is_gap_free blocks = true /\ map values blocks = X :: Y :: later).
  { clear. intros X Y later [HX Hvalues] Hfollows (Hpile & Hfree & Hpieces). cbn [map] in *.
    apply (pile_cons (ends X)) in Hpile; [| easy | unfold follows in Hfollows; simpl; lia].
    split; [easy |]. split; [now apply gap_free_cons | cbn [map]; congruence]. }
  induction later as [|Z later IH]; intros X Y Hfeasible HX HY Hfollows; apply Hextend; try easy.
  - destruct HY as [HY Hvalues]. cbn [map]. now rewrite gap_free_one, Hvalues.
  - pose proof (three_pieces _ _ _ _ Hfeasible) as Hno_turn. apply feasible_tail in Hfeasible.
    destruct (two_pieces _ _ _ Hfeasible) as [Hturn | [(HZ & _ & Hnext) | Hturn]].
    + tauto.
    + now apply IH.
    + tauto.
Qed.

Inductive cutting (stretch : list block) (pieces : list (list nat)) : Prop :=
| at_every_block : is_gap_free stretch = true -> pieces = map values stretch ->
    cutting stretch pieces
| nowhere : 2 <= length stretch -> pieces = [all_held stretch] -> cutting stretch pieces
| inside_one_block b : stretch = [b] -> hd 0 (arrives pieces) <> low b -> cutting stretch pieces
| rotating b c X Y : stretch = [b; c] -> S (high c) = low b -> pieces = [X; Y] ->
    hd 0 (arrives pieces) <> low c -> cutting stretch pieces.

Lemma first_piece_is_buried X Y later :
  feasible (X :: Y :: later) -> hd 0 (arrives (X :: Y :: later)) <> hd 0 X.
Proof.
  intros Hfeasible Hsame. pose proof (feasible_head _ _ Hfeasible) as HX.
  assert (Habove : arrives (Y :: later) <> []).
  { intros [_ HY]%app_eq_nil. now apply feasible_tail, feasible_head in Hfeasible. }
  apply (NoDup_apart (hd 0 X) X _ (feasible_distinct _ Hfeasible) (hd_in 0 X HX)).
  rewrite <- Hsame. change (In (hd 0 (arrives (Y :: later) ++ X)) (concat (Y :: later))).
  rewrite hd_app, <- pushed_shuffle by easy. now apply hd_in.
Qed.

Lemma four_cuttings stretch pieces :
  pile stretch -> stretch <> [] -> feasible pieces -> concat pieces = all_held stretch ->
  cutting stretch pieces.
Proof.
  intros Hpile Hnonempty Hfeasible Hconcat. destruct pieces as [|X [|Y later]].
  { now destruct (contents_nonempty _ Hnonempty). }
  { simpl in Hconcat. rewrite app_nil_r in Hconcat. subst X.
    destruct stretch as [|b [|c below]]; [easy | |].
    - apply at_every_block; [apply gap_free_one | now rewrite contents_one].
    - apply nowhere; [simpl; lia | easy]. }
  destruct (two_pieces _ _ _ Hfeasible) as [(HX & HY & Hup) | [(HY & HX & Hdown) | (Hup & Hdown)]].
  - (* Upwards through one block. *)
    destruct (upwards _ _ _ Hfeasible HX HY Hup) as [Hproper Hvalues].
    apply inside_one_block with (b := ends (concat (X :: Y :: later))).
    + apply pile_unique; [easy | now apply pile_one |]. now rewrite contents_one, Hvalues.
    + cbn [ends low concat]. rewrite (hd_app 0 X) by now apply feasible_head in Hfeasible.
      now apply first_piece_is_buried.
  - (* Downwards, block by block. *)
    destruct (downwards _ _ _ Hfeasible HX HY Hdown) as (Hblocks & Hfree & Hpieces).
    assert (stretch = map ends (X :: Y :: later)) as ->; [| now apply at_every_block].
    apply pile_unique; [easy | easy |]. rewrite <- Hconcat. unfold all_held.
    now rewrite flat_map_concat_map, Hpieces.
  - (* A rotation, which no third piece can follow. *)
    pose proof (feasible_head _ _ Hfeasible) as HX.
    pose proof (feasible_head _ _ (feasible_tail _ _ Hfeasible)) as HY.
    destruct later as [|Z later].
    2: { pose proof (three_pieces _ _ _ _ Hfeasible).
         pose proof (two_pieces _ _ _ (feasible_tail _ _ Hfeasible)). tauto. }
    simpl in Hconcat. rewrite app_nil_r in Hconcat.
    destruct (closed_is_two_blocks stretch Hpile) as (b & c & -> & Hno_gap).
    { unfold follows. now rewrite <- Hconcat, hd_app, last_app. }
    apply (rotating _ _ b c X Y); try easy. simpl. rewrite hd_app, Hup by easy.
    assert (Hin : In (last X 0) (all_held [b; c])).
    { rewrite <- Hconcat. auto using in_or_app, last_in. }
    destruct Hpile as (_ & _ & Hc & _). rewrite contents_cons, contents_one in Hin.
    apply in_app_or in Hin as [Hin%in_seq | Hin%in_seq]; measure.
Qed.

(** So there is no choice for a stretch with gaps, and only one way to put the least on top. *)

Lemma gaps_move_whole stretch pieces : pile stretch -> cutting stretch pieces ->
  is_gap_free stretch = false -> pieces = [all_held stretch].
Proof.
  intros Hpile [Hfree _ | _ Hwhole | b -> _ | b c X Y -> Hno_gap _ _] Hgaps.
  - congruence.
  - easy.
  - now rewrite gap_free_one in Hgaps.
  - enough (is_gap_free [b; c] = true) by congruence. apply gap_free_cons; auto using gap_free_one.
Qed.

Lemma increasing_or_buried stretch pieces : pile stretch -> cutting stretch pieces ->
  pieces = map values stretch \/ hd 0 (arrives pieces) <> lowest stretch.
Proof.
  intros Hpile [_ Hblocks | Hlength -> | b -> Hburied | b c X Y -> _ _ Hburied]; auto.
  right. destruct stretch as [|b [|c below]]; [easy | simpl in Hlength; lia |].
  pose proof (pile_next _ _ _ Hpile) as Hnext. destruct Hpile as (_ & _ & Hpile).
  pose proof (pile_span _ Hpile ltac:(easy)) as Hspan.
  change (low b <> lowest (c :: below)). change (highest (c :: below)) with (high c) in Hspan. lia.
Qed.
