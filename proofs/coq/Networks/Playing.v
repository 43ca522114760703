(** The moves of a network, as a program, and that every run ends.

    [flows N width rank]   each move stays below [width], goes to a lower rank, and does not
                           go into the input
    [weight]               the sum of the entries' ranks, counting from 1. Every step lowers it
    [perform], [successors]   the result of one move if it is legal, and of all that are
    [replay]               follows a run, whose moves are numbered from 0 *)
From Forksat Require Export Networks.Entries.

Definition flows N width (rank : nat -> nat) :=
  forall m, In m (transfers N) -> source m < width /\
    match target m with Into i _ => 0 < i < width /\ rank i < rank (source m) | Output => True end.

Definition check_flows N width (rank : nat -> nat) :=
  forallb (fun m => (source m <? width) &&&
    match target m with
    | Into i _ => (0 <? i) &&& (i <? width) &&& (rank i <? rank (source m))
    | Output => true
    end) (transfers N).

Lemma check_flows_true N width rank : check_flows N width rank = true -> flows N width rank.
Proof.
  unfold check_flows. rewrite forallb_forall. intros Hall m Hm%Hall.
  destruct (target m); rewrite !both_true, !Nat.ltb_lt in Hm; tauto.
Qed.

Fixpoint weight (rank : nat -> nat) width (x : state) :=
  match width with 0 => 0 | S i => weight rank i x + S (rank i) * length (x i) end.

Lemma weight_above rank width x i held :
  width <= i -> weight rank width (update x i held) = weight rank width x.
Proof.
  induction width as [|width IH]; intros Hi; [easy|]. cbn [weight].
  now rewrite IH, update_other by lia.
Qed.

Lemma weight_update rank width x i held : i < width ->
  weight rank width (update x i held) + S (rank i) * length (x i)
  = weight rank width x + S (rank i) * length held.
Proof.
  induction 1; cbn [weight]; [rewrite weight_above, update_same | rewrite update_other]; lia.
Qed.

Definition take how (whole : list nat) :=
  match whole, how with
  | [], _ => None
  | e :: rest, First => Some ([e], rest)
  | _, Last => Some ([last whole 0], removelast whole)
  | _, All => Some (whole, [])
  end.

Lemma take_true how whole taken rest :
  take how whole = Some (taken, rest) <-> takes how whole taken rest /\ taken <> [].
Proof.
  split.
  - destruct whole as [|e more]; [easy|]. unfold take. set (whole := e :: more).
    destruct how; intros Hsame; injection Hsame as <- <-; (split; [|easy]);
      [constructor | | constructor].
    rewrite (@app_removelast_last _ whole 0) at 1 by easy. constructor.
  - intros [[e more | e more | [|e more]] Hsome]; try easy.
    unfold take. rewrite last_last, removelast_last. now destruct more.
Qed.

Definition check_allows l held :=
  check_fits (holds_at_most l) held &&& negb (any (check_contains held) (must_avoid l)).

Lemma check_allows_true l held : check_allows l held = true <-> allows l held.
Proof.
  unfold check_allows, allows.
  rewrite both_true, check_fits_true, negb_true_iff, <- not_true_iff_false, any_true.
  setoid_rewrite check_contains_true. firstorder.
Qed.

