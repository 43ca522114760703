(** The solution of a contracting polynomial system is algebraic.

    Let the [error] of equation [i] be y(i) - step y (i). With k unknowns, x, the first unknown and
    the k errors are k + 2 polynomials in k + 1 variables, so they are related. Each error can be
    made any power of x, with the others kept as they are, by moving y very little. So it can be
    divided out of the relation, and then set to 0. What is left relates x and the solution. *)
From Forksat Require Export Series.Fixpoints Series.Polynomials.

Section Algebraic.
  Context {I : Type} (unknown_eq_dec : forall i j : I, {i = j} + {i <> j}).
  Variables (step : (I -> series) -> I -> series).
  Hypothesis step_contracts : contracts step.

  Definition error i (y : I -> series) := (y i - step y i)%series.
  Definition continuous (g : (I -> series) -> series) := forall n y z, all_agree n y z ->
    agree n (g y) (g z).

  Lemma error_continuous i : continuous (error i).
  Proof.
    intros n y z Hclose. apply minus_agrees; [easy|].
    apply (agree_less n (S n)); [now apply step_contracts | lia].
  Qed.

  Lemma combination_continuous limit factors : Forall continuous factors ->
    forall c, continuous (combination limit factors c).
  Proof.
    induction 1 as [|g factors Hg _ IH]; intros c n y z Hclose; [easy|]. simpl.
    induction (seq 0 limit) as [|e rest IHrest]; [easy|].
    apply plus_agrees, times_agrees; [now apply IH | now apply Hg | easy].
  Qed.

  Lemma combination_trivial limit (y : I -> series) factors : forall c,
    (forall v, In v (exponents limit (length factors)) -> c v = 0%Z) ->
    combination limit factors c y == #0.
  Proof.
    intros c Hzero. rewrite combination_as_sum, (add_up_scale #0 _ (fun _ => constant 0)); [ring|].
    intros v ->%Hzero. ring.
  Qed.

  Lemma nudge i n y : error i y == #0 -> exists z, all_agree n z y /\ error i z == x ^ n
    /\ forall j, j <> i -> error j z == error j y.
  Proof.
    intros Hexact. set (wanted j := if unknown_eq_dec j i then (x ^ n)%series else error j y).
    destruct (has_solution (fun z j => step z j + wanted j)%series) as [z Hz].
    { intros m z z' Hclose j. apply plus_agrees; [now apply step_contracts | easy]. }
    assert (Herrors : forall j, error j z == wanted j)
      by (intros j; unfold error; apply (subtracting #1 (Hz j)); ring).
    exists z. split; [|split].
    - apply (solutions_are_close step); [easy|]. intros j. change (agree n (error j z) (error j y)).
      rewrite Herrors. unfold wanted. destruct (unknown_eq_dec j i) as [->|]; [|easy].
      rewrite Hexact. apply power_vanishes.
    - rewrite Herrors. unfold wanted. now destruct unknown_eq_dec.
    - intros j Hj. rewrite Herrors. unfold wanted. now destruct unknown_eq_dec.
  Qed.

  Definition solves (done : list I) y := forall i, In i done -> error i y == #0.

  Lemma eliminate i done factors : ~ In i done -> Forall continuous factors ->
    related (solves done) (error i :: factors) -> related (solves (i :: done)) factors.
  Proof.
    intros Hnew Hcontinuous (limit & c & (v & Hv & Hnonzero) & Hrelation).
    apply in_exponents in Hv as (e & rest & -> & He & Hrest). cbn [combination] in Hrelation.
    set (row e := combination limit factors (fun v => c (e :: v))).
    assert (Hnudged : forall n z, solves done z -> error i z == x ^ n ->
      evaluate (map (fun e => row e z) (seq 0 limit)) (error i z) == #0)
      by (intros; now apply Hrelation).
    assert (Hin : In e (seq 0 limit)) by (apply in_seq; lia). clear Hrelation He.
    induction (seq 0 limit) as [|lowest higher IH]; [easy|].
    cbn [map evaluate fold_right] in Hnudged.
    destruct (Forall_Exists_dec (fun v => c (lowest :: v) = 0%Z) (fun v => Z.eq_dec _ _)
      (exponents limit (length factors))) as [Hnone | Hsome%Exists_exists].
    - rewrite Forall_forall in Hnone.
      apply IH; [|destruct Hin as [-> |]; [now destruct Hnonzero; auto | easy]].
      intros n z Hz Herror. apply (cancel_power n). rewrite <- (Hnudged n z Hz Herror), <- Herror.
      unfold row at 2. rewrite combination_trivial by easy. unfold evaluate. ring.
    - exists limit, (fun v => c (lowest :: v)). split; [easy|]. intros y Hy. apply agree_always.
      intros n.
      destruct (nudge i n y (Hy i (in_eq _ _))) as (z & Hclose & Herror & Hothers).
      transitivity (row lowest z); [symmetry; now apply combination_continuous|].
      rewrite <- (Hnudged n z); [| intros j Hj; rewrite Hothers by congruence; now apply Hy;
        right | easy].
      set (above := fold_right _ _ _). rewrite Herror, power_vanishes. apply same_agrees. ring.
  Qed.

  Lemma eliminate_all factors todo : Forall continuous factors ->
    forall done, NoDup (todo ++ done) ->
    related (solves done) (map error todo ++ factors) ->
    related (fun y => forall i, error i y == #0) factors.
  Proof.
    intros Hcontinuous. induction todo as [|i todo IH]; intros done Hdistinct Hrelated.
    - destruct Hrelated as (limit & c & Hnonzero & Hrelation). exists limit, c.
      split; [easy|]. intros y Hy. apply Hrelation. now intros i _.
    - apply (IH (i :: done)).
      + now rewrite <- Permutation.Permutation_middle.
      + apply eliminate; [| |easy].
        * apply NoDup_cons_iff in Hdistinct as [Hnew _]. intros Hin.
          now apply Hnew, in_or_app; right.
        * apply Forall_app. split; [|easy]. apply Forall_map, Forall_forall.
          auto using error_continuous.
  Qed.

  Definition variables_of (unknowns : list I) : list ((I -> series) -> series) :=
    (fun _ => x) :: map (fun i y => y i) unknowns.

  Theorem solution_is_algebraic unknowns first y : NoDup unknowns -> In first unknowns ->
    (forall i, In i unknowns -> polynomial (variables_of unknowns) (fun y => step y i)) ->
    (forall i, y i == step y i) -> algebraic (y first).
  Proof.
    intros Hdistinct Hfirst Hpolynomial Hy.
    assert (Hunknown : forall i, In i unknowns ->
      polynomial (variables_of unknowns) (fun y => y i)).
    { intros i Hi. apply polynomial_variable. right. exact (in_map (fun i y => y i) _ _ Hi). }
    destruct (eliminate_all [fun y => y first; fun _ => x] unknowns) with (done := @nil I)
      as (limit & c & (v & Hv & Hnonzero) & Hrelation).
    - apply Forall_forall. intros g [<- | [<- | []]] n z z' Hclose; [apply Hclose | easy].
    - now rewrite app_nil_r.
    - destruct (polynomials_are_related (variables_of unknowns)
        (map error unknowns ++ [fun y => y first; fun _ => x]))
        as (limit & c & Hnonzero & Hrelation).
      + simpl. rewrite app_length, !map_length. simpl. lia.
      + intros g [(i & <- & Hi)%in_map_iff | [<- | [<- | []]]]%in_app_or;
          [apply polynomial_minus | | apply polynomial_variable, in_eq]; auto.
      + exists limit, c. auto.
    - apply in_exponents in Hv as (i & ? & -> & Hi & (j & ? & -> & Hj & [<- | []])%in_exponents).
      exists (map (fun i => map (fun j => c [i; j]) (seq 0 limit)) (seq 0 limit)), (c [i; j]).
      split; [|split; [easy|]].
      + rewrite <- flat_map_concat_map. apply in_flat_map. exists i.
        split; [|apply (in_map (fun j => c [i; j]))]; apply in_seq; lia.
      + unfold is_root.
        rewrite <- (Hrelation y), map_map; [|intros k; unfold error; apply (subtracting #1 (Hy k));
          ring].
        simpl. erewrite map_ext; [reflexivity|]. intros k. now rewrite map_map.
  Qed.
End Algebraic.
