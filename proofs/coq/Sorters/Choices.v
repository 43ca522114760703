(** What a win can do with the stretch, when no output is possible.

    This joins Lemmas G3 to G5, for both sorters. Some cutting wins. If it does not make the stretch
    increasing, and there are no gaps, then every good arrangement wins. *)
From Coq Require Import Arith Lia List Permutation.
From Forksat Require Import Statement Machine.Appending.
From Forksat.Sorters Require Import Blocks Loop Piles Stretches Winning Pushes Cuttings Exchange.
Import ListNotations.
Set Default Goal Selector "!".

(** The stretch in increasing order. *)
Definition sorted_block stretch := Block (lowest stretch) (highest stretch).

Lemma sorted_block_spec stretch : pile stretch -> stretch <> [] -> is_gap_free stretch = true ->
  pile [sorted_block stretch] /\ size (sorted_block stretch) = total stretch
  /\ all_held [sorted_block stretch] = all_held (rev stretch).
Proof.
  intros Hpile Hnonempty Hfree. pose proof (pile_span _ Hpile Hnonempty) as Hspan.
  pose proof (proj1 (Nat.eqb_eq _ _) Hfree : size (sorted_block stretch) = _) as Hsize.
  split; [apply pile_one; unfold sorted_block; measure |]. split; [easy |].
  rewrite contents_one, gap_free_reversed by easy. unfold values. now rewrite Hsize.
Qed.

Section Stage.
  Variables (s t : capacity) (m : nat) (input stack : list nat).
  Hypothesis stage_wins : winning s t m input stack.
  Hypothesis input_nonempty : input <> [].
  Hypothesis nothing_to_pop : ~ In m stack.
  Hypothesis nothing_to_output : high (block_at input) <> m.

  Let stretch := stretch_at input.
  Let rest := skipn (total stretch) input.

  Definition every_arrangement_wins := forall blocks,
    pile blocks -> forallb (within t) (map size blocks) = true ->
    Permutation (all_held blocks) (all_held stretch) ->
    winning s t m rest (all_held blocks ++ stack).

  Lemma winning_cutting : exists pieces,
    cutting stretch pieces /\ none_empty pieces /\ concat pieces = all_held stretch
    /\ forallb (within s) (lengths pieces) = true /\ winning s t m rest (arrives pieces ++ stack)
    /\ (is_gap_free stretch = true -> pieces = map values stretch \/ every_arrangement_wins).
  Proof.
    pose proof (winning_holds _ _ _ _ _ stage_wins) as Hholds.
    pose proof (NoDup_left _ _ (holds_distinct _ _ _ Hholds)) as Hdistinct.
    destruct (stretch_at_spec input) as (Hnonempty & Hpile & Hhighest & Hinput & Hjump); try easy.
    fold stretch rest in Hnonempty, Hpile, Hhighest, Hinput, Hjump.
    assert (Hlater : ~ In m (all_held stretch)).
    { apply largest_not_in_pile; [easy | | congruence]. intros x Hx.
      apply (holds_in _ _ _ _ Hholds). rewrite Hinput. auto using in_or_app. }
    destruct (stretch_moves_first _ _ _ _ _ stage_wins _ _ Hinput)
      as (pieces & Hpieces & Hfit & Hconcat & Hwins); try easy.
    assert (Hcutting : cutting stretch pieces).
    { apply four_cuttings; try easy. split; rewrite ?Hconcat.
      - easy.
      - rewrite Hinput in Hdistinct. now apply NoDup_left in Hdistinct.
      - now apply pile_near_decreasing.
      - now apply good_stack in Hwins as [Hnear%near_decreasing_left _]. }
    exists pieces. repeat split; try easy. intros Hfree.
    destruct (increasing_or_buried _ _ Hpile Hcutting) as [Hincreasing | Hburied]; [auto |].
    right. intros blocks Hblocks Hshort Hshuffle.
    pose proof (gap_free_interval _ Hpile Hfree) as Hinterval.
    apply (exchange s t (lowest stretch) (total stretch) (arrives pieces)); try easy.
    - now rewrite pushed_shuffle, Hconcat.
    - intros Hempty. apply (contents_nonempty _ Hnonempty), Permutation_nil.
      now rewrite <- Hconcat, <- pushed_shuffle, Hempty.
    - now rewrite Hshuffle.
  Qed.
End Stage.
