(** The equations of particular classes, from the three equations. *)
From Forksat Require Export Counting.Equations.
From Forksat Require Import Sequences.Producing.

Lemma by_powers_constant (c : series) : (#1 - x) * by_powers (fun _ => c) == x * c.
Proof. apply (subtracting #1 (by_powers_unfold (fun _ => c))). ring. Qed.

Lemma two_terms (term : nat -> series) : (forall j, term (3 + j)%nat == #0) ->
  by_powers term == x * term 1 + x * x * term 2.
Proof.
  intros Hzero. do 2 rewrite by_powers_unfold. rewrite by_powers_zero; [ring|].
  intros [|j] Hj; [lia | apply Hzero].
Qed.

Lemma three_coefficients (a : series) c0 c1 c2 : a 0 = c0 -> a 1 = c1 -> a 2 = c2 ->
  (forall j, a (3 + j) = 0%Z) ->
  a == constant c0 + x * constant c1 + x * x * constant c2.
Proof.
  intros <- <- <- Hzero. rewrite (as_by_powers a) at 1. rewrite two_terms; [ring|]. intros j.
  now rewrite Hzero.
Qed.

(** * Single pushes *)

Section SinglePush.
  Variables (t : capacity) (f : series).
  Hypotheses (Ht : usable t) (Hf : counts (Some 1) t f).

  Lemma nothing_is_spare : spare_rise_falls (Some 1) t == #0.
  Proof.
    intros m. rewrite constant_0.
    destruct m as [|[|[|m]]]; [| | | apply (no_spares_past _ _ 1); auto; lia];
      now destruct t as [[|[|]]|].
  Qed.

  Lemma single_push_ladder : exists B, tidy t B /\ f == #1 + x * f * B 1
    /\ forall k, 1 <= k -> B k == f * weight t (Some 1) k + x * f * B (S k).
  Proof.
    destruct (count_solves (Some 1) t ltac:(easy) Ht f Hf)
      as (A & B & (HA & HB & Hthird) & Hpush & Hpop).
    assert (Hfirst : A 1 == f).
    { rewrite HA, by_powers_zero, (three_coefficients (weight _ _ _) 1 0 0); try easy;
        [ring | now destruct t|].
      intros [|j] Hj; [lia|]. rewrite (Hpush (1 + _)). simpl. ring. }
    assert (Hflat : flat_peaks (Some 1) t == #0) by now intros [|[|]].
    exists B. split; [easy|]. split.
    - rewrite Hthird at 1.
      rewrite nothing_is_spare, Hflat, two_terms, Hfirst, (Hpush 2); [simpl; ring|].
      intros j. rewrite (Hpush (3 + j)). simpl. ring.
    - intros k Hk. rewrite HB, two_terms, Hfirst, (Hpush 2), Nat.add_1_r; [simpl; ring | | easy].
      intros j. rewrite (Hpush (3 + j)). simpl. ring.
  Qed.
End SinglePush.

Lemma weight_against_single c k : lifts c k = true ->
  weight c (Some 1) k == #1 - x * when (lifts c (S k)).
Proof.
  intros Hk. unfold when.
  rewrite (three_coefficients (weight _ _ _) 1 (if lifts c (S k) then -1 else 0) 0);
    unfold weight; simpl; intros; rewrite ?andb_false_r, ?Nat.add_0_r, ?Nat.add_1_r, ?Hk; try easy;
    destruct (lifts c (S k)); [ring.. | easy | easy].
Qed.

Theorem single_push_unlimited_pop_solves : single_push_unlimited_pop_equation.
Proof.
  intros f (B & Htidy & Hf & HB)%single_push_ladder; [|easy]. specialize (HB 1 (le_n _)).
  rewrite weight_against_single, (Htidy 2) in HB by easy. unfold when in HB. simpl in HB.
  apply (subtracting (#1 - x * f) Hf), (subtracting (x * f) HB). expand.
Qed.

Theorem single_push_solves : single_push_equation.
Proof.
  intros [|t] f; [easy|]. intros _ (B & Htidy & Hf & HB)%single_push_ladder g; [|easy].
  assert (Hrungs : forall i k, 1 <= k -> i + k = S t ->
    (#1 - g) * B k == f * (#1 - x) + (x - g) * f * g ^ i).
  { induction i as [|i IH]; intros k Hk Hsum; rewrite HB, weight_against_single
      by (simpl; rewrite ?Nat.leb_le; lia);
      unfold when, lifts.
    - rewrite (Htidy (S k)), power_0. unfold member. rewrite (proj2 (Nat.leb_gt _ _)) by lia. ring.
    - rewrite power_S, (proj2 (Nat.leb_le _ _)) by lia.
      apply (subtracting g (IH (S k) ltac:(lia) ltac:(lia))). unfold g. ring. }
  rewrite !power_add, (power_S g t).
  apply (subtracting (x * g) (Hrungs t 1 (le_n _) (Nat.add_1_r _))),
    (subtracting (x * (#1 - g)) Hf).
  generalize (g ^ t)%series. intros high. unfold g. expand.
Qed.

(** * Two entries at a time *)

Theorem two_by_two_solves : two_by_two_equation.
Proof.
  intros f (A & B & (HA & HB & Hf) & Hpush & Hpop)%count_solves; [|easy..].
  set (two := Some 2) in *.
  assert (Hrungs : forall A B, tidy two A ->
    (forall k, 1 <= k -> A k == next_rung two two f A B k) ->
    A 2 == f /\ A 1 == f * (#1 - x) + x * f * B 1).
  { clear. intros A B Htidy HA. unfold next_rung in HA. assert (Hlast : A 2 == f).
    { rewrite HA, two_terms, (Htidy 3), (Htidy 4), (three_coefficients (weight _ _ _) 1 0 0); auto;
        intros;
        rewrite ?(Htidy (2 + _)); simpl; ring. }
    split; [easy|].
    rewrite HA, two_terms, Hlast, (Htidy 3), (three_coefficients (weight _ _ _) 1 (-1) 0); auto;
      intros;
      rewrite ?(Htidy (1 + _)); simpl; ring. }
  destruct (Hrungs A B Hpush HA) as [HA2 HA1], (Hrungs B A Hpop HB) as [HB2 HB1].
  assert (Hsame : B 1 == A 1).
  { apply (cancel_unit (#1 + x * f)%series); [easy|].
    apply (subtracting #1 HB1), (subtracting (#0 - #1) HA1). ring. }
  rewrite two_terms, HA2, HB2, (three_coefficients (flat_peaks _ _) 0 0 1),
    (three_coefficients (spare_rise_falls _ _) 0 0 2) in Hf; try easy.
  - rewrite Hsame in Hf, HA1.
    apply (subtracting ((#1 - x * f) ^ 2) Hf),
      (subtracting (x * ((#1 - x * f) * A 1 + f * (#1 - x))) HA1). expand.
  - intros [|[|j]]; [easy.. | apply (no_spares_past _ _ 2); auto; lia].
  - intros j. rewrite (Hpush (3 + j)). simpl. ring.
Qed.

(** * Unlimited forks *)

Definition unlimited_spares : series := fun m =>
  if m <? 2 then 0%Z else (2 ^ (Z.of_nat m - 1) + Z.of_nat ((m - 1) * (m - 2)))%Z.

Lemma unlimited_spares_same : spare_rise_falls None None == unlimited_spares.
Proof.
  intros [|[|m]]; [easy..|]. unfold spare_rise_falls, unlimited_spares. rewrite unlimited_rotations.
  change (flat_peaks _ _ _) with 1%Z. change (_ <? 2) with false. cbv iota. nia.
Qed.

Lemma difference (a b : series) c : a 0 = b 0 -> (forall n, a (S n) - c * a n = b (S n))%Z ->
  (#1 - constant c * x) * a == b.
Proof.
  intros Hfirst Hlater. transitivity (a - x * (constant c * a))%series; [ring|].
  intros [|n]; unfold minus; rewrite ?x_times_0, ?x_times_S, ?constant_times, <- ?Hlater; lia.
Qed.

Theorem unlimited_forks_solve : unlimited_forks_equation.
Proof.
  intros f (A & B & (HA & HB & Hf) & Hpush & Hpop)%count_solves; [|easy..]. fold unlimited_spares.
  intros D V.
  specialize (HA 1 (le_n _)). specialize (HB 1 (le_n _)). rewrite unlimited_spares_same in Hf.
  fold D in Hf.
  assert (Hweight : (#1 - #1 * x) * weight None None 1 == #1 - #2 * x).
  { rewrite (difference _ (fun n => nth n [1; -2] 0)%Z); [|easy | now intros [|[|]]].
    rewrite (three_coefficients _ 1 (-2) 0) at 1; [ring | easy.. | now intros [|]]. }
  assert (Hflat : (#1 - #1 * x) * flat_peaks None None == x * x).
  { rewrite (difference _ (fun n => if n =? 2 then 1%Z else 0%Z)); [|easy | now intros [|[|]]].
    rewrite (three_coefficients _ 0 0 1) at 1; [ring | easy..]. }
  set (S := by_powers (fun _ => A 1 * B 1)%series).
  assert (Hsums : forall term, (forall j, term j == A 1 * B 1) -> by_powers term == S)
    by (intros term Hterm; now apply by_powers_ext).
  rewrite (Hsums (fun j => A (1 + j)%nat * B j)%series) in HA
    by (intros j; now rewrite (Hpush (1 + j)), (Hpop j)).
  rewrite (Hsums (fun j => B (1 + j)%nat * A j)%series) in HB
    by (intros j; rewrite (Hpop (1 + j)), (Hpush j); simpl; ring).
  rewrite (Hsums (fun j => A j * B j)%series) in Hf by (intros j; now rewrite (Hpush j), (Hpop j)).
  assert (Hsum : (#1 - x) * S == x * (A 1 * A 1)).
  { unfold S. rewrite by_powers_constant. now rewrite HB, <- HA. }
  assert (HV : V == A 1).
  { apply (cancel_unit (#1 - x)%series); [easy|].
    apply (subtracting (#1 - x) Hf), (subtracting (x - #1) HA), (subtracting (#0 - f) Hweight),
      (subtracting (#0 - f) Hflat).
    unfold V. ring. }
  rewrite HV.
  apply (subtracting (x - #1) HA), (subtracting (#0 - f) Hweight), (subtracting (#0 - #1) Hsum).
  expand.
Qed.

Lemma unlimited_spares_are_rational :
  (#1 - #2 * x) * (#1 - x) ^ 3 * unlimited_spares
  == #2 * x ^ 2 * (#1 - x) ^ 3 + #2 * x ^ 3 * (#1 - #2 * x).
Proof.
  set (doubling m := (2 * 2 ^ Z.of_nat m)%Z). set (square m := Z.of_nat (S m * m)).
  assert (Hsplit : unlimited_spares == x * (x * (doubling + square))).
  { intros [|[|m]]; rewrite ?x_times_S; [easy..|]. unfold unlimited_spares, plus, doubling, square.
    change (_ <? 2) with false. cbv iota. rewrite <- Z.pow_succ_r by lia. f_equal; f_equal; lia. }
  assert (Hdoubling : (#1 - #2 * x) * doubling == #2).
  { apply difference; [easy|]. intros n. unfold doubling.
    rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. cbn [constant Nat.eqb]. lia. }
  assert (Hsquare : (#1 - #1 * x) * ((#1 - #1 * x) * ((#1 - #1 * x) * square)) == #2 * x).
  { rewrite (difference square (fun m => 2 * Z.of_nat m)%Z); [|easy | unfold square; nia].
    rewrite (difference (fun m => 2 * Z.of_nat m)%Z (fun m => if m =? 0 then 0%Z else 2%Z));
      [|easy | cbn [Nat.eqb]; lia].
    apply difference; [easy|]. intros [|n]; now rewrite constant_times. }
  rewrite Hsplit.
  apply (subtracting (x * x * (#1 - x) ^ 3) Hdoubling),
    (subtracting (x * x * (#1 - #2 * x)) Hsquare). expand.
Qed.

(** The two lines, with the denominator of D cleared. *)
Definition quartic_in (f : series) :=
  let below := ((#1 - #2 * x) * (#1 - x) ^ 3)%series in
  let above := (#2 * x ^ 2 * (#1 - x) ^ 3 + #2 * x ^ 3 * (#1 - #2 * x))%series in
  let W := (below * ((#2 - x) * f - #1) + above * f * (f - #1))%series in
  (x * W ^ 2 - (#1 - x) * below * W + (#1 - #2 * x) * below ^ 2 * f)%series.

Lemma quartic_vanishes f : counts None None f -> quartic_in f == #0.
Proof.
  intros Hf%unlimited_forks_solve. fold unlimited_spares in Hf. cbv zeta in Hf. unfold quartic_in.
  rewrite <- unlimited_spares_are_rational. generalize ((#1 - #2 * x) * (#1 - x) ^ 3)%series.
  intros below.
  apply (subtracting (below ^ 2) Hf). expand.
Qed.

(** Shows that rows of numbers, given in full, are that quartic. *)
Ltac is_the_quartic :=
  let f := fresh in let Hf := fresh in intros f Hf%quartic_vanishes;
  apply (subtracting #1 Hf); cbv - [same plus minus times constant x]; ring.

Theorem all_classes_are_algebraic rows : (forall f, counts None None f -> is_root rows f) ->
  any (Z.ltb 0) (concat rows) = true -> every_class_is_algebraic.
Proof.
  intros Hquartic (c & Hc & Hpositive%Z.ltb_lt)%any_true [s|] [t|] Hs Ht;
    eauto using algebraic_with_a_finite_fork.
  pose proof (canonical_words_count None None Hs Ht) as Hcounts. eexists. split; [exact Hcounts|].
  exists rows, c. split; [easy|]. split; [lia | auto].
Qed.

(** Corollary 13: the permutations that are generated are as many as those that are sorted. *)
Theorem generated_are_algebraic : every_class_is_algebraic -> statement_13.
Proof.
  intros Halgebraic s t Hs Ht. destruct (Halgebraic s t Hs Ht) as (f & Hcounts & Hf). exists f.
  do 2 (split; [easy|]).
  intros n. apply (tally_image inverse _ _ _ (Hcounts n)).
  - intros p q [Hp _] [Hq _] Hsame%(f_equal inverse). now rewrite !inverse_involutive in Hsame.
  - intros p. rewrite (generated_inverses s t p). split.
    + intros [[Hp Hsorts] <-]. exists (inverse p).
      auto using inverse_involutive, inverse_is_perm, inverse_length.
    + intros (q & <- & Hq & <- & Hsorts). rewrite inverse_involutive by easy.
      auto using inverse_is_perm, inverse_length.
Qed.
