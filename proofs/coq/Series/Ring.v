(** Power series form a ring up to [==], with no zero divisors.

    [tail a]       the series [a] without its constant term, divided by x
    [agree n a b]  the coefficients of [a] and [b] are the same below x^n *)
From Coq Require Export Morphisms Setoid Ring.
From Forksat Require Export Series.Sums.

Definition tail (a : series) : series := fun n => a (S n).
Definition opposite (a : series) : series := fun n => (- a n)%Z.
Definition agree (n : nat) (a b : series) := forall i, i < n -> a i = b i.

(** * Products *)

Lemma times_0 a b : times a b 0 = (a 0%nat * b 0%nat)%Z.
Proof. cbn. lia. Qed.

Lemma times_S a b n : times a b (S n) = (a 0%nat * b (S n) + times (tail a) b n)%Z.
Proof. unfold times. now rewrite sum_first, sum_shift by lia. Qed.

Lemma times_agree n a a' b b' : agree n a a' -> agree n b b' ->
  agree n (a * b)%series (a' * b')%series.
Proof. intros Ha Hb i Hi. apply sum_ext. intros j Hj. now rewrite Ha, Hb by lia. Qed.

Lemma times_comm n : forall a b, times a b n = times b a n.
Proof.
  induction n as [|n IH]; intros a b; [rewrite !times_0; lia|].
  rewrite times_S, IH. unfold times. rewrite sum_last, Nat.sub_diag, Z.add_comm by lia.
  f_equal; [|lia]. apply sum_ext. intros i Hi. unfold tail. now rewrite Nat.sub_succ_l by lia.
Qed.

Lemma times_linear c a b u v n : (forall i, a i = c * u i + v i)%Z ->
  times a b n = (c * times u b n + times v b n)%Z.
Proof.
  intros Ha. unfold times. rewrite <- sum_linear. apply sum_ext. intros i _. rewrite Ha. lia.
Qed.

Lemma times_assoc n : forall a b c, times a (times b c) n = times (times a b) c n.
Proof.
  induction n as [|n IH]; intros a b c; [rewrite !times_0; lia|].
  rewrite !times_S, times_0, IH,
    (times_linear (a 0) (tail (times a b)) c (tail b) (times (tail a) b)).
  - lia.
  - apply times_S.
Qed.

Lemma constant_times c a n : times (constant c) a n = (c * a n)%Z.
Proof.
  unfold times. rewrite sum_first, sum_zero, Nat.sub_0_r; [cbn; lia | | lia].
  intros [|i] Hi; [lia | reflexivity].
Qed.

Lemma x_times_0 a : times x a 0 = 0%Z.
Proof. reflexivity. Qed.

Lemma x_times_S a n : times x a (S n) = a n.
Proof.
  rewrite times_S. change (tail x) with (constant 1). rewrite constant_times. cbn [x Nat.eqb]. lia.
Qed.

(** * The ring *)

#[export] Instance same_equivalence : Equivalence same.
Proof. split; unfold same; red; congruence. Qed.

#[export] Instance plus_proper : Proper (same ==> same ==> same) plus.
Proof. intros a a' Ha b b' Hb n. unfold plus. now rewrite Ha, Hb. Qed.

#[export] Instance minus_proper : Proper (same ==> same ==> same) minus.
Proof. intros a a' Ha b b' Hb n. unfold minus. now rewrite Ha, Hb. Qed.

#[export] Instance opposite_proper : Proper (same ==> same) opposite.
Proof. intros a a' Ha n. unfold opposite. now rewrite Ha. Qed.

#[export] Instance times_proper : Proper (same ==> same ==> same) times.
Proof. intros a a' Ha b b' Hb n. apply (times_agree (S n)); unfold agree; auto. Qed.

#[export] Instance power_proper : Proper (same ==> eq ==> same) power.
Proof. intros a a' Ha k _ <-. induction k as [|k IH]; [easy | now apply times_proper]. Qed.

Lemma constant_0 n : constant 0 n = 0%Z.
Proof. now destruct n. Qed.

Lemma series_ring : ring_theory (constant 0) (constant 1) plus times minus opposite same.
Proof.
  split; unfold same; intros; try (unfold plus, minus, opposite; rewrite ?constant_0; lia).
  - rewrite constant_times. lia.
  - apply times_comm.
  - apply times_assoc.
  - unfold plus at 2. rewrite (times_linear 1 _ _ x y); [lia|]. unfold plus. lia.
Qed.

Lemma constant_morphism : ring_morph (constant 0) (constant 1) plus times minus opposite same
  0%Z 1%Z Z.add Z.mul Z.sub Z.opp Z.eqb constant.
Proof.
  split; try easy; try (now intros a b [|n]); [| now intros a [|n] | now intros a b ->%Z.eqb_eq].
  intros a b n. rewrite constant_times. destruct n; cbn; lia.
Qed.

Ltac integer_of a :=
  match a with
  | constant ?c => match isZcst c with true => c | _ => constr:(NotConstant) end
  | _ => constr:(NotConstant)
  end.

Lemma series_extensional : ring_eq_ext plus times opposite same.
Proof. split; typeclasses eauto. Qed.

Add Ring series_ring : series_ring
  (setoid same_equivalence series_extensional, morphism constant_morphism, constants [integer_of]).

Lemma power_0 a : a ^ 0 == #1.
Proof. reflexivity. Qed.

Lemma power_S a k : a ^ S k == a * a ^ k.
Proof. reflexivity. Qed.

Lemma power_add a j k : a ^ (j + k) == a ^ j * a ^ k.
Proof. induction j as [|j IH]; simpl Nat.add; rewrite ?power_S, ?IH, ?power_0; ring. Qed.

(** Decides an identity whose exponents are numerals. *)
Ltac expand := cbv [power Nat.iter nat_rect]; ring.

