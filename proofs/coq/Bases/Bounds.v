(** Lemma 14: the members of a basis are short, so every basis is finite.

    A member contains an arc pattern. Keep the occurrence, and the c - 1 entries that follow the
    first end of each arc, where c is the capacity of its order. If the member had another entry,
    deleting it would leave every arc far, and the member would not be minimal. *)
From Forksat Require Export Bases.Deletion.

Definition finite_part (c : capacity) := match c with Some k => k | None => 0 end.

Definition most_entries s t g :=
  length (entries g) + length (push_arcs g) * (finite_part s - 1) + length (pop_arcs g) *
  (finite_part t - 1).

Lemma flat_map_length {A B} (f : A -> list B) n l :
  (forall a, length (f a) = n) -> length (flat_map f l) = length l * n.
Proof. intros Heach. induction l; simpl; rewrite ?app_length; auto. Qed.

Section Kept.
  Variables (s t : capacity) (p : list nat) (g : arc_pattern) (value : nat -> nat).
  Hypotheses (Hp : is_perm p) (Hg : well_formed g).
  Hypothesis Hoccurs : occurs (forks s t) (start p) (as_pattern g) value.

  Let entry_at o n := match o with Position => nth n p 0 | Value => n end.
  Let following o v :=
    map (entry_at o) (seq (S (coordinate (start p) o v)) (finite_part (forks s t o) - 1)).
  Let inside_arcs o :=
    flat_map (fun ends => following o (value (nth (fst ends) (entries g) 0))) (arcs_of g o).
  Definition kept := map value (entries g) ++ inside_arcs Position ++ inside_arcs Value.

  Lemma kept_length : length kept = most_entries s t g.
  Proof.
    unfold kept, most_entries, inside_arcs. rewrite !app_length, map_length, Nat.add_assoc.
    repeat f_equal; apply flat_map_length; intros ends; unfold following;
      now rewrite map_length, seq_length.
  Qed.

  (** An entry that is not kept can be deleted. *)
  Lemma spare_entry gone :
    In gone p -> ~ In gone kept -> has (forks s t) (start (delete gone p)) (as_pattern g).
  Proof.
    unfold kept. rewrite !in_app_iff. intros Hgone Hspare.
    apply (occurrence_survives p gone Hp Hgone _ _ value Hg Hoccurs); [tauto|].
    intros o a b Harc. pose proof (arcs_are_far _ _ _ _ Hoccurs _ _ _ Harc) as Hfar.
    destruct (arc_ends _ _ _ _ Hg Harc) as [Ha%(in_map value) Hb%(in_map value)].
    unfold far_in in Hfar. set (coord := coordinate (start p) o) in *.
    assert (Hentry : forall v, In v p -> entry_at o (coord v) = v).
    { intros v Hv. destruct o; [now apply nth_index | reflexivity]. }
    assert (Hnot_end : forall v, In v (map value (entries g)) -> coord gone <> coord v).
    { intros v Hv Hsame%(f_equal (entry_at o)).
      rewrite !Hentry in Hsame by eauto using subseq_in, occurs_at_start. subst gone. tauto. }
    assert
      (Hnot_following :
      ~ In (coord gone) (seq (S (coord (value a))) (finite_part (forks s t o) - 1))).
    { intros Hin%(in_map (entry_at o)). rewrite Hentry in Hin by exact Hgone.
      apply in_arcs in Harc as (i & j & Harc & -> & _).
      assert (In gone (inside_arcs o)) by (apply in_flat_map; now exists (i, j)).
      destruct o; tauto. }
    rewrite in_seq in Hnot_following. apply Hnot_end in Ha, Hb. cbv zeta.
    pose proof (close_cases (coord gone) (coord (value a))).
    pose proof (close_cases (coord gone) (coord (value b))).
    destruct (forks s t o); simpl in *; lia.
  Qed.
End Kept.

