(** The checker for the theorem on arc patterns, and the proof that it is sound.

    Each pattern must be unsortable (Lemma 11). For the converse, the evidence offers an invariant.
    The checker derives the cases itself, and asks for a refutation of each. Wrong evidence can only
    make it return [false]. *)
From Forksat Require Export Machine.Erasure Bases.Lifts Bases.Witnesses.

(** An excuse shows that a pattern contains a forbidden one, so that it needs no further thought. *)
Definition excuses := list (option citation).

Record theorem_evidence := {
  invariant : list pattern;
  input_citations : list citation;
  obstacle_citations : list citation;
  drop_excuses : excuses;
  load_excuses : excuses;
  refutations : list case_evidence
}.

Fixpoint unexcused (forbidden candidates : list pattern) (offered : excuses) :=
  match candidates with
  | [] => []
  | q :: later =>
      let rest := unexcused forbidden later (tl offered) in
      match offered with
      | Some cited :: _ => if cites unknown forbidden q cited then rest else q :: rest
      | _ => q :: rest
      end
  end.

Lemma in_unexcused c x forbidden candidates q :
  distinct x -> avoids c x forbidden -> forall offered,
  In q candidates -> has c x q -> In q (unexcused forbidden candidates offered).
Proof.
  intros Hdistinct Hsafe.
  induction candidates as [|first later IH]; intros offered Hq Hhas; [easy|].
  assert (Hkept : In q (first :: unexcused forbidden later (tl offered))).
  { destruct Hq; [left | right]; auto. }
  cbn [unexcused]. destruct offered as [|[cited|] more]; try exact Hkept.
  destruct (cites unknown forbidden first cited) eqn:Hcites; [|exact Hkept].
  destruct Hkept as [-> | Hlater]; [|exact Hlater].
  now destruct (cites_true _ c x _ _ _ (nothing_known c) Hdistinct Hcites).
Qed.

Lemma avoids_by_citations c x listed hosts citations :
  distinct x -> each_with (cites unknown listed) hosts citations = true ->
  avoids c x listed -> avoids c x hosts.
Proof.
  intros Hdistinct Hall Havoids q [cited Hcites]%(each_with_true _ _ _ Hall).
  now apply (cites_true _ c x _ _ _ (nothing_known c) Hdistinct Hcites).
Qed.

Definition wholly_in_input q := is_empty (stack (shape q)) &&& is_empty (load (shape q)).

Definition required_cases (e : theorem_evidence) :=
  let undone before offered := unexcused (invariant e) (flat_map before (invariant e)) offered in
  required (undone before_drop (drop_excuses e)) (undone before_load (load_excuses e)).

(** Half of the theorem: whatever contains a pattern is unsortable. *)
Definition check_patterns (patterns : list arc_pattern) :=
  forallb (fun g => check_well_formed g &&& check_unsortable g) patterns.

(** Whatever avoids the patterns starts in a state that avoids the invariant. *)
Definition check_start (patterns : list arc_pattern) (e : theorem_evidence) :=
  each_with (cites unknown (map as_pattern patterns))
    (filter wholly_in_input (invariant e)) (input_citations e).

(** From such a state, the machine can finish. *)
Definition check_invariant (e : theorem_evidence) :=
  forallb push_arcs_wait (invariant e)
  &&& each_with (cites unknown (invariant e)) obstacles (obstacle_citations e)
  &&& each_with (check_case (invariant e)) (required_cases e) (refutations e).

Definition check_theorem patterns e :=
  check_patterns patterns &&& check_start patterns e &&& check_invariant e.

Lemma has_maximum l : l <> [] -> exists maximum, In maximum l /\ forall v, In v l -> v <= maximum.
Proof.
  intros Hnonempty. exists (list_max l). split; [|now apply Forall_forall, list_max_le].
  induction l as [|a [|b l] IH]; [easy | simpl; lia |].
  change (list_max (a :: b :: l)) with (max a (list_max (b :: l))).
  apply Nat.max_case; [apply in_eq | now apply in_cons, IH].
