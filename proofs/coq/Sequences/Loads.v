(** Runs in which each move names its load, and what a pair of entries shows of them.

    [sorting lifts input working]  the lifts empty these stacks, largest entries first
    [pushes], [pops]               the loads in order, with each pop reversed
    [load_number loads u]                the number of the load that holds [u]
    [precedes l u v]               [u] is [v], or stands before it in [l]
    [covered input u v]            the input has an entry as large as [u], at [v] or later *)
From Forksat Require Export Sequences.Words.

Inductive labelled := Pushed (load : list nat) | Popped (load : list nat).

Definition moves := map (fun l => match l with Pushed load => Push (length load) | Popped load =>
  Pop (length load) end).
Definition pushes := flat_map (fun l => match l with Pushed load => [load] | Popped _ => [] end).
Definition pops := flat_map (fun l => match l with Pushed _ => [] | Popped load => [rev load] end).

Inductive sorting : list labelled -> list nat -> list nat -> Prop :=
| sorted : sorting [] [] []
| sorting_push load rest input working : load <> [] -> sorting rest input (load ++ working) ->
    sorting (Pushed load :: rest) (load ++ input) working
| sorting_pop load rest input working : load <> [] -> ascending load ->
    (forall a b, In a (input ++ working) -> In b load -> a < b) -> sorting rest input working ->
    sorting (Popped load :: rest) input (load ++ working).

Notation nonempty := (Forall (fun load : list nat => load <> [])).

Lemma first_load run input working : sorting run input working ->
  match run with
  | [] => input = [] /\ working = []
  | Pushed load :: rest => exists later, input = load ++ later /\ load <> []
    /\ sorting rest later (load ++ working)
  | Popped load :: rest => exists below, working = load ++ below /\ load <> [] /\ ascending load
      /\ (forall a b, In a (input ++ below) -> In b load -> a < b) /\ sorting rest input below
  end.
Proof. destruct 1; eauto 6. Qed.

Lemma run_has_loads s t w input working output : run_sorts s t w input working output ->
  (exists run, moves run = w /\ sorting run input working)
  /\ ascending output /\ forall a b, In a (input ++ working) -> In b output -> a < b.
Proof.
  revert w input working output. apply run_sorts_induction.
  - intros output Hsorted. split; [exists []; now split; [|constructor] | easy].
  - intros load w input working output [Hload _] ((run & <- & Hrun) & Hsorted & Hless).
    split; [|split; [easy|]].
    + exists (Pushed load :: run). split; [easy|]. constructor; [now intros -> | easy].
    + intros a b Ha. apply Hless. rewrite !in_app_iff in *. tauto.
  - intros load w input working output [Hload _] ((run & <- & Hrun) &
      (Hup & Hsorted & Hbelow)%rising_app & Hless).
    split; [|split; [easy|]].
    + exists (Popped load :: run). split; [easy|]. constructor; auto using in_or_app. now intros ->.
    + intros a b Ha Hb. specialize (Hless a b). specialize (Hbelow a b). rewrite !in_app_iff in *.
      tauto.
Qed.

Lemma sorting_pushes run input working : sorting run input working ->
  concat (pushes run) = input /\ nonempty (pushes run).
Proof. induction 1 as [| ? ? ? ? ? _ [<- IH] |]; simpl; auto. Qed.

Lemma sorting_pops run input working : sorting run input working ->
  Permutation (concat (pops run)) (input ++ working) /\ ascending (rev (concat (pops run)))
  /\ nonempty (pops run).
Proof.
  induction 1 as [| load run input working _ _ (Hsame & IH)
    | load run input working Hload Hup Hless _ (Hsame & Hsorted & IH)];
    simpl; [easy | |].
  - split; [|easy]. rewrite Hsame, <- app_assoc. apply Permutation_app_swap_app.
  - split; [rewrite Hsame, <- Permutation_rev; apply Permutation_app_swap_app|]. split.
    + rewrite rev_app_distr, rev_involutive. apply rising_app. repeat split; try easy.
      intros a b Ha%in_rev. apply Hless. now rewrite <- Hsame.
    + constructor; [|easy]. intros Hempty%(f_equal (@rev _)). now rewrite rev_involutive in Hempty.
Qed.

Lemma ascending_distinct l : ascending l -> NoDup l.
Proof. induction l as [|a l IH]; intros Hl; constructor; [intros Ha%Hl; lia | apply IH, Hl]. Qed.

Lemma pops_distinct run input working : sorting run input working -> NoDup (concat (pops run)).
Proof.
  intros (_ & Hdistinct%ascending_distinct%NoDup_rev & _)%sorting_pops.
  now rewrite rev_involutive in Hdistinct.
Qed.

