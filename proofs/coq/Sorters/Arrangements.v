(** Each of greedy's arrangements leaves the blocks that it says it does. *)
From Coq Require Import Arith Bool Lia List Permutation.
From Forksat Require Import Machine.Appending.
From Forksat.Sorters Require Import Blocks Loop Greedy Piles Stretches Pushes Choices.
Import ListNotations.
Set Default Goal Selector "!".

(** The entries that an arrangement leaves on the stack, top first. *)
Definition result a := all_held (rev (blocks_left a)).

Definition faithful stretch a :=
  arranges (push_sizes a) (all_held stretch) (result a) /\ pile (rev (blocks_left a)).

Lemma blocks_fit_rev t blocks : blocks_fit t (rev blocks) = blocks_fit t blocks.
Proof.
  apply eq_iff_eq_true. unfold blocks_fit. rewrite map_rev, !forallb_forall.
  now setoid_rewrite <- in_rev.
Qed.

Lemma increasing_faithful stretch : pile stretch -> stretch <> [] -> is_gap_free stretch = true ->
  faithful stretch (increasing stretch) /\ result (increasing stretch) = all_held (rev stretch).
Proof.
  intros Hpile Hnonempty Hfree.
  destruct (sorted_block_spec stretch) as (Hblock & _ & Hcontents); try easy.
  change (result (increasing stretch) = all_held (rev stretch)) in Hcontents.
  split; [split | easy]; [| easy]. rewrite Hcontents. apply arranges_by_blocks.
Qed.

Lemma result_unchanged stretch : result (unchanged stretch) = all_held stretch.
Proof. unfold result. simpl. now rewrite rev_involutive. Qed.

Lemma unchanged_faithful stretch : pile stretch -> stretch <> [] ->
  faithful stretch (unchanged stretch).
Proof.
  intros Hpile Hnonempty. split.
  - rewrite result_unchanged. now apply arranges_whole.
  - simpl. now rewrite rev_involutive.
Qed.

Lemma size_single x : size (Block x x) = 1.
Proof. measure. Qed.

Lemma contents_singles entries : all_held (map (fun x => Block x x) entries) = entries.
Proof.
  induction entries as [|x entries IH]; [easy |].
  cbn [map]. rewrite contents_cons, IH. unfold values. now rewrite size_single.
Qed.

Lemma decreasing_faithful b : faithful [b] (decreasing b).
Proof.
  unfold faithful, result, decreasing. cbn [push_sizes blocks_left]. rewrite <- map_rev. split.
  - rewrite contents_singles, contents_one, <- length_values at 1. apply arranges_singly.
  - induction (size b) as [|n IH]; [easy |]. rewrite seq_S, rev_unit. cbn [map pile].
    rewrite contents_singles. split; [measure |]. split; [| easy].
    intros x Hx%in_rev%in_seq. simpl. lia.
Qed.

(** * Rotation *)

Lemma lower_size_spec b c first : first < size b + size c ->
  lower_size b c first = if first <? size b then first + size c else first - size b.
Proof.
  intros Hfirst. unfold lower_size. destruct (Nat.ltb_spec first (size b)).
  - apply Nat.mod_small. lia.
  - symmetry. apply Nat.mod_unique with (q := 1); lia.
Qed.

Section Rotation.
  Variables (b c : block) (X Y : list nat).
  Hypothesis two_blocks : pile [b; c].
  Hypothesis no_gap : S (high c) = low b.
  Hypothesis cut : X ++ Y = all_held [b; c].
  Hypothesis both_pushed : X <> [] /\ Y <> [].

  Lemma cut_lengths : 0 < length X /\ 0 < length Y /\ length X + length Y = size b + size c.
  Proof.
    destruct both_pushed as [HX%length_nonempty HY%length_nonempty].
    now rewrite <- app_length, cut, contents_cons, contents_one, app_length, !length_values.
  Qed.

  Lemma rotated_sizes : push_sizes (rotated b c (length X)) = lengths [X; Y].
  Proof. pose proof cut_lengths. cbn [rotated push_sizes lengths map]. repeat f_equal. lia. Qed.

  (** Only the cut between the blocks leaves no lower block. *)
  Lemma cut_elsewhere : hd 0 (Y ++ X) <> low c -> 0 < lower_size b c (length X).
  Proof.
    intros Hburied. pose proof cut_lengths. rewrite lower_size_spec by lia.
    destruct (Nat.ltb_spec (length X) (size b)); [lia |].
    enough (length X <> size b) by lia. intros Hsame. pose proof cut as Hcut.
    rewrite contents_cons, contents_one in Hcut.
    apply app_same_length in Hcut as [_ HY]; [| now rewrite length_values].
    now rewrite HY in Hburied.
  Qed.

  Lemma rotated_result : 0 < lower_size b c (length X) ->
    result (rotated b c (length X)) = Y ++ X /\ pile (rev (blocks_left (rotated b c (length X)))).
  Proof.
    pose proof cut_lengths as Hlengths. destruct two_blocks as (Hb & _ & Hc & _).
    unfold result, rotated. cbn [blocks_left rev app].
    pose proof (lower_size_spec b c (length X) ltac:(lia)) as Hlower.
    set (lower := lower_size b c (length X)) in *. clearbody lower. intros Hpositive. split.
    2: { destruct (Nat.ltb_spec (length X) (size b)); apply pile_cons, pile_one; measure. }
    pose proof cut as Hcut. rewrite contents_cons, contents_one in Hcut |- *.
    apply compare_prefixes in Hcut as [(more & Hblock & HY) | (more & Hmore & HX & Hblock)].
    - (* The cut is in the first block. *)
      symmetry in Hblock. apply seq_split in Hblock as (HX & Hmore & Hsize).
      destruct (Nat.ltb_spec (length X) (size b)); [| lia].
      rewrite HY, <- app_assoc. f_equal.
      + rewrite Hmore. unfold values. f_equal; measure.
      + rewrite HX. symmetry. apply seq_join; measure.
    - (* The cut is in the second block. *)
      symmetry in Hblock. apply seq_split in Hblock as (Hmore_seq & HY & Hsize).
      destruct (Nat.ltb_spec (length X) (size b)); [lia |].
      replace lower with (length more) by lia. rewrite HX, app_assoc. f_equal.
      + rewrite HY. symmetry. apply seq_join; measure.
      + rewrite Hmore_seq at 2. unfold values. f_equal; measure.
  Qed.
End Rotation.

Lemma rotated_faithful b c first : pile [b; c] -> S (high c) = low b ->
  1 <= first < size b + size c -> 0 < lower_size b c first -> faithful [b; c] (rotated b c first).
Proof.
  intros Hpile Hno_gap Hfirst Hlower.
  assert (exists X Y, X ++ Y = all_held [b; c] /\ length X = first /\ X <> [] /\ Y <> [])
    as (X & Y & Hcut & <- & Hboth).
  { exists (firstn first (all_held [b; c])), (skipn first (all_held [b; c])).
    rewrite firstn_skipn, <- !length_zero_iff_nil, firstn_length, skipn_length.
    rewrite length_contents, !total_cons. split; [easy | change (total []) with 0; lia]. }
  destruct (rotated_result b c X Y) as [Hresult Hblocks]; try easy.
  split; [| easy]. exists [X; Y]. rewrite Hresult, (rotated_sizes b c X Y) by easy.
  repeat split; [now repeat constructor |]. cbn [concat]. now rewrite app_nil_r.
Qed.

(** * All of them *)

Lemma arrangements_faithful s t stretch a : pile stretch -> stretch <> [] ->
  In a (arrangements s t stretch) -> faithful stretch a.
Proof.
  intros Hpile Hnonempty [Hfirst | Hother]%in_app_or.
  { destruct (is_gap_free stretch) eqn:Hfree; [| easy].
    destruct Hfirst as [<- | []]. now apply increasing_faithful. }
  destruct stretch as [|b [|c [|d below]]]; [easy | | |].
  - destruct Hother as [<- | []]. apply decreasing_faithful.
  - destruct Hother as [<- | Hrotation]; [now apply unchanged_faithful |].
    destruct (is_gap_free [b; c]) eqn:Hfree; [| easy].
    apply gap_free_cons in Hfree as [Hno_gap _]; [| easy]. unfold first_rotation in Hrotation.
    destruct (find _ _) as [first|] eqn:Hfound; [| easy]. destruct Hrotation as [<- | []].
    apply find_some in Hfound as [Hrange%in_seq [[Hlower%Nat.ltb_lt _]%andb_prop _]%andb_prop].
    apply rotated_faithful; [easy | easy | lia | easy].
  - destruct Hother as [<- | []]. now apply unchanged_faithful.
Qed.
