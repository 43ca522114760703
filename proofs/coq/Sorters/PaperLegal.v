(** Every turn of the paper's rule makes legal moves, whatever the capacities. *)
From Coq Require Import Arith Bool Lia List.
From Forksat Require Import Statement Machine.Appending.
From Forksat.Sorters Require Import Blocks Loop Paper Piles Stretches Winning Turns Pushes Output.
Import ListNotations.
Set Default Goal Selector "!".

Lemma ready_on_stack_sound t m input stack : holds m input stack ->
  let k := ready_on_stack t m stack in
  0 < k -> within t k = true /\ are_largest m k (firstn k stack).
Proof.
  intros Hholds. destruct stack as [|top below]; [easy |]. unfold ready_on_stack.
  assert (Htop : 1 <= top <= m) by (apply (holds_in _ _ _ _ Hholds); right; now left).
  destruct (list_eq_dec _ _ _) as [Hblock | _]; [| easy].
  destruct (within t (S m - top)) eqn:Hfits; [| easy]. intros _. split; [easy |].
  split; [lia |]. rewrite Hblock. f_equal. lia.
Qed.

Lemma after_pushes sizes entries result m rest stack : arranges sizes entries result ->
  fold_left after_push sizes (Stage m (entries ++ rest) stack) = Stage m rest (result ++ stack).
Proof.
  intros (pieces & _ & <- & <- & <-). revert stack.
  induction pieces as [|X later IH]; intros stack; [easy |].
  simpl. unfold after_push at 2. simpl.
  rewrite <- !app_assoc, firstn_length_app, skipn_length_app. apply IH.
Qed.

Lemma paper_pushes_arrange s t stretch : stretch <> [] ->
  exists result, arranges (paper_pushes s t stretch) (all_held stretch) result.
Proof.
  intros Hnonempty. pose proof (arranges_whole _ Hnonempty) as Hwhole. unfold paper_pushes.
  destruct (negb _); [eauto |]. destruct (_ && _); [eauto using arranges_by_blocks |].
  destruct stretch as [|b [|c below]]; [easy | | eauto].
  rewrite contents_one, <- length_values. eauto using arranges_singly.
Qed.

(** The rule keeps its stack as it is, and does not look at what a push lands on. *)
Definition as_it_is (stack : list nat) := stack.
Definition any_stack (stack : list nat) := True.

Lemma paper_from_input_plays s t m input stack moves next : holds m input stack -> input <> [] ->
  paper_from_input s t (Stage m input stack) = Some (moves, next) ->
  moves <> [] /\ plays s t moves (Stage m input stack) next.
Proof.
  intros Hholds Hnonempty. cbn [paper_from_input]. destruct (_ && _) eqn:Hdirect.
  - apply andb_prop in Hdirect as [[Hready%Nat.eqb_eq Hs]%andb_prop Ht].
    destruct (first_block_is_largest _ _ _ Hholds Hnonempty Hready)
      as (entries & Hlargest & Hinput).
    set (k := size (block_at input)) in *. clearbody k. intros [= <- <-]. split; [easy |].
    rewrite Hinput at 1. now apply push_and_pop_plays.
  - destruct (stretch_at_spec input) as (Hsome & _ & _ & Hinput & _);
      [now apply holds_distinct, NoDup_left in Hholds | easy |].
    set (stretch := stretch_at input) in *. clearbody stretch.
    destruct (paper_pushes_arrange s t stretch Hsome) as [result Harranges].
    destruct (forallb _ _) eqn:Hfit; [| easy]. intros [= <- <-].
    split; [eauto using arranges_some, contents_nonempty |].
    rewrite Hinput, (after_pushes _ _ _ _ _ _ Harranges). now apply arranges_plays.
Qed.

Lemma paper_turns_are_legal s t : turns_are_legal s t (paper_turn s t) as_it_is any_stack.
Proof.
  intros [m input stack] moves [m' input' stack'] _ Hholds _ Hturn.
  enough (moves <> [] /\ plays s t moves (Stage m input stack) (Stage m' input' stack')) by easy.
  cbn [paper_turn] in Hturn. destruct (Nat.ltb_spec 0 (ready_on_stack t m stack)) as [Hready | _].
  - destruct (ready_on_stack_sound t m input stack Hholds Hready) as [Hfits Hlargest].
    injection Hturn as <- <- <- <-. split; [easy |].
    rewrite <- (firstn_skipn (ready_on_stack t m stack) stack) at 2. now apply pop_plays.
  - destruct input; [easy |]. now apply paper_from_input_plays.
Qed.
