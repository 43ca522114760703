(** Lemma 8: a hinted refutation, as in LRAT without its RAT rule.

    To check a step, assume its lemma false. Each hinted clause must then force a literal, until one
    is false outright. So every lemma follows from the clauses, and the last is the empty clause.
    Literals are of any type, and stand for propositions. *)
From Forksat Require Export Machine.Lists.

Section Refutation.
  Context {literal : Type} (same : literal -> literal -> bool) (negate : literal -> literal).

  Definition clause := list literal.

  (** A lemma, and the numbers of the clauses that force it, counting from 0. *)
  Definition inference := (clause * list nat)%type.

  Fixpoint conflicts (known : list clause) (false_ones : list literal) (hints : list nat) :=
    match hints with
    | [] => false
    | hint :: later =>
        match nth_error known hint with
        | None => false
        | Some hinted =>
            match filter (fun l => negb (any (same l) false_ones)) hinted with
            | [] => true
            | forced :: others =>
                forallb (same forced) others &&& conflicts known (negate forced :: false_ones) later
            end
        end
    end.

  Fixpoint refutes (known : list clause) (steps : list inference) :=
    match steps with
    | [] => false
    | (lemma, hints) :: later =>
        conflicts known lemma hints &&& (is_empty lemma ||| refutes (known ++ [lemma]) later)
    end.

  Variable holds : literal -> Prop.
  Hypothesis same_true : forall a b, same a b = true -> a = b.
  Hypothesis negate_true : forall l, holds l -> ~ holds (negate l).

  Definition all_false (literals : list literal) := forall l, In l literals -> ~ holds l.
  Definition all_true (known : list clause) := forall each, In each known -> ~ all_false each.

  Lemma conflicts_true known hints : forall false_ones,
    all_true known -> conflicts known false_ones hints = true -> ~ all_false false_ones.
  Proof.
    induction hints as [|hint later IH]; simpl; intros false_ones Hknown Hconflict Hfalse; [easy|].
    destruct (nth_error known hint) as [hinted|] eqn:Hhinted; [|easy].
    apply (Hknown hinted (nth_error_In _ _ Hhinted)). intros l Hl Hholds.
    assert (Hleft : In l (filter (fun l => negb (any (same l) false_ones)) hinted)).
    { apply filter_In. split; [exact Hl|]. apply negb_true_iff, not_true_iff_false.
      intros (other & Hother & <-%same_true)%any_true. now apply (Hfalse l). }
    destruct (filter _ hinted) as [|forced others]; [easy|].
    apply both_true in Hconflict as [Honly Hconflict]. rewrite forallb_forall in Honly.
    assert (forced = l) as -> by (destruct Hleft; auto).
    apply (IH _ Hknown Hconflict). intros other [<- | Hother]; auto.
  Qed.

  Lemma lemma_8_refutation steps : forall known, refutes known steps = true -> ~ all_true known.
  Proof.
    induction steps as [|[lemma hints] later IH]; simpl; intros known Hrefutes Hknown; [easy|].
    apply both_true in Hrefutes
      as [Hlemma%(conflicts_true _ _ _ Hknown) [Hempty | Hlater]%either_true].
    - destruct lemma; [|easy]. now apply Hlemma.
    - apply (IH _ Hlater). intros each [Heach | [<- | []]]%in_app_or; auto.
  Qed.
End Refutation.
