(** Among more polynomials than there are variables, there is a relation.

    A [quantity] is a series that depends on a point. The products of [n + 1] polynomials in [n]
    variables outnumber the monomials that they use, so some integer combination of them is 0. *)
From Forksat Require Export Series.Ring Machine.Appending.

Section Polynomials.
  Context {point : Type}.
  Definition quantity := point -> series.
  Implicit Types (g h : quantity) (variables factors gens : list quantity).

  (** * Linear combinations *)

  Fixpoint span gens g :=
    match gens with
    | [] => forall y, g y == #0
    | first :: rest => exists c, span rest (fun y => g y - #c * first y)%series
    end.

  Lemma span_linear gens : forall c g first second,
    span gens first -> span gens second -> (forall y, g y == #c * first y + second y) ->
    span gens g.
  Proof.
    induction gens as [|gen gens IH]; intros c g first second Hfirst Hsecond Hg; simpl in *.
    - intros y. rewrite Hg, Hfirst, Hsecond. ring.
    - destruct Hfirst as [a Hfirst], Hsecond as [b Hsecond]. exists (c * a + b)%Z.
      apply (IH c _ _ _ Hfirst Hsecond). intros y.
      rewrite Hg, (morph_add constant_morphism), (morph_mul constant_morphism). ring.
  Qed.

  Lemma span_zero gens : forall g, (forall y, g y == #0) -> span gens g.
  Proof.
    induction gens as [|gen gens IH]; intros g Hg; [easy|].
    exists 0%Z. apply IH. intros y. rewrite Hg. ring.
  Qed.

  Lemma span_scale gens c g h : span gens h -> (forall y, g y == #c * h y) -> span gens g.
  Proof.
    intros Hh Hg. apply (span_linear gens c g h (fun _ => constant 0) Hh); [now apply span_zero|].
    intros y. rewrite Hg. ring.
  Qed.

  Lemma span_member gens g : In g gens -> span gens g.
  Proof.
    induction gens as [|gen gens IH]; [easy|]. intros [-> | Hg%IH].
    - exists 1%Z. apply span_zero. intros y. ring.
    - exists 0%Z. apply (span_scale _ 1 _ _ Hg). intros y. ring.
  Qed.

  Lemma span_times gens others h :
    (forall gen, In gen gens -> span others (fun y => h y * gen y)%series) ->
    forall g, span gens g -> span others (fun y => h y * g y)%series.
  Proof.
    induction gens as [|gen gens IH]; intros Hgens g Hg.
    - apply span_zero. intros y. rewrite (Hg y). ring.
    - destruct Hg as [c Hg%IH]; [|auto using in_cons].
      apply (span_linear _ c _ _ _ (Hgens gen (in_eq _ _)) Hg). intros y. ring.
  Qed.

  (** * More quantities than generators are dependent *)

  Section Dependence.
    Context {name : Type} (name_eq_dec : forall u v : name, {u = v} + {u <> v}).

    Definition add_up (term : name -> series) names :=
      fold_right (fun v rest => term v + rest)%series (constant 0) names.

    Lemma add_up_linear c term first second names :
      (forall v, In v names -> term v == c * first v + second v) ->
      add_up term names == c * add_up first names + add_up second names.
    Proof.
      induction names as [|v names IH]; intros Hterm; simpl; [ring|].
      rewrite IH, (Hterm v) by auto using in_eq, in_cons. ring.
    Qed.

    Lemma add_up_scale c term first names : (forall v, In v names -> term v == c * first v) ->
      add_up term names == c * add_up first names.
    Proof.
      induction names as [|v names IH]; intros Hterm; simpl; [ring|].
      rewrite IH, (Hterm v) by auto using in_eq, in_cons. ring.
    Qed.

    Lemma add_up_app term front back : add_up term (front ++ back)
      == add_up term front + add_up term back.
    Proof. induction front as [|v front IH]; simpl; rewrite ?IH; ring. Qed.

    Lemma add_up_constants (c : name -> Z) names :
      exists total, add_up (fun v => #(c v))%series names == #total.
    Proof.
      induction names as [|v names [total IH]]; [now exists 0%Z|]. exists (c v + total)%Z.
      simpl. now rewrite IH, (morph_add constant_morphism).
    Qed.

    Lemma choose_for_each (P : name -> Z -> Prop) names :
      (forall v, In v names -> exists c, P v c) -> exists c, forall v, In v names -> P v (c v).
    Proof.
      induction names as [|v names IH]; intros Hall; [now exists (fun _ => 0%Z)|].
      destruct (Hall v (in_eq _ _)) as [first Hfirst], IH as [c Hc]; [auto using in_cons|].
      exists (fun u => if name_eq_dec v u then first else c u). intros u Hu.
      destruct (name_eq_dec v u) as [<- | Hother]; [easy | destruct Hu; auto; easy].
    Qed.

    (** Gaussian elimination, one generator at a time. *)
    Lemma dependent_in_span gens : forall names (g : name -> quantity),
      NoDup names -> length gens < length names -> (forall v, In v names -> span gens (g v)) ->
      exists c : name -> Z, (exists v, In v names /\ c v <> 0%Z)
        /\ forall y, add_up (fun v => #(c v) * g v y)%series names == #0.
    Proof.
      induction gens as [|gen gens IH]; intros names g Hdistinct Hmore Hspan.
      - exists (fun _ => 1%Z).
        split; [destruct names as [|v]; [simpl in Hmore; lia | exists v; split; now simpl; auto]|].
        intros y. rewrite (add_up_scale #0 _ (fun _ => constant 0)); [ring|].
        intros v Hv. rewrite (Hspan v Hv y). ring.
      - apply choose_for_each in Hspan as [a Ha].
        destruct (Forall_Exists_dec (fun v => a v = 0%Z) (fun v => Z.eq_dec _ _) names)
          as [Hnone | (pivot & (front & back & ->)%in_split & Hpivot)%Exists_exists].
        { apply IH; [easy | simpl in Hmore; lia|]. intros v Hv. rewrite Forall_forall in Hnone.
          apply (span_scale _ 1 _ _ (Ha v Hv)). intros y. rewrite (Hnone v Hv). ring. }
        apply NoDup_remove in Hdistinct as [Hdistinct Hnew].
        assert (Hall : incl (front ++ back) (front ++ pivot :: back)).
        { intros v. rewrite !in_app_iff. simpl. tauto. }
        destruct (IH (front ++ back) (fun v y => #(a pivot) * g v y - #(a v) * g pivot y)%series)
          as (c & (v & Hv & Hnonzero) & Hrelation);
          [easy | rewrite app_length in *; simpl in *; lia | |].
        { intros v Hv%Hall%Ha. pose proof (Ha pivot (in_elt _ _ _)) as Hown.
          apply (span_scale _ (- a v) (fun y =>
            opposite #(a v) * (g pivot y - #(a pivot) * gen y))%series) in Hown.
          - apply (span_linear _ (a pivot) _ _ _ Hv Hown). intros y. ring.
          - intros y. now rewrite (morph_opp constant_morphism). }
        destruct (add_up_constants (fun v => c v * a v)%Z (front ++ back)) as [total Htotal].
        set (d v := if name_eq_dec v pivot then (- total)%Z else (a pivot * c v)%Z).
        assert (Hd : forall v, In v (front ++ back) -> d v = (a pivot * c v)%Z).
        { intros u Hu. unfold d. now destruct (name_eq_dec u pivot) as [->|]. }
        exists d. split; [exists v; rewrite Hd by easy; split; [auto | nia]|]. intros y.
        assert (Hothers : add_up (fun v => #(d v) * g v y)%series (front ++ back)
          == g pivot y * #total + #0).
        { rewrite <- Htotal, <- (Hrelation y). apply add_up_linear. intros u Hu.
          rewrite (Hd u Hu), !(morph_mul constant_morphism). ring. }
        rewrite add_up_app in *. simpl. apply (subtracting #1 Hothers).
        replace (d pivot) with (- total)%Z by (unfold d; now destruct name_eq_dec).
        rewrite (morph_opp constant_morphism). ring.
    Qed.
  End Dependence.

  (** * Monomials *)

  (** The lists of [n] exponents, each less than [limit]. *)
  Fixpoint exponents (limit n : nat) : list (list nat) :=
    match n with
    | 0 => [[]]
    | S n => map (fun '(e, rest) => e :: rest) (list_prod (seq 0 limit) (exponents limit n))
    end.

  Lemma in_exponents limit n v : In v (exponents limit (S n)) <->
    exists e rest, v = e :: rest /\ e < limit /\ In rest (exponents limit n).
  Proof.
    simpl. rewrite in_map_iff. split.
    - intros ([e rest] & <- & [He%in_seq Hrest]%in_prod_iff). now exists e, rest.
    - intros (e & rest & -> & He & Hrest). exists (e, rest). rewrite in_prod_iff, in_seq.
      auto with arith.
  Qed.

  Lemma exponents_length limit n : length (exponents limit n) = limit ^ n.
  Proof.
    induction n as [|n IH]; [easy|]. simpl. now rewrite map_length, prod_length, seq_length, IH.
  Qed.

  Lemma exponents_distinct limit n : NoDup (exponents limit n).
  Proof.
    induction n as [|n IH]; [repeat constructor; easy|]. simpl.
    apply FinFun.Injective_map_NoDup; [now intros [] [] [= -> ->]|].
    apply NoDup_pairs; [apply seq_NoDup | easy].
  Qed.

  Lemma exponents_more limit larger n : limit <= larger ->
    incl (exponents limit n) (exponents larger n).
  Proof.
    intros Hless. induction n as [|n IH]; [easy|].
    intros v (e & rest & -> & He & Hrest)%in_exponents.
    apply in_exponents. exists e, rest. split; [easy | split; [lia | auto]].
  Qed.

  Fixpoint monomial factors (v : list nat) : quantity := fun y =>
    match factors, v with
    | g :: factors, e :: v => g y ^ e * monomial factors v y
    | _, _ => #1
    end%series.

  (** * Polynomials *)

  Section Variables_.
    Variable variables : list quantity.

    Inductive degree_at_most : nat -> quantity -> Prop :=
    | of_constant d c : degree_at_most d (fun _ => constant c)
    | of_variable d g h : In g variables -> degree_at_most d h ->
        degree_at_most (S d) (fun y => g y * h y)%series
    | of_sum d g first second : degree_at_most d first -> degree_at_most d second ->
        (forall y, g y == first y + second y) -> degree_at_most d g.

    Definition polynomial g := exists d, degree_at_most d g.

    Lemma degree_same d g h : degree_at_most d h -> (forall y, g y == h y) -> degree_at_most d g.
    Proof.
      intros Hh Hg. apply (of_sum _ _ _ _ Hh (of_constant d 0)). intros y. rewrite Hg. ring.
    Qed.

    Lemma degree_more d g : degree_at_most d g -> forall e, d <= e -> degree_at_most e g.
    Proof.
      induction 1 as [| | d g first second]; intros e He.
      - constructor.
      - destruct e; [lia|]. constructor; auto with arith.
      - apply (of_sum _ _ first second); auto.
    Qed.

    Lemma degree_scale c d g : degree_at_most d g -> degree_at_most d (fun y => #c * g y)%series.
    Proof.
      induction 1 as [d k | d g h Hg _ IH | d g first second _ IH _ IH' Hg].
      - apply (degree_same _ _ _ (of_constant d (c * k))). intros y.
        now rewrite (morph_mul constant_morphism).
      - apply (degree_same _ _ _ (of_variable _ _ _ Hg IH)). intros y. ring.
      - apply (of_sum _ _ _ _ IH IH'). intros y. rewrite Hg. ring.
    Qed.

    Lemma degree_times d e g h : degree_at_most d g -> degree_at_most e h ->
      degree_at_most (d + e) (fun y => g y * h y)%series.
    Proof.
      intros Hg Hh. induction Hg as [d c | d g rest Hg _ IH | d g first second _ IH _ IH' Hg].
      - apply degree_scale, (degree_more _ _ Hh). lia.
      - apply (degree_same _ _ _ (of_variable _ _ _ Hg IH)). intros y. ring.
      - apply (of_sum _ _ _ _ IH IH'). intros y. rewrite Hg. ring.
    Qed.

    Lemma polynomial_same g h : polynomial h -> (forall y, g y == h y) -> polynomial g.
    Proof. intros [d Hh] Hg. exists d. now apply (degree_same _ _ h). Qed.

    Lemma polynomial_constant c : polynomial (fun _ => constant c).
    Proof. exists 0. constructor. Qed.

    Lemma polynomial_variable g : In g variables -> polynomial g.
    Proof.
      intros Hg. exists 1. apply (degree_same _ _ _ (of_variable _ _ _ Hg (of_constant 0 1))).
      intros y. ring.
    Qed.

    Lemma polynomial_plus g h : polynomial g -> polynomial h ->
      polynomial (fun y => g y + h y)%series.
    Proof.
      intros [d Hg] [e Hh]. exists (d + e).
      apply (of_sum _ _ g h); [apply (degree_more d) | apply (degree_more e) |]; now auto with
        arith.
    Qed.

    Lemma polynomial_times g h : polynomial g -> polynomial h ->
      polynomial (fun y => g y * h y)%series.
    Proof. intros [d Hg] [e Hh]. exists (d + e). now apply degree_times. Qed.

    Lemma polynomial_minus g h : polynomial g -> polynomial h ->
      polynomial (fun y => g y - h y)%series.
    Proof.
      intros Hg Hh%(polynomial_times _ _ (polynomial_constant (-1))).
      apply (polynomial_same _ _ (polynomial_plus _ _ Hg Hh)). intros y. ring.
    Qed.

    (** A sum by powers is a polynomial if its terms are, and all but finitely many are 0. *)
    Lemma polynomial_by_powers last : In (fun _ => x) variables ->
      forall term : nat -> quantity, (forall j, polynomial (term j)) ->
      (forall j y, last < j -> term j y == #0) ->
      polynomial (fun y => by_powers (fun j => term j y)).
    Proof.
      intros Hx%polynomial_variable. induction last as [|last IH]; intros term Hterm Hzero.
      - apply (polynomial_same _ _ (polynomial_constant 0)). intros y.
        now apply by_powers_zero; auto.
      - eapply polynomial_same; [|intros y; apply by_powers_unfold].
        apply (polynomial_times _ _ Hx), polynomial_plus, (IH (fun j => term (S j))); auto with
          arith.
    Qed.

    Lemma degree_monomial d limit factors : (forall g, In g factors -> degree_at_most d g) ->
      forall v, In v (exponents limit (length factors)) ->
      degree_at_most (length factors * (limit * d)) (monomial factors v).
    Proof.
      induction factors as [|g factors IH]; intros Hall v; [intros _; apply (of_constant _ 1)|].
      intros (e & rest & -> & He & Hrest)%in_exponents.
      apply (degree_times (limit * d) _ (fun y => g y ^ e)%series); [|auto using in_cons].
      apply (degree_more (e * d)); [clear He | nia].
      induction e as [|e IHe]; [apply (of_constant _ 1) | apply degree_times; auto using in_eq].
    Qed.

    Lemma common_degree factors : (forall g, In g factors -> polynomial g) ->
      exists d, forall g, In g factors -> degree_at_most d g.
    Proof.
      induction factors as [|g factors IH]; intros Hall; [now exists 0|].
      destruct (Hall g (in_eq _ _)) as [d Hg], IH as [e Hrest]; [auto using in_cons|].
      exists (d + e). intros h [<- | Hh%Hrest]; eapply degree_more; eauto with arith.
    Qed.
  End Variables_.

  Lemma monomial_one limit variables :
    exists v, In v (exponents (S limit) (length variables)) /\ forall y, monomial variables v y
    == #1.
  Proof.
    induction variables as [|g variables (v & Hv & Hone)]; [exists []; split; [now left | easy]|].
    exists (0 :: v). split; [apply in_exponents; eauto with arith|]. intros y. cbn [monomial].
    rewrite Hone, power_0. ring.
  Qed.

  Lemma monomial_times limit g variables : In g variables ->
    forall v, In v (exponents limit (length variables)) ->
    exists u, In u (exponents (S limit) (length variables))
      /\ forall y, monomial variables u y == g y * monomial variables v y.
  Proof.
    induction variables as [|first variables IH]; [easy|].
    intros Hg v (e & rest & -> & He & Hrest)%in_exponents. destruct Hg as [-> | Hg].
    - exists (S e :: rest). split; [|intros y; cbn [monomial]; rewrite power_S; ring].
      apply in_exponents. exists (S e), rest.
      repeat split; [lia | now apply (exponents_more limit); auto].
    - destruct (IH Hg rest Hrest) as (u & Hu & Hsame). exists (e :: u).
      split; [apply in_exponents; exists e, u; auto | intros y; cbn [monomial]; rewrite Hsame;
        ring].
  Qed.

  Definition monomials variables d := map (monomial variables) (exponents (S d) (length variables)).

  Lemma degree_span variables d g : degree_at_most variables d g -> span (monomials variables d) g.
  Proof.
    induction 1 as [d c | d g h Hg _ IH | d g first second _ IH _ IH' Hg].
    - destruct (monomial_one d variables)
        as (v & Hv%(in_map (monomial variables))%span_member & Hone).
      apply (span_scale _ c _ _ Hv). intros y. rewrite Hone. ring.
    - apply (span_times (monomials variables d)); [|easy]. intros gen (v & <- & Hv)%in_map_iff.
      destruct (monomial_times _ _ _ Hg _ Hv)
        as (u & Hu%(in_map (monomial variables))%span_member & Hsame).
      apply (span_scale _ 1 _ _ Hu). intros y. rewrite Hsame. ring.
    - apply (span_linear _ 1 _ _ _ IH IH'). intros y. rewrite Hg. ring.
  Qed.

  (** * The relation *)

  (** The polynomial in these factors whose coefficient at the exponents [v] is [c v]. *)
  Fixpoint combination limit factors (c : list nat -> Z) (y : point) : series :=
    match factors with
    | [] => constant (c [])
    | g :: rest =>
        evaluate (map (fun e => combination limit rest (fun v => c (e :: v)) y) (seq 0 limit)) (g y)
    end.

  Definition related (where_ : point -> Prop) factors :=
    exists limit c, (exists v, In v (exponents limit (length factors)) /\ c v <> 0%Z)
      /\ forall y, where_ y -> combination limit factors c y == #0.

  Lemma combination_as_sum limit y factors : forall c, combination limit factors c y
    == add_up (fun v => #(c v) * monomial factors v y)%series (exponents limit (length factors)).
  Proof.
    induction factors as [|g factors IH]; intros c; [simpl; ring|].
    cbn [combination length exponents].
    assert (Hone : forall a, a == g y ^ 0 * a) by (intros a; rewrite power_0; ring).
    rewrite (Hone (evaluate _ _)). generalize 0 as first. generalize limit at 2 3 as count.
    induction count as [|count IHcount]; intros first; [simpl; ring|].
    cbn [seq list_prod map evaluate fold_right].
    rewrite map_app, add_up_app, <- IHcount, IH, power_S.
    enough (Hrow : forall row, add_up (fun v => #(c v) * monomial (g :: factors) v y)%series
        (map (fun '(e, rest) => e :: rest) (map (fun v => (first, v)) row))
      == g y ^ first * add_up (fun v => #(c (first :: v)) * monomial factors v y)%series row).
    { rewrite Hrow. unfold evaluate. ring. }
    induction row as [|v row IHrow]; cbn [map add_up fold_right]; [ring|].
    unfold add_up in IHrow. rewrite IHrow. cbn [monomial]. ring.
  Qed.

  Theorem polynomials_are_related variables factors :
    length factors = S (length variables) -> (forall g, In g factors -> polynomial variables g) ->
    related (fun _ => True) factors.
  Proof.
    intros Hmore [d Hdegree]%common_degree.
    set (limit := S (S (length factors * d) ^ length variables)).
    destruct (dependent_in_span (list_eq_dec Nat.eq_dec)
      (monomials variables (length factors * (limit * d))) (exponents limit (length factors))
      (monomial factors)) as (c & Hnonzero & Hrelation).
    - apply exponents_distinct.
    - unfold monomials. rewrite map_length, !exponents_length.
      apply Nat.le_lt_trans with ((S (length factors * d) * limit) ^ length variables).
      + apply Nat.pow_le_mono_l. unfold limit. nia.
      + rewrite Nat.pow_mul_l. rewrite Hmore at 2. apply Nat.mul_lt_mono_pos_r; [|constructor].
        now apply Nat.neq_0_lt_0, Nat.pow_nonzero.
    - intros v Hv. now apply degree_span, degree_monomial.
    - exists limit, c. split; [easy|]. intros y _. now rewrite combination_as_sum.
  Qed.
End Polynomials.