Lemma sorting_distinct run input working : sorting run input working -> NoDup (input ++ working).
Proof.
  intros Hrun. destruct (sorting_pops _ _ _ Hrun) as [<- _]. now apply pops_distinct in Hrun.
Qed.

(** * Peaks *)

(** A reduced run pushes until it reaches the largest entry, and lifts that one alone. *)
Lemma pushes_until_largest run : forall load input working, load <> [] ->
  sorting run input (load ++ working) ->
  reduced (moves (Pushed load :: run)) ->
  (exists z rest, load = [z] /\ run = Popped [z] :: rest /\ forall y, In y (input ++ working) ->
  y < z)
  \/ (exists next rest, run = Pushed next :: rest)
     /\ exists z, In z input /\ forall y, In y (load ++ working) -> y < z.
Proof.
  induction run as [|[next | top] run IH];
    intros load input working Hload Hrun%first_load [Hreduced Hpeak]%reduced_cons.
  - now destruct load.
  - destruct Hrun as (later & -> & Hnext & Hrest). right. split; [eauto|].
    destruct (IH _ _ _ Hnext Hrest Hreduced) as [(z & _ & -> & _ & Hz) | (_ & z & Hin & Hz)];
      exists z; auto using in_or_app, in_eq.
  - destruct Hrun as (below & Hsame & _ & _ & Hless & _). left.
    edestruct Hpeak as [Hone Hone']; [easy.. |].
    destruct load as [|z [|]], top as [|? [|]]; try easy. injection Hsame as <- ->. exists z, run.
    auto using in_eq.
Qed.

(** An entry that is larger than all after it goes through a peak. *)
Lemma maximum_is_peak run input working z : sorting run input working -> reduced (moves run) ->
  right_to_left_maximum input z -> exists front back, run = front
  ++ Pushed [z] :: Popped [z] :: back.
Proof.
  assert (Hlater :
    forall first run, (exists front back, run = front ++ Pushed [z] :: Popped [z] :: back) ->
    exists front back, first :: run = front ++ Pushed [z] :: Popped [z] :: back).
  { intros first ? (front & back & ->). now exists (first :: front), back. }
  induction 1 as [| load run input working Hload Hrun IH | load run input working _ _ _ _ IH];
    intros Hreduced;
    [now intros ([|] & ? & [=] & _) | |]; pose proof Hreduced as [Hrest _]%reduced_cons; [|auto].
  intros (front & back & [(more & -> & ->) | ([|? more] & Hmore & -> & Hback)]%compare_prefixes &
    Hz);
    [apply Hlater, IH; [|exists more, back]; easy | easy|]. injection Hback as <- ->.
  destruct (pushes_until_largest _ _ _ _ Hload Hrun Hreduced)
    as [(y & rest & Hy & -> & _) | (_ & y & Hin & Hy)].
  - rewrite Hy. assert (In z [y]) as [-> | []] by (rewrite <- Hy; apply in_elt).
    now exists [], rest.
  - enough (z < y /\ y < z) by lia. auto using in_or_app, in_elt.
Qed.

(** * Pairs of entries *)

Fixpoint load_number (loads : list (list nat)) u :=
  match loads with [] => 0 | load :: rest => if in_dec Nat.eq_dec u load then 0
  else S (load_number rest u) end.

Notation together loads u v := (load_number loads u = load_number loads v).

Lemma load_number_first load rest u : In u load -> load_number (load :: rest) u = 0.
Proof. simpl. now destruct in_dec. Qed.

Lemma load_number_later load rest u : ~ In u load ->
  load_number (load :: rest) u = S (load_number rest u).
Proof. simpl. now destruct in_dec. Qed.

Lemma together_later load rest u v : ~ In u load -> ~ In v load ->
  together (load :: rest) u v <-> together rest u v.
Proof. intros Hu Hv. rewrite !load_number_later by easy. lia. Qed.

Lemma together_in loads load u v : NoDup (concat loads) -> In load loads -> In u load ->
  together loads u v <-> In v load.
Proof.
  induction loads as [|first loads IH]; [easy|].
  intros (_ & Hrest & Hapart)%NoDup_app_parts Hload Hu.
  simpl. destruct Hload as [-> | Hload]; [now repeat destruct in_dec|].
  assert (Hlater : forall y, In y load -> ~ In y first).
  { intros y Hy Hfirst%Hapart. apply Hfirst, in_concat. eauto. }
  specialize (IH Hrest Hload Hu). apply Hlater in Hu. specialize (Hlater v).
  destruct (in_dec _ u first), (in_dec _ v first); [easy.. | now intuition | rewrite <- IH; lia].
Qed.

Fixpoint precedes (l : list nat) u v :=
  match l with [] => False | a :: rest => a = u /\ In v l \/ precedes rest u v end.

Lemma precedes_in l u v : precedes l u v -> In u l /\ In v l.
Proof. induction l; simpl; tauto. Qed.

Lemma precedes_app front back u v :
  precedes (front ++ back) u v <-> precedes front u v \/ In u front /\ In v back
  \/ precedes back u v.
Proof. induction front; simpl; rewrite ?in_app_iff; tauto. Qed.

Lemma precedes_total l u v : In u l -> In v l -> precedes l u v \/ precedes l v u.
Proof. induction l; simpl; tauto. Qed.

Lemma precedes_ascending l u v : ascending l -> precedes l u v -> u <= v.
Proof.
  induction l as [|a l IH]; [easy|]. intros [Ha Hl] [[-> [-> | Hv%Ha]] | Hlater]; auto with arith.
Qed.

Definition covered input u v := exists z, precedes input v z /\ u <= z.

Lemma covered_later load input u v : ~ In v load -> covered (load ++ input) u v <->
  covered input u v.
Proof.
  intros Hv. unfold covered. setoid_rewrite precedes_app.
  split; intros (z & Hz & Hless); exists z; [|tauto].
  pose proof (precedes_in load v z). tauto.
Qed.

Lemma stays (load input working : list nat) : (forall a b, In a (input ++ working) -> In b load ->
  a < b) ->
  forall u, In u input \/ In u working -> ~ In u (rev load).
Proof. intros Hlargest u Hu%in_or_app Hload%in_rev. specialize (Hlargest _ _ Hu Hload). lia. Qed.

(** Two entries of the working stack are popped together exactly if the upper is the smaller. *)
Lemma both_on_stack run input working u v : sorting run input working -> precedes working u v ->
  together (pops run) u v <-> u <= v.
Proof.
  induction 1 as [| load run input working _ _ IH | load run input working _ Hup Hless _ IH];
    [easy | |].
  - intros Huv. apply IH, precedes_app. auto.
  - pose proof (stays _ _ _ Hless) as Hstays. change (pops _) with (rev load :: pops run).
    intros [Huv | [[Hu Hv] | Huv]]%precedes_app; try pose proof (precedes_in _ _ _ Huv) as [Hu Hv].
    + apply precedes_ascending in Huv; [|easy].
      now rewrite !load_number_first by now rewrite <- in_rev.
    + rewrite load_number_first, load_number_later by (auto; now rewrite <- in_rev).
      enough (v < u) by lia. auto using in_or_app.
    + rewrite together_later; auto.
Qed.

Lemma one_on_stack run input working u v : sorting run input working -> In u working ->
  covered input u v -> together (pops run) u v <-> v <= u.
Proof.
  induction 1 as [| load run input working _ Hrun IH | load run input working _ _ Hless _ IH];
    [easy | |].
  - intros Hu Hcovered. destruct (in_dec Nat.eq_dec v load) as [Hv | Hv].
    + rewrite <- (both_on_stack _ _ _ v u Hrun); [easy | apply precedes_app; auto].
    + apply IH; [auto using in_or_app | now apply covered_later in Hcovered].
  - intros Hu Hcovered. pose proof Hcovered as (z & [Hv Hz]%precedes_in & Hlarger).
    apply in_app_or in Hu as [Hu | Hu]; [enough (z < u) by lia; auto using in_or_app|].
    change (pops _) with (rev load :: pops run). rewrite together_later; eauto using stays.
Qed.

(** Two entries that meet on the stack change places if they share just one lift. *)
Lemma both_in_input run input working u v : sorting run input working -> precedes input u v ->
  u <> v ->
  covered input u v -> together (pops run) u v <-> (together (pushes run) u v <-> u < v).
Proof.
  induction 1 as [| load run input working _ Hrun IH | load run input working _ _ Hless _ IH];
    [easy | |].
  - pose proof (sorting_distinct _ _ _ Hrun) as Hdistinct.
    assert (Hapart : forall y, In y input -> ~ In y load) by eauto using NoDup_apart, in_or_app.
    change (pushes _) with (load :: pushes run). change (pops _) with (pops run).
    intros [Huv | [[Hu Hv] | Huv]]%precedes_app Hother Hcovered;
      try pose proof (precedes_in _ _ _ Huv) as [Hu Hv].
    + rewrite (both_on_stack _ _ _ u v Hrun), !load_number_first;
        [lia | easy.. | apply precedes_app; auto].
    + apply covered_later in Hcovered; [|auto].
      rewrite (one_on_stack _ _ _ u v Hrun), load_number_first, load_number_later;
        auto using in_or_app. lia.
    + apply covered_later in Hcovered; [|auto]. rewrite together_later; auto.
  - intros Huv Hother Hcovered. pose proof (precedes_in _ _ _ Huv) as [Hu Hv].
    change (pops _) with (rev load :: pops run). rewrite together_later; eauto using stays.
Qed.

Lemma pushed_is_covered load run input working u v : load <> [] ->
  sorting run input (load ++ working) ->
  reduced (moves (Pushed load :: run)) -> In u (load ++ working) -> In v load ->
  covered (load ++ input) u v.
Proof.
  intros Hload Hrun Hreduced Hu Hv.
  destruct (pushes_until_largest _ _ _ _ Hload Hrun Hreduced)
    as [(z & _ & -> & _ & Hz) | (_ & z & Hin & Hz)]; exists z.
  - destruct Hv as [<- | []]. split; [simpl; auto|].
    destruct Hu as [<- | Hu]; auto using Nat.lt_le_incl, in_or_app.
  - split; [apply precedes_app | apply Nat.lt_le_incl]; auto.
Qed.

Lemma popped_with_input run input working u v : sorting run input working -> reduced (moves run) ->
  In u working -> In v input -> together (pops run) u v -> covered input u v.
Proof.
  induction 1 as [| load run input working Hload Hrun IH | load run input working _ _ Hless _ IH];
    [easy | |];
    intros Hreduced Hu Hv; pose proof Hreduced as [Hrest _]%reduced_cons.
  - destruct (in_dec Nat.eq_dec v load) as [Hfirst | Hlater];
      [eauto using pushed_is_covered, in_or_app|].
    rewrite covered_later by easy. apply IH; rewrite ?in_app_iff in *; tauto.
  - change (pops _) with (rev load :: pops run).
    rewrite (load_number_later _ _ v) by eauto using stays.
    apply in_app_or in Hu as [Hu | Hu]; [now rewrite load_number_first by now rewrite <- in_rev|].
    rewrite load_number_later by eauto using stays. auto.
Qed.

(** In a reduced run, the permutation alone shows that two entries with a lift in common meet. *)
Lemma together_is_covered run input working u v : sorting run input working ->
  reduced (moves run) ->
  precedes input u v -> together (pushes run) u v \/ together (pops run) u v -> covered input u v.
Proof.
  induction 1 as [| load run input working Hload Hrun IH | load run input working _ _ Hless _ IH];
    [easy | |];
    intros Hreduced; pose proof Hreduced as [Hrest _]%reduced_cons.
  - pose proof (sorting_distinct _ _ _ Hrun) as Hdistinct.
    assert (Hapart : forall y, In y input -> ~ In y load) by eauto using NoDup_apart, in_or_app.
    change (pushes _) with (load :: pushes run). change (pops _) with (pops run).
    intros [Huv | [[Hu Hv] | Huv]]%precedes_app; try pose proof (precedes_in _ _ _ Huv) as [Hu Hv].
    + eauto using pushed_is_covered, in_or_app.
    + rewrite covered_later, load_number_first, load_number_later by auto.
      intros [[=] | Hsame]. eauto using popped_with_input, in_or_app.
    + rewrite covered_later, together_later; auto.
  - intros Huv. pose proof (precedes_in _ _ _ Huv) as [Hu Hv].
    change (pops _) with (rev load :: pops run). rewrite together_later; eauto using stays.
Qed.

(** Two reduced runs differ on a pair's push exactly if they differ on its pop. *)
Theorem pushes_and_pops_differ_alike p run run' u v :
  sorting run p [] -> reduced (moves run) -> sorting run' p [] -> reduced (moves run') -> In u p ->
  In v p ->
  (together (pushes run) u v <-> together (pushes run') u v) <->
  (together (pops run) u v <-> together (pops run') u v).
Proof.
  intros Hrun Hreduced Hrun' Hreduced' Hu Hv. destruct (Nat.eq_dec u v) as [-> | Hother]; [easy|].
  assert (Hordered : forall u v, u <> v -> precedes p u v ->
    (together (pushes run) u v <-> together (pushes run') u v) <->
    (together (pops run) u v <-> together (pops run') u v)).
  { clear u v Hu Hv Hother. intros u v Hother Huv.
    pose proof (together_is_covered _ _ _ u v Hrun Hreduced Huv) as Hcovered.
    pose proof (together_is_covered _ _ _ u v Hrun' Hreduced' Huv) as Hcovered'.
    assert (Hcases : covered p u v \/ ~ (together (pushes run) u v \/ together (pops run) u v
      \/ together (pushes run') u v \/ together (pops run') u v)).
    { match goal with |- _ \/ ~ ?P => assert (P \/ ~ P) by lia end. tauto. }
    destruct Hcases as [Hmeet | Hapart]; [|lia]. clear Hcovered Hcovered'.
    rewrite (both_in_input _ _ _ u v Hrun), (both_in_input _ _ _ u v Hrun') by easy. lia. }
  destruct (precedes_total p u v Hu Hv) as [Huv%Hordered | Hvu%Hordered]; auto. lia.
Qed.
