(** The three equations count every class, and with a finite fork they are a polynomial system.

    [tidy c A]  the unknowns [A] are all equal if [c] is unlimited, and otherwise 0 past [c] *)
From Forksat Require Export Counting.Recurrence Series.Algebraic.
From Forksat Require Import Sequences.Existence Sequences.Uniqueness.

Theorem canonical_words_count s t : usable s -> usable t -> counts s t (G s t 0).
Proof.
  intros Hs Ht n. apply (tally_image sorted_by _ _ _ (G_generates s t 0 n)).
  - intros w w' [(Hlegal & Hgoes & Hw) _] [(Hlegal' & Hgoes' & Hw') _] Hsame.
    destruct (sorted_by_sorts s t w) as (Hp & _ & Hrun), (sorted_by_sorts s t w')
      as (_ & _ & Hrun'); try easy.
    rewrite <- Hsame in Hrun'. now apply (canonical_is_unique s t (sorted_by w)).
  - intros p. split.
    + intros (Hp & <- & (w & Hrun & Hw)%sortable_has_canonical_run); [|easy..]. exists w.
      split; [now apply (sorted_by_unique s t) | now apply run_sorts_shape in Hrun].
    + intros (w & <- & (Hlegal & Hgoes & _) & <-).
      now destruct (sorted_by_sorts s t w) as (Hp & Hlength & Hrun%run_sorts_sorts).
Qed.

Lemma counts_unique s t f g : counts s t f -> counts s t g -> f == g.
Proof. intros Hf Hg n. exact (tally_unique _ _ _ (Hf n) (Hg n)). Qed.

Lemma solution_counts s t f A B : usable s -> usable t -> three_equations s t f A B -> counts s t f.
Proof.
  intros Hs Ht Hsolves n.
  rewrite (solution_is_the_count _ _ _ _ _ Hsolves _ (canonical_words_recur s t) n).
  now apply canonical_words_count.
Qed.

(** * A system with finitely many unknowns *)

Inductive series_name := the_f | the_A (k : nat) | the_B (k : nat).

Lemma series_name_eq_dec (i j : series_name) : {i = j} + {i <> j}.
Proof. repeat decide equality. Qed.

Definition member (c : capacity) (y : nat -> series) k :=
  match c with None => y 1 | Some most => if k <=? most then y k else constant 0 end.

Definition tidy c A := forall k, A k == member c A k.

Lemma member_is_tidy c y : tidy c (member c y).
Proof. intros k. destruct c as [most|]; simpl; [now destruct (k <=? most) | easy]. Qed.

Lemma member_agrees n c y z k : (forall k, agree n (y k) (z k)) ->
  agree n (member c y k) (member c z k).
Proof. intros Hclose. destruct c as [most|]; simpl; [now destruct (k <=? most) | easy]. Qed.

Lemma weight_past most other k : most < k -> weight (Some most) other k == #0.
Proof.
  intros Hk j. unfold weight. simpl. rewrite constant_0, (proj2 (Nat.leb_gt _ _)); [easy | lia].
Qed.

Definition next_rung c other f (A B : nat -> series) k :=
  (f * weight c other k + by_powers (fun j => A (k + j)%nat * B j))%series.

Lemma member_solves c other f y B : (forall k, y k == next_rung c other f (member c y) B k) ->
  forall k, member c y k == next_rung c other f (member c y) B k.
Proof.
  intros Hy k. destruct c as [most|]; [|exact (Hy 1)]. simpl member at 1.
  destruct (Nat.leb_spec k most) as [|Hk]; [easy|]. unfold next_rung.
  rewrite weight_past, by_powers_zero; [ring | | easy].
  intros j _. simpl. rewrite (proj2 (Nat.leb_gt _ _)); [ring | lia].
Qed.

Section System.
  Variables s t : capacity.
  Implicit Type y : series_name -> series.

  Definition pushing y := member s (fun k => y (the_A k)).
  Definition popping y := member t (fun k => y (the_B k)).

  Definition next_f y :=
    (#1 - y the_f * level s t (y the_f) + by_powers (fun j => pushing y j * popping y j))%series.

  Definition improve y i :=
    match i with
    | the_f => next_f y
    | the_A k => next_rung s t (next_f y) (pushing y) (popping y) k
    | the_B k => next_rung t s (next_f y) (popping y) (pushing y) k
    end.

  Lemma improve_contracts : contracts improve.
  Proof.
    intros n y z Hclose.
    assert (Hf : agree (S n) (next_f y) (next_f z)).
    { apply plus_agrees; [apply minus_agrees; [easy|]|].
      - intros i Hi. rewrite !(times_comm i (_ the_f)). now apply (level_times_gains s t n).
      - apply by_powers_gains. intros j _. apply times_agrees; now apply member_agrees. }
    intros [|k | k]; [easy | |]; (apply plus_agrees; [now apply times_agrees|]);
      apply by_powers_gains; intros j _; apply times_agrees; now apply member_agrees.
  Qed.

  Lemma fixpoint_solves y f : (forall i, y i == improve y i) -> f == y the_f ->
    three_equations s t f (pushing y) (popping y).
  Proof.
    intros Hy Hf.
    split; [|split]; [intros k _; apply member_solves; intros j; rewrite Hy at 1;
      unfold improve, next_rung;
      now rewrite Hf, (Hy the_f)..|].
    rewrite Hf. apply (Hy the_f).
  Qed.

  Hypotheses (Hs : usable s) (Ht : usable t).

  Lemma fixpoint_counts : exists y, (forall i, y i == improve y i) /\ counts s t (y the_f).
  Proof.
    destruct (has_solution improve improve_contracts) as [y Hy]. exists y. split; [easy|].
    now apply (solution_counts _ _ _ _ _ Hs Ht (fixpoint_solves y _ Hy (reflexivity _))).
  Qed.

  Theorem count_solves f : counts s t f -> exists A B, three_equations s t f A B /\ tidy s A
    /\ tidy t B.
  Proof.
    intros Hf. destruct fixpoint_counts as (y & Hy & Hsame%(counts_unique _ _ _ _ Hf)).
    exists (pushing y), (popping y).
    split; [now apply fixpoint_solves | split; apply member_is_tidy].
  Qed.

  (** * With a finite fork, all its sums are finite *)

  Variable most : nat.
  Hypothesis one_is_finite : s = Some most \/ t = Some most.

  Definition rungs (c : capacity) := seq 0 (match c with Some k => S k | None => 2 end).
  Definition unknowns := the_f :: map the_A (rungs s) ++ map the_B (rungs t).
  Notation polynomial := (polynomial (variables_of unknowns)).

  Lemma unknown_is_polynomial i : In i unknowns -> polynomial (fun y => y i).
  Proof. intros Hi. apply polynomial_variable. right. exact (in_map (fun i y => y i) _ _ Hi). Qed.

  Lemma member_is_polynomial c name k : incl (map name (rungs c)) unknowns ->
    polynomial (fun y => member c (fun k => y (name k)) k).
  Proof.
    intros Hall.
    destruct c as [size|]; simpl; [destruct (Nat.leb_spec k size); [|apply polynomial_constant]|];
      apply unknown_is_polynomial, Hall, in_map, in_seq; lia.
  Qed.

  Lemma short_is_polynomial last (a : series) : (forall j, last < j -> a j = 0%Z) ->
    polynomial (fun _ => a).
  Proof.
    intros Hzero. eapply polynomial_same; [|intros y; apply as_by_powers].
    apply polynomial_plus, (polynomial_by_powers _ last (in_eq _ _) (fun j _ => constant (a j)));
      auto using polynomial_constant. now intros j _ ->%Hzero.
  Qed.

  Lemma too_many i j : most < i -> most < j -> lifts s i && lifts t j = false.
  Proof.
    intros Hi%Nat.leb_gt Hj%Nat.leb_gt.
    destruct one_is_finite as [-> | ->]; simpl; rewrite ?Hi, ?Hj; auto using andb_false_r.
  Qed.

  Lemma products_are_polynomial a b :
    polynomial (fun y => by_powers (fun j => pushing y (a + j)%nat * popping y (b + j)%nat))%series.
  Proof.
    apply (polynomial_by_powers _ most (in_eq _ _) (fun j y =>
      pushing y (a + j)%nat * popping y (b + j)%nat)%series).
    - intros j. apply polynomial_times; apply member_is_polynomial; unfold unknowns; auto with
        datatypes.
    - intros j y Hj. unfold pushing, popping.
      destruct one_is_finite as [-> | ->]; simpl; rewrite (proj2 (Nat.leb_gt _ most)) by lia; ring.
  Qed.

  Lemma improve_is_polynomial i : polynomial (fun y => improve y i).
  Proof.
    pose proof (unknown_is_polynomial the_f (in_eq _ _)) as Hf.
    assert (Hnext : polynomial next_f).
    { apply polynomial_plus; [|apply (products_are_polynomial 0 0)].
      apply polynomial_minus, polynomial_times, polynomial_plus, polynomial_times, polynomial_minus;
        auto using polynomial_constant.
      - apply (short_is_polynomial most). intros j Hj. unfold flat_peaks, fits_both.
        now rewrite <- andb_assoc, too_many, andb_false_r.
      - apply (short_is_polynomial (2 * most)). intros j. now apply no_spares_past. }
    destruct i as [|k | k]; [easy | |]; apply polynomial_plus;
      try (apply polynomial_times, (short_is_polynomial most); [easy|]).
    - intros j Hj. unfold weight. now rewrite too_many by lia.
    - apply (products_are_polynomial k 0).
    - intros j Hj. unfold weight. now rewrite andb_comm, too_many by lia.
    - apply (polynomial_same _ _ _ (products_are_polynomial 0 k)). intros y. apply by_powers_ext.
      intros j _. simpl. ring.
  Qed.

  Theorem algebraic_with_a_finite_fork : exists f, counts s t f /\ algebraic f.
  Proof.
    destruct fixpoint_counts as (y & Hy & Hcounts). exists (y the_f). split; [easy|].
    apply (solution_is_algebraic series_name_eq_dec improve improve_contracts unknowns);
      auto using improve_is_polynomial, in_eq.
    - constructor; [now intros [(k & [=] & _)%in_map_iff | (k & [=] & _)%in_map_iff]%in_app_or|].
      apply NoDup_join; try (apply FinFun.Injective_map_NoDup, seq_NoDup; now intros j k [=]).
      now intros i (j & <- & _)%in_map_iff (k & [=] & _)%in_map_iff.
    - apply in_eq.
  Qed.
End System.

Theorem three_equations_count : three_equations_count_every_class.
Proof.
  intros s t f Hs Ht. split; [|now intros (A & B & Hcounts%solution_counts)].
  intros (A & B & Hsolves & _)%count_solves; eauto.
Qed.
