(** Lemma 3: a permutation is sortable if the machine can always move without meeting the invariant.

    The invariant is a list of forbidden patterns. Every move brings the end nearer, so if a state
    that avoids them always has a move to another, the machine finishes. The argument is by
    contradiction, which is harmless because sortability is decidable. *)
From Forksat Require Export Machine.Runs Machine.Patterns.

(** A move, with the entries that it puts on the output. *)
Inductive step (t : capacity) : state -> list nat -> state -> Prop :=
| LOAD stack load top input :
    step t (State stack load (top :: input)) [] (State stack (load ++ [top]) input)
| DROP stack load input : load <> [] ->
    step t (State stack load input) [] (State (load ++ stack) [] input)
| POP block stack load input : block <> [] -> fits t block -> ascending block ->
    (forall u v, In u (stack ++ load ++ input) -> In v block -> u < v) ->
    step t (State (block ++ stack) load input) block (State stack load input).

Lemma step_keeps_entries t x popped y :
  step t x popped y -> Permutation (all_entries x) (popped ++ all_entries y).
Proof.
  unfold all_entries. destruct 1; simpl; rewrite <- !app_assoc; auto using Permutation_app_swap_app.
Qed.

Lemma step_keeps_distinct t x popped y : step t x popped y -> distinct x -> distinct y.
Proof.
  intros Hsame%step_keeps_entries Hdistinct%(Permutation_NoDup Hsame)%NoDup_app_parts.
  apply Hdistinct.
Qed.

(** * No move changes which pairs are far *)

Definition waiting x := load x ++ input x.

(** A push arc joins entries that are still to be pushed. *)
Definition push_arcs_wait (q : pattern) :=
  let waits a := mem a (waiting (shape q)) in
  forallb (fun '(o, a, b) => same_order o Value ||| (waits a &&& waits b)) (arcs q).

Lemma step_keeps_waiting t x popped y :
  step t x popped y -> exists front, all_entries x = front ++ waiting y.
Proof.
  unfold all_entries, waiting.
  destruct 1 as [st ld top rest | st ld rest | block st ld rest]; simpl.
  - exists st. now rewrite <- app_assoc.
  - exists (st ++ ld). apply app_assoc.
  - now exists (block ++ st).
Qed.

Lemma far_before_move c t x popped y q value :
  step t x popped y -> distinct x -> push_arcs_wait q = true -> occurs c y q value ->
  forall o a b, In (o, a, b) (arcs q) -> far_in c x o (value a) (value b).
Proof.
  intros Hmove Hx Hwait [Hparts _ Harcs] o a b Harc.
  specialize (Harcs o a b Harc). destruct o; [|exact Harcs].
  apply (proj1 (forallb_forall _ _) Hwait), both_true in Harc as [Ha%mem_true Hb%mem_true].
  assert (Hwaiting : subseq (map value (waiting (shape q))) (waiting y)).
  { unfold waiting. rewrite map_app.
    apply subseq_app; [apply (Hparts Load) | apply (Hparts Input)]. }
  apply (in_map value), (subseq_in _ _ _ Hwaiting) in Ha, Hb.
  pose proof (step_keeps_distinct _ _ _ _ Hmove Hx) as Hy.
  destruct (step_keeps_waiting _ _ _ _ Hmove) as [front Hfront].
  unfold far_in, coordinate, distinct in *. rewrite Hfront in *.
  change (all_entries y) with (stack y ++ waiting y) in *.
  rewrite !(index_back _ (stack y)) in Harcs by assumption.
  rewrite !(index_back _ front) by assumption.
  destruct (c Position); simpl in *; lia.
Qed.

(** * The induction *)

Section Induction.
  Variables (s t : capacity) (invariant : list pattern).
  Let safe x := avoids (forks s t) x invariant.

  (** Every move leads into the invariant. *)
  Definition stuck x := forall popped y, step t x popped y -> ~ safe y.

  Hypothesis loads_fit : forall x, distinct x -> safe x -> fits s (load x).
  Hypothesis never_stuck : forall x, distinct x -> safe x -> all_entries x <> [] -> ~ stuck x.

  Let work_left x := 3 * length (input x) + 2 * length (load x) + length (stack x).
  Let finishes x output := sorts s t (waiting x) (stack x) output.

  Lemma step_does_work x popped y : step t x popped y -> work_left y < work_left x.
  Proof.
    unfold work_left. destruct 1 as [| ? [] | []]; try easy; simpl; rewrite ?app_length; simpl; lia.
  Qed.

  Lemma step_is_legal x popped y output :
    step t x popped y -> fits s (load x) -> finishes y (popped ++ output) -> finishes x output.
  Proof.
    unfold finishes, waiting. destruct 1; simpl; intros Hfits Hfinishes.
    - now rewrite <- app_assoc in Hfinishes.
    - now apply push.
    - now apply pop.
  Qed.

  Lemma safe_states_finish x : forall output,
    distinct x -> safe x -> ascending output ->
    (forall u v, In u (all_entries x) -> In v output -> u < v) -> ~ ~ finishes x output.
  Proof.
    induction x as [x IH] using (induction_ltof1 _ work_left).
    intros output Hdistinct Hsafe Hsorted Hbelow Hlost. apply (never_stuck x Hdistinct Hsafe).
    - intros [Hstack Hwaiting]%app_eq_nil. apply Hlost. unfold finishes, waiting.
      rewrite Hstack, Hwaiting. now apply finished, ascending_sorted.
    - intros popped y Hmove Hsafe_after.
      setoid_rewrite (step_keeps_entries _ _ _ _ Hmove) in Hbelow.
      assert (Hblock : ascending popped /\ forall u v, In u (all_entries y) -> In v popped -> u < v)
        by now destruct Hmove.
      destruct Hblock as [Hascending Hlargest].
      apply (IH y (step_does_work _ _ _ Hmove) (popped ++ output)).
      + eauto using step_keeps_distinct.
      + exact Hsafe_after.
      + apply rising_app. auto 6 using in_or_app.
      + intros u v Hu [Hv | Hv]%in_app_or; auto using in_or_app.
      + eauto using step_is_legal.
  Qed.

  Lemma lemma_3_induction p : is_perm p -> safe (start p) -> sortable s t p.
  Proof.
    intros Hp Hsafe. apply (sortable_by_contradiction s t p Hp).
    apply (safe_states_finish (start p) []); try easy. now apply perm_distinct.
  Qed.
End Induction.
