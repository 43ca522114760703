(** Runs of the machine, with any rule for which lifts are allowed.

    [sorts] hides the end of a run, and fixes the rule. [run] shows both, so that a run can be
    renamed, played backwards, or stripped of some entries. An exhaustive search decides whether
    there is one. *)
From Forksat Require Export Machine.Lists.

(** The input, working and output stacks. *)
Definition stacks := (list nat * list nat * list nat)%type.

Section Run.
  Variables may_push may_pop : list nat -> Prop.

  Inductive run : stacks -> stacks -> Prop :=
  | run_stop here : run here here
  | run_push load input working output last : may_push load ->
      run (input, load ++ working, output) last -> run (load ++ input, working, output) last
  | run_pop load input working output last : may_pop load ->
      run (input, working, load ++ output) last -> run (input, load ++ working, output) last.

  Lemma run_trans first middle last : run first middle -> run middle last -> run first last.
  Proof. induction 1; auto using run_push, run_pop. Qed.

  Definition everything '((input, working, output) : stacks) := input ++ working ++ output.

  Lemma run_keeps_entries first last :
    run first last -> Permutation (everything first) (everything last).
  Proof.
    induction 1 as [| ? ? ? ? ? _ _ IH | ? ? ? ? ? _ _ IH]; [reflexivity | |];
      rewrite <- IH; simpl; rewrite <- !app_assoc.
    - apply Permutation_app_swap_app.
    - apply Permutation_app_head, Permutation_app_swap_app.
  Qed.

  Lemma run_permutes p final : run (p, [], []) ([], [], final) -> Permutation p final.
  Proof. intros Hsame%run_keeps_entries. simpl in Hsame. now rewrite app_nil_r in Hsame. Qed.

  Lemma run_keeps_output first last : run first last -> exists above, snd last = above ++ snd first.
  Proof.
    induction 1 as [| | load ? ? ? ? _ _ [above IH]]; [now exists [] | assumption |].
    exists (above ++ load). now rewrite <- app_assoc.
  Qed.
End Run.

Lemma sorts_as_run s t input working output :
  sorts s t input working output <->
  exists final, ascending final /\ run (fits s) (fits t) (input, working, output) ([], [], final).
