(** Lemma 5 and Theorem 6. A reduced run pops whenever the largest entry left is on the stack, and
    pushes otherwise. So the permutation alone gives its peaks and its profile. *)
From Forksat Require Export Sequences.Differences Sequences.Producing.

(** * Peaks *)

Lemma pushed_moves run : pushed (moves run) = length (concat (pushes run)).
Proof. induction run as [|[] run IH]; simpl; rewrite ?app_length; lia. Qed.

Lemma pushes_app front back : pushes (front ++ back) = pushes front ++ pushes back.
Proof. apply flat_map_app. Qed.

Lemma maximum_by_measure (measure : nat -> nat) (f : nat -> nat) l z : rising measure l ->
  right_to_left_maximum (map f l) z <->
  exists y, f y = z /\ In y l /\ forall v, In v l -> measure y < measure v -> f v < z.
Proof.
  intros Hl. split.
  - intros (? & ? & (front & ? & -> & _ & (y & back & -> & <- & <-)%map_eq_cons)%map_eq_app &
      Hback).
    apply rising_app in Hl as (_ & _ & Hfront). exists y. repeat split; [apply in_elt|].
    intros v [Hv | [<- | Hv]]%in_app_or Hless;
      [specialize (Hfront v y Hv (in_eq _ _)); lia | lia | auto using in_map].
  - intros (y & <- & (front & back & ->)%in_split & Hlater). exists (map f front), (map f back).
    split; [apply map_app|]. apply rising_app in Hl as (_ & [Hback _] & _).
    intros ? (v & <- & Hv)%in_map_iff. auto using in_or_app, in_cons.
Qed.

Lemma maxima_of_inverse p z : is_perm p ->
  right_to_left_maximum (inverse p) z <-> exists y, place p y = z /\ right_to_left_maximum p y.
Proof.
  intros Hp.
  pose proof (fun y => maximum_by_measure _ (fun v => v) p y (index_rising p (perm_distinct p Hp)))
    as Hown.
  rewrite map_id in Hown. setoid_rewrite Hown. unfold inverse.
  rewrite (maximum_by_measure _ _ _ _ (ascending_seq _ _)).
  red in Hp. setoid_rewrite <- Hp. unfold place. split.
  - intros (y & <- & Hy & Hlater). exists y. split; [easy|]. exists y. repeat split; [easy|].
    intros v Hv Hless. specialize (Hlater v Hv). assert (v <> y) by (intros ->; lia). lia.
  - intros (? & <- & y & <- & Hy & Hlater). exists y. repeat split; [easy|].
    intros v Hv Hless. specialize (Hlater v Hv). pose proof (index_injective v y p Hv Hy). lia.
Qed.

Theorem peaks_are_maxima : statement_5.
Proof.
  intros ? z (p & run & -> & Hp & Hrun & Hreduced & Hsorts)%reduced_is_realised.
  rewrite (produces_inverse _ _ _ _ Hp Hsorts), maxima_of_inverse by easy.
  assert (Hplace : forall front y back, run = front ++ Pushed [y] :: back ->
    p = concat (pushes front) ++ y :: concat (pushes back) /\ place p y = pushed (moves front) + 1).
  { intros front y back ->. apply sorting_pushes in Hrun as [<- _]. apply perm_distinct in Hp.
    rewrite pushes_app, concat_app in *. split; [easy|]. unfold place.
    rewrite pushed_moves, index_back; simpl; auto.
    rewrite Nat.eqb_refl. lia. }
  split.
  - intros (u & v & (front & ? & ->
      & <- & ([[|y [|]] |] & back & -> & [=] & Hback)%map_eq_cons)%map_eq_app & ->).
    destruct (Hplace _ _ _ eq_refl) as [Hsplit Hy]. exists y. split; [easy|]. do 2 eexists.
    split; [exact Hsplit|].
    apply sorting_suffix in Hrun as [working (? & <-%app_inv_head & Hload & Hrun)%first_load].
    rewrite moves_app in Hreduced. apply reduced_suffix in Hreduced.
    destruct (pushes_until_largest _ _ _ _ Hload Hrun Hreduced)
      as [(? & _ & [= <-] & _ & Hless) | [(next & rest & ->) _]];
      [auto using in_or_app | easy].
  - intros (y & <- & (front & back & Hpeak)%(maximum_is_peak _ _ _ _ Hrun Hreduced)).
    exists (moves front), (moves back).
    split; [now rewrite Hpeak, moves_app | exact (proj2 (Hplace _ _ _ Hpeak))].
Qed.

(** * Profiles *)

