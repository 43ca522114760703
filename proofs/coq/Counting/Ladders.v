(** A solution of the three equations solves the recurrence of the canonical words.

    With one more variable u, the equations say that the recurrence's polynomial in u and 1/u is the
    product of 1 - sum B(k) u^k and 1 - sum x^k A(k) / u^k, divided by f. So dividing f by the first
    factor gives a solution, and the recurrence has only one. *)
From Forksat Require Export Counting.Tally.

(** [c (j+1) H (h-1) + ... + c (j+h) H 0]. *)
Definition descents (c H : nat -> series) j h :=
  sum_to h (fun k => c (k + j)%nat * H (h - k)%nat)%series.

Definition level s t (f : series) := (flat_peaks s t + spare_rise_falls s t * (f - #1))%series.

Definition recurrence s t (G : nat -> series) := forall h,
  G h == when (h =? 0) + by_powers (fun k =>
  weight s t k * G (h + k)%nat) + descents (weight t s) G 0 h
         - level s t (G 0) * G h.

Lemma descents_0 c H j : descents c H j 0 == #0.
Proof. intros n. now rewrite constant_0. Qed.

Lemma descents_S c H j h : descents c H j (S h) == c (S j) * H h + descents c H (S j) h.
Proof.
  intros n. unfold descents, sum_to, plus. rewrite sum_first, sum_shift by lia. simpl.
  rewrite Nat.sub_0_r.
  f_equal. apply sum_ext. intros k _. now rewrite Nat.add_succ_r.
Qed.

Lemma level_gains s t n f g : agree n f g -> agree (S n) (level s t f) (level s t g).
Proof. intros Hsame. apply plus_agrees, times_gains, minus_agrees; easy. Qed.

Lemma level_times_gains s t n f g a b : agree n f g -> agree n a b ->
  agree (S n) (level s t f * a)%series (level s t g * b)%series.
Proof.
  intros Hf Ha. transitivity (level s t f * b)%series; [now apply times_gains|].
  apply times_agrees; [now apply level_gains | easy].
Qed.

Lemma recurrence_has_one_solution s t G H : recurrence s t G -> recurrence s t H -> G 0 == H 0.
Proof.
  intros HG HH. apply agree_always. intros n. generalize 0. induction n as [|n IH]; [easy|].
  intros h. induction h as [h IHh] using lt_wf_ind. rewrite (HG h), (HH h).
  apply minus_agrees;
    [apply plus_agrees; [apply plus_agrees; [easy|]|] | now apply level_times_gains].
  - apply by_powers_gains. intros k _. now apply times_agrees.
  - intros i Hi. apply sum_ext. intros k Hk.
    apply (times_agree (S n)); [easy | apply IHh; lia | easy].
Qed.

Section Solution.
  Variables (s t : capacity) (f : series) (A B : nat -> series).
  Hypothesis equations : three_equations s t f A B.

  Fixpoint tails h j : series :=
    match h with 0 => #0 | S h =>
    B (S j) * (when (h =? 0) * f + tails h 0) + tails h (S j) end%series.

  Definition ladder h := (when (h =? 0) * f + tails h 0)%series.

  Lemma tails_S h j : tails (S h) j == B (S j) * ladder h + tails h (S j).
  Proof. reflexivity. Qed.

  Lemma ladder_S h : ladder (S h) == tails (S h) 0.
  Proof. unfold ladder, when. cbn [Nat.eqb]. ring. Qed.

  Lemma steps_down h : forall i,
    f * descents (weight t s) ladder i h == tails h i - by_powers (fun j =>
    A j * tails h (i + j)%nat).
  Proof.
    induction h as [|h IH]; intros i.
    - rewrite descents_0, by_powers_zero; simpl; intros; ring.
    - rewrite descents_S, tails_S.
      rewrite (by_powers_linear (ladder h) _ (fun j => B (S i + j)%nat * A j)%series (fun j =>
        A j * tails h (S i + j)%nat)%series).
      + apply (subtracting #1 (IH (S i))),
          (subtracting (#0 - ladder h) (proj1 (proj2 equations) (S i) ltac:(lia))). ring.
      + intros j _. rewrite tails_S. simpl Nat.add. ring.
  Qed.

  Lemma steps_up h :
    f * by_powers (fun k => weight s t k * ladder (h + k)%nat)
    == ladder h * by_powers (fun j => A j * B j) + by_powers (fun j => A j * tails h j).
  Proof.
    set (left i := by_powers (fun k => weight s t (i + k)%nat * ladder (h + i + k)%nat)%series).
    set (right i := by_powers (fun j => A (i + j)%nat * tails (S (h + i)) (pred j))%series).
    assert (Hright : forall i k, by_powers (fun j => A (i + j)%nat * tails (S k) (pred j))
      == ladder k * by_powers (fun j => A (i + j)%nat * B j) + by_powers (fun j =>
      A (i + j)%nat * tails k j)).
    { intros i k. apply by_powers_linear. intros [|j] Hj; [lia|]. cbn [pred]. rewrite tails_S.
      ring. }
    enough (Hgap : forall i, f * left i - right i == #0).
    { specialize (Hgap 0). unfold left, right in Hgap. rewrite Hright, Nat.add_0_r in Hgap.
      apply (subtracting #1 Hgap). simpl Nat.add. ring. }
    apply ever_smaller. intros i. exists (S i).
    assert (Hleft : left i == x * (weight s t (S i) * ladder (S (h + i)) + left (S i))).
    { unfold left. rewrite by_powers_unfold, !Nat.add_1_r.
      apply times_proper, plus_proper, by_powers_ext; [easy..|].
      intros k _. now rewrite !Nat.add_succ_r. }
    assert (Hunfold : right i == x * (A (S i) * ladder (S (h + i)) + by_powers (fun j =>
      A (S i + j)%nat * tails (S (h + i)) j))).
    { unfold right. rewrite by_powers_unfold, Nat.add_1_r, ladder_S.
      apply times_proper, plus_proper, by_powers_ext; [easy..|].
      intros k _. now rewrite !Nat.add_succ_r. }
    rewrite Hleft, Hunfold. unfold right. rewrite Hright, (Nat.add_succ_r h i).
    apply (subtracting (#0 - x * ladder (S (h + i))) (proj1 equations (S i) ltac:(lia))). ring.
  Qed.

  Lemma ladder_0 : ladder 0 == f.
  Proof. unfold ladder, when. simpl. ring. Qed.

  Lemma constant_term : f 0 = 1%Z.
  Proof.
    rewrite (proj2 (proj2 equations) 0). unfold plus at 1, minus at 1.
    now rewrite times_0, Z.mul_0_r.
  Qed.

  Lemma ladder_solves : recurrence s t ladder.
  Proof.
    intros h. apply (cancel_unit f); [now rewrite constant_term|]. unfold level. rewrite ladder_0.
    apply (subtracting (#0 - #1) (steps_up h)), (subtracting (#0 - #1) (steps_down h 0)).
    apply (subtracting (ladder h) (proj2 (proj2 equations))). unfold ladder. simpl Nat.add. ring.
  Qed.

  Theorem solution_is_the_count G : recurrence s t G -> f == G 0.
  Proof.
    intros HG. rewrite <- ladder_0. exact (recurrence_has_one_solution s t _ _ ladder_solves HG).
  Qed.
End Solution.
