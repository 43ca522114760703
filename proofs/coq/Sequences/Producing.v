(** A word produces the inverse of the permutation that it sorts. *)
From Forksat Require Export Machine.Inversion Sequences.Loads.

Definition relabelled f '(Build_contents input working output) :=
  Build_contents (map f input) (map f working) (map f output).

Lemma after_relabelled f w p : after w (map f p) = relabelled f (after w p).
Proof.
  unfold after.
  change (Build_contents (map f p) [] []) with (relabelled f (Build_contents p [] [])).
  generalize (Build_contents p [] []).
  induction w as [|m w IH]; intros [input working output]; [easy|].
  cbn [fold_left]. rewrite <- IH. destruct m; simpl; now rewrite map_app, firstn_map, skipn_map.
Qed.

Lemma sorting_run_ends s t w input working output : run_sorts s t w input working output ->
  exists final, ascending final /\ Permutation (input ++ working ++ output) final
    /\ fold_left perform w (Build_contents input working output) = Build_contents [] [] final.
Proof.
  revert w input working output. apply run_sorts_induction; [intros output; now exists output | |];
    intros load w input working output _ (final & Hsorted & Hsame & Hend); exists final; simpl;
    rewrite firstn_length_app, skipn_length_app; repeat split; try easy;
    rewrite <- Hsame, <- !app_assoc; auto using Permutation_app_swap_app, Permutation_app_head.
Qed.

Lemma after_sorting s t p w : is_perm p -> is_sorting_run s t p w ->
  after w p = Build_contents [] [] (seq 1 (length p)).
Proof.
  intros Hp (final & Hsorted & Hsame & Hend)%sorting_run_ends. unfold after. rewrite Hend. f_equal.
  apply (rising_unique (fun v => v)); auto using ascending_seq. now rewrite <- Hsame, app_nil_r.
Qed.

Lemma from_the_identity s t p w done : is_perm p -> is_sorting_run s t p w ->
  after done (seq 1 (pushed w)) = relabelled (place p) (after done p).
Proof.
  intros Hp (_ & _ & ->)%run_sorts_shape.
  now rewrite <- after_relabelled, places_in_order by now apply perm_distinct.
Qed.

Lemma produces_inverse s t p w : is_perm p -> is_sorting_run s t p w -> produces w = inverse p.
Proof.
  intros Hp Hw. unfold produces. now rewrite (from_the_identity s t p), (after_sorting s t).
Qed.

Lemma equivalent_sorts s t p w other : is_perm p -> is_sorting_run s t p w ->
  operation_sequence s t other ->
  equivalent w other <-> is_sorting_run s t p other.
Proof.
  intros Hp Hw (Hq & _ & Hother)%sorted_by_sorts. unfold equivalent.
  rewrite (produces_inverse s t p w) by easy.
  split; [|intros Hsorts; now rewrite (produces_inverse s t p)].
  rewrite (produces_inverse _ _ _ _ Hq Hother). intros Hsame%(f_equal inverse).
  rewrite !inverse_involutive in Hsame by easy. now rewrite Hsame.
Qed.

Theorem generated_inverses : generated_are_the_inverses.
Proof.
  intros s t p. split.
  - intros (w & (Hq & _ & Hw)%sorted_by_sorts & <-).
    rewrite (produces_inverse _ _ _ _ Hq Hw), inverse_involutive by easy.
    split; [now apply inverse_is_perm | exact (run_sorts_sorts _ _ _ _ _ _ Hw)].
  - intros [Hp [w Hw]%sorts_has_run]. exists w.
    split; [exact (sorting_run_is_sequence _ _ _ _ Hw)|].
    rewrite (produces_inverse s t (inverse p)); auto using inverse_is_perm, inverse_involutive.
Qed.

Theorem inverse_class : swapping_capacities_inverts_the_class.
Proof.
  intros s t p Hp. split; [now apply inverse_sortable|].
  intros Hsorts%inverse_sortable;
    [now rewrite inverse_involutive in Hsorts | now apply inverse_is_perm].
Qed.

(** A reduced sequence with its loads, as a run that sorts [p]. *)
Definition realises p run := is_perm p /\ sorting run p [] /\ reduced (moves run)
  /\ is_sorting_run None None p (moves run).

Lemma reduced_is_realised w : reduced_sequence w -> exists p run, w = moves run /\ realises p run.
Proof.
  intros [(Hp & _ & Hw)%sorted_by_sorts Hreduced].
  pose proof Hw as [(run & Hsame & Hrun) _]%run_has_loads.
  exists (sorted_by w), run. unfold realises. now rewrite Hsame.
Qed.

Lemma equivalent_is_realised p run other : realises p run -> reduced_sequence other ->
  equivalent (moves run) other ->
  exists run', other = moves run' /\ realises p run'.
Proof.
  intros (Hp & _ & _ & Hw) [Hother Hreduced] Hsorts%(equivalent_sorts None None p); try easy.
  pose proof Hsorts as [(run' & <- & Hrun') _]%run_has_loads. now exists run'.
Qed.