Section Bounds.
  Variable patterns : list arc_pattern.
  Hypothesis Hwell_formed : forall g, In g patterns -> well_formed g.
  Hypothesis Hdescribes : describes_every_class patterns.

  Lemma lemma_14_length s t p bound :
    usable s -> usable t -> minimal_unsortable s t p ->
    (forall g, In g patterns -> contains_arcs s t p g -> most_entries s t g <= bound) ->
    length p <= bound.
  Proof.
    intros Hs Ht (Hp & Hunsortable & Hdeletions)%minimal_by_deletions Hbound.
    apply Nat.nlt_ge. intros Hlong. apply Hunsortable, Hdescribes; [assumption..|].
    intros g Hlisted Hcontains. specialize (Hbound g Hlisted Hcontains).
    pose proof (Hwell_formed g Hlisted) as Hg.
    apply contains_arcs_has in Hcontains as [value Hoccurs]; auto using perm_distinct.
    destruct (shorter_list_misses p (kept s t p g value)) as (gone & Hgone & Hspare);
      [now apply perm_distinct | rewrite kept_length; lia |].
    pose proof (delete_is_perm p gone Hp Hgone) as Hshorter.
    apply (proj1 (Hdescribes s t _ Hs Ht Hshorter) (Hdeletions gone Hgone) g Hlisted).
    apply has_contains_arcs; eauto using perm_distinct, spare_entry.
  Qed.

  Definition is_small g :=
    (length (entries g) <=? 7) &&& (length (push_arcs g) <=? 2) &&& (length (pop_arcs g) <=? 2).

  Lemma short_members : forallb is_small patterns = true -> members_are_short.
  Proof.
    rewrite forallb_forall. intros Hsmall s t p Hs Ht Hminimal.
    apply (lemma_14_length s t); [assumption..|].
    intros g [[Hentries%Nat.leb_le Hpush%Nat.leb_le]%both_true Hpop%Nat.leb_le]%Hsmall%both_true _.
    fold (finite_part s) (finite_part t). unfold most_entries. nia.
  Qed.

  (** With an unlimited push, only the patterns with no push arc can occur. *)
  Definition is_small_without_push_arcs g :=
    match push_arcs g, pop_arcs g with
    | _ :: _, _ => true
    | [], [] => length (entries g) <=? 7
    | [], [_] => length (entries g) <=? 6
    | [], [_; _] => length (entries g) <=? 4
    | [], _ => false
    end.

  Lemma shorter_members :
    forallb is_small_without_push_arcs patterns = true -> members_are_shorter_with_unlimited_push.
  Proof.
    rewrite forallb_forall. intros Hsmall t p Ht Hminimal.
    apply (lemma_14_length None (Some t)); [easy.. |].
    intros g Hg%Hsmall (place & _ & Hpush & _).
    unfold most_entries, is_small_without_push_arcs in *.
    destruct (push_arcs g) as [|[i j] more]; [|destruct (Hpush i j (in_eq _ _))].
    destruct (pop_arcs g) as [|? [|? []]]; try easy; apply Nat.leb_le in Hg;
      cbn [length finite_part]; lia.
  Qed.
End Bounds.

(** * Finiteness: filter the short lists *)

Definition search_minimal s t p :=
  let sorted_by_search := can_sort (check_fits s) (check_fits t) in
  check_perm p
  &&& (negb (sorted_by_search p) &&& forallb (fun v => sorted_by_search (delete v p)) p).

Lemma search_minimal_true s t p : search_minimal s t p = true <-> minimal_unsortable s t p.
Proof.
  unfold search_minimal.
  rewrite minimal_by_deletions, !both_true, check_perm_true, forallb_forall.
  rewrite negb_true_iff, <- not_true_iff_false.
  split; intros (Hp & Hunsortable & Hdeletions); repeat split; try exact Hp.
  - now rewrite <- sortable_by_search.
  - intros v Hv. apply sortable_by_search; auto using delete_is_perm.
  - now rewrite sortable_by_search.
  - intros v Hv. apply sortable_by_search; auto using delete_is_perm.
Qed.

Lemma finite_bases : members_are_short -> every_basis_is_finite.
Proof.
  intros Hshort s t Hs Ht. set (longest := 2 * finite_part s + 2 * finite_part t + 7).
  exists (filter (search_minimal s t) (words (seq 1 longest) longest)).
  intros p. rewrite filter_In, search_minimal_true. split; [|tauto].
  intros Hminimal. split; [|exact Hminimal].
  assert (Hlength : length p <= longest) by now apply Hshort.
  apply in_words; [|exact Hlength]. intros v Hv%(perm_in _ _ (proj1 Hminimal)). apply in_seq. lia.
Qed.
