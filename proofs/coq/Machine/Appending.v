(** Facts that the standard library lacks, about joining lists and about [seq]. *)
From Coq Require Import Arith FinFun Lia List Permutation Sorted.
Import ListNotations.
Set Default Goal Selector "!".

Section Appending.
  Context {A : Type}.
  Implicit Types X Y : list A.

  Lemma firstn_length_app X Y : firstn (length X) (X ++ Y) = X.
  Proof. induction X; simpl; congruence. Qed.

  Lemma skipn_length_app X Y : skipn (length X) (X ++ Y) = Y.
  Proof. induction X; simpl; congruence. Qed.

  Lemma app_same_length X Y X' Y' : X ++ Y = X' ++ Y' -> length X = length X' -> X = X' /\ Y = Y'.
  Proof.
    intros Heq Hlength. split.
    - now rewrite <- (firstn_length_app X Y), Heq, Hlength, firstn_length_app.
    - now rewrite <- (skipn_length_app X Y), Heq, Hlength, skipn_length_app.
  Qed.

  (** Of two prefixes of a list, either the first is within the second, or it is longer. *)
  Lemma compare_prefixes X Y X' Y' : X ++ Y = X' ++ Y' ->
    (exists more, X' = X ++ more /\ Y = more ++ Y')
    \/ (exists more, more <> [] /\ X = X' ++ more /\ Y' = more ++ Y).
  Proof.
    intros [more [[-> ->] | [-> ->]]]%app_eq_app.
    - destruct more as [|x more].
      + left. exists []. now rewrite !app_nil_r.
      + right. now exists (x :: more).
    - left. now exists more.
  Qed.

  Lemma app_nonempty X Y : X <> [] -> X ++ Y <> [].
  Proof. now destruct X. Qed.

  Lemma length_nonempty X : X <> [] -> 0 < length X.
  Proof. destruct X; simpl; [easy | lia]. Qed.

  Lemma hd_app d X Y : X <> [] -> hd d (X ++ Y) = hd d X.
  Proof. now destruct X. Qed.

  Lemma last_app d X Y : Y <> [] -> last (X ++ Y) d = last Y d.
  Proof. intros (Y' & y & ->)%exists_last. now rewrite app_assoc, !last_last. Qed.

  Lemma hd_in d X : X <> [] -> In (hd d X) X.
  Proof. destruct X; simpl; auto. Qed.

  Lemma last_in d X : X <> [] -> In (last X d) X.
  Proof. intros (X' & x & ->)%exists_last. rewrite last_last. apply in_elt. Qed.

  Lemma NoDup_right X Y : NoDup (X ++ Y) -> NoDup Y.
  Proof. induction X as [|x X IH]; [easy |]. now intros [_ H%IH]%NoDup_cons_iff. Qed.

  Lemma NoDup_swap X Y : NoDup (X ++ Y) -> NoDup (Y ++ X).
  Proof. apply Permutation_NoDup, Permutation_app_comm. Qed.

  Lemma NoDup_left X Y : NoDup (X ++ Y) -> NoDup X.
  Proof. now intros H%NoDup_swap%NoDup_right. Qed.

  Lemma NoDup_apart x X Y : NoDup (X ++ Y) -> In x X -> In x Y -> False.
  Proof.
    intros Hdistinct (before & after & ->)%in_split Hin.
    rewrite <- app_assoc in Hdistinct. apply NoDup_remove_2 in Hdistinct.
    rewrite !in_app_iff in Hdistinct. tauto.
  Qed.

  Lemma NoDup_app_parts X Y :
    NoDup (X ++ Y) -> NoDup X /\ NoDup Y /\ forall x, In x X -> ~ In x Y.
  Proof. unfold not. eauto 6 using NoDup_left, NoDup_right, NoDup_apart. Qed.

  Lemma filter_all (f : A -> bool) X : (forall x, In x X -> f x = true) -> filter f X = X.
  Proof. induction X as [|x X IH]; simpl; intros H; [easy |]. rewrite H, IH; auto. Qed.

  Lemma filter_none (f : A -> bool) X : (forall x, In x X -> f x = false) -> filter f X = [].
  Proof. induction X as [|x X IH]; simpl; intros H; [easy |]. rewrite H, IH; auto. Qed.

  Lemma filter_shorter (f : A -> bool) X : length (filter f X) <= length X.
  Proof. induction X as [|x X IH]; simpl; [easy |]. destruct (f x); simpl; lia. Qed.
End Appending.

Lemma seq_join a p b q n : b = a + p -> n = p + q -> seq a p ++ seq b q = seq a n.
Proof. intros -> ->. now rewrite seq_app. Qed.

Lemma seq_split X Y a n : X ++ Y = seq a n ->
  X = seq a (length X) /\ Y = seq (a + length X) (length Y) /\ n = length X + length Y.
Proof.
  intros Heq.
  assert (n = length X + length Y) as -> by now rewrite <- app_length, Heq, seq_length.
  rewrite seq_app in Heq. apply app_same_length in Heq; [tauto | now rewrite seq_length].
Qed.

Lemma hd_seq a n : 0 < n -> hd 0 (seq a n) = a.
Proof. now destruct n. Qed.

Lemma last_seq a n : 0 < n -> S (last (seq a n) 0) = a + n.
Proof. destruct n; [easy |]. rewrite seq_S, last_last. lia. Qed.

Lemma seq_nonempty a n : 0 < n -> seq a n <> [].
Proof. now destruct n. Qed.

Lemma in_shuffled_seq X a n x : Permutation X (seq a n) -> In x X <-> a <= x < a + n.
Proof. intros ->. apply in_seq. Qed.

Lemma seq_sorted n : forall a, Sorted lt (seq a n).
Proof. induction n as [|n IH]; intros a; constructor; [apply IH |]. destruct n; simpl; auto. Qed.

Lemma sorted_shuffle_is_seq X : forall a,
  Sorted lt X -> Permutation X (seq a (length X)) -> X = seq a (length X).
Proof.
  induction X as [|x X IH]; intros a Hsorted Hshuffle; [easy |].
  assert (x = a) as ->.
  { assert (a <= x) by apply (in_shuffled_seq _ _ _ x Hshuffle), in_eq.
    assert (In a (x :: X)) as [-> | Hlater] by (rewrite Hshuffle; apply in_eq); [easy |].
    apply Sorted_extends in Hsorted; [| exact Nat.lt_trans].
    rewrite Forall_forall in Hsorted. apply Hsorted in Hlater. lia. }
  simpl. f_equal. apply IH.
  - now apply Sorted_inv in Hsorted.
  - now apply Permutation_cons_inv in Hshuffle.
Qed.

Lemma NoDup_join {A} (X Y : list A) :
  NoDup X -> NoDup Y -> (forall a, In a X -> ~ In a Y) -> NoDup (X ++ Y).
Proof.
  induction 1 as [|a X Hnew _ IH]; intros HY Hapart; [easy|]. constructor; [|auto using in_cons].
  intros [Hin | Hin]%in_app_or; [easy | exact (Hapart a (in_eq _ _) Hin)].
Qed.

Lemma NoDup_pairs {A B} (X : list A) (Y : list B) : NoDup X -> NoDup Y -> NoDup (list_prod X Y).
Proof.
  induction 1 as [|a X Hnew _ IH]; intros HY; [constructor|]. apply NoDup_join; auto.
  - apply FinFun.Injective_map_NoDup; [now intros b c [= ->] | easy].
  - now intros pair (b & <- & _)%in_map_iff [Hin _]%in_prod_iff.
Qed.
