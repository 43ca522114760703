(** The containment of Statement.v, for any two lists, in terms of subsequences.

    [keeps_order value l]   [value] is increasing on the entries of [l]
    [like q s]              [s] is as long as [q], and rises wherever [q] does
    [check_contains]        decides [contains], by trying every subsequence *)
From Forksat Require Export Machine.Lists.

Definition keeps_order (value : nat -> nat) l :=
  forall a b, In a l -> In b l -> a < b -> value a < value b.

Definition like (q s : list nat) :=
  length s = length q /\
  forall i j, i < length q -> j < length q -> nth i q 0 < nth j q 0 -> nth i s 0 < nth j s 0.

Lemma nth_of_map (f : nat -> nat) l i : i < length l -> nth i (map f l) 0 = f (nth i l 0).
Proof. intros Hi. rewrite (nth_indep _ 0 (f 0)), map_nth; now rewrite ?map_length. Qed.

Lemma subseq_rev {A} (small large : list A) : subseq small large -> subseq (rev small) (rev large).
Proof.
  induction 1; simpl; auto using subseq_app. rewrite <- (app_nil_r (rev small)).
  auto using subseq_app.
Qed.

Lemma subseq_before {A} (back small large : list A) :
  subseq small large -> subseq small (large ++ back).
Proof. induction 1; simpl; auto. Qed.

Lemma subseq_distinct {A} (small large : list A) : subseq small large -> NoDup large -> NoDup small.
Proof.
  induction 1; [constructor | |]; rewrite ?NoDup_cons_iff; intuition eauto using subseq_in.
Qed.

Lemma subseq_places s p : subseq s p ->
  exists place, (forall i j, i < j -> place i < place j)
    /\ forall i, i < length s -> place i < length p /\ nth (place i) p 0 = nth i s 0.
Proof.
  induction 1 as [p | a s p _ (place & Hrises & Hsame) | a s p _ (place & Hrises & Hsame)].
  - now exists (fun i => i).
  - exists (fun i => match i with 0 => 0 | S i => S (place i) end). split.
    + intros [|i] [|j]; try lia. specialize (Hrises i j). lia.
    + intros [|i]; simpl; [lia|]. specialize (Hsame i). lia.
  - exists (fun i => S (place i)). split.
    + intros i j Hij%Hrises. lia.
    + intros i Hi%Hsame. simpl. lia.
Qed.

Lemma contains_like p q : contains p q <-> exists s, subseq s p /\ like q s.
Proof.
  split.
  - intros [place Hplace]. set (places := map place (seq 0 (length q))).
    assert (Hinside : forall i, In i (seq 0 (length q)) -> In (place i) (seq 0 (length p))).
    { intros i. specialize (Hplace i i). rewrite !in_seq. lia. }
    exists (map (fun i => nth i p 0) places). split.
    + replace p with (map (fun i => nth i p 0) (seq 0 (length p))) at 1.
      * apply subseq_map, subseq_of_indices; [intros ? (i & <- & Hi)%in_map_iff; auto|].
        apply rising_map, (rising_change _ _ _ (ascending_seq _ _)). intros i j Hi Hj.
        rewrite !index_seq by auto. apply in_seq in Hi, Hj. specialize (Hplace i j). lia.
      * apply (nth_ext _ _ 0 0); rewrite map_length, seq_length; [easy|].
        intros i Hi. now rewrite nth_of_map, seq_nth; rewrite ?seq_length.
    + unfold places. rewrite map_map. split; [now rewrite map_length, seq_length|].
      intros i j Hi Hj. rewrite !nth_of_map, !seq_nth; rewrite ?seq_length; auto.
      now apply Hplace.
  - intros (s & (place & Hrises & Hsame)%subseq_places & Hlength & Hlike). exists place.
    intros i j Hi Hj. rewrite Hlength in Hsame.
    destruct (Hsame i Hi) as [Hinside ->], (Hsame j Hj) as [_ ->]. auto.
Qed.

Lemma contains_itself p : contains p p.
Proof. now exists (fun i => i). Qed.

Lemma contains_shorter p q : contains p q -> length q <= length p.
Proof. intros (s & Hs%subseq_length & Hlength & _)%contains_like. lia. Qed.

(** Containment is transitive. *)
Lemma contains_image value p l q :
  subseq (map value l) p -> keeps_order value l -> contains l q -> contains p q.
Proof.
  intros Hl Horder (s & Hs & Hlength & Hlike)%contains_like. apply contains_like.
  exists (map value s). split; [eauto using subseq_trans, subseq_map|].
  split; [now rewrite map_length|]. intros i j Hi Hj Hless. rewrite !nth_of_map by lia.
  apply Horder; auto; apply (subseq_in _ _ _ Hs), nth_In; lia.
Qed.

