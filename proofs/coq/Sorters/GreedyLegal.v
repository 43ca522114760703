(** Every turn of [greedy] makes legal moves, and leaves a good stack. *)
From Coq Require Import Arith Bool Lia List Permutation.
From Forksat Require Import Statement Machine.Appending.
From Forksat.Sorters Require Import Blocks Loop Greedy Piles Stretches Winning Turns Pushes Output
  Arrangements Landing.
Import ListNotations.
Set Default Goal Selector "!".

(** Step 1 applies, or else the largest value is not on the stack. *)
Lemma greedy_turn_cases s t m input stack : holds m input (all_held stack) -> pile stack ->
  let now := Stage m input stack in
  (exists top below, stack = top :: below /\ are_largest m (size top) (values top)
     /\ greedy_turn s t now = Some ([Pop (size top)], Stage (m - size top) input below))
  \/ (~ In m (all_held stack) /\ greedy_turn s t now = greedy_from_input s t now).
Proof.
  intros Hholds Hpile. destruct stack as [|top below]; [now right |]. cbn [greedy_turn].
  destruct (Nat.eqb_spec (high top) m) as [Hready | Hother].
  - left. exists top, below. split; [easy |]. split; [| easy].
    apply (block_is_largest _ _ _ _ Hholds); [right; now left | apply Hpile | easy].
  - right. split; [| easy]. apply largest_not_in_pile; [easy | | easy].
    intros x Hx. apply (holds_in _ _ _ _ Hholds). now right.
Qed.

Lemma first_to_land_spec s t stack candidates :
  match first_to_land s t stack candidates with
  | Some (a, landed) => In a candidates /\ try_arrangement s t stack a = Some landed
  | None => forall a, In a candidates -> try_arrangement s t stack a = None
  end.
Proof.
  induction candidates as [|a others IH]; simpl; [easy |].
  destruct (try_arrangement s t stack a) as [landed|] eqn:Htried; [auto |].
  destruct (first_to_land s t stack others) as [[a' landed]|].
  - tauto.
  - intros a' [<- | Hin]; auto.
Qed.

Lemma try_arrangement_sound s t m stretch rest stack a landed :
  holds m (all_held stretch ++ rest) (all_held stack) -> good_pile t stack -> faithful stretch a ->
  try_arrangement s t stack a = Some landed ->
  forallb (within s) (push_sizes a) = true /\ good_pile t landed
  /\ all_held landed = result a ++ all_held stack /\ blocks_fit t (blocks_left a) = true.
Proof.
  intros Hholds Hstack [Harranges Hblocks]. unfold try_arrangement.
  destruct (forallb (within s) (push_sizes a)); [| easy]. intros Hlands. split; [easy |].
  apply land_sound; try easy. fold (result a). rewrite (arranges_shuffle _ _ _ Harranges).
  now apply holds_push, holds_distinct, NoDup_right in Hholds.
Qed.

Lemma greedy_turns_are_legal s t : usable s -> usable t ->
  turns_are_legal s t (greedy_turn s t) all_held (good_pile t).
Proof.
  intros Hs Ht [m input stack] moves next. unfold valid, stage_of. cbn [largest waiting stacked].
  intros Hm Hholds Hstack.
  destruct (greedy_turn_cases s t m input stack Hholds (proj1 Hstack))
    as [(top & below & -> & Hlargest & ->) | [Hnot_stacked ->]].
  { (* Step 1 *)
    intros [= <- <-]. destruct Hstack as [(_ & _ & Hbelow) [Hfits Hshort]%blocks_fit_cons].
    split; [easy |]. split; [now apply (pop_plays s t m _ (values top)) | easy]. }
  pose proof (input_remains _ _ _ Hholds Hm Hnot_stacked) as Hnonempty. cbn [greedy_from_input].
  destruct (Nat.eqb_spec (high (block_at input)) m) as [Hready | _].
  - (* Step 2 *)
    destruct (first_block_is_largest _ _ _ Hholds Hnonempty Hready)
      as (entries & Hlargest & Hinput).
    set (k := size (block_at input)) in *. clearbody k.
    intros [= <- <-]. cbn [largest waiting stacked]. rewrite Hinput at 1. unfold direct_output.
    destruct (within s k && within t k) eqn:Hfits.
    + apply andb_prop in Hfits. split; [easy |]. split; [now apply push_and_pop_plays | easy].
    + split; [now destruct Hlargest, k |]. split; [now apply singles_play | easy].
  - (* Step 3 *)
    destruct (stretch_at_spec input) as (Hsome & Hpile & _ & Hinput & _);
      [now apply holds_distinct, NoDup_left in Hholds | easy |].
    set (stretch := stretch_at input) in *. rewrite Hinput in Hholds.
    pose proof (first_to_land_spec s t stack (arrangements s t stretch)) as Hchosen.
    destruct (first_to_land _ _ _ _) as [[a landed]|]; [| easy]. intros [= <- <-].
    destruct Hchosen as [Hfaithful%arrangements_faithful Htried]; try easy.
    destruct (try_arrangement_sound _ _ _ _ _ _ _ _ Hholds Hstack Hfaithful Htried)
      as (Hfit & Hlanded & Hcontents & _).
    destruct Hfaithful as [Harranges _]. cbn [largest waiting stacked].
    split; [eauto using arranges_some, contents_nonempty |]. split; [| easy].
    rewrite Hcontents. rewrite Hinput at 1. now apply arranges_plays.
Qed.