Proof.
  split.
  - induction 1
      as [final Hsorted%ascending_sorted | ? ? ? ? ? _ (? & ? & ?) | ? ? ? ? ? _ (? & ? & ?)];
      eauto using run.
  - intros (final & Hsorted%ascending_sorted & Hrun).
    change (let '(i, w, o) := (input, working, output) in sorts s t i w o).
    remember ([], [], final) as last eqn:Hlast in Hrun.
    induction Hrun; subst; auto using finished, push, pop.
Qed.

(** The output of a sorting run of [p]. *)
Definition identity (p : list nat) := seq 1 (length p).

Lemma sortable_as_run s t p : is_perm p ->
  (sortable s t p <-> run (fits s) (fits t) (p, [], []) ([], [], identity p)).
Proof.
  intros Hp. unfold sortable, identity. rewrite sorts_as_run. split.
  - intros (final & Hsorted & Hrun). replace (seq 1 (length p)) with final; [exact Hrun|].
    apply (rising_unique (fun v => v)); auto using ascending_seq.
    now rewrite <- (run_permutes _ _ _ _ Hrun).
  - eauto using ascending_seq.
Qed.

(** * The search *)

Definition ends_with (whole part : list nat) :=
  if list_eq_dec Nat.eq_dec (skipn (length whole - length part) whole) part then true else false.

Lemma ends_with_true whole part :
  ends_with whole part = true <-> exists above, whole = above ++ part.
Proof.
  unfold ends_with. destruct list_eq_dec as [Hsame | Hdifferent]; split; try easy.
  - intros _. exists (firstn (length whole - length part) whole).
    rewrite <- Hsame at 2. now rewrite firstn_skipn.
  - intros [above ->]. destruct Hdifferent.
    now rewrite app_length, Nat.add_sub, skipn_app, skipn_all, Nat.sub_diag.
Qed.

Section Search.
  Variables (may_push may_pop : list nat -> bool) (final : list nat).
  Let allowed := run (fun load => may_push load = true) (fun load => may_pop load = true).

  (** Tries every lift, and gives up on an output that cannot become [final]. *)
  Fixpoint search (fuel : nat) (input working output : list nat) :=
    ends_with final output &&&
    (is_empty input &&& is_empty working &&& ends_with output final |||
     match fuel with
     | 0 => false
     | S fuel =>
         any (fun '(load, rest) => negb (is_empty load) &&& may_pop load
                &&& search fuel input rest (load ++ output)) (splits working) |||
         any (fun '(load, rest) => negb (is_empty load) &&& may_push load
                &&& search fuel rest (load ++ working) output) (splits input)
     end).

  Lemma search_sound fuel : forall input working output,
    search fuel input working output = true -> allowed (input, working, output) ([], [], final).
  Proof.
    induction fuel as [fuel IH] using lt_wf_ind. intros input working output Hfound.
    assert (Hfinished : ends_with final output = true ->
      is_empty input &&& is_empty working &&& ends_with output final = true ->
      allowed (input, working, output) ([], [], final)).
    { destruct input, working; try easy. simpl. rewrite !ends_with_true.
      intros [[|top above] ->] [more Hlength%(f_equal (@length _))]; [constructor|].
      rewrite !app_length in Hlength. simpl in Hlength. lia. }
    destruct fuel as [|fuel];
      apply both_true in Hfound as [Houtput [Hdone | Hmove]%either_true]; auto; [easy|].
    apply either_true in Hmove as [Hmove | Hmove];
      apply any_true in Hmove
      as ([load rest] & ->%in_splits & [[_ Hmay]%both_true Hnext]%both_true).
    - apply run_pop; [exact Hmay|]. apply (IH fuel); auto.
    - apply run_push; [exact Hmay|]. apply (IH fuel); auto.
  Qed.

  Lemma search_complete first : allowed first ([], [], final) ->
    let '(input, working, output) := first in
    forall fuel, 2 * length input + length working <= fuel ->
      search fuel input working output = true.
  Proof.
    remember ([], [], final) as last eqn:Hlast.
    induction 1 as [here | load input working output last Hmay Hrun IH
                         | load input working output last Hmay Hrun IH]; subst.
    - assert (Hends : ends_with final final = true) by (apply ends_with_true; now exists []).
      intros [|fuel] _; simpl; now rewrite Hends.
    - specialize (IH eq_refl). destruct load as [|top load]; [exact IH|].
      intros [|fuel] Hfuel; [simpl in Hfuel; lia|]. apply both_true. split.
      + apply ends_with_true, (run_keeps_output _ _ _ _ Hrun).
      + apply either_true. right. apply either_true. right.
        apply any_true. exists (top :: load, input). split; [now apply in_splits|].
        rewrite Hmay. apply IH. rewrite app_length in *. simpl in *. lia.
    - specialize (IH eq_refl). destruct load as [|top load]; [exact IH|].
      intros [|fuel] Hfuel; [simpl in Hfuel; lia|]. apply both_true. split.
      + apply ends_with_true, (run_keeps_output _ _ _ _ (run_pop _ _ _ _ _ _ _ Hmay Hrun)).
      + apply either_true. right. apply either_true. left.
        apply any_true. exists (top :: load, working). split; [now apply in_splits|].
        rewrite Hmay. apply IH. rewrite app_length in *. simpl in *. lia.
  Qed.
End Search.

Definition can_sort may_push may_pop p :=
  search may_push may_pop (identity p) (2 * length p) p [] [].

Lemma can_sort_true may_push may_pop p :
  can_sort may_push may_pop p = true <->
  run (fun load => may_push load = true) (fun load => may_pop load = true)
    (p, [], []) ([], [], identity p).
Proof.
  split; [apply search_sound|]. intros Hrun. apply (search_complete _ _ _ _ Hrun). simpl. lia.
Qed.

Lemma run_weaken (may_push may_pop may_push' may_pop' : list nat -> Prop) first last :
  (forall load, may_push load -> may_push' load) -> (forall load, may_pop load -> may_pop' load) ->
  run may_push may_pop first last -> run may_push' may_pop' first last.
Proof. induction 3; auto using run. Qed.

Definition check_fits (c : capacity) (load : list nat) :=
  match c with Some k => length load <=? k | None => true end.

Lemma check_fits_true c load : check_fits c load = true <-> fits c load.
Proof. destruct c; simpl; [apply Nat.leb_le | tauto]. Qed.

(** The search is never run on a long permutation. It makes sortability decidable, so that no
    proof needs the law of excluded middle. *)
Lemma sortable_by_search s t p : is_perm p ->
  (can_sort (check_fits s) (check_fits t) p = true <-> sortable s t p).
Proof.
  intros Hp. rewrite can_sort_true, (sortable_as_run s t p Hp).
  split; apply run_weaken; intros load; apply check_fits_true.
Qed.

Lemma sortable_by_contradiction s t p : is_perm p -> ~ ~ sortable s t p -> sortable s t p.
Proof.
  intros Hp. rewrite <- (sortable_by_search s t p Hp). now destruct can_sort; [|intros []].
Qed.
