(** What [block_at], [stretch_at] and [is_gap_free] compute. *)
From Coq Require Import Arith Lia List Permutation.
From Forksat Require Import Machine.Appending.
From Forksat.Sorters Require Import Blocks Piles.
Import ListNotations.
Set Default Goal Selector "!".

Lemma block_end_spec input : forall x, exists rest,
  x <= block_end x input /\ x :: input = values (Block x (block_end x input)) ++ rest
  /\ hd 0 rest <> S (block_end x input).
Proof.
  assert (Hsingle : forall x, values (Block x x) = [x]).
  { intros x. unfold values, size. simpl. now rewrite Nat.sub_diag. }
  induction input as [|y input IH]; intros x; cbn [block_end].
  - exists []. now rewrite Hsingle.
  - destruct (Nat.eqb_spec y (S x)) as [-> | Hother].
    + destruct (IH (S x)) as (rest & Hle & -> & Hstop). exists rest.
      repeat split; [lia | | easy].
      rewrite app_comm_cons. f_equal. apply (seq_join x 1); measure.
    + exists (y :: input). now rewrite Hsingle.
Qed.

Lemma block_at_spec input : input <> [] ->
  let b := block_at input in
  let rest := skipn (size b) input in
  proper b /\ input = values b ++ rest /\ hd 0 rest <> S (high b).
Proof.
  destruct input as [|x input]; [easy |]. intros _ b.
  destruct (block_end_spec input x) as (rest & Hb & Heq & Hstop).
  change (x :: input = values b ++ rest) in Heq.
  now rewrite Heq, <- length_values, skipn_length_app.
Qed.

(** [rest] is empty, or starts with a rise of more than 1. *)
Definition jumps_after entries rest := rest = [] \/ S (last entries 0) < hd 0 rest.

Lemma stretch_below_spec fuel : forall bound input,
  NoDup input -> input <> [] -> length input <= fuel -> hd 0 input < bound ->
  exists others rest, let stretch := block_at input :: others in
    stretch_below fuel bound input = stretch /\ pile stretch
    /\ input = all_held stretch ++ rest /\ jumps_after (all_held stretch) rest.
Proof.
  induction fuel as [|fuel IH]; intros bound input Hdistinct Hnonempty Hfuel Hbound.
  { apply length_nonempty in Hnonempty. lia. }
  destruct (block_at_spec input Hnonempty) as (Hb & Hinput & Hstop).
  set (b := block_at input) in *. set (after := skipn (size b) input) in *.
  assert (stretch_below (S fuel) bound input = b :: stretch_below fuel (low b) after) as ->.
  { destruct input; [easy |]. cbn [stretch_below]. apply Nat.ltb_lt in Hbound.
    cbn [hd] in Hbound. now rewrite Hbound. }
  clearbody b after. subst input. rewrite app_length, length_values in Hfuel.
  destruct after as [|y after]; [| destruct (Nat.ltb_spec y (low b)) as [Hlower | Hhigher]].
  - (* The input ends. *)
    exists [], []. cbv zeta. rewrite contents_one.
    repeat split; [now destruct fuel | easy | easy | now left].
  - (* A lower block follows. *)
    destruct (IH (low b) (y :: after)) as (others & rest & -> & Hpile & Hafter & Hjump);
      [now apply NoDup_right in Hdistinct | easy | measure | easy |].
    exists (block_at (y :: after) :: others), rest. cbv zeta.
    rewrite (contents_cons b), <- app_assoc, <- Hafter. split; [easy |]. split; [| split; [easy |]].
    + apply pile_cons_distinct; [easy | easy | | simpl; measure].
      rewrite Hafter, app_assoc in Hdistinct. now apply NoDup_left in Hdistinct.
    + unfold jumps_after. now rewrite last_app.
  - (* A higher entry follows, which is neither in the block nor its successor. *)
    exists [], (y :: after). cbv zeta. rewrite contents_one. repeat split; try easy.
    + destruct fuel; [easy |]. cbn [stretch_below]. now apply Nat.ltb_ge in Hhigher as ->.
    + right. rewrite last_values by easy. simpl in Hstop |- *.
      pose proof (NoDup_apart y _ _ Hdistinct) as Hapart. rewrite in_values in Hapart by easy.
      specialize (fun H => Hapart H (in_eq _ _)). lia.
Qed.

