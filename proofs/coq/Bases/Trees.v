(** Lemma 16: whatever contains an arc pattern contains a member.

    Each pattern has a tree. A permutation that contains the pattern fits the root, and so fits some
    leaf. A leaf shows a member, or an earlier pattern, or an arc that is too short to be far. The
    checker derives the children of a split, so the evidence cannot leave one out. *)
From Forksat Require Export Bases.Nodes.

Inductive tree :=
| Member (cited : citation)
| Earlier (cited : citation)
| Short
| Branch (o : order) (gap : nat) (subtrees : list tree).

Section Trees.
  Variables (c : capacities) (members : list pattern).

  Fixpoint closes (depth : nat) (earlier : list pattern) (n : node) (evidence : tree) :=
    match depth, evidence with
    | 0, _ => false
    | _, Member cited => cites c members (node_pattern n) cited
    | _, Earlier cited => cites c earlier (node_pattern n) cited
    | _, Short => has_short_arc c n
    | S depth, Branch o gap subtrees =>
        match children n o gap with
        | Some listed => each_with (closes depth earlier) listed subtrees
        | None => false
        end
    end.

  (** Far more than any tree needs. A deeper one is only rejected. *)
  Definition deepest := 1000.

  Fixpoint check_trees (earlier : list pattern) (patterns : list arc_pattern) (trees : list tree) :=
    match patterns, trees with
    | [], _ => true
    | g :: later, evidence :: more =>
        closes deepest earlier (root g) evidence
        &&& check_trees (earlier ++ [as_pattern g]) later more
    | _ :: _, [] => false
    end.

  Variable p : list nat.
  Hypotheses (Hp : is_perm p) (Hmembers : avoids c (start p) members).

  Lemma closes_true earlier depth : avoids c (start p) earlier ->
    forall n evidence value, closes depth earlier n evidence = true -> ~ fits_node c p n value.
  Proof.
    intros Hearlier. assert (Hdistinct : distinct (start p)) by now apply perm_distinct.
    induction depth as [|depth IH]; [easy|].
    intros n [cited | cited | | o gap subtrees] value Hcloses Hfits; cbn [closes] in Hcloses.
    - apply (cites_true _ _ _ _ _ _ (all_known c) Hdistinct Hcloses Hmembers). eauto using fits_has.
    - apply (cites_true _ _ _ _ _ _ (all_known c) Hdistinct Hcloses Hearlier). eauto using fits_has.
    - now apply lemma_15_short in Hfits.
    - destruct (children n o gap) as [listed|] eqn:Hchildren; [|easy].
      destruct (lemma_15_split c p Hp _ _ _ _ _ Hfits Hchildren)
        as (child & value' & Hchild & Hfits').
      destruct (each_with_true _ _ _ Hcloses child Hchild) as [subtree Hclosed].
      exact (IH _ _ _ Hclosed Hfits').
  Qed.

  Lemma lemma_16_trees patterns : forall earlier trees,
    (forall g, In g patterns -> well_formed g) -> check_trees earlier patterns trees = true ->
    avoids c (start p) earlier -> avoids c (start p) (map as_pattern patterns).
  Proof.
    induction patterns as [|g later IH]; intros earlier [|evidence more] Hwell_formed; try easy.
    intros [Hclosed Hlater]%both_true Hearlier.
    assert (Hg : ~ has c (start p) (as_pattern g)).
    { intros [value Hoccurs]. apply (closes_true _ _ Hearlier _ _ value Hclosed).
      auto using fits_root, in_eq. }
    intros q [<- | Hq]; [exact Hg|]. revert q Hq. apply (IH _ more) with (2 := Hlater).
    - auto using in_cons.
    - intros q [Hq | [<- | []]]%in_app_or; auto.
  Qed.
End Trees.
