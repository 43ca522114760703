(** The checker for a list of lost states.

    [within_limits]   every container but the input keeps its limits
    [viable]          the state is within limits, and can finish. Otherwise it is lost
    [check_lost]      each state breaks a limit, or is not empty and has no legal move but to a
                      state that contains an earlier one *)
From Forksat Require Export Networks.Playing.

Definition within_limits N (x : state) :=
  forall i, 0 < i -> x i <> [] -> allows (limits_of N i) (x i).

Definition viable N x := within_limits N x /\ wins N x.

Lemma limits_pattern N x q : has x q -> within_limits N x -> within_limits N q.
Proof.
  intros Hhas Hx i Hi Hsome. apply (allows_pattern _ _ _ _ Hhas), Hx; [exact Hi|].
  destruct Hhas as (value & Hwithin & _). eauto using within_empty.
Qed.

Lemma viable_pattern N x q : viable N x -> has x q -> viable N q.
Proof. intros [Hlimits Hwins] Hhas. split; eauto using limits_pattern, wins_pattern. Qed.

Lemma step_within_limits N x y : step N x y -> within_limits N x -> within_limits N y.
Proof.
  intros [m taken rest (_ & Hleft%has_remainder & _) _ Haccepts] Hx.
  apply (limits_pattern _ _ _ Hleft) in Hx. unfold after in *.
  destruct (target m) as [j at_side|]; [|exact Hx]. intros i.
  destruct (Nat.eq_dec i j) as [-> | Hother]; [easy|]. simpl. rewrite update_other by easy.
  apply Hx.
Qed.

Lemma sorted_viable N p : sorted_by N p -> viable N (alone 0 p).
Proof. intros Hwins%finishes_iff_wins. split; [now intros [|i] | exact Hwins]. Qed.

Section Lost.
  Variables (N : network) (width : nat).

  Definition breaks_a_limit (x : state) :=
    any (fun i => negb (is_empty (x i) ||| check_allows (limits_of N i) (x i))) (seq 1 (width - 1)).

  Definition is_lost earlier x (cited : list citation) :=
    breaks_a_limit x |||
    (negb (is_empty (entries_of width x))
     &&& each_with (cites width earlier) (successors N width x) cited).

  Fixpoint check_lost (earlier later : list state) (evidence : list (list citation)) :=
    match later with
    | [] => true
    | x :: rest =>
        is_lost earlier x (hd [] evidence) &&& check_lost (earlier ++ [x]) rest (tl evidence)
    end.

  Definition all_lost listed := forall x, viable N x -> avoids x listed.

  Variable rank : nat -> nat.
  Hypothesis Hflows : flows N width rank.

  Lemma is_lost_true earlier x cited : all_inside width earlier -> inside width x ->
    all_lost earlier -> is_lost earlier x cited = true -> ~ viable N x.
  Proof.
    intros Hinside Hx Hearlier [Hbreaks | [Hsome Hcited]%both_true]%either_true [Hlimits Hwins].
    - apply any_true in Hbreaks as (i & [Hi _]%in_seq & Hbreaks). specialize (Hlimits i Hi).
      rewrite <- check_allows_true in Hlimits. destruct (x i); [easy|].
      now rewrite Hlimits in Hbreaks.
    - destruct Hwins as [Hempty%(no_entries _ _ Hx) | y Hy Hwins]; [now rewrite Hempty in Hsome|].
      destruct (each_with_true _ _ _ Hcited y) as [citing Hcites];
        [now apply (in_successors _ _ _ Hflows)|].
      apply (cites_true _ _ _ _ Hinside Hcites), Hearlier. split; eauto using step_within_limits.
  Qed.

  Lemma check_lost_true later : forall earlier evidence, all_inside width (earlier ++ later) ->
    all_lost earlier -> check_lost earlier later evidence = true -> all_lost (earlier ++ later).
  Proof.
    induction later as [|q later IH]; intros earlier evidence Hinside Hearlier.
    - now rewrite app_nil_r.
    - intros [Hq Hlater]%both_true.
      apply is_lost_true in Hq; [| intros r Hr | | exact Hearlier]; auto using in_or_app, in_eq.
      change (q :: later) with ([q] ++ later) in *. rewrite app_assoc in *.
      apply (IH _ (tl evidence)); auto.
      intros x Hx r [Hr | [<- | []]]%in_app_or; [now apply Hearlier | eauto using viable_pattern].
  Qed.
End Lost.
