(** The induction: a proper state that avoids the invariant can finish.

    Suppose that it is not empty, and has no move to another. Then, for each move, the source is
    empty or the state contains a live blocker. A tree splits on these, and closes each case.

    [excuse]     a listed state in a candidate blocker. A candidate that has none is live
    [choices]    a move's source, and its live blockers
    [tree]       a node has chosen some containers to be empty, and some blockers *)
From Forksat Require Export Networks.Formula.

Definition excuse := option citation.
Definition choices := (nat * list blocker)%type.

Inductive tree :=
| Empty
| Refuted (evidence : node_evidence)
(** The move's number is from 0. The first child is for an empty source. *)
| Branch (move : nat) (children : list tree).

Record induction_evidence :=
  { limit_proofs : list limit_evidence; excuses : list (list excuse); cases : tree }.

Section Splitting.
  Variables (N : network) (width : nat) (longest : capacity) (listed : list state).

  Definition excused b (e : excuse) :=
    match e with Some cited => cites width listed (shape b) cited | None => false end.

  Fixpoint live (blockers : list blocker) (given : list excuse) :=
    match blockers with
    | [] => []
    | b :: rest =>
        let others := live rest (tl given) in
        if excused b (hd None given) then others else b :: others
    end.

  Definition all_choices (given : list (list excuse)) : list choices :=
    map (fun '(m, its_own) => (source m, live (candidates width longest listed m) its_own))
      (combine (transfers N) given).

  Fixpoint check_tree (moves : list choices) (depth : nat) (empty : list nat) chosen t :=
    match t, depth with
    | Empty, _ =>
        forallb (fun i => mem i empty) (seq 0 width)
        ||| any (fun b => negb (all_empty (shape b) empty)) chosen
    | Refuted evidence, _ => check_node width longest listed (witnesses_of width chosen) evidence
    | Branch move (first :: others), S depth =>
        match nth_error moves move with
        | Some (its_source, blockers) =>
            check_tree moves depth (its_source :: empty) chosen first
            &&& each_with (fun b => check_tree moves depth empty (chosen ++ [b])) blockers others
        | None => false
        end
    | Branch _ _, _ => false
    end.

  (** No path splits twice on one move, which bounds the depth. *)
  Definition check_induction e :=
    each_with (check_limits N width longest listed) (seq 1 (width - 1)) (limit_proofs e)
    &&& check_tree (all_choices (excuses e)) (length (transfers N)) [] [] (cases e).

  Hypothesis Hlisted : all_inside width listed.

  Lemma blocker_is_live x b blockers : avoids x listed -> blocked_by x b -> In b blockers ->
    forall given, In b (live blockers given).
  Proof.
    intros Hsafe (value & Hoccurs & _).
    induction blockers as [|first rest IH]; [easy|]. intros [-> | Hlater] given; simpl.
    - destruct (hd None given) as [cited|]; simpl; [|auto].
      destruct (cites _ _ _ _) eqn:Hcites; [|apply in_eq].
      destruct (cites_true _ _ _ _ Hlisted Hcites). apply (avoids_pattern x); [|exists value]; easy.
    - destruct (excused _ _); auto using in_cons.
  Qed.

  Definition fails_in (x : state) '((its_source, blockers) : choices) :=
    x its_source <> [] -> ~ forall b, In b blockers -> ~ blocked_by x b.

  Lemma check_tree_true x moves : proper width longest x -> avoids x listed ->
    entries_of width x <> [] -> (forall c, In c moves -> fails_in x c) ->
    forall depth empty chosen t,
      (forall i, In i empty -> x i = []) -> Forall (blocked_by x) chosen ->
      check_tree moves depth empty chosen t <> true.
  Proof.
    intros Hproper Hsafe Hsome Hfails.
    induction depth as [depth IH] using lt_wf_ind. intros empty chosen t Hempty Hchosen Hcheck.
    destruct t as [| evidence | move children].
    - assert (Hclosed : check_tree moves 0 empty chosen Empty = true) by now destruct depth.
      apply either_true in Hclosed as [Hall | (b & Hb & Hclash)%any_true].
      + rewrite forallb_forall in Hall. apply Hsome, incl_l_nil.
        intros v (i & Hi%Hall%mem_true%Hempty & Hv)%in_flat_map. now rewrite Hi in Hv.
      + rewrite Forall_forall in Hchosen. destruct (Hchosen b Hb) as (value & [Hwithin _] & _).
        apply negb_true_iff, not_true_iff_false in Hclash.
        apply Hclash, all_empty_true. eauto using within_empty.
    - destruct depth; now apply (check_node_true _ _ _ _ _ x) in Hcheck.
    - destruct depth as [|depth], children as [|first others]; try easy. simpl in Hcheck.
      destruct (nth_error moves move) as [[its_source blockers]|] eqn:Hmove; [|easy].
      apply both_true in Hcheck as [Hfirst Hothers]. apply (Hfails _ (nth_error_In _ _ Hmove)).
      + intros Hsource. revert Hfirst. apply IH; auto. intros i [<- | Hi]; auto.
      + intros b [child Hchild]%(each_with_true _ _ _ Hothers) Hblocked. revert Hchild.
        apply IH; auto. apply Forall_app. auto.
  Qed.

  Lemma check_induction_true rank e x : flows N width rank -> check_induction e = true ->
    proper width longest x -> avoids x listed -> wins N x.
  Proof.
    intros Hflows [Hlimits Htree]%both_true.
    induction x as [x IH] using (induction_ltof1 _ (weight rank width)). intros Hproper Hsafe.
    pose proof (proper_inside _ _ _ Hproper) as Hinside.
    destruct (wins_or_not _ _ _ Hflows x Hinside) as [| Hstuck]; [easy | exfalso].
    revert Htree. apply (check_tree_true x); try easy.
    - rewrite no_entries by exact Hinside. auto using wins_now.
    - intros c ([m given] & <- & Hm%in_combine_l)%in_map_iff Hsource Hfree.
      destruct (unblocked_move N width rank longest listed x m) as (y & Hstep & Hy & Hstill); auto.
      + intros y i Hi.
        destruct (each_with_true _ _ _ Hlimits i) as [proof Hproof]; [apply in_seq; lia|].
        now apply (check_limits_true _ _ _ _ _ proof).
      + intros b Hb Hblocked. apply (Hfree b); eauto using blocker_is_live.
      + apply Hstuck, (wins_later _ _ _ Hstep), IH; auto.
        exact (step_lightens _ _ _ Hflows _ _ Hstep).
  Qed.
End Splitting.
