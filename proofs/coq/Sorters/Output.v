(** Output of the block that ends with the largest value, from the stack or from the input.

    It is legal if the block fits the forks, and by Lemma G2 it loses nothing. *)
From Coq Require Import Arith Lia List Permutation.
From Forksat Require Import Statement Machine.Appending.
From Forksat.Sorters Require Import Blocks Loop Piles Stretches Winning Turns Pushes.
Import ListNotations.
Set Default Goal Selector "!".

(** [entries] are the [k] largest of [m] values, in order. *)
Definition are_largest m k entries := 0 < k <= m /\ entries = seq (S (m - k)) k.

Lemma block_is_largest m b input stack :
  holds m input stack -> In (low b) input \/ In (low b) stack -> proper b -> high b = m ->
  are_largest m (size b) (values b).
Proof.
  intros Hholds Hin Hb Hhigh. apply (holds_in _ _ _ _ Hholds) in Hin.
  split; [| unfold values; f_equal]; measure.
Qed.

Lemma first_block_is_largest m input stack :
  holds m input stack -> input <> [] -> high (block_at input) = m ->
  let k := size (block_at input) in
  exists entries, are_largest m k entries /\ input = entries ++ skipn k input.
Proof.
  intros Hholds Hnonempty Hhigh. destruct (block_at_spec input Hnonempty) as (Hb & Hinput & _).
  exists (values (block_at input)). split; [| easy].
  apply (block_is_largest _ _ _ _ Hholds); [left; now apply hd_in | easy | easy].
Qed.

(** Otherwise the largest value is still in the input. *)
Lemma input_remains m input stack : holds m input stack -> 0 < m -> ~ In m stack -> input <> [].
Proof.
  intros Hholds Hm Hstack ->. now destruct (proj2 (holds_in _ _ _ m Hholds)) as [|]; [lia | |].
Qed.

Section Largest.
  Variables (s t : capacity) (m k : nat) (entries input stack : list nat).
  Hypothesis largest_entries : are_largest m k entries.

  Let after := Stage (m - k) input stack.

  Lemma pop_plays : within t k = true -> plays s t [Pop k] (Stage m input (entries ++ stack)) after.
  Proof.
    intros Hfits. destruct largest_entries as [Hk ->]. replace m with (m - k + k) at 1 by lia.
    now apply plays_pop, plays_nothing.
  Qed.

  Lemma push_and_pop_plays : within s k = true -> within t k = true ->
    plays s t [Push k; Pop k] (Stage m (entries ++ input) stack) after.
  Proof.
    intros Hs Ht%pop_plays. destruct largest_entries as [Hk Hentries].
    replace k with (length entries) in Hs |- * at 1 by now rewrite Hentries, seq_length.
    apply plays_push; [rewrite Hentries; now apply seq_nonempty | easy | easy].
  Qed.

  Lemma singles_play : usable s -> usable t ->
    plays s t (repeat (Push 1) k ++ repeat (Pop 1) k) (Stage m (entries ++ input) stack) after.
  Proof.
    intros Hs Ht. destruct largest_entries as [[_ Hk] Hentries].
    apply plays_app with (next := Stage m input (rev entries ++ stack)).
    - replace (repeat (Push 1) k) with (map Push (repeat 1 (length entries))).
      + apply arranges_plays; [apply arranges_singly | now apply singles_fit].
      + rewrite Hentries, seq_length. clear. induction k; simpl; congruence.
    - rewrite Hentries. replace m with (m - k + k) at 1 by lia. unfold after.
      generalize (m - k). clear - Ht. intros left. induction k as [|j IH].
      + rewrite Nat.add_0_r. constructor.
      + rewrite seq_S, rev_unit. replace (left + S j) with (left + j + 1) by lia.
        apply (plays_pop s t (left + j) 1); auto using within_one.
  Qed.

  Lemma pop_wins : winning s t m input (entries ++ stack) -> wins s t after.
  Proof.
    destruct largest_entries as [Hk ->]. intros Hwins.
    apply (output_loses_nothing s t _ k [] (seq (S (m - k)) k)); [easy |].
    simpl. now rewrite Nat.sub_add.
  Qed.

  Lemma direct_output_wins : winning s t m (entries ++ input) stack -> wins s t after.
  Proof.
    destruct largest_entries as [Hk ->]. intros Hwins.
    apply (output_loses_nothing s t _ k (seq (S (m - k)) k) []); [now rewrite app_nil_r |].
    simpl. now rewrite Nat.sub_add.
  Qed.
End Largest.
