(** Checks something of every short permutation that avoids some states, when it is alone in one
    container. Permutations are grown from the empty one, by a new maximum in each place.

    [growth]         the evidence for a permutation: a listed state in it, or else a run and the
                     evidence for each of its extensions, from the left
    [check_growth]   each permutation that is reached passes a [test], to some depth *)
From Forksat Require Export Networks.Entries.

Inductive growth := Cited (cited : citation) | Grown (run : list nat) (extensions : list growth).

Lemma remove_maximum p n : is_perm p -> length p = S n ->
  exists front back, p = front ++ S n :: back
    /\ is_perm (front ++ back) /\ length (front ++ back) = n.
Proof.
  intros Hp Hlength.
  destruct (in_split (S n) p) as (front & back & ->); [apply perm_in; [easy | lia]|].
  exists front, back. unfold is_perm in *. rewrite Hlength, seq_S in Hp.
  apply Permutation_app_inv in Hp. rewrite app_nil_r in Hp.
  now rewrite (Permutation_length Hp), seq_length.
Qed.

Section Growth.
  Variables (width : nat) (listed : list state) (i : nat) (test : list nat -> list nat -> bool).

  Fixpoint check_growth (depth : nat) p evidence :=
    match evidence, depth with
    | Cited cited, _ => cites width listed (alone i p) cited
    | Grown run _, 0 => test p run
    | Grown run extensions, S depth =>
        test p run &&&
        each_with (fun '(front, back) => check_growth depth (front ++ S (length p) :: back))
          (splits p) extensions
    end.

  Hypothesis Hlisted : all_inside width listed.

  Lemma growth_reaches depth evidence : check_growth depth [] evidence = true ->
    forall n p, length p = n -> n <= depth -> is_perm p -> avoids (alone i p) listed ->
    exists reached, check_growth (depth - n) p reached = true.
  Proof.
    intros Hroot. induction n as [|n IH]; intros p Hlength Hn Hp Havoids.
    - destruct p; [|easy]. rewrite Nat.sub_0_r. eauto.
    - destruct (remove_maximum _ _ Hp Hlength) as (front & back & -> & Hparent & Hshorter).
      apply (avoids_pattern _ (alone i (front ++ back))) in Havoids.
      + destruct (IH _ Hshorter) as [parent Hcheck]; auto with arith.
        replace (depth - n) with (S (depth - S n)) in Hcheck by lia.
        destruct parent; [now apply cites_true in Hcheck|].
        apply both_true in Hcheck as [_ Hextensions]. rewrite Hshorter in Hextensions.
        now apply (each_with_true _ _ _ Hextensions (front, back)), in_splits.
      + apply has_part. intros j. unfold alone, update. destruct (j =? i); auto using subseq_app.
  Qed.

  Lemma check_growth_true depth evidence p : check_growth depth [] evidence = true ->
    length p <= depth -> is_perm p -> avoids (alone i p) listed -> exists run, test p run = true.
  Proof.
    intros Hroot Hlength Hp Havoids.
    destruct (growth_reaches _ _ Hroot _ p eq_refl) as [[cited | run more] Hcheck]; auto.
    - destruct (depth - length p); now apply cites_true in Hcheck.
    - exists run. destruct (depth - length p); [easy | now apply both_true in Hcheck].
  Qed.
End Growth.
