(** Runs as words in the moves, which Results.v defines.

    [sorted_by w]  the one permutation that [w] sorts *)
From Coq Require Export Morphisms Setoid.
From Forksat Require Export Enumeration Results Machine.Lists.

Lemma lifts_fits c load : fits c load <-> lifts c (length load) = true.
Proof. destruct c; simpl; [symmetry; apply Nat.leb_le | tauto]. Qed.

Lemma lifts_less c j k : lifts c k = true -> j <= k -> lifts c j = true.
Proof. destruct c; simpl; [rewrite !Nat.leb_le; lia | easy]. Qed.

Lemma lifts_nothing c : lifts c 0 = true.
Proof. now destruct c. Qed.

Lemma move_eq_dec (m m' : move) : {m = m'} + {m <> m'}.
Proof. decide equality; apply Nat.eq_dec. Qed.

(** * Heights *)

Lemma pushed_app u v : pushed (u ++ v) = pushed u + pushed v.
Proof. induction u as [|[] u IH]; simpl; lia. Qed.

Lemma goes_app u v : forall h last,
  goes h (u ++ v) last <-> exists middle, goes h u middle /\ goes middle v last.
Proof.
  induction u as [|[k | k] u IH]; intros h last; simpl; rewrite ?IH; [|firstorder..].
  split; [eauto | now intros (middle & -> & Hv)].
Qed.

Lemma goes_higher w d : forall h last, goes h w last -> goes (d + h) w (d + last).
Proof.
  induction w as [|[k | k] w IH]; intros h last; simpl.
  - lia.
  - rewrite <- Nat.add_assoc. apply IH.
  - intros [Hk Hrest%IH]. split; [lia|]. now replace (d + h - k) with (d + (h - k)) by lia.
Qed.

(** A word raises the stack by the same amount from any height. *)
Lemma goes_rise w : forall h last h' last', goes h w last -> goes h' w last' ->
  h + last' = h' + last.
Proof.
  induction w as [|[k | k] w IH]; simpl; intros h last h' last' H H'; [lia | |].
  - specialize (IH _ _ _ _ H H'). lia.
  - destruct H as [? H], H' as [? H']. specialize (IH _ _ _ _ H H'). lia.
Qed.

Lemma goes_balanced u v h last : goes 0 u 0 -> goes h (u ++ v) last <-> goes h v last.
Proof.
  intros Hu. rewrite goes_app. split.
  - intros (middle & Hmiddle%(goes_rise _ _ _ _ _ Hu) & Hv). now replace h with middle by lia.
  - apply (goes_higher _ h) in Hu. rewrite Nat.add_0_r in Hu. eauto.
Qed.

(** * Sorting runs, one move at a time *)

Section Capacities.
  Variables s t : capacity.

  Lemma can_lift_load c k stack : can_lift c k stack <->
    exists load rest, stack = load ++ rest /\ length load = k /\ 1 <= k /\ lifts c k = true.
  Proof.
    unfold can_lift. rewrite lifts_fits. split.
    - intros [Hk Hfits]. exists (firstn k stack), (skipn k stack).
      rewrite firstn_skipn, firstn_length_le in * by lia. now repeat split.
    - intros (load & rest & -> & <- & Hk & Hfits). rewrite firstn_length_app, app_length.
      split; [lia | easy].
  Qed.

  Lemma run_sorts_push k w input working output :
    run_sorts s t (Push k :: w) input working output <->
    exists load rest, input = load ++ rest /\ length load = k /\ legal s t (Push k)
      /\ run_sorts s t w rest (load ++ working) output.
  Proof.
    simpl. rewrite can_lift_load. split.
    - intros [(load & rest & -> & <- & Hk) Hw].
      rewrite firstn_length_app, skipn_length_app in Hw. now exists load, rest.
    - intros (load & rest & -> & <- & Hk & Hw). rewrite firstn_length_app, skipn_length_app.
      split; [now exists load, rest | easy].
  Qed.

  Lemma run_sorts_pop k w input working output :
    run_sorts s t (Pop k :: w) input working output <->
    exists load rest, working = load ++ rest /\ length load = k /\ legal s t (Pop k)
      /\ run_sorts s t w input rest (load ++ output).
  Proof.
    simpl. rewrite can_lift_load. split.
    - intros [(load & rest & -> & <- & Hk) Hw].
      rewrite firstn_length_app, skipn_length_app in Hw. now exists load, rest.
    - intros (load & rest & -> & <- & Hk & Hw). rewrite firstn_length_app, skipn_length_app.
      split; [now exists load, rest | easy].
  Qed.

  Lemma run_sorts_induction (P : list move -> list nat -> list nat -> list nat -> Prop) :
    (forall output, ascending output -> P [] [] [] output) ->
    (forall load w input working output, legal s t (Push (length load)) ->
      P w input (load ++ working) output ->
      P (Push (length load) :: w) (load ++ input) working output) ->
    (forall load w input working output, legal s t (Pop (length load)) ->
      P w input working (load ++ output) ->
      P (Pop (length load) :: w) input (load ++ working) output) ->
    forall w input working output, run_sorts s t w input working output -> P w input working output.
  Proof.
    intros Hend Hpush Hpop. induction w as [|[k | k] w IH]; intros input working output.
    - intros (-> & -> & Hsorted%ascending_sorted). auto.
    - intros (load & rest & -> & <- & Hk & Hw)%run_sorts_push. auto.
    - intros (load & rest & -> & <- & Hk & Hw)%run_sorts_pop. auto.
  Qed.

  Lemma run_sorts_sorts w input working output :
    run_sorts s t w input working output -> sorts s t input working output.
  Proof.
    revert w input working output. apply run_sorts_induction.
    - intros output Hsorted%ascending_sorted. now apply finished.
    - intros load _ input working output [_ Hfits%lifts_fits]. now apply push.
    - intros load _ input working output [_ Hfits%lifts_fits]. now apply pop.
  Qed.

  Lemma sorts_has_run input working output :
    sorts s t input working output -> exists w, run_sorts s t w input working output.
  Proof.
    induction 1 as [| load input working output Hfits%lifts_fits _ [w IH]
                    | load input working output Hfits%lifts_fits _ [w IH]]; [now exists [] | |];
      (destruct load as [|top load]; [now exists w|]).
    - exists (Push (length (top :: load)) :: w). apply run_sorts_push. exists (top :: load), input.
      simpl in *. auto with arith.
    - exists (Pop (length (top :: load)) :: w). apply run_sorts_pop. exists (top :: load), working.
      simpl in *. auto with arith.
  Qed.

  Lemma run_sorts_shape w input working output : run_sorts s t w input working output ->
    Forall (legal s t) w /\ goes (length working) w 0 /\ pushed w = length input.
  Proof.
    revert w input working output. apply run_sorts_induction.
    - easy.
    - intros load w input working _ Hk (Hw & Hgoes & Hpushed). simpl.
      rewrite app_length, Nat.add_comm in Hgoes. rewrite app_length. auto.
    - intros load w input working _ Hk (Hw & Hgoes & Hpushed). simpl.
      rewrite app_length, Nat.add_comm, Nat.add_sub. auto with arith.
  Qed.

  (** A word that never digs below [top] cannot see what lies there. *)
  Lemma run_sorts_above inner : forall top rest input working output,
    goes (length top) inner 0 -> run_sorts s t (inner ++ rest) input (top ++ working) output ->
    exists input' output', run_sorts s t rest input' working output'
      /\ forall rest' working', run_sorts s t rest' input' working' output' ->
           run_sorts s t (inner ++ rest') input (top ++ working') output.
  Proof.
    induction inner as [|[k | k] inner IH]; intros top rest input working output Hgoes.
    - destruct top; [eauto | easy].
    - intros (load & more & -> & <- & Hk & Hw)%run_sorts_push. rewrite app_assoc in Hw.
      apply IH in Hw as (input' & output' & Hrest & Hother);
        [|now rewrite app_length, Nat.add_comm].
      exists input', output'. split; [easy|]. intros rest' working' Hw%Hother.
      apply run_sorts_push. exists load, more. now rewrite app_assoc.
    - intros (load & more & Hsplit & <- & Hk & Hw)%run_sorts_pop. destruct Hgoes as [Hshort Hgoes].
      rewrite <- (firstn_skipn (length load) top), <- app_assoc in Hsplit.
      apply app_same_length in Hsplit as [Hload <-]; [|now apply firstn_length_le].
      apply IH in Hw as (input' & output' & Hrest & Hother); [|now rewrite skipn_length].
      exists input', output'. split; [easy|]. intros rest' working' Hw%Hother.
      apply run_sorts_pop. exists load, (skipn (length load) top ++ working').
      split; [|easy]. rewrite <- Hload at 1. now rewrite app_assoc, firstn_skipn.
  Qed.

  (** * The permutation that a word sorts *)

  (** The stacks from which the word ends with this output. *)
  Fixpoint undo (w : list move) (final : list nat) : list nat * list nat * list nat :=
    match w with
    | [] => ([], [], final)
    | m :: rest =>
        let '(input, working, output) := undo rest final in
        match m with
        | Push k => (firstn k working ++ input, skipn k working, output)
        | Pop k => (input, firstn k output ++ working, skipn k output)
        end
    end.

  Definition sorted_by w := fst (fst (undo w (seq 1 (pushed w)))).

  Lemma undo_run w input working output : run_sorts s t w input working output ->
    exists final, ascending final /\ Permutation (input ++ working ++ output) final
      /\ undo w final = (input, working, output).
  Proof.
    revert w input working output.
    apply run_sorts_induction; [intros output; now exists output | |];
      intros load w input working output _ (final & Hsorted & Hsame & Hundo); exists final; simpl;
      rewrite Hundo, firstn_length_app, skipn_length_app; repeat split; try easy;
      rewrite <- Hsame, <- !app_assoc; auto using Permutation_app_swap_app, Permutation_app_head.
  Qed.

  Lemma undo_sorts final w : ascending final -> Forall (legal s t) w ->
    forall h, goes h w 0 -> h + pushed w <= length final ->
    exists input working output, run_sorts s t w input working output /\ length working = h
      /\ Permutation (input ++ working ++ output) final.
  Proof.
    intros Hsorted%ascending_sorted. induction 1 as [|[k | k] w Hk _ IH]; intros h Hgoes Hroom.
    - now exists [], [], final.
    - destruct (IH _ Hgoes) as (input & working & output & Hw & Hh & Hsame); [simpl in *; lia|].
      rewrite <- (firstn_skipn k working) in Hw, Hsame.
      exists (firstn k working ++ input), (skipn k working), output. split; [|split].
      + apply run_sorts_push. exists (firstn k working), input. rewrite firstn_length_le by lia.
        auto.
      + rewrite skipn_length. lia.
      + rewrite <- Hsame, <- !app_assoc. apply Permutation_app_swap_app.
    - destruct Hgoes as [Hshort Hgoes].
      destruct (IH _ Hgoes) as (input & working & output & Hw & Hh & Hsame); [simpl in *; lia|].
      assert (Hload : length (firstn k output) = k).
      { apply run_sorts_shape in Hw as (_ & _ & Hpushed). apply Permutation_length in Hsame.
        rewrite !app_length in Hsame. apply firstn_length_le. simpl in Hroom. lia. }
      rewrite <- (firstn_skipn k output) in Hw, Hsame.
      exists input, (firstn k output ++ working), (skipn k output). split; [|split].
      + apply run_sorts_pop. exists (firstn k output), working. auto.
      + rewrite app_length. lia.
      + rewrite <- Hsame, <- !app_assoc. apply Permutation_app_head, Permutation_app_swap_app.
  Qed.

  Lemma sorted_by_unique w p : is_perm p -> is_sorting_run s t p w -> sorted_by w = p.
  Proof.
    intros Hp Hw. destruct (undo_run _ _ _ _ Hw) as (final & Hsorted & Hsame & Hundo).
    apply run_sorts_shape in Hw as (_ & _ & Hpushed). rewrite !app_nil_r in Hsame.
    unfold sorted_by. replace (seq 1 (pushed w)) with final; [now rewrite Hundo|].
    apply (rising_unique (fun v => v)); auto using ascending_seq. now rewrite Hpushed, <- Hsame.
  Qed.

  Lemma sorted_by_sorts w : operation_sequence s t w ->
    is_perm (sorted_by w) /\ length (sorted_by w) = pushed w /\ is_sorting_run s t (sorted_by w) w.
  Proof.
    intros [Hlegal Hgoes].
    destruct (undo_sorts (seq 1 (pushed w)) w (ascending_seq _ _) Hlegal 0 Hgoes)
      as (p & [|] & output & Hw & Hempty & Hsame); [now rewrite seq_length | | easy].
    destruct (run_sorts_shape _ _ _ _ Hw) as (_ & _ & Hpushed).
    pose proof (Permutation_length Hsame) as Hlength. rewrite !app_length, seq_length in Hlength.
    destruct output; [|simpl in Hlength; lia]. rewrite !app_nil_r, Hpushed in Hsame.
    now rewrite (sorted_by_unique w p Hsame Hw).
  Qed.

  Lemma sorting_run_is_sequence p w : is_sorting_run s t p w -> operation_sequence s t w.
  Proof. now intros (Hlegal & Hgoes & _)%run_sorts_shape. Qed.
End Capacities.