(** To prove an equation, subtract [k] times another from it. *)
Lemma subtracting k {a b} (H : a == b) left right : left - k * (a - b) == right -> left == right.
Proof. intros <-. rewrite H. ring. Qed.

(** * Cancellation *)

Lemma cancel_unit c a b : c 0 <> 0%Z -> c * a == c * b -> a == b.
Proof.
  intros Hc Hsame n. induction n as [n IH] using lt_wf_ind. specialize (Hsame n).
  destruct n as [|n]; [rewrite !times_0 in Hsame; nia|]. rewrite !times_S in Hsame.
  rewrite (times_agree (S n) (tail c) (tail c) a b) in Hsame; [nia | easy | exact IH | lia].
Qed.

Lemma cancel_power k a : x ^ k * a == #0 -> a == #0.
Proof.
  induction k as [|k IH]; intros Hzero; [rewrite <- Hzero, power_0; ring|].
  apply IH. intros n. rewrite <- (x_times_S _ n), times_assoc, constant_0. apply (Hzero (S n)).
Qed.

(** * Agreement below a power of x *)

#[export] Instance agree_equivalence n : Equivalence (agree n).
Proof.
  split; unfold agree; [easy | intros a b H i Hi | intros a b c H H' i Hi]; rewrite H; auto.
Qed.

#[export] Instance same_agrees n : subrelation same (agree n).
Proof. now intros a b Hsame i _. Qed.

#[export] Instance plus_agrees n : Proper (agree n ==> agree n ==> agree n) plus.
Proof. intros a a' Ha b b' Hb i Hi. unfold plus. now rewrite Ha, Hb. Qed.

#[export] Instance minus_agrees n : Proper (agree n ==> agree n ==> agree n) minus.
Proof. intros a a' Ha b b' Hb i Hi. unfold minus. now rewrite Ha, Hb. Qed.

#[export] Instance times_agrees n : Proper (agree n ==> agree n ==> agree n) times.
Proof. intros a a' Ha b b' Hb. now apply times_agree. Qed.

Lemma agree_less m n a b : agree n a b -> m <= n -> agree m a b.
Proof. intros Hsame Hless i Hi. apply Hsame. lia. Qed.

Lemma agree_always a b : (forall n, agree n a b) -> a == b.
Proof. intros Hsame n. apply (Hsame (S n)). lia. Qed.

(** A factor with no constant term gains one more coefficient. *)
Lemma times_gains n c a b : c 0 = 0%Z -> agree n a b -> agree (S n) (c * a)%series (c * b)%series.
Proof.
  intros Hc Hsame [|i] Hi; [rewrite !times_0 | rewrite !times_S]; rewrite Hc; [easy|].
  apply (times_agree n); [easy.. | lia].
Qed.

Lemma power_vanishes n : agree n (x ^ n)%series (constant 0).
Proof.
  induction n as [|n IH]; [easy|]. transitivity (x * #0)%series; [now apply times_gains|].
  apply same_agrees. ring.
Qed.

(** A series that is a multiple of every power of x is 0. *)
Lemma ever_smaller {I} (family : I -> series) :
  (forall i, exists j, family i == x * family j) -> forall i, family i == #0.
Proof.
  intros Hstep i n. rewrite constant_0. revert i.
  induction n as [|n IH]; intros i; destruct (Hstep i) as [j ->]; now rewrite ?x_times_S.
Qed.

(** * Sums by powers of x *)

Lemma by_powers_unfold term : by_powers term == x * (term 1 + by_powers (fun j => term (S j))).
Proof.
  intros [|n]; [reflexivity|]. rewrite x_times_S. unfold by_powers, plus.
  rewrite sum_first, sum_shift by lia. simpl. now rewrite Nat.sub_0_r.
Qed.

Lemma by_powers_gains n term other : (forall j, 1 <= j -> agree n (term j) (other j)) ->
  agree (S n) (by_powers term) (by_powers other).
Proof. intros Hsame i Hi. apply sum_ext. intros j Hj. apply Hsame; lia. Qed.

Lemma by_powers_ext term other : (forall j, 1 <= j -> term j == other j) ->
  by_powers term == by_powers other.
Proof. intros Hsame n. apply sum_ext. intros j Hj. now apply Hsame. Qed.

Lemma by_powers_zero term : (forall j, 1 <= j -> term j == #0) -> by_powers term == #0.
Proof.
  intros Hzero n. rewrite constant_0. apply sum_zero. intros j Hj. now rewrite Hzero, constant_0.
Qed.

Lemma by_powers_linear c term first second :
  (forall j, 1 <= j -> term j == c * first j + second j) ->
  by_powers term == c * by_powers first + by_powers second.
Proof.
  intros ->%by_powers_ext.
  set (gap (pair : (nat -> series) * (nat -> series)) := let (u, v) := pair in
    (by_powers (fun j => c * u j + v j) - (c * by_powers u + by_powers v))%series).
  enough (Hgap : gap (first, second) == #0) by (apply (subtracting #1 Hgap); unfold gap; ring).
  apply ever_smaller. intros [u v]. exists (fun j => u (S j), fun j => v (S j)). unfold gap.
  rewrite (by_powers_unfold u), (by_powers_unfold v),
    (by_powers_unfold (fun j => c * u j + v j)%series).
  ring.
Qed.

(** Any series is such a sum. *)
Lemma as_by_powers (a : series) : a == #(a 0%nat) + by_powers (fun j => #(a j)).
Proof.
  intros [|n]; unfold plus, by_powers; [cbn; lia|].
  rewrite sum_last, sum_zero, Nat.sub_diag; [reflexivity | | lia].
  intros j Hj. now replace (S n - j) with (S (n - j)) by lia.
Qed.