(** That rule, one entry at a time. The order of the working stack does not matter to it. *)
Inductive outline : list bool -> list nat -> list nat -> Prop :=
| outline_end : outline [] [] []
| outline_up steps a input working z : In z (a :: input) -> (forall y, In y working -> y < z) ->
    outline steps input (a :: working) -> outline (true :: steps) (a :: input) working
| outline_down steps a input working rest : Permutation working (a :: rest) ->
    (forall y, In y (input ++ rest) -> y < a) -> outline steps input rest ->
    outline (false :: steps) input working.

Lemma outline_shuffled steps input working : outline steps input working ->
  forall other, Permutation working other -> outline steps input other.
Proof.
  induction 1 as [| steps a input working z Hz Hless _ IH | steps a input working rest Hsame];
    intros other Hother.
  - apply Permutation_nil in Hother as ->. constructor.
  - apply (outline_up _ _ _ _ z); [easy | now setoid_rewrite <- Hother | auto].
  - apply (outline_down _ a _ _ rest); [now rewrite <- Hother | easy..].
Qed.

Lemma outline_unique steps input working : outline steps input working ->
  forall other, outline other input working -> steps = other.
Proof.
  assert (Hone_way : forall (z a : nat) input working rest, In z input ->
    (forall y, In y working -> y < z) ->
    Permutation working (a :: rest) -> ~ forall y, In y (input ++ rest) -> y < a).
  { intros z a ? ? rest Hz Hless Hsame Hlargest. enough (a < z /\ z < a) by lia.
    split; [apply Hless; rewrite Hsame; apply in_eq | auto using in_or_app]. }
  induction 1
    as [| steps a input working z Hz Hless _ IH | steps a input working rest Hsame Hlargest _ IH];
    intros other Hother; inversion Hother
    as [| ? ? ? ? z' Hz' Hless' Hnext | ? b ? ? rest' Hsame' Hlargest' Hnext]; subst;
    try (exfalso; now eapply Hone_way; eauto);
    try (now apply Permutation_nil_cons in Hsame + apply Permutation_nil_cons in Hsame').
  - easy.
  - f_equal. auto.
  - rewrite Hsame in Hsame'. assert (b = a) as ->.
    { destruct (Permutation_in a Hsame' (in_eq _ _)) as [|Ha]; [easy|].
      destruct (Permutation_in b (Permutation_sym Hsame') (in_eq _ _)) as [|Hb]; [easy|].
      enough (a < b /\ b < a) by lia. auto using in_or_app. }
    f_equal. apply IH, (outline_shuffled _ _ _ Hnext). symmetry.
    now apply Permutation_cons_inv in Hsame'.
Qed.

Lemma reduced_has_outline run input working : sorting run input working -> reduced (moves run) ->
  outline (profile (moves run)) input working.
Proof.
  induction 1 as [| load run input working Hload Hrun IH | load run input working _ Hup Hless _ IH];
    [constructor | |]; intros Hreduced; pose proof Hreduced as [Hrest%IH _]%reduced_cons; simpl;
    clear IH.
  - destruct (pushes_until_largest _ _ _ _ Hload Hrun Hreduced)
      as [(z & _ & -> & _ & Hz) | (_ & z & Hin & Hz)].
    { apply (outline_up _ _ _ _ z); auto using in_eq, in_or_app. }
    clear Hload Hrun Hreduced. revert working Hrest Hz.
    induction load as [|a load IH]; intros working Hrest Hz; [easy|].
    apply (outline_up _ _ _ _ z); [right; now apply in_or_app; right | auto using in_or_app|].
    apply IH; [apply (outline_shuffled _ _ _ Hrest), Permutation_middle
      | now setoid_rewrite <- Permutation_middle].
  - clear Hreduced. induction load as [|a load IH] using rev_ind; [easy|].
    rewrite app_length, Nat.add_1_r.
    apply rising_app in Hup as (Hup & _ & Hbelow). apply (outline_down _ a _ _ (load ++ working)).
    + now rewrite <- app_assoc, Permutation_middle.
    + intros y [Hy | [Hy | Hy]%in_app_or]%in_app_or; auto using in_or_app, in_eq.
    + auto using in_or_app.
Qed.

Lemma same_profile p run run' : realises p run -> realises p run' ->
  profile (moves run) = profile (moves run').
Proof.
  intros (_ & Hrun & Hreduced & _) (_ & Hrun' & Hreduced' & _).
  apply (outline_unique _ p []); now apply reduced_has_outline.
Qed.

Theorem profile_is_invariant : statement_6.
Proof.
  intros ? other (p & run & -> & Hrun)%reduced_is_realised Hother (run' & ->
    & Hrun')%(equivalent_is_realised p); try easy.
  now apply (same_profile p).
Qed.
