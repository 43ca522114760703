(** Near-decreasing sequences, seen in two ways.

    A pile is a list of blocks, each lower than the one before. For distinct entries, that is the
    same as never rising by more than 1, which passes plainly to every segment. *)
From Coq Require Import Arith Lia List Permutation.
From Forksat Require Import Machine.Appending.
From Forksat.Sorters Require Import Blocks.
Import ListNotations.
Set Default Goal Selector "!".

(** * The values of a block *)

Definition values b := seq (low b) (size b).
Definition all_held blocks := flat_map values blocks.
Definition proper b := low b <= high b.

Lemma contents_cons b blocks : all_held (b :: blocks) = values b ++ all_held blocks.
Proof. reflexivity. Qed.

Lemma contents_one b : all_held [b] = values b.
Proof. apply app_nil_r. Qed.

Lemma contents_app upper lower : all_held (upper ++ lower) = all_held upper ++ all_held lower.
Proof. apply flat_map_app. Qed.

Lemma length_values b : length (values b) = size b.
Proof. apply seq_length. Qed.

Lemma total_cons b blocks : total (b :: blocks) = size b + total blocks.
Proof. reflexivity. Qed.

Lemma length_contents blocks : length (all_held blocks) = total blocks.
Proof.
  induction blocks as [|b blocks IH]; [easy |].
  now rewrite contents_cons, app_length, length_values, IH.
Qed.

Lemma values_nonempty b : values b <> [].
Proof. easy. Qed.

Lemma contents_nonempty blocks : blocks <> [] -> all_held blocks <> [].
Proof. now destruct blocks. Qed.

(** Arithmetic on the ends and sizes of blocks. *)
Ltac measure := unfold proper, size in *; cbn [low high] in *; lia.

Lemma in_values b x : proper b -> In x (values b) <-> low b <= x <= high b.
Proof. intros Hb. unfold values. rewrite in_seq. measure. Qed.

Lemma last_values b : proper b -> last (values b) 0 = high b.
Proof. intros Hb. pose proof (last_seq (low b) (size b)). unfold values. measure. Qed.

Lemma values_join b c : proper b -> proper c -> S (high b) = low c ->
  values b ++ values c = values (Block (low b) (high c)).
Proof. intros Hb Hc Hnext. apply seq_join; measure. Qed.

(** * Piles *)

Fixpoint pile blocks :=
  match blocks with
  | b :: below => proper b /\ (forall x, In x (all_held below) -> x < low b) /\ pile below
  | [] => True
  end.

Lemma pile_one b : proper b -> pile [b].
Proof. easy. Qed.

Lemma pile_highest b below x : pile (b :: below) -> In x (all_held (b :: below)) -> x <= high b.
Proof.
  intros (Hb & Hlower & _) [Hin | Hin%Hlower]%(in_app_or (values b)).
  - now apply in_values in Hin.
  - measure.
Qed.

Lemma pile_next b c below : pile (b :: c :: below) -> high c < low b.
Proof. intros (_ & Hlower & Hc & _). apply Hlower, in_or_app. left. now apply in_values. Qed.

Lemma pile_cons b c below :
  proper b -> high c < low b -> pile (c :: below) -> pile (b :: c :: below).
Proof.
  intros Hb Hlower Hpile. split; [| split]; [easy | | easy].
  intros x Hx%pile_highest; [lia | easy].
Qed.

(** Among distinct entries, a block that rests on nothing larger is above the whole pile. *)
Lemma pile_cons_distinct b below :
  proper b -> pile below -> NoDup (all_held (b :: below)) -> hd 0 (all_held below) <= high b ->
  pile (b :: below).
Proof.
  intros Hb Hpile Hdistinct Hrests. destruct below as [|c below]; [easy |].
  apply pile_cons; [easy | | easy]. destruct Hpile as [Hc _]. change (low c <= high b) in Hrests.
  apply Nat.nle_gt. intros Hoverlap. rewrite !contents_cons in Hdistinct.
  apply (NoDup_apart (max (low b) (low c)) _ _ Hdistinct).
  - apply in_values; measure.
  - apply in_or_app. left. apply in_values; measure.
Qed.

(** A pile is determined by its entries. *)
Lemma pile_unique blocks : forall others,
  pile blocks -> pile others -> all_held blocks = all_held others -> blocks = others.
Proof.
  induction blocks as [|b blocks IH]; intros [|c others] Hblocks Hothers Heq; try easy.
  assert (b = c) as <-.
  { assert (low b = low c) by exact (f_equal (hd 0) Heq).
    assert (Hle : forall b c X Y, pile (b :: X) -> pile (c :: Y) ->
              all_held (b :: X) = all_held (c :: Y) -> high b <= high c).
    { clear. intros b c X Y [Hb _] Hpile Heq. apply (pile_highest c Y _ Hpile).
      rewrite <- Heq. apply in_or_app. left. now apply in_values. }
    assert (high b = high c) by (apply Nat.le_antisymm; eauto).
    destruct b, c. simpl in *. congruence. }
  rewrite !contents_cons in Heq. apply app_inv_head in Heq.
  f_equal. apply IH; [apply Hblocks | apply Hothers | easy].
Qed.

(** * Never rising by more than 1 *)

Fixpoint near_decreasing entries :=
  match entries with
  | x :: rest => hd 0 rest <= S x /\ near_decreasing rest
  | [] => True
  end.

Lemma near_decreasing_app X Y : X <> [] ->
  near_decreasing (X ++ Y) <-> near_decreasing X /\ near_decreasing Y /\ hd 0 Y <= S (last X 0).
Proof.
  induction X as [|x [|y X] IH]; intros Hnonempty; [easy | |].
  - simpl. intuition lia.
  - specialize (IH ltac:(easy)). cbn [app near_decreasing hd last] in *. tauto.
Qed.

Lemma near_decreasing_left X Y : near_decreasing (X ++ Y) -> near_decreasing X.
Proof. destruct X; [easy |]. now intros H%near_decreasing_app. Qed.

Lemma near_decreasing_right X Y : near_decreasing (X ++ Y) -> near_decreasing Y.
Proof. destruct X; [easy |]. now intros H%near_decreasing_app. Qed.

Lemma near_decreasing_seq n : forall a, near_decreasing (seq a n).
Proof. induction n as [|n IH]; intros a; split; [| apply IH]. destruct n; simpl; lia. Qed.

Lemma near_decreasing_block_on a n below :
  near_decreasing below -> (forall x, In x below -> x < a) -> near_decreasing (seq a n ++ below).
Proof.
  intros Hbelow Hlower. destruct (Nat.eq_0_gt_0_cases n) as [-> | Hn]; [easy |].
  apply near_decreasing_app; [now apply seq_nonempty |].
  repeat split; [apply near_decreasing_seq | easy |].
  rewrite last_seq by easy. destruct below as [|x below]; simpl; [lia |].
  specialize (Hlower x (in_eq _ _)). lia.
Qed.

Lemma pile_near_decreasing blocks : pile blocks -> near_decreasing (all_held blocks).
Proof.
  induction blocks as [|b below IH]; [easy |]. intros (_ & Hlower & Hpile).
  apply near_decreasing_block_on; auto.
Qed.