Qed.

Lemma check_invariant_true e s t p :
  check_invariant e = true -> usable s -> usable t -> is_perm p ->
  avoids (forks s t) (start p) (invariant e) -> sortable s t p.
Proof.
  intros [[Hwait Hobstacles]%both_true Hcases]%both_true Hs Ht. apply lemma_3_induction.
  - intros x Hdistinct Hsafe. apply (lemma_12_load_fits s t); eauto using avoids_by_citations.
  - intros x Hdistinct Hsafe (maximum & [Hstack | Hwaiting]%in_app_or & Hlargest)%has_maximum.
    + apply (lemma_5_popping _ _ _ _ maximum); eauto using avoids_by_citations.
    + intros Hstuck. eapply (lemma_6_cases s t _ _ _ x Hwait Hdistinct Hsafe Hstuck).
      * intros d. apply (in_unexcused _ _ _ _ _ Hdistinct Hsafe (drop_excuses e)).
      * intros l. apply (in_unexcused _ _ _ _ _ Hdistinct Hsafe (load_excuses e)).
      * exact Hwaiting.
      * exact Hlargest.
      * intros k [evidence Hrefuted]%(each_with_true _ _ _ Hcases).
        now apply check_case_true with evidence.
Qed.

Lemma check_start_true patterns e c p :
  check_start patterns e = true -> is_perm p ->
  avoids c (start p) (map as_pattern patterns) -> avoids c (start p) (invariant e).
Proof.
  intros Hstart Hp%perm_distinct Havoids q Hq [value Hoccurs].
  apply (avoids_by_citations c (start p) _ _ _ Hp Hstart Havoids q); [|now exists value].
  apply filter_In. split; [exact Hq|]. apply both_true.
  split; [apply (empty_part _ _ _ _ Stack Hoccurs) | apply (empty_part _ _ _ _ Load Hoccurs)];
    reflexivity.
Qed.

(** All that the rest of the development uses of a list of patterns. *)
Record proved (patterns : list arc_pattern) : Prop := {
  all_well_formed : forall g, In g patterns -> well_formed g;
  they_describe : describes_every_class patterns
}.

Theorem check_theorem_true patterns e : check_theorem patterns e = true -> proved patterns.
Proof.
  intros [[Hpatterns Hstart]%both_true Hinvariant]%both_true.
  assert (Heach : forall g, In g patterns -> well_formed g /\ check_unsortable g = true).
  { intros g [Hg%check_well_formed_true Hsearch]%(proj1 (forallb_forall _ _) Hpatterns)%both_true.
    auto. }
  split; [apply Heach|]. intros s t p Hs Ht Hp. pose proof (perm_distinct p Hp) as Hdistinct. split.
  - intros Hsortable g [Hg Hsearch]%Heach Hcontains.
    apply (lemma_11_unsortable s t p g Hp (proj1 Hg) Hsearch); auto using contains_arcs_has.
  - intros Havoids. apply (check_invariant_true e); [assumption..|].
    apply (check_start_true _ _ _ _ Hstart Hp). intros q (g & <- & Hg)%in_map_iff Hhas.
    apply (Havoids g Hg), has_contains_arcs; [exact Hdistinct | now apply Heach | exact Hhas].
Qed.

Lemma sortable_iff_avoids patterns s t p : proved patterns -> usable s -> usable t -> is_perm p ->
  (sortable s t p <-> avoids (forks s t) (start p) (map as_pattern patterns)).
Proof.
  intros [Hwell_formed Hdescribes] Hs Ht Hp. rewrite (Hdescribes s t p Hs Ht Hp).
  apply perm_distinct in Hp. split.
  - intros Havoids q (g & <- & Hg)%in_map_iff Hhas. apply (Havoids g Hg).
    auto using has_contains_arcs.
  - intros Havoids g Hg Hcontains. apply (Havoids _ (in_map _ _ _ Hg)).
    auto using contains_arcs_has.
Qed.