Section Playing.
  Variables (N : network) (width : nat).

  Definition check_accepts d taken (y : state) :=
    match d with
    | Into i _ => check_allows (limits_of N i) (y i)
    | Output => check_ascending taken
        &&& forallb (fun u => forallb (Nat.ltb u) (entries_of width y)) taken
    end.

  Definition perform (x : state) m :=
    match take (taken_by m) (x (source m)) with
    | Some (taken, rest) =>
        let y := after m taken rest x in
        if all_empty x (while_empty m) &&& check_accepts (target m) taken y then Some y else None
    | None => None
    end.

  Definition successors x :=
    flat_map (fun m => match perform x m with Some y => [y] | None => [] end) (transfers N).

  Fixpoint replay (x : state) (run : list nat) :=
    match run with
    | [] => is_empty (entries_of width x)
    | number :: later =>
        match option_map (perform x) (nth_error (transfers N) number) with
        | Some (Some y) => replay y later
        | _ => false
        end
    end.

  Variable rank : nat -> nat.
  Hypothesis Hflows : flows N width rank.

  Lemma after_inside m taken rest x :
    In m (transfers N) -> inside width x -> inside width (after m taken rest x).
  Proof.
    intros [Hsource Htarget]%Hflows Hx. unfold after.
    destruct (target m); simpl; repeat apply inside_update; easy.
  Qed.

  Lemma step_inside x y : step N x y -> inside width x -> inside width y.
  Proof. intros [m taken rest [Hm _] _ _]. now apply after_inside. Qed.

  Lemma take_entries how (x : state) i taken rest : i < width -> x i = restore how taken rest ->
    Permutation (taken ++ entries_of width (update x i rest)) (entries_of width x).
  Proof.
    intros Hi Hwhole. apply (Permutation_app_inv_l rest).
    rewrite <- (entries_update _ x _ rest Hi), Hwhole, restore_shuffles, <- app_assoc.
    apply Permutation_app_swap_app.
  Qed.

  Lemma after_entries m taken rest x : can_take N m x taken rest ->
    exists gone, Permutation (entries_of width x) (gone ++ entries_of width (after m taken rest x)).
  Proof.
    intros ([Hsource Htarget]%Hflows & Hwhole%takes_restore & _). unfold after.
    pose proof (take_entries _ _ _ _ _ Hsource Hwhole) as Htaken.
    destruct (target m) as [i at_side|]; [exists [] | now exists taken].
    apply (Permutation_app_inv_l (update x (source m) rest i)). simpl.
    rewrite entries_update, put_shuffles, <- Htaken, <- app_assoc by easy.
    apply Permutation_app_swap_app.
  Qed.

  Lemma step_lightens x y : step N x y -> weight rank width y < weight rank width x.
  Proof.
    intros [m taken rest ([Hsource Htarget]%Hflows & Hwhole%takes_restore & _) Hsome _].
    apply length_nonempty in Hsome. pose proof (weight_update rank _ x _ rest Hsource) as Htaken.
    rewrite Hwhole, restore_shuffles, app_length in Htaken. unfold after.
    destruct (target m) as [i at_side|]; simpl; [|nia]. destruct Htarget as [[_ Hi] Hlower].
    set (left := update x (source m) rest) in *.
    pose proof (weight_update rank _ left _ (put at_side taken (left i)) Hi) as Hput.
    rewrite (Permutation_length (put_shuffles _ _ _)), app_length in Hput. nia.
  Qed.

  Lemma check_accepts_true d taken y :
    inside width y -> (check_accepts d taken y = true <-> accepts N d taken y).
  Proof.
    intros Hy. destruct d; [apply check_allows_true|]. simpl. unfold comes_before.
    rewrite both_true, check_ascending_true. do 2 setoid_rewrite forallb_forall.
    setoid_rewrite Nat.ltb_lt. setoid_rewrite (fun v => in_entries _ _ v Hy). intuition auto.
  Qed.

  Lemma perform_true x m y :
    inside width x -> In m (transfers N) -> perform x m = Some y -> step N x y.
  Proof.
    unfold perform. intros Hx Hm. destruct (take _ _) as [[taken rest]|] eqn:Htake; [|easy].
    destruct (all_empty _ _ &&& check_accepts _ _ _) eqn:Hlegal; [|easy]. intros [= <-].
    apply take_true in Htake.
    rewrite both_true, all_empty_true, check_accepts_true in Hlegal by now apply after_inside.
    now constructor.
  Qed.

  Lemma in_successors x y : inside width x -> (In y (successors x) <-> step N x y).
  Proof.
    intros Hx. unfold successors. rewrite in_flat_map. split.
    - intros (m & Hm & Hy). apply (perform_true x m); auto.
      destruct (perform x m); [|easy]. now destruct Hy as [-> | []].
    - intros [m taken rest (Hm & Htakes & Hempty%all_empty_true) Hsome Haccepts].
      apply check_accepts_true in Haccepts; [|now apply after_inside].
      exists m. unfold perform. rewrite (proj2 (take_true _ _ _ _) (conj Htakes Hsome)).
      rewrite Hempty, Haccepts. auto using in_eq.
  Qed.

  Lemma replay_true run : forall x, inside width x -> replay x run = true -> wins N x.
  Proof.
    induction run as [|number later IH]; intros x Hx; simpl.
    - rewrite is_empty_true, no_entries by exact Hx. apply wins_now.
    - destruct (nth_error _ _) as [m|] eqn:Hm; [simpl | easy].
      destruct (perform x m) as [y|] eqn:Hy; [|easy].
      apply perform_true in Hy; eauto using nth_error_In, wins_later, step_inside.
  Qed.

  (** So no proof needs the law of excluded middle. *)
  Lemma wins_or_not x : inside width x -> wins N x \/ ~ wins N x.
  Proof.
    induction x as [x IH] using (induction_ltof1 _ (weight rank width)). intros Hx.
    assert (Hsome : forall l, incl l (successors x) -> Exists (wins N) l \/ ~ Exists (wins N) l).
    { induction l as [|y l IHl]; [rewrite Exists_nil; tauto|].
      intros [Hy%in_successors Hl%IHl]%incl_cons_inv; [|exact Hx]. rewrite Exists_cons.
      specialize (IH y (step_lightens _ _ Hy) (step_inside _ _ Hy Hx)). tauto. }
    specialize (Hsome _ (incl_refl _)). rewrite Exists_exists in Hsome.
    setoid_rewrite (fun y => in_successors x y Hx) in Hsome.
    destruct Hsome as [(y & Hy & Hwins) | Hnone]; [eauto using wins_later|].
    destruct (entries_of width x) eqn:Hentries; [left; now apply wins_now, (no_entries width)|].
    right. intros [Hempty%(no_entries _ _ Hx) | y Hy Hwins]; [congruence | eauto].
  Qed.
End Playing.
