(** The checker for the basis of one class, and the proof that it is sound.

    (A) Each member contains an arc pattern, and a run sorts each of its one-point deletions.
    (B) Whatever avoids the members avoids the arc patterns, by the trees, and so is sortable.
    A minimal unsortable permutation therefore contains a member, and must be that member. *)
From Forksat Require Export Bases.Characterisation Bases.Deletion Bases.Trees.

Inductive lift := Pushing (count : nat) | Popping (count : nat).

Fixpoint replay s t (lifts : list lift) (input working output : list nat) :=
  match lifts with
  | [] => is_empty input &&& is_empty working &&& is_subseq output (identity output)
  | Pushing count :: later =>
      let lifted := firstn count input in
      check_fits s lifted &&& replay s t later (skipn count input) (lifted ++ working) output
  | Popping count :: later =>
      let lifted := firstn count working in
      check_fits t lifted &&& replay s t later input (skipn count working) (lifted ++ output)
  end.

Lemma replay_true s t lifts : forall input working output,
  replay s t lifts input working output = true -> sorts s t input working output.
Proof.
  induction lifts as [|[count | count] later IH]; intros input working output Hreplay.
  - destruct input, working; try easy. apply finished, ascending_sorted.
    apply (rising_subseq _ _ _ (is_subseq_true _ _ Hreplay)), ascending_seq.
  - apply both_true in Hreplay as [Hfits%check_fits_true Hlater%IH].
    rewrite <- (firstn_skipn count input). now apply push.
  - apply both_true in Hreplay as [Hfits%check_fits_true Hlater%IH].
    rewrite <- (firstn_skipn count working). now apply pop.
Qed.

(** An arc pattern in the member, and a run for deleting each entry in turn. *)
Definition member_evidence := (citation * list (list lift))%type.

Record basis_evidence := { trees : list tree; member_proofs : list member_evidence }.

Definition check_member s t (patterns : list pattern) member '((cited, runs) : member_evidence) :=
  check_perm member
  &&& cites (forks s t) patterns (plain member) cited
  &&& each_with (fun gone lifts => replay s t lifts (delete gone member) [] []) member runs.

Definition check_usable (c : capacity) := match c with Some 0 => false | _ => true end.

Definition check_basis patterns s t (members : list (list nat)) (e : basis_evidence) :=
  check_usable s &&& check_usable t
  &&& each_with (check_member s t (map as_pattern patterns)) members (member_proofs e)
  &&& check_trees (forks s t) (map plain members) [] patterns (trees e).

Lemma check_member_true patterns s t member evidence :
  proved patterns -> usable s -> usable t ->
  check_member s t (map as_pattern patterns) member evidence = true ->
    minimal_unsortable s t member.
Proof.
  destruct evidence as [cited runs].
  intros Hpatterns Hs Ht [[Hperm%check_perm_true Hcites]%both_true Hruns]%both_true.
  apply minimal_by_deletions. repeat split.
  - exact Hperm.
  - rewrite (sortable_iff_avoids patterns) by assumption. intros Havoids.
    assert (Hdistinct : distinct (start member)) by now apply perm_distinct.
    apply (cites_true _ _ _ _ _ _ (all_known _) Hdistinct Hcites Havoids), has_itself.
  - intros gone [lifts Hreplay]%(each_with_true _ _ _ Hruns). now apply replay_true in Hreplay.
Qed.

Lemma basis_from_both_halves s t members :
  (forall member, In member members -> minimal_unsortable s t member) ->
  (forall p, is_perm p -> avoids (forks s t) (start p) (map plain members) -> sortable s t p) ->
  is_basis s t members.
Proof.
  intros Hmembers Hcomplete p. split; [|apply Hmembers]. intros (Hp & Hunsortable & Hminimal).
  destruct (in_dec (list_eq_dec Nat.eq_dec) p members) as [Hlisted | Hmissing]; [exact Hlisted|].
  destruct Hunsortable. apply (Hcomplete p Hp). intros q (member & <- & Hmember)%in_map_iff Hhas.
  destruct (Hmembers member Hmember) as (Hperm & Hlost & _).
  destruct (Nat.lt_ge_cases (length member) (length p)) as [Hshorter | Hwhole].
  - now apply Hlost, Hminimal, (contains_as_has s t).
  - now rewrite (has_whole _ p member Hp Hperm Hhas Hwhole) in Hmissing.
Qed.

Theorem check_basis_true patterns s t members e :
  proved patterns -> check_basis patterns s t members e = true -> is_basis s t members.
Proof.
  intros Hpatterns [[[Hpush Hpop]%both_true Hmembers]%both_true Htrees]%both_true.
  assert (Hs : usable s) by now intros ->. assert (Ht : usable t) by now intros ->.
  apply basis_from_both_halves.
  - intros member [evidence Hmember]%(each_with_true _ _ _ Hmembers). eauto using check_member_true.
  - intros p Hp Havoids. apply (sortable_iff_avoids patterns); [assumption..|].
    now apply (lemma_16_trees _ _ p Hp Havoids _ _ _ (all_well_formed _ Hpatterns) Htrees).
Qed.
