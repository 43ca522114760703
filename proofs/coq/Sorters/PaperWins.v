(** With unlimited forks, a turn of Algorithm 1 from a winning stage reaches a winning stage.

    Every arrangement fits. So a stretch with gaps moves whole, as it must, and any other is made
    increasing, which is never worse than another arrangement. *)
From Coq Require Import Arith Bool Lia List Permutation.
From Forksat Require Import Statement Machine.Appending.
From Forksat.Sorters Require Import Blocks Loop Paper Piles Stretches Winning Turns Pushes Cuttings
  Choices Output PaperLegal.
Import ListNotations.
Set Default Goal Selector "!".

Lemma unlimited_fits sizes : forallb (within None) sizes = true.
Proof. now apply forallb_forall. Qed.

(** On a good stack the largest value can only end the top block. *)
Lemma ready_on_stack_complete m input stack :
  winning None None m input stack -> In m stack -> 0 < ready_on_stack None m stack.
Proof.
  intros Hwins Hin. pose proof (winning_holds _ _ _ _ _ Hwins) as Hholds.
  destruct (near_decreasing_pile stack) as (top & below & Hpile & ->).
  { now apply holds_distinct, NoDup_right in Hholds. }
  { now apply good_stack in Hwins as [Hnear _]. }
  { now intros ->. }
  assert (Hhigh : high top = m).
  { destruct (Nat.eq_dec (high top) m); [easy |].
    destruct (largest_not_in_pile m _ Hpile); try easy.
    intros x Hx. apply (holds_in _ _ _ _ Hholds). now right. }
  destruct Hpile as [Htop _]. unfold ready_on_stack.
  change (all_held (top :: below)) with (low top :: tl (all_held (top :: below))) at 1. cbv iota.
  replace (S m - low top) with (size top) by measure.
  destruct (list_eq_dec _ _ _) as [_ | []]; [simpl; measure |].
  rewrite contents_cons, <- length_values at 1. apply firstn_length_app.
Qed.

Lemma paper_pushes_win m input stack :
  winning None None m input stack -> input <> [] -> ~ In m stack -> high (block_at input) <> m ->
  wins None None
    (fold_left after_push (paper_pushes None None (stretch_at input)) (Stage m input stack)).
Proof.
  intros Hwins Hnonempty Hnot_stacked Hnot_ready.
  destruct (stretch_at_spec input) as (Hsome & Hpile & _ & Hinput & _);
    [now apply winning_holds, holds_distinct, NoDup_left in Hwins | easy |].
  destruct (winning_cutting _ _ _ _ _ Hwins) as (pieces & Hcutting & _ & _ & _ & Hstill & Hchoice);
    try easy.
  rewrite Hinput at 2. unfold paper_pushes. rewrite unlimited_fits.
  destruct (is_gap_free (stretch_at input)) eqn:Hfree; cbn [negb within andb].
  - rewrite (after_pushes _ _ _ _ _ _ (arranges_by_blocks _)).
    destruct (Hchoice eq_refl) as [-> | Hany]; [now rewrite <- pushed_values |].
    destruct (sorted_block_spec _ Hpile Hsome Hfree) as (Hblock & _ & Hcontents).
    rewrite <- Hcontents. apply Hany; [easy | easy |].
    rewrite Hcontents. exact (arranges_shuffle _ _ _ (arranges_by_blocks _)).
  - rewrite (after_pushes _ _ _ _ _ _ (arranges_whole _ Hsome)).
    now apply gaps_move_whole in Hcutting as ->.
Qed.

Lemma paper_turns_keep_winning :
  turns_keep_winning None None (paper_turn None None) as_it_is any_stack.
Proof.
  intros [m input stack] Hm Hwins _. change (winning None None m input stack) in Hwins.
  pose proof (winning_holds _ _ _ _ _ Hwins) as Hholds. cbn [paper_turn].
  destruct (Nat.ltb_spec 0 (ready_on_stack None m stack)) as [Hready | Hnothing].
  { destruct (ready_on_stack_sound None m input stack Hholds Hready) as [_ Hlargest].
    do 2 eexists. split; [reflexivity |]. apply (pop_wins _ _ _ _ _ _ _ Hlargest).
    cbn [waiting stacked]. unfold as_it_is. now rewrite firstn_skipn. }
  assert (Hnot_stacked : ~ In m stack) by (intros Hin%(ready_on_stack_complete _ _ _ Hwins); lia).
  pose proof (input_remains _ _ _ Hholds Hm Hnot_stacked) as Hnonempty.
  enough (exists moves next, paper_from_input None None (Stage m input stack) = Some (moves, next)
                             /\ wins None None next) by now destruct input.
  cbn [paper_from_input within]. rewrite !andb_true_r, unlimited_fits.
  destruct (Nat.eqb_spec (high (block_at input)) m) as [Hready | Hnot_ready];
    do 2 eexists; (split; [reflexivity |]).
  - destruct (first_block_is_largest _ _ _ Hholds Hnonempty Hready)
      as (entries & Hlargest & Hinput).
    rewrite Hinput in Hwins. now apply (direct_output_wins _ _ m _ entries).
  - now apply paper_pushes_win.
Qed.
