(** Lemma 2: U(t,s) is the set of inverses of U(s,t).

    Play a sorting run of [p] backwards, and exchange the input and the output. Pushes become pops,
    and the run turns the identity into [p]. Rename each value by its place in [p], and it sorts the
    inverse. Inversion also preserves containment, and so minimality. *)
From Forksat Require Export Machine.Runs Machine.Containment.

Definition place p v := index v p + 1.

Lemma inverse_length p : length (inverse p) = length p.
Proof. unfold inverse. now rewrite map_length, seq_length. Qed.

Lemma places_in_order p : NoDup p -> map (place p) p = identity p.
Proof.
  intros Hp. unfold identity. apply (nth_ext _ _ (place p 0) 0); rewrite map_length.
  - now rewrite seq_length.
  - intros i Hi. rewrite map_nth, seq_nth by exact Hi. unfold place. rewrite index_nth by auto. lia.
Qed.

Lemma inverse_is_perm p : is_perm p -> is_perm (inverse p).
Proof.
  intros Hp. red. rewrite inverse_length. fold (identity p).
  rewrite <- places_in_order by now apply perm_distinct.
  now apply Permutation_map, Permutation_sym.
Qed.

Lemma inverse_involutive p : is_perm p -> inverse (inverse p) = p.
Proof.
  intros Hp. unfold inverse at 1. rewrite inverse_length. fold (identity p).
  rewrite <- places_in_order, map_map by now apply perm_distinct.
  transitivity (map (fun v => v) p); [|apply map_id]. apply map_ext_in. intros v Hv.
  change (inverse p) with (map (place p) (seq 1 (length p))). rewrite index_map.
  - rewrite index_seq by apply (Permutation_in _ Hp Hv). apply perm_in in Hv; [lia | exact Hp].
  - unfold place. intros u Hu%(Permutation_in _ (Permutation_sym Hp)) Hsame.
    apply (index_injective _ _ p); [assumption.. | lia].
Qed.

(** * Sortability *)

Definition mirrored (rename : nat -> nat) '((input, working, output) : stacks) : stacks :=
  (map rename output, map rename working, map rename input).

Lemma run_backwards rename s t first last :
  run (fits s) (fits t) first last ->
  run (fits t) (fits s) (mirrored rename last) (mirrored rename first).
Proof.
  assert (Hsize : forall c lift, fits c lift -> fits c (map rename lift)).
  { intros [k|] lift; simpl; now rewrite ?map_length. }
  induction 1 as [| ? ? ? ? ? Hfits _ IH | ? ? ? ? ? Hfits _ IH]; [apply run_stop | |];
    apply (run_trans _ _ _ _ _ IH); simpl; rewrite !map_app; auto using run.
Qed.

Lemma inverse_sortable s t p : is_perm p -> sortable s t p -> sortable t s (inverse p).
Proof.
  intros Hp. rewrite !sortable_as_run by auto using inverse_is_perm.
  intros Hrun%(run_backwards (place p)). simpl in Hrun.
  rewrite places_in_order in Hrun by now apply perm_distinct.
  unfold identity. now rewrite inverse_length.
Qed.

(** * Containment *)

Lemma inverse_contains p q :
  is_perm p -> is_perm q -> contains p q -> contains (inverse p) (inverse q).
Proof.
  intros Hp Hq. rewrite !(contains_as_has None None) by auto using inverse_is_perm.
  intros [value Hoccurs]. exists (fun a => place p (value (nth (a - 1) q 0))).
  assert (Hundo : forall a, In a q -> nth (place q a - 1) q 0 = a).
  { intros a Ha. unfold place. now rewrite Nat.add_sub, nth_index. }
  assert (Hnames : forall a, In a (identity q) -> In a q).
  { intros a. apply Permutation_in, Permutation_sym, Hq. }
  assert (Hvalues : incl (map value (identity q)) (identity p)).
  { intros v (a & <- & Ha%Hnames)%in_map_iff. apply (Permutation_in _ Hp).
    now apply (subseq_in _ _ _ (occurs_at_start _ _ _ _ Hoccurs)), in_map. }
  split; [intros []; simpl; auto | simpl | easy].
  - change (inverse q) with (map (place q) (identity q)).
    rewrite map_map, (map_ext_in _ (fun a => place p (value a)))
      by (intros; now rewrite Hundo by auto).
    rewrite <- (map_map value). apply (subseq_map (place p)), subseq_of_indices; [exact Hvalues|].
    apply (rising_change (fun v => v)); [apply rising_map, Hoccurs|].
    intros u v Hu%Hvalues Hv%Hvalues. rewrite !index_seq by assumption. apply in_seq in Hu. lia.
  - rewrite inverse_length. fold (identity q).
    rewrite <- places_in_order, rising_map by now apply perm_distinct.
    apply (occurs_in_order _ (start p) _ _ Position (perm_distinct p Hp)) in Hoccurs.
    apply (rising_change _ _ _ Hoccurs).
    intros a b Ha Hb. rewrite !Hundo by assumption. unfold place. cbn. lia.
Qed.

(** * Bases *)

Lemma inverse_minimal s t p : minimal_unsortable s t p -> minimal_unsortable t s (inverse p).
Proof.
  intros (Hp & Hunsortable & Hminimal). pose proof (inverse_is_perm p Hp) as Hinverse.
  repeat split.
  - exact Hinverse.
  - intros Hsortable%(inverse_sortable _ _ _ Hinverse). now rewrite inverse_involutive in Hsortable.
  - intros q Hq Hshorter Hcontains%inverse_contains; [|assumption..].
    rewrite inverse_involutive in Hcontains by exact Hp. rewrite inverse_length in Hshorter.
    rewrite <- (inverse_involutive q Hq).
    apply inverse_sortable, Hminimal; rewrite ?inverse_length; auto using inverse_is_perm.
Qed.

Lemma lemma_2_inversion : swapping_capacities_inverts_the_basis.
Proof.
  intros s t p _ _ Hp. split; [apply inverse_minimal|].
  intros Hminimal%inverse_minimal. now rewrite inverse_involutive in Hminimal.
Qed.
