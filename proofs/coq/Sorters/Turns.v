(** From one turn of a sorter to its whole run.

    If every turn makes legal moves, the run sorts. If also every turn from a winning stage
    reaches a winning stage, the sorter succeeds on every sortable input. *)
From Coq Require Import Arith Lia List Permutation Sorted.
From Forksat Require Import Statement Machine.Appending.
From Forksat Require Machine.Moves.
From Forksat.Sorters Require Import Blocks Loop Piles Winning.
Import ListNotations.
Set Default Goal Selector "!".

Lemma can_lift_top c load rest :
  load <> [] -> within c (length load) = true -> can_lift c (length load) (load ++ rest).
Proof.
  intros Hnonempty%length_nonempty Hfits. unfold can_lift.
  rewrite firstn_length_app, app_length, fits_within. split; [lia | easy].
Qed.

Section Capacities.
  Variables s t : capacity.

  Notation stage := (stage nat).
  Definition valid (now : stage) := holds (largest now) (waiting now) (stacked now).
  Definition wins (now : stage) := winning s t (largest now) (waiting now) (stacked now).

  (** Legal moves that lead from one stage to another. *)
  Inductive plays : list move -> stage -> stage -> Prop :=
  | plays_nothing now : plays [] now now
  | plays_push m load input stack run later : load <> [] -> within s (length load) = true ->
      plays run (Stage m input (load ++ stack)) later ->
      plays (Push (length load) :: run) (Stage m (load ++ input) stack) later
  | plays_pop m k input stack run later : 0 < k -> within t k = true ->
      plays run (Stage m input stack) later ->
      plays (Pop k :: run) (Stage (m + k) input (seq (S m) k ++ stack)) later.

  Lemma plays_app first second now next later :
    plays first now next -> plays second next later -> plays (first ++ second) now later.
  Proof. induction 1; simpl; auto using plays. Qed.

  Lemma plays_valid run now later : plays run now later -> valid now -> valid later.
  Proof.
    induction 1 as [| ? ? ? ? ? ? _ _ _ IH | ? ? ? ? ? ? _ _ _ IH]; intros Hvalid.
    - easy.
    - now apply IH, holds_push.
    - apply IH. now apply holds_output in Hvalid.
  Qed.

  Definition moves_left (now : stage) := length (waiting now) + largest now.

  Lemma plays_progress run now later :
    plays run now later -> length run + moves_left later <= moves_left now.
  Proof.
    unfold moves_left. induction 1 as [| ? ? ? ? ? ? Hload%length_nonempty |]; simpl in *.
    - easy.
    - rewrite app_length. lia.
    - lia.
  Qed.

  Lemma plays_sorts run now later : plays run now later -> later = Stage 0 [] [] ->
    forall done, run_sorts s t run (waiting now) (stacked now) (seq (S (largest now)) done).
  Proof.
    induction 1 as [now | m load input stack run later Hload Hfits _ IH
                   | m k input stack run later Hk Hfits _ IH];
      intros -> done; cbn [run_sorts largest waiting stacked].
    - auto using seq_sorted.
    - split; [now apply can_lift_top |]. rewrite firstn_length_app, skipn_length_app. now apply IH.
    - pose proof (can_lift_top t (seq (S m) k) stack) as Hlift.
      pose proof (firstn_length_app (seq (S m) k) stack) as Hlifted.
      pose proof (skipn_length_app (seq (S m) k) stack) as Hleft.
      rewrite seq_length in *. split; [auto using seq_nonempty |].
      rewrite Hlifted, Hleft, (seq_join _ _ _ _ (k + done)) by easy. now apply IH.
  Qed.

  (** * The loop *)

  Context {item : Type} (step : turn item).
  (** The entries on the sorter's stack, and what the sorter keeps true of that stack. *)
  Variables (on_stack : list item -> list nat) (invariant : list item -> Prop).

  Definition stage_of now := Stage (largest now) (waiting now) (on_stack (stacked now)).

  Definition turns_are_legal := forall now moves next,
    0 < largest now -> valid (stage_of now) -> invariant (stacked now) ->
    step now = Some (moves, next) ->
    moves <> [] /\ plays moves (stage_of now) (stage_of next) /\ invariant (stacked next).

  Definition turns_keep_winning := forall now,
    0 < largest now -> wins (stage_of now) -> invariant (stacked now) ->
    exists moves next, step now = Some (moves, next) /\ wins (stage_of next).

  Hypothesis starts_empty : on_stack [] = [] /\ invariant [].
  Hypothesis legal : turns_are_legal.

  Lemma loop_unfold fuel now : 0 < largest now ->
    loop step (S fuel) now = match step now with
                             | Some (moves, next) => option_map (app moves) (loop step fuel next)
                             | None => None
                             end.
  Proof. simpl. now destruct (largest now). Qed.

  Lemma loop_ends fuel now : largest now = 0 -> loop step fuel now = Some [].
  Proof. intros Hdone. destruct fuel; simpl; now rewrite Hdone. Qed.

  Lemma nothing_left (now : stage) : valid now -> largest now = 0 -> now = Stage 0 [] [].
  Proof.
    destruct now as [m input stack]. intros Hlength%holds_length Hm. simpl in *. subst m.
    now destruct input, stack.
  Qed.

  Lemma loop_plays fuel : forall now run, valid (stage_of now) -> invariant (stacked now) ->
    loop step fuel now = Some run -> plays run (stage_of now) (Stage 0 [] []).
  Proof.
    induction fuel as [|fuel IH]; intros now run Hvalid Hinvariant;
      destruct (Nat.eq_0_gt_0_cases (largest now)) as [Hdone | Hmore].
    1, 3: rewrite loop_ends, (nothing_left _ Hvalid) by easy; intros [= <-]; constructor.
    - simpl. now destruct (largest now).
    - rewrite loop_unfold by easy. destruct (step now) as [[moves next]|] eqn:Hstep; [| easy].
      destruct (loop step fuel next) as [rest|] eqn:Hrest; [| easy]. intros [= <-].
      destruct (legal now moves next) as (_ & Hplays & Hnext); try easy.
      eauto using plays_app, plays_valid.
  Qed.

  Lemma sort_by_sorts p run : is_perm p -> sort_by step p = Some run -> is_sorting_run s t p run.
  Proof.
    intros Hperm Hrun. destruct starts_empty as [Hempty Hinvariant].
    apply loop_plays in Hrun; [| | easy]; unfold stage_of in *; simpl in *; rewrite Hempty in *.
    - exact (plays_sorts _ _ _ Hrun eq_refl 0).
    - unfold valid, holds. simpl. now rewrite app_nil_r.
  Qed.

  Hypothesis keeps_winning : turns_keep_winning.

  Lemma loop_succeeds fuel : forall now, wins (stage_of now) -> invariant (stacked now) ->
    moves_left (stage_of now) <= fuel -> loop step fuel now <> None.
  Proof.
    induction fuel as [|fuel IH]; intros now Hwins Hinvariant Hfuel;
      destruct (Nat.eq_0_gt_0_cases (largest now)) as [Hdone | Hmore].
    1, 3: now rewrite loop_ends.
    - unfold moves_left in Hfuel. simpl in Hfuel. lia.
    - destruct (keeps_winning now) as (moves & next & Hstep & Hstill); try easy.
      destruct (legal now moves next) as (Hsome%length_nonempty & Hless%plays_progress & Hnext);
        [easy | exact (winning_holds _ _ _ _ _ Hwins) | easy | easy |].
      rewrite loop_unfold, Hstep by easy. specialize (IH next Hstill Hnext ltac:(lia)).
      now destruct (loop step fuel next).
  Qed.

  Lemma sort_by_is_right p : is_perm p -> (sort_by step p <> None <-> sortable s t p).
  Proof.
    intros Hperm. split.
    - destruct (sort_by step p) as [run|] eqn:Hrun; [| easy]. intros _.
      now apply (Moves.run_sorts_sorts _ _ run), sort_by_sorts.
    - intros Hwins%sortable_winning; [| easy]. destruct starts_empty as [Hempty Hinvariant].
      apply loop_succeeds; [| easy |].
      + unfold wins. simpl. now rewrite Hempty.
      + unfold moves_left. simpl. lia.
  Qed.
End Capacities.
