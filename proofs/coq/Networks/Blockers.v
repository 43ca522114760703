(** A move leads from a state that avoids the invariant to another, unless its source is empty or
    the state contains one of its candidate blockers.

    [blocker]      a pattern with an anchor: its [First] or [Last] entry in one container is at that
                   end of the real container too. [All] is no anchor
    [taken_back]   the blocker in which some entries have gone back to the move's source
    [candidates]   a move's blockers, in the order in which a certificate has them *)
From Forksat Require Export Networks.Limits.

Record blocker := Blocker { shape : state; anchored_in : nat; anchor : taking }.

Definition at_end how (l : list nat) := match how with Last => last l 0 | _ => hd 0 l end.

Definition blocks (x : state) b value :=
  occurs x (shape b) value /\
  (anchor b <> All ->
   value (at_end (anchor b) (shape b (anchored_in b))) = at_end (anchor b) (x (anchored_in b))).

Definition blocked_by x b := exists value, blocks x b value.

(** * The candidates *)

Definition occupied i := Blocker (alone i [1]) i All.

Definition taken_back m moved (q : state) :=
  let i := source m in
  Blocker (update q i (restore (taken_by m) moved (q i))) i (taken_by m).

(** The ways in which [held] is [put at_side moved kept], with the fewest moved first. *)
Definition arrivals at_side (held : list nat) :=
  match at_side with
  | Front => map (fun '(front, back) => (rev front, back)) (splits held)
  | Back => rev (map (fun '(front, back) => (back, front)) (splits held))
  end.

Definition could_move m (q : state) (moved : list nat) :=
  match taken_by m with
  | All => negb (is_empty moved) &&& is_empty (q (source m))
  | _ => length moved =? 1
  end.

Definition undone m i at_side (q : state) :=
  map (fun '(moved, kept) => taken_back m moved (update q i kept))
    (filter (fun '(moved, _) => could_move m q moved) (arrivals at_side (q i))).

Definition bad_results width longest (listed : list state) m :=
  match target m with
  | Output => map (fun i => taken_back m [2] (alone i [1])) (seq 0 width)
  | Into i at_side =>
      let short := filter (fun q => check_fits longest (entries_of width q)) listed in
      flat_map (undone m i at_side) short
  end.

Definition candidates width longest listed m :=
  map occupied (while_empty m)
  ++ filter (fun b => all_empty (shape b) (while_empty m)) (bad_results width longest listed m).

(** * Undoing a move *)

Lemma in_arrivals at_side moved kept : In (moved, kept) (arrivals at_side (put at_side moved kept)).
Proof.
  destruct at_side; cbn [arrivals put]; rewrite <- ?in_rev, in_map_iff.
  - exists (rev moved, kept). now rewrite rev_involutive, in_splits.
  - exists (kept, moved). now rewrite in_splits.
Qed.

Lemma put_cut at_side (value : nat -> nat) names taken old :
  subseq (map value names) (put at_side taken old) ->
  exists moved kept, names = put at_side moved kept
    /\ subseq (map value moved) taken /\ subseq (map value kept) old.
Proof.
  destruct at_side; intros (early & late & -> & Hearly & Hlate)%subseq_cut.
  - exists (rev early), late. apply subseq_rev in Hearly. simpl.
    now rewrite map_rev, rev_involutive in *.
  - now exists late, early.
Qed.

Lemma taken_back_blocks m (x : state) taken rest moved q value :
  x (source m) = restore (taken_by m) taken rest -> taken_by m = All \/ length taken = 1 ->
  subseq (map value moved) taken -> moved <> [] -> lies_within (update x (source m) rest) q value ->
  (forall a b, In a moved \/ entry q a -> In b moved \/ entry q b -> a < b -> value a < value b) ->
  blocked_by x (taken_back m moved q).
Proof.
  intros Hwhole Hsingle Hmoved Hsome Hwithin Horder. exists value. split; [split|]; simpl.
  - intros i. specialize (Hwithin i). unfold update in *.
    destruct (Nat.eqb_spec i (source m)) as [Hi |]; [rewrite Hi, Hwhole in * | exact Hwithin].
    destruct (taken_by m); simpl; rewrite map_app; auto using subseq_app.
  - intros a b Ha Hb. apply Horder; eapply (entry_more q _ (source m)); try eassumption;
      try apply update_other; now rewrite update_same, restore_shuffles.
  - intros Hanchored. destruct Hsingle as [| Hsingle]; [easy|]. rewrite update_same, Hwhole.
    apply length_nonempty in Hsome.
    apply subseq_whole in Hmoved as <-; rewrite map_length in *; [|lia].
    destruct moved as [|a []]; try easy. destruct (taken_by m); simpl; now rewrite ?last_last.
Qed.

Lemma takes_single how whole taken rest :
  takes how whole taken rest -> how = All \/ length taken = 1.
Proof. destruct 1; auto. Qed.

(** What a move creates was there before, or else was there with the move undone. *)
Lemma undo_move m i at_side (x : state) taken rest q :
  takes (taken_by m) (x (source m)) taken rest -> i <> source m ->
  has (deliver (Into i at_side) taken (update x (source m) rest)) q ->
  has x q \/ exists b, In b (undone m i at_side q) /\ blocked_by x b.
Proof.
  intros Htakes Hother (value & Hwithin & Horder). pose proof (Hwithin i) as Hi. simpl in Hi.
  rewrite update_same in Hi. apply put_cut in Hi as (moved & kept & Hcut & Hmoved & Hkept).
  assert (Hleft : lies_within (update x (source m) rest) (update q i kept) value).
  { intros j. specialize (Hwithin j). simpl in Hwithin. destruct (Nat.eq_dec j i) as [-> | Hj].
    - now rewrite update_same.
    - rewrite update_other in Hwithin by exact Hj. now rewrite (update_other q). }
  destruct moved as [|a more] eqn:Hshape; [left | right; rewrite <- Hshape in *].
  - apply (has_trans _ _ _ (has_remainder _ _ _ _ _ Htakes)). exists value. split; [|exact Horder].
    intros j. specialize (Hleft j). unfold update at 1 in Hleft.
    destruct (Nat.eqb_spec j i) as [Hj |]; [rewrite Hj, Hcut in * | exact Hleft].
    destruct at_side; simpl; now rewrite ?app_nil_r.
  - exists (taken_back m moved (update q i kept)). split.
    + apply in_map_iff. exists (moved, kept). rewrite filter_In, Hcut.
      repeat split; [apply in_arrivals|]. unfold could_move. apply subseq_length in Hmoved.
      pose proof (within_empty _ _ _ (source m) Hleft) as Hempty.
      rewrite update_same, update_other in Hempty by auto. subst moved.
      destruct Htakes; [destruct more; simpl in *; [easy | lia].. | now rewrite Hempty].
    + apply (taken_back_blocks m x taken rest _ _ value);
        eauto using takes_restore, takes_single; [now subst|].
      assert (Hentries : forall b, entry q b <-> In b moved \/ entry (update q i kept) b).
      { intros b. apply (entry_more _ _ i); [now rewrite update_same, Hcut, put_shuffles|].
        intros j Hj. now rewrite update_other. }
      now setoid_rewrite <- Hentries.
Qed.

Lemma ascending_by_cuts l :
  (forall front back u v, l = front ++ back -> In u front -> In v back -> u < v) -> ascending l.
Proof.
  induction l as [|a l IH]; intros Hcuts; constructor.
  - intros b. apply (Hcuts [a] l); auto using in_eq.
  - apply IH. intros front back u v -> Hu. apply (Hcuts (a :: front) back); auto using in_cons.
Qed.

Lemma can_take_some how (whole : list nat) :
  whole <> [] -> exists taken rest, takes how whole taken rest /\ taken <> [].
Proof. destruct whole, how; try easy; do 2 eexists; now apply take_true. Qed.

Section Unblocked.
  Variables (N : network) (width : nat) (rank : nat -> nat) (longest : capacity).
  Variables (listed : list state) (x : state) (m : transfer).
  Hypotheses (Hflows : flows N width rank) (Hm : In m (transfers N)).
  Hypotheses (Hproper : proper width longest x) (Hsafe : avoids x listed).
  Hypothesis Hlimits : forall y i,
    0 < i < width -> proper width longest y -> avoids y listed -> allows (limits_of N i) (y i).
  Hypothesis Hfree : forall b, In b (candidates width longest listed m) -> ~ blocked_by x b.

  Lemma nothing_in_the_way i : In i (while_empty m) -> x i = [].
  Proof.
    intros Hi. destruct (x i) as [|v more] eqn:Hheld; [easy|].
    destruct (Hfree (occupied i)); [now apply in_or_app, or_introl, in_map|].
    exists (fun _ => v). repeat split; [| |easy].
    - apply within_alone. rewrite Hheld. simpl. auto.
    - intros a b [<- | []]%entry_alone [<- | []]%entry_alone. lia.
  Qed.

  Lemma no_bad_result b : In b (bad_results width longest listed m) -> ~ blocked_by x b.
  Proof.
    intros Hb Hblocked. apply (Hfree b); [|exact Hblocked]. apply in_or_app. right.
    apply filter_In. split; [exact Hb|]. apply all_empty_true.
    destruct Hblocked as (value & [Hwithin _] & _). eauto using within_empty, nothing_in_the_way.
  Qed.

  Lemma leavers_are_smaller taken rest u v : target m = Output ->
    x (source m) = restore (taken_by m) taken rest -> taken_by m = All \/ length taken = 1 ->
    In u taken -> entry (update x (source m) rest) v -> u < v.
  Proof.
    intros Htarget Hwhole Hsingle Hu Hv. destruct Hproper as [Hinside Hdistinct _].
    destruct (Hflows m Hm) as [Hsource _].
    apply (inside_update _ _ (source m) rest) in Hinside; auto.
    rewrite <- (take_entries _ _ _ _ _ _ Hsource Hwhole) in Hdistinct.
    destruct (Nat.lt_total u v) as [| [<- | Hless]]; [easy | exfalso..].
    - now apply (NoDup_apart _ _ _ Hdistinct Hu), in_entries.
    - destruct Hv as [i Hv]. apply (no_bad_result (taken_back m [2] (alone i [1]))).
      + unfold bad_results. rewrite Htarget. apply in_map_iff. exists i. rewrite in_seq.
        pose proof (inside_below _ _ _ _ Hinside Hv). intuition lia.
      + apply (taken_back_blocks m x taken rest _ _ (playing 0 [v; u])); try easy.
        * now apply subseq_single.
        * now apply within_alone, subseq_single.
        * intros a b [[<- | []] | [<- | []]%entry_alone] [[<- | []] | [<- | []]%entry_alone];
            cbn; lia.
  Qed.

  Lemma unblocked_move :
    x (source m) <> [] -> exists y, step N x y /\ proper width longest y /\ avoids y listed.
  Proof.
    intros (taken & rest & Htakes & Hsome)%(can_take_some (taken_by m)).
    assert (Hcan : can_take N m x taken rest) by (repeat split; auto using nothing_in_the_way).
    pose proof (after_proper _ _ _ _ _ _ _ _ Hflows Hcan Hproper) as Hafter.
    enough (avoids (after m taken rest x) listed
            /\ accepts N (target m) taken (after m taken rest x))
      by (exists (after m taken rest x); intuition auto using step_by).
    destruct (Hflows m Hm) as [_ Htarget]. pose proof no_bad_result as Hno_bad.
    unfold after, bad_results in *. destruct (target m) as [i at_side|] eqn:Hgoal.
    - enough (Havoids : avoids (deliver (Into i at_side) taken (update x (source m) rest)) listed).
      { split; [exact Havoids | now apply Hlimits]. }
      intros q Hq Hhas.
      destruct (undo_move m i at_side x taken rest q) as [Hold | (b & Hb & Hblocked)];
        [easy | intros ->; lia | easy | now apply (Hsafe q) |].
      apply (Hno_bad b), Hblocked. apply in_flat_map. exists q. rewrite filter_In, check_fits_true.
      eauto using has_fits, proper_short.
    - split; [eauto using avoids_pattern, has_remainder|].
      split; [|eauto using leavers_are_smaller, takes_restore, takes_single].
      remember (taken_by m) as how eqn:Hhow. remember (x (source m)) as whole eqn:Hwhole.
      destruct Htakes; [easy.. |]. apply ascending_by_cuts. intros front back u v -> Hu Hv.
      apply (leavers_are_smaller front back); rewrite <- ?Hhow; auto.
      exists (source m). now rewrite update_same.
  Qed.
End Unblocked.
