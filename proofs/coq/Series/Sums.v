(** Finite sums of integers, as [Enumeration.v] defines them. *)
From Coq Require Export ZArith Lia List.
From Forksat Require Export Enumeration.
Export ListNotations.

#[export] Set Default Goal Selector "!".

Lemma sum_empty first last term : last < first -> sum first last term = 0%Z.
Proof. intros Hless. unfold sum. now replace (S last - first) with 0 by lia. Qed.

Lemma sum_first first last term : first <= last ->
  sum first last term = (term first + sum (S first) last term)%Z.
Proof.
  intros Hless. unfold sum. now replace (S last - first) with (S (S last - S first)) by lia.
Qed.

Lemma sum_shift first last term : sum (S first) (S last) term = sum first last (fun i =>
  term (S i)).
Proof. unfold sum. now rewrite <- seq_shift, map_map. Qed.

Lemma sum_induction last (P : nat -> Prop) :
  (forall first, last < first -> P first) ->
  (forall first, first <= last -> P (S first) -> P first) -> forall first, P first.
Proof.
  intros Hempty Hstep first. remember (S last - first) as count eqn:Hcount. revert first Hcount.
  induction count as [|count IH]; intros first Hcount; [apply Hempty | apply Hstep, IH]; lia.
Qed.

Lemma sum_last first last term : first <= S last ->
  sum first (S last) term = (sum first last term + term (S last))%Z.
Proof.
  induction first as [first Hlarge | first Hsmall IH] using (sum_induction last); intros Hless.
  - replace first with (S last) by lia. rewrite sum_first, !sum_empty; lia.
  - rewrite (sum_first first last), sum_first, IH; lia.
Qed.

Lemma sum_ext first last term other : (forall i, first <= i <= last -> term i = other i) ->
  sum first last term = sum first last other.
Proof.
  intros Hsame. unfold sum. f_equal. apply map_ext_in. intros i Hi%in_seq. apply Hsame. lia.
Qed.

Lemma sum_linear first last c term other :
  sum first last (fun i => c * term i + other i)%Z
  = (c * sum first last term + sum first last other)%Z.
Proof. unfold sum. induction (seq first (S last - first)); simpl; lia. Qed.

Lemma sum_zero first last term : (forall i, first <= i <= last -> term i = 0%Z) ->
  sum first last term = 0%Z.
Proof.
  intros ->%sum_ext. unfold sum. induction (seq first (S last - first)); simpl; lia.
Qed.

Lemma sum_minus first last term other :
  sum first last (fun i => term i - other i)%Z = (sum first last term - sum first last other)%Z.
Proof. unfold sum. induction (seq first (S last - first)); simpl; lia. Qed.
