(** Lemma 6: a stuck state, with its maximum off the stack, is in one of finitely many cases.

    If DROP leads into the invariant, the state already contains a forbidden pattern with that DROP
    undone. Likewise for LOAD. A case pairs one pattern of each kind with a place for the
    maximum. *)
From Forksat Require Export Bases.Induction.

Definition reshaped q stack load input := Pattern (State stack load input) (by_value q) (arcs q).

(** The patterns that DROP takes to [q]. *)
Definition before_drop (q : pattern) :=
  let 'State stack load input := shape q in
  if is_empty load
  then map (fun '(dropped, rest) => reshaped q rest dropped input) (tl (splits stack))
  else [].

(** The pattern that LOAD takes to [q], if there is one. *)
Definition before_load (q : pattern) :=
  let 'State stack load input := shape q in
  match rev load with
  | top :: rest => [reshaped q stack (rev rest) (top :: input)]
  | [] => []
  end.

(** The occurrence begins the input of [q], if it has one, at the top of the real input. *)
Definition at_top x q (value : nat -> nat) :=
  forall a, hd_error (input (shape q)) = Some a -> hd_error (input x) = Some (value a).

Section Undoing.
  Variables (c : capacities) (q : pattern) (value : nat -> nat) (st ld rest : list nat).
  Hypothesis Hwait : push_arcs_wait q = true.

  Lemma undo_drop : let x := State st ld rest in
    ld <> [] -> distinct x -> occurs c (State (ld ++ st) [] rest) q value ->
    occurs c x q value \/ exists d, In d (before_drop q) /\ occurs c x d value.
  Proof.
    intros x Hload Hdistinct Hoccurs.
    pose proof (far_before_move _ _ _ _ _ _ _ (DROP None _ _ _ Hload) Hdistinct Hwait Hoccurs)
      as Hfar.
    destruct Hoccurs as [Hparts Hvalues _]. destruct q as [[qs ql qi] names far_pairs].
    pose proof (Hparts Input) as Hinput.
    pose proof (Hparts Load) as Hnone. apply subseq_of_nil, map_eq_nil in Hnone.
    destruct (subseq_cut _ _ _ _ (Hparts Stack)) as (dropped & lower & Hcut & Hdropped & Hlower).
    simpl in Hnone, Hcut. subst ql. destruct dropped as [|first dropped].
    - left. subst qs. split; [intros []; simpl|..]; auto.
    - right. eexists. split.
      + apply in_map_iff. exists (first :: dropped, lower). split; [reflexivity|].
        apply in_splits in Hcut. destruct qs; now destruct Hcut.
      + split; [intros []|..]; assumption.
  Qed.

  Lemma undo_load top : let x := State st ld (top :: rest) in
    distinct x -> occurs c (State st (ld ++ [top]) rest) q value ->
    occurs c x q value \/ exists l, In l (before_load q) /\ occurs c x l value /\ at_top x l value.
  Proof.
    intros x Hdistinct Hoccurs.
    pose proof (far_before_move _ _ _ _ _ _ _ (LOAD None _ _ _ _) Hdistinct Hwait Hoccurs) as Hfar.
    destruct Hoccurs as [Hparts Hvalues _]. destruct q as [[qs ql qi] names far_pairs].
    pose proof (Hparts Stack) as Hstack. pose proof (Hparts Input) as Hinput.
    destruct (subseq_cut _ _ _ _ (Hparts Load)) as (earlier & loaded & Hcut & Hearlier & Hloaded).
    simpl in Hcut, Hstack, Hinput. subst ql. destruct loaded as [|a [|b more]].
    - left. rewrite app_nil_r. split; [intros []; simpl|..]; auto.
    - right. destruct (subseq_in _ _ _ Hloaded (in_eq _ _)) as [Htop | []].
      unfold before_load. simpl. rewrite rev_unit, rev_involutive. eexists. split; [now left|].
      split.
      + split; [intros []; simpl; rewrite <- ?Htop|..]; auto.
      + intros first [= <-]. simpl. now rewrite Htop.
    - apply subseq_length in Hloaded. simpl in Hloaded. lia.
  Qed.
End Undoing.

(** * Cases *)

Record case := Case { losing_drop : pattern; losing_load : pattern; place_of_maximum : part }.

Record in_case c x (k : case) (drop_value load_value : nat -> nat) (maximum : nat) := {
  drop_occurs : occurs c x (losing_drop k) drop_value;
  load_occurs : occurs c x (losing_load k) load_value;
  load_at_top : at_top x (losing_load k) load_value;
  maximum_placed : In maximum (in_part (place_of_maximum k) x);
  maximum_largest : forall v, In v (all_entries x) -> v <= maximum
}.

Definition cannot_arise c invariant k :=
  forall x drop_value load_value maximum,
    distinct x -> avoids c x invariant -> ~ in_case c x k drop_value load_value maximum.

(** Stands for a move that is not open at all. *)
Definition nothing := Pattern (start []) [] [].

Lemma nothing_occurs c x value : occurs c x nothing value.
Proof. split; [intros []; simpl|..]; easy. Qed.

Definition required (drops loads : list pattern) :=
  map (fun d => Case d nothing Load) (filter (fun d => is_empty (input (shape d))) drops)
  ++ map (fun l => Case nothing l Input) (filter (fun l => is_empty (load (shape l))) loads)
  ++ flat_map (fun '(l, d) => [Case d l Load; Case d l Input]) (list_prod loads drops).

Lemma empty_part c x q value w :
  occurs c x q value -> in_part w x = [] -> is_empty (in_part w (shape q)) = true.
Proof.
  intros [Hparts _ _] Hempty. specialize (Hparts w). rewrite Hempty in Hparts.
  now apply subseq_of_nil, map_eq_nil in Hparts as ->.
Qed.

Section Cases.
  Variables (s t : capacity) (invariant drops loads : list pattern) (x : state).
  Let c := forks s t.
  Hypothesis Hwait : forallb push_arcs_wait invariant = true.
  Hypotheses (Hdistinct : distinct x) (Hsafe : avoids c x invariant).
  Hypothesis Hstuck : stuck s t invariant x.

  (** The lists D and L may leave out whatever the state cannot contain. *)
  Hypothesis Hdrops : forall d, In d (flat_map before_drop invariant) -> has c x d -> In d drops.
  Hypothesis Hloads : forall l, In l (flat_map before_load invariant) -> has c x l -> In l loads.

  Lemma drop_loses : load x <> [] -> ~ forall d value, In d drops -> ~ occurs c x d value.
  Proof.
    destruct x as [st ld rest]. intros Hload Hnone.
    apply (Hstuck _ _ (DROP t st ld rest Hload)). intros q Hq [value Hoccurs].
    apply undo_drop in Hoccurs as [Hbefore | (d & Hd & Hbefore)]; auto.
    - apply (Hsafe q Hq). now exists value.
    - apply (Hnone d value); [|exact Hbefore]. apply Hdrops; [apply in_flat_map | red]; eauto.
    - now apply (proj1 (forallb_forall _ _) Hwait).
  Qed.

  Lemma load_loses :
    input x <> [] -> ~ forall l value, In l loads -> occurs c x l value -> ~ at_top x l value.
  Proof.
    destruct x as [st ld [|top rest]]; [easy|]. intros _ Hnone.
    apply (Hstuck _ _ (LOAD t st ld top rest)). intros q Hq [value Hoccurs].
    apply undo_load in Hoccurs as [Hbefore | (l & Hl & Hbefore & Htop)]; auto.
    - apply (Hsafe q Hq). now exists value.
    - apply (Hnone l value); [|assumption..]. apply Hloads; [apply in_flat_map | red]; eauto.
    - now apply (proj1 (forallb_forall _ _) Hwait).
  Qed.

  Lemma lemma_6_cases maximum :
    In maximum (waiting x) -> (forall v, In v (all_entries x) -> v <= maximum) ->
    ~ forall k, In k (required drops loads) -> cannot_arise c invariant k.
  Proof.
    intros Hplace%in_app_or Hlargest Hnone.
    assert (Hrefuted : forall d l w drop_value load_value,
      occurs c x d drop_value -> occurs c x l load_value -> at_top x l load_value ->
      In maximum (in_part w x) -> ~ In (Case d l w) (required drops loads)).
    { intros d l w drop_value load_value ? ? ? ? Hrequired.
      now apply (Hnone _ Hrequired x drop_value load_value maximum). }
    unfold required in Hrefuted. do 2 setoid_rewrite in_app_iff in Hrefuted.
    (* The three rows of the table: no input, no load, and both. *)
    destruct (list_eq_dec Nat.eq_dec (input x) []) as [Hinput | Hinput];
      [|destruct (list_eq_dec Nat.eq_dec (load x) []) as [Hload | Hload]].
    - rewrite Hinput in Hplace. destruct Hplace as [Hplace | []].
      apply drop_loses; [now destruct (load x)|]. intros d value Hd Hoccurs.
      apply (Hrefuted d nothing Load value value); auto using nothing_occurs; [easy|].
      left. apply in_map_iff. exists d. rewrite filter_In.
      pose proof (empty_part _ _ _ _ Input Hoccurs). auto.
    - rewrite Hload in Hplace. destruct Hplace as [[] | Hplace].
      apply (load_loses Hinput). intros l value Hl Hoccurs Htop.
      apply (Hrefuted nothing l Input value value); auto using nothing_occurs.
      right. left. apply in_map_iff. exists l. rewrite filter_In.
      pose proof (empty_part _ _ _ _ Load Hoccurs). auto.
    - apply (drop_loses Hload). intros d drop_value Hd Hdrop.
      apply (load_loses Hinput). intros l load_value Hl Hoccurs Htop.
      destruct Hplace as [Hplace | Hplace];
        [apply (Hrefuted d l Load drop_value load_value)
        | apply (Hrefuted d l Input drop_value load_value)];
        auto; do 2 right; apply in_flat_map; exists (l, d); simpl; auto using in_prod.
  Qed.
End Cases.
