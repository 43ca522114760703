(** The checker for the basis of a network, and the proof that it is sound for any evidence.

    (A) The listed states are lost. Each member contains one, and a run sorts each of its deletions.
    (B) Whatever avoids the members is sorted, by induction or by enumeration.

    [check_network N longest members e]   [longest] is [None] in a claim for all lengths
    [by_network_checker e]                proves a goal [has_basis] or [has_basis_to] *)
From Forksat Require Export Networks.Lost Networks.Splitting Networks.Minimal.

Inductive completeness := ByInduction (e : induction_evidence) | ByEnumeration (e : growth).

(** A listed state in the member, and a run for deleting each entry in turn. *)
Definition member_evidence := (citation * list (list nat))%type.

Record network_evidence := {
  (** One for each container, the input first. A move must lower the rank. *)
  ranks : list nat;
  states : list (list (list nat));
  lost_proofs : list (list citation);
  member_proofs : list member_evidence;
  completeness_proof : completeness
}.

Section Checker.
  Variables (N : network) (longest : capacity) (members : list (list nat)).

  Section Parts.
    Variables (width : nat) (listed : list state).

    Definition check_member member '((cited, runs) : member_evidence) :=
      check_perm member &&& cites width listed (alone 0 member) cited
      &&& each_with (fun gone => replay N width (alone 0 (delete gone member))) member runs.

    (** A listed state that is short enough, and lies wholly in the input, is a member. *)
    Definition check_input (q : state) :=
      negb (all_empty q (seq 1 (width - 1))) ||| negb (check_fits longest (entries_of width q))
      ||| if in_dec (list_eq_dec Nat.eq_dec) (q 0) members then true else false.

    Definition check_complete proof :=
      match proof, longest with
      | ByInduction e, _ => forallb check_input listed &&& check_induction N width longest listed e
      | ByEnumeration e, Some n =>
          check_growth width (map (alone 0) members) 0 (fun p => replay N width (alone 0 p)) n [] e
      | ByEnumeration _, None => false
      end.

    Variable rank : nat -> nat.
    Hypotheses (Hwidth : 0 < width) (Hflows : flows N width rank).
    Hypothesis Hlisted : all_inside width listed.

    Lemma replay_sorts p run : replay N width (alone 0 p) run = true -> sorted_by N p.
    Proof. intros Hrun. eapply finishes_iff_wins, replay_true; eauto using inside_alone. Qed.

    Lemma check_member_true member evidence : all_lost N listed ->
      check_member member evidence = true -> minimal_outside (sorted_by N) member.
    Proof.
      destruct evidence as [cited runs].
      intros Hlost [[Hperm%check_perm_true Hcites]%both_true Hruns]%both_true.
      apply minimal_outside_by_deletions; [exact (sorting_is_closed N) | exact Hperm | |].
      - intros Havoids%sorted_viable%Hlost. now apply cites_true in Hcites.
      - intros gone [run Hrun]%(each_with_true _ _ _ Hruns). eauto using replay_sorts.
    Qed.

    Lemma check_complete_true proof :
      check_complete proof = true -> complete_to longest (sorted_by N) members.
    Proof.
      intros Hcheck p Hp Hshort Hfree.
      assert (Hmembers : forall q, In (q 0) members -> ~ has (alone 0 p) q).
      { intros q Hq Hhas. apply (Hfree _ Hq), (has_contains _ _ 0 _ Hhas), contains_itself. }
      destruct proof as [e | e]; simpl in Hcheck.
      - apply both_true in Hcheck as [Hinputs Hinduction]. rewrite forallb_forall in Hinputs.
        assert (Hproper : proper width longest (alone 0 p)).
        { split; rewrite ?entries_start; auto using inside_alone, perm_distinct. }
        apply finishes_iff_wins.
        apply (check_induction_true _ _ _ _ Hlisted _ _ _ Hflows Hinduction Hproper).
        intros q Hq%Hinputs Hhas. unfold check_input in Hq.
        rewrite (proj2 (check_fits_true _ _)), (proj2 (all_empty_true _ _)) in Hq.
        + destruct in_dec; [now apply (Hmembers q) | easy].
        + destruct Hhas as (value & Hwithin & _). intros [|i] Hi%in_seq; [lia|].
          now apply (within_empty _ _ _ _ Hwithin).
        + eauto using has_fits, proper_short.
      - destruct longest as [n|]; [|easy].
        assert (Hinside : all_inside width (map (alone 0) members)).
        { intros q (member & <- & _)%in_map_iff. now apply inside_alone. }
        destruct (check_growth_true _ _ _ _ Hinside _ _ p Hcheck); eauto using replay_sorts.
        intros q (member & <- & Hmember)%in_map_iff. auto.
    Qed.
  End Parts.

  Definition check_network e :=
    let width := length (ranks e) in
    let listed := map contents (states e) in
    (0 <? width) &&& check_flows N width (fun i => nth i (ranks e) 0)
    &&& forallb (fun q => length q <=? width) (states e)
    &&& check_lost N width [] listed (lost_proofs e)
    &&& each_with (check_member width listed) members (member_proofs e)
    &&& check_complete width listed (completeness_proof e).

  Lemma check_network_halves e : check_network e = true ->
    (forall q, In q members -> minimal_outside (sorted_by N) q)
    /\ complete_to longest (sorted_by N) members.
  Proof.
    unfold check_network. rewrite !both_true, Nat.ltb_lt, forallb_forall.
    intros [[[[[Hwidth Hflows%check_flows_true] Hstates] Hlost] Hmembers] Hcomplete].
    assert (Hlisted : all_inside (length (ranks e)) (map contents (states e))).
    { intros x (q & <- & Hq%Hstates%Nat.leb_le)%in_map_iff i Hi. apply nth_overflow. lia. }
    apply (check_lost_true _ _ _ Hflows) in Hlost; [|easy..].
    split; [|eauto using check_complete_true].
    intros q [evidence Hq]%(each_with_true _ _ _ Hmembers). eauto using check_member_true.
  Qed.
End Checker.

Theorem check_network_true N members e :
  check_network N None members e = true -> has_basis (sorted_by N) members.
Proof.
  intros [Hmembers Hcomplete]%check_network_halves.
  exact (whole_basis _ _ Hmembers (sorting_is_closed N) Hcomplete).
Qed.

Theorem check_network_to_true N n members e :
  check_network N (Some n) members e = true -> has_basis_to n (sorted_by N) members.
Proof. intros [Hmembers Hcomplete]%check_network_halves. now apply basis_to_length. Qed.

(** A claim to a length may list longer members, of which [has_basis_to] says nothing. *)
Theorem check_network_beyond_true N n members e : check_network N (Some n) members e = true ->
  has_basis_to n (sorted_by N) members /\ forall p, In p members -> minimal_outside (sorted_by N) p.
Proof.
  intros Hcheck. split; [now apply check_network_to_true in Hcheck|].
  now apply check_network_halves in Hcheck as [Hmembers _].
Qed.

(** The kernel evaluates the check when it reads [Qed]. *)
Ltac by_network_checker e :=
  lazymatch goal with
  | |- has_basis _ _ => apply (check_network_true _ _ e)
  | |- has_basis_to _ _ _ => apply (check_network_to_true _ _ _ e)
  | |- has_basis_to _ _ _ /\ _ => apply (check_network_beyond_true _ _ _ e)
  end; vm_cast_no_check (eq_refl true).