Lemma contains_subseq p l q : subseq l p -> contains l q -> contains p q.
Proof. intros Hl. apply (contains_image (fun v => v)); [now rewrite map_id | easy]. Qed.

Lemma contains_by_values p q :
  NoDup q -> contains p q -> exists value, subseq (map value q) p /\ keeps_order value q.
Proof.
  intros Hq (s & Hs & Hlength & Hlike)%contains_like.
  exists (fun a => nth (index a q) s 0). split.
  - replace (map _ q) with s; [exact Hs|]. apply (nth_ext _ _ 0 0); [now rewrite map_length|].
    rewrite Hlength. intros i Hi. now rewrite nth_of_map, index_nth.
  - intros a b Ha Hb Hab. apply Hlike; now rewrite ?index_lt, ?nth_index.
Qed.

(** * Standardising *)

Definition standing (l : list nat) v := length (filter (fun u => u <=? v) l).

Lemma standing_grows l u v : In v l -> u < v -> standing l u < standing l v.
Proof.
  unfold standing. intros Hv Huv.
  enough (standing l u <= standing l v /\ (In v l -> standing l u < standing l v)) by tauto.
  clear Hv. unfold standing. induction l as [|w l IH]; simpl; [easy|].
  destruct (Nat.leb_spec w u), (Nat.leb_spec w v); simpl; intuition lia.
Qed.

Lemma standardised l : NoDup l -> is_perm (map (standing l) l) /\ contains l (map (standing l) l).
Proof.
  intros Hl. split.
  - apply NoDup_Permutation_bis; [|now rewrite seq_length|]; rewrite ?map_length.
    + apply (NoDup_nth _ 0). rewrite map_length. intros i j Hi Hj. rewrite !nth_of_map by easy.
      intros Hsame. apply (NoDup_nth l 0); auto. apply (nth_In _ 0) in Hi, Hj.
      pose proof (standing_grows l (nth i l 0) _ Hj).
      pose proof (standing_grows l (nth j l 0) _ Hi). lia.
    + intros ? (v & <- & Hv)%in_map_iff. apply in_seq. split; [|apply le_n_S, filter_shorter].
      apply (subseq_length [v]), subseq_single, filter_In. auto using Nat.leb_refl.
  - exists (fun i => i). intros i j. rewrite map_length. intros Hi Hj. rewrite !nth_of_map by easy.
    pose proof (standing_grows l (nth j l 0) _ (nth_In _ 0 Hi)).
    destruct (Nat.eq_dec (nth i l 0) (nth j l 0)) as [-> |]; lia.
Qed.

Lemma contains_some_perm l n : NoDup l -> n <= length l ->
  exists q, is_perm q /\ length q = n /\ contains l q.
Proof.
  intros Hl Hn. assert (Hfront : subseq (firstn n l) l).
  { rewrite <- (firstn_skipn n l) at 2. now apply subseq_before. }
  destruct (standardised _ (subseq_distinct _ _ Hfront Hl)) as [Hperm Hcontains].
  eexists. split; [exact Hperm|]. rewrite map_length, firstn_length_le; eauto using contains_subseq.
Qed.

(** * Deciding it *)

Fixpoint choose (n : nat) (l : list nat) {struct l} :=
  match n, l with
  | 0, _ => [[]]
  | _, [] => []
  | S fewer, a :: rest => map (cons a) (choose fewer rest) ++ choose n rest
  end.

Lemma in_choose l : forall n s, In s (choose n l) <-> subseq s l /\ length s = n.
Proof.
  induction l as [|a l IH]; intros [|n] s; simpl;
    try (rewrite length_zero_iff_nil; now intuition (subst; auto)).
  - split; [easy|]. now intros [->%subseq_of_nil Hlength].
  - rewrite in_app_iff, in_map_iff. setoid_rewrite IH. split.
    + intros [(rest & <- & Hrest & <-) | [Hs Hlength]]; auto.
    + intros [Hs Hlength]. inversion Hs; subst; [easy | left | right]; eauto.
Qed.

Definition check_like q s :=
  let indices := seq 0 (length q) in
  forallb (fun i => forallb (fun j =>
    implb (nth i q 0 <? nth j q 0) (nth i s 0 <? nth j s 0)) indices) indices.

Definition check_contains p q := any (check_like q) (choose (length q) p).

Lemma check_contains_true p q : check_contains p q = true <-> contains p q.
Proof.
  unfold check_contains, check_like. rewrite contains_like, any_true. unfold like.
  setoid_rewrite in_choose. do 2 setoid_rewrite forallb_forall. setoid_rewrite implb_true_iff.
  setoid_rewrite Nat.ltb_lt. setoid_rewrite in_seq.
  split; intros (s & Hs); exists s; intuition auto with arith.
Qed.