Lemma stretch_at_spec input : NoDup input -> input <> [] ->
  let stretch := stretch_at input in
  let rest := skipn (total stretch) input in
  stretch <> [] /\ pile stretch /\ highest stretch = high (block_at input)
  /\ input = all_held stretch ++ rest /\ jumps_after (all_held stretch) rest.
Proof.
  intros Hdistinct Hnonempty. unfold stretch_at.
  destruct (stretch_below_spec (length input) (S (hd 0 input)) input)
    as (others & rest & -> & Hpile & Hinput & Hjump); auto.
  set (b := block_at input) in *. cbv zeta. clearbody b. subst input.
  now rewrite <- length_contents, skipn_length_app.
Qed.

Lemma near_decreasing_pile entries : NoDup entries -> near_decreasing entries -> entries <> [] ->
  exists b below, pile (b :: below) /\ entries = all_held (b :: below).
Proof.
  intros Hdistinct Hnear Hnonempty.
  destruct (stretch_at_spec entries Hdistinct Hnonempty) as (Hsome & Hpile & _ & Heq & Hjump).
  destruct (stretch_at entries) as [|b below]; [easy |]. exists b, below. split; [easy |].
  destruct Hjump as [Hend | Hjump].
  - now rewrite Hend, app_nil_r in Heq.
  - rewrite Heq in Hnear. apply near_decreasing_app in Hnear; [lia | easy].
Qed.

(** * Gaps *)

Lemma pile_span stretch : pile stretch -> stretch <> [] ->
  lowest stretch + total stretch <= S (highest stretch) /\ 0 < total stretch.
Proof.
  induction stretch as [|b [|c below] IH]; intros Hpile Hnonempty; [easy | |].
  - destruct Hpile as [Hb _]. unfold lowest, highest, total. simpl. measure.
  - pose proof (pile_next _ _ _ Hpile) as Hnext. destruct Hpile as (Hb & _ & Hpile).
    specialize (IH Hpile ltac:(easy)). rewrite total_cons.
    change (lowest (b :: c :: below)) with (lowest (c :: below)).
    unfold highest in *. cbn [hd] in *. measure.
Qed.

Lemma gap_free_span stretch : pile stretch -> stretch <> [] ->
  is_gap_free stretch = true <-> lowest stretch + total stretch = S (highest stretch).
Proof.
  intros Hpile Hnonempty. pose proof (pile_span _ Hpile Hnonempty).
  unfold is_gap_free. rewrite Nat.eqb_eq. lia.
Qed.

Lemma gap_free_one b : is_gap_free [b] = true.
Proof. apply Nat.eqb_eq. unfold total. simpl. now rewrite Nat.add_0_r. Qed.

Lemma gap_free_cons b c below : pile (b :: c :: below) ->
  is_gap_free (b :: c :: below) = true <-> S (high c) = low b /\ is_gap_free (c :: below) = true.
Proof.
  intros Hpile. pose proof (pile_next _ _ _ Hpile) as Hnext.
  pose proof Hpile as (Hb & _ & Hbelow). pose proof (pile_span _ Hbelow ltac:(easy)).
  rewrite !gap_free_span, (total_cons b) by easy.
  change (lowest (b :: c :: below)) with (lowest (c :: below)).
  unfold highest in *. cbn [hd] in *. measure.
Qed.

Definition interval stretch := seq (lowest stretch) (total stretch).

Lemma gap_free_reversed stretch : pile stretch -> is_gap_free stretch = true ->
  all_held (rev stretch) = interval stretch.
Proof.
  induction stretch as [|b [|c below] IH]; intros Hpile Hfree; [easy | |].
  - cbn [rev app]. rewrite contents_one. unfold interval. now rewrite total_cons, Nat.add_0_r.
  - apply gap_free_cons in Hfree as [Hnext Hfree]; [| easy]. destruct Hpile as (_ & _ & Hpile).
    change (rev (b :: c :: below)) with (rev (c :: below) ++ [b]).
    rewrite contents_app, contents_one, IH by easy. apply seq_join.
    + apply gap_free_span in Hfree; [| easy | easy]. now rewrite <- Hnext.
    + apply (Nat.add_comm (size b)).
Qed.

Lemma gap_free_interval stretch : pile stretch -> is_gap_free stretch = true ->
  Permutation (all_held stretch) (interval stretch).
Proof.
  intros Hpile Hfree. rewrite <- gap_free_reversed by easy.
  apply Permutation_flat_map, Permutation_rev.
Qed.
